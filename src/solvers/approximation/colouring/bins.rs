//! Splits copies of the pairs, which load each edge by at most q times its capacity, into 4q flows.
//!
//! The ends of the copies that cross an edge lie in *bins* of q to 2q − 1, with at most one smaller
//! bin. An edge then has no more bins than capacity. So if no bin has a colour twice, each colour fits.

use crate::support::{NONE, sort_by_number};
use crate::tree::TreeInstance;

/// Returns the pairs of each colour. Here a pair is an index into the demands, and `copies` is by pair.
pub(super) fn colour(rooted: &TreeInstance, copies: &[usize], q: usize) -> Vec<Vec<u32>> {
    let TreeInstance { instance, tree, demands } = rooted;
    // The richest copies are set aside last, and so take the first colours.
    let mut order = Vec::from_iter(0..demands.len() as u32);
    for meeting in order.chunk_by_mut(|&a, &b| demands[a as usize].top == demands[b as usize].top) {
        sort_by_number(meeting, |&pair| instance.profit(demands[pair as usize].pair));
    }
    let repeated = |pair: u32| std::iter::repeat_n(pair, copies[pair as usize]);
    let pair_of = Vec::from_iter(order.into_iter().flat_map(repeated));

    let ends = pair_of.iter().flat_map(|&pair| demands[pair as usize].ends);
    let mut bins = Bins::new(tree.len(), ends, q);
    let mut copies = pair_of.iter().map(|&pair| demands[pair as usize].top).zip(0..).peekable();
    for vertex in (1..tree.len()).rev() {
        while let Some((_, copy)) = copies.next_if(|&(top, _)| top as usize == vertex) {
            bins.set_aside(copy, vertex);
        }
        bins.merge_small(vertex, tree.parent[vertex] as usize);
    }
    let mut colours = vec![Vec::new(); 4 * q];
    bins.undo().into_iter().zip(pair_of).for_each(|(it, pair)| colours[it as usize].push(pair));
    colours
}

enum Step {
    SetAside { copy: u32 },
    Merge { kept: u32, absorbed: u32 },
}

/// Copy c has the ends 2c and 2c + 1.
struct Bins {
    q: usize,
    bin_of: Vec<u32>,
    /// By bin: its ends, among which are some that were set aside, and the number of the others.
    ends: Vec<Vec<u32>>,
    sizes: Vec<usize>,
    is_set_aside: Vec<bool>,
    /// By vertex, its bins with fewer than q ends.
    small: Vec<Vec<u32>>,
    steps: Vec<Step>,
}

impl Bins {
    /// Puts the ends at each vertex into bins of q, as if they were at a new leaf there.
    fn new(vertices: usize, vertex_of_ends: impl Iterator<Item = u32>, q: usize) -> Self {
        let (mut bin_of, mut ends) = (Vec::new(), Vec::<Vec<u32>>::new());
        let mut unfilled = vec![NONE; vertices];
        for (vertex, end) in vertex_of_ends.zip(0..) {
            let bin = &mut unfilled[vertex as usize];
            if *bin == NONE {
                *bin = ends.len() as u32;
                ends.push(Vec::new());
            }
            bin_of.push(*bin);
            ends[*bin as usize].push(end);
            if ends[*bin as usize].len() == q {
                *bin = NONE;
            }
        }
        Self {
            q,
            sizes: ends.iter().map(Vec::len).collect(),
            is_set_aside: vec![false; bin_of.len() / 2],
            small: unfilled
                .into_iter()
                .map(|it| Vec::from_iter((it != NONE).then_some(it)))
                .collect(),
            bin_of,
            ends,
            steps: Vec::new(),
        }
    }

    /// Takes a copy whose ends meet at this vertex out of its two bins.
    fn set_aside(&mut self, copy: u32, vertex: usize) {
        self.is_set_aside[copy as usize] = true;
        for &bin in &self.bin_of[2 * copy as usize..][..2] {
            if self.sizes[bin as usize] == self.q {
                self.small[vertex].push(bin);
            }
            self.sizes[bin as usize] -= 1;
        }
        self.steps.push(Step::SetAside { copy });
    }

    /// Merges a vertex's small bins two by two, and hands the last one to its parent.
    fn merge_small(&mut self, vertex: usize, parent: usize) {
        let mut small = std::mem::take(&mut self.small[vertex]);
        while let [.., mut kept, mut absorbed] = small[..] {
            small.truncate(small.len() - 2);
            if self.sizes[kept as usize] < self.sizes[absorbed as usize] {
                std::mem::swap(&mut kept, &mut absorbed);
            }
            self.ends[absorbed as usize].retain(|&end| !self.is_set_aside[end as usize / 2]);
            for end in self.ends[absorbed as usize].clone() {
                self.bin_of[end as usize] = kept;
                self.ends[kept as usize].push(end);
            }
            self.sizes[kept as usize] += self.sizes[absorbed as usize];
            small.extend((self.sizes[kept as usize] < self.q).then_some(kept));
            self.steps.push(Step::Merge { kept, absorbed });
        }
        self.small[parent].extend(small);
    }

    /// Undoes the steps in reverse, and returns each copy's colour. A copy that comes back shares its
    /// two bins with at most 4q − 4 others, so one of 4q colours is free.
    fn undo(mut self) -> Vec<u32> {
        let words = (4 * self.q).div_ceil(64);
        let (mut used, mut colours) =
            (vec![0u64; words * self.ends.len()], vec![0; self.bin_of.len() / 2]);
        let toggle = |used: &mut [u64], bins: [u32; 2], colour: u32| {
            for bin in bins {
                used[words * bin as usize + colour as usize / 64] ^= 1 << (colour % 64);
            }
        };
        while let Some(step) = self.steps.pop() {
            match step {
                Step::SetAside { copy } => {
                    let bins = [0, 1].map(|side| self.bin_of[2 * copy as usize + side]);
                    let [one, other] = bins.map(|bin| &used[words * bin as usize..][..words]);
                    let mut barred = one.iter().zip(other).map(|(a, b)| a | b).zip(0..);
                    let (word, place) =
                        barred.find(|it| it.0 != u64::MAX).expect("a colour is free");
                    colours[copy as usize] = 64 * place + word.trailing_ones();
                    toggle(&mut used, bins, colours[copy as usize]);
                }
                Step::Merge { kept, absorbed } => {
                    for &end in &self.ends[absorbed as usize] {
                        self.bin_of[end as usize] = absorbed;
                        toggle(&mut used, [kept, absorbed], colours[end as usize / 2]);
                    }
                }
            }
        }
        colours
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Instance;
    use crate::support::Random;

    #[test]
    fn every_copy_gets_a_colour_and_every_colour_fits() {
        for seed in 0..300 {
            let mut random = Random::new(seed, 0);
            let (n, q) = (3 + random.below(25), 1 + random.below(20));
            let edges = Vec::from_iter((1..n).map(|vertex| (vertex, random.below(vertex), 0)));
            let ends = |_| (random.below(n), random.below(n));
            let pairs = Vec::from_iter((0..60).map(ends).filter(|(s, t)| s != t));
            let instance = Instance::new(n, edges, pairs).unwrap();
            let rooted = TreeInstance::new(&instance).unwrap();
            let (tree, demands) = (&rooted.tree, &rooted.demands);
            let copies = Vec::from_iter(demands.iter().map(|_| random.below(q + 1)));
            let loads = tree.loads(demands.iter().zip(copies.iter().map(|&it| it as i64)));

            let colours = colour(&rooted, &copies, q);
            assert_eq!(colours.concat().len(), copies.iter().sum::<usize>());
            for pairs in colours {
                let own = tree.loads(pairs.iter().map(|&pair| (&demands[pair as usize], 1i64)));
                let least_capacity = |edge: usize| (loads[edge] as usize).div_ceil(q) as i64;
                assert!(tree.edge_positions().all(|it| own[it] <= least_capacity(it)), "{seed}");
            }
        }
    }
}
