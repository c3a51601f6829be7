//! The connected components of any graph.

use crate::model::Instance;

/// Labels each vertex with the least vertex that uncut edges join it to (Rem's algorithm).
pub(super) fn components(instance: &Instance, is_cut: impl Fn(usize) -> bool) -> Vec<u32> {
    let mut label: Vec<u32> = (0..instance.vertex_count() as u32).collect();
    for (_, edge) in instance.edges.iter().enumerate().filter(|(index, _)| !is_cut(*index)) {
        let [mut u, mut v] = edge.ends.map(|vertex| vertex.index());
        while label[u] != label[v] {
            if label[u] < label[v] {
                std::mem::swap(&mut u, &mut v);
            }
            let lower = label[v];
            u = std::mem::replace(&mut label[u], lower) as usize;
        }
    }
    for vertex in 0..label.len() {
        label[vertex] = label[label[vertex] as usize];
    }
    label
}
