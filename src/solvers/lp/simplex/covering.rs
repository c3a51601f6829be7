//! The LP of a multicut, for the simplex method: a length from 0 to 1 for each edge, and rows that
//! ask a sum of lengths to reach a number. Each row has a label, which tells the caller what it is.

use super::{Outcome, Row, Simplex};
use crate::solvers::lp::Fate;
use crate::support::Random;

/// The costs are scaled anew when the largest free capacity has changed by this factor.
const RESCALING: f64 = 1000.0;

/// Rows that are not tight go once there are this many more rows than were last kept.
const SPARE_ROWS: usize = 100;

/// The simplex method maximises under upper limits, so all costs and rows are held negated.
pub(crate) struct CoveringLp<Label> {
    pub lp: Simplex,
    pub labels: Vec<Label>,
    capacities: Vec<f64>,
    /// The capacity that costs 1.
    scale: f64,
    rows_kept: usize,
}

impl<Label> CoveringLp<Label> {
    /// With every edge open.
    pub fn new(capacities: impl Iterator<Item = u64>) -> Self {
        let capacities = Vec::from_iter(capacities.map(|capacity| capacity as f64));
        let mut random = Random::new(0, 0);
        let preferences = capacities.iter().map(|_| random.fraction()).collect();
        let lp = Simplex::new(&vec![1; capacities.len()], preferences);
        let mut covering = Self { lp, labels: Vec::new(), capacities, scale: 0.0, rows_kept: 0 };
        covering.apply(&|_| Fate::Open);
        covering
    }

    pub fn solve(&mut self, pivots: usize) -> Outcome {
        self.lp.solve(None, pivots)
    }

    pub fn lengths(&self) -> Vec<f64> {
        let length = |edge| self.lp.value_above(edge, 0).clamp(0.0, 1.0);
        (0..self.capacities.len()).map(length).collect()
    }

    /// Each row with its label and its multiplier, in units of capacity.
    pub fn multipliers(&self) -> impl Iterator<Item = (&Row, &Label, f64)> {
        let rows = self.lp.rows().iter().zip(&self.labels).enumerate();
        rows.map(|(index, (row, label))| {
            (row, label, self.lp.multiplier(index).max(0.0) * self.scale)
        })
    }

    /// Sets the variables' bounds, and scales the costs so that the floats resolve the free edges.
    pub fn apply(&mut self, fate: &dyn Fn(usize) -> Fate) {
        let mut largest = 1.0;
        for (edge, &capacity) in self.capacities.iter().enumerate() {
            let bounds = match fate(edge) {
                Fate::Kept => 0..=0,
                Fate::Cut => 1..=1,
                Fate::Open => {
                    largest = capacity.max(largest);
                    0..=1
                }
            };
            if self.lp.bounds(edge) != bounds {
                self.lp.set_bounds(edge, bounds);
            }
        }
        if largest > self.scale || largest * RESCALING < self.scale {
            // What a fixed edge costs changes no solution.
            self.lp
                .set_weights(self.capacities.iter().map(|it| -(it / largest).min(1.0)).collect());
            self.scale = largest;
        }
    }

    /// Asks for Σ coefficient × length ≥ `least`. Each edge may come once, with a positive coefficient.
    pub fn add_row(&mut self, label: Label, mut entries: Vec<(u32, i32)>, least: u32) {
        // A slack that could reach its upper bound might get a multiplier of the wrong sign.
        let out_of_reach = entries.iter().map(|&(_, coefficient)| i64::from(coefficient)).sum();
        entries.iter_mut().for_each(|(_, coefficient)| *coefficient *= -1);
        self.lp.add_row(Row { entries, limit: -i64::from(least) }, out_of_reach);
        self.labels.push(label);
    }

    /// Drops the rows that are not tight, if there are many. The LP should be solved.
    pub fn make_room(&mut self) {
        if self.labels.len() > self.rows_kept + SPARE_ROWS {
            let mut stays = self.lp.remove_loose_rows(0..self.labels.len()).into_iter();
            self.labels.retain(|_| stays.next() == Some(true));
            self.rows_kept = self.labels.len() + self.labels.len() / 2;
        }
    }
}
