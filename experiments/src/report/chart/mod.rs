//! Chart forms that the plots share. They know nothing of cuts and flows.

mod axis;
mod canvas;
pub(super) mod panels;
pub(super) mod strips;
mod style;
mod svg;
mod tikz;

pub(super) use axis::Scale;
pub(super) use style::{Palette, Style};

pub(super) trait Chart {
    fn is_empty(&self) -> bool;

    /// What a reader must know of the data, in one line.
    fn subtitle(&self) -> &str;

    /// The whole chart, for a screen.
    fn svg(&self, title: &str) -> Result<String, String>;

    /// Its parts, each for one column of a paper: what it shows, if there are several, and its picture.
    fn tikz(&self) -> Vec<(String, String)>;
}
