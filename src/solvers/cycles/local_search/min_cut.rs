//! A minimum cut between two nodes, by Dinic's algorithm, in memory that is used again and again.

use crate::support::NONE;

pub(super) const SOURCE: u32 = 0;
pub(super) const SINK: u32 = 1;

/// Arcs come in twos, so that an arc's number ^ 1 is that of its reverse.
#[derive(Clone, Copy)]
struct Arc {
    head: u32,
    /// The next arc with the same tail.
    next: u32,
    room: u64,
}

#[derive(Default)]
pub(super) struct MinCut {
    arcs: Vec<Arc>,
    /// By node: its first arc, the first that may still lead on in this phase, and its distance
    /// from the source.
    first: Vec<u32>,
    current: Vec<u32>,
    levels: Vec<u32>,
    queue: Vec<u32>,
    path: Vec<u32>,
    pub steps: usize,
}

impl MinCut {
    /// Leaves only the source and the sink.
    pub fn clear(&mut self) {
        self.arcs.clear();
        self.first.clear();
        self.first.extend([NONE; 2]);
    }

    pub fn add_node(&mut self) -> u32 {
        self.first.push(NONE);
        self.first.len() as u32 - 1
    }

    /// With a capacity for each direction.
    pub fn add_edge(&mut self, [u, v]: [u32; 2], [forward, backward]: [u64; 2]) {
        for (tail, head, room) in [(u, v, forward), (v, u, backward)] {
            let next = std::mem::replace(&mut self.first[tail as usize], self.arcs.len() as u32);
            self.arcs.push(Arc { head, next, room });
        }
    }

    pub fn solve(&mut self) {
        while self.find_levels() {
            self.current.clone_from(&self.first);
            self.block();
        }
    }

    /// After [`solve`](Self::solve): whether a node is on the smallest side that the source can have.
    pub fn is_with_source(&self, node: u32) -> bool {
        self.levels[node as usize] != NONE
    }

    /// Breadth-first search, which says whether it reaches the sink.
    fn find_levels(&mut self) -> bool {
        self.levels.clear();
        self.levels.resize(self.first.len(), NONE);
        self.queue.clear();
        self.queue.push(SOURCE);
        self.levels[SOURCE as usize] = 0;
        let mut done = 0;
        while let Some(&node) = self.queue.get(done) {
            done += 1;
            let mut arc = self.first[node as usize];
            while let Some(&Arc { head, next, room }) = self.arcs.get(arc as usize) {
                if room > 0 && self.levels[head as usize] == NONE {
                    self.levels[head as usize] = self.levels[node as usize] + 1;
                    self.queue.extend((head != SINK).then_some(head));
                }
                arc = next;
                self.steps += 1;
            }
        }
        self.levels[SINK as usize] != NONE
    }

    /// Fills paths that climb the levels until none is left. The last arc may come from any level,
    /// which saves many phases where the sink has many arcs.
    fn block(&mut self) {
        self.path.clear();
        loop {
            let node = self.path.last().map_or(SOURCE, |&arc| self.arcs[arc as usize].head);
            self.steps += 1;
            if node == SINK {
                self.augment();
                continue;
            }
            let arc = self.current[node as usize];
            let Some(&Arc { head, next, room }) = self.arcs.get(arc as usize) else {
                self.levels[node as usize] = NONE;
                if self.path.pop().is_none() {
                    return;
                }
                continue;
            };
            let climbs = self.levels[head as usize] == self.levels[node as usize] + 1;
            if room > 0 && (climbs || head == SINK) {
                self.path.push(arc);
            } else {
                self.current[node as usize] = next;
            }
        }
    }

    /// Fills the path, and keeps its start up to the first full arc.
    fn augment(&mut self) {
        let rooms = self.path.iter().map(|&arc| self.arcs[arc as usize].room);
        let (amount, full) = rooms.zip(0..).min().expect("the source is not the sink");
        for &arc in &self.path {
            self.arcs[arc as usize].room -= amount;
            self.arcs[arc as usize ^ 1].room += amount;
        }
        self.steps += self.path.len();
        self.path.truncate(full);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Random;

    #[test]
    fn the_side_of_the_source_is_the_smallest_of_the_minimum_cuts() {
        let (mut random, mut min_cut, mut ties) = (Random::new(0, 0), MinCut::default(), 0);
        for _ in 0..1000 {
            min_cut.clear();
            let nodes = 2 + random.below(7);
            (2..nodes).for_each(|node| assert_eq!(min_cut.add_node(), node as u32));
            let mut arcs = Vec::new();
            for _ in 0..random.below(4 * nodes) {
                let [u, v] = [(); 2].map(|()| random.below(nodes) as u32);
                let [forward, backward] = [(); 2].map(|()| random.below(4) as u64);
                min_cut.add_edge([u, v], [forward, backward]);
                arcs.extend([(u, v, forward), (v, u, backward)]);
            }
            min_cut.solve();

            // A side is a set of bits.
            let has = |side: u32, node: u32| side >> node & 1 == 1;
            let weight = |side: u32| -> u64 {
                arcs.iter().filter(|it| has(side, it.0) && !has(side, it.1)).map(|it| it.2).sum()
            };
            let sides = (0..1 << nodes).filter(|&side| has(side, SOURCE) && !has(side, SINK));
            let least = sides.clone().map(weight).min().unwrap();
            let lightest = Vec::from_iter(sides.filter(|&side| weight(side) == least));
            for node in 0..nodes as u32 {
                let is_in_all = lightest.iter().all(|&side| has(side, node));
                assert_eq!(min_cut.is_with_source(node), is_in_all, "{node} in {arcs:?}");
            }
            ties += usize::from(lightest.len() > 1);
        }
        assert!(ties > 100);
    }
}
