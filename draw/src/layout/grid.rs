//! The grid of Proposition 6.1, with straight edges between given points.

use super::{Layout, Rect, Sizes, Wire};
use crate::excerpt::Excerpt;

pub fn layout(excerpt: &Excerpt, points: &[[f64; 2]], sizes: &Sizes) -> Layout {
    let widest = |widths: &[f64]| widths.iter().copied().fold(0.0, f64::max);
    let cell = 110.0 + widest(&sizes.labels).max(24.0) + 2.0 * widest(&sizes.thickness);
    let centre = |node: usize| points[node].map(|value| (value * cell).round());
    let wires = excerpt.links.iter().map(|link| {
        let stretch = link.ends.map(centre);
        Wire { points: stretch.to_vec(), stretch }
    });
    let boxes =
        sizes.boxes.iter().enumerate().map(|(node, &size)| Rect::around(centre(node), size));
    Layout { boxes: boxes.collect(), wires: wires.collect() }
}
