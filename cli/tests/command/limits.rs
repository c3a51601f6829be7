//! Input past a limit, under a cap on memory.
#![cfg(target_os = "linux")]

use std::fs;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::sandbox::{Outcome, Sandbox, THREE_LEAVES};

const GIGABYTE: u32 = 1_000_000;

/// Runs a line of shell, in which `$0` is the command, with this many kilobytes.
fn capped(sandbox: &Sandbox, kilobytes: u32, line: &str) -> Outcome {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("ulimit -v {kilobytes} && {line}"), env!("CARGO_BIN_EXE_treecut")]);
    shell.current_dir(sandbox.path(""));
    Outcome::of(shell)
}

fn assert_refused(outcome: &Outcome, message: &str) {
    let is_clear = outcome.err.starts_with("error: ") && outcome.err.contains(message);
    assert!(
        outcome.code == Some(2) && is_clear && outcome.out.is_empty(),
        "{message}: {outcome:?}"
    );
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn a_header_alone_cannot_fill_the_memory() {
    for (command, name, text) in [
        ("solve", "a.mc", "p multicut N 1 1\ne 1 2\nd 1 2\n"),
        ("solve", "a.mc", "p multicut 2 N N\ne 1 2\nd 1 2\n"),
        ("vertex-cover", "a.col", "p edge N 2\ne 1 2\ne 2 3\n"),
        ("matching", "a.gr", "p td 3 N\n1 2\n2 3\n"),
        ("matching", "a.graph", "N 1\n2\n1\n"),
        ("matching", "a.graph", "N 2\n2 3\n1 3\n"),
        ("matching", "a.txt", "# Nodes: N Edges: N\n1 2\n2 3\n"),
        ("matching", "a.mtx", "%%MatrixMarket matrix coordinate pattern general\nN N 1\n1 2\n"),
        ("matching", "a.mtx", "%%MatrixMarket matrix array real general\nN N\n1\n2\n"),
        ("set-cover", "a.hgr", "p hs N 2\n1\n2\n"),
        ("set-cover", "a.txt", "N N\n1\n2\n"),
    ] {
        for (count, message) in [(10u64.pow(18), "the limit"), (10u64.pow(8), "header promises")] {
            let text = text.replace("Nodes", "nodes").replace('N', &count.to_string());
            let sandbox = Sandbox::with(&[(name, &text)]);
            assert_refused(&capped(&sandbox, GIGABYTE, &format!("$0 {command} {name}")), message);
        }
    }
}

#[test]
fn gzip_bombs_are_refused() {
    let sandbox = Sandbox::with(&[]);
    let members = gzip(&b"1 2\n".repeat(1 << 18)).repeat(2000);
    for (bytes, message) in [
        (gzip(&vec![b'\n'; 70 << 20]), "expands more than 100-fold"),
        (gzip(&members), "holds more gzip data"),
        (members, "expands more than 100-fold"),
    ] {
        sandbox.write("bomb.gz", bytes);
        assert_refused(&capped(&sandbox, GIGABYTE, "$0 matching bomb.gz"), message);
    }
}

#[test]
fn endless_and_oversized_inputs_are_refused_by_name() {
    let sandbox = Sandbox::with(&[("huge.mc", &THREE_LEAVES.repeat(100))]);
    let huge = fs::File::options().write(true).open(sandbox.path("huge.mc")).unwrap();
    for (size, message) in [(2 << 30, "the memory"), (9 << 30, "the limit of 8 GiB")] {
        huge.set_len(size).unwrap();
        let message = format!("huge.mc: the input is larger than {message}");
        assert_refused(&capped(&sandbox, GIGABYTE, "$0 solve huge.mc"), &message);
    }
    assert_refused(&capped(&sandbox, GIGABYTE, "$0 solve /dev/zero"), "binary");
    let endless = capped(&sandbox, GIGABYTE / 5, "yes 1 2 2>/dev/null | $0 matching -");
    assert_refused(&endless, "standard input: the input is larger than the memory");
}

#[test]
fn deep_json_is_refused() {
    let deep = format!("{{\"edges\": {}", "[".repeat(1_000_000));
    let sandbox = Sandbox::with(&[("a.mc", THREE_LEAVES), ("deep.json", &deep)]);
    for line in ["$0 verify a.mc deep.json", "$0 cut-matching deep.json"] {
        assert_refused(&capped(&sandbox, GIGABYTE, line), "nested deeper than the limit");
    }
}

#[test]
fn absurd_specs_are_refused_before_they_are_built() {
    let sandbox = Sandbox::with(&[]);
    for (spec, message) in [
        ("random-tree:vertices=1e18", "out of range"),
        ("random-tree:vertices=99999999", "needs at least"),
        ("random-tree:vertices=3e7,pairs=1e8", "needs at least"),
        ("grid:k=99999999", "out of range"),
        ("vertex-cover:vertices=1e6,degree=1e6", "more than the limit"),
        ("vertex-cover:graph=complete,vertices=14000", "needs at least"),
        ("vertex-cover:graph=preferential,vertices=1e6,degree=199", "needs at least"),
        ("3d-matching:elements=1e8,triples=1e8", "more than the limit"),
        ("3d-matching:triples=3e7", "needs at least"),
        ("3d-matching:kind=bounded,elements=1e4,occurrences=1e4", "needs at least"),
        ("tight:kind=gap,size=14000", "needs at least"),
        ("tight:size=49999999", "needs at least"),
    ] {
        assert_refused(&capped(&sandbox, GIGABYTE, &format!("$0 generate {spec}")), message);
    }
}

#[test]
fn running_out_of_memory_gives_one_line_and_keeps_the_old_output() {
    let sandbox = Sandbox::with(&[("a.mc", "p multicut 10000000 0 1\nd 1 2\n"), ("out", "old")]);
    let outcome = capped(&sandbox, GIGABYTE / 10, "$0 solve a.mc --json -o out");
    assert_refused(&outcome, "out of memory");
    assert_eq!((outcome.err.lines().count(), sandbox.read("out").as_str()), (1, "old"));
}

#[test]
fn a_process_that_ends_while_writing_leaves_no_file() {
    let sandbox = Sandbox::with(&[]);
    let line = "ulimit -c 0 && ulimit -f 1 && $0 generate grid:k=50 -o out";
    assert_ne!(capped(&sandbox, GIGABYTE, line).code, Some(0));
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 0);
}

#[test]
fn output_files_get_the_usual_permissions_or_keep_their_own() {
    let sandbox = Sandbox::with(&[("old", "")]);
    let line = "umask 022 && chmod 640 old && $0 generate grid -o old && $0 generate grid -o new";
    assert_eq!(capped(&sandbox, GIGABYTE, line).code, Some(0));
    let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!([mode("old"), mode("new")], [0o640, 0o644]);
}

#[test]
fn threads_that_do_not_fit_cause_no_panic() {
    let suite = "algorithms = ['primal-dual']\nseeds = 600\n[[instances]]\nfamily = 'random-tree'";
    let sandbox = Sandbox::with(&[("s.toml", suite)]);
    let many = capped(&sandbox, GIGABYTE, "RAYON_NUM_THREADS=900 $0 run s.toml --jobs 900 --out a");
    assert_eq!(many.code, Some(0), "{many:?}");
    let large = capped(&sandbox, GIGABYTE, "RUST_MIN_STACK=2000000000 $0 report a");
    assert_refused(&large, "cannot start");
}
