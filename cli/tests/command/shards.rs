//! `--shard`, merging, and the scripts for Slurm.

use treecut_experiments::{Suite, deal_shards};

use crate::resuming::SUITE;
use crate::sandbox::{Outcome, Sandbox};

fn in_three_shards() -> Sandbox {
    let sandbox = Sandbox::with(&[("s.toml", &SUITE.replace("100", "10"))]);
    for index in 0..3 {
        let outcome = sandbox.run(&format!("run s.toml --shard {index}/3 --out {index}"));
        assert_eq!((outcome.code, outcome.err.as_str()), (Some(0), ""));
    }
    sandbox
}

#[test]
fn three_even_shards_give_the_rows_of_one_run() {
    let sandbox = in_three_shards();
    assert_eq!(["0", "1", "2"].map(|shard| sandbox.results(shard).len()), [35, 35, 30]);
    let merged = sandbox.run("report 2 0 1 --out all");
    assert_eq!((merged.code, merged.err.as_str()), (Some(0), ""));
    sandbox.succeed("run s.toml --out whole");
    assert_eq!(sandbox.results("all"), sandbox.results("whole"));
    sandbox.refuse("report 0 1 2 --out whole", "results of its own");
    sandbox.refuse("run s.toml --shard 3/3 --out 3", "from 0 to N − 1");
}

#[test]
fn missing_and_unfinished_shards_are_named() {
    let sandbox = in_three_shards();
    sandbox.write("2/runs.csv", &sandbox.read("2/runs.csv")[..1000]);
    let warnings = sandbox.run("report 0 2 --out all").err;
    assert!(
        warnings.contains("1 of 3 shards are missing: 1/3") && warnings.contains("of its 30 rows"),
        "{warnings}"
    );
    assert!(sandbox.read("all/summary.md").contains("shards are missing"));
}

#[test]
fn conflicting_rows_are_named_and_kept_aside() {
    let sandbox = Sandbox::with(&[("s.toml", "[[instances]]\nspecs = 'tight:kind=cut,size=7'")]);
    sandbox.succeed("run s.toml --out a");
    sandbox.write("b/runs.csv", sandbox.read("a/runs.csv").replace("feasible,14,", "feasible,13,"));
    let merged = sandbox.run("report a b --out all");
    assert!(
        merged.code == Some(1)
            && merged.err.contains("conflicting rows for multicut by primal-dual on tight"),
        "{merged:?}"
    );
    assert_eq!(
        (sandbox.results("all"), sandbox.rows("all/conflicts.csv")[0]["value"].as_str()),
        (sandbox.results("a"), "13")
    );
}

#[test]
fn the_scripts_for_slurm_run_every_shard_and_keep_paths_as_text() {
    let (sandbox, out) = (in_three_shards(), "it's $(a) \"b\"");
    let mut dry = sandbox.command("run s.toml --slurm --dry-run --shards 2 --partition short --time 1:00:00 --memory 2G --out");
    dry.arg(out);
    let scripts = Outcome::of(dry).out;
    for option in ["--array=0-1", "--partition=short", "--time=1:00:00", "--mem=2G"] {
        assert!(scripts.contains(&format!("#SBATCH {option}\n")), "{scripts}");
    }
    assert!(!sandbox.path(out).exists());
    let (array, report) = scripts.split_at(scripts.rfind("#!").unwrap());
    for (script, task) in [(array, "0"), (array, "1"), (report, "")] {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", script]).env("SLURM_ARRAY_TASK_ID", task);
        assert_eq!(Outcome::of(shell).code, Some(0));
    }
    assert_eq!(sandbox.results(out).len(), 100);
}

#[test]
fn the_report_job_gets_only_the_options_that_admit_it() {
    let options =
        "--sbatch=--exclusive --sbatch=-A --sbatch=lab --sbatch=--qos=low --report-sbatch=--nice";
    let scripts =
        Sandbox::with(&[]).succeed(&format!("run smoke --out out --slurm --dry-run {options}"));
    let (array, report) = scripts.split_at(scripts.rfind("#!").unwrap());
    assert!(array.contains("--exclusive") && !array.contains("--nice"), "{array}");
    assert!(report.contains("-A\n#SBATCH lab\n#SBATCH --qos=low\n#SBATCH --nice\n"), "{report}");
    assert!(!report.contains("--exclusive"), "{report}");
}

#[test]
fn later_jobs_go_to_the_cluster_that_took_the_first() {
    use std::os::unix::fs::PermissionsExt;

    let sbatch = "#!/bin/sh\ncat >/dev/null\necho \"$*\" >> calls\necho '7;south'\n";
    let sandbox = Sandbox::with(&[("bin/sbatch", sbatch), ("bin/scontrol", "#!/bin/sh\n")]);
    for program in ["bin/sbatch", "bin/scontrol"] {
        std::fs::set_permissions(sandbox.path(program), PermissionsExt::from_mode(0o755)).unwrap();
    }
    let line = "run smoke --out out --slurm --shards 1500 --sbatch=-M --sbatch=north,south";
    let mut command = sandbox.command(line);
    command.env("PATH", format!("{}:/usr/bin:/bin", sandbox.path("bin").display()));
    assert_eq!(Outcome::of(command).code, Some(0));
    let calls = sandbox.read("out/calls");
    let clusters = calls.lines().map(|it| (it.contains("north"), it.contains("--clusters=south")));
    assert_eq!(Vec::from_iter(clusters), [(true, false), (false, true), (false, true)]);
    assert!(calls.contains("afterany:7:7 "), "{calls}");
}

#[test]
fn many_shards_go_into_several_arrays() {
    let scripts = Sandbox::with(&[]).succeed("run smoke --out out --slurm --dry-run --shards 1500");
    for line in ["--array=0-1000\n", "--array=0-498\n", "shard=$((1001 + "] {
        assert!(scripts.contains(line), "{scripts}");
    }
}

#[test]
fn rows_follow_their_instances_into_any_number_of_shards() {
    let sandbox = Sandbox::with(&[("s.toml", &SUITE.replace("100", "4"))]);
    sandbox.succeed("run s.toml --out out");
    let mut recorded = sandbox.rows("out/runs.csv");
    recorded.sort();
    let suite = Suite::open(sandbox.path("s.toml")).unwrap();
    for count in [3, 5, 2] {
        assert!(deal_shards(&suite, &sandbox.path("out"), count.try_into().unwrap()).unwrap() > 0);
        for index in 0..count {
            sandbox.succeed(&format!("run s.toml --shard {index}/{count} --out out/shard-{index}"));
        }
        let merged = sandbox.run("report out");
        assert_eq!((merged.code, merged.err.as_str()), (Some(0), ""));
        // The times are the first run's too, so nothing ran again.
        let mut rows = sandbox.rows("out/runs.csv");
        rows.sort();
        assert_eq!(rows, recorded);
    }
}
