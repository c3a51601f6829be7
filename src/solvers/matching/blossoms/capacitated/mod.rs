//! Maximum b-matching, in a time that does not depend on b.

mod expansion;
mod fractional;
mod rounding;

use super::{Ends, Matcher};
use crate::model::Deadline;
use crate::support::Groups;
use expansion::Expansion;

/// For each vertex, its neighbours and the places of the edges that lead to them.
type Arcs = Groups<(u32, u32)>;

/// A maximum b-matching.
pub(crate) struct Optimum {
    /// The multiplicity of each edge.
    pub amounts: Vec<u64>,
    /// For each vertex, whether some maximum b-matching leaves it below its b-value.
    pub exposable: Vec<bool>,
    /// For each vertex, whether it is in the set that attains the Tutte–Berge bound.
    pub barrier: Vec<bool>,
}

/// The multiplicities that were reached when the deadline came.
#[derive(Debug)]
pub(crate) struct Unfinished(pub Vec<u64>);

/// Rounds a half-integral optimum, which loses at most n/2 units, and wins those back that can
/// be by augmenting paths. Edges may repeat, but are no self-loops.
pub(crate) fn maximum(
    b: &[u64],
    edges: &[impl Ends],
    deadline: &Deadline,
) -> Result<Optimum, Unfinished> {
    let edges: Vec<[u32; 2]> = edges.iter().map(|edge| edge.ends()).collect();
    let mut amounts = rounded_relaxation(b, &edges, deadline);
    let (mut matcher, mut traffic) = (Matcher::until(deadline), vec![0; edges.len()]);
    let exposable = loop {
        if deadline.has_passed() {
            return Err(Unfinished(amounts));
        }
        let before: u64 = amounts.iter().sum();
        let mut expansion = Expansion::new(b, &edges, &amounts, &traffic);
        let improved = expansion.augment(&mut matcher, &amounts);
        if matcher.was_stopped() {
            return Err(Unfinished(improved));
        }
        if improved.iter().sum::<u64>() == before {
            break expansion.exposable(&matcher);
        }
        traffic = changes(&amounts, &improved, b.len() + edges.len());
        amounts = improved;
    };
    let mut barrier: Vec<bool> = b.iter().map(|&b| b == 0).collect();
    for [u, v] in edges.iter().map(|ends| ends.map(|end| end as usize)) {
        if exposable[u] != exposable[v] {
            barrier[if exposable[u] { v } else { u }] = true;
        }
    }
    Ok(Optimum { amounts, exposable, barrier })
}

fn rounded_relaxation(b: &[u64], edges: &[[u32; 2]], deadline: &Deadline) -> Vec<u64> {
    let both_ways = (edges.iter().zip(0..))
        .flat_map(|(&[u, v], edge)| [(u as usize, (v, edge)), (v as usize, (u, edge))]);
    let arcs = Arcs::new(b.len(), both_ways);
    rounding::round(b, edges, &arcs, &fractional::halves(b, edges, &arcs, deadline))
}

/// By how much each edge changed, scaled down if need be so that the sum is within `budget`.
fn changes(old: &[u64], new: &[u64], budget: usize) -> Vec<u64> {
    let changes = old.iter().zip(new).map(|(old, new)| old.abs_diff(*new));
    let scale = changes.clone().sum::<u64>().div_ceil(budget as u64);
    changes.map(|change| change / scale).collect()
}

/// What each vertex has left of its b-value.
fn room(b: &[u64], edges: &[[u32; 2]], amounts: &[u64]) -> Vec<u64> {
    b.iter().zip(loads(b.len(), edges, amounts)).map(|(b, load)| b - load).collect()
}

/// The sum of the amounts at each vertex.
fn loads(vertices: usize, edges: &[[u32; 2]], amounts: &[u64]) -> Vec<u64> {
    let mut loads = vec![0; vertices];
    for (ends, amount) in edges.iter().zip(amounts) {
        ends.iter().for_each(|&end| loads[end as usize] += amount);
    }
    loads
}
