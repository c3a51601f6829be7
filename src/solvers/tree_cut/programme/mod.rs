//! A dynamic programme for the minimum multicut, which is quick where conflicts are narrow.
//!
//! Go up the tree. The piece that stays joined to a vertex matters to the rest only through the
//! vertices outside that it must avoid. So it is enough to keep one lightest cut for each such set,
//! in a [table]. If pairs are near each other the sets are few, and with q groups there are at most
//! 2^q, however large the groups are. Elsewhere the tables soon explode, and the worker says so.

mod order;
mod rows;
mod table;
mod unions;

use super::board::TreeCutBoard;
use super::cut::Cut;
use crate::model::Turn;
use crate::solvers::engine::{Prospect, Worker};
use crate::solvers::reductions::core::Core;
use crate::support::{Groups, NONE};
use order::Order;
use table::{Merge, Table};
use unions::Unions;

/// It gives up past so many combinations in one merge, or states in all. Either takes about 100 MB.
const MOST_COMBINATIONS: usize = 1 << 22;
const MOST_STATES: usize = 1 << 24;

/// What listing and ordering a pair costs, and a merge at the least, in steps.
const PAIR_COST: usize = 10;
const LEAST_MERGE_COST: usize = 200;

/// A turn ends early once the way ahead looks this many times as long as at its start, unless that is
/// still within so many steps for each edge and pair.
const PATIENCE: u64 = 4;
const ACCEPTABLE_STEPS_PER_ITEM: usize = 2000;

const ROOT: u32 = 1;

#[derive(Default)]
pub(super) enum ProgrammeWorker<'a> {
    #[default]
    Waiting,
    Running(Box<Programme<'a>>),
    Solved(Cut),
    GivenUp,
}

impl<'a> Worker<TreeCutBoard<'a>> for ProgrammeWorker<'a> {
    fn name(&self) -> &'static str {
        "dynamic-programme"
    }

    fn prospect(&self, board: &TreeCutBoard) -> Prospect {
        match self {
            Self::Solved(_) | Self::GivenUp => Prospect::Idle,
            _ if board.is_evidence_near() => Prospect::Remote,
            Self::Waiting => Prospect::Within((LEAST_MERGE_COST * board.core.size()) as u64),
            Self::Running(programme) => Prospect::Within(programme.steps_left()),
        }
    }

    fn take_turn(&mut self, board: &TreeCutBoard<'a>, turn: &mut Turn) {
        if let Self::Waiting = self {
            turn.spend(PAIR_COST * board.core.demands().len());
            *self = Self::Running(Box::new(Programme::new(board.core)));
        }
        let Self::Running(programme) = self else { return };
        let acceptable = programme.steps_left().saturating_mul(PATIENCE);
        let acceptable = acceptable.max((ACCEPTABLE_STEPS_PER_ITEM * board.core.size()) as u64);
        loop {
            if let Some(cut) = programme.advance(turn) {
                return *self = Self::Solved(cut);
            } else if programme.is_too_wide() {
                return *self = Self::GivenUp;
            } else if !turn.spend(1) || programme.steps_left() > acceptable {
                return;
            }
        }
    }

    fn hand_over(&mut self, board: &mut TreeCutBoard<'a>) {
        if let Self::Solved(optimum) = self {
            board.offer_cut(&optimum.edges);
            board.bound = board.bound.max(optimum.weight);
        }
    }
}

/// A depth-first walk, which merges each child's table into its parent's on the way back.
pub(super) struct Programme<'a> {
    core: &'a Core<'a>,
    /// By position: the other ends of its pairs, and how many of those are outside its region.
    partners: Groups<u32>,
    partners_outside: Vec<u32>,
    /// From the root down to the vertex at hand.
    path: Vec<Region>,
    /// The table of that vertex's next child, once it is complete, and then the merge with it.
    child: Option<Table>,
    merge: Option<Merge>,
    /// The merges that are still to do, and about what the latest costs.
    merges_left: usize,
    merge_cost: usize,
    unions: Unions,
    places: Vec<u32>,
}

struct Region {
    top: u32,
    order: Order,
    /// The number of children that the table covers.
    taken: usize,
    table: Table,
}

impl<'a> Programme<'a> {
    fn new(core: &'a Core<'a>) -> Self {
        let (positions, ends) = (core.tree().len(), core.demands().iter().map(|it| it.ends));
        let mut partners =
            Groups::new(positions, ends.flat_map(|[a, b]| [(a as usize, b), (b as usize, a)]));
        partners.sort_each();
        let mut programme = Self {
            core,
            partners_outside: (0..positions).map(|it| partners[it].len() as u32).collect(),
            partners,
            path: Vec::new(),
            child: None,
            merge: None,
            merges_left: core.edges().len(),
            merge_cost: LEAST_MERGE_COST,
            unions: Unions::new(positions),
            places: vec![NONE; positions],
        };
        programme.enter(ROOT);
        programme
    }

    /// A guess, which takes every merge to be as dear as the latest.
    fn steps_left(&self) -> u64 {
        (self.merge_cost as u64).saturating_mul(self.merges_left as u64)
    }

    fn is_too_wide(&self) -> bool {
        let next = self.path.last().zip(self.child.as_ref());
        next.is_some_and(|(region, child)| region.table.len() * child.len() > MOST_COMBINATIONS)
            || self.unions.len() > MOST_STATES
    }

    fn enter(&mut self, top: u32) {
        let table = Table::of_vertex(top, &self.partners[top as usize]);
        self.path.push(Region { top, order: Order::new(self.core, top), taken: 0, table });
    }

    /// Takes one step of the walk, and after the last returns the optimum.
    fn advance(&mut self, turn: &mut Turn) -> Option<Cut> {
        let region = self.path.last_mut().expect("the walk ends with the root");
        if let Some(merge) = &mut self.merge {
            region.table = merge.work(&mut self.unions, turn)?;
            region.taken += 1;
            (self.merge, self.merges_left) = (None, self.merges_left - 1);
        } else if let Some(child) = self.child.take() {
            let completed = &region.order.completed[region.taken];
            completed
                .as_flattened()
                .iter()
                .for_each(|&end| self.partners_outside[end as usize] -= 1);
            turn.spend(PAIR_COST * completed.len());
            let is_member = |vertex: u32| self.partners_outside[vertex as usize] > 0;
            let sides = [std::mem::take(&mut region.table), child];
            self.merge = Some(Merge::new(sides, is_member, &mut self.places, turn));
        } else if let Some(&child) = region.order.children.get(region.taken) {
            self.enter(child);
        } else {
            return self.leave();
        }
        None
    }

    fn leave(&mut self) -> Option<Cut> {
        let Region { top, mut table, .. } = self.path.pop()?;
        let Some(parent) = self.path.last() else {
            let (weight, cut) = table.lightest();
            return Some(Cut { edges: self.unions.edges_of(cut), weight });
        };
        table.add_edge_above(top as usize, self.core.capacities()[top as usize], &mut self.unions);
        self.merge_cost = parent.table.cost_of_merging(&table);
        self.child = Some(table);
        None
    }
}

#[cfg(test)]
mod tests;
