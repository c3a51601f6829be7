//! Whatever a solver does costs one row, with the right status, and leaves nothing running.
#![cfg(target_os = "linux")]

use std::os::unix::fs::PermissionsExt;
use std::process::Stdio;

use crate::sandbox::{Row, Sandbox, THREE_LEAVES, eventually};

/// A suite with one shell script as its solver, on the three-leaf star.
fn with_solver(script: &str, settings: &str) -> Sandbox {
    let suite = format!(
        "algorithms = ['mine:multicut', 'lp']\n{settings}\n[solvers.mine]\ncommand = ['sh', 'mine.sh']\n[[instances]]\nfiles = 'a.mc'"
    );
    Sandbox::with(&[("s.toml", &suite), ("mine.sh", script), ("a.mc", THREE_LEAVES)])
}

fn own_row(sandbox: &Sandbox) -> Row {
    let outcome = sandbox.run("run s.toml --out out");
    let [mine, lp] = &sandbox.rows("out/runs.csv")[..] else { panic!("{outcome:?}") };
    assert_eq!(
        (lp["status"].as_str(), outcome.code),
        ("optimal", Some((mine["status"] == "invalid").into()))
    );
    mine.clone()
}

fn assert_ends(script: &str, settings: &str, status: &str, message: &str) {
    let row = own_row(&with_solver(script, settings));
    assert!(row["status"] == status && row["message"].contains(message), "{script}: {row:?}");
}

fn is_running(sandbox: &Sandbox, pid_file: &str) -> bool {
    let stat = std::fs::read_to_string(format!("/proc/{}/stat", sandbox.read(pid_file).trim()));
    stat.is_ok_and(|stat| !stat.contains(") Z "))
}

const RIGHT: &str = "echo 1 2; echo e 3 1";

#[test]
fn plain_edges_and_json_are_checked_and_measured() {
    let row = own_row(&with_solver(&format!("grep -q '^p multicut 4 3 3' \"$1\" && {RIGHT}"), ""));
    assert_eq!([&row["status"], &row["value"], &row["bound"]], ["feasible", "2", ""]);
    assert!(row["seconds"].parse::<f64>().is_ok() && row["cpu_seconds"].parse::<f64>().is_ok());
    let proven = format!("'{}' solve \"$1\" --algorithm ilp --json", env!("CARGO_BIN_EXE_treecut"));
    assert_ends(&proven, "", "optimal", "");
}

#[test]
fn a_solver_that_hangs_times_out() {
    assert_ends("trap '' TERM; sleep 600", "time_limit = 0.2", "timeout", "time limit of 0.2 s");
}

#[test]
fn a_solver_that_crashes_keeps_its_standard_error() {
    let sandbox = with_solver(&format!("{RIGHT}; echo '=trouble' >&2; kill -SEGV $$"), "");
    let row = own_row(&sandbox);
    assert!(row["status"] == "error" && row["message"].contains("SIGSEGV"), "{row:?}");
    assert_eq!(
        sandbox.read(&format!("out/{}", row["log"])),
        "=trouble\n\n[standard output]\n1 2\ne 3 1\n"
    );
    assert_ends("kill -KILL $PPID", "", "error", "SIGKILL");
}

#[test]
fn a_flood_is_cut_off() {
    assert_ends("yes 1 2", "", "error", "far more than any solution");
    let sandbox = with_solver(&format!("yes | head -c 20000000 >&2; echo last >&2; {RIGHT}"), "");
    let row = own_row(&sandbox);
    let log = sandbox.read(&format!("out/{}", row["log"]));
    assert!(
        row["status"] == "feasible"
            && log.len() < 70_000
            && log.contains("left out")
            && log.ends_with("last\n")
    );
}

#[test]
fn memory_counts_over_all_children() {
    assert_ends(
        "head -c 2000000000 /dev/zero | tail -n 1 | sleep 600",
        "memory_limit = 60\ntime_limit = 60",
        "memout",
        "60 MB",
    );
}

#[test]
fn children_and_daemons_are_ended() {
    let spawn = "sleep 600 & echo $! >child; (setsid sh -c 'echo $$ >daemon; exec sleep 600' &); until [ -s daemon ]; do sleep 0.01; done";
    for (end, settings, status) in [(RIGHT, "", "feasible"), ("wait", "time_limit = 1", "timeout")]
    {
        let sandbox = with_solver(&format!("{spawn}; {end}"), settings);
        assert_eq!(own_row(&sandbox)["status"], status);
        assert!(!is_running(&sandbox, "child") && !is_running(&sandbox, "daemon"));
    }

    let sandbox = with_solver(&format!("{spawn}; echo \"$1\" >started; wait"), "time_limit = 600");
    let mut sweep = sandbox.command("run s.toml --out out").stdout(Stdio::null()).spawn().unwrap();
    eventually("the solver runs", || {
        std::fs::metadata(sandbox.path("started")).is_ok_and(|file| file.len() > 0)
    });
    sweep.kill().and_then(|()| sweep.wait()).unwrap();
    let instance = sandbox.read("started");
    eventually("all is gone", || {
        !is_running(&sandbox, "child")
            && !is_running(&sandbox, "daemon")
            && !std::path::Path::new(instance.trim()).exists()
    });
}

#[test]
fn a_wrong_answer_is_invalid_with_the_reason() {
    assert_ends("echo 1 2", "", "invalid", "pair 3 (3 – 4) is still connected");
    assert_ends("echo the answer is 2", "", "invalid", "line 1");
    assert_ends(
        r#"echo '{"multicut": {"weight": 1, "edges": [[1, 2], [1, 3]]}}'"#,
        "",
        "invalid",
        "given as 1, but it is 2",
    );
}

#[test]
fn a_solver_declines_with_no_output_or_with_no_part() {
    for script in ["true", "echo '{}'", r#"echo '{"multicut": null, "seconds": 0.1}'"#] {
        assert_ends(script, "", "unsupported", "it gave no multicut");
    }
    assert_ends(r#"echo '{"cut": []}'"#, "", "invalid", "has no `multicut`");
}

#[test]
fn an_unconfirmed_claim_never_becomes_a_reference() {
    let sandbox = with_solver(
        r#"echo '{"multicut": {"status": "optimal", "edges": [[1, 2], [1, 3], [1, 4]]}}'"#,
        "",
    );
    let row = own_row(&sandbox);
    assert!(
        row["status"] == "feasible"
            && row["bound"].is_empty()
            && row["message"].contains("not confirmed"),
        "{row:?}"
    );
    let ratio =
        sandbox.rows("out/ratios.csv").into_iter().find(|row| row["algorithm"] == "mine").unwrap();
    assert_eq!([&ratio["reference"], &ratio["reference_kind"]], ["2", "bound"]);
}

#[test]
fn retry_runs_only_the_failures_again() {
    let sandbox = with_solver(&format!("[ -e ready ] && {{ {RIGHT}; }}"), "");
    assert_eq!(own_row(&sandbox)["status"], "error");
    let lp = sandbox.rows("out/runs.csv").remove(1);
    sandbox.write("ready", "");
    assert_eq!(own_row(&sandbox)["status"], "error");
    sandbox.succeed("run s.toml --out out --retry");
    let rows = sandbox.rows("out/runs.csv");
    assert!(rows.len() == 2 && rows[0] == lp && rows[1]["status"] == "feasible", "{rows:?}");

    sandbox.write("mine.sh", RIGHT);
    sandbox.refuse("run s.toml --out out", "program=");
}

#[test]
fn a_missing_program_is_reported_before_the_sweep() {
    for (command, message) in [
        ("['no-such-solver']", "line 2: the program `no-such-solver`"),
        ("['sh', 'gone.sh']", "cannot read `gone.sh`"),
        ("'sh a.sh'", "no shell is used"),
    ] {
        let sandbox = Sandbox::with(&[(
            "s.toml",
            &format!("[solvers]\nmine = {command}\n[[instances]]\nspecs = 'tight'"),
        )]);
        sandbox.refuse("run s.toml --out out", message);
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn a_built_in_algorithm_is_held_to_the_memory_limit_too() {
    let suite = "problem = 'flow'\nmemory_limit = 40\n[[instances]]\nspecs = ['random-tree:vertices=2000000', 'tight']";
    let sandbox = Sandbox::with(&[("s.toml", suite)]);
    sandbox.succeed("run s.toml --out out --jobs 1");
    assert_eq!(
        Vec::from_iter(sandbox.rows("out/runs.csv").iter().map(|row| row["status"].as_str())),
        ["memout", "feasible"]
    );
}

#[test]
fn the_output_of_a_solver_that_fails_is_kept() {
    for (end, settings, message) in [
        ("exit 3", "", "licence expired"),
        ("", "", "line 1"),
        ("sleep 600", "time_limit = 1", "time limit"),
    ] {
        let sandbox = with_solver(&format!("echo licence expired now\n{end}"), settings);
        let row = own_row(&sandbox);
        assert!(row["message"].contains(message), "{row:?}");
        assert!(sandbox.read(&format!("out/{}", row["log"])).ends_with("licence expired now\n"));
    }
}

#[test]
fn a_script_that_cannot_start_is_explained_before_the_sweep() {
    for (word, text, mode, message) in [
        ("./a", "#!/bin/sh\n", 0o644, "chmod +x ./a"),
        ("a", "#!/bin/sh\n", 0o755, "write ./a"),
        ("./a", "#!/bin/sh\r\n", 0o755, "Windows line ends"),
        ("./a", "#!/usr/bin/env sh\r\n", 0o755, "Windows line ends"),
        ("./a", "\u{feff}#!/bin/sh\n", 0o755, "byte-order mark"),
        ("./a", "#!/no/such/shell\n", 0o755, "the interpreter `/no/such/shell`"),
    ] {
        let suite = format!("[solvers]\nmine = ['{word}']\n[[instances]]\nspecs = 'tight'");
        let sandbox = Sandbox::with(&[("s.toml", &suite), ("a", text)]);
        std::fs::set_permissions(sandbox.path("a"), PermissionsExt::from_mode(mode)).unwrap();
        sandbox.refuse("run s.toml --out out", message);
    }
}

#[test]
fn pages_that_forked_processes_share_count_once() {
    let hold = "held=$(head -c 20000000 /dev/zero | tr '\\0' x)";
    let fork = "for i in 1 2 3 4 5 6 7 8 9 10 11 12; do (sleep 1; :) & done; wait";
    let row = own_row(&with_solver(&format!("{hold}; {fork}; {RIGHT}"), "memory_limit = 150"));
    assert!(row["status"] == "feasible" && row["peak_mb"].parse::<u32>().unwrap() >= 20, "{row:?}");
}

#[test]
fn the_default_memory_limit_is_within_what_slurm_grants() {
    let sandbox =
        with_solver("head -c 500000000 /dev/zero | tail -n 1 | sleep 600", "time_limit = 60");
    let mut command = sandbox.command("run s.toml --out out --jobs 1");
    assert!(command.env("SLURM_MEM_PER_NODE", "100").output().unwrap().status.success());
    assert_eq!(sandbox.rows("out/runs.csv")[0]["message"], "it passed the memory limit of 93 MB");
}

#[test]
fn the_terminal_table_has_every_algorithm() {
    for (script, line) in [(RIGHT, "file mine 1 1.000"), ("exit 1", "file mine 0 -")] {
        let sandbox = with_solver(script, "");
        sandbox.write("s.toml", sandbox.read("s.toml").replace("'lp'", "'primal-dual', 'ilp'"));
        let table =
            Vec::from_iter(sandbox.succeed("run s.toml --out out").split_whitespace()).join(" ");
        assert!(
            [line, "file primal-dual", "file ilp"].iter().all(|it| table.contains(it)),
            "{table}"
        );
    }
}
