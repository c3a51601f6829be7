//! Work that goes on without the GIL, while its caller stays free to take Ctrl-C.
//!
//! No thread outlives its task, and rayon's global pool is never started. A forked process would
//! inherit such a pool without its threads, and wait for them for ever.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread::JoinHandle;
use std::time::Duration;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;
use treecut::Cancel;

use crate::errors::{TreecutError, bug};

/// Near-linear work on fewer edges and pairs than this is over in a few milliseconds, and gains
/// nothing from threads.
const SMALL: usize = 1 << 14;

/// A value that becomes a Python object once the GIL is held.
type Deferred = Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>;

fn deferred<T: for<'py> IntoPyObject<'py> + Send + 'static>(value: PyResult<T>) -> Deferred {
    Box::new(move |py| value?.into_py_any(py))
}

/// What the work and its caller share.
#[derive(Default)]
pub struct Link {
    pub cancel: Cancel,
    progress: Mutex<Option<Deferred>>,
    outcome: Mutex<Outcome>,
    has_ended: Condvar,
}

#[derive(Default)]
enum Outcome {
    #[default]
    Pending,
    Ready(Deferred),
    Taken,
}

impl Link {
    /// Leaves news for the caller, in place of any that it has not fetched.
    pub fn tell(&self, progress: impl for<'py> IntoPyObject<'py> + Send + 'static) {
        *locked(&self.progress) = Some(deferred(Ok(progress)));
    }

    fn end_with(&self, outcome: Deferred) {
        *locked(&self.outcome) = Outcome::Ready(outcome);
        self.has_ended.notify_all();
    }
}

#[pyclass(frozen, module = "pytreecut._core")]
pub struct Task {
    link: Arc<Link>,
    thread: Mutex<Option<JoinHandle<()>>>,
}

impl Task {
    /// Starts the work on threads of its own: this many, or else one for each core.
    pub fn start<T: for<'py> IntoPyObject<'py> + Send + 'static>(
        threads: Option<NonZeroUsize>,
        work: impl FnOnce(&Arc<Link>) -> PyResult<T> + Send + 'static,
    ) -> PyResult<Self> {
        let link = Arc::new(Link::default());
        let own = Arc::clone(&link);
        let thread = std::thread::Builder::new().spawn(move || {
            let outcome = treecut_cli::on_own_threads(threads, || guarded(|| work(&own)));
            own.end_with(deferred(outcome.unwrap_or_else(|error| Err(no_threads(error)))));
        });
        Ok(Self { link, thread: Mutex::new(Some(thread.map_err(no_threads)?)) })
    }

    /// As [`start`](Self::start), for work that takes near-linear time in `size`. If that is small,
    /// the work is done before this returns.
    pub fn linear<T: for<'py> IntoPyObject<'py> + Send + 'static>(
        py: Python<'_>,
        size: usize,
        threads: Option<NonZeroUsize>,
        work: impl FnOnce() -> PyResult<T> + Send + 'static,
    ) -> PyResult<Self> {
        if size >= SMALL {
            return Self::start(threads, |_| work());
        }
        let link = Arc::new(Link::default());
        link.end_with(deferred(on_this_thread(py, work)));
        Ok(Self { link, thread: Mutex::new(None) })
    }
}

#[pymethods]
impl Task {
    /// Whether the work has ended, or ends within this many seconds.
    fn wait(&self, py: Python<'_>, seconds: f64) -> bool {
        let is_pending = |outcome: &mut Outcome| matches!(outcome, Outcome::Pending);
        if locked(&self.thread).is_none() {
            return true;
        }
        py.detach(|| {
            let (outcome, time) = (locked(&self.link.outcome), Duration::from_secs_f64(seconds));
            let waited = self.link.has_ended.wait_timeout_while(outcome, time, is_pending);
            let has_ended = waited.is_ok_and(|(_, wait)| !wait.timed_out());
            let thread = locked(&self.thread).take_if(|_| has_ended);
            thread.map(JoinHandle::join);
            has_ended
        })
    }

    fn cancel(&self) {
        self.link.cancel.cancel();
    }

    /// The latest news, if there has been any since the last call.
    fn progress(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        let news = locked(&self.link.progress).take();
        news.map(|news| news(py)).transpose()
    }

    /// Returns or raises what the work gave, once.
    fn result(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let outcome = std::mem::replace(&mut *locked(&self.link.outcome), Outcome::Taken);
        match outcome {
            Outcome::Ready(outcome) => outcome(py),
            _ => Err(TreecutError::new_err("there is no answer to be had")),
        }
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// Does the work without the GIL, in a rayon pool whose only thread is this one.
///
/// rayon's `use_current_thread` would never free the pool. So this thread runs the loop that the
/// pool's own would have run, which ends once the pool is dropped and its one job is done.
pub fn on_this_thread<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    py.detach(|| {
        let (mut thread, (sender, outcome)) = (None, mpsc::sync_channel(1));
        let pool = ThreadPoolBuilder::new().num_threads(1).spawn_handler(|unstarted| {
            thread = Some(unstarted);
            Ok(())
        });
        pool.build().map_err(no_threads)?.spawn(move || _ = sender.send(guarded(work)));
        thread.expect("the pool has one thread").run();
        outcome.try_recv().map_err(bug)?
    })
}

fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(bug("the solver crashed")))
}

fn no_threads(cause: impl std::fmt::Display) -> PyErr {
    TreecutError::new_err(cause.to_string())
}

/// What these locks hold is only ever replaced whole, so a panic cannot leave it half changed.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
