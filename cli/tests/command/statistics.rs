//! `solve --stats`.

use crate::sandbox::{Sandbox, THREE_LEAVES};

#[test]
fn only_a_search_that_is_asked_gives_statistics() {
    let sandbox = Sandbox::with(&[("a.mc", THREE_LEAVES)]);
    for algorithm in ["exact", "anytime"] {
        let solve = format!("solve a.mc -a {algorithm} --work-limit 20");
        assert!(sandbox.json(&solve).get("statistics").is_none());
        assert!(!sandbox.succeed(&solve).contains("workers"));
        assert!(sandbox.json(&format!("{solve} --stats"))["statistics"].is_array());
        assert!(sandbox.succeed(&format!("{solve} --stats")).contains("\nworkers "));
    }
    let unused = sandbox.run("solve a.mc --stats --json");
    assert!(unused.err.contains("primal-dual does not use --stats"), "{unused:?}");
    assert!(unused.code == Some(0) && !unused.out.contains("statistics"), "{unused:?}");
}

#[test]
fn the_workers_work_adds_up_to_the_work_limit() {
    let sandbox = Sandbox::with(&[]);
    sandbox.succeed("generate random-tree:shape=recursive,vertices=3000,capacities=load -o a.mc");
    let answer = sandbox.json("solve a.mc -a anytime --work-limit 50 --stats");
    let rows = answer["statistics"].as_array().unwrap();
    let work: f64 = rows.iter().map(|row| row["work"].as_f64().unwrap()).sum();
    assert!((50.0..60.0).contains(&work), "{work}");
    assert!(rows.iter().any(|row| row["worker"] == "first-order-lp" && row["gains"] != 0));
}

#[test]
fn a_file_with_statistics_is_read_without_a_warning() {
    let sandbox = Sandbox::with(&[("a.mc", THREE_LEAVES)]);
    sandbox.succeed("solve a.mc -a exact --stats -o a.json");
    for line in ["verify a.mc a.json", "solve a.mc -a exact --initial a.json --json"] {
        let outcome = sandbox.run(line);
        assert_eq!((outcome.code, outcome.err.as_str()), (Some(0), ""));
        assert!(!outcome.out.contains("statistics"), "{outcome:?}");
    }
}
