//! The choice among the three ways to write an instance as linear programs.

use super::formulation::Formulation;
use super::{compact::Compact, general::General, paths::Paths};
use crate::model::{Instance, SolveError};
use crate::tree::TreeInstance;

/// Path models are used while they have at most this many nonzeros for each vertex and pair.
const NONZEROS_PER_ITEM: u64 = 12;

/// The most edges × pairs for a graph with cycles, whose models have a variable for each.
const MOST_GENERAL: usize = 1_000_000;

pub(crate) fn formulate(instance: &Instance) -> Result<Box<dyn Formulation + '_>, SolveError> {
    let Ok(tree) = TreeInstance::new(instance) else {
        let size = instance.edges.len().saturating_mul(instance.pairs.len());
        if size > MOST_GENERAL {
            return Err(SolveError::Unsupported(format!(
                "on a graph with cycles the linear programs take edges × pairs up to {MOST_GENERAL}, \
                 and this one has {size}\n  the algorithm saturate takes any size"
            )));
        }
        return Ok(Box::new(General(instance)));
    };
    let items = (instance.vertex_count() + instance.pairs.len()) as u64;
    let nonzeros = tree.crossings().iter().sum::<u64>();
    Ok(if nonzeros <= NONZEROS_PER_ITEM * items {
        Box::new(Paths(tree, items + nonzeros))
    } else {
        Box::new(Compact(tree))
    })
}
