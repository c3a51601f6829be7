//! Finds violated {0, ½}-cuts: half the sum of some rows, rounded.
//!
//! Add up some rows, and make each odd coefficient even with its variable's nearer bound. If the
//! limit is then odd, halving lets it be rounded down. The result is violated if the slacks of all
//! that was added sum to less than 1. Elimination modulo 2 finds sums in which the costly odd
//! coefficients cancel (Koster, Zymolka and Kutschka, 2009).

use super::WHOLE;
use crate::solvers::lp::simplex::Row;

/// The elimination takes cubic time, so it uses only so many rows, the tightest first.
const MOST_ROWS: usize = 2000;

/// A sum with more slack gives a cut that is hardly violated.
const MOST_SLACK: f64 = 0.9;

/// So many sums, the smallest first, are made into cuts, and the deepest of those are kept. More
/// rows at once slow the simplex method by more than they raise the bound.
const SUMS_TRIED: usize = 120;
const CUTS_KEPT: usize = 30;

/// Larger coefficients make the LP hard for floats.
const LARGEST_COEFFICIENT: i32 = 50;

/// A sum of rows, modulo 2.
#[derive(Clone)]
struct Sum {
    /// One bit for each fractional variable, then one for each row that is in the sum.
    bits: Vec<u64>,
    is_odd: bool,
    slack: f64,
    is_pivot: bool,
}

impl Sum {
    fn has(&self, bit: usize) -> bool {
        self.bits[bit / 64] >> (bit % 64) & 1 == 1
    }

    fn flip(&mut self, bit: usize) {
        self.bits[bit / 64] ^= 1 << (bit % 64);
    }

    fn size(&self) -> u32 {
        self.bits.iter().map(|word| word.count_ones()).sum()
    }

    fn ones(&self) -> impl Iterator<Item = usize> {
        self.bits.iter().enumerate().flat_map(|(index, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |it| 64 * index + it.trailing_zeros() as usize)
        })
    }
}

/// The best cuts for these rows and values, which lie between 0 and 1, and the steps taken.
pub(super) fn violated(rows: &[Row], values: &[f64]) -> (Vec<Row>, usize) {
    let to_bound = |variable: usize| values[variable].min(1.0 - values[variable]);
    let mut fractional = Vec::from_iter((0..values.len()).filter(|&it| to_bound(it) > WHOLE));
    fractional.sort_by(|&a, &b| to_bound(b).total_cmp(&to_bound(a)));
    let mut tight = Vec::from_iter(rows.iter().map(|row| (slack(row, values), row)));
    tight.retain(|&(slack, _)| slack < MOST_SLACK);
    tight.sort_by(|a, b| a.0.total_cmp(&b.0));
    tight.truncate(MOST_ROWS);

    let mut sums = modulo_two(&tight, &fractional, values);
    let mut steps = eliminate(&mut sums, fractional.len());
    let total_slack = |sum: &Sum| {
        let odd = sum.ones().map_while(|bit| fractional.get(bit));
        sum.slack + odd.map(|&variable| to_bound(variable)).sum::<f64>()
    };
    sums.retain(|sum| sum.is_odd && total_slack(sum) < MOST_SLACK);
    sums.sort_by_key(Sum::size);
    let mut cuts = Vec::new();
    for sum in sums.iter().take(SUMS_TRIED) {
        let places = sum.ones().filter_map(|bit| bit.checked_sub(fractional.len()));
        let members = Vec::from_iter(places.map(|place| tight[place].1));
        steps += values.len() + members.iter().map(|row| row.entries.len()).sum::<usize>();
        cuts.extend(halve(&members, values).map(|cut| (depth(&cut, values), cut)));
    }
    cuts.retain(|&(depth, _)| depth > WHOLE);
    cuts.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.entries.cmp(&b.1.entries)));
    cuts.dedup_by(|a, b| a.1 == b.1);
    (cuts.into_iter().take(CUTS_KEPT).map(|(_, cut)| cut).collect(), steps)
}

fn slack(row: &Row, values: &[f64]) -> f64 {
    let terms = row.entries.iter().map(|&(variable, it)| f64::from(it) * values[variable as usize]);
    row.limit as f64 - terms.sum::<f64>()
}

/// How far the values lie beyond a row.
fn depth(row: &Row, values: &[f64]) -> f64 {
    let squares: f64 = row.entries.iter().map(|&(_, entry)| f64::from(entry).powi(2)).sum();
    -slack(row, values) / squares.max(1.0).sqrt()
}

fn is_near_one(value: f64) -> bool {
    value > 0.5
}

fn modulo_two(tight: &[(f64, &Row)], fractional: &[usize], values: &[f64]) -> Vec<Sum> {
    let mut bit_of = vec![None; values.len()];
    fractional.iter().enumerate().for_each(|(bit, &variable)| bit_of[variable] = Some(bit));
    let words = (fractional.len() + tight.len()).div_ceil(64);
    let mut sums = Vec::with_capacity(tight.len());
    for (place, &(slack, row)) in tight.iter().enumerate() {
        let mut sum =
            Sum { bits: vec![0; words], is_odd: row.limit % 2 != 0, slack, is_pivot: false };
        sum.flip(fractional.len() + place);
        for &(variable, _) in row.entries.iter().filter(|(_, entry)| entry % 2 != 0) {
            sum.is_odd ^= is_near_one(values[variable as usize]);
            if let Some(bit) = bit_of[variable as usize] {
                sum.flip(bit);
            }
        }
        sums.push(sum);
    }
    sums
}

/// Takes each variable out of all sums but one, by adding a sum that has no slack. Returns its steps.
fn eliminate(sums: &mut [Sum], variables: usize) -> usize {
    let mut steps = 0;
    for bit in 0..variables {
        steps += sums.len();
        let suits = |sum: &&mut Sum| !sum.is_pivot && sum.slack < WHOLE && sum.has(bit);
        let Some(pivot) = sums.iter_mut().filter(suits).min_by_key(|sum| sum.size()) else {
            continue;
        };
        pivot.is_pivot = true;
        let added = pivot.clone();
        for sum in sums.iter_mut().filter(|sum| sum.has(bit) && sum.bits != added.bits) {
            sum.bits.iter_mut().zip(&added.bits).for_each(|(word, other)| *word ^= other);
            sum.is_odd ^= added.is_odd;
            steps += added.bits.len();
        }
    }
    steps
}

/// Half the sum of these rows, rounded. It holds for all whole values that the rows allow.
fn halve(rows: &[&Row], values: &[f64]) -> Option<Row> {
    let (mut coefficients, mut limit) = (vec![0i32; values.len()], 0);
    for row in rows {
        row.entries.iter().for_each(|&(variable, entry)| coefficients[variable as usize] += entry);
        limit += row.limit;
    }
    let mut entries = Vec::new();
    for (variable, mut coefficient) in coefficients.into_iter().enumerate() {
        // Adding −x ≤ 0 is the same as rounding the half down.
        if coefficient % 2 != 0 && is_near_one(values[variable]) {
            (coefficient, limit) = (coefficient + 1, limit + 1);
        }
        let half = coefficient.div_euclid(2);
        if half.abs() > LARGEST_COEFFICIENT {
            return None;
        }
        entries.extend((half != 0).then_some((variable as u32, half)));
    }
    Some(Row { entries, limit: limit.div_euclid(2) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Random;

    fn at_most_one(u: u32, v: u32) -> Row {
        Row { entries: vec![(u, 1), (v, 1)], limit: 1 }
    }

    #[test]
    fn a_ring_of_five_gives_its_odd_cycle() {
        let rows = Vec::from_iter((0..5).map(|u| at_most_one(u, (u + 1) % 5)));
        let whole_ring = Row { entries: (0..5).map(|u| (u, 1)).collect(), limit: 2 };
        assert!(violated(&rows, &[0.5; 5]).0 == [whole_ring]);
    }

    #[test]
    fn no_cut_excludes_a_whole_solution() {
        let (mut random, mut cuts_seen) = (Random::new(0, 0), 0);
        for _ in 0..500 {
            let values = Vec::from_iter((0..6).map(|_| random.below(5) as f64 / 4.0));
            let mut tight_row = |_| {
                let entries = (0..6).map(|it| (it, random.below(5) as i32 - 2)).collect();
                let row = Row { entries, limit: 0 };
                Row { limit: (-slack(&row, &values)).ceil() as i64, ..row }
            };
            let rows = Vec::from_iter((0..5).map(&mut tight_row));
            let (cuts, _) = violated(&rows, &values);
            for bits in 0..64 {
                let point = Vec::from_iter((0..6).map(|it| f64::from(bits >> it & 1)));
                let allow = |rows: &[Row]| rows.iter().all(|row| slack(row, &point) >= 0.0);
                assert!(!allow(&rows) || allow(&cuts));
            }
            assert!(cuts.iter().all(|cut| slack(cut, &values) < 0.0));
            cuts_seen += cuts.len();
        }
        assert!(cuts_seen > 100);
    }
}
