//! Graph files, as the commands and specs take them.

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn answers_use_the_ids_of_the_file_and_self_loops_are_mentioned_once() {
    let sandbox = Sandbox::with(&[("g.txt", "0 70\n70 12\n5 5\n007 007\n")]);
    let cover = sandbox.json("vertex-cover g.txt --algorithm ilp");
    assert_eq!(cover["cover"]["vertices"], json!(["70", "5", "007"]));
    for command in ["vertex-cover", "matching"] {
        let outcome = sandbox.run(&format!("{command} g.txt"));
        let lines = outcome.err.lines().chain(outcome.out.lines());
        assert_eq!(lines.filter(|line| line.contains("self-loop")).count(), 1, "{outcome:?}");
    }
}

#[test]
fn a_flag_or_a_key_settles_an_ambiguous_file() {
    let sandbox = Sandbox::with(&[("g.txt", "4 4\n2 4\n1 3\n2 4\n1 3\n")]);
    sandbox.refuse("matching g.txt", "--format snap or --format metis");
    assert!(sandbox.succeed("matching g.txt --format metis").contains("4 vertices, 4 edges"));
    assert!(sandbox.succeed("vertex-cover g.txt --format snap").contains("4 vertices, 2 edges"));
    let generate = "generate vertex-cover:file=g.txt";
    sandbox.refuse(generate, "format=snap or format=metis");
    assert!(sandbox.succeed(&format!("{generate},format=metis")).starts_with("p multicut 5 4 4"));
    sandbox.refuse(&format!("{generate},format=gml"), "the choices are dimacs");
    sandbox.refuse("generate vertex-cover:format=metis", "add file=PATH");
}
