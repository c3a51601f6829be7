//! `solve`, `verify`, `generate` and `vertex-cover`.

use std::process::Stdio;

use serde_json::json;

use crate::sandbox::{Sandbox, THREE_LEAVES};

#[test]
fn solve_prints_the_documented_json() {
    let mut solution = Sandbox::with(&[("a.mc", THREE_LEAVES)]).json("solve a.mc");
    assert!(solution["seconds"].take().is_number());
    let multicut = json!({"status": "feasible", "weight": 2, "lower_bound": 1, "certified": true,
        "edges": [["1", "2"], ["1", "3"]]});
    let flow = json!({"status": "feasible", "value": 1, "upper_bound": 2, "certified": true,
        "routes": [{"pair": 1, "source": "2", "sink": "3", "amount": 1}]});
    assert_eq!(
        solution,
        json!({"algorithm": "primal-dual", "seconds": null, "multicut": multicut, "flow": flow})
    );
}

#[test]
fn a_part_that_was_not_asked_for_is_absent() {
    let sandbox = Sandbox::with(&[("a.mc", THREE_LEAVES)]);
    assert!(sandbox.json("solve a.mc --problem flow").get("multicut").is_none());
    let relaxed = sandbox.json("solve a.mc --algorithm lp");
    assert!(relaxed.get("flow").is_none() && relaxed["fractional"]["value"] == 1.5);
}

#[test]
fn verify_says_yes_no_or_unreadable() {
    let wrong = r#"{"multicut": {"edges": [["1", "2"]]}}"#;
    let sandbox = Sandbox::with(&[
        ("a.mc", THREE_LEAVES),
        ("wrong.json", wrong),
        ("torn.json", &wrong[..20]),
    ]);
    sandbox.succeed("solve a.mc --algorithm ilp -o right.json");
    assert_eq!(sandbox.succeed("verify a.mc right.json").matches("proven optimal").count(), 2);
    let refusal = sandbox.run("verify a.mc wrong.json");
    assert!(refusal.code == Some(1) && refusal.out.contains("pair 3 (3 – 4)"), "{refusal:?}");
    sandbox.refuse("verify a.mc torn.json", "torn.json, line 1");
}

#[test]
fn a_cycle_is_named_with_its_line_and_solved_by_ilp() {
    let sandbox = Sandbox::with(&[("a.mc", "p multicut 3 3 1\ne 1 2\ne 2 3\ne 3 1\nd 1 2\n")]);
    sandbox.refuse("solve a.mc", "a.mc, line 4: the edge 3 – 1 closes a cycle (3 – 2 – 1)");
    let solution = sandbox.json("solve a.mc --algorithm ilp");
    assert_eq!(solution["flow"]["routes"][1]["path"], json!(["1", "3", "2"]));
}

#[test]
fn vertex_cover_answers_in_the_terms_of_the_graph() {
    let sandbox = Sandbox::with(&[("g.col", "p edge 4 3\nn 2 3\ne 1 2\ne 2 3\ne 4 4\n")]);
    let cover =
        json!({"status": "optimal", "weight": 3, "lower_bound": 3, "vertices": ["1", "3", "4"]});
    assert_eq!(sandbox.json("vertex-cover g.col --algorithm ilp")["cover"], cover);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::with(&[]);
    let mut command = sandbox.command("generate random-tree:vertices=100000");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn every_command_has_an_example_in_its_help() {
    let sandbox = Sandbox::with(&[]);
    let help = sandbox.succeed("--help");
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(commands.len() > 6);
    for command in commands.into_iter().filter(|&command| command != "help") {
        let help = sandbox.succeed(&format!("{command} --help"));
        assert!(
            help.split_once("Example").unwrap().1.contains(&format!("treecut {command} ")),
            "{command}"
        );
    }
}

/// `make test-export` has HiGHS solve these files.
#[test]
fn convert_writes_the_programs_of_section_2() {
    let sandbox = Sandbox::with(&[("a.mc", "p multicut 3 2 1\ne 1 2 5\ne 2 3 7\nd 1 3\n")]);
    let cut = "Minimize\n objective: + 5 x1 + 7 x2\nSubject To\n r1: + 1 x1 + 1 x2 >= 1\n\
        Bounds\n 0 <= x1 <= 1\n 0 <= x2 <= 1\nGeneral\n x1\n x2\nEnd\n";
    assert_eq!(sandbox.succeed("convert a.mc --to lp"), cut);
    assert_eq!(
        sandbox.succeed("convert a.mc --to lp --relax"),
        cut.replace("General\n x1\n x2\n", "")
    );
    sandbox.succeed("convert a.mc --problem flow -o a.mps");
    assert!(
        ["MAX", "'INTORG'", "f1 r2 1", "rhs r2 7"]
            .iter()
            .all(|part| sandbox.read("a.mps").contains(part))
    );
    sandbox.refuse("convert a.mc --relax -o b.mc", "are for a model file");
}

#[test]
fn a_flag_that_the_algorithm_does_not_use_gets_a_note() {
    let sandbox = Sandbox::with(&[("star.mc", THREE_LEAVES)]);
    for (flag, user) in [
        ("--time-limit 1", "matching"),
        ("--gap 0", "anytime"),
        ("--work-limit 1", "anytime"),
        ("--seed 0", "anytime"),
        ("--backend microlp", "lp"),
        ("--start cold", "ilp"),
    ] {
        let note = format!("primal-dual does not use {}", flag.split(' ').next().unwrap());
        assert!(sandbox.run(&format!("solve star.mc {flag}")).err.contains(&note), "{flag}");
        assert_eq!(sandbox.run(&format!("solve star.mc -a {user} {flag}")).err, "", "{flag}");
    }
    assert!(sandbox.run("solve star.mc -a ilp --root 2").err.contains("ilp does not use --root"));
}

#[test]
fn a_cold_start_finds_flows_beyond_the_back_ends_range() {
    let large =
        "p multicut 4 3 3\ne 1 2 30000001\ne 1 3 30000001\ne 1 4 30000001\nd 2 3\nd 2 4\nd 3 4\n";
    let answer = Sandbox::with(&[("large.mc", large)]).json("solve large.mc -a ilp --start cold");
    assert_eq!(
        (&answer["flow"]["value"], &answer["flow"]["status"]),
        (&json!(45_000_001), &json!("optimal"))
    );
}

#[test]
fn self_loops_count_fully_in_a_covers_bound() {
    let graph = "p edge 4 5\nn 1 3\ne 1 1\ne 2 2\ne 1 2\ne 2 3\ne 3 4\n";
    let answer = Sandbox::with(&[("loops.gr", graph)]).json("vertex-cover loops.gr");
    assert_eq!(answer["cover"]["lower_bound"], json!(5));
}

#[test]
fn ilp_starts_from_a_solution_file() {
    let best = r#"{"flow": {"routes": [{"pair": 2, "amount": 1}, {"pair": 3, "amount": 1}]}}"#;
    let star = "p multicut 5 4 3\ne 1 2\ne 1 3\ne 1 4\ne 1 5\nd 3 4\nd 2 3\nd 4 5\n";
    let sandbox = Sandbox::with(&[("star.mc", star), ("best.json", best)]);
    let value = |flags| {
        sandbox.json(&format!("solve star.mc -a ilp --time-limit 0 {flags}"))["flow"]["value"]
            .clone()
    };
    assert_eq!([value(""), value("--initial best.json")], [1, 2]);
}

#[test]
fn a_proof_comes_with_its_model_and_only_from_a_search() {
    let sandbox = Sandbox::with(&[("star.mc", THREE_LEAVES)]);
    sandbox.succeed("solve star.mc -a exact --proof star.pbp");
    assert!(sandbox.read("star.pbp").contains("conclusion BOUNDS 2 : "));
    let model = sandbox.succeed("convert star.mc --to opb");
    assert!(model.ends_with(
        "min: 1 x1 1 x2 1 x3 ;\n1 x1 1 x2 >= 1 ;\n1 x1 1 x3 >= 1 ;\n1 x2 1 x3 >= 1 ;\n"
    ));
    sandbox.refuse("solve star.mc --proof star.pbp", "use --algorithm exact");
    sandbox.refuse("solve star.mc -a exact --problem flow --proof star.pbp", "--problem flow");
    sandbox.refuse("solve star.mc -a exact --proof star.mc", "given twice");
}
