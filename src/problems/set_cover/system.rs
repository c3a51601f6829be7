//! Sets with costs, and the elements that they must cover.

use super::{ElementId, SetId};
use crate::model::{MAX_ITEMS, total_capacity};
use crate::tree::TreeInstance;

/// Why some sets and elements make no set system.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum SetSystemError {
    #[error("element {number} is in no set, so no cover exists")]
    ElementInNoSet { number: usize },
    #[error("set index {index} is out of range for {sets} sets, counted from 0")]
    NoSuchSet { index: usize, sets: usize },
    #[error("there are more {what} than the limit of {limit}")]
    TooLarge { what: &'static str, limit: usize },
    #[error("the costs add up to more than 2^63 − 1")]
    CostOverflow,
}

/// An instance of weighted set cover. Every element is in at least one set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetSystem {
    costs: Vec<u64>,
    /// The sets of each element in turn.
    memberships: Vec<SetId>,
    /// Where each element's memberships start, and where the last one's end.
    starts: Vec<u32>,
}

impl SetSystem {
    /// Builds a system with one set for each cost, indexed from 0. Each element lists the sets
    /// that contain it, in any order; a set that it lists twice counts once.
    ///
    /// # Errors
    /// If an element is in no set, an index is out of range, or a size or the total cost is past
    /// its limit.
    pub fn new(
        costs: Vec<u64>,
        elements: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Result<Self, SetSystemError> {
        // The tree has one vertex more than there are sets.
        at_most(MAX_ITEMS - 1, "sets", costs.len())?;
        total_capacity(costs.iter().copied()).map_err(|_| SetSystemError::CostOverflow)?;
        let mut system = Self { costs, memberships: Vec::new(), starts: vec![0] };
        let mut sets = Vec::new();
        for element in elements {
            sets.clear();
            sets.extend(element);
            sets.sort_unstable();
            sets.dedup();
            system.push(&sets)?;
        }
        Ok(system)
    }

    fn push(&mut self, ascending: &[usize]) -> Result<(), SetSystemError> {
        let (number, sets) = (self.element_count() + 1, self.set_count());
        let &index = ascending.last().ok_or(SetSystemError::ElementInNoSet { number })?;
        if index >= sets {
            return Err(SetSystemError::NoSuchSet { index, sets });
        }
        at_most(MAX_ITEMS, "memberships", self.memberships.len() + ascending.len())?;
        self.memberships.extend(ascending.iter().map(|&index| SetId::new(index)));
        self.starts.push(self.memberships.len() as u32);
        Ok(())
    }

    /// The system whose covers are the tree's multicuts (Section 7).
    ///
    /// Set i is edge i, and costs its capacity. The elements are the pairs, in order, each in the
    /// sets on its path. A pair across two components of a forest needs no cut, and is left out.
    ///
    /// ```
    /// use treecut::set_cover::{ElementId, SetId, SetSystem};
    /// use treecut::{Instance, TreeInstance};
    ///
    /// let path = Instance::new(3, [(0, 1, 5), (1, 2, 7)], [(1, 2)])?;
    /// let system = SetSystem::of_paths(&TreeInstance::new(&path)?)?;
    /// assert_eq!(system.sets_of(ElementId::new(0)), [SetId::new(1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the paths have more than [`MAX_ITEMS`] edges in all.
    pub fn of_paths(instance: &TreeInstance) -> Result<Self, SetSystemError> {
        let memberships = instance.crossings().iter().sum::<u64>();
        at_most(MAX_ITEMS, "memberships", memberships.try_into().unwrap_or(usize::MAX))?;
        let tree = &instance.tree;
        let paths = instance.demands_by_pair().into_iter().flatten().map(|demand| {
            demand.ends.into_iter().flat_map(move |end| {
                std::iter::successors(Some(end), |&position| Some(tree.parent[position as usize]))
                    .take_while(|&position| position != demand.top)
                    .map(|position| tree.edge[position as usize].index())
            })
        });
        Self::new(instance.instance.edges.iter().map(|edge| edge.capacity).collect(), paths)
    }

    /// The number of sets.
    pub fn set_count(&self) -> usize {
        self.costs.len()
    }

    /// The number of elements.
    pub fn element_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The costs, indexed by [`SetId`].
    pub fn costs(&self) -> &[u64] {
        &self.costs
    }

    /// The sets that contain one of this system's elements, in order.
    pub fn sets_of(&self, element: ElementId) -> &[SetId] {
        let [start, end] = [0, 1].map(|side| self.starts[element.index() + side] as usize);
        &self.memberships[start..end]
    }

    /// For each element in turn, the sets that contain it.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = &[SetId]> + Clone {
        (0..self.element_count()).map(|index| self.sets_of(ElementId::new(index)))
    }
}

fn at_most(limit: usize, what: &'static str, count: usize) -> Result<(), SetSystemError> {
    if count > limit { Err(SetSystemError::TooLarge { what, limit }) } else { Ok(()) }
}
