//! Finds the inequalities that a point of the LP violates.

mod cliques;
mod cycles;
mod graph;

pub(super) use cycles::{Care, CycleSearch};

use crate::solvers::engine::Turn;
use crate::solvers::lp::first_order::{Inequality, Point};
use crate::solvers::reductions::core::Core;
use crate::support::Random;
use cliques::CliqueSearch;

/// The search for one kind of inequality.
pub(super) trait Separator: Send {
    /// New inequalities that every multicut obeys and the point does not, until the turn is over.
    fn violated(&mut self, point: &Point, turn: &mut Turn) -> Vec<Inequality>;
}

/// Those that the nodes of the branching use.
pub(super) fn separators<'a>(
    core: &'a Core<'a>,
    random: &mut Random,
) -> Vec<Box<dyn Separator + 'a>> {
    let mut all: Vec<Box<dyn Separator>> =
        vec![Box::new(CycleSearch::new(core, random.offshoot()))];
    all.extend(CliqueSearch::new(core, random.offshoot()).map(|it| Box::new(it) as _));
    all
}
