//! What a picture shows, whatever its format.

use std::collections::{BTreeMap, HashSet};

use treecut::{
    EdgeId, Flow, Fractional, Group, Instance, Multicut, PairId, Problem, Proven, Solution,
    VertexId,
};
use treecut_generators::grid_points;

use crate::amount::Amount;
use crate::excerpt::Excerpt;
use crate::flows::{Flows, PALETTE, Shipment};
use crate::groups::Membership;
use crate::options::{Focus, Trust};
use crate::text::printable;

/// With more pairs than this, only those that have a drawn path are marked.
const MOST_PAIRS: usize = 40;

/// What to draw.
pub struct Subject<'a> {
    pub name: String,
    pub groups: Vec<Group>,
    pub instance: &'a Instance,
    pub solution: &'a Solution,
    pub problem: Problem,
    pub trust: Trust,
    /// What the checker made of the solution.
    pub proven: Proven,
}

impl<'a> Subject<'a> {
    pub(super) fn cut(&self) -> Option<&'a Multicut> {
        self.solution.multicut().filter(|_| self.problem.has_multicut())
    }

    pub(super) fn flow(&self) -> Option<&'a Flow> {
        self.solution.flow().filter(|_| self.problem.has_flow())
    }

    /// Beside an integral part it is only evidence, and is not drawn.
    pub(super) fn fractional(&self) -> Option<&'a Fractional> {
        self.solution.fractional().filter(|_| self.cut().is_none() && self.flow().is_none())
    }

    pub(super) fn has_loads(&self) -> bool {
        self.flow().is_some() || self.fractional().is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.cut().is_none() && !self.has_loads()
    }

    fn shipments(&self) -> Vec<Shipment<'a>> {
        let whole = self.flow().map(|flow| Shipment::all(flow.routes()));
        whole.or_else(|| self.fractional().map(|lp| Shipment::all(lp.routes()))).unwrap_or_default()
    }

    /// The pairs that are marked with or without flow.
    fn few_pairs(&self) -> impl Iterator<Item = PairId> {
        let count = self.instance.pairs().len();
        (0..if count <= MOST_PAIRS { count } else { 0 }).map(PairId::new)
    }

    fn excerpt(&self, focus: Focus, shipments: &[Shipment]) -> Excerpt {
        let ends = |edge: EdgeId| self.instance.edges()[edge.index()].ends();
        let cut = self.cut().map_or(&[][..], Multicut::edges);
        let pairs = shipments.iter().map(|shipment| shipment.pair).chain(self.few_pairs());
        let wanted = pairs.flat_map(|pair| self.instance.pairs()[pair.index()]);
        let paths = shipments.iter().filter_map(|shipment| shipment.path);
        let hops: HashSet<&[VertexId]> = paths.flat_map(|path| path.windows(2)).collect();
        let rank = |edge| match ends(edge) {
            _ if cut.binary_search(&edge).is_ok() => 0,
            [u, v] if hops.contains(&[u, v][..]) || hops.contains(&[v, u][..]) => 1,
            _ => 2,
        };
        let wanted = wanted.chain(cut.iter().flat_map(|&edge| ends(edge)));
        Excerpt::new(self.instance, focus, wanted, rank)
    }
}

pub struct Scene<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) excerpt: Excerpt,
    pub(super) flows: Flows,
    /// For each link, whether it is in the multicut.
    pub(super) is_cut: Vec<bool>,
    /// The links that have a length in the fractional multicut.
    pub(super) lengths: BTreeMap<usize, Amount>,
    /// The pairs whose ends are marked, with the colour of each that has a drawn path.
    pub(super) pairs: BTreeMap<PairId, Option<usize>>,
    pub(super) membership: Membership,
    /// The groups that are marked, in place of any pair.
    pub(super) groups: Vec<usize>,
    /// For a grid of Proposition 6.1, the point of each node.
    pub(super) grid: Option<Vec<[f64; 2]>>,
}

impl<'a> Scene<'a> {
    pub fn new(subject: Subject<'a>, focus: Focus) -> Self {
        let (points, shipments) = (grid_points(subject.instance), subject.shipments());
        // Following the flow through a large grid would give a thin and very long picture.
        let focus = match focus {
            Focus::Root(root) if points.is_some() => Focus::Around(root),
            _ => focus,
        };
        let excerpt = subject.excerpt(focus, &shipments);
        let mut flows = Flows::new(subject.instance, &excerpt, shipments);
        let cut = subject.cut().map_or(&[][..], Multicut::edges);
        let is_cut =
            excerpt.links.iter().map(|link| cut.binary_search(&link.edge).is_ok()).collect();
        let lengths = (subject.fractional().iter().flat_map(|lp| lp.lengths()))
            .filter_map(|&(edge, length)| Some((excerpt.link(edge)?, length.into())))
            .collect();
        let mut pairs: BTreeMap<_, _> = subject.few_pairs().map(|pair| (pair, None)).collect();
        pairs.extend(flows.strands.iter().map(|strand| (strand.pair, Some(strand.colour))));
        let membership = Membership::new(&subject.groups);
        let groups = membership.shown(&excerpt);
        if !membership.is_empty() {
            pairs.clear();
            for strand in &mut flows.strands {
                let group = membership.shared(subject.instance.pairs()[strand.pair.index()]);
                strand.colour = group.map_or(strand.colour, |group| mark_of(&groups, group).1);
            }
        }
        let grid =
            points.map(|at| excerpt.nodes.iter().map(|node| at[node.vertex.index()]).collect());
        Self { subject, excerpt, flows, is_cut, lengths, pairs, membership, groups, grid }
    }

    pub(super) fn name(&self, vertex: VertexId) -> String {
        printable(&self.subject.instance.name(vertex))
    }

    pub(super) fn pair_name(&self, pair: PairId) -> String {
        self.subject.instance.pairs()[pair.index()].map(|end| self.name(end)).join(" – ")
    }

    pub(super) fn link_name(&self, link: usize) -> String {
        self.excerpt.links[link]
            .ends
            .map(|end| self.name(self.excerpt.nodes[end].vertex))
            .join(" – ")
    }

    pub(super) fn capacity(&self, link: usize) -> u64 {
        self.subject.instance.edges()[self.excerpt.links[link].edge.index()].capacity()
    }

    pub(super) fn is_saturated(&self, link: usize) -> bool {
        self.subject.has_loads() && self.flows.loads[link].saturates(self.capacity(link))
    }

    /// "2/5" for load and capacity, or "5" where no flow is drawn.
    pub(super) fn link_label(&self, link: usize) -> String {
        let instance = self.subject.instance;
        let load = self.flows.loads[link].as_given(instance);
        let capacity = instance.real_capacity(self.excerpt.links[link].edge);
        match self.lengths.get(&link) {
            Some(length) => format!("{load}/{capacity} d={length}"),
            None if self.subject.has_loads() => format!("{load}/{capacity}"),
            None => capacity.to_string(),
        }
    }

    /// A marked group's badge, such as "g1", and its colour.
    pub(super) fn mark_of(&self, group: usize) -> (String, usize) {
        mark_of(&self.groups, group)
    }

    /// The marks at a node: "s1" for a pair's source, "t1" for its sink, and "g1" for a group.
    pub(super) fn pair_ends(&self, node: usize) -> Vec<(String, Option<usize>)> {
        let vertex = self.excerpt.nodes[node].vertex;
        let end = |(pair, &colour): (&PairId, _)| {
            let side =
                self.subject.instance.pairs()[pair.index()].iter().position(|&v| v == vertex)?;
            Some((format!("{}{}", ["s", "t"][side], pair.index() + 1), colour))
        };
        let groups = self.membership.of(vertex).iter().map(|&group| self.mark_of(group));
        self.pairs
            .iter()
            .filter_map(end)
            .chain(groups.map(|(it, colour)| (it, Some(colour))))
            .collect()
    }

    /// "+120 more", where a part of a tree is left out below the node.
    pub(super) fn remainder(&self, node: usize) -> Option<String> {
        let hidden = self.excerpt.nodes[node].hidden_vertices;
        (hidden > 0 && self.excerpt.is_forest).then(|| format!("+{hidden} more"))
    }
}

/// The marked groups are numbered in order. Colours repeat, and numbers do not.
fn mark_of(marked: &[usize], group: usize) -> (String, usize) {
    let place = marked.partition_point(|&other| other < group);
    (format!("g{}", place + 1), place % PALETTE.len())
}
