//! An instance made from some edges and pairs of another.

use crate::model::{Edge, EdgeId, FlowEvidence, Instance, Names, OddSet, PairId, VertexId};
use crate::solvers::engine::Findings;
use crate::support::NONE;
use crate::tree::{Demand, TreeInstance};

/// An instance, and what each of its edges and pairs is in the outer one.
pub(crate) struct Part {
    pub instance: Instance,
    pub edge_of: Vec<EdgeId>,
    pub pair_of: Vec<PairId>,
}

impl Part {
    fn empty() -> Self {
        Self { instance: Instance::lone_vertex(), edge_of: Vec::new(), pair_of: Vec::new() }
    }

    /// The maps of an instance to itself, without a copy of it.
    pub(super) fn whole(instance: &Instance) -> Self {
        let pair_of = (0..instance.pairs.len()).map(PairId::new).collect();
        Self { edge_of: instance.edge_ids().collect(), pair_of, ..Self::empty() }
    }

    /// Contracts each edge that gets no capacity, and merges all roots. Every demand must keep an edge.
    pub fn contracted<'d>(
        rooted: &TreeInstance,
        capacity: impl Fn(usize) -> Option<u64>,
        demands: impl Iterator<Item = &'d Demand>,
    ) -> Self {
        let (tree, mut part) = (&rooted.tree, Self::empty());
        let mut vertex = vec![VertexId(0); tree.len()];
        for edge in tree.edge_positions() {
            let above = vertex[tree.parent[edge] as usize];
            vertex[edge] = capacity(edge)
                .map_or(above, |capacity| part.hang(above, capacity, tree.edge[edge]));
        }
        demands
            .for_each(|demand| part.join(demand.ends.map(|end| vertex[end as usize]), demand.pair));
        part
    }

    /// The independent components: two edges are in one if some chain of paths links them.
    pub fn components(rooted: &TreeInstance) -> Vec<Self> {
        let (tree, mut linked) = (&rooted.tree, rooted.linked_edges());
        let reach = tree.reaches(&rooted.demands);
        let (mut parts, mut number) = (Vec::<Self>::new(), vec![NONE; tree.len()]);
        // For each edge, its part and its lower end there. A part's highest vertex is its first.
        let mut place = vec![(NONE, VertexId(0)); tree.len()];
        let inside = |(part, vertex): (u32, VertexId), wanted| {
            if part == wanted { vertex } else { VertexId(0) }
        };
        for edge in tree.edge_positions().filter(|&edge| reach[edge] < edge as u32) {
            let part = &mut number[linked.find(edge)];
            if *part == NONE {
                *part = parts.len() as u32;
                parts.push(Self::empty());
            }
            let (above, id) = (inside(place[tree.parent[edge] as usize], *part), tree.edge[edge]);
            place[edge] = (*part, parts[*part as usize].hang(above, tree.capacity[edge], id));
        }
        for demand @ Demand { ends, pair, .. } in &rooted.demands {
            let part = place[demand.lowest_edge()].0;
            parts[part as usize].join(ends.map(|end| inside(place[end as usize], part)), *pair);
        }
        parts
    }

    /// The same part, with its maps leading on through `outer`'s.
    pub fn within(mut self, outer: &Self) -> Self {
        self.edge_of.iter_mut().for_each(|edge| *edge = outer.edge_of[edge.index()]);
        self.pair_of.iter_mut().for_each(|pair| *pair = outer.pair_of[pair.index()]);
        self
    }

    /// Its edges and pairs together.
    pub fn size(&self) -> usize {
        self.edge_of.len() + self.pair_of.len()
    }

    /// The same findings, in the numbering of the outer instance.
    pub fn outer_findings(&self, mut findings: Findings) -> Findings {
        let renumber = |edge: &mut EdgeId| *edge = self.edge_of[edge.index()];
        findings.cut.iter_mut().for_each(renumber);
        findings.lengths.iter_mut().for_each(|(edge, _)| renumber(edge));
        for shipment in findings.flow.iter_mut().chain(&mut findings.fractional_flow) {
            shipment.pair = self.pair_of[shipment.pair.index()];
            shipment.edges.iter_mut().for_each(renumber);
        }
        findings.odd_sets = findings.odd_sets.map(|sets| self.outer_sets(sets).collect());
        findings.flow_evidence = findings.flow_evidence.map(|it| self.outer_flow_evidence(it));
        findings
    }

    pub fn outer_flow_evidence(&self, mut evidence: FlowEvidence) -> FlowEvidence {
        let with_lengths = evidence.lengths.iter_mut().map(|(edge, _)| edge);
        let in_sets = evidence.odd_sets.iter_mut().flat_map(|set| &mut set.edges);
        for edge in with_lengths.chain(in_sets) {
            *edge = self.edge_of[edge.index()];
        }
        evidence
    }

    pub fn outer_sets(&self, sets: Vec<OddSet>) -> impl Iterator<Item = OddSet> {
        sets.into_iter().map(|mut set| {
            for pair in &mut set.pairs {
                *pair = self.pair_of[pair.index()];
            }
            set
        })
    }

    fn hang(&mut self, above: VertexId, capacity: u64, outer: EdgeId) -> VertexId {
        self.edge_of.push(outer);
        let below = VertexId::new(self.edge_of.len());
        self.instance.edges.push(Edge { ends: [above, below], capacity });
        self.instance.names = Names::Numbered(below.index() + 1);
        below
    }

    fn join(&mut self, ends: [VertexId; 2], outer: PairId) {
        self.instance.pairs.push(ends);
        self.pair_of.push(outer);
    }
}
