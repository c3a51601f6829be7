//! A tidy forest that grows to the right: subtrees are rigid, and as close as their outlines allow.
//!
//! Each edge has its own port on the parent's box and its own upright lane, so no two edges
//! touch. Outlines are plain lists of rectangles, since quadratic time is nothing at this size.

use super::{LABEL, MARK, Point, Rect};

const BETWEEN_SUBTREES: f64 = 8.0;
const BETWEEN_EDGES: f64 = 4.0;

/// A box with the edge that leads to it, or a loose end of an edge.
#[derive(Default)]
pub struct Item {
    /// The size of the box. A loose end has none, and keeps the way to its right clear.
    pub size: Option<[f64; 2]>,
    /// The length of the edge's last, level stretch.
    pub run: f64,
    pub thickness: f64,
    /// From top to bottom, and each later in the list of items than this one.
    pub children: Vec<usize>,
    /// Where the run starts: from the parent's origin at first, and on the page once it is placed.
    pub origin: Point,
    /// Where the edge leaves the parent's box and where it turns, from this item's origin.
    port: Point,
    lane: f64,
    outline: Vec<Rect>,
}

impl Item {
    pub fn new(size: Option<[f64; 2]>, run: f64, thickness: f64) -> Self {
        Self { size, run, thickness, ..Self::default() }
    }

    /// The end of the run.
    pub fn tip(&self) -> Point {
        [self.origin[0] + self.run, self.origin[1]]
    }

    /// The box, or the tip of a loose end.
    pub fn rect(&self) -> Rect {
        let size = self.size.unwrap_or([0.0, self.thickness + 2.0 * MARK]);
        Rect::around(self.tip(), size).moved([size[0] / 2.0, 0.0])
    }

    /// The edge from the parent's box, up to its last corner.
    pub fn approach(&self) -> Vec<Point> {
        let ([x, y], [port_x, port_y]) = (self.origin, self.port);
        let mut points = vec![[x + port_x, y + port_y]];
        if port_y.abs() > 0.01 {
            points.extend([[x + self.lane, y + port_y], [x + self.lane, y]]);
        }
        points
    }

    fn own_outline(&self) -> Vec<Rect> {
        let half = self.thickness / 2.0 + MARK;
        let right = if self.size.is_some() { self.run } else { f64::INFINITY };
        vec![Rect { left: 0.0, top: -half - LABEL, right, bottom: half }, self.rect()]
    }
}

/// Gives every subtree its shape, children first.
pub fn shape(items: &mut [Item]) {
    for index in (0..items.len()).rev() {
        let children = items[index].children.clone();
        let (ports, height) = ports(items, &children);
        let item = &mut items[index];
        if let Some(size) = &mut item.size {
            size[1] = size[1].max(height.max(item.thickness) + 10.0);
        }
        let (mut outline, side) = (item.own_outline(), item.rect().right);
        if !children.is_empty() {
            outline.extend(attach(items, &children, &ports, side));
        }
        items[index].outline = outline;
    }
}

/// Puts the trees of `roots` one below the other from `top`, and returns what they cover.
pub fn place(items: &mut [Item], roots: &[usize], top: f64) -> Vec<Rect> {
    let (levels, outline) = stack(items, roots);
    let shift = top - outline.iter().map(|rect| rect.top).fold(0.0, f64::min);
    for (&root, level) in roots.iter().zip(levels) {
        items[root].origin = [0.0, level + shift];
    }
    let mut pending = roots.to_vec();
    while let Some(parent) = pending.pop() {
        let [x, y] = items[parent].origin;
        for child in items[parent].children.clone() {
            items[child].origin = [items[child].origin[0] + x, items[child].origin[1] + y];
            pending.push(child);
        }
    }
    outline.into_iter().map(|rect| rect.moved([0.0, shift])).collect()
}

/// The level at which each child's edge leaves the box, and the height that they take together.
fn ports(items: &[Item], children: &[usize]) -> (Vec<f64>, f64) {
    let room = |&child: &usize| items[child].thickness + BETWEEN_EDGES;
    let height: f64 = children.iter().map(room).sum();
    let levels = children.iter().map(room).scan(-height / 2.0, |top, room| {
        *top += room;
        Some(*top - room / 2.0)
    });
    (levels.collect(), height - BETWEEN_EDGES)
}

/// The level of each subtree when it is pushed up against those before it, and their outline.
fn stack(items: &mut [Item], subtrees: &[usize]) -> (Vec<f64>, Vec<Rect>) {
    let (mut levels, mut stacked) = (Vec::new(), Vec::<Rect>::new());
    for &subtree in subtrees {
        let outline = std::mem::take(&mut items[subtree].outline);
        let needs = outline.iter().flat_map(|lower| {
            let above = stacked.iter().filter(|upper| {
                upper.left < lower.right + BETWEEN_SUBTREES
                    && lower.left < upper.right + BETWEEN_SUBTREES
            });
            above.map(|upper| upper.bottom + BETWEEN_SUBTREES - lower.top)
        });
        let level = needs.fold(0.0, f64::max);
        stacked.extend(outline.into_iter().map(|rect| rect.moved([0.0, level])));
        levels.push(level);
    }
    (levels, stacked)
}

/// Sets the children beside a box whose right side is at `side`, and returns their outline.
fn attach(items: &mut [Item], children: &[usize], ports: &[f64], side: f64) -> Vec<Rect> {
    let (levels, outline) = stack(items, children);
    let rises: Vec<f64> = levels.iter().zip(ports).map(|(level, port)| port - level).collect();
    let shift = alignment(items, children, &rises);
    // The outermost edges turn first, upward and downward alike, so that none cross.
    let upward = (0..children.len()).filter(|&at| rises[at] > shift);
    let downward = (0..children.len()).rev().filter(|&at| rises[at] < shift);
    let mut width: f64 = 0.0;
    for turning in [upward.collect::<Vec<_>>(), downward.collect()] {
        let mut taken = 8.0;
        for child in turning.into_iter().map(|at| children[at]) {
            items[child].lane = taken + items[child].thickness / 2.0;
            taken += items[child].thickness + BETWEEN_EDGES;
            width = width.max(taken);
        }
    }
    let mut outline: Vec<_> =
        outline.into_iter().map(|rect| rect.moved([side + width, shift])).collect();
    let mut lanes = Rect::around([side + width / 2.0, 0.0], [width, 0.0]);
    for (at, &child) in children.iter().enumerate() {
        let (item, level) = (&mut items[child], levels[at] + shift);
        (item.origin, item.port) = ([side + width, level], [-width, rises[at] - shift]);
        item.lane -= width;
        lanes = lanes.union(Rect::around([side, level], [0.0, item.thickness]));
    }
    outline.push(lanes);
    outline
}

/// How far to move the children down: to centre them, or to straighten one of their edges.
fn alignment(items: &[Item], children: &[usize], rises: &[f64]) -> f64 {
    let goes_on = |&at: &usize| {
        !items[children[at]].children.is_empty() || items[children[at]].size.is_none()
    };
    let onward: Vec<usize> = (0..children.len()).filter(goes_on).collect();
    match onward[..] {
        // A straight spine keeps a caterpillar from drifting down the page.
        [spine] if children.len() <= 12 => rises[spine],
        _ => {
            let centre = (rises[0] + rises[rises.len() - 1]) / 2.0;
            rises.iter().copied().find(|rise| (rise - centre).abs() < 8.0).unwrap_or(centre)
        }
    }
}
