//! What the formats with named vertices share: tables, attributed graphs and Newick.

mod capacity;
mod draft;
mod writable;

pub(super) use capacity::{
    Capacities, Choice, capacity_attribute, or_unit_capacities, usual_capacity,
};
pub(super) use draft::Draft;
pub(super) use writable::{ensure_names_fit, unwritable};
