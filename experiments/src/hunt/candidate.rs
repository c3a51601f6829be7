//! A small tree in a form that is easy to change and to shrink.

use rand::Rng;
use treecut::Instance;

use super::HuntOptions;

#[derive(Clone)]
pub(super) struct Candidate {
    /// Entry i is the parent of vertex i + 1, which is an earlier vertex, and the edge's capacity.
    links: Vec<(usize, u64)>,
    pairs: Vec<(usize, usize)>,
}

impl Candidate {
    pub fn random(options: &HuntOptions, random: &mut impl Rng) -> Self {
        let n = random.random_range(options.vertices.div_ceil(2).max(2)..=options.vertices);
        let links = (1..n)
            .map(|vertex| {
                (random.random_range(0..vertex), random.random_range(1..=options.max_capacity))
            })
            .collect();
        Self {
            links,
            pairs: (0..random.random_range(1..=options.pairs)).map(|_| pair(n, random)).collect(),
        }
    }

    pub fn changed(&self, options: &HuntOptions, random: &mut impl Rng) -> Self {
        let (mut next, n) = (self.clone(), self.links.len() + 1);
        let (link, place) =
            (random.random_range(0..n - 1), random.random_range(0..self.pairs.len()));
        match random.random_range(0..7) {
            0 => next.links[link].0 = random.random_range(0..=link),
            1 if n < options.vertices => next.links.push((random.random_range(0..n), 1)),
            2 if self.pairs.len() < options.pairs => next.pairs.push(pair(n, random)),
            3 if self.pairs.len() > 1 => _ = next.pairs.remove(place),
            4 => next.pairs.swap(place, random.random_range(0..self.pairs.len())),
            5 => next.links[link].1 = random.random_range(1..=options.max_capacity),
            _ => next.pairs[place] = pair(n, random),
        }
        next
    }

    /// Each way to make it one step smaller.
    pub fn reductions(&self) -> Vec<Self> {
        let with = |change: &dyn Fn(&mut Self)| {
            let mut smaller = self.clone();
            change(&mut smaller);
            smaller
        };
        let mut all: Vec<Self> = (0..self.pairs.len())
            .map(|place| with(&|smaller| _ = smaller.pairs.remove(place)))
            .collect();
        all.extend((0..self.links.len()).map(|link| self.contracted(link)));
        if self.links.iter().any(|link| link.1 > 1) {
            all.push(with(&|smaller| {
                smaller.links.iter_mut().for_each(|link| link.1 = link.1.div_ceil(2))
            }));
            all.push(with(&|smaller| {
                smaller.links.iter_mut().for_each(|link| link.1 = (link.1 - 1).max(1))
            }));
        }
        let heavy = (0..self.links.len()).filter(|&link| self.links[link].1 > 1);
        all.extend(heavy.map(|link| with(&|smaller| smaller.links[link].1 -= 1)));
        all.retain(|smaller| !smaller.pairs.is_empty());
        all
    }

    fn contracted(&self, link: usize) -> Self {
        let (gone, mut links) = (link + 1, self.links.clone());
        let (parent, _) = links.remove(link);
        let renumber = |vertex: usize| {
            if vertex == gone { parent } else { vertex - usize::from(vertex > gone) }
        };
        links.iter_mut().for_each(|link| link.0 = renumber(link.0));
        let pairs = self.pairs.iter().map(|&(source, sink)| (renumber(source), renumber(sink)));
        Self { links, pairs: pairs.filter(|(source, sink)| source != sink).collect() }
    }

    pub fn instance(&self) -> Instance {
        let edges = self
            .links
            .iter()
            .zip(1..)
            .map(|(&(parent, capacity), vertex)| (parent, vertex, capacity));
        Instance::new(self.links.len() + 1, edges, self.pairs.iter().copied())
            .expect("changes keep it an instance")
    }
}

fn pair(vertices: usize, random: &mut impl Rng) -> (usize, usize) {
    let source = random.random_range(0..vertices);
    (source, (source + random.random_range(1..vertices)) % vertices)
}
