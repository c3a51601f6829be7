//! `matching`, as a command and as an algorithm.

use serde_json::json;

use crate::sandbox::{Sandbox, THREE_LEAVES};

#[test]
fn weights_are_b_values_and_the_proof_is_printed() {
    let sandbox = Sandbox::with(&[("g.col", "p edge 3 2\nn 1 2\nn 2 9\nn 3 4\ne 1 2\ne 2 3\n")]);
    let answer = sandbox.json("matching g.col");
    let edges =
        json!([{"u": "1", "v": "2", "multiplicity": 2}, {"u": "2", "v": "3", "multiplicity": 4}]);
    assert_eq!(
        answer["matching"],
        json!({"status": "optimal", "size": 6, "upper_bound": 6, "edges": edges, "barrier": ["1", "3"], "exposable": ["2"]})
    );
    assert!(answer["seconds"].is_f64());
    assert!(sandbox.succeed("matching g.col").contains("1 – 2 (2), 2 – 3 (4)"));
}

#[test]
fn a_file_without_weights_gives_a_matching_and_one_note_on_self_loops() {
    let sandbox = Sandbox::with(&[("g.gr", "p td 3 5\n1 2\n2 3\n1 3\n1 1\n2 2\n")]);
    let outcome = sandbox.run("matching g.gr");
    assert!(outcome.out.contains("size 1 (optimal)"), "{outcome:?}");
    assert!(outcome.err.contains("2 self-loops left out") && outcome.err.lines().count() == 1);
    sandbox.refuse("vertex-cover g.gr --algorithm matching", "matching gives no cover");
}

#[test]
fn verify_confirms_that_an_exact_flow_is_optimal() {
    let tall = "p multicut 4 3 1\ne 1 2 2\ne 2 3 2\ne 3 4 2\nd 1 4\n";
    let sandbox = Sandbox::with(&[("star.mc", THREE_LEAVES), ("tall.mc", tall)]);
    sandbox.succeed("solve star.mc --algorithm matching --json -o flow.json");
    assert!(sandbox.succeed("verify star.mc flow.json").contains("value 1; proven optimal"));
    sandbox.refuse("solve star.mc --algorithm matching --problem multicut", "no multicut");
    sandbox.refuse("solve tall.mc --algorithm matching", "NP-hard");
}

#[test]
fn a_suite_gets_one_flow_row_from_matching() {
    let suite = "algorithms = ['matching']\nseeds = 1\n[[instances]]\nfamily = 'vertex-cover'";
    let sandbox = Sandbox::with(&[("suite.toml", suite)]);
    sandbox.succeed("run suite.toml --out out");
    let rows = sandbox.rows("out/runs.csv");
    let rows: Vec<_> = rows.iter().map(|row| [&row["problem"], &row["status"]]).collect();
    assert_eq!(rows, [["flow", "optimal"]]);
}
