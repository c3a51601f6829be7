//! Any graph as a tidy spanning forest, which wraps into bands if it is long and thin.

use super::tidy::{self, Item};
use super::wiring::{join, wrap_around};
use super::{Layout, Sizes, Wire};
use crate::excerpt::Excerpt;

/// A picture no wider than this is not wrapped.
const SCREEN: f64 = 1400.0;
const MOST_BANDS: usize = 24;
/// More edges than this are hard to follow from one band to the next.
const MOST_WRAPPED_EDGES: usize = 8;

pub fn layout(excerpt: &Excerpt, sizes: &Sizes) -> Layout {
    let flat = Plan::new(excerpt, sizes, &vec![0; excerpt.nodes.len()]).layout();
    let bounds = flat.bounds(sizes);
    let is_thin = bounds.width() > SCREEN.max(3.0 * bounds.height());
    if !is_thin || excerpt.links.len() > excerpt.forest_links {
        return flat;
    }
    let wrapped = (2..=MOST_BANDS).filter_map(|count| bands(excerpt, &flat, bounds.width(), count));
    let wrapped: Vec<_> = wrapped.map(|bands| Plan::new(excerpt, sizes, &bands).layout()).collect();
    // The width of the least screen that shows it all; of equals, the fewest bands win.
    let screen = |layout: &Layout| {
        let bounds = layout.bounds(sizes);
        bounds.width().max(1.3 * bounds.height()).max(SCREEN) as u64
    };
    std::iter::once(flat).chain(wrapped).min_by_key(screen).expect("there is the flat layout")
}

/// The band of each node, unless too many edges would wrap. A leaf stays with its parent.
fn bands(excerpt: &Excerpt, flat: &Layout, width: f64, count: usize) -> Option<Vec<usize>> {
    let (mut bands, mut wrapped) = (vec![0; excerpt.nodes.len()], vec![0; count + 1]);
    for [parent, child] in excerpt.links.iter().map(|link| link.ends) {
        let is_inner = excerpt.links.iter().any(|link| link.ends[0] == child);
        let due = (flat.boxes[child].left / width * count as f64) as usize;
        let wraps = usize::from(is_inner && due > bands[parent]);
        bands[child] = bands[parent] + wraps;
        wrapped[bands[child]] += wraps;
    }
    wrapped.iter().all(|&edges| edges <= MOST_WRAPPED_EDGES).then_some(bands)
}

/// The items that draw a link.
#[derive(Clone, Copy)]
enum Course {
    Direct { child: usize },
    Wrapped { loose: usize, child: usize },
    Joined { loose: [usize; 2] },
}

struct Plan<'a> {
    excerpt: &'a Excerpt,
    /// One for each node, then the loose ends.
    items: Vec<Item>,
    courses: Vec<Course>,
    bands: &'a [usize],
}

impl<'a> Plan<'a> {
    fn new(excerpt: &'a Excerpt, sizes: &Sizes, bands: &'a [usize]) -> Self {
        let items = sizes.boxes.iter().map(|&size| Item::new(Some(size), 0.0, 0.0)).collect();
        let mut plan = Self { excerpt, items, courses: Vec::new(), bands };
        for (link, [u, v]) in excerpt.links.iter().map(|link| link.ends).enumerate() {
            let (run, thickness) = (sizes.labels[link].max(22.0) + 16.0, sizes.thickness[link]);
            let course = if link >= excerpt.forest_links {
                let u_is_above = plan.lineage(u) <= plan.lineage(v);
                let ends = [(u, !u_is_above, run), (v, u_is_above, 8.0)];
                let loose =
                    ends.map(|(node, first, run)| plan.loose_end(node, first, run, thickness));
                Course::Joined { loose }
            } else {
                (plan.items[v].run, plan.items[v].thickness) = (run, thickness);
                if bands[u] == bands[v] {
                    plan.items[u].children.push(v);
                    Course::Direct { child: v }
                } else {
                    Course::Wrapped { loose: plan.loose_end(u, false, 8.0, thickness), child: v }
                }
            };
            plan.courses.push(course);
        }
        plan
    }

    /// The nodes from the root to this one, which sort as the nodes stand from top to bottom.
    fn lineage(&self, node: usize) -> Vec<usize> {
        let mut nodes: Vec<_> = self.excerpt.ancestors(node).map(|(above, _)| above).collect();
        nodes.reverse();
        nodes.push(node);
        nodes
    }

    fn loose_end(&mut self, node: usize, first: bool, run: f64, thickness: f64) -> usize {
        let end = self.items.len();
        self.items.push(Item::new(None, run, thickness));
        let children = &mut self.items[node].children;
        children.insert(if first { 0 } else { children.len() }, end);
        end
    }

    fn layout(mut self) -> Layout {
        tidy::shape(&mut self.items);
        let mut wires: Vec<Option<Wire>> = self.courses.iter().map(|_| None).collect();
        let nodes = 0..self.excerpt.nodes.len();
        let roots: Vec<_> =
            nodes.clone().filter(|&node| self.excerpt.nodes[node].parent.is_none()).collect();
        let mut covered = tidy::place(&mut self.items, &roots, 0.0);
        for band in 1..=self.bands.iter().copied().max().unwrap_or(0) {
            let mut entering = Vec::new();
            for (link, &course) in self.courses.iter().enumerate() {
                match course {
                    Course::Wrapped { loose, child } if self.bands[child] == band => {
                        entering.push((link, [loose, child]));
                    }
                    _ => {}
                }
            }
            covered = wrap_around(&mut self.items, entering, &covered, &mut wires);
        }
        let mut cycles = Vec::new();
        for (link, &course) in self.courses.iter().enumerate() {
            match course {
                Course::Direct { child } => {
                    let child = &self.items[child];
                    let points = [child.approach(), vec![child.tip()]].concat();
                    wires[link] = Some(Wire { points, stretch: [child.origin, child.tip()] });
                }
                Course::Joined { loose } => cycles.push((link, loose)),
                Course::Wrapped { .. } => {}
            }
        }
        join(&self.items, cycles, covered, &mut wires);
        let boxes = nodes.map(|node| self.items[node].rect()).collect();
        Layout {
            boxes,
            wires: wires.into_iter().map(|wire| wire.expect("each has a course")).collect(),
        }
    }
}
