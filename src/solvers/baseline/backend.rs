//! Hands a model to microlp or HiGHS through good_lp, and contains whatever goes wrong there.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use good_lp::ResolutionError;

use super::exchange::{BackendReply, BackendRequest, Translation};
use super::model::Model;
use crate::model::{Backend, Deadline};

/// How often the caller looks at its deadline while a back end works.
const POLL: Duration = Duration::from_millis(10);

/// The polls that a back end gets after the deadline, to hand in what it has.
const POLLS_OF_GRACE: u32 = 8;

#[derive(Clone, Debug)]
pub(super) enum Failure {
    Timeout,
    Broken(String),
}

/// A back end looks at the clock only between its steps, which take seconds on a large model. So it
/// works on a thread of its own, which is left to end by itself if it is late.
pub(super) fn solve(
    backend: Backend,
    model: Model,
    request: BackendRequest,
    deadline: &Deadline,
) -> Result<BackendReply, Failure> {
    if model.rows.is_empty() {
        // HiGHS refuses a model with no rows. Ours has none only if no pair has a path.
        return Ok(BackendReply { values: vec![0.0; model.variables.len()], bound: Some(0.0) });
    }
    if deadline.has_passed() {
        return Err(Failure::Timeout);
    }
    let broken = |what: String| Failure::Broken(format!("{backend} {what}"));
    let ((sender, outcomes), its_deadline) = (channel(), deadline.clone());
    // Read here, as the new thread is outside the run's pool.
    let threads = rayon::current_num_threads();
    std::thread::Builder::new()
        .name("back end".into())
        .spawn(move || _ = sender.send(run(backend, model, &request, threads, &its_deadline)))
        .map_err(|error| broken(format!("could not start: {error}")))?;
    let mut late_polls = 0;
    while late_polls < POLLS_OF_GRACE {
        match outcomes.recv_timeout(POLL) {
            Ok(Ok(answer)) => return Ok(answer),
            // A time limit with no solution is reported as an error like any other.
            Ok(Err(_)) if deadline.has_passed() => break,
            Ok(Err(error)) => return Err(broken(format!("failed: {error}"))),
            Err(RecvTimeoutError::Disconnected) => return Err(broken("crashed".into())),
            Err(RecvTimeoutError::Timeout) => late_polls += u32::from(deadline.has_passed()),
        }
    }
    Err(Failure::Timeout)
}

fn run(
    backend: Backend,
    model: Model,
    request: &BackendRequest,
    #[cfg_attr(not(feature = "highs"), expect(unused_variables))] threads: usize,
    deadline: &Deadline,
) -> Result<BackendReply, ResolutionError> {
    let translation = Translation::new(&model, request);
    drop(model);
    if deadline.has_passed() {
        return Err(ResolutionError::Other("no time is left"));
    }
    match backend {
        Backend::Microlp => super::microlp::solve(translation, request, deadline),
        #[cfg(feature = "highs")]
        Backend::Highs => super::highs::solve(translation, request, threads, deadline),
        #[cfg(not(feature = "highs"))]
        Backend::Highs => Err(ResolutionError::Other("it is not in this build")),
    }
}
