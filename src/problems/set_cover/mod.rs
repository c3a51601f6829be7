//! Set cover in tree-representable systems, which is multicut in a tree (Section 7).
//!
//! A tree *represents* a set system if its edges are the sets, and the sets that contain any one
//! element form a path. [`represent`] finds such a tree, and [`find`] a cover in it. Where there
//! is no tree, [`explain`] shows which elements are to blame.
//!
//! ```
//! use treecut::Options;
//! use treecut::set_cover::{SetSystem, find, represent};
//!
//! // Three sets, and for each of two elements the sets that contain it.
//! let system = SetSystem::new(vec![2, 3, 2], [[0, 1], [1, 2]])?;
//! let cover = find(&represent(&system)?, &Options::default())?;
//! assert!(cover.weight() <= 2 * cover.lower_bound());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod cover;
mod explain;
mod realization;
mod representation;
mod suspects;
mod system;

pub use crate::model::{ElementId, SetId};
pub use cover::{SetCover, find};
pub use explain::explain;
pub use representation::{NotRepresentable, Representation, represent};
pub use system::{SetSystem, SetSystemError};
