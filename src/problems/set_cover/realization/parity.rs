//! The ends of a path, found as the vertices of odd degree.

use super::NoPath;
use super::decomposition::{Decomposition, EdgeIndex, Kind, Vertex};

impl Decomposition {
    /// The ends of the path that some edges with vertices form, the lesser first. The edges must
    /// have no cycle, so no edges at all, or several paths, are the only ways to fail.
    pub fn path_ends(
        &mut self,
        edges: impl IntoIterator<Item = EdgeIndex>,
    ) -> Result<[Vertex; 2], NoPath> {
        self.degrees.clear();
        for edge in edges {
            self.ends(edge).into_iter().for_each(|vertex| self.degrees.count(vertex));
        }
        let mut odd = self.degrees.entries().filter(|(_, degree)| degree % 2 == 1);
        match [odd.next(), odd.next(), odd.next()] {
            [Some((u, _)), Some((v, _)), None] => Ok([u.min(v), u.max(v)]),
            _ => Err(NoPath),
        }
    }

    /// Whether some edges of the marker's member form a path between the marker's ends.
    pub fn closes(&mut self, marker: EdgeIndex, path: &[EdgeIndex]) -> bool {
        match self.kind_at(marker) {
            Kind::Polygon => self.others(&[marker]).count as usize == path.len(),
            Kind::Bond => path.len() == 1,
            Kind::Rigid => self.path_ends(path.iter().copied()).ok() == Some(self.ends(marker)),
        }
    }
}
