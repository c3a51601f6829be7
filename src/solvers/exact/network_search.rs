//! The search on one component with a cycle. In each round one worker raises the bound, and another
//! looks for better solutions.

use super::standing::{Open, Standing};
use crate::model::{Budget, Deadline, Fractional, Instance, Multicut, Problem, Turn};
use crate::solvers::approximation::rounding::whole_flow;
use crate::solvers::approximation::spanning::by_spanning_forest;
use crate::solvers::cycles::branching::{Branching, Stage};
use crate::solvers::cycles::local_search::CutSearch;
use crate::solvers::lp::bracket::Bracket;
use crate::solvers::lp::packing::{Distances, Packing};
use crate::solvers::reductions::graph::{Answer, Shipment, UNIT};
use crate::support::Random;

/// The simplex method takes over from the approximate LP once that has gained less than this share
/// in so many passes.
const LEAST_GAIN: f64 = 2e-4;
const STALLED_PASSES: usize = 10;

/// The search for a flow ends after so many roundings of the LP's optimum in a row that were no better.
const STALE_ROUNDINGS: usize = 20;

pub(super) struct NetworkSearch<'a> {
    graph: &'a Instance,
    bounder: Bounder<'a>,
    finder: Finder<'a>,
    /// No integral flow is larger, in exact arithmetic.
    flow_bound: u64,
    spent: u64,
}

impl<'a> NetworkSearch<'a> {
    pub fn new(graph: &'a Instance, distances: &'a Distances, seed: u64) -> Self {
        let start = by_spanning_forest(graph);
        let (cut, mut random) = (Multicut::new(graph, start.cut), Random::new(seed, 0));
        let lp = Packing::new(graph, distances);
        Self {
            graph,
            flow_bound: cut.weight,
            bounder: Bounder {
                graph,
                distances,
                lp,
                values: Vec::new(),
                branching: None,
                cut: cut.clone(),
            },
            finder: Finder {
                graph,
                cuts: CutSearch::new(graph, &cut, random.offshoot()),
                cut,
                flow: start.flow,
                stale_roundings: 0,
                random,
            },
            spent: 0,
        }
    }

    /// The figures that are exact.
    pub fn standing(&self) -> Standing {
        let (weight, value) = (self.finder.cut.weight, Shipment::total(&self.finder.flow) / UNIT);
        let mut standing = Standing::of(weight, value as u64);
        let by_lp = Shipment::total(&self.bounder.lp.flow).div_ceil(UNIT) as u64;
        let is_proven = self.bounder.stage() == Some(Stage::Finished);
        standing.tighten(if is_proven { weight } else { by_lp }, self.flow_bound);
        standing
    }

    /// What the answer's fractional parts prove of cuts and of flows, before rounding.
    pub fn evidence(&self) -> [f64; 2] {
        let (lp, Standing { cut, flow }) = (&self.bounder.lp, self.standing());
        [lp.value.max(flow.value as f64), lp.volume.min(cut.value as f64)]
    }

    /// Those of the wanted parts for which it can still do something.
    pub fn work(&self, wanted: Open) -> Open {
        let open = self.standing().open(Problem::Both, 0.0);
        let may_gain = self.finder.stale_roundings < STALE_ROUNDINGS;
        Open { cut: wanted.cut && open.cut, flow: wanted.flow && open.flow && may_gain }
    }

    pub fn next_turn(&self, budget: &mut Budget) -> Turn {
        budget.next_turn(self.size(), self.spent)
    }

    fn size(&self) -> usize {
        self.graph.edges.len() + self.graph.pairs.len()
    }

    pub fn round(&mut self, wanted: Open, turn: Turn, deadline: &Deadline) {
        let (open, Self { bounder, finder, .. }) = (self.work(wanted), &mut *self);
        let is_solved = bounder.stage().is_some_and(|stage| stage != Stage::Relaxing);
        let guide = if is_solved { &bounder.lp.lengths } else { bounder.lp.guess() }.to_vec();
        let fractional = if open.flow { bounder.lp.flow.clone() } else { Vec::new() };
        let (bounding, finding) = (turn.clone(), turn.clone());
        rayon::join(
            || {
                if open.cut || !is_solved {
                    bounder.work(bounding, deadline);
                }
            },
            || {
                if open.flow {
                    finder.round_flow(&fractional, is_solved, deadline);
                }
                if open.cut {
                    finder.cuts.work(&mut finder.cut, &guide, finding);
                }
            },
        );
        finder.cut.improve(bounder.cut.clone());
        bounder.cut.improve(finder.cut.clone());
        self.spent += turn.steps();
        self.prove_flow();
    }

    /// Works out the flow's bound exactly, if the floats say that it is met.
    fn prove_flow(&mut self) {
        let (lp, flow) = (&self.bounder.lp, self.standing().flow);
        if flow.value < flow.bound && lp.volume < flow.value as f64 + 1.0 {
            let lengths = Fractional { lengths: lp.positive_lengths(), ..Fractional::default() };
            let bound = Bracket::in_graph(self.graph, &lengths).above_flows();
            self.flow_bound = self.flow_bound.min(bound.unwrap_or(u64::MAX));
        }
    }

    pub fn into_answer(self) -> Answer {
        self.bounder.lp.into_answer(self.finder.cut, self.finder.flow)
    }
}

/// Solves the LP approximately, then exactly, and then branches.
struct Bounder<'a> {
    graph: &'a Instance,
    distances: &'a Distances,
    /// It also keeps the best fractional solutions that the simplex method finds.
    lp: Packing<'a>,
    /// Its value after each pass.
    values: Vec<f64>,
    branching: Option<Branching<'a>>,
    cut: Multicut,
}

impl Bounder<'_> {
    fn stage(&self) -> Option<Stage> {
        self.branching.as_ref().map(|branching| branching.stage)
    }

    fn work(&mut self, mut turn: Turn, deadline: &Deadline) {
        while self.branching.is_none() {
            let steps = self.lp.advance(deadline);
            self.values.resize(self.lp.passes, self.lp.value);
            if self.has_stalled() {
                self.branching = Some(Branching::new(self.graph, self.distances, &self.lp.flow));
            }
            if !turn.spend(steps) || deadline.has_passed() {
                return;
            }
        }
        let Some(branching) = &mut self.branching else { return };
        branching.work(&mut self.cut, turn, deadline);
        if let Some(relaxation) = branching.relaxation.take() {
            self.lp.offer_flow(relaxation.flow);
            self.lp.offer_lengths(&relaxation.lengths, deadline);
        }
    }

    fn has_stalled(&self) -> bool {
        let earlier = self.values.iter().nth_back(STALLED_PASSES);
        earlier.is_some_and(|earlier| self.lp.value <= earlier * (1.0 + LEAST_GAIN))
    }
}

/// Rounds the LP's solutions, and improves the cuts by local search.
struct Finder<'a> {
    graph: &'a Instance,
    cuts: CutSearch<'a>,
    cut: Multicut,
    flow: Vec<Shipment>,
    stale_roundings: usize,
    random: Random,
}

impl Finder<'_> {
    fn round_flow(&mut self, fractional: &[Shipment], is_optimal: bool, deadline: &Deadline) {
        let flow = whole_flow(self.graph, fractional, &mut self.random, deadline);
        self.stale_roundings += usize::from(is_optimal);
        if Shipment::total(&flow) > Shipment::total(&self.flow) {
            (self.flow, self.stale_roundings) = (flow, 0);
        }
    }
}
