//! Answers the components of a kernel: easy ones at once, small ones side by side, the rest in turns.

use rayon::prelude::*;

use super::answer::Answer;
use super::search::{Brief, Search};
use super::standing::{Open, Standing};
use crate::model::{Budget, Flow, Multicut, Problem, STEPS_PER_UNIT, VertexId};
use crate::solvers::approximation::minimal::minimal;
use crate::solvers::lp::first_order::Multipliers;
use crate::solvers::matching::exact_flow;
use crate::solvers::proof::{Chapter, Derivation};
use crate::solvers::reductions::core::Core;
use crate::solvers::reductions::{Kernel, Part};
use crate::solvers::tree_cut::branching::Visit;
use crate::tree::TreeInstance;

/// A component with up to this many edges and pairs first gets a short search for a proof, of this
/// many steps. Most end there, and their memory is free again.
const SMALL: usize = 300;
const SHORT_SEARCH: u64 = 10 * STEPS_PER_UNIT;

/// Those searches run this many at a time, between looks at the budget.
const SIDE_BY_SIDE: usize = 64;

/// They may take this share of the time, so that the large components are not starved.
const SMALL_SHARE: f64 = 0.3;

/// About what a b-matching costs, in steps for each pair.
const MATCHING_COST: u64 = 1500;

pub(super) struct Components<'a> {
    pub kernel: &'a Kernel<'a>,
    pub problem: Problem,
    pub brief: Brief,
    /// A multicut of the original instance to start from.
    pub initial: Option<&'a Multicut>,
}

/// The figures of the kernel, as the searches go.
#[derive(Clone, Default)]
pub(super) struct Tally {
    pub standing: Standing,
    pub evidence: [f64; 2],
    pub rests_on_branching: bool,
}

impl Components<'_> {
    /// `open` is told the figures before each round, and says what is still to be worked on.
    pub fn solve(
        &self,
        budget: &mut Budget,
        mut open: impl FnMut(&Tally, &Budget) -> Open,
    ) -> (Answer, Tally) {
        let rooted = TreeInstance::new(&self.kernel.part.instance).expect("a kernel is a tree");
        let mut parts = Part::components(&rooted);
        parts.sort_by_key(Part::size);
        let (mut whole, unsettled) = self.settle_easy_ones(&parts, budget);

        let cores: Vec<Core> =
            unsettled.par_iter().map(|(part, _)| Core::new(&part.instance)).collect();
        let mut searches: Vec<Search> = cores
            .iter()
            .zip(&unsettled)
            .map(|(core, (part, start))| self.search(part, core, start, self.brief))
            .collect();
        let tally = loop {
            let tally = Tally::of(&whole, &searches);
            let wanted = open(&tally, budget);
            let open_in = |search: &Search| search.best.standing().open(wanted.problem(), 0.0);
            // Each gets time in proportion to its size.
            let waiting =
                searches.iter_mut().filter(|search| wanted.any() && open_in(search).any());
            match waiting.min_by_key(|search| search.spent / search.core.size() as u64) {
                Some(search) => search.round(open_in(search), budget),
                None => break tally,
            }
        };
        for (search, (part, _)) in searches.into_iter().zip(&unsettled) {
            whole.include(part, self.conclude(part, search));
        }
        (whole, tally)
    }

    /// Returns the answer for those that are settled, and the others with their starts.
    fn settle_easy_ones<'p>(
        &self,
        parts: &'p [Part],
        budget: &mut Budget,
    ) -> (Answer, Vec<(&'p Part, Answer)>) {
        let (mut settled, mut unsettled) = (Answer::default(), Vec::new());
        let phase = budget.phase(SMALL_SHARE);
        for batch in parts.chunks(SIDE_BY_SIDE) {
            let has_time = !budget.is_spent() && !phase.has_passed();
            let attempts: Vec<_> =
                batch.par_iter().map(|part| self.attempt(part, has_time, budget)).collect();
            for (part, (answer, steps)) in batch.iter().zip(attempts) {
                budget.charge(steps / budget.lanes() as u64);
                if answer.standing.open(self.problem, 0.0).any() {
                    unsettled.push((part, answer));
                } else {
                    settled.include(part, answer);
                }
            }
        }
        (settled, unsettled)
    }

    /// The quick methods' answer, and the steps that a short search took.
    fn attempt(&self, part: &Part, has_time: bool, budget: &Budget) -> (Answer, u64) {
        let mut rooted = TreeInstance::new(&part.instance).expect("a component is a tree");
        if let Some(root) = upright_root(&rooted) {
            rooted = TreeInstance::rooted_at(&part.instance, root).expect("a component is a tree");
        }
        let (mut cut, mut flow) = minimal(&rooted).into_parts();
        if self.problem.has_flow()
            && flow.value < cut.weight
            && let Some(maximum) = affordable_flow(&rooted, budget)
        {
            cut.tighten(maximum.value);
            flow = maximum;
        }
        let mut start = Answer::of(cut, flow);
        let open = |standing: Standing| standing.open(self.problem, 0.0);
        if !open(start.standing).any() && self.brief.wants_proof {
            let visits = vec![Visit {
                duals: vec![Multipliers::of_flow(&rooted, &start.routes)],
                ..Visit::default()
            }];
            let derivation = Derivation { visits, bound: start.standing.cut.bound, granularity: 1 };
            start.chapters.push(Chapter::new(self.kernel, part, &rooted, derivation));
        }
        if !open(start.standing).any() || part.size() > SMALL || !has_time {
            return (start, 0);
        }
        let (core, mut allowance) = (Core::new(&part.instance), budget.allowance(SHORT_SEARCH));
        let brief = Brief { is_hurried: true, ..self.brief };
        let mut search = self.search(part, &core, &start, brief);
        while open(search.best.standing()).any() && !allowance.is_spent() {
            search.round(open(search.best.standing()), &mut allowance);
        }
        (self.conclude(part, search), allowance.spent())
    }

    fn search<'c>(
        &self,
        part: &Part,
        core: &'c Core<'c>,
        start: &Answer,
        brief: Brief,
    ) -> Search<'c> {
        let mut search = Search::new(core, start, brief);
        if let Some(initial) = self.initial {
            search.best.cut.recombine(core, &self.cut_in(core, part, initial));
        }
        search
    }

    fn conclude(&self, part: &Part, search: Search) -> Answer {
        let (mut answer, core) = (search.best.answer(search.core), search.core);
        if self.brief.wants_proof {
            answer.chapters.push(Chapter::new(
                self.kernel,
                part,
                &core.rooted,
                search.into_derivation(),
            ));
        }
        answer
    }

    /// A multicut of the core that has those of a given cut's edges that are left in it. Each pair
    /// that they miss gets its lightest edge.
    fn cut_in(&self, core: &Core, part: &Part, given: &Multicut) -> Vec<bool> {
        let tree = core.tree();
        let mut is_cut = vec![false; tree.len()];
        for position in core.edges() {
            let in_kernel = part.edge_of[tree.edge[position].index()];
            is_cut[position] =
                given.edges.binary_search(&self.kernel.part.edge_of[in_kernel.index()]).is_ok();
        }
        let cuts_above = tree.depths(|edge| u32::from(is_cut[edge]));
        let missed = core.demands().iter().filter(|demand| demand.distance(&cuts_above) == 0);
        for climb in tree.climbs(missed, core.capacities().iter().copied().zip(0..)) {
            is_cut[climb.least.1] = true;
        }
        is_cut
    }
}

impl Tally {
    /// With one more independent part.
    pub fn plus(self, standing: Standing, evidence: [f64; 2]) -> Self {
        let evidence = [0, 1].map(|side| self.evidence[side] + evidence[side]);
        Self { standing: self.standing.plus(standing), evidence, ..self }
    }

    fn of(settled: &Answer, searches: &[Search]) -> Self {
        let mut tally = Self {
            standing: settled.standing,
            evidence: settled.evidence,
            rests_on_branching: false,
        };
        for search in searches {
            tally = tally.plus(search.best.standing(), search.best.evidence());
            tally.rests_on_branching |= search.rests_on_branching();
        }
        tally
    }
}

/// The maximum flow by matchings, if they apply and there is time for them.
pub(super) fn affordable_flow(rooted: &TreeInstance, budget: &Budget) -> Option<Flow> {
    if budget.is_spent() || !budget.affords(MATCHING_COST * rooted.demands.len() as u64) {
        return None;
    }
    exact_flow(rooted, &budget.phase(1.0))
}

/// A root from which every pair is an ancestor and a descendant, so that the paper's algorithm is
/// exact. It must lie beyond one of the ends of each path.
fn upright_root(rooted: &TreeInstance) -> Option<VertexId> {
    const ROOT: u32 = 1;
    let tree = &rooted.tree;
    // The sums of these up to a position count the paths that it lies beyond an end of.
    let mut changes = vec![0i32; tree.len() + 1];
    let mut count_subtree = |position: u32, change: i32| {
        let subtree = tree.subtree(position as usize);
        changes[subtree.start] += change;
        changes[subtree.end] -= change;
    };
    let climbs = tree.climbs(&rooted.demands, std::iter::repeat(()));
    for (climb, demand) in climbs.zip(&rooted.demands) {
        let [a, b] = demand.ends;
        count_subtree(a.max(b), 1);
        if a.min(b) == demand.top {
            // Beyond an end at the top lies all but the branch that the path goes down.
            count_subtree(ROOT, 1);
            count_subtree(climb.branches[0].max(climb.branches[1]), -1);
        } else {
            count_subtree(a.min(b), 1);
        }
    }
    let mut paths = 0;
    for (change, vertex) in changes[1..].iter().zip(rooted.preorder()) {
        paths += change;
        if paths as usize == rooted.demands.len() {
            return Some(vertex);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Instance;

    #[test]
    fn an_upright_root_is_found_exactly_if_there_is_one() {
        let spider = [(0, 1, 1), (0, 2, 1), (0, 3, 1), (3, 4, 1)];
        let root_for = |pairs: &[(usize, usize)]| {
            let instance = Instance::new(5, spider, pairs.to_vec()).unwrap();
            upright_root(&TreeInstance::new(&instance).unwrap()).map(VertexId::index)
        };
        assert_eq!(root_for(&[(1, 3), (2, 4)]), Some(4));
        assert_eq!(root_for(&[(1, 3), (2, 4), (1, 2)]), None);
    }
}
