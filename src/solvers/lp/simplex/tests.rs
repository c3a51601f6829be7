//! The simplex method agrees with microlp, and its proofs are true.
//!
//! microlp solves a program with small bounds. The simplex method gets a stretched and shifted
//! copy, with `scale` × x + `shift` for each column x, whose optimum is then known at any size.

use good_lp::{Expression, ProblemVariables, ResolutionError, Solution, SolverModel, variable};

use super::basis::LARGEST_SHIFT;
use super::{Outcome, Row, Simplex};
use crate::support::Random;

const SEEDS: u64 = 150;
const CHANGES: usize = 12;
const PIVOTS: usize = 10_000;

/// No column of the small program goes above this.
const WIDEST: i64 = 8;

#[derive(Clone, Copy, Debug)]
enum Coefficients {
    /// 0 or 1 with small limits, as in a flow. Most bases are degenerate.
    Unit,
    /// From −3 to 3.
    Signed,
    /// From −1000 to 1000, and of all orders between.
    Uneven,
}

#[derive(Clone, Copy, Debug)]
enum Size {
    Small,
    Stretched,
    Shifted,
}

struct Case {
    random: Random,
    coefficients: Coefficients,
    /// The small program.
    bounds: Vec<[i64; 2]>,
    rows: Vec<Row>,
    scale: i64,
    shift: i64,
    simplex: Simplex,
}

impl Case {
    fn new(seed: u64, coefficients: Coefficients, size: Size) -> Self {
        let mut random = Random::new(seed, 0);
        let columns = 2 + random.below(15);
        let largest_entry = match coefficients {
            Coefficients::Unit => 1,
            Coefficients::Signed => 3,
            Coefficients::Uneven => 1000,
        };
        // With values up to this, the limits come near 2^60.
        let huge = (1 << 60) / (columns as i64 * largest_entry);
        let (scale, shift) = match size {
            Size::Small => (1, 0),
            Size::Stretched => (huge / WIDEST, 0),
            Size::Shifted => (1, huge),
        };
        let preferences = (0..columns).map(|_| 0.5 + random.fraction()).collect();
        let simplex = Simplex::new(&vec![shift + scale * WIDEST; columns], preferences);
        let (bounds, rows) = (vec![[0; 2]; columns], Vec::new());
        let mut case = Self { random, coefficients, bounds, rows, scale, shift, simplex };
        (0..columns).for_each(|column| case.set_bounds(column, [0, WIDEST]));
        (0..1 + case.random.below(2 * columns)).for_each(|_| case.add_row());
        case
    }

    fn set_bounds(&mut self, column: usize, bounds: [i64; 2]) {
        self.bounds[column] = bounds;
        let [lower, upper] = bounds.map(|bound| self.scale * bound + self.shift);
        self.simplex.set_bounds(column, lower..=upper);
    }

    fn add_row(&mut self) {
        let mut entries = Vec::new();
        for column in 0..self.bounds.len() as u32 {
            let sign = if self.random.below(4) == 0 { -1 } else { 1 };
            let entry = match self.coefficients {
                Coefficients::Unit => 1,
                Coefficients::Signed => sign * (1 + self.random.below(3) as i32),
                Coefficients::Uneven => sign * 1000f64.powf(self.random.fraction()).round() as i32,
            };
            entries.extend((self.random.below(5) < 2).then_some((column, entry)));
        }
        let sum = |of: fn(i32) -> i32| entries.iter().map(|it| i64::from(of(it.1))).sum::<i64>();
        let limit = self.random.below(3 * sum(i32::abs) as usize + 1) as i64;
        let most_slack = self.scale * (limit - WIDEST * sum(|entry| entry.min(0)));
        let moved = self.scale * limit + self.shift * sum(|entry| entry);
        self.simplex.add_row(Row { entries: entries.clone(), limit: moved }, most_slack);
        self.rows.push(Row { entries, limit });
    }

    /// Makes one of the changes that a search makes between two solves.
    fn change(&mut self, seen: &mut Seen) {
        let column = self.random.below(self.bounds.len());
        match self.random.below(6) {
            0 => self.add_row(),
            1 => {
                let first = self.random.below(self.rows.len() + 1);
                let last = first + self.random.below(self.rows.len() - first + 1);
                let stays = self.simplex.remove_loose_rows(first..last);
                for (place, _) in stays.iter().enumerate().rev().filter(|(_, stays)| !**stays) {
                    self.rows.remove(first + place);
                    seen.removed_rows += 1;
                }
            }
            2 => {
                let basis = self.simplex.basis();
                self.set_bounds(column, [0, 0]);
                self.simplex.solve(None, PIVOTS);
                self.simplex.restore(basis);
            }
            3 => self.set_bounds(column, [0, WIDEST]),
            _ => {
                let lower = self.random.below(4) as i64;
                let upper = lower + self.random.below(4) as i64;
                self.set_bounds(column, [lower, upper]);
            }
        }
    }

    /// The optimum of the small program, by microlp; `None` if it is infeasible.
    fn reference(&self, weights: &[f64]) -> Option<f64> {
        let mut variables = ProblemVariables::new();
        let within = |&[lower, upper]: &[i64; 2]| variable().min(lower as f64).max(upper as f64);
        let columns = Vec::from_iter(self.bounds.iter().map(|it| variables.add(within(it))));
        let objective: Expression = columns.iter().zip(weights).map(|(&x, &it)| it * x).sum();
        let mut model = variables.maximise(objective.clone()).using(good_lp::microlp);
        for Row { entries, limit } in &self.rows {
            let terms = entries.iter().map(|&(at, entry)| f64::from(entry) * columns[at as usize]);
            model.add_constraint(terms.sum::<Expression>().leq(*limit as f64));
        }
        match model.solve() {
            Ok(solution) => Some(solution.eval(objective)),
            Err(ResolutionError::Infeasible) => None,
            Err(error) => panic!("microlp failed: {error}"),
        }
    }

    /// A column's value, in terms of the small program.
    fn value(&self, column: usize) -> f64 {
        self.simplex.value_above(column, self.shift) / self.scale as f64
    }

    /// How far the sum of the columns is proven to be at most, in terms of the small program.
    fn proven_bound(&mut self) -> Option<f64> {
        let shifts = self.shift as u64 * self.bounds.len() as u64;
        Some(self.simplex.prove_bound()?.above(shifts) / self.scale as f64)
    }

    /// Solves, and returns microlp's optimum once the verdicts agree and the values are feasible.
    fn solve(&mut self, weights: &[f64], seen: &mut Seen) -> Option<f64> {
        let (outcome, optimum) = (self.simplex.solve(None, PIVOTS), self.reference(weights));
        assert_eq!(outcome, optimum.map_or(Outcome::Infeasible, |_| Outcome::Optimal));
        assert_eq!(self.simplex.proves_infeasible(), optimum.is_none());
        if optimum.is_none() {
            seen.infeasible += 1;
            return None;
        }
        let mut tight = 0;
        for (column, bounds) in self.bounds.iter().enumerate() {
            let (value, [lower, upper]) = (self.value(column), bounds.map(|bound| bound as f64));
            assert!(lower - TOLERANCE <= value && value <= upper + TOLERANCE);
            tight += usize::from(value < lower + TOLERANCE || value > upper - TOLERANCE);
        }
        for Row { entries, limit } in &self.rows {
            let terms = entries.iter().map(|&(at, it)| f64::from(it) * self.value(at as usize));
            let slack = *limit as f64 - terms.sum::<f64>();
            assert!(slack > -TOLERANCE, "a row is exceeded by {}", -slack);
            tight += usize::from(slack < TOLERANCE && !entries.is_empty());
        }
        seen.feasible += 1;
        seen.degenerate += usize::from(tight > self.bounds.len());
        seen.huge_limits += usize::from(self.simplex.rows().iter().any(|row| row.limit > 1 << 56));
        optimum
    }
}

/// What the floats of either solver may be off by, in the small program.
const TOLERANCE: f64 = 1e-6;

/// How often each kind of case occurred.
#[derive(Debug, Default)]
struct Seen {
    feasible: usize,
    infeasible: usize,
    degenerate: usize,
    removed_rows: usize,
    huge_limits: usize,
}

/// Examines seeded programs of each kind, each also after a series of changes.
fn for_each_program(size: Size, examine: fn(&mut Case, &mut Seen)) {
    for coefficients in [Coefficients::Unit, Coefficients::Signed, Coefficients::Uneven] {
        let mut seen = Seen::default();
        for seed in 0..SEEDS {
            // Only a test that fails shows its output.
            println!("{coefficients:?}, seed {seed}");
            let mut case = Case::new(seed, coefficients, size);
            for _ in 0..CHANGES {
                examine(&mut case, &mut seen);
                case.change(&mut seen);
            }
        }
        let counts = [seen.feasible, seen.infeasible, seen.degenerate, seen.removed_rows];
        assert!(counts.iter().all(|&count| count >= 10), "{seen:?}");
        assert!(matches!(size, Size::Small) || seen.huge_limits >= 10, "{seen:?}");
    }
}

/// The bound holds at any basis, and meets the optimum once the costs are the true ones.
fn examine_sum(case: &mut Case, seen: &mut Seen) {
    let ones = vec![1.0; case.bounds.len()];
    case.simplex.solve(None, 1);
    let (early_bound, early_refusal) = (case.proven_bound(), case.simplex.proves_infeasible());
    let Some(optimum) = case.solve(&ones, seen) else { return };
    assert!(!early_refusal);
    for bound in [early_bound, case.proven_bound()].into_iter().flatten() {
        assert!(bound > optimum - 1e-9, "the bound {bound} is below {optimum}");
    }

    let perturbed = case.simplex.clone();
    while case.simplex.lessen_perturbation() {}
    case.solve(&ones, &mut Seen::default());
    let sum: f64 = (0..ones.len()).map(|column| case.value(column)).sum();
    let bound = case.proven_bound().expect("an optimal basis proves a bound");
    assert!((sum - optimum).abs() < TOLERANCE, "the sum {sum} is not {optimum}");
    assert!((-1e-9..TOLERANCE).contains(&(bound - optimum)), "the bound {bound} is not {optimum}");
    case.simplex = perturbed;
}

#[test]
fn the_optimum_and_its_proof_agree_with_microlp() {
    for_each_program(Size::Small, examine_sum);
}

#[test]
fn they_agree_when_the_bounds_are_far_apart() {
    for_each_program(Size::Stretched, examine_sum);
}

#[test]
fn they_agree_to_a_fraction_of_a_unit_when_the_values_are_huge() {
    for_each_program(Size::Shifted, examine_sum);
}

#[test]
fn with_weights_of_many_orders_the_values_and_the_multipliers_are_optimal() {
    for_each_program(Size::Small, |case, seen| {
        let mut weight =
            |_| [1.0, 1.0, -1.0][case.random.below(3)] * 1e-9f64.powf(case.random.fraction());
        let weights = Vec::from_iter((0..case.bounds.len()).map(&mut weight));
        case.simplex.set_weights(weights.clone());
        while case.simplex.lessen_perturbation() {}
        let Some(optimum) = case.solve(&weights, seen) else { return };
        let primal: f64 = weights.iter().enumerate().map(|(at, it)| it * case.value(at)).sum();

        // Weak duality: the multipliers pay for the limits, and the bounds for the rest.
        let (mut dual, mut reduced) = (0.0, weights);
        for (index, Row { entries, limit }) in case.rows.iter().enumerate() {
            let multiplier = case.simplex.multiplier(index);
            let most_slack = *case.simplex.bounds(case.simplex.slack_of(index)).end();
            dual += multiplier * *limit as f64 - multiplier.min(0.0) * most_slack as f64;
            entries.iter().for_each(|&(at, it)| reduced[at as usize] -= multiplier * f64::from(it));
        }
        for (cost, [lower, upper]) in reduced.into_iter().zip(&case.bounds) {
            dual += (cost * *lower as f64).max(cost * *upper as f64);
        }
        // The method may shift each variable's cost a little, which counts over its whole range.
        let entries =
            case.rows.iter().flat_map(|row| &row.entries).map(|it| it.1.unsigned_abs() as usize);
        let ranges = WIDEST as usize * (case.bounds.len() + entries.sum::<usize>());
        let tolerance = LARGEST_SHIFT * ranges as f64;
        for value in [primal, dual] {
            assert!((value - optimum).abs() < tolerance, "{primal}, {dual}: not {optimum}");
        }
    });
}
