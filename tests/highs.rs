//! HiGHS's threads, as Linux lists them. No other test may solve in this process meanwhile.
#![cfg(all(feature = "highs", target_os = "linux"))]

use std::time::{Duration, Instant};

use rand::{Rng, SeedableRng};
use treecut::{Algorithm, Backend, Instance, Options, Problem, SolveError, Start, Status, solve};

/// Far longer than HiGHS takes to start or to stop, and far shorter than its solve.
const PATIENCE: Duration = Duration::from_secs(60);

/// The vertex cover of a random graph, as a star. HiGHS would take days to prove the optimum.
fn hard_star() -> Instance {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let pairs = (1..=500).flat_map(|s| (1..s).map(move |t| (s, t)));
    let pairs: Vec<_> = pairs.filter(|_| random.random_bool(0.03)).collect();
    Instance::new(501, (1..=500).map(|leaf| (0, leaf, 1)), pairs).unwrap()
}

/// HiGHS's workers inherit the name of the thread that calls it.
fn back_end_threads() -> usize {
    let tasks = std::fs::read_dir("/proc/self/task").unwrap().flatten();
    let names = tasks.flat_map(|task| std::fs::read_to_string(task.path().join("comm")));
    names.filter(|name| name == "back end\n").count()
}

fn comes_true(condition: impl Fn() -> bool) -> bool {
    let began = Instant::now();
    while !condition() && began.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(10));
    }
    condition()
}

/// `solve` returns soon after a cancellation whatever HiGHS does, so only the end of HiGHS's threads
/// shows that it was stopped. With no time limit, only the callback can have done that.
#[test]
fn highs_takes_the_threads_of_each_run_and_ends_them_when_cancelled() {
    let star = hard_star();
    for threads in [3, 1, 2] {
        let mut options = Options::new(Algorithm::Ilp);
        (options.backend, options.start) = (Backend::Highs, Start::Cold);
        (options.problem, options.time_limit) = (Problem::Multicut, None);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (at_work, outcome) = std::thread::scope(|scope| {
            let run = scope.spawn(|| pool.install(|| solve(&star, &options)));
            comes_true(|| back_end_threads() >= threads);
            std::thread::sleep(Duration::from_secs(1));
            let at_work = back_end_threads();
            options.cancel.cancel();
            (at_work, run.join().unwrap())
        });
        assert_eq!(at_work, threads);
        assert!(comes_true(|| back_end_threads() == 0), "HiGHS works on");
        match outcome {
            Ok(solution) => assert_eq!(solution.multicut().unwrap().status(), Status::Feasible),
            Err(error) => assert!(matches!(error, SolveError::Timeout), "{error}"),
        }
    }
}
