//! Arranges a chain of members so that their pieces of a path join up.
//!
//! An edge between the path's ends crosses every separation along the chain, so the chain becomes
//! one rigid member. Whatever can still be rearranged is split off first.

use super::NoPath;
use super::decomposition::{Decomposition, EdgeIndex, Kind, Vertex};

/// One member of the chain.
pub(super) struct Link {
    /// The marker towards the link before.
    pub entry: Option<EdgeIndex>,
    /// The marker towards the link after.
    pub exit: Option<EdgeIndex>,
    /// The member's edges on the path. The first and the last link have some.
    pub path: Vec<EdgeIndex>,
}

impl Link {
    fn any_edge(&self) -> EdgeIndex {
        self.entry.unwrap_or_else(|| self.path[0])
    }
}

/// Joins up the path, and returns a new edge between its ends, in a bond or a rigid member.
pub(super) fn span(graph: &mut Decomposition, links: Vec<Link>) -> Result<EdgeIndex, NoPath> {
    if let [Link { path, .. }] = &links[..] {
        match graph.kind_at(path[0]) {
            Kind::Polygon => return Ok(span_in_polygon(graph, path)),
            Kind::Bond => return Ok(add_beside(graph, path[0])),
            Kind::Rigid => {}
        }
    }
    let mut links = gather_bonds(graph, links)?;
    links.iter_mut().for_each(|link| make_rigid(graph, link));
    let [start, mut end] = passage(graph, &links[0])?;
    for link in &links[1..] {
        let [arrival, departure] = passage(graph, link)?;
        glue(graph, link.any_edge(), arrival, end);
        end = departure;
    }
    let edge = add_beside(graph, links[0].path[0]);
    graph.edges[edge].ends = [start, end];
    Ok(edge)
}

/// A new edge in the same member.
fn add_beside(graph: &mut Decomposition, edge: EdgeIndex) -> EdgeIndex {
    let member = graph.member_of(edge);
    graph.add_edge(member)
}

/// The path's edges become consecutive, and a bond separates them from the rest of the polygon.
fn span_in_polygon(graph: &mut Decomposition, path: &[EdgeIndex]) -> EdgeIndex {
    let parallel = graph.others(path).only().or_else(|| graph.squeeze(path));
    let marker = graph.split_off(parallel.as_slice(), Kind::Bond);
    add_beside(graph, marker)
}

/// Turns each run of links whose entry and exit are parallel into one bond.
///
/// A rigid member of that sort can still be flipped afterwards, so it must stay out of the merge.
fn gather_bonds(graph: &mut Decomposition, links: Vec<Link>) -> Result<Vec<Link>, NoPath> {
    let mut gathered: Vec<Link> = Vec::with_capacity(links.len());
    for mut link in links {
        if let (Some(entry), Some(exit)) = (link.entry, link.exit) {
            if graph.kind_at(entry) == Kind::Rigid && graph.ends(entry) == graph.ends(exit) {
                let crosses = !link.path.is_empty();
                if crosses && !graph.closes(entry, &link.path) {
                    return Err(NoPath);
                }
                let rest = graph.split_off(&[entry, exit], Kind::Bond);
                link.path = Vec::from_iter(crosses.then_some(rest));
            }
            if [entry, graph.twin(entry)].map(|edge| graph.kind_at(edge)) == [Kind::Bond; 2] {
                graph.merge_at(entry);
                let before = gathered.pop().expect("an entry comes from a link");
                link.entry = before.entry;
                link.path.extend(before.path);
            }
        }
        gathered.push(link);
    }
    Ok(gathered)
}

/// Cuts a polygon or a bond down to at most four edges, and gives them vertices.
fn make_rigid(graph: &mut Decomposition, link: &mut Link) {
    match graph.kind_at(link.any_edge()) {
        Kind::Rigid => return,
        Kind::Polygon => {
            let path = graph.squeeze(&link.path);
            link.path = Vec::from_iter(path);
            // The only order in which the path leads from the entry to the exit.
            let mut cycle: Vec<_> = [link.entry, path, link.exit].into_iter().flatten().collect();
            cycle.extend(graph.squeeze_others(&cycle));
            let corners: Vec<_> = cycle.iter().map(|_| graph.vertices.add_singleton()).collect();
            for (index, &edge) in cycle.iter().enumerate() {
                graph.edges[edge].ends = [corners[index], corners[(index + 1) % cycle.len()]];
            }
        }
        Kind::Bond => {
            let markers =
                [link.entry, link.exit].map(|edge| edge.expect("no chain ends in a bond"));
            let rest = graph.squeeze_others(&markers).expect("a bond has three edges");
            link.path.fill(rest);
            let ends = [(); 2].map(|()| graph.vertices.add_singleton());
            markers.into_iter().chain([rest]).for_each(|edge| graph.edges[edge].ends = ends);
        }
    }
    let member = graph.member_of(link.any_edge());
    graph.members[member].kind = Kind::Rigid;
}

/// The vertices at which the path arrives in a rigid link and departs from it.
fn passage(graph: &mut Decomposition, link: &Link) -> Result<[Vertex; 2], NoPath> {
    let choices = if link.path.is_empty() {
        graph.ends(link.any_edge()).map(|vertex| [vertex; 2])
    } else {
        let [u, v] = graph.path_ends(link.path.iter().copied())?;
        [[u, v], [v, u]]
    };
    let [entry, exit] = [link.entry, link.exit].map(|marker| marker.map(|edge| graph.ends(edge)));
    let touches = |ends: Option<[Vertex; 2]>, vertex| ends.is_none_or(|e| e.contains(vertex));
    let fitting = choices.iter().find(|[from, to]| touches(entry, from) && touches(exit, to));
    fitting.copied().ok_or(NoPath)
}

/// Glues a marker to its twin, with the marker's end `near` on the twin's end `far`.
fn glue(graph: &mut Decomposition, marker: EdgeIndex, near: Vertex, far: Vertex) {
    let [near_other, far_other] = [(marker, near), (graph.twin(marker), far)].map(|(edge, end)| {
        let [u, v] = graph.ends(edge);
        if u == graph.vertices.find(end) { v } else { u }
    });
    graph.vertices.unite(near, far);
    graph.vertices.unite(near_other, far_other);
    graph.merge_at(marker);
}
