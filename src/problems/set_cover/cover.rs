//! A cover, found as a multicut in the tree.

use super::check;
use super::{Representation, SetId};
use crate::model::{Options, SolveError, Status};
use crate::problems::vertex_cover::multicut_of;

/// Sets that together contain every element, with a lower bound on the cheapest such choice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetCover {
    sets: Vec<SetId>,
    weight: u64,
    lower_bound: u64,
    notes: Vec<String>,
}

impl SetCover {
    /// The chosen sets, in order.
    pub fn sets(&self) -> &[SetId] {
        &self.sets
    }

    /// The sum of their costs.
    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// No cover is cheaper than this.
    pub fn lower_bound(&self) -> u64 {
        self.lower_bound
    }

    /// Optimal if the weight meets the bound.
    pub fn status(&self) -> Status {
        Status::optimal_if(self.weight == self.lower_bound)
    }

    /// The solver's remarks on this answer.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// Finds a cover with a multicut algorithm, and checks it on the set system itself.
///
/// With the default options, its weight is at most twice its lower bound (Theorem 7.1).
///
/// ```
/// use treecut::set_cover::{SetId, SetSystem, find, represent};
/// use treecut::{Algorithm, Options};
///
/// let system = SetSystem::new(vec![2, 3, 2], [[0, 1], [1, 2]])?;
/// let cheapest = find(&represent(&system)?, &Options::new(Algorithm::Ilp))?;
/// assert_eq!(cheapest.sets(), [SetId::new(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`SolveError::Unsupported`] if the algorithm gives no multicut, and the errors of
/// [`solve`](crate::solve).
pub fn find(representation: &Representation, options: &Options) -> Result<SetCover, SolveError> {
    let (cut, notes) = multicut_of(representation.instance(), options)?;
    let sets: Vec<SetId> = cut.edges.iter().map(|edge| SetId(edge.0)).collect();
    check::cover(representation.system(), &sets, cut.weight)?;
    Ok(SetCover { sets, weight: cut.weight, lower_bound: cut.lower_bound, notes })
}
