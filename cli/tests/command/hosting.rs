//! Another program runs the harness, with a suite and solvers of its own.

use treecut_experiments::{Error, ErrorKind, OutsideSolver, Progress, RunOptions, Suite, run};

use crate::sandbox::Sandbox;

const SPECS: &str = "[[instances]]\nspecs = ['grid:k=2', 'grid:k=3']\n";

fn solver(name: &str, script: &str, version: &str) -> OutsideSolver {
    OutsideSolver::new(name, vec!["sh".into(), "-c".into(), script.into()], version).unwrap()
}

fn cut_all(version: &str) -> OutsideSolver {
    solver("mine", r#"awk '$1 == "e" { print $2, $3 }' "$0""#, version)
}

fn suite(settings: &str, solver: OutsideSolver) -> Result<Suite, Error> {
    Suite::from_toml("text", &format!("problem = 'multicut'\n{settings}"), &[solver])
}

fn options() -> RunOptions {
    let mut options = RunOptions::default();
    options.worker = vec![env!("CARGO_BIN_EXE_treecut").into(), "worker".into()];
    options.jobs = 1.try_into().ok();
    options
}

/// The instance and algorithm of each row, all of which must have an answer.
fn runs(sandbox: &Sandbox) -> Vec<String> {
    let rows = sandbox.rows("out/runs.csv");
    assert!(rows.iter().all(|row| !row["value"].is_empty()), "{rows:?}");
    rows.iter().map(|row| format!("{} {}", row["instance"], row["algorithm"])).collect()
}

#[test]
fn an_added_solver_runs_where_the_suite_names_it_or_else_everywhere() {
    let sweep = |settings: &str| {
        let (sandbox, suite) = (Sandbox::with(&[]), suite(settings, cut_all("1")).unwrap());
        run(&suite, &sandbox.path("out"), &options(), &|_| ()).unwrap();
        Vec::from_iter(runs(&sandbox).into_iter().filter(|run| run.ends_with("mine")))
    };
    let unnamed = format!("algorithms = ['saturate']\n{SPECS}");
    assert_eq!(sweep(&unnamed), ["grid:k=2 mine", "grid:k=3 mine"]);
    let named = format!("{unnamed}[[instances]]\nspecs = ['grid:k=4']\nalgorithms = ['mine']");
    assert_eq!(sweep(&named), ["grid:k=4 mine"]);
}

#[test]
fn an_added_solver_cannot_take_an_algorithms_name() {
    let error = suite(SPECS, solver("exact", "true", "1")).unwrap_err();
    assert!(error.to_string().contains("the solver `exact`"), "{error}");
}

#[test]
fn rows_stand_while_the_version_does_whatever_the_command() {
    let sandbox = Sandbox::with(&[]);
    let sweep = |solver| {
        let suite = suite(&format!("algorithms = ['mine']\n{SPECS}"), solver)?;
        run(&suite, &sandbox.path("out"), &options(), &|_| ())
    };
    sweep(cut_all("1")).unwrap();
    sweep(solver("mine", "false", "1")).unwrap();
    assert_eq!(runs(&sandbox).len(), 2);
    assert_eq!(sweep(cut_all("2")).unwrap_err().kind(), ErrorKind::SettingsChanged);
}

#[test]
fn a_cancelled_sweep_keeps_its_finished_rows_and_resumes() {
    let sandbox = Sandbox::with(&[]);
    let suite = suite(&format!("algorithms = ['mine']\n{SPECS}"), cut_all("1")).unwrap();
    let cancelled = options();
    let cancel_after_one = |progress: Progress| {
        if progress.done == 1 {
            cancelled.cancel.cancel();
        }
    };
    run(&suite, &sandbox.path("out"), &cancelled, &cancel_after_one).unwrap();
    assert_eq!(runs(&sandbox).len(), 1);
    run(&suite, &sandbox.path("out"), &options(), &|_| ()).unwrap();
    assert_eq!(runs(&sandbox).len(), 2);
}
