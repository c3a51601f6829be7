//! Sets of vertices of which every two are a pair.

use super::{Instance, InstanceError, MAX_ITEMS, VertexId, existing, within_limit};
use crate::support::{UnionFind, memory};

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
        pairs_among(self.vertices.len())
    }
}

fn pairs_among(count: usize) -> usize {
    count.saturating_mul(count.saturating_sub(1)) / 2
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
    /// If a vertex does not exist, or there would be more pairs than [`MAX_ITEMS`].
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
        self.paired(pairs)
    }

    /// As [`with_groups`](Self::with_groups), but two vertices that no path joins make no pair. The
    /// multicuts and flows are the same, and large groups in many small parts stay cheap.
    ///
    /// # Errors
    /// Those of [`with_groups`](Self::with_groups), for the pairs that are left; or if they
    /// would not fit in the memory.
    pub fn with_groups_within_parts(self, groups: &[Group]) -> Result<Self, InstanceError> {
        let mut parts = UnionFind::new(self.vertex_count());
        self.edges.iter().for_each(|it| _ = parts.union(it.ends[0].index(), it.ends[1].index()));
        // For each group, its members' parts and places, sorted.
        let mut located = Vec::with_capacity(groups.len());
        for Group { vertices, .. } in groups {
            vertices.last().map(|last| existing(last.index(), self.vertex_count())).transpose()?;
            let part = |(place, vertex): (usize, &VertexId)| (parts.find(vertex.index()), place);
            let mut members = Vec::from_iter(vertices.iter().enumerate().map(part));
            members.sort_unstable();
            located.push(members);
        }
        let together = |a: &(usize, usize), b: &(usize, usize)| a.0 == b.0;
        let sizes = located.iter().flat_map(|members| members.chunk_by(together).map(<[_]>::len));
        let count = sizes.map(pairs_among).fold(0, usize::saturating_add);
        within_limit("pairs", count)?;
        if !memory::has_room((count * size_of::<[VertexId; 2]>()) as u64) {
            return Err(InstanceError::OutOfMemory { count });
        }
        let all = groups.iter().map(Group::pair_count).fold(0, usize::saturating_add);
        if count == all {
            return self.with_groups(groups);
        }

        let (mut pairs, mut former_indices) = (Vec::with_capacity(count), Vec::new());
        let mut earlier_pairs = 0;
        for (group, members) in groups.iter().zip(located) {
            let mut next_in_part = vec![None; members.len()];
            for two in members.windows(2).filter(|two| together(&two[0], &two[1])) {
                next_in_part[two[0].1] = Some(two[1].1);
            }
            for (place, &source) in group.vertices.iter().enumerate() {
                for later in std::iter::successors(next_in_part[place], |&it| next_in_part[it]) {
                    pairs.push([source, group.vertices[later]]);
                    let former_index = earlier_pairs + later - place - 1;
                    former_indices.extend((all <= MAX_ITEMS).then_some(former_index as u32));
                }
                earlier_pairs += members.len() - place - 1;
            }
        }
        let mut instance = self.paired(pairs)?;
        instance.terms.former_indices = former_indices;
        Ok(instance)
    }
}
