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
    sandbox.refuse(&format!("{generate},format=pajek"), "the choices are dimacs");
    sandbox.refuse("generate vertex-cover:format=metis", "add file=PATH");
}

#[test]
fn answers_are_written_as_pace_has_them() {
    let sandbox = Sandbox::with(&[("g.gr", "p td 3 2\n1 2\n2 3\n"), ("g.nwk", "(b)a;")]);
    assert_eq!(sandbox.succeed("vertex-cover g.gr -a ilp --pace"), "s vc 3 1\n2\n");
    let named = "c @name 1 \"a\"\nc @name 2 \"b\"\ns matching 2 1\n1 2\n";
    assert_eq!(sandbox.succeed("matching g.nwk --pace"), named);
}

#[test]
fn a_doubt_is_a_warning_in_commands_specs_and_suites() {
    let suite = "algorithms = [\"primal-dual\"]\n[[instances]]\nfiles = \"t.csv\"\n";
    let sandbox = Sandbox::with(&[("t.csv", "Von,Nach\na,b\n"), ("s.toml", suite)]);
    for (command, setting) in [
        ("convert t.csv", "--header yes"),
        ("matching t.csv", "--header yes"),
        ("generate tree:file=t.csv", "header=yes"),
        ("generate vertex-cover:file=t.csv", "header=yes"),
        ("run s.toml --out results", "header=yes"),
    ] {
        let outcome = sandbox.run(command);
        assert!(outcome.err.contains("warning: ") && outcome.err.contains(setting), "{outcome:?}");
    }
    let settled = sandbox.run("generate tree:file=t.csv,header=yes");
    assert!(settled.out.starts_with("p multicut 2 1") && settled.err.is_empty(), "{settled:?}");
}

#[test]
fn generate_writes_the_format_that_the_extension_names() {
    let sandbox = Sandbox::with(&[]);
    for (file, start) in [("g.graphml", "<?xml"), ("g.nwk", "("), ("g.txt", "p multicut")] {
        sandbox.succeed(&format!("generate random-tree -o {file} --pairs-out pairs.csv"));
        assert!(sandbox.read(file).starts_with(start), "{file}");
    }
    assert_eq!(sandbox.rows("pairs.csv").len(), 100);
    assert!(sandbox.run("generate random-tree -o g.csv").err.contains("warning: csv cannot hold"));
}
