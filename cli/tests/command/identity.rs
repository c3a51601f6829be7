//! An instance counts once, wherever its file is and however its spec is spelled.

use crate::sandbox::{Sandbox, THREE_LEAVES};

const SUITE: &str = "algorithms = ['primal-dual', 'ilp']\n[[instances]]\nfiles = ['a.mc', 't.nwk']";

/// A project with results, which has been moved from `old` to `new`.
fn moved_project() -> Sandbox {
    let files = [("old/s.toml", SUITE), ("old/a.mc", THREE_LEAVES), ("old/t.nwk", "((A,B),C);")];
    let sandbox = Sandbox::with(&files);
    sandbox.succeed("run old/s.toml --out old/out --jobs 1");
    std::fs::rename(sandbox.path("old"), sandbox.path("new")).unwrap();
    sandbox
}

#[test]
fn a_moved_project_keeps_its_rows_under_their_new_paths() {
    let sandbox = moved_project();
    let before = sandbox.read("new/out/runs.csv");
    assert!(
        sandbox.succeed("run new/s.toml --out fresh --compare new/out").contains("All 8 values")
    );
    let merged = sandbox.run("report new/out fresh --out both");
    assert_eq!((merged.code, sandbox.results("both")), (Some(0), sandbox.results("fresh")));

    std::fs::rename(sandbox.path("new/a.mc"), sandbox.path("new/b.mc")).unwrap();
    sandbox.write("new/s.toml", SUITE.replace("a.mc", "b.mc"));
    assert!(sandbox.run("run new/s.toml --out new/out").err.contains("8 of 8 rows kept"));
    let renamed = before.replace("/old/", "/new/").replace("/a.mc", "/b.mc");
    assert_eq!(sandbox.read("new/out/runs.csv"), renamed);
}

#[test]
fn a_file_that_was_moved_and_edited_has_changed() {
    let sandbox = moved_project();
    sandbox.write("new/a.mc", THREE_LEAVES.replace(" 1\n", " 4\n"));
    sandbox.refuse("run new/s.toml --out new/out", "since 4 of the rows");
    sandbox.succeed("run new/s.toml --out new/out --redo-changed");
    sandbox.succeed("run new/s.toml --out fresh");
    assert_eq!(sandbox.results("new/out"), sandbox.results("fresh"));
}

#[test]
fn rows_that_a_folder_has_under_two_names_stay_and_count_once() {
    let sandbox = moved_project();
    let record = sandbox.read("new/out/runs.csv");
    let doubled = record.clone() + &record.split_once('\n').unwrap().1.replace("/old/", "/new/");
    sandbox.write("new/out/runs.csv", &doubled);
    let resumed = sandbox.run("run new/s.toml --out new/out");
    assert!(resumed.code == Some(0) && resumed.err.contains("8 of the rows repeat"), "{resumed:?}");
    assert_eq!(sandbox.read("new/out/runs.csv"), doubled);
    let ratios = sandbox.rows("new/out/ratios.csv");
    assert!(ratios.len() == 8 && ratios.iter().all(|row| row["instance"].contains("/new/")));
}

#[test]
fn idle_keys_defaults_and_copies_make_no_new_instance() {
    let suite = "problem = 'flow'\n[[instances]]\nfamily = 'random-tree'\nfiles = ['a.mc', 'copy.mc']
        parameters = { shape = ['prufer', 'spider'], legs = [2, 3] }\nspecs = 'random-tree:vertices=100'";
    let sandbox =
        Sandbox::with(&[("s.toml", suite), ("a.mc", THREE_LEAVES), ("copy.mc", THREE_LEAVES)]);
    let outcome = sandbox.run("run s.toml --out out");
    assert!(
        outcome.err.contains("note: each instance counts once, which leaves out 3"),
        "{outcome:?}"
    );
    assert_eq!(sandbox.rows("out/runs.csv").len(), 4);
}

#[test]
fn rows_of_an_edited_file_never_mix_with_another_algorithms_new_ones() {
    let suite = "algorithms = 'ilp'\n[[instances]]\nfiles = 'a.mc'";
    let sandbox = Sandbox::with(&[("s.toml", suite), ("a.mc", THREE_LEAVES)]);
    sandbox.succeed("run s.toml --out out");
    sandbox.write("a.mc", THREE_LEAVES.replace(" 1\n", " 4\n"));
    sandbox.write("s.toml", suite.replace("ilp", "minimal"));
    sandbox.refuse("run s.toml --out out", "since 2 of the rows");
    sandbox.succeed("run s.toml --out out --redo-changed");
    sandbox.succeed("run s.toml --out fresh");
    assert_eq!(sandbox.results("out"), sandbox.results("fresh"));
}

#[test]
fn a_recorded_copy_that_is_then_edited_becomes_an_instance_of_its_own() {
    let suite = "[[instances]]\nfiles = ['a.mc', 'b.mc']";
    let sandbox =
        Sandbox::with(&[("s.toml", suite), ("a.mc", THREE_LEAVES), ("b.mc", THREE_LEAVES)]);
    sandbox.succeed("run s.toml --out out");
    let record = sandbox.read("out/runs.csv");
    let copies = record.split_once('\n').unwrap().1.replace("/a.mc", "/b.mc");
    sandbox.write("out/runs.csv", record + &copies);
    sandbox.write("a.mc", THREE_LEAVES.replace(" 1\n", " 4\n"));
    sandbox.succeed("run s.toml --out out");
    sandbox.succeed("run s.toml --out fresh");
    assert_eq!(sandbox.results("out"), sandbox.results("fresh"));
}
