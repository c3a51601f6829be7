//! The multicut algorithm of Garg, Vazirani and Yannakakis (1996) for any graph.
//!
//! It solves the LP, and cuts balls around the pairs' sources out of the graph. With k pairs the
//! cut weighs at most 4 ln(k + 1) times the LP's value.

mod balls;

pub(crate) use balls::grow_regions;

use super::minimal::drop_unneeded;
use super::rounding::whole_flow;
use super::spanning::by_spanning_forest;
use crate::model::{Call, Deadline, Instance, Problem, Solution, Turn};
use crate::solvers::engine::{Findings, Open, Stack};
use crate::solvers::lp::bracket::Bracket;
use crate::solvers::lp::packing::{Distances, Packing};
use crate::solvers::reductions::graph::{reduce, split};
use crate::support::{Random, parallel};
use crate::tree::TreeInstance;

/// The LP is solved until its two sides differ by this share. It gets at most so many steps for each
/// edge and pair, and twice that each time that the guarantee cannot yet be shown.
const ACCURACY: f64 = 0.01;
const STEPS_PER_ITEM: usize = 30_000;

/// Under a time limit, the shares of it for the reductions and then for the LP.
const REDUCING_SHARE: f64 = 0.25;
const SOLVING_SHARE: f64 = 0.7;

/// A cut within the guarantee of the fractional flow that comes with it, unless time runs out.
pub(crate) fn region_growing(instance: &Instance, call: &Call) -> Solution {
    let mut stack = Stack::new(instance, Open::of(Problem::Both));
    reduce(&mut stack, &mut Turn::until(&call.deadline.share(REDUCING_SHARE)));
    let (mut parts, forest) = split(stack.reduced());
    parts.push(forest);
    let (solving, mut findings) = (call.deadline.share(SOLVING_SHARE), Findings::default());
    let solved = parallel::map(&parts, |it| it.outer_findings(solve_part(&it.instance, &solving)));
    solved.into_iter().for_each(|part| findings.extend(part));

    let (mut findings, forest) = (stack.lift(findings), TreeInstance::new(instance).ok());
    let (mut flow, fractional) = findings.take_flows(instance, forest.is_none());
    let mut cut = drop_unneeded(instance, findings.cut);
    let bracket = Bracket::in_any(instance, forest.as_ref(), &fractional);
    bracket.tighten(&mut cut, &mut flow);
    let fractional = Some(bracket.state(fractional));
    Solution { fractional, ..Solution::of_both("region-growing", cut, flow) }
}

/// No cut that the algorithm gives weighs more than this many times the LP's value.
fn guarantee(pairs: usize) -> f64 {
    4.0 * (pairs as f64).ln_1p()
}

fn solve_part(graph: &Instance, deadline: &Deadline) -> Findings {
    if graph.pairs.is_empty() {
        return Findings::default();
    }
    let distances = Distances::new(graph);
    let mut lp = Packing::new(graph, &distances);
    let (mut steps, mut effort) = (0, STEPS_PER_ITEM * (graph.edges.len() + graph.pairs.len()));
    let cut = loop {
        while lp.best.gap() > ACCURACY && steps < effort && !deadline.has_passed() {
            steps += lp.advance(deadline);
        }
        lp.keep_flow();
        let guess = lp.guess().to_vec();
        lp.best.offer_lengths(&guess, deadline);
        let balls = grow_regions(graph, &lp.best.lengths, graph.pairs.iter().copied());
        let cut = drop_unneeded(graph, balls);
        // The theorem compares the cut with the volume, which may still be above the optimum.
        let is_proven = cut.weight as f64 <= guarantee(graph.pairs.len()) * lp.best.value;
        if is_proven || lp.best.gap() <= ACCURACY || deadline.has_passed() {
            break cut;
        }
        effort *= 2;
    };
    let mut flow =
        whole_flow(graph, &lp.best.flow, &mut Random::new(0, 0), &mut Turn::until(deadline));
    if flow.is_empty() {
        flow = by_spanning_forest(graph).flow;
    }
    lp.best.as_evidence_for(cut, flow)
}
