//! A job's state, and what it does in a turn.

use super::best::Best;
use super::schedule::Job;
use crate::model::Turn;
use crate::solvers::lp::first_order::Relaxation;
use crate::solvers::reductions::core::Core;
use crate::solvers::tree_cut::local_search::{CutSearch, Explorer};
use crate::solvers::tree_flow::branching::FlowProver;
use crate::solvers::tree_flow::exchanges::{Amounts, FlowSearch};
use crate::support::Random;

/// Rounding the LP's flow again pays once its gap has shrunk by this factor.
const SHRINKAGE: f64 = 3.0;

/// Below this gap, the LP's flow rounds the same however much further it goes.
const FINAL_GAP: f64 = 1e-4;

pub(super) enum Worker<'a> {
    Relaxing(Box<Relaxation<'a>>),
    Cutting(Box<CutSearch<'a>>),
    Exploring(Box<Explorer<'a>>),
    Routing {
        search: Box<FlowSearch<'a>>,
        /// The LP's gap when its flow was last rounded.
        rounded_at: f64,
    },
    /// With its own copy of the best flow. There is no prover if the core is too large.
    Proving(Option<Box<FlowProver<'a>>>, Amounts),
}

impl<'a> Worker<'a> {
    pub fn new(job: Job, core: &'a Core<'a>, best: &Best, random: Random) -> Self {
        match job {
            Job::Relax => Self::Relaxing(Box::new(Relaxation::new(core))),
            Job::Prove => Self::Proving(
                FlowProver::new(core, &best.estimate).map(Box::new),
                best.flow.clone(),
            ),
            Job::Explore => Self::Exploring(Box::new(Explorer::new(core, random))),
            Job::Cut | Job::SecondCut => {
                Self::Cutting(Box::new(CutSearch::new(core, best.cut.edges.clone(), random)))
            }
            Job::Flow | Job::SecondFlow => Self::Routing {
                search: Box::new(FlowSearch::rounding(core, &best.estimate, random)),
                rounded_at: best.estimate.gap(),
            },
        }
    }

    pub fn work(&mut self, core: &'a Core<'a>, best: &Best, random: Random, turn: &mut Turn) {
        match self {
            Self::Relaxing(relaxation) => relaxation.work(turn),
            Self::Proving(None, _) => {}
            Self::Proving(Some(prover), flow) => {
                flow.clone_from(&best.flow);
                prover.work(flow, turn);
            }
            Self::Cutting(search) => search.work(turn, usize::MAX),
            Self::Exploring(explorer) => explorer.work(turn),
            Self::Routing { search, rounded_at } => {
                let gap = best.estimate.gap();
                if *rounded_at > FINAL_GAP && gap < *rounded_at / SHRINKAGE {
                    *rounded_at = gap;
                    let fresh = FlowSearch::rounding(core, &best.estimate, random);
                    if fresh.best.value > search.best.value {
                        **search = fresh;
                    } else {
                        search.steer(&best.estimate);
                    }
                }
                search.work(turn);
            }
        }
    }
}
