//! A weighted graph whose changes can be taken back, and which remembers what they mean for an
//! independent set.

use crate::model::Turn;

/// A vertex of higher degree is a hub. Nothing walks through a hub's neighbours for the sake of
/// one of them, since that would take quadratic time.
pub(super) const HUB_DEGREE: usize = 256;

/// Adding an edge to a large graph misses the cache at both ends.
const STEPS_PER_LOADED_EDGE: usize = 20;

/// A graph as plain lists.
#[derive(Default)]
pub(super) struct EdgeList {
    pub weights: Vec<u64>,
    pub edges: Vec<[u32; 2]>,
}

impl EdgeList {
    pub fn weight(&self) -> u64 {
        self.weights.iter().sum()
    }
}

/// One end's view of an edge.
#[derive(Clone, Copy)]
struct Arc {
    to: u32,
    /// Where the opposite arc lies in the list of `to`.
    back: u32,
}

#[derive(Clone, Copy)]
enum Change {
    Removed(u32),
    Joined(u32, u32),
    Lightened(u32, u64),
    Banked(u32),
    Implied { vertex: u32, by: u32 },
}

/// Every independent set of what is left [lifts](Self::lift) to one of the original graph that is
/// heavier by at least [`gain`](Self::gain).
#[derive(Default)]
pub(super) struct Graph {
    /// A removed vertex keeps the arcs and the weight that it had last.
    arcs: Vec<Vec<Arc>>,
    weights: Vec<u64>,
    is_present: Vec<bool>,
    loaded_edges: usize,
    gain: u64,
    trail: Vec<Change>,
    /// The vertices whose surroundings have changed, each once.
    touched: Vec<u32>,
    is_touched: Vec<bool>,
}

impl Graph {
    /// Goes on copying the list into a graph that began empty, and says whether all of it is in.
    pub fn load(&mut self, list: &EdgeList, turn: &mut Turn) -> bool {
        let size = list.weights.len();
        if self.size() < size {
            self.arcs = vec![Vec::new(); size];
            self.weights = list.weights.clone();
            self.is_present = vec![true; size];
            self.is_touched = vec![false; size];
        }
        for &[a, b] in &list.edges[self.loaded_edges..] {
            self.add_arcs(a, b);
            self.loaded_edges += 1;
            if !turn.spend(STEPS_PER_LOADED_EDGE) {
                return false;
            }
        }
        true
    }

    /// The number of vertices, removed ones included.
    pub fn size(&self) -> usize {
        self.weights.len()
    }

    pub fn contains(&self, vertex: u32) -> bool {
        self.is_present[vertex as usize]
    }

    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        (0..self.size() as u32).filter(|&vertex| self.contains(vertex))
    }

    pub fn weight(&self, vertex: u32) -> u64 {
        self.weights[vertex as usize]
    }

    pub fn degree(&self, vertex: u32) -> usize {
        self.arcs[vertex as usize].len()
    }

    pub fn neighbours(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.arcs[vertex as usize].iter().map(|arc| arc.to)
    }

    /// What is left, with its vertices numbered in their order.
    pub fn remainder(&self) -> EdgeList {
        let (mut numbers, mut list) = (vec![0; self.size()], EdgeList::default());
        for (vertex, number) in self.vertices().zip(0..) {
            numbers[vertex as usize] = number;
            list.weights.push(self.weight(vertex));
            let earlier = self.neighbours(vertex).filter(|&other| other < vertex);
            list.edges.extend(earlier.map(|other| [numbers[other as usize], number]));
        }
        list
    }

    /// The weight that has been [banked](Self::bank).
    pub fn gain(&self) -> u64 {
        self.gain
    }

    pub fn remove(&mut self, vertex: u32) {
        for index in 0..self.degree(vertex) {
            let Arc { to, back } = self.arcs[vertex as usize][index];
            let list = &mut self.arcs[to as usize];
            list.swap_remove(back as usize);
            if let Some(&moved) = list.get(back as usize) {
                self.arcs[moved.to as usize][moved.back as usize].back = back;
            }
            self.touch(to);
        }
        self.is_present[vertex as usize] = false;
        self.trail.push(Change::Removed(vertex));
    }

    /// Removes the vertex and gains its weight. It is lifted into any set that has none of its
    /// neighbours, and the caller must charge the other sets for it.
    pub fn bank(&mut self, vertex: u32) {
        self.remove(vertex);
        self.gain += self.weight(vertex);
        self.trail.push(Change::Banked(vertex));
    }

    /// Puts the vertex into the independent set.
    pub fn take(&mut self, vertex: u32) {
        self.bank(vertex);
        for index in 0..self.degree(vertex) {
            self.remove(self.arcs[vertex as usize][index].to);
        }
    }

    /// Lowers a weight, and removes the vertex if nothing is left of it.
    pub fn lighten(&mut self, vertex: u32, amount: u64) {
        if amount >= self.weight(vertex) {
            self.remove(vertex);
        } else if amount > 0 {
            self.weights[vertex as usize] -= amount;
            self.trail.push(Change::Lightened(vertex, amount));
            if self.degree(vertex) <= HUB_DEGREE {
                for index in 0..self.degree(vertex) {
                    self.touch(self.arcs[vertex as usize][index].to);
                }
            }
        }
    }

    /// Makes room for `vertex` in every set that has `by`, which inherits its neighbours, and has
    /// it lifted into those sets. The two must not be adjacent. Returns the steps taken.
    pub fn imply(&mut self, vertex: u32, by: u32) -> usize {
        let mut steps = 0;
        for index in 0..self.degree(vertex) {
            let other = self.arcs[vertex as usize][index].to;
            let (low, high) =
                if self.degree(by) < self.degree(other) { (by, other) } else { (other, by) };
            steps += self.degree(low);
            if !self.neighbours(low).any(|neighbour| neighbour == high) {
                self.add_arcs(by, other);
                self.trail.push(Change::Joined(by, other));
                self.touch(other);
            }
        }
        self.trail.push(Change::Implied { vertex, by });
        steps
    }

    fn add_arcs(&mut self, a: u32, b: u32) {
        let (at_a, at_b) = (self.degree(a) as u32, self.degree(b) as u32);
        self.arcs[a as usize].push(Arc { to: b, back: at_b });
        self.arcs[b as usize].push(Arc { to: a, back: at_a });
    }

    pub fn touch(&mut self, vertex: u32) {
        if !std::mem::replace(&mut self.is_touched[vertex as usize], true) {
            self.touched.push(vertex);
        }
    }

    /// A vertex whose surroundings have changed since it was last returned. It may be gone.
    pub fn next_touched(&mut self) -> Option<u32> {
        let vertex = self.touched.pop()?;
        self.is_touched[vertex as usize] = false;
        Some(vertex)
    }

    /// A name for the present state.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Goes back to a state exactly, down to the order of neighbours, so that the same decisions
    /// always lead to the same graph.
    pub fn rewind(&mut self, mark: usize) {
        for index in (mark..self.trail.len()).rev() {
            match self.trail[index] {
                Change::Removed(vertex) => self.restore(vertex),
                Change::Joined(a, b) => {
                    self.arcs[a as usize].pop();
                    self.arcs[b as usize].pop();
                }
                Change::Lightened(vertex, amount) => self.weights[vertex as usize] += amount,
                Change::Banked(vertex) => self.gain -= self.weight(vertex),
                Change::Implied { .. } => {}
            }
        }
        self.trail.truncate(mark);
    }

    fn restore(&mut self, vertex: u32) {
        for index in (0..self.degree(vertex)).rev() {
            let Arc { to, back } = self.arcs[vertex as usize][index];
            let list = &mut self.arcs[to as usize];
            let last = list.len();
            list.push(Arc { to: vertex, back: index as u32 });
            list.swap(back as usize, last);
            let moved = list[last];
            self.arcs[moved.to as usize][moved.back as usize].back = last as u32;
        }
        self.is_present[vertex as usize] = true;
    }

    /// Turns an independent set of what is left, by vertex, into one of the original graph.
    pub fn lift(&self, mut set: Vec<bool>) -> Vec<bool> {
        for &change in self.trail.iter().rev() {
            match change {
                Change::Banked(vertex) => {
                    set[vertex as usize] =
                        !self.neighbours(vertex).any(|other| set[other as usize]);
                }
                Change::Implied { vertex, by } => set[vertex as usize] |= set[by as usize],
                Change::Removed(_) | Change::Joined(..) | Change::Lightened(..) => {}
            }
        }
        set
    }
}
