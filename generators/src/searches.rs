//! Breadth-first searches, whose paths stand in for a tree's in a graph with cycles.

use treecut::Instance;

use crate::error::SpecError;

/// One search for each pair may look at so many edges in all, which takes about a minute.
const MOST_WORK: u64 = 10_000_000_000;

struct PathFinder {
    /// By vertex: each neighbour, with the edge to it.
    arcs: Vec<Vec<(usize, usize)>>,
    /// By vertex: the arc back toward the start, which leads to itself there.
    back: Vec<Option<(usize, usize)>>,
    seen: Vec<usize>,
}

impl PathFinder {
    fn new(graph: &Instance) -> Self {
        let mut arcs = vec![Vec::new(); graph.vertex_count()];
        for (index, edge) in graph.edges().iter().enumerate() {
            let [u, v] = edge.ends().map(|end| end.index());
            arcs[u].push((v, index));
            arcs[v].push((u, index));
        }
        Self { back: vec![None; arcs.len()], arcs, seen: Vec::new() }
    }

    /// Goes through the vertices that no search has seen since the last `forget`.
    fn run(&mut self, start: usize, goal: Option<usize>) {
        let mut done = self.seen.len();
        self.seen.push(start);
        self.back[start] = Some((start, 0));
        while let Some(&vertex) = self.seen.get(done).filter(|&&vertex| Some(vertex) != goal) {
            done += 1;
            for &(next, edge) in &self.arcs[vertex] {
                if self.back[next].is_none() {
                    self.back[next] = Some((vertex, edge));
                    self.seen.push(next);
                }
            }
        }
    }

    fn forget(&mut self) {
        self.seen.drain(..).for_each(|vertex| self.back[vertex] = None);
    }
}

/// Each vertex with its parent in a search from the first vertex of its component, parents first.
pub(crate) fn parents(graph: &Instance) -> Vec<(usize, usize)> {
    let mut finder = PathFinder::new(graph);
    for root in 0..graph.vertex_count() {
        if finder.back[root].is_none() {
            finder.run(root, None);
        }
    }
    let with_parent = |&vertex: &usize| Some((vertex, finder.back[vertex]?.0));
    finder.seen.iter().filter_map(with_parent).filter(|(vertex, parent)| vertex != parent).collect()
}

/// For each edge, the number of pairs whose path of fewest edges crosses it.
pub(crate) fn crossings(graph: &Instance) -> Result<Vec<u64>, SpecError> {
    if graph.pairs().len() as u64 * graph.edges().len() as u64 > MOST_WORK {
        return Err(SpecError(format!(
            "on a graph with cycles, capacities by load need pairs × edges of at most {MOST_WORK}\n  use fewer pairs, or other capacities"
        )));
    }
    let (mut finder, mut crossings) = (PathFinder::new(graph), vec![0; graph.edges().len()]);
    for [source, mut vertex] in graph.pairs().iter().map(|pair| pair.map(|end| end.index())) {
        finder.run(source, Some(vertex));
        while let Some((previous, edge)) = finder.back[vertex].filter(|_| vertex != source) {
            crossings[edge] += 1;
            vertex = previous;
        }
        finder.forget();
    }
    Ok(crossings)
}
