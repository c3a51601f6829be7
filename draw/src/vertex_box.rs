//! What stands inside a vertex's box: its name, and a badge for each pair that ends there.

use serde::Serialize;

use crate::flows::PALETTE;
use crate::scene::Scene;
use crate::text::{width, wrap};

const NAME_SIZE: f64 = 13.0;
const WIDEST_LINE: f64 = 360.0;
const LINE_HEIGHT: f64 = 16.0;
const BADGE_HEIGHT: f64 = 17.0;
const PADDING: f64 = 7.0;

/// A label in the colour of a pair's flow, or an outline if no flow is drawn for the pair.
#[derive(Serialize)]
pub struct Badge {
    text: String,
    colours: Option<(&'static str, &'static str)>,
    pub width: f64,
    x: f64,
    y: f64,
}

impl Badge {
    pub fn new(text: String, colour: Option<usize>) -> Self {
        let (colours, width) =
            (colour.map(|colour| PALETTE[colour]), width(&text, 10.5).ceil() + 8.0);
        Self { text, colours, width, x: 0.0, y: 0.0 }
    }
}

#[derive(Serialize)]
struct Line {
    text: String,
    class: &'static str,
    x: f64,
    y: f64,
}

/// Places are measured from the middle of the box's left side.
#[derive(Serialize)]
pub struct VertexBox {
    lines: Vec<Line>,
    badges: Vec<Badge>,
    pub size: [f64; 2],
}

impl VertexBox {
    pub fn new(scene: &Scene, node: usize) -> Self {
        let name = wrap(&scene.name(scene.excerpt.nodes[node].vertex), NAME_SIZE, WIDEST_LINE);
        let name = name.into_iter().map(|line| (line, "name", NAME_SIZE));
        let texts: Vec<_> =
            name.chain(scene.remainder(node).map(|line| (line, "more", 11.0))).collect();
        let widest =
            texts.iter().map(|(text, _, size)| width(text, *size).ceil()).fold(10.0, f64::max);
        let height = texts.len() as f64 * LINE_HEIGHT;
        let lines = texts.into_iter().enumerate().map(|(row, (text, class, _))| {
            let y = (row as f64 + 0.5) * LINE_HEIGHT - height / 2.0;
            Line { text, class, x: PADDING + widest / 2.0, y }
        });
        let size = [widest + 2.0 * PADDING, height + 8.0];
        let mut contents = Self { lines: lines.collect(), badges: Vec::new(), size };
        contents.add_badges(scene.pair_ends(node));
        contents
    }

    fn add_badges(&mut self, ends: Vec<(String, Option<usize>)>) {
        self.badges = ends.into_iter().map(|(text, colour)| Badge::new(text, colour)).collect();
        let columns =
            if self.badges.len() == 4 { 2 } else { (self.badges.len() / 2).isqrt().max(3) };
        let height = self.badges.len().div_ceil(columns) as f64 * BADGE_HEIGHT;
        let left = self.size[0] - 2.0;
        for (row, badges) in self.badges.chunks_mut(columns).enumerate() {
            let mut x = left;
            for badge in badges {
                (badge.x, badge.y) = (x, (row as f64 + 0.5) * BADGE_HEIGHT - height / 2.0);
                x += badge.width + 2.0;
            }
            self.size = [self.size[0].max(x + 3.0), self.size[1].max(height + 7.0)];
        }
    }
}
