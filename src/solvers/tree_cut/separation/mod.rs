//! Finds the inequalities that a point of the LP violates.

mod cliques;
mod cycles;
mod graph;

use crate::model::Turn;
use crate::solvers::lp::first_order::{Inequality, Point};
use crate::solvers::reductions::core::Core;
use crate::support::Random;
use cliques::CliqueSearch;
use cycles::CycleSearch;

const LEAST_STEPS_PER_ITEM: usize = 15;

/// The search for one kind of inequality.
trait Separator: Send {
    /// New inequalities that every multicut obeys and the point does not, until the turn is over.
    fn violated(&mut self, point: &Point, turn: &mut Turn) -> Vec<Inequality>;
}

/// The searches for all kinds, each with its failures in a row and the calls that it still sits out.
pub(super) struct Separators<'a>(Vec<(Box<dyn Separator + 'a>, u32, u32)>);

impl<'a> Separators<'a> {
    pub fn new(core: &'a Core<'a>, random: &mut Random) -> Self {
        let all: [Box<dyn Separator>; 2] = [
            Box::new(CycleSearch::new(core, random.offshoot())),
            Box::new(CliqueSearch::new(core, random.offshoot())),
        ];
        Self(all.into_iter().map(|separator| (separator, 0, 0)).collect())
    }

    /// Each search may take so many steps, or those of a few sweeps if that is more. Most instances lack some kind of inequality, so each
    /// failure lengthens the pause before the next search.
    pub fn violated(&mut self, point: &Point, steps: usize, turn: &mut Turn) -> Vec<Inequality> {
        let (mut all, size) = (Vec::new(), point.lengths.len() + point.amounts.len());
        for (separator, failures, pause) in &mut self.0 {
            if *pause > 0 {
                *pause -= 1;
                continue;
            }
            let found = turn.aside(steps.max(LEAST_STEPS_PER_ITEM * size), |turn| {
                separator.violated(point, turn)
            });
            *failures = if found.is_empty() { *failures + 1 } else { 0 };
            *pause = failures.pow(2);
            all.extend(found);
        }
        all
    }
}
