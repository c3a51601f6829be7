//! Where the boxes and the edges go.

mod geometry;
mod grid;
mod tidy;
mod tree;
mod wiring;

pub use geometry::{Point, Rect, outline, tenths};

use crate::scene::Scene;

/// The room that an edge's cut mark takes on each side of it.
const MARK: f64 = 6.0;
/// The height of an edge's label.
const LABEL: f64 = 12.0;

/// The room that each thing needs.
pub struct Sizes {
    /// The least width and height of each node.
    pub boxes: Vec<[f64; 2]>,
    /// The thickness of each link, with the flow paths inside it.
    pub thickness: Vec<f64>,
    /// The width of each link's label.
    pub labels: Vec<f64>,
}

/// The course of a link.
pub struct Wire {
    /// Every corner is a right angle.
    pub points: Vec<Point>,
    /// A straight stretch that is clear for the label and the cut mark.
    pub stretch: [Point; 2],
}

impl Wire {
    pub fn middle(&self) -> Point {
        let [[x0, y0], [x1, y1]] = self.stretch;
        [(x0 + x1) / 2.0, (y0 + y1) / 2.0]
    }

    /// The direction of the stretch, in degrees.
    pub fn angle(&self) -> f64 {
        let [x, y] = geometry::direction(self.stretch[0], self.stretch[1]);
        y.atan2(x).to_degrees()
    }

    /// The middle of a label above the stretch, or to its right.
    pub fn label(&self, thickness: f64, width: f64) -> Point {
        let [dx, dy] = geometry::direction(self.stretch[0], self.stretch[1]);
        let [nx, ny] = if dx + dy > 0.0 { [dy, -dx] } else { [-dy, dx] };
        let distance = thickness / 2.0 + MARK + (nx.abs() * width + ny.abs() * LABEL) / 2.0;
        let [x, y] = self.middle();
        [x + nx * distance, y + ny * distance]
    }
}

pub struct Layout {
    pub boxes: Vec<Rect>,
    pub wires: Vec<Wire>,
}

impl Layout {
    pub fn new(scene: &Scene, sizes: &Sizes) -> Self {
        match &scene.grid {
            Some(points) => grid::layout(&scene.excerpt, points, sizes),
            None => tree::layout(&scene.excerpt, sizes),
        }
    }

    /// The least rectangle around everything.
    pub fn bounds(&self, sizes: &Sizes) -> Rect {
        let wires = self.wires.iter().enumerate().flat_map(|(link, wire)| {
            let (thickness, width) = (sizes.thickness[link], sizes.labels[link]);
            let corners = wire.points.iter().map(move |&point| Rect::around(point, [thickness; 2]));
            corners.chain([Rect::around(wire.label(thickness, width), [width, LABEL])])
        });
        self.boxes.iter().copied().chain(wires).reduce(Rect::union).expect("there is a vertex")
    }
}
