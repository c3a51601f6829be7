//! The HiGHS back end. good_lp builds the model; the solve is direct, to get the search's bound.

use good_lp::{ResolutionError, SolverModel};
use highs::{HighsModelStatus, HighsSolutionStatus};

use super::backend::{Answer, Goal, Translation};
use crate::model::Deadline;

pub(super) fn solve(
    translation: Translation,
    goal: &Goal,
    deadline: Deadline,
) -> Result<Answer, ResolutionError> {
    let Translation { problem, constraints, .. } = translation;
    let mut model = problem.using(good_lp::highs).with_all(constraints).try_into_inner()?;
    // The default stops at a relative gap of 10^-4, which is no proof.
    model.set_option("mip_rel_gap", 0.0);
    if let Some(left) = deadline.remaining() {
        model.set_option("time_limit", left.as_secs_f64());
    }
    if let Goal::Integer { start: Some(start), .. } = goal {
        model.set_solution(Some(start), None, None, None);
    }
    let solved = model.try_solve().map_err(|status| format!("{status:?}"))?;
    let status = solved.status();
    let sound = matches!(status, HighsModelStatus::Optimal | HighsModelStatus::ReachedTimeLimit);
    if !sound || solved.primal_solution_status() != HighsSolutionStatus::Feasible {
        return Err(format!("{status:?}").into());
    }
    let bound = solved.double_info_value(c"mip_dual_bound").ok().filter(|bound| bound.is_finite());
    Ok(Answer { values: solved.get_solution().columns().to_vec(), bound })
}
