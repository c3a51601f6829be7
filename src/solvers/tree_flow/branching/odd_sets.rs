//! Finds sets of edges whose odd-set inequality the LP's solution violates.
//!
//! A path with m edges in a set W uses m units of its capacity for each unit of flow. So if that
//! capacity is odd, some edge of W has room left, or some pair with odd m carries flow. Those edges
//! and pairs are a cut in the graph of tree edges plus pair edges. With each weighed by its room or
//! its flow, the inequality is violated exactly if that cut weighs less than 1.
//!
//! Links are contracted, heaviest first, and each odd cluster with a light boundary gives a set.
//! That finds a violated set whenever one of weight 0 exists, as it does if the solution is
//! half-integral and any is violated.

use super::row_of;
use crate::solvers::lp::simplex::Simplex;
use crate::solvers::lp::simplex::WHOLE;
use crate::solvers::reductions::core::Core;
use crate::support::{Groups, UnionFind, sort_by_float};

/// A heavier boundary gives too weak a cut.
const HEAVIEST_BOUNDARY: f64 = 0.9;

/// An edge or a pair, weighed by its room or its flow.
#[derive(Clone, Copy)]
struct Link {
    ends: [u32; 2],
    weight: f64,
}

/// Vertices that have been contracted into one, with their figures at the representative.
struct Clusters {
    sets: UnionFind,
    is_odd: Vec<bool>,
    /// The members of a cluster form a ring.
    next: Vec<u32>,
    sizes: Vec<u32>,
    boundaries: Vec<f64>,
}

/// Sets of edges, as rows of the LP.
pub(super) fn violated(core: &Core, lp: &mut Simplex) -> Vec<Vec<u32>> {
    let vertices = core.tree().len();
    let (mut clusters, mut links) = weigh(core, lp);
    links.retain(|link| {
        let [a, b] = link.ends.map(|end| clusters.sets.find(end as usize));
        if a != b {
            clusters.boundaries[a] += link.weight;
            clusters.boundaries[b] += link.weight;
        }
        a != b
    });
    sort_by_float(&mut links, |link| -link.weight);
    let both_ways = |&Link { ends: [a, b], weight }: &Link| {
        [(a as usize, (b, weight)), (b as usize, (a, weight))]
    };
    let neighbours = Groups::new(vertices, links.iter().flat_map(both_ways));

    let (mut found, mut operations) = (Vec::new(), 12 * core.size() + 40 * links.len());
    let mut offer = |clusters: &mut Clusters, cluster: usize| {
        if clusters.is_odd[cluster] && clusters.boundaries[cluster] < HEAVIEST_BOUNDARY {
            found.push(clusters.edges_around(core, cluster));
            operations += 10 * clusters.sizes[cluster] as usize;
            // A cluster that grows from this one must be lighter to give another set.
            return clusters.boundaries[cluster];
        }
        f64::INFINITY
    };
    let mut offered = vec![f64::INFINITY; vertices];
    for (vertex, lightest) in offered.iter_mut().enumerate().skip(1) {
        if clusters.sets.find(vertex) == vertex {
            *lightest = offer(&mut clusters, vertex);
        }
    }
    for link in &links {
        let [a, b] = link.ends.map(|end| clusters.sets.find(end as usize));
        if a != b {
            let boundary = clusters.joint_boundary(a, b, &neighbours);
            let (joint, lightest) = (clusters.merge(a, b), offered[a].min(offered[b]));
            (clusters.boundaries[joint], offered[joint]) = (boundary, lightest);
            if boundary < lightest - WHOLE {
                offered[joint] = lightest.min(offer(&mut clusters, joint));
            }
        }
    }
    lp.count_operations(operations);
    found.sort_unstable();
    found.dedup();
    found
}

/// Contracts the links that are too heavy for any boundary, and lists the others that weigh anything.
fn weigh(core: &Core, lp: &Simplex) -> (Clusters, Vec<Link>) {
    let (mut clusters, mut links) = (Clusters::new(core.tree().len()), Vec::new());
    let mut add = |variable: usize, ends: [u32; 2], limit: i64| {
        let [a, b] = ends.map(|end| end as usize);
        if limit % 2 == 1 {
            clusters.is_odd[clusters.sets.find(a)] ^= true;
            clusters.is_odd[clusters.sets.find(b)] ^= true;
        }
        let weight = lp.value_above(variable, 0).abs();
        if weight >= HEAVIEST_BOUNDARY {
            let [a, b] = [a, b].map(|end| clusters.sets.find(end));
            clusters.merge(a, b);
        } else if weight > WHOLE {
            links.push(Link { ends, weight });
        }
    };
    for edge in core.edges() {
        let (row, ends) = (row_of(edge), [edge as u32, core.tree().parent[edge]]);
        add(lp.slack_of(row), ends, lp.rows()[row].limit);
    }
    for (pair, demand) in core.demands().iter().enumerate() {
        add(pair, demand.ends, 0);
    }
    (clusters, links)
}

impl Clusters {
    fn new(vertices: usize) -> Self {
        Self {
            sets: UnionFind::new(vertices),
            is_odd: vec![false; vertices],
            next: (0..vertices as u32).collect(),
            sizes: vec![1; vertices],
            boundaries: vec![0.0; vertices],
        }
    }

    /// Takes two representatives, and returns the new one.
    fn merge(&mut self, a: usize, b: usize) -> usize {
        let Some(joint) = self.sets.union(a, b) else { return a };
        self.is_odd[joint] = self.is_odd[a] ^ self.is_odd[b];
        self.sizes[joint] = self.sizes[a] + self.sizes[b];
        self.next.swap(a, b);
        joint
    }

    fn joint_boundary(&mut self, a: usize, b: usize, neighbours: &Groups<(u32, f64)>) -> f64 {
        let (smaller, larger) = if self.sizes[a] <= self.sizes[b] { (a, b) } else { (b, a) };
        let mut between = 0.0;
        for member in ring(&self.next, smaller) {
            for &(other, weight) in &neighbours[member] {
                if self.sets.find(other as usize) == larger {
                    between += weight;
                }
            }
        }
        self.boundaries[a] + self.boundaries[b] - 2.0 * between
    }

    /// The rows of the tree's edges with one end in the cluster, in order.
    fn edges_around(&mut self, core: &Core, cluster: usize) -> Vec<u32> {
        let (tree, mut rows) = (core.tree(), Vec::new());
        for member in ring(&self.next, cluster) {
            if !tree.is_root(member) && self.sets.find(tree.parent[member] as usize) != cluster {
                rows.push(row_of(member) as u32);
            }
            let mut child = member + 1;
            while child < tree.subtree(member).end {
                if self.sets.find(child) != cluster {
                    rows.push(row_of(child) as u32);
                }
                child = tree.subtree(child).end;
            }
        }
        rows.sort_unstable();
        rows
    }
}

fn ring(next: &[u32], first: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(first), move |&member| {
        Some(next[member] as usize).filter(|&following| following != first)
    })
}
