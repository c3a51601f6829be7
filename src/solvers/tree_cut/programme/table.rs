//! The ways to cut one region of the tree that may be part of an optimum.
//!
//! A *region* is a vertex with the subtrees of some of its children. Its *members* are the ends in
//! it of pairs that lead out of it, and its *partners* are the other ends of those pairs.

use super::rows::{Rows, is_subset, meets};
use super::unions::{EdgeSet, Unions};
use crate::model::Turn;
use crate::support::NONE;

/// What a combination of two states costs, and a whole merge beside those, in steps.
const COMBINATION_COST: usize = 6;
const MERGE_COST: usize = 100;

/// So many comparisons of two states make a step.
const COMPARISONS_PER_STEP: usize = 4;

/// Each *state* is a cut of the region's own pairs. They are sorted by weight, and none has to avoid
/// all the partners that a lighter one has to.
#[derive(Default)]
pub(super) struct Table {
    members: Vec<u32>,
    partners: Vec<u32>,
    weights: Vec<u64>,
    cuts: Vec<EdgeSet>,
    /// By state: the members that stay joined to the region's top, and the partners of those.
    joined: Rows,
    avoided: Rows,
}

impl Table {
    /// For a vertex alone, with the other ends of its pairs.
    pub fn of_vertex(vertex: u32, partners: &[u32]) -> Self {
        let mut partners = partners.to_vec();
        partners.dedup();
        let members = Vec::from_iter((!partners.is_empty()).then_some(vertex));
        let (joined, avoided) = (Rows::one_full(members.len()), Rows::one_full(partners.len()));
        Self { members, partners, weights: vec![0], cuts: vec![EdgeSet::EMPTY], joined, avoided }
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub fn lightest(&self) -> (u64, EdgeSet) {
        (self.weights[0], self.cuts[0])
    }

    /// Adds the state that cuts the edge above a whole subtree, which beats all that are as heavy.
    pub fn add_edge_above(&mut self, edge: usize, capacity: u64, unions: &mut Unions) {
        let (weight, cut) = (self.weights[0] + capacity, unions.with_edge(self.cuts[0], edge));
        let lighter = self.weights.partition_point(|&other| other < weight);
        self.weights.splice(lighter.., [weight]);
        self.cuts.splice(lighter.., [cut]);
        self.joined.end_with_empty(lighter);
        self.avoided.end_with_empty(lighter);
    }

    /// About the steps that a merge with this table takes.
    pub fn cost_of_merging(&self, other: &Self) -> usize {
        let comparisons = self.len().max(other.len()) / 2;
        let borders = [self, other].map(|it| it.len() * (it.members.len() + it.partners.len()));
        self.len() * other.len() * (COMBINATION_COST + comparisons / COMPARISONS_PER_STEP)
            + (borders[0] + borders[1]) / COMPARISONS_PER_STEP
            + MERGE_COST
    }
}

/// Makes the table of a region from those of a smaller one and of one more child. It can pause.
pub(super) struct Merge {
    /// Both tables, with their rows in the numbering of the result.
    sides: [Table; 2],
    /// The weight and the two states of each combination that joins no pair, the heaviest first.
    waiting: Vec<(u64, [u32; 2])>,
    result: Table,
}

impl Merge {
    /// `is_member` says whether a pair leads from a vertex out of both. `places` is all `NONE`,
    /// before and after.
    pub fn new(
        mut sides: [Table; 2],
        is_member: impl Fn(u32) -> bool,
        places: &mut [u32],
        turn: &mut Turn,
    ) -> Self {
        let waiting = combinations(&sides, places);
        let mut members = [&sides[0].members[..], &sides[1].members].concat();
        let mut partners = Vec::new();
        with_places(&members, places, |places| {
            for &partner in sides.iter().flat_map(|side| &side.partners) {
                if places[partner as usize] == NONE {
                    places[partner as usize] = partners.len() as u32;
                    partners.push(partner);
                }
            }
        });
        members.retain(|&member| is_member(member));
        with_places(&partners, places, |places| {
            for side in &mut sides {
                side.avoided = side.avoided.renumbered(&side.partners, places, partners.len());
            }
        });
        with_places(&members, places, |places| {
            for side in &mut sides {
                side.joined = side.joined.renumbered(&side.members, places, members.len());
            }
        });
        let border = members.len() + partners.len();
        turn.spend(
            MERGE_COST
                + COMBINATION_COST * sides[0].len() * sides[1].len()
                + (sides[0].len() + sides[1].len()) * border / COMPARISONS_PER_STEP,
        );
        let (joined, avoided) = (Rows::new(members.len()), Rows::new(partners.len()));
        let result = Table { members, partners, joined, avoided, ..Table::default() };
        Self { sides, waiting, result }
    }

    /// Goes on until the turn is over, and at the end returns the table.
    pub fn work(&mut self, unions: &mut Unions, turn: &mut Turn) -> Option<Table> {
        let Self { sides: [one, other], waiting, result } = self;
        while let Some((weight, states)) = waiting.pop() {
            let [a, b] = states.map(|state| state as usize);
            result.avoided.push_union(one.avoided.row(a), other.avoided.row(b));
            let avoided = result.avoided.row(result.len());
            let better = result.avoided.iter().position(|lighter| is_subset(lighter, avoided));
            let compared = better.expect("the new row is a subset of itself");
            if compared < result.len() {
                result.avoided.pop();
            } else {
                result.joined.push_union(one.joined.row(a), other.joined.row(b));
                result.cuts.push(unions.of(one.cuts[a], other.cuts[b]));
                result.weights.push(weight);
            }
            if !turn.spend(compared / COMPARISONS_PER_STEP) {
                return None;
            }
        }
        Some(std::mem::take(result))
    }
}

/// A pair would stay connected exactly if the first state avoids a member that the second joins.
fn combinations([one, other]: &[Table; 2], places: &mut [u32]) -> Vec<(u64, [u32; 2])> {
    let avoided = with_places(&other.members, places, |places| {
        one.avoided.renumbered(&one.partners, places, other.members.len())
    });
    let mut found = Vec::new();
    for (b, joined) in other.joined.iter().enumerate() {
        for (a, _) in avoided.iter().enumerate().filter(|(_, avoided)| !meets(avoided, joined)) {
            found.push((one.weights[a] + other.weights[b], [a as u32, b as u32]));
        }
    }
    // They come in sorted runs, which a stable sort only has to merge.
    found.sort_by_key(|&(weight, _)| weight);
    found.reverse();
    found
}

/// Runs a task during which `places` says where each of these vertices is in their list.
fn with_places<T>(vertices: &[u32], places: &mut [u32], task: impl FnOnce(&mut [u32]) -> T) -> T {
    (0..).zip(vertices).for_each(|(place, &vertex)| places[vertex as usize] = place);
    let result = task(places);
    vertices.iter().for_each(|&vertex| places[vertex as usize] = NONE);
    result
}
