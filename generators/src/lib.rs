//! Seeded instance families, named by spec strings.
//!
//! The same spec gives the same instance on every platform and in every later release.
//!
//! ```
//! use treecut_generators::Spec;
//!
//! let spec: Spec = "random-tree:shape=prufer,vertices=200,pairs=400,seed=7".parse()?;
//! assert_eq!(spec.generate()?.pairs().len(), 400);
//! # Ok::<(), treecut_generators::SpecError>(())
//! ```

mod capacities;
mod error;
mod families;
mod family;
mod key;
mod limits;
mod pairs;
mod random;
mod searches;
mod spec;
mod structured_graphs;
mod terms;
mod values;

pub use error::{SpecError, in_a_spec};
pub use families::grid::grid_points;
pub use family::Family;
pub use key::Key;
pub use spec::Spec;
