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

#[test]
fn a_given_instance_shrinks_to_one_that_is_at_least_as_bad() {
    let sandbox = Sandbox::with(&[
        (
            "forest.mc",
            "p multicut 6 4 2\ne 1 2 0\ne 1 3 7\ne 4 5 9000000000\ne 4 6 9000000000\nd 2 3\nd 5 6\n",
        ),
        ("ring.mc", "p multicut 3 3 1\ne 1 2\ne 2 3\ne 3 1\nd 1 2\n"),
    ]);
    let ratio = |file: &str| {
        let weight =
            |it| sandbox.json(&format!("solve {file} -a {it}"))["multicut"]["weight"].as_f64();
        weight("primal-dual").unwrap() / weight("exact").unwrap()
    };
    sandbox.succeed("generate random-tree:shape=binary,vertices=60,capacities=load -o a.mc");
    let summary = sandbox.succeed("hunt --from a.mc -o b.mc");
    assert!(summary.contains("shrunk from 60 vertices and 60 pairs"), "{summary}");
    assert!(ratio("b.mc") >= ratio("a.mc") && ratio("a.mc") > 1.0);
    assert!(sandbox.read("b.mc").lines().count() < 30);

    let summary = sandbox.succeed("hunt --from forest.mc -o b.mc");
    assert!(summary.contains("multicut 2, optimum 1; on 3 vertices and 1 pair"), "{summary}");
    sandbox.refuse("hunt --from ring.mc", "only a tree can be shrunk");
    sandbox.refuse("hunt --from a.mc -o a.mc", "overwritten");
    sandbox.succeed("generate random-tree:vertices=3000 -o large.mc");
    sandbox.refuse("hunt --from large.mc", "past the limit");
}

#[test]
fn with_lp_it_finds_the_gap_of_three_leaves() {
    let hunt = "hunt -a lp --problem flow --vertices 5 --max-capacity 1 --tries 1500 -o a.mc";
    let summary = Sandbox::with(&[]).succeed(hunt);
    assert!(
        summary.contains("ratio 1.5: fractional 1.5, integral flow 1; on 4 vertices"),
        "{summary}"
    );
}

#[test]
fn it_finds_the_cut_gaps_of_the_cliques_as_factors_above_one() {
    let sandbox = Sandbox::with(&[]);
    for (limits, found) in
        [("--vertices 8 --pairs 21", "1.7143"), ("--vertices 12 --pairs 55", "1.8182")]
    {
        let summary = sandbox.succeed(&format!("hunt -a lp {limits} --tries 3000 -o a.mc"));
        assert!(summary.starts_with(&format!("ratio {found}: integral multicut")), "{summary}");
    }
}

#[test]
fn it_climbs_from_a_given_instance() {
    let sandbox =
        Sandbox::with(&[("a.mc", "p multicut 4 3 1\ne 1 2 1\ne 1 3 1\ne 1 4 1\nd 2 3\n")]);
    assert!(sandbox.succeed("hunt -a lp --from a.mc").starts_with("c ratio 1:"));
    let climbed = sandbox.succeed("hunt -a lp --from a.mc --vertices 4 --tries 1000");
    assert!(climbed.starts_with("c ratio 1.3333:"), "{climbed}");
}

#[test]
fn an_exhaustive_hunt_says_how_far_it_came() {
    let (sandbox, hunt) =
        (Sandbox::with(&[]), "hunt -a lp --problem flow --exhaustive --max-capacity 1 -o a.mc");
    let small = sandbox.succeed(&format!("{hunt} --vertices 3"));
    assert!(
        small.starts_with("ratio 1:") && small.contains("8 instances (there are no more)"),
        "{small}"
    );
    let stopped = sandbox.succeed(&format!("{hunt} --tries 200"));
    assert!(
        stopped.starts_with("ratio 1.5:") && stopped.contains("up to 4 vertices was tried"),
        "{stopped}"
    );
}
