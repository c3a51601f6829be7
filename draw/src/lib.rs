//! Pictures of an instance and its solution.
//!
//! A [`Scene`] decides what is shown, `layout` decides where, and `svg`, `dot` and `steps` write it.

mod amount;
mod dot;
mod excerpt;
mod flows;
mod heading;
mod layout;
mod legend;
mod markup;
mod scene;
mod search;
mod steps;
mod svg;
mod text;
mod vertex_box;

pub use dot::dot;
pub use excerpt::Focus;
pub use heading::Trust;
pub use scene::{Scene, Subject};
pub use steps::page;
pub use svg::svg;
