//! `hunt`.

use crate::sandbox::Sandbox;

#[test]
fn from_random_starts_it_finds_the_ratios_2_and_one_half() {
    let sandbox = Sandbox::with(&[]);
    for seed in 0..5 {
        for (problem, key, found) in [
            ("multicut", "weight", "ratio 2: multicut 2, optimum 1; on 3 vertices and 1 pair"),
            ("flow", "value", "ratio 0.5: flow"),
        ] {
            let summary = sandbox.succeed(&format!(
                "hunt --problem {problem} --seed {seed} --time-limit 600 -o a.mc"
            ));
            assert!(summary.contains(found) && summary.contains("none can be worse"), "{summary}");
            let [paper, best] = ["primal-dual", "ilp"].map(|algorithm| {
                sandbox.json(&format!("solve a.mc -a {algorithm}"))[problem][key].as_u64().unwrap()
            });
            assert_eq!(paper.max(best), 2 * paper.min(best));
        }
    }
}

#[test]
fn an_outside_solver_is_hunted_and_a_wrong_one_is_caught() {
    let sandbox =
        Sandbox::with(&[("all.sh", "grep '^e' \"$1\""), ("first.sh", "grep -m 1 '^e' \"$1\"")]);
    let summary =
        sandbox.succeed("hunt --vertices 3 --max-capacity 1 --tries 40 -o a.mc -- sh all.sh");
    assert!(summary.starts_with("ratio 2: multicut 2, optimum 1"), "{summary}");
    let caught = sandbox.run("hunt -o a.mc -- sh first.sh");
    assert!(
        caught.code == Some(1)
            && caught.out.contains("still connected after the cut; on 3 vertices and 1 pair"),
        "{caught:?}"
    );
}

#[test]
fn it_says_which_limit_ended_it() {
    let (sandbox, hunt) = (Sandbox::with(&[]), "hunt -a ilp -o a.mc");
    assert!(
        sandbox.succeed(&format!("{hunt} --tries 3")).contains("3 instances (stopped by --tries)")
    );
    let both = sandbox.succeed(&format!("{hunt} --tries 1000000000 --time-limit 0.01"));
    assert!(both.contains("(stopped by --time-limit)"), "{both}");
}
