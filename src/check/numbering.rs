//! The checker's own way to number a forest, by peeling off leaves.

use crate::model::Instance;

/// Each vertex's place in a preorder; `None` if the instance has a cycle.
pub(super) fn preorder(instance: &Instance) -> Option<Vec<u32>> {
    #[derive(Clone, Copy)]
    struct Vertex {
        degree: u32,
        /// The sum of its remaining neighbours, which names the parent once it is a leaf.
        neighbours: u32,
        size: u32,
    }
    let n = instance.vertex_count();
    let mut vertices = vec![Vertex { degree: 0, neighbours: 0, size: 1 }; n];
    for edge in &instance.edges {
        for side in 0..2 {
            let vertex = &mut vertices[edge.ends[side].index()];
            vertex.degree += 1;
            vertex.neighbours = vertex.neighbours.wrapping_add(edge.ends[1 - side].0);
        }
    }
    let mut removed = Vec::with_capacity(n);
    let mut leaves: Vec<u32> =
        (0..n as u32).filter(|&v| vertices[v as usize].degree == 1).collect();
    while !leaves.is_empty() {
        leaves.retain_mut(|leaf| {
            let Vertex { degree: 1, neighbours: parent, size } = vertices[*leaf as usize] else {
                return false;
            };
            let above = &mut vertices[parent as usize];
            removed.push([*leaf, parent, above.size]);
            *above = Vertex {
                degree: above.degree - 1,
                neighbours: above.neighbours.wrapping_sub(*leaf),
                size: above.size + size,
            };
            *leaf = parent;
            above.degree == 1
        });
    }
    let (mut number, mut next) = (vec![0; n], 0);
    for root in (0..n).filter(|&vertex| vertices[vertex].degree == 0) {
        number[root] = next;
        next += vertices[root].size;
    }
    for &[vertex, parent, offset] in removed.iter().rev() {
        number[vertex as usize] = number[parent as usize] + offset;
    }
    (removed.len() == instance.edges.len()).then_some(number)
}
