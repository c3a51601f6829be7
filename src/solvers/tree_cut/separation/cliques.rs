//! Finds violated cliques: vertices that must all be separated, and whose subtree is too short.

use std::collections::HashSet;

use super::Separator;
use crate::model::Turn;
use crate::solvers::lp::first_order::{Inequality, Point};
use crate::solvers::reductions::core::Core;
use crate::support::{Groups, Random};
use crate::tree::Ancestors;

/// Finding all conflicts takes a table of all two vertices. In a larger core only pairs count.
const MOST_TABULATED: usize = 600;

/// A clique of three is an odd set.
const SMALLEST: usize = 4;

/// A clique that is violated by less would hardly move the LP.
const LEAST_VIOLATION: f64 = 0.02;

/// A vertex joins a clique if it adds no more than this to the length of its subtree. One that adds
/// just 1 leaves the violation as it is, and makes the row stronger.
const LONGEST_DETOUR: f64 = 1.001;

/// A search ends once it has tried this many vertices for each clique, old or new, as most trees have none.
const TRIES_PER_FIND: usize = 30;

/// Distances are lengthened at random by up to this, so that a vertex gives other cliques each time.
const NOISE: f64 = 0.3;

pub(crate) struct CliqueSearch<'a> {
    core: &'a Core<'a>,
    ancestors: Ancestors<'a>,
    conflicts: &'a Groups<u32>,
    /// The positions that have enough conflicts for a clique.
    starts: Vec<u32>,
    /// By position, the latest vertex that was found to be in conflict with it.
    marks: Vec<u32>,
    random: Random,
}

impl<'a> CliqueSearch<'a> {
    pub fn new(core: &'a Core<'a>, random: Random) -> Self {
        let (positions, conflicts) =
            (core.tree().len(), core.conflicts.get_or_init(|| conflicts(core)));
        let has_enough = |&vertex: &u32| conflicts[vertex as usize].len() + 1 >= SMALLEST;
        Self {
            core,
            ancestors: Ancestors::new(&core.tree().parent),
            starts: (0..positions as u32).filter(has_enough).collect(),
            conflicts,
            marks: vec![0; positions],
            random,
        }
    }

    /// Adds the vertex that is nearest to the subtree so far, again and again. Returns the clique and
    /// the steps that it took.
    fn grow(&mut self, first: u32, depths: &[f64]) -> (Vec<u32>, usize) {
        let distance = |a: u32, b: u32| {
            depths[a as usize] + depths[b as usize] - 2.0 * depths[self.ancestors.of(a, b) as usize]
        };
        let mut candidates = Vec::from_iter(self.conflicts[first as usize].iter().map(|&vertex| {
            let from_first = distance(first, vertex);
            let from_subtree = from_first + NOISE * self.random.fraction();
            Candidate { vertex, from_first, from_subtree }
        }));
        let (mut clique, mut steps) = (vec![first], 10 + 2 * candidates.len());
        while let Some(&next) =
            candidates.iter().min_by(|a, b| a.from_subtree.total_cmp(&b.from_subtree))
            && (clique.len() == 1 || next.from_subtree < LONGEST_DETOUR)
        {
            clique.push(next.vertex);
            let rivals = &self.conflicts[next.vertex as usize];
            rivals.iter().for_each(|&rival| self.marks[rival as usize] = next.vertex);
            candidates.retain(|other| self.marks[other.vertex as usize] == next.vertex);
            steps += 4 + rivals.len() / 4 + 2 * candidates.len();
            for other in &mut candidates {
                let detour =
                    other.from_first + distance(other.vertex, next.vertex) - next.from_first;
                other.from_subtree = other.from_subtree.min(detour / 2.0);
            }
        }
        (clique, steps)
    }
}

impl Separator for CliqueSearch<'_> {
    /// Grows cliques from vertices in random order.
    fn violated(&mut self, point: &Point, turn: &mut Turn) -> Vec<Inequality> {
        let depths = self.core.tree().depths(|edge| point.lengths[edge].min(1.0));
        let mut known: HashSet<u64> = point.sets.iter().map(|it| it.set.fingerprint()).collect();
        let (mut found, in_lp) =
            (Vec::new(), point.sets.iter().filter(|it| it.set.is_clique()).count());
        for left in (1..=self.starts.len()).rev() {
            self.starts.swap(self.random.below(left), left - 1);
            let (mut vertices, steps) = self.grow(self.starts[left - 1], &depths);
            if vertices.len() >= SMALLEST {
                vertices.sort_unstable();
                let clique = Inequality::clique(&vertices, &self.ancestors);
                let violation = f64::from(clique.right_side()) - clique.length(&depths);
                if violation > LEAST_VIOLATION && known.insert(clique.fingerprint()) {
                    found.push(clique);
                }
            }
            let tried = self.starts.len() - left;
            if !turn.spend(steps) || tried > TRIES_PER_FIND * (1 + in_lp + found.len()) {
                break;
            }
        }
        found
    }
}

/// A vertex that is in conflict with the whole clique so far.
#[derive(Clone, Copy)]
struct Candidate {
    vertex: u32,
    from_first: f64,
    from_subtree: f64,
}

fn conflicts(core: &Core) -> Groups<u32> {
    let (positions, mut ends) = (core.tree().len(), Vec::new());
    if positions <= MOST_TABULATED {
        let table = conflicts_one_way(core);
        for (a, row) in table.iter().enumerate() {
            let earlier = (0..a).filter(|&b| row[b] | table[b][a]);
            ends.extend(earlier.map(|b| [a as u32, b as u32]));
        }
    } else {
        ends.extend(core.demands().iter().map(|demand| demand.ends));
    }
    Groups::new(positions, ends.iter().flat_map(|&[a, b]| [(a as usize, b), (b as usize, a)]))
}

/// A path contains a pair's if it runs from beyond one of its ends to beyond the other.
fn conflicts_one_way(core: &Core) -> Vec<Vec<bool>> {
    let tree = core.tree();
    let mut conflicts = vec![vec![false; tree.len()]; tree.len()];
    let climbs = tree.climbs(core.demands(), std::iter::repeat(()));
    for (demand, climb) in core.demands().iter().zip(climbs) {
        let [upper, lower] =
            [demand.ends[0].min(demand.ends[1]), demand.ends[0].max(demand.ends[1])];
        let from_lower = &mut conflicts[lower as usize];
        if upper == demand.top {
            // Beyond an end at the top lies all but the branch that the path goes down.
            let branch = tree.subtree(climb.branches[0].max(climb.branches[1]) as usize);
            from_lower[1..branch.start].fill(true);
            from_lower[branch.end..].fill(true);
        } else {
            from_lower[tree.subtree(upper as usize)].fill(true);
        }
    }
    for vertex in core.edges() {
        let (earlier, own) = conflicts.split_at_mut(vertex);
        for (conflict, inherited) in own[0].iter_mut().zip(&earlier[tree.parent[vertex] as usize]) {
            *conflict |= inherited;
        }
    }
    conflicts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Instance, PairId};
    use crate::solvers::reductions::core::samples;
    use crate::tree::Demand;

    #[test]
    fn two_vertices_are_in_conflict_exactly_if_their_path_contains_a_pairs() {
        let instance =
            samples::hard(30, 0).with_pairs([(3, 20), (0, 14), (12, 29), (1, 5), (4, 7)]).unwrap();
        let core = Core::new(&instance);
        let (tree, conflicts) = (core.tree(), conflicts(&core));
        let ancestors = Ancestors::new(&tree.parent);
        for (a, b) in (1..31).flat_map(|a| (1..31).map(move |b| (a, b))) {
            let between = Demand { top: ancestors.of(a, b), ends: [a, b], pair: PairId(0) };
            let path = Vec::from_iter(tree.path(&between));
            let contains = |demand| tree.path(demand).all(|edge| path.contains(&edge));
            assert_eq!(conflicts[a as usize].contains(&b), core.demands().iter().any(contains));
        }
    }

    #[test]
    fn six_leaves_at_half_length_violate_the_clique_of_all_six() {
        let pairs = (1..7).flat_map(|a| (1..a).map(move |b| (a, b)));
        let star = Instance::new(7, (1..7).map(|leaf| (0, leaf, 1)), pairs).unwrap();
        let core = Core::new(&star);
        let point = Point { lengths: vec![0.5; 8], ..Point::new(&core) };
        let found =
            CliqueSearch::new(&core, Random::new(0, 0)).violated(&point, &mut Turn::of(u64::MAX));
        let depths = core.tree().depths(|_| 1.0);
        assert!(
            matches!(&found[..], [clique] if (clique.right_side(), clique.length(&depths)) == (5, 6.0))
        );
    }
}
