//! Makes a fractional multicut from lengths that leave some pairs nearer than 1.
//!
//! There are two ways to move a pair apart: stretch all lengths, or lengthen every edge at one of
//! its ends. The first is cheaper when many pairs fall short by about the same, the second when few
//! do. The cost of a mixture is convex in the stretch, so one scan finds the cheapest.

use crate::model::{Instance, PairId, VertexId};
use crate::support::sort_by_float;

/// The mended lengths and their volume. `near` has the distance of each pair that is below 1.
pub(super) fn mended(
    graph: &Instance,
    lengths: &[f64],
    mut near: Vec<(PairId, f64)>,
) -> (Vec<f64>, f64) {
    let mut capacity_at = vec![0.0; graph.vertex_count()];
    for edge in &graph.edges {
        edge.ends.iter().for_each(|end| capacity_at[end.index()] += edge.capacity as f64);
    }
    let cheaper_end = |pair: PairId| -> VertexId {
        let [source, sink] = graph.pairs[pair.index()];
        if capacity_at[source.index()] <= capacity_at[sink.index()] { source } else { sink }
    };

    // Stretching pays for as long as it saves more at the ends of the near pairs than it costs.
    sort_by_float(&mut near, |it| it.1);
    let (cost, mut saving, mut stretch) = (volume(graph, lengths), 0.0, 1.0);
    for &(pair, distance) in &near {
        saving += capacity_at[cheaper_end(pair).index()] * distance;
        if saving > cost {
            stretch = 1.0 / distance.max(f64::EPSILON);
            break;
        }
    }
    let mut lacking = vec![0.0f64; graph.vertex_count()];
    for &(pair, distance) in &near {
        let at_end = &mut lacking[cheaper_end(pair).index()];
        *at_end = at_end.max(1.0 - stretch * distance);
    }
    let mend = |([u, v], length): ([VertexId; 2], &f64)| {
        (stretch * length + lacking[u.index()].max(lacking[v.index()])).min(1.0)
    };
    let lengths = Vec::from_iter(graph.edges.iter().map(|edge| edge.ends).zip(lengths).map(mend));
    let volume = volume(graph, &lengths);
    (lengths, volume)
}

/// The sum of capacity × length.
pub(crate) fn volume(graph: &Instance, lengths: &[f64]) -> f64 {
    graph.edges.iter().zip(lengths).map(|(edge, length)| edge.capacity as f64 * length).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mending_lengthens_the_cheaper_end_or_stretches_all() {
        let path =
            |ends| Instance::new(4, [(0, 1, ends), (1, 2, 8), (2, 3, 20)], [(0, 3)]).unwrap();
        let mend = |ends| mended(&path(ends), &[0.0, 0.5, 0.0], vec![(PairId(0), 0.5)]);
        assert_eq!(mend(2), (vec![0.5, 0.5, 0.0], 5.0));
        assert_eq!(mend(10), (vec![0.0, 1.0, 0.0], 8.0));
    }
}
