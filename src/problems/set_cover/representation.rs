//! From a bare set system to its tree.

use super::check;
use super::realization::Realizer;
use super::{ElementId, SetSystem};
use crate::model::Instance;

/// A set system, and a tree that the checker has confirmed to represent it.
#[derive(Clone, Debug)]
pub struct Representation<'a> {
    system: &'a SetSystem,
    instance: Instance,
}

impl<'a> Representation<'a> {
    /// The system itself.
    pub fn system(&self) -> &'a SetSystem {
        self.system
    }

    /// One tree. Edge i is set i, with its cost as capacity, and the path of pair j consists of
    /// the sets that contain element j.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }
}

/// No tree represents the system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no tree represents element {} together with those before it", element.index() + 1)]
pub struct NotRepresentable {
    element: ElementId,
}

impl NotRepresentable {
    /// The first element such that the elements up to and including it have no tree.
    pub fn element(self) -> ElementId {
        self.element
    }
}

/// Finds a tree in which the sets of each element form a path, if there is one.
///
/// This is graph realization, solved with the ideas of Bixby and Wagner (1988). With z
/// memberships, and n sets and elements, it takes O(z α(z) + n log n) time and O(n + z) space.
///
/// ```
/// use treecut::set_cover::{SetSystem, represent};
///
/// // Three sets that meet two by two form a star, so all three are no path.
/// let elements = [vec![0, 1], vec![1, 2], vec![0, 2], vec![0, 1, 2]];
/// let star = SetSystem::new(vec![1; 3], elements[..3].to_vec())?;
/// assert_eq!(represent(&star)?.instance().vertex_count(), 4);
/// let fano = SetSystem::new(vec![1; 3], elements)?;
/// assert_eq!(represent(&fano).unwrap_err().element().index(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If there is no such tree, the first element that rules one out.
pub fn represent(system: &SetSystem) -> Result<Representation<'_>, NotRepresentable> {
    let instance = realize(system)?.into_tree();
    if let Err(violation) = check::tree(system, &instance) {
        panic!("a bug in treecut: the checker refused the tree: {violation}");
    }
    Ok(Representation { system, instance })
}

/// Adds the elements in order, up to the first that leaves no tree.
pub(super) fn realize(system: &SetSystem) -> Result<Realizer<'_>, NotRepresentable> {
    let mut realizer = Realizer::new(system);
    for element in (0..system.element_count()).map(ElementId::new) {
        realizer.add(element).map_err(|_| NotRepresentable { element })?;
    }
    Ok(realizer)
}
