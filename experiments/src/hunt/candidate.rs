//! A small tree in a form that is easy to change and to shrink.

use rand::Rng;
use treecut::formats::Quota;
use treecut::{Amount, Instance, InstanceError, PairId, PairTerm, TreeInstance};

/// A term is lowered by one part in so many, and by 1 at least.
const LOWERING_PARTS: u64 = 8;

/// The most that a candidate may have of each.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub vertices: usize,
    pub pairs: usize,
    pub capacity: u64,
    /// The largest of each term that the pairs have.
    pub terms: Terms,
}

/// A penalty, a limit and a profit, in the order of [`PairTerm::ALL`]. `u64::MAX` is infinite.
pub(super) type Terms = [Option<u64>; 3];

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub ends: (usize, usize),
    pub terms: Terms,
}

impl Room {
    fn pair(self, ends: (usize, usize), random: &mut impl Rng) -> Pair {
        Pair { ends, terms: self.terms.map(|most| most.map(|most| random.random_range(1..=most))) }
    }
}

#[derive(Clone)]
pub(super) struct Candidate {
    /// Entry i is the parent of vertex i + 1, which is an earlier vertex, and the edge's capacity.
    pub links: Vec<(usize, u64)>,
    pub pairs: Vec<Pair>,
}

#[derive(Clone, Copy)]
pub(super) enum Reduction {
    DropPair(usize),
    Contract(usize),
    HalveAll,
    LowerAll,
    Lower { link: usize, by: u64 },
    LowerTerm { place: usize, term: usize },
}

impl Candidate {
    /// Bad instances are often extreme: flat or deep, with equal capacities, or with every pair of
    /// leaves. So each of these traits is drawn by itself.
    pub fn random(room: Room, random: &mut impl Rng) -> Self {
        let mut up_to = |least: usize, most: usize| match random.random() {
            true => most,
            false => random.random_range(least..=most),
        };
        let (n, pairs) =
            (up_to(room.vertices.div_ceil(2).max(2), room.vertices), up_to(1, room.pairs));
        let inner = [1, random.random_range(1..=n), n][random.random_range(0..3)];
        let capacity = if random.random() { room.capacity } else { 1 };
        let mut link = |vertex: usize| {
            (random.random_range(0..vertex.min(inner)), random.random_range(1..=capacity))
        };
        let mut tree = Self { links: (1..n).map(&mut link).collect(), pairs: Vec::new() };
        let mut unused = tree.possible_pairs(random.random());
        while tree.pairs.len() < pairs && !unused.is_empty() {
            let ends = turned(unused.swap_remove(random.random_range(0..unused.len())), random);
            tree.pairs.push(room.pair(ends, random));
        }
        tree
    }

    pub fn changed(&self, room: Room, random: &mut impl Rng) -> Self {
        let (mut next, n) = (self.clone(), self.links.len() + 1);
        let (link, place) =
            (random.random_range(0..n - 1), random.random_range(0..self.pairs.len()));
        let new_pair = room.pair(self.new_pair(random), random);
        match random.random_range(0..9) {
            0 => next.links[link].0 = random.random_range(0..=link),
            1 if n < room.vertices => {
                // A new leaf would change nothing, unless a pair ends there.
                next.links
                    .push((random.random_range(0..n), random.random_range(1..=room.capacity)));
                next.pairs[place].ends.0 = n;
            }
            2 | 3 if self.pairs.len() < room.pairs => next.pairs.push(new_pair),
            4 if self.pairs.len() > 1 => _ = next.pairs.remove(place),
            5 => next.pairs.swap(place, random.random_range(0..self.pairs.len())),
            6 => next.links[link].1 = random.random_range(1..=room.capacity),
            7 if n > 2 => return self.reduced(Reduction::Contract(link)).unwrap_or(next),
            8 if new_pair.terms != Terms::default() => next.pairs[place].terms = new_pair.terms,
            _ => next.pairs[place] = new_pair,
        }
        next
    }

    /// One that it has not, if a few draws find one.
    fn new_pair(&self, random: &mut impl Rng) -> (usize, usize) {
        let n = self.links.len() + 1;
        let mut pair = (0, 1);
        for _ in 0..n {
            let source = random.random_range(0..n);
            pair = (source, (source + random.random_range(1..n)) % n);
            if self.pairs.iter().all(|it| it.ends != pair && it.ends != (pair.1, pair.0)) {
                break;
            }
        }
        pair
    }

    /// Every two vertices, or every two leaves.
    pub fn possible_pairs(&self, of_leaves: bool) -> Vec<(usize, usize)> {
        let children = |vertex| self.links.iter().filter(|link| link.0 == vertex).count();
        let is_end = |&vertex: &usize| !of_leaves || children(vertex) == usize::from(vertex == 0);
        let ends = Vec::from_iter((0..=self.links.len()).filter(is_end));
        let with_later = |(at, &source)| ends[at + 1..].iter().map(move |&sink| (source, sink));
        ends.iter().enumerate().flat_map(with_later).collect()
    }

    /// The same tree, root and order of pairs, with the vertices in preorder.
    pub fn of(tree: &TreeInstance) -> Self {
        let (instance, preorder) = (tree.instance(), tree.preorder());
        let mut number = vec![0; preorder.len()];
        preorder.iter().enumerate().for_each(|(place, vertex)| number[vertex.index()] = place);
        let link = |&vertex| match tree.parent(vertex) {
            Some((above, edge)) => {
                (number[above.index()], instance.edges()[edge.index()].capacity())
            }
            // An edge of capacity 0 joins the trees of a forest, and changes no value.
            None => (0, 0),
        };
        let term = |term, place| {
            Some(instance.term(term, PairId::new(place))?.whole().unwrap_or(u64::MAX))
        };
        let pairs = instance.pairs().iter().enumerate().map(|(place, [s, t])| Pair {
            ends: (number[s.index()], number[t.index()]),
            terms: std::array::from_fn(|index| term(PairTerm::ALL[index], place)),
        });
        Self { links: preorder[1..].iter().map(link).collect(), pairs: pairs.collect() }
    }

    /// Each way to make it one step smaller.
    pub fn reductions(&self) -> Vec<Reduction> {
        let mut all = Vec::from_iter((0..self.pairs.len()).map(Reduction::DropPair));
        all.extend((0..self.links.len()).map(Reduction::Contract));
        if self.links.iter().any(|link| link.1 > 1) {
            all.extend([Reduction::HalveAll, Reduction::LowerAll]);
        }
        for (link, &(_, capacity)) in self.links.iter().enumerate() {
            let steps = (0..u64::BITS).rev().map(|bit| 1 << bit).filter(|&step| step < capacity);
            all.extend(steps.map(|by| Reduction::Lower { link, by }));
        }
        for (place, pair) in self.pairs.iter().enumerate() {
            let large = (0..pair.terms.len())
                .filter(|&it| pair.terms[it].is_some_and(|it| it > 1 && it < u64::MAX));
            all.extend(large.map(|term| Reduction::LowerTerm { place, term }));
        }
        all
    }

    /// `None` if no pair would be left.
    pub fn reduced(&self, reduction: Reduction) -> Option<Self> {
        let mut smaller = self.clone();
        let heavy = smaller.links.iter_mut().filter(|link| link.1 > 1);
        match reduction {
            Reduction::HalveAll => heavy.for_each(|link| link.1 = link.1.div_ceil(2)),
            Reduction::LowerAll => heavy.for_each(|link| link.1 -= 1),
            Reduction::Lower { link, by } => smaller.links[link].1 -= by,
            Reduction::LowerTerm { place, term } => smaller.pairs[place].terms[term]
                .iter_mut()
                .for_each(|it| *it -= it.div_ceil(LOWERING_PARTS)),
            Reduction::DropPair(place) => _ = smaller.pairs.remove(place),
            Reduction::Contract(link) => smaller = self.contracted(link),
        }
        (!smaller.pairs.is_empty()).then_some(smaller)
    }

    fn contracted(&self, link: usize) -> Self {
        let (gone, mut links) = (link + 1, self.links.clone());
        let (parent, _) = links.remove(link);
        let renumber = |vertex: usize| {
            if vertex == gone { parent } else { vertex - usize::from(vertex > gone) }
        };
        links.iter_mut().for_each(|link| link.0 = renumber(link.0));
        let pairs = self.pairs.iter().map(|&Pair { ends, terms }| Pair {
            ends: (renumber(ends.0), renumber(ends.1)),
            terms,
        });
        Self { links, pairs: pairs.filter(|pair| pair.ends.0 != pair.ends.1).collect() }
    }

    pub fn instance(&self, quota: Option<&Quota>) -> Result<Instance, InstanceError> {
        let edges = self
            .links
            .iter()
            .zip(1..)
            .map(|(&(parent, capacity), vertex)| (parent, vertex, capacity));
        let mut instance =
            Instance::new(self.links.len() + 1, edges, self.pairs.iter().map(|it| it.ends))?;
        let amount =
            |number: u64| if number == u64::MAX { Amount::INFINITE } else { number.into() };
        for (index, &term) in
            PairTerm::ALL.iter().enumerate().filter(|&(it, _)| self.pairs[0].terms[it].is_some())
        {
            let amounts = self.pairs.iter().filter_map(|pair| pair.terms[index]).map(amount);
            instance = instance.with_term(term, amounts)?;
        }
        match quota {
            Some(quota) => instance.with_quota(quota.of(self.pairs.len()).min(self.pairs.len())),
            None => Ok(instance),
        }
    }
}

fn turned((source, sink): (usize, usize), random: &mut impl Rng) -> (usize, usize) {
    if random.random() { (source, sink) } else { (sink, source) }
}
