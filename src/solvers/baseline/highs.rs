//! The HiGHS back end. good_lp builds the model; the solve is direct, to get the search's bound.

use std::ffi::{c_char, c_int, c_void};

use good_lp::{ResolutionError, SolverModel};
use highs::HighsModelStatus::{Optimal, ReachedInterrupt, ReachedTimeLimit};
use highs::HighsSolutionStatus;

use super::exchange::{BackendReply, BackendRequest, Translation};
use crate::model::Deadline;

/// Call it on a new thread. HiGHS keeps one pool of workers for each thread that calls it, and fails
/// if a later solve there asks for another number.
pub(super) fn solve(
    translation: Translation,
    request: &BackendRequest,
    threads: usize,
    deadline: &Deadline,
) -> Result<BackendReply, ResolutionError> {
    let Translation { variables, direction, objective, constraints } = translation;
    let problem = variables.optimise(direction, objective);
    let mut model = problem.using(good_lp::highs).with_all(constraints).try_into_inner()?;
    model.set_option("threads", i32::try_from(threads).unwrap_or(i32::MAX));
    // The default stops at a relative gap of 10^-4, which is no proof.
    model.set_option("mip_rel_gap", 0.0);
    if let Some(left) = deadline.remaining() {
        model.set_option("time_limit", left.as_secs_f64());
    }
    if let BackendRequest::Integer { start: Some(start), .. } = request {
        model.set_solution(Some(start), None, None, None);
    }
    interrupt_at(&mut model, deadline);
    let solved = model.try_solve().map_err(|status| format!("{status:?}"))?;
    let status = solved.status();
    let sound = matches!(status, Optimal | ReachedTimeLimit | ReachedInterrupt);
    if !sound || solved.primal_solution_status() != HighsSolutionStatus::Feasible {
        return Err(format!("{status:?}").into());
    }
    let bound = solved.double_info_value(c"mip_dual_bound").ok().filter(|bound| bound.is_finite());
    Ok(BackendReply { values: solved.get_solution().columns().to_vec(), bound })
}

/// Has HiGHS stop once the deadline is cancelled. The deadline must outlive the solve.
fn interrupt_at(model: &mut highs::Model, deadline: &Deadline) {
    use highs_sys::{
        Highs_setCallback, Highs_startCallback, HighsCallbackDataIn, HighsCallbackDataOut,
        kHighsCallbackIpmInterrupt, kHighsCallbackMipInterrupt, kHighsCallbackSimplexInterrupt,
    };

    unsafe extern "C" fn ask(
        _kind: c_int,
        _message: *const c_char,
        _state: *const HighsCallbackDataOut,
        reply: *mut HighsCallbackDataIn,
        deadline: *mut c_void,
    ) {
        // SAFETY: HiGHS hands back the deadline that it was given, with a reply to fill in or null.
        let both = unsafe { reply.as_mut().zip(deadline.cast::<Deadline>().as_ref()) };
        if let Some((reply, deadline)) = both {
            reply.user_interrupt = deadline.is_cancelled().into();
        }
    }

    let kinds =
        [kHighsCallbackSimplexInterrupt, kHighsCallbackIpmInterrupt, kHighsCallbackMipInterrupt];
    // SAFETY: the model is live, and `ask` only reads the deadline. The safe crate has no callbacks.
    unsafe {
        let data = std::ptr::from_ref(deadline).cast_mut().cast();
        Highs_setCallback(model.as_mut_ptr(), Some(ask), data);
        for kind in kinds {
            Highs_startCallback(model.as_mut_ptr(), kind);
        }
    }
}
