//! Pictures of an instance with its multicut and its flow.
//!
//! A [`Picture`] is written as SVG, as Graphviz's DOT, or as an HTML page that steps through the
//! primal-dual algorithm. Making one runs treecut's checker, so no picture shows a wrong answer.
//!
//! ```
//! use treecut::{Instance, Options, solve};
//! use treecut_draw::{Picture, PictureOptions};
//!
//! // Three leaves, every two of them a pair.
//! let star = Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], [(1, 2), (1, 3), (2, 3)])?;
//! let solution = solve(&star, &Options::default())?;
//!
//! let picture = Picture::new(&star, &solution, &PictureOptions::default())?;
//! assert!(picture.svg().contains("Multicut of weight 2"));
//! assert!(picture.dot().starts_with("graph treecut"));
//! assert!(picture.steps()?.contains("<html"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// A `scene` decides what is shown, `layout` decides where, and `svg`, `dot` and `steps` write it.
mod amount;
mod dot;
mod error;
mod excerpt;
mod flows;
mod groups;
mod heading;
mod layout;
mod legend;
mod markup;
mod options;
mod picture;
mod scene;
mod spanning_forest;
mod steps;
mod svg;
mod text;
mod vertex_box;

pub use error::DrawError;
pub use options::{Focus, PictureOptions, Trust};
pub use picture::Picture;
