//! The tree of a graph's blocks and bridges, and the independent components that it shows.

use crate::model::{Edge, EdgeId, Instance, Names, PairId, VertexId};
use crate::solvers::reductions::Part;
use crate::solvers::reductions::forest::PINNED;
use crate::support::{Groups, NONE};
use crate::tree::{TreeInstance, split_off_chords};

/// What an edge of the model stands for.
#[derive(Clone, Copy)]
pub(super) enum Link {
    Bridge(EdgeId),
    /// It joins a block's centre to one of its vertices.
    Spoke {
        block: u32,
        vertex: VertexId,
        /// Whether that is the vertex nearest to the root.
        is_top: bool,
    },
}

/// A graph without loops, seen as a forest.
pub(super) struct BlockTree<'a> {
    pub graph: &'a Instance,
    /// The graph with a star in place of each block. The centres come after the graph's vertices.
    pub model: Instance,
    /// By edge of the model.
    pub links: Vec<Link>,
    /// By edge of the graph; `NONE` for a bridge.
    pub block_of: Vec<u32>,
    pub block_count: usize,
}

impl<'a> BlockTree<'a> {
    /// Two edges of a spanning forest are in one block if a chain of the chords' cycles links them.
    pub fn new(graph: &'a Instance) -> Self {
        let (mut forest, branches, chords) = split_off_chords(graph, graph.edge_ids());
        forest.pairs = chords.iter().map(|chord| graph.edges[chord.index()].ends).collect();
        let rooted = TreeInstance::new(&forest).expect("the chords are gone");
        let (tree, mut linked, crossings) =
            (&rooted.tree, rooted.linked_edges(), rooted.crossings());
        let mut blocks = Self {
            graph,
            model: Instance { pairs: graph.pairs.clone(), ..Instance::lone_vertex() },
            links: Vec::new(),
            block_of: vec![NONE; graph.edges.len()],
            block_count: 0,
        };
        let (mut number, preorder) = (vec![NONE; tree.len()], rooted.preorder());
        let vertex_at = |position: usize| preorder[position - 1];
        for position in tree.edge_positions() {
            let edge = branches[tree.edge[position].index()];
            if crossings[tree.edge[position].index()] == 0 {
                blocks.add(Link::Bridge(edge));
                continue;
            }
            let known = &mut number[linked.find(position)];
            if *known == NONE {
                *known = blocks.block_count as u32;
                blocks.block_count += 1;
                let vertex = vertex_at(tree.parent[position] as usize);
                blocks.add(Link::Spoke { block: *known, vertex, is_top: true });
            }
            blocks.add(Link::Spoke { block: *known, vertex: vertex_at(position), is_top: false });
            blocks.block_of[edge.index()] = *known;
        }
        for cycle in &rooted.demands {
            let block = number[linked.find(cycle.lowest_edge())];
            blocks.block_of[chords[cycle.pair.index()].index()] = block;
        }
        blocks.model.names = Names::Numbered(graph.vertex_count() + blocks.block_count);
        blocks
    }

    fn add(&mut self, link: Link) {
        self.model.edges.push(match link {
            Link::Bridge(edge) => self.graph.edges[edge.index()],
            Link::Spoke { block, vertex, .. } => {
                let centre = VertexId::new(self.graph.vertex_count() + block as usize);
                Edge { ends: [centre, vertex], capacity: PINNED }
            }
        });
        self.links.push(link);
    }

    /// The independent components with a cycle, and the others as one forest. Two edges are in one
    /// if a chain of pairs links their blocks. What no pair needs is in none.
    pub fn components(&self) -> (Vec<Part>, Part) {
        let rooted = TreeInstance::new(&self.model).expect("blocks and bridges form a forest");
        let (tree, mut linked, crossings) =
            (&rooted.tree, rooted.linked_edges(), rooted.crossings());
        // Each needed edge of the graph gets a position that is linked to its own.
        let mut anchors = vec![None; self.graph.edges.len()];
        let mut of_blocks = vec![None; self.block_count];
        for position in tree.edge_positions().filter(|&it| crossings[tree.edge[it].index()] > 0) {
            match self.links[tree.edge[position].index()] {
                Link::Bridge(edge) => anchors[edge.index()] = Some(position),
                Link::Spoke { block, .. } => {
                    linked.union(*of_blocks[block as usize].get_or_insert(position), position);
                }
            }
        }
        for (anchor, &block) in anchors.iter_mut().zip(&self.block_of) {
            *anchor = anchor.or_else(|| *of_blocks.get(block as usize)?);
        }

        const FOREST: usize = 0;
        let (mut part_of, mut count) = (vec![FOREST; tree.len()], 1);
        for &position in of_blocks.iter().flatten() {
            let part = &mut part_of[linked.find(position)];
            if *part == FOREST {
                (*part, count) = (count, count + 1);
            }
        }
        let part_at = Vec::from_iter((0..tree.len()).map(|it| part_of[linked.find(it)]));
        let edges = anchors.iter().enumerate();
        let edges = edges.filter_map(|(edge, &it)| Some((part_at[it?], EdgeId::new(edge))));
        let pairs = rooted.demands.iter().map(|it| (part_at[it.lowest_edge()], it.pair));
        let (edges, pairs) = (Groups::new(count, edges), Groups::new(count, pairs));
        let mut numbers = vec![NONE; self.graph.vertex_count()];
        let mut extract = |part: usize| self.extract(&edges[part], &pairs[part], &mut numbers);
        let forest = extract(FOREST);
        ((1..count).map(extract).collect(), forest)
    }

    /// Numbers the vertices of some edges afresh. `numbers` is all `NONE` before and after.
    fn extract(&self, edges: &[EdgeId], pairs: &[PairId], numbers: &mut [u32]) -> Part {
        let mut vertices = Vec::new();
        let mut renumber = |vertex: VertexId| {
            if numbers[vertex.index()] == NONE {
                numbers[vertex.index()] = vertices.len() as u32;
                vertices.push(vertex);
            }
            VertexId(numbers[vertex.index()])
        };
        let mut instance = Instance::lone_vertex();
        for &Edge { ends, capacity } in edges.iter().map(|it| &self.graph.edges[it.index()]) {
            instance.edges.push(Edge { ends: ends.map(&mut renumber), capacity });
        }
        for pair in pairs {
            instance.pairs.push(self.graph.pairs[pair.index()].map(&mut renumber));
        }
        instance.names = Names::Numbered(vertices.len().max(1));
        vertices.iter().for_each(|vertex| numbers[vertex.index()] = NONE);
        Part { instance, edge_of: edges.to_vec(), pair_of: pairs.to_vec() }
    }
}
