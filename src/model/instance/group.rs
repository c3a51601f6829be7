//! Sets of vertices of which every two are a pair.

use super::{Instance, InstanceError, VertexId, existing, within_limit};

/// Some vertices that a multicut must all keep apart, such as the genes of one species.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    name: String,
    vertices: Vec<VertexId>,
}

impl Group {
    /// A vertex that is given twice counts once.
    pub fn new(name: impl Into<String>, vertices: impl IntoIterator<Item = VertexId>) -> Self {
        let mut vertices = Vec::from_iter(vertices);
        vertices.sort_unstable();
        vertices.dedup();
        Self { name: name.into(), vertices }
    }

    /// What pictures and messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its vertices, in the order of the instance.
    pub fn vertices(&self) -> &[VertexId] {
        &self.vertices
    }

    /// How many pairs it makes: one for every two of its vertices.
    pub fn pair_count(&self) -> usize {
        self.vertices.len().saturating_mul(self.vertices.len().saturating_sub(1)) / 2
    }
}

impl Instance {
    /// The same graph and names, with every two vertices of each group as the pairs.
    ///
    /// ```
    /// use treecut::{Group, Instance, VertexId};
    ///
    /// let star = Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], [])?;
    /// let leaves = Group::new("leaves", (1..4).map(VertexId::new));
    /// assert_eq!(star.with_groups(&[leaves])?.pairs().len(), 3);
    /// # Ok::<(), treecut::InstanceError>(())
    /// ```
    ///
    /// # Errors
    /// If a vertex does not exist, or there would be more pairs than [`MAX_ITEMS`](super::MAX_ITEMS).
    /// That is found before any pair is listed.
    pub fn with_groups(self, groups: &[Group]) -> Result<Self, InstanceError> {
        let count = groups.iter().map(Group::pair_count).fold(0, usize::saturating_add);
        within_limit("pairs", count)?;
        let mut pairs = Vec::with_capacity(count);
        for Group { vertices, .. } in groups {
            for (place, &source) in vertices.iter().enumerate() {
                existing(source.index(), self.vertex_count())?;
                pairs.extend(vertices[place + 1..].iter().map(|&sink| [source, sink]));
            }
        }
        Ok(Self { pairs, ..self })
    }
}
