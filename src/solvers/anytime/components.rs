//! Solves each component exactly where that is cheap, and gathers the others into one core.

use std::time::Duration;

use super::standing::Answer;
use crate::model::Budget;
use crate::model::{Algorithm, Backend, Deadline, Flow, Instance, Options, Problem, VertexId};
use crate::solvers::exact_flow::exact_flow;
use crate::solvers::minimal::minimal;
use crate::solvers::reductions::Part;
use crate::tree::TreeInstance;

/// `ilp` gets a short try on components with up to this many pairs.
const TRIED_BY_ILP: usize = 300;
const ONE_TRY: Duration = Duration::from_millis(60);

/// With no clock to stop it, it gets only those on which it is always quick.
const SAFE_FOR_ILP: usize = 16;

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
    let exact_options = Options { problem, backend, ..Options::new(Algorithm::Ilp) };
    let (mut settled, mut rest, phase) = (Answer::empty(), Answer::empty(), budget.phase(0.15));
    let (mut open_edges, mut open_pairs) =
        (vec![false; kernel.edges.len()], vec![false; kernel.pairs.len()]);
    for component in &components {
        let answer = solve_cheaply(&component.instance, &exact_options, budget, phase);
        if answer.standing.open(problem, 0.0).contains(&true) {
            component.edge_of.iter().for_each(|edge| open_edges[edge.index()] = true);
            component.pair_of.iter().for_each(|pair| open_pairs[pair.index()] = true);
            rest.include(component, answer);
        } else {
            settled.include(component, answer);
        }
    }
    let capacity = |p: usize| {
        Some(rooted.tree.edge[p])
            .filter(|edge| open_edges[edge.index()])
            .map(|edge| kernel.capacity(edge))
    };
    let core = Part::contracted(
        &rooted,
        capacity,
        rooted.demands.iter().filter(|demand| open_pairs[demand.pair.index()]),
    );
    Split { settled, start: rest.within(&core, kernel), core }
}

fn solve_cheaply(
    instance: &Instance,
    options: &Options,
    budget: &Budget,
    phase: Deadline,
) -> Answer {
    let first = TreeInstance::new(instance).expect("a component is a tree");
    let rooted = upright_root(&first)
        .and_then(|root| TreeInstance::rooted_at(instance, root).ok())
        .unwrap_or(first);
    let mut answer = Answer::of(minimal(&rooted));
    let is_open = |answer: &Answer| answer.standing.open(options.problem, 0.0);
    let (most, limit) = phase
        .remaining()
        .map_or((SAFE_FOR_ILP, None), |left| (TRIED_BY_ILP, Some(left.min(ONE_TRY))));
    if is_open(&answer).contains(&true)
        && instance.pairs.len() <= most
        && !phase.has_passed()
        && !budget.is_out_of_time()
    {
        answer = crate::solvers::linear::ilp(instance, options, Deadline::after(limit))
            .map_or(answer, Answer::of);
    }
    if let Some(flow) = is_open(&answer)[1].then(|| affordable_flow(&rooted, budget)).flatten() {
        answer.standing.flow = crate::model::Bounded { value: flow.value, bound: flow.value };
        answer.routes = flow.routes;
    }
    answer
}

/// The maximum flow by matchings, if they apply and there is time for them.
pub(super) fn affordable_flow(rooted: &TreeInstance, budget: &Budget) -> Option<Flow> {
    budget.affords(1500 * rooted.demands.len() as u64).then(|| exact_flow(rooted)).flatten()
}

/// A root from which every pair is an ancestor and a descendant, so that the paper's algorithm is
/// exact. It must lie beyond one of the ends of each path.
fn upright_root(rooted: &TreeInstance) -> Option<VertexId> {
    let tree = &rooted.tree;
    let mut changes = vec![0i32; tree.len() + 1];
    let mut count = |position: u32, change: i32| {
        let subtree = tree.subtree(position as usize);
        changes[subtree.start] += change;
        changes[subtree.end] -= change;
    };
    for (climb, demand) in tree.climbs(&rooted.demands, std::iter::repeat(())).zip(&rooted.demands)
    {
        let [upper, lower] =
            [demand.ends[0].min(demand.ends[1]), demand.ends[0].max(demand.ends[1])];
        count(lower, 1);
        if upper == demand.top {
            count(1, 1);
            count(climb.branches[0].max(climb.branches[1]), -1);
        } else {
            count(upper, 1);
        }
    }
    (1..tree.len()).for_each(|position| changes[position + 1] += changes[position]);
    let all = rooted.demands.len() as i32;
    Some(rooted.preorder()[changes[1..].iter().position(|&paths| paths == all)?])
}
