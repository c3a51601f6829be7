//! Graphs with cliques and locality, which random graphs lack.

use crate::random::Random;

pub(crate) type Edges = Vec<(usize, usize)>;

/// The degree inside the lattice that is nearest above the wanted one: square, triangular or king's.
pub(crate) fn lattice_degree(wanted: usize) -> usize {
    wanted.clamp(4, 8).next_multiple_of(2)
}

/// The vertices fill rows of this width.
pub(crate) fn lattice(vertices: usize, width: usize, degree: usize) -> Edges {
    /// The rows and columns to the later neighbours: first those of the square lattice.
    const STEPS: [(usize, isize); 4] = [(0, 1), (1, 0), (1, 1), (1, -1)];
    let later = |vertex: usize| {
        STEPS[..lattice_degree(degree) / 2].iter().filter_map(move |&(down, across)| {
            let column = (vertex % width).checked_add_signed(across).filter(|&it| it < width)?;
            let other = (vertex / width + down) * width + column;
            (other < vertices).then_some((vertex, other))
        })
    };
    (0..vertices).flat_map(later).collect()
}

/// Random points of a square, each joined to those within the distance that gives this degree away
/// from the border. It computes in whole numbers, which are the same on every platform.
pub(crate) fn geometric(vertices: usize, degree: usize, random: &mut Random) -> Edges {
    const SIDE: u64 = 1 << 24;
    const PI: (u128, u128) = (355, 113);
    let area = u128::from(SIDE * SIDE) * degree as u128 / vertices as u128;
    let reach = ((area * PI.1 / PI.0).isqrt() as u64).max(1);
    // The square is cut into bands as high as the reach. A point is its band, its x and its y.
    let mut points = Vec::from_iter((0..vertices).map(|_| {
        let (x, y) = (random.number_below(SIDE), random.number_below(SIDE));
        (y / reach, x, y)
    }));
    points.sort_unstable();
    let mut edges = Edges::new();
    for (vertex, &(band, x, y)) in points.iter().enumerate() {
        let first_at = |band, x| points.partition_point(|point| (point.0, point.1) < (band, x));
        let in_own_band = vertex + 1..first_at(band, x + reach);
        let in_next = first_at(band + 1, x.saturating_sub(reach))..first_at(band + 1, x + reach);
        let is_near = |&other: &usize| {
            x.abs_diff(points[other].1).pow(2) + y.abs_diff(points[other].2).pow(2) < reach * reach
        };
        edges.extend(in_own_band.chain(in_next).filter(is_near).map(|other| (vertex, other)));
    }
    edges
}

/// The vertices are random links between *hubs*, and are joined if they share one. An independent set
/// is then a matching of the hubs.
pub(crate) fn line_graph(vertices: usize, degree: usize, random: &mut Random) -> Edges {
    if degree == 0 {
        return Edges::new();
    }
    let mut links_at = vec![Vec::new(); (4 * vertices / degree).max(2)];
    let mut edges = Edges::new();
    for link in 0..vertices {
        for hub in <[usize; 2]>::from(random.two_below(links_at.len())) {
            edges.extend(links_at[hub].iter().map(|&earlier| (earlier, link)));
            links_at[hub].push(link);
        }
    }
    edges.sort_unstable();
    edges.dedup();
    edges
}
