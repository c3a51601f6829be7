//! Chart forms that the plots share. They know nothing of cuts and flows.

mod axis;
mod canvas;
pub(super) mod panels;
pub(super) mod strips;
mod style;

pub(super) use axis::Scale;
pub(super) use style::{Palette, Style};
