//! Figure 3 of the paper, line by line, walking every path. The tuned code must equal it.

use treecut::{Instance, VertexId};

/// A forest as the parent, the edge to it and the level of each vertex.
pub struct Rooted {
    up: Vec<Option<(usize, usize)>>,
    level: Vec<usize>,
}

impl Rooted {
    pub fn new(instance: &Instance, root: VertexId) -> Self {
        let n = instance.vertex_count();
        let mut neighbours = vec![Vec::new(); n];
        for (index, edge) in instance.edges().iter().enumerate() {
            let [u, v] = edge.ends().map(VertexId::index);
            neighbours[u].push((v, index));
            neighbours[v].push((u, index));
        }
        let (mut tree, mut seen) = (Self { up: vec![None; n], level: vec![0; n] }, vec![false; n]);
        let mut stack: Vec<_> = (0..n).rev().chain([root.index()]).map(|v| (v, None)).collect();
        while let Some((vertex, up)) = stack.pop() {
            if !std::mem::replace(&mut seen[vertex], true) {
                tree.up[vertex] = up;
                tree.level[vertex] = up.map_or(0, |(parent, _)| tree.level[parent] + 1);
                stack.extend(neighbours[vertex].iter().map(|&(next, e)| (next, Some((vertex, e)))));
            }
        }
        tree
    }

    /// The lowest common ancestor, and the lower end of each edge on the path.
    fn path(&self, pair: [VertexId; 2]) -> Option<(usize, Vec<usize>)> {
        let ([mut s, mut t], mut path) = (pair.map(VertexId::index), Vec::new());
        while s != t {
            let lower = if self.level[s] >= self.level[t] { &mut s } else { &mut t };
            path.push(*lower);
            *lower = self.up[*lower]?.0;
        }
        Some((s, path))
    }

    /// The edges between the ends of a pair, if it has a path.
    pub fn edges_of(&self, pair: [VertexId; 2]) -> Option<Vec<usize>> {
        Some(self.path(pair)?.1.into_iter().map(|lower| self.edge(lower)).collect())
    }

    fn edge(&self, lower: usize) -> usize {
        self.up[lower].unwrap().1
    }

    /// The edges strictly between an edge and a vertex above it.
    fn between(&self, lower: usize, top: usize) -> impl Iterator<Item = usize> {
        let parent = |vertex: &usize| self.up[*vertex].map(|up| up.0);
        std::iter::successors(parent(&lower), parent).take_while(move |&vertex| vertex != top)
    }
}

/// The cut's edges in order, and the flow of each pair.
pub fn multicut_integral_flow(instance: &Instance, root: VertexId) -> (Vec<usize>, Vec<u64>) {
    let (tree, n) = (Rooted::new(instance, root), instance.vertex_count());
    let mut by_level: Vec<usize> = (0..n).collect();
    by_level.sort_by_key(|&vertex| tree.level[vertex]);
    let mut meeting_at = vec![Vec::new(); n];
    for (index, &pair) in instance.pairs().iter().enumerate() {
        tree.path(pair).inspect(|(top, _)| meeting_at[*top].push(index));
    }

    let mut left: Vec<u64> = instance.edges().iter().map(|edge| edge.capacity()).collect();
    let mut flow = vec![0; instance.pairs().len()];
    let (mut saturated_at, mut frontier) = (vec![None; n], vec![Vec::new(); n]);
    for &v in by_level.iter().rev() {
        let mut q = Vec::new();
        for &pair in &meeting_at[v] {
            let (_, path) = tree.path(instance.pairs()[pair]).unwrap();
            if path.iter().all(|&e| saturated_at[e].is_none()) {
                flow[pair] = path.iter().map(|&e| left[tree.edge(e)]).min().unwrap();
                for e in path {
                    left[tree.edge(e)] -= flow[pair];
                    if left[tree.edge(e)] == 0 {
                        saturated_at[e] = Some(v);
                        q.push(e);
                    }
                }
            }
        }
        q.retain(|&e| tree.between(e, v).all(|above| saturated_at[above] != Some(v)));
        frontier[v] = q;
    }

    let mut in_m = vec![false; n];
    for &v in &by_level {
        for &e in &frontier[v] {
            in_m[e] = !tree.between(e, v).any(|above| in_m[above]);
        }
    }
    let mut cut: Vec<usize> = (0..n).filter(|&e| in_m[e]).map(|e| tree.edge(e)).collect();
    cut.sort_unstable();
    (cut, flow)
}
