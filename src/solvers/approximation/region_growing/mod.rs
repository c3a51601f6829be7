//! The multicut algorithm of Garg, Vazirani and Yannakakis (1996) for any graph.
//!
//! It solves the LP, and cuts balls around the pairs' sources out of the graph. With k pairs the
//! cut weighs at most 4 ln(k + 1) times the LP's value.

mod balls;

pub(crate) use balls::grow_regions;

use rayon::prelude::*;

use crate::model::{Call, Deadline, Instance, Solution};
use crate::solvers::approximation::minimal::drop_unneeded;
use crate::solvers::approximation::rounding::whole_flow;
use crate::solvers::approximation::spanning::by_spanning_forest;
use crate::solvers::lp::packing::{Distances, Packing};
use crate::solvers::reductions::graph::{Answer, in_parts};
use crate::support::Random;

/// The LP is solved until its two sides differ by this share. It gets at most so many passes, and on
/// a large graph so many steps, and twice that each time that the guarantee cannot yet be shown.
const ACCURACY: f64 = 0.01;
const PASSES: usize = 60;
const STEPS: usize = 3_000_000_000;

/// Under a time limit, the shares of it for the reductions and then for the LP.
const REDUCING_SHARE: f64 = 0.25;
const SOLVING_SHARE: f64 = 0.7;

/// A cut within the guarantee of the fractional flow that comes with it, unless time runs out.
pub(crate) fn region_growing(instance: &Instance, call: &Call) -> Solution {
    let answer = in_parts(instance, &call.deadline.share(REDUCING_SHARE), |remainder| {
        let solving = call.deadline.share(SOLVING_SHARE);
        let parts = Vec::from_iter(remainder.parts());
        parts.par_iter().map(|part| solve_part(&part.instance, &solving)).collect()
    });
    answer.into_solution("region-growing", instance)
}

/// No cut that the algorithm gives weighs more than this many times the LP's value.
fn guarantee(pairs: usize) -> f64 {
    4.0 * (pairs as f64).ln_1p()
}

fn solve_part(graph: &Instance, deadline: &Deadline) -> Answer {
    if graph.pairs.is_empty() {
        return Answer::default();
    }
    let distances = Distances::new(graph);
    let mut lp = Packing::new(graph, &distances);
    let (mut steps, mut effort) = (0, 1);
    let cut = loop {
        while lp.gap() > ACCURACY
            && lp.passes / effort < PASSES
            && steps / effort < STEPS
            && !deadline.has_passed()
        {
            steps += lp.advance(deadline);
        }
        let balls = grow_regions(graph, &lp.lengths, graph.pairs.iter().copied());
        let cut = drop_unneeded(graph, balls);
        // The theorem compares the cut with the volume, which may still be above the optimum.
        let is_proven = cut.weight as f64 <= guarantee(graph.pairs.len()) * lp.value;
        if is_proven || lp.gap() <= ACCURACY || deadline.has_passed() {
            break cut;
        }
        effort *= 2;
    };
    lp.keep_flow();
    let mut flow = whole_flow(graph, &lp.flow, &mut Random::new(0, 0), deadline);
    if flow.is_empty() {
        flow = by_spanning_forest(graph).flow;
    }
    lp.into_answer(cut, flow)
}
