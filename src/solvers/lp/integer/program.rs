//! An integer program, and its reduction to independent parts.

use std::ops::RangeInclusive;

use crate::solvers::lp::simplex::{Row, Simplex};
use crate::support::{NONE, Random, UnionFind};

/// Deductions follow one another only so many times. Later rounds find next to nothing.
const ROUNDS_OF_DEDUCTION: usize = 4;

/// Maximise Σ weight × column under the rows, with each column whole and from 0 to its upper bound.
#[derive(Clone, Default)]
pub(crate) struct Program {
    pub weights: Vec<i64>,
    pub upper: Vec<i64>,
    pub rows: Vec<Row>,
}

/// A program over some columns of a larger one.
#[derive(Default)]
pub(super) struct Part {
    pub program: Program,
    /// For each column, its index in the larger program, and its value there when it is 0 here.
    pub origins: Vec<(usize, i64)>,
}

pub(super) type Bounds = Vec<RangeInclusive<i64>>;

impl Program {
    pub fn entries(&self) -> usize {
        self.rows.iter().map(|row| row.entries.len()).sum()
    }

    /// For values within the bounds.
    pub(super) fn admits(&self, solution: &[i64]) -> bool {
        self.rows.iter().all(|row| slack(row, |column, _| solution[column]) >= 0)
    }

    /// The weights are 2^so many times the costs of the [relaxation](Self::relaxation).
    pub fn bits(&self) -> u32 {
        let heaviest = self.weights.iter().map(|weight| weight.unsigned_abs()).max();
        heaviest.unwrap_or(0).next_power_of_two().ilog2()
    }

    pub fn relaxation(&self) -> Simplex {
        let mut random = Random::new(0, 0);
        let mut lp =
            Simplex::new(&self.upper, self.upper.iter().map(|_| random.fraction()).collect());
        let scale = (1u64 << self.bits()) as f64;
        lp.set_weights(self.weights.iter().map(|&weight| weight as f64 / scale).collect());
        self.rows.iter().for_each(|row| add_row(&mut lp, row.clone()));
        lp
    }

    /// Within these bounds, fixes the columns whose best value is plain, drops the rows that always
    /// hold, and splits what is left. `solution` lies within the bounds, and only gets better.
    pub(super) fn split(self, mut bounds: Bounds, solution: &mut [i64]) -> Vec<Part> {
        let Self { weights, mut rows, .. } = self;
        for _ in 0..ROUNDS_OF_DEDUCTION {
            rows.iter().for_each(|row| narrow_by(row, &mut bounds));
            rows.retain(|row| slack(row, |column, entry| end(&bounds[column], entry > 0)) < 0);
            fix_unopposed(&weights, &rows, &mut bounds, solution);
        }
        let is_free = |column: u32| bounds[column as usize].start() < bounds[column as usize].end();
        let mut linked = UnionFind::new(weights.len());
        for row in &mut rows {
            row.limit = slack(row, |column, _| *bounds[column].start()) as i64;
            row.entries.retain(|&(column, _)| is_free(column));
            row.entries
                .windows(2)
                .for_each(|it| _ = linked.union(it[0].0 as usize, it[1].0 as usize));
        }

        let (mut parts, mut part_of) = (Vec::<Part>::new(), vec![NONE; weights.len()]);
        let mut place = vec![NONE; weights.len()];
        for column in (0..weights.len()).filter(|&column| is_free(column as u32)) {
            let index = &mut part_of[linked.find(column)];
            if *index == NONE {
                *index = parts.len() as u32;
                parts.push(Part::default());
            }
            let Part { program, origins } = &mut parts[*index as usize];
            let (lower, upper) = bounds[column].clone().into_inner();
            place[column] = origins.len() as u32;
            origins.push((column, lower));
            program.weights.push(weights[column]);
            program.upper.push(upper - lower);
        }
        for mut row in rows.into_iter().filter(|row| !row.entries.is_empty()) {
            let part = &mut parts[part_of[linked.find(row.entries[0].0 as usize)] as usize];
            row.entries.iter_mut().for_each(|(column, _)| *column = place[*column as usize]);
            part.program.rows.push(row);
        }
        parts
    }
}

pub(super) fn weighted_sum(weights: &[i64], values: &[i64]) -> i128 {
    weights.iter().zip(values).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

/// Gives the row's slack a bound that it cannot reach, which keeps its multiplier from being negative.
pub(super) fn add_row(lp: &mut Simplex, row: Row) {
    let most = slack(&row, |column, entry| end(&lp.bounds(column), entry < 0));
    lp.add_row(row, i64::try_from(most + 1).unwrap_or(i64::MAX));
}

/// What a row has to spare. `value` is given each column with its coefficient.
fn slack(row: &Row, value: impl Fn(usize, i32) -> i64) -> i128 {
    let term = |&(column, entry): &(u32, i32)| {
        i128::from(entry) * i128::from(value(column as usize, entry))
    };
    i128::from(row.limit) - row.entries.iter().map(term).sum::<i128>()
}

fn end(bounds: &RangeInclusive<i64>, is_upper: bool) -> i64 {
    if is_upper { *bounds.end() } else { *bounds.start() }
}

/// No column can use more of a row than it has to spare when all use the least.
fn narrow_by(row: &Row, bounds: &mut Bounds) {
    let spare = slack(row, |column, entry| end(&bounds[column], entry < 0));
    let Ok(spare) = i64::try_from(spare) else { return };
    for &(column, entry) in &row.entries {
        let (lower, upper) = bounds[column as usize].clone().into_inner();
        if upper - lower > spare || entry.abs() > 1 {
            let moves = (spare / i64::from(entry.abs())).min(upper - lower);
            bounds[column as usize] =
                if entry > 0 { lower..=lower + moves } else { upper - moves..=upper };
        }
    }
}

/// Moves each column as far as it goes in a direction that neither a row nor its weight opposes.
fn fix_unopposed(weights: &[i64], rows: &[Row], bounds: &mut Bounds, solution: &mut [i64]) {
    // For each column, whether something opposes its falling, and its rising.
    let mut is_opposed = Vec::from_iter(weights.iter().map(|&weight| [weight > 0, weight < 0]));
    for &(column, entry) in rows.iter().flat_map(|row| &row.entries) {
        is_opposed[column as usize][usize::from(entry > 0)] = true;
    }
    for (column, [falling, rising]) in is_opposed.into_iter().enumerate() {
        if !(falling && rising) {
            solution[column] = end(&bounds[column], falling);
            bounds[column] = solution[column]..=solution[column];
        }
    }
}
