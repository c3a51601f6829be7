//! A small tree in a form that is easy to change and to shrink.

use rand::Rng;
use treecut::{Instance, TreeInstance};

use super::HuntOptions;

#[derive(Clone)]
pub(super) struct Candidate {
    /// Entry i is the parent of vertex i + 1, which is an earlier vertex, and the edge's capacity.
    links: Vec<(usize, u64)>,
    pairs: Vec<(usize, usize)>,
}

#[derive(Clone, Copy)]
pub(super) enum Reduction {
    DropPair(usize),
    Contract(usize),
    HalveAll,
    LowerAll,
    Lower { link: usize, by: u64 },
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
        let pairs = instance.pairs().iter().map(|[s, t]| (number[s.index()], number[t.index()]));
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
