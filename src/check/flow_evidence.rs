//! Works out the bound that edge lengths and odd sets of edges prove on every integral flow.
//!
//! A path with m edges in a set gains ⌊m/2⌋ multipliers: half a multiplier for each of those edges,
//! less half a multiplier if m is odd. The first part is a length like any other. For the second,
//! the subtree below an edge is an interval of numbers, and a path has the edge exactly if one of
//! the interval's two *borders* lies between its ends. So m is odd if the borders there are.
//!
//! Takes linear memory. A set of s edges takes O(s² log n) time, or O(n + k) if that is less.

use super::cut::mark_once;
use super::forest::{Forest, NOTHING};
use super::paths::Path;
use super::terms::{times_rounded_down, volume_with_shortfalls};
use super::units::LENGTH_BITS;
use super::{Prepared, Violation};
use crate::model::{FlowEvidence, Instance, OddEdgeSet};

/// Lengths and multipliers are rounded down to multiples of 2^-60.
const UNIT: f64 = (1u64 << LENGTH_BITS) as f64;

/// A set as the sweeps see it.
struct Borders {
    /// In order. Each lies just before the vertex of that number.
    places: Vec<u32>,
    multiplier: i128,
}

/// No integral flow earns more than the result. `None` if some pair has the distance 0.
pub(super) fn bound(
    prepared: &Prepared,
    evidence: &FlowEvidence,
) -> Result<Option<u64>, Violation> {
    let instance = prepared.instance;
    let forest = prepared.forest_of_paths().map_err(fault)?;
    _ = mark_once(instance, evidence.lengths.iter().map(|&(edge, _)| edge))?;
    // Distances are doubled, so that half a multiplier is whole.
    let (mut doubled, mut volume) = (vec![0i128; instance.edges.len()], 0u128);
    for &(id, length) in &evidence.lengths {
        let edge = instance.edges[id.index()];
        let units = units(length).ok_or_else(|| Violation::BadLength {
            edge: instance.describe(edge.ends),
            length: length.to_string(),
        })?;
        doubled[id.index()] = 2 * i128::from(units);
        volume += u128::from(edge.capacity) * u128::from(units);
    }
    let (subtrees, mut sets) = (subtrees(instance, forest), Vec::new());
    for (set, number) in evidence.odd_sets.iter().zip(1..) {
        let multiplier = validate(instance, set, number)?;
        let capacity: u64 = set.edges.iter().map(|&edge| instance.capacity(edge)).sum();
        volume = volume.saturating_add(u128::from(capacity / 2) * u128::from(multiplier));
        set.edges.iter().for_each(|edge| doubled[edge.index()] += i128::from(multiplier));
        let mut places = Vec::from_iter(set.edges.iter().flat_map(|edge| subtrees[edge.index()]));
        places.sort_unstable();
        sets.push(Borders { places, multiplier: multiplier.into() });
    }

    let mut paths = forest.paths(instance.pairs.len(), |index| instance.pairs[index]);
    paths.retain(|path| path.top != NOTHING);
    let mut distances = distances(forest, &paths, &doubled);
    let sweep = (forest.len() + paths.len()) / (forest.len().ilog2() as usize + 1);
    let (small, large): (Vec<_>, Vec<_>) =
        sets.iter().partition(|set| set.places.len() <= (2 * sweep).isqrt());
    subtract_odd_together(forest, &paths, &small, &mut distances);
    for set in large {
        subtract_odd(forest, &paths, set, &mut distances);
    }
    if instance.terms.for_flows().is_some() {
        let distances = paths.into_iter().zip(distances).map(|(path, it)| (path, it as u128 / 2));
        let volume = volume_with_shortfalls(instance, forest, distances, volume);
        return Ok(
            volume.and_then(|it| times_rounded_down(it, instance.top_profit(), 1 << LENGTH_BITS))
        );
    }
    Ok(match distances.into_iter().min() {
        None => Some(0),
        Some(_) if volume == u128::MAX => None,
        Some(least) => volume.checked_div(least as u128 / 2).and_then(|it| it.try_into().ok()),
    })
}

fn units(number: f64) -> Option<u64> {
    (0.0..=1.0).contains(&number).then_some((number * UNIT) as u64)
}

/// Returns the set's multiplier, in units.
fn validate(instance: &Instance, set: &OddEdgeSet, number: usize) -> Result<u64, Violation> {
    let bad_set = |what: String| fault(format!("has an odd set, number {number}, {what}"));
    let mut edges = set.edges.clone();
    edges.sort_unstable();
    let [_, .., last] = edges[..] else { return Err(bad_set("with fewer than two edges".into())) };
    if last.index() >= instance.edges.len() {
        return Err(Violation::Unknown { what: format!("edge {}", last.index() + 1) });
    }
    if let Some(twice) = edges.windows(2).find(|two| two[0] == two[1]) {
        return Err(bad_set(format!("that lists edge {} twice", twice[0].index() + 1)));
    }
    units(set.multiplier).ok_or_else(|| {
        bad_set(format!("whose multiplier {} is not between 0 and 1", set.multiplier))
    })
}

/// By edge, the first number below it and the first after those.
fn subtrees(instance: &Instance, forest: &Forest) -> Vec<[u32; 2]> {
    let (mut sizes, mut subtrees) = (vec![1; forest.len()], vec![[0; 2]; instance.edges.len()]);
    for vertex in (0..forest.len()).rev().filter(|&vertex| forest.parent(vertex) != NOTHING) {
        sizes[forest.parent(vertex) as usize] += sizes[vertex];
        subtrees[forest.edge(vertex)] = [vertex as u32, vertex as u32 + sizes[vertex]];
    }
    subtrees
}

fn distances(forest: &Forest, paths: &[Path], lengths: &[i128]) -> Vec<i128> {
    let mut depths = vec![0; forest.len()];
    for vertex in (0..forest.len()).filter(|&vertex| forest.parent(vertex) != NOTHING) {
        depths[vertex] = depths[forest.parent(vertex) as usize] + lengths[forest.edge(vertex)];
    }
    let depth = |vertex: u32| depths[vertex as usize];
    paths.iter().map(|path| depth(path.earlier) + depth(path.later) - 2 * depth(path.top)).collect()
}

/// Takes a set's multiplier from the paths that have an odd number of its edges.
fn subtract_odd(forest: &Forest, paths: &[Path], set: &Borders, distances: &mut [i128]) {
    let mut is_odd = vec![false; forest.len() + 1];
    for interval in set.places.chunks(2) {
        is_odd[interval[0] as usize..interval[1] as usize].fill(true);
    }
    for (path, distance) in paths.iter().zip(distances) {
        if is_odd[path.earlier as usize] != is_odd[path.later as usize] {
            *distance -= set.multiplier;
        }
    }
}

/// The same for many sets, in one sweep of the later end. A Fenwick tree holds what each border
/// that was passed means to an earlier end before it: from the last one back, a set's borders add
/// and take away its multiplier in turn.
fn subtract_odd_together(
    forest: &Forest,
    paths: &[Path],
    sets: &[&Borders],
    distances: &mut [i128],
) {
    let mut borders = Vec::new();
    for set in sets {
        borders.extend((0..set.places.len()).map(|index| (set.places[index], index, set)));
    }
    borders.sort_by_key(|&(place, ..)| place);
    let mut borders = borders.into_iter().peekable();
    let mut sums = SuffixSums(vec![0; forest.len() + 1]);
    for (path, distance) in paths.iter().zip(distances) {
        while let Some((place, index, set)) = borders.next_if(|border| border.0 <= path.later) {
            sums.add(place, set.multiplier);
            let mut change = -2 * set.multiplier;
            for &before in set.places[..index].iter().rev() {
                sums.add(before, change);
                change = -change;
            }
        }
        *distance -= sums.after(path.earlier);
    }
}

/// A Fenwick tree over the places from 1 on.
struct SuffixSums(Vec<i128>);

impl SuffixSums {
    fn add(&mut self, place: u32, change: i128) {
        let mut node = place as usize;
        while node > 0 {
            self.0[node] += change;
            node &= node - 1;
        }
    }

    fn after(&self, place: u32) -> i128 {
        let (mut node, mut sum) = (place as usize + 1, 0);
        while node < self.0.len() {
            sum += self.0[node];
            node += node & node.wrapping_neg();
        }
        sum
    }
}

fn fault(fault: String) -> Violation {
    Violation::BadFlowEvidence { fault }
}
