//! The flow paths that cross an excerpt, and the load that all of them put on it.

use std::cmp::Reverse;
use std::collections::HashMap;

use treecut::{Instance, PairId, Route, VertexId};

use crate::amount::Amount;
use crate::excerpt::Excerpt;

/// Enough for any primal-dual flow on a tree that is drawn whole.
const MOST_PATHS: usize = 200;
/// Far more paths can cross a part of a large tree than would leave it readable.
const MOST_PATHS_IN_A_PART: usize = 40;

/// A fill and the colour of text on it. The fills are Okabe and Ito's, with Tol's indigo and
/// olive in place of yellow and of the red that marks the cut.
pub const PALETTE: [(&str, &str); 7] = [
    ("#0072b2", "#fff"),
    ("#e69f00", "#000"),
    ("#009e73", "#fff"),
    ("#cc79a7", "#000"),
    ("#56b4e9", "#000"),
    ("#332288", "#fff"),
    ("#999933", "#000"),
];

/// A route of either kind of flow.
pub struct Shipment<'a> {
    pub pair: PairId,
    amount: Amount,
    pub path: Option<&'a [VertexId]>,
}

impl<'a> Shipment<'a> {
    pub fn all<A: Copy + Into<Amount>>(routes: &'a [Route<A>]) -> Vec<Self> {
        let shipment = |route: &'a Route<A>| Self {
            pair: route.pair(),
            amount: route.amount().into(),
            path: route.path(),
        };
        routes.iter().map(shipment).collect()
    }
}

/// A flow path that is drawn.
pub struct Strand {
    pub pair: PairId,
    pub amount: Amount,
    pub links: Vec<usize>,
    /// Its place in [`PALETTE`].
    pub colour: usize,
}

pub struct Flows {
    /// In the order of their pairs.
    pub strands: Vec<Strand>,
    /// For each link, the strands on it.
    pub bundles: Vec<Vec<usize>>,
    /// For each link, the load of every route, drawn or not.
    pub loads: Vec<Amount>,
    pub hidden: usize,
}

impl Flows {
    /// Draws the largest shipments that cross the excerpt.
    pub fn new(instance: &Instance, excerpt: &Excerpt, mut shipments: Vec<Shipment>) -> Self {
        let whole = excerpt.nodes.len() == instance.vertex_count();
        let limit = if whole { MOST_PATHS } else { MOST_PATHS_IN_A_PART };
        let (mut loader, mut strands) = (Loader::new(instance, excerpt), Vec::new());
        shipments.sort_by_key(|shipment| Reverse(shipment.amount));
        for shipment in &shipments {
            let links = loader.carry(shipment);
            if !links.is_empty() && strands.len() < limit {
                let (pair, amount) = (shipment.pair, shipment.amount);
                strands.push(Strand { pair, amount, links, colour: 0 });
            }
        }
        strands.sort_by_key(|strand| strand.pair);
        colour(&mut strands, excerpt);
        let mut bundles = vec![Vec::new(); excerpt.links.len()];
        for (index, strand) in strands.iter().enumerate() {
            strand.links.iter().for_each(|&link| bundles[link].push(index));
        }
        Self { hidden: shipments.len() - strands.len(), strands, bundles, loads: loader.loads }
    }
}

/// Gives each pair the colour that it meets least often at its vertices, then the rarest.
fn colour(strands: &mut [Strand], excerpt: &Excerpt) {
    let mut uses_at = vec![[0; PALETTE.len()]; excerpt.nodes.len()];
    let mut uses = [0; PALETTE.len()];
    for of_pair in strands.chunk_by_mut(|a, b| a.pair == b.pair) {
        let links = of_pair.iter().flat_map(|strand| &strand.links);
        let nodes: Vec<usize> = links.flat_map(|&link| excerpt.links[link].ends).collect();
        let clashes =
            |colour: usize| nodes.iter().map(|&node| uses_at[node][colour]).sum::<usize>();
        let best = (0..PALETTE.len()).min_by_key(|&colour| (clashes(colour), uses[colour]));
        let best = best.expect("the palette has colours");
        nodes.iter().for_each(|&node| uses_at[node][best] += 1);
        uses[best] += 1;
        of_pair.iter_mut().for_each(|strand| strand.colour = best);
    }
}

struct Loader<'a> {
    instance: &'a Instance,
    excerpt: &'a Excerpt,
    between: HashMap<[usize; 2], Vec<usize>>,
    loads: Vec<Amount>,
}

impl<'a> Loader<'a> {
    fn new(instance: &'a Instance, excerpt: &'a Excerpt) -> Self {
        let mut between: HashMap<_, Vec<_>> = HashMap::new();
        for (index, [u, v]) in excerpt.links.iter().map(|link| link.ends).enumerate() {
            between.entry([u.min(v), u.max(v)]).or_default().push(index);
        }
        Self { instance, excerpt, between, loads: vec![Amount::default(); excerpt.links.len()] }
    }

    /// Adds the shipment to the loads, and returns the links that take some of it.
    fn carry(&mut self, shipment: &Shipment) -> Vec<usize> {
        let Self { instance, excerpt, between, loads } = self;
        let mut load = |link: usize, left: &mut Amount| {
            loads[link].fill(left, instance.edges()[excerpt.links[link].edge.index()].capacity())
        };
        let Some(path) = shipment.path else {
            let mut links = excerpt.path(instance.pairs()[shipment.pair.index()]);
            links.retain(|&link| load(link, &mut { shipment.amount }));
            return links;
        };
        let hops = path.windows(2).filter_map(|hop| {
            let (u, v) = (excerpt.node(hop[0])?, excerpt.node(hop[1])?);
            between.get(&[u.min(v), u.max(v)])
        });
        let mut links = Vec::new();
        for parallel in hops {
            // A path names only vertices, so parallel edges fill one after the other.
            let mut left = shipment.amount;
            links.extend(parallel.iter().filter(|&&link| load(link, &mut left)));
        }
        links
    }
}
