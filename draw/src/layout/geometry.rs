//! Points, rectangles and parallel lines. The y axis points down.

use serde::Serialize;

pub type Point = [f64; 2];

#[derive(Clone, Copy, Serialize)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn around([x, y]: Point, [width, height]: [f64; 2]) -> Self {
        let (left, top) = (x - width / 2.0, y - height / 2.0);
        Self { left, top, right: left + width, bottom: top + height }
    }

    pub fn moved(self, [x, y]: Point) -> Self {
        Self {
            left: self.left + x,
            top: self.top + y,
            right: self.right + x,
            bottom: self.bottom + y,
        }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }
}

fn distance(from: Point, to: Point) -> f64 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

pub fn direction(from: Point, to: Point) -> Point {
    [0, 1].map(|axis| (to[axis] - from[axis]) / distance(from, to))
}

/// SVG path data for the line that runs `offset` to the right of `points`. The corners of all
/// lines within `thickness` are arcs about the same centres.
pub fn outline(points: &[Point], thickness: f64, offset: f64) -> String {
    let at = |[x, y]: Point, [dx, dy]: Point, ahead: f64| {
        let point = [x + dx * ahead - dy * offset, y + dy * ahead + dx * offset];
        point.map(|value| tenths(value).to_string()).join(" ")
    };
    let mut heading = direction(points[0], points[1]);
    let mut data = format!("M{}", at(points[0], heading, 0.0));
    for corner in points.windows(3) {
        let next = direction(corner[1], corner[2]);
        let turn = (heading[0] * next[1] - heading[1] * next[0]).round();
        if turn != 0.0 {
            let room = distance(corner[0], corner[1]).min(distance(corner[1], corner[2])) / 2.0;
            let middle = room.min(thickness / 2.0 + 6.0);
            let radius = (middle - turn * offset).clamp(0.0, 2.0 * middle);
            let reach = radius + turn * offset;
            let (from, to) = (at(corner[1], heading, -reach), at(corner[1], next, reach));
            data += &format!("L{from}A{0} {0} 0 0 {1} {to}", tenths(radius), u8::from(turn > 0.0));
        }
        heading = next;
    }
    data + "L" + &at(points[points.len() - 1], heading, 0.0)
}

/// Rounds a coordinate, to keep files small.
pub fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}
