//! Chooses the variable that enters the basis.
//!
//! As the duals move, reduced costs reach 0 one after the other. A variable may be passed, and
//! flipped to its other bound, while that does not yet bring the leaving one within its bounds.
//! Among those that then tie within the tolerance, the largest pivot wins (Harris).

use super::State;
use super::sparse::Entries;

/// A reduced cost may be this far on the wrong side.
pub(super) const DUAL_TOLERANCE: f64 = 1e-10;

/// A smaller entry of the pivot row is taken for a rounding error.
const LEAST_PIVOT: f64 = 1e-7;

/// A pivot below this share of one that was passed gives way to it, for stability.
const LEAST_SHARE: f64 = 1e-3;

/// The relative error of a sum of reliefs. A change of bounds can make an excess so large that
/// this outweighs the tolerance, and a program that is just feasible would then seem not to be.
const RELIEF_ERROR: f64 = 1e-12;

#[derive(Clone, Default)]
pub(super) struct RatioTest {
    /// After a choice, those that were passed.
    candidates: Vec<Candidate>,
}

#[derive(Clone, Copy)]
struct Candidate {
    variable: u32,
    entry: f64,
    /// The dual step at which its reduced cost reaches 0.
    ratio: f64,
    /// How much of the excess a move to its other bound removes.
    relief: f64,
}

impl Candidate {
    /// The longest step that leaves its reduced cost within the tolerance.
    fn reach(&self) -> f64 {
        self.ratio + DUAL_TOLERANCE / self.entry.abs()
    }
}

impl RatioTest {
    /// The entering variable and its entry; `None` if nothing can remove the leaving one's excess.
    pub fn choose(&mut self, state: &State, row: &Entries, excess: f64) -> Option<(usize, f64)> {
        let mut needed = excess.abs() * (1.0 - RELIEF_ERROR) - state.tolerance();
        self.collect(state, row, excess.signum(), needed);
        let candidates = &mut self.candidates;
        let mut passed = candidates.iter().position(|candidate| {
            needed -= candidate.relief;
            needed <= 0.0
        })?;
        let (mut chosen, mut reach) = (candidates[passed], f64::INFINITY);
        for candidate in &candidates[passed..] {
            if candidate.ratio > reach {
                break;
            }
            reach = reach.min(candidate.reach());
            if candidate.entry.abs() > chosen.entry.abs() {
                chosen = *candidate;
            }
        }
        let is_far_larger =
            |other: &Candidate| LEAST_SHARE * other.entry.abs() > chosen.entry.abs();
        if let Some(earlier) = candidates[..passed].iter().rposition(is_far_larger) {
            (chosen, passed) = (candidates[earlier], earlier);
        }
        candidates.truncate(passed);
        Some((chosen.variable as usize, chosen.entry))
    }

    /// Lists the candidates by ratio, up to the first that would give all the needed relief alone.
    fn collect(&mut self, state: &State, row: &Entries, sign: f64, needed: f64) {
        self.candidates.clear();
        let mut reach = f64::MAX;
        for &(variable, entry) in row {
            let direction = f64::from(state.directions[variable as usize]);
            let size = sign * direction * entry;
            let room = -direction * state.reduced_costs[variable as usize];
            if (size > LEAST_PIVOT) & (room <= reach * size) {
                let bounds = &state.variables[variable as usize];
                let relief = size * (bounds.upper - bounds.lower) as f64;
                // `max` may return −0, whose bits would sort after those of every other ratio.
                let ratio = if room > 0.0 { room / size } else { 0.0 };
                let candidate = Candidate { variable, entry, ratio, relief };
                if relief >= needed {
                    reach = reach.min(candidate.reach());
                }
                self.candidates.push(candidate);
            }
        }
        self.candidates.retain(|candidate| candidate.ratio <= reach);
        self.candidates.sort_unstable_by_key(|it| (it.ratio.to_bits(), it.variable));
    }

    pub fn next_passed(&mut self) -> Option<usize> {
        self.candidates.pop().map(|candidate| candidate.variable as usize)
    }
}
