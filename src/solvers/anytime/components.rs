//! Solves each component exactly where that is cheap, and gathers the others into one core.

use std::time::Duration;

use super::answer::Answer;
use crate::model::{
    Algorithm, Backend, Bounded, Budget, Call, Deadline, Flow, Instance, Options, Problem, VertexId,
};
use crate::solvers::exact_flow::exact_flow;
use crate::solvers::linear::ilp;
use crate::solvers::minimal::minimal;
use crate::solvers::reductions::Part;
use crate::tree::TreeInstance;

/// `ilp` gets a short try on components with up to this many pairs, and in all this share of the time.
const TRIED_BY_ILP: usize = 300;
const ONE_TRY: Duration = Duration::from_millis(60);
const ILP_SHARE: f64 = 0.15;

/// With no clock to stop it, it gets only those on which it is always quick.
const SAFE_FOR_ILP: usize = 16;

/// About what a b-matching costs, in steps for each pair.
const MATCHING_COST: u64 = 1500;

pub(super) struct Split {
    /// For the components that need no more work.
    pub settled: Answer,
    /// The others, joined at their highest vertices.
    pub core: Part,
    /// The best that the cheap methods found for the core.
    pub start: Answer,
}

pub(super) fn split(
    kernel: &Instance,
    problem: Problem,
    backend: Backend,
    budget: &Budget,
) -> Split {
    let rooted = TreeInstance::new(kernel).expect("a kernel is a tree");
    let mut components = Part::components(&rooted);
    components.sort_by_key(Part::size);
    let cheaply = CheapMethods {
        options: Options { problem, backend, ..Options::new(Algorithm::Ilp) },
        phase: budget.phase(ILP_SHARE),
        budget,
    };
    let (mut settled, mut rest) = (Answer::empty(), Answer::empty());
    let mut open_capacity = vec![None; kernel.edges.len()];
    let mut is_open_pair = vec![false; kernel.pairs.len()];
    for component in &components {
        let answer = cheaply.solve(&component.instance);
        if !answer.standing.open(problem, 0.0).any() {
            settled.include(component, answer);
            continue;
        }
        for &edge in &component.edge_of {
            open_capacity[edge.index()] = Some(kernel.capacity(edge));
        }
        for pair in &component.pair_of {
            is_open_pair[pair.index()] = true;
        }
        rest.include(component, answer);
    }
    let open_demands = rooted.demands.iter().filter(|demand| is_open_pair[demand.pair.index()]);
    let core =
        Part::contracted(&rooted, |p| open_capacity[rooted.tree.edge[p].index()], open_demands);
    Split { settled, start: rest.within(&core, kernel), core }
}

struct CheapMethods<'a> {
    /// For `ilp`.
    options: Options,
    /// The end of all `ilp`'s tries.
    phase: Deadline,
    budget: &'a Budget,
}

impl CheapMethods<'_> {
    fn solve(&self, component: &Instance) -> Answer {
        let mut rooted = TreeInstance::new(component).expect("a component is a tree");
        if let Some(root) = upright_root(&rooted) {
            rooted = TreeInstance::rooted_at(component, root).expect("a component is a tree");
        }
        let open = |answer: &Answer| answer.standing.open(self.options.problem, 0.0);
        let mut answer = Answer::of(minimal(&rooted));
        if open(&answer).any()
            && let Some(better) = self.try_ilp(component)
        {
            answer = better;
        }
        if open(&answer).flow
            && let Some(flow) = affordable_flow(&rooted, self.budget)
        {
            answer.standing.flow = Bounded { value: flow.value, bound: flow.value };
            answer.routes = flow.routes;
        }
        answer
    }

    fn try_ilp(&self, component: &Instance) -> Option<Answer> {
        let (most_pairs, limit) = if self.budget.follows_the_clock() {
            (TRIED_BY_ILP, Some(ONE_TRY))
        } else {
            (SAFE_FOR_ILP, None)
        };
        if component.pairs.len() > most_pairs || self.phase.has_passed() {
            return None;
        }
        let call = Call { deadline: self.phase.within(limit), ..Call::new(&self.options) };
        ilp(component, &call).ok().map(Answer::of)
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
    use crate::solvers::core::samples;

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

    #[test]
    fn a_small_component_is_settled_and_a_hard_one_is_left_for_the_search() {
        let mut instance = samples::hard(100, 0);
        let hard_pairs = instance.pairs.len();
        let ends = |ends: [VertexId; 2]| (ends[0].index(), ends[1].index());
        let edges =
            instance.edges.iter().map(|edge| (ends(edge.ends).0, ends(edge.ends).1, edge.capacity));
        let pairs = instance.pairs.iter().copied().map(ends);
        let triangle = [(100, 101), (100, 102), (101, 102)];
        instance = Instance::new(
            103,
            edges.chain((100..103).map(|leaf| (0, leaf, 1))),
            pairs.chain(triangle),
        )
        .unwrap();

        let options = Options { work_limit: Some(1), ..Options::default() };
        let budget = Budget::new(&Call::new(&options), None);
        let Split { settled, core, start } =
            split(&instance, Problem::Both, Backend::Microlp, &budget);
        assert_eq!((settled.standing.cut.bound, settled.standing.flow.bound), (2, 1));
        assert_eq!(core.instance.pairs.len(), hard_pairs);
        let weights = start.cut.iter().map(|&edge| core.instance.capacity(edge));
        assert_eq!(weights.sum::<u64>(), start.standing.cut.value);
    }
}
