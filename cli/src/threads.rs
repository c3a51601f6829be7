//! The thread pool: one thread on each core, and no more than a cap on memory leaves room for.

use std::num::NonZeroUsize;

use anyhow::{Result, anyhow};
use rayon::{ThreadBuilder, ThreadPoolBuildError, ThreadPoolBuilder};

/// A thread takes a stack, and glibc sets aside up to 128 MB of address space for its heap.
const BYTES_PER_THREAD: u64 = 256 << 20;

/// The number of threads to use, given a wish or else one for each core.
pub fn affordable(wish: Option<NonZeroUsize>) -> NonZeroUsize {
    let room = memory_cap().and_then(|cap| usize::try_from(cap / BYTES_PER_THREAD).ok());
    let most = NonZeroUsize::new(room.unwrap_or(usize::MAX)).unwrap_or(NonZeroUsize::MIN);
    wish.unwrap_or_else(cores).min(most)
}

/// How many runs of a sweep go at once: the wish, or else enough to keep each core busy.
pub fn jobs_at_once(wish: Option<NonZeroUsize>, threads_of_a_run: usize) -> NonZeroUsize {
    let enough = NonZeroUsize::new(cores().get() / threads_of_a_run).unwrap_or(NonZeroUsize::MIN);
    affordable(wish.or(Some(enough)))
}

/// Sizes the thread pool. It starts now, since starting on a full memory would panic.
pub fn start_pool(wish: Option<NonZeroUsize>) -> Result<()> {
    pool(wish).build_global().map_err(cannot_start)
}

/// Does the work on a pool of its own, whose threads have all ended when this returns.
///
/// # Errors
///
/// If the system grants no threads.
pub fn on_own_threads<T: Send>(
    wish: Option<NonZeroUsize>,
    work: impl FnOnce() -> T + Send,
) -> Result<T> {
    pool(wish).build_scoped(ThreadBuilder::run, |pool| pool.install(work)).map_err(cannot_start)
}

fn pool(wish: Option<NonZeroUsize>) -> ThreadPoolBuilder {
    let threads = affordable(wish).get().min(4 * cores().get());
    ThreadPoolBuilder::new().num_threads(threads).start_handler(move |index| spread(index, threads))
}

fn cannot_start(error: ThreadPoolBuildError) -> anyhow::Error {
    anyhow!("cannot start the threads: {error}\n  allow more, or use fewer")
}

/// Starts each thread on a core of its own, if there is exactly one for each. Schedulers that save
/// power otherwise keep a short job's threads on one core.
///
/// The thread is then free to move. Bound for good, the busiest threads of several processes would
/// share a core while others stood idle.
#[cfg(target_os = "linux")]
fn spread(index: usize, threads: usize) {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    let allowed = sched_getaffinity(None).unwrap_or_default();
    let cores = Vec::from_iter((0..CpuSet::MAX_CPU).filter(|&core| allowed.is_set(core)));
    if cores.len() == threads {
        let mut own = CpuSet::new();
        own.set(cores[index]);
        // A refusal costs only speed.
        _ = sched_setaffinity(None, &own);
        _ = sched_setaffinity(None, &allowed);
    }
}

#[cfg(not(target_os = "linux"))]
fn spread(_: usize, _: usize) {}

pub fn cores() -> NonZeroUsize {
    std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)
}

/// The smaller of `ulimit -v` and `ulimit -d`, in bytes.
#[cfg(unix)]
fn memory_cap() -> Option<u64> {
    let caps = [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().filter_map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the call writes only to `limit`.
        let is_known = unsafe { libc::getrlimit(resource, &mut limit) } == 0;
        (is_known && limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur)
    });
    #[allow(clippy::unnecessary_cast, reason = "its width depends on the platform")]
    caps.min().map(|cap| cap as u64)
}

#[cfg(not(unix))]
fn memory_cap() -> Option<u64> {
    None
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use rustix::thread::sched_getaffinity;

    #[test]
    fn a_thread_stays_free_to_use_every_core() {
        let allowed = sched_getaffinity(None).unwrap();
        super::spread(0, allowed.count() as usize);
        assert_eq!(sched_getaffinity(None).unwrap(), allowed);
    }
}
