//! Nothing is lost, doubled or mixed when a sweep is stopped and started again.

use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use crate::sandbox::{Outcome, Sandbox, THREE_LEAVES, eventually};

pub const SUITE: &str = "algorithms = ['primal-dual', 'lp', 'ilp']\nseeds = 100\n\
    [[instances]]\nfamily = 'random-tree'\nparameters = { vertices = [8, 20], capacities = 'load' }";

fn undisturbed() -> Sandbox {
    let sandbox = Sandbox::with(&[("s.toml", SUITE)]);
    sandbox.succeed("run s.toml --out whole");
    sandbox
}

fn length(sandbox: &Sandbox, name: &str) -> u64 {
    std::fs::metadata(sandbox.path(name)).map_or(0, |file| file.len())
}

#[test]
fn a_run_killed_at_random_moments_resumes_to_the_same_rows() {
    let (sandbox, mut interrupted) = (undisturbed(), 0);
    let whole = length(&sandbox, "whole/runs.csv");
    for (round, signal) in (0..10).zip([libc::SIGKILL, libc::SIGINT].into_iter().cycle()) {
        let mut command = sandbox.command("run s.toml --out out");
        let mut child =
            command.process_group(0).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        eventually("it has got this far", || {
            length(&sandbox, "out/runs.csv") >= whole * round / 12
        });
        std::thread::sleep(std::time::Duration::from_micros(round * 7919 % 3000));
        // SAFETY: the group is that of a child which has not been waited for.
        unsafe { libc::killpg(child.id() as i32, signal) };
        interrupted += usize::from(child.wait().unwrap().code().is_none());
    }
    assert!(interrupted > 0);
    sandbox.succeed("run s.toml --out out");
    assert_eq!(sandbox.results("out"), sandbox.results("whole"));
}

#[test]
fn a_line_torn_anywhere_is_run_again_and_the_rest_is_kept() {
    let sandbox = Sandbox::with(&[
        ("s.toml", "[[instances]]\nfiles = ['é.mc', 'ø.mc']"),
        ("é.mc", THREE_LEAVES),
        ("ø.mc", &THREE_LEAVES.replace(" 1\n", " 2\n")),
    ]);
    sandbox.succeed("run s.toml --out whole --jobs 1");
    let text = sandbox.read("whole/runs.csv");
    let inside_a_letter = text.rfind('ø').unwrap() + 1;
    for end in [0, 20, inside_a_letter, text.len() - 30, text.len() - 5, text.len() - 1] {
        sandbox.write("out/runs.csv", &text.as_bytes()[..end]);
        sandbox.succeed("run s.toml --out out");
        assert_eq!(sandbox.results("out"), sandbox.results("whole"), "{end}");
        let kept = text.as_bytes()[..end].iter().rposition(|&byte| byte == b'\n').unwrap_or(0);
        assert!(sandbox.read("out/runs.csv").starts_with(&text[..kept]));
    }
}

/// A limit on the size of files makes writes fail as a full disk does.
#[test]
fn a_full_disk_stops_the_sweep_with_whole_rows() {
    let sandbox = undisturbed();
    let mut limited = Command::new("sh");
    limited
        .args([
            "-c",
            "trap '' XFSZ; ulimit -f 40; exec \"$0\" run s.toml --out out",
            env!("CARGO_BIN_EXE_treecut"),
        ])
        .current_dir(sandbox.path("."));
    let outcome = Outcome::of(limited);
    assert!(
        outcome.code == Some(2) && outcome.err.contains("the rows so far are safe"),
        "{outcome:?}"
    );
    assert!(
        sandbox.read("out/runs.csv").ends_with('\n') && sandbox.rows("out/runs.csv").len() > 10
    );
    sandbox.succeed("run s.toml --out out");
    assert_eq!(sandbox.results("out"), sandbox.results("whole"));
}

#[test]
fn a_suite_that_grew_runs_only_what_is_new() {
    let sandbox = undisturbed();
    sandbox.write("small.toml", SUITE.replace("100", "7").replace(", 'lp'", ""));
    sandbox.succeed("run small.toml --out out");
    let before = sandbox.read("out/runs.csv");
    assert!(sandbox.run("run s.toml --out out").err.contains("56 of 1000 rows kept"));
    assert!(sandbox.read("out/runs.csv").starts_with(&before));
    assert_eq!(sandbox.results("out"), sandbox.results("whole"));
}

#[test]
fn a_changed_limit_or_input_is_refused_until_it_is_redone() {
    let suite = "time_limit = 5\n[[instances]]\nfiles = 'a.mc'\nspecs = 'tight'";
    let sandbox = Sandbox::with(&[("s.toml", suite), ("a.mc", THREE_LEAVES)]);
    sandbox.succeed("run s.toml --out out");
    let before = sandbox.read("out/runs.csv");
    for (changed, message) in [
        ("time_limit = 6", "would have `time_limit=6"),
        ("time_limit = 5\nmemory_limit = 900", "memory_limit=900"),
    ] {
        sandbox.write("t.toml", suite.replace("time_limit = 5", changed));
        sandbox.refuse("run t.toml --out out", message);
    }
    sandbox.write("a.mc", THREE_LEAVES.replace(" 1\n", " 4\n"));
    sandbox.refuse("run s.toml --out out", "since 2 of the rows");
    assert_eq!(sandbox.read("out/runs.csv"), before);

    sandbox.succeed("run s.toml --out out --redo-changed");
    sandbox.succeed("run s.toml --out fresh");
    assert_eq!(sandbox.results("out"), sandbox.results("fresh"));
    assert_eq!(sandbox.read("out/runs.previous.csv"), before);
}

#[test]
fn a_second_run_on_a_folder_is_refused() {
    let sandbox = Sandbox::with(&[("out/.lock", "")]);
    let lock = std::fs::File::open(sandbox.path("out/.lock")).unwrap();
    lock.lock().unwrap();
    sandbox.refuse("run smoke --out out", "another treecut is writing");
    assert!(!sandbox.path("out/runs.csv").exists());
}

#[test]
fn the_manifest_says_what_ran_where() {
    let sandbox = Sandbox::with(&[("s.toml", "repeats = 3\n[[instances]]\nspecs = 'tight'")]);
    sandbox.succeed("run s.toml --out out --jobs 1");
    let manifest: serde_json::Value =
        serde_json::from_str(&sandbox.read("out/manifest.json")).unwrap();
    let run = &manifest["runs"][0];
    assert_eq!(
        (&manifest["format_version"], &manifest["suite"]["text"]),
        (&1.into(), &sandbox.read("s.toml").into())
    );
    assert!(
        run["treecut_version"] == env!("CARGO_PKG_VERSION")
            && run["backends"]["microlp"].is_string()
            && run["jobs"] == 1
    );
    assert_eq!(run["command"][2], "s.toml");
    let row = &sandbox.rows("out/runs.csv")[0];
    assert!(
        row["timings"].split(' ').count() == 3 && row["cpu_seconds"].parse::<f64>().unwrap() > 0.0
    );

    sandbox.write("out/manifest.json", r#"{"format_version": 2}"#);
    sandbox.refuse("report out", "use a newer treecut");
}
