//! Suites, reports, and the command itself.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use treecut_cli::Invocation;
use treecut_experiments::{OutsideSolver, Progress, RunOptions, compare_algorithms};

use crate::errors::{bad_input, stopped_sweep};
use crate::task::Task;

#[pyclass(frozen, module = "pytreecut._core")]
pub struct Suite(Arc<treecut_experiments::Suite>);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Sweep {
    jobs: Option<NonZeroUsize>,
    shard: Option<String>,
    retry: bool,
    redo_changed: bool,
    worker: Vec<OsString>,
    command: Vec<String>,
}

#[derive(IntoPyObject)]
struct Rows {
    done: usize,
    total: usize,
    kept: usize,
}

#[pymethods]
impl Suite {
    /// Opens a suite, or reads its `text` under that name, and finds its notes and warnings.
    /// Each solver and family has a name, a command and a version.
    #[staticmethod]
    fn open(
        name: PathBuf,
        text: Option<String>,
        solvers: Vec<(String, Vec<String>, String)>,
        families: Vec<(String, Vec<String>, String)>,
    ) -> PyResult<Task> {
        Task::start(None, move |_| {
            let solvers = solvers.into_iter();
            let solvers = solvers.map(|(name, words, it)| OutsideSolver::new(&name, words, &it));
            let families = families.into_iter();
            let families =
                families.map(|(name, words, it)| OutsideSolver::family(&name, words, &it));
            let solvers =
                solvers.chain(families).collect::<Result<Vec<_>, _>>().map_err(stopped_sweep)?;
            let suite = match text {
                Some(text) => {
                    treecut_experiments::Suite::from_toml(&name.to_string_lossy(), &text, &solvers)
                }
                None => treecut_experiments::Suite::open_with(name, &solvers),
            };
            let suite = suite.map_err(stopped_sweep)?;
            let review = suite.review();
            Ok((Self(Arc::new(suite)), (review.notes, review.warnings)))
        })
    }

    fn run(&self, out: PathBuf, sweep: Sweep) -> PyResult<Task> {
        let (suite, mut options) = (Arc::clone(&self.0), RunOptions::default());
        options.jobs = Some(treecut_cli::jobs_at_once(sweep.jobs, suite.threads()));
        options.shard = sweep.shard.map(|shard| shard.parse()).transpose().map_err(bad_input)?;
        (options.retry, options.redo_changed) = (sweep.retry, sweep.redo_changed);
        (options.worker, options.command) = (sweep.worker, sweep.command);
        options.commit = treecut_cli::commit();
        Task::start(None, move |link| {
            options.cancel = link.cancel.clone();
            let tell = |Progress { done, total, kept, .. }| link.tell(Rows { done, total, kept });
            treecut_experiments::run(&suite, &out, &options, &tell).map_err(stopped_sweep)
        })
    }
}

/// Writes the report of a folder, and gives its table, its page, the number of answers that
/// the checker refused, and its warnings.
#[pyfunction]
pub fn report(folder: PathBuf, out: PathBuf) -> PyResult<Task> {
    Task::start(None, move |_| {
        let summary = treecut_experiments::report(&[folder], &out).map_err(stopped_sweep)?;
        let (table, page) = (summary.table().to_owned(), summary.page().to_owned());
        Ok((table, page, summary.invalid(), summary.warnings().to_vec()))
    })
}

/// Gives the JSON of a paired comparison, and the folder's warnings.
#[pyfunction]
pub fn compare(folder: PathBuf, a: String, b: String, by: Vec<String>) -> PyResult<Task> {
    Task::start(None, move |_| {
        let keys = Vec::from_iter(by.iter().map(String::as_str));
        let contest = compare_algorithms(&folder, [&a, &b], &keys).map_err(stopped_sweep)?;
        Ok((serde_json::to_string(&contest.duels).expect("it is plain data"), contest.warnings))
    })
}

#[pyfunction]
pub fn unescape_cell(cell: &str) -> &str {
    treecut::formats::unescape_cell(cell)
}

/// Runs the command `treecut`, and returns its exit code. `launcher` starts it again.
#[pyfunction]
pub fn command(py: Python<'_>, launcher: Vec<OsString>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| treecut_cli::run(Invocation { launcher: Some(launcher), arguments }))
}
