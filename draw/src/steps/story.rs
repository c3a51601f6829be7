//! The steps of the page, each as a caption and the changes since the step before.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::scene::Scene;
use crate::text::counted;

#[derive(Default, Serialize)]
pub struct Frame {
    pub title: String,
    pub text: String,
    /// The node and the links to highlight.
    pub vertex: Option<usize>,
    pub edges: Vec<usize>,
    /// The flow path that appears.
    pub path: Option<usize>,
    /// New labels of links, and whether each is saturated.
    pub loads: BTreeMap<usize, (String, bool)>,
    /// Links that become `frontier`, `cut` or `dropped`.
    pub marks: Vec<(usize, &'static str)>,
    /// As text, since JavaScript would round large numbers.
    pub totals: String,
}

impl Frame {
    pub fn new(title: impl Into<String>, text: impl Into<String>) -> Self {
        Self { title: title.into(), text: text.into(), ..Self::default() }
    }
}

pub struct Story<'a> {
    pub scene: &'a Scene<'a>,
    pub frames: Vec<Frame>,
    pub flow: u64,
    pub weight: u64,
    pub loads: Vec<u64>,
    /// The loads that the frames so far show.
    shown: Vec<Option<u64>>,
}

impl<'a> Story<'a> {
    pub fn new(scene: &'a Scene) -> Self {
        let links = scene.excerpt.links.len();
        let (loads, shown) = (vec![0; links], vec![None; links]);
        Self { scene, frames: Vec::new(), flow: 0, weight: 0, loads, shown }
    }

    /// Adds a frame, with the totals and the loads as they now stand.
    pub fn tell(&mut self, mut frame: Frame) {
        for (link, &load) in self.loads.iter().enumerate() {
            if self.shown[link].replace(load) != Some(load) {
                let capacity = self.scene.capacity(link);
                frame.loads.insert(link, (format!("{load}/{capacity}"), load == capacity));
            }
        }
        frame.totals = format!("F = {}, M = {}", self.flow, self.weight);
        self.frames.push(frame);
    }

    /// "A – B, A – C and 2 more", for `count` edges of which `links` are in the picture.
    pub fn list(&self, links: &[usize], count: usize) -> String {
        let mut names: Vec<_> =
            links.iter().take(4).map(|&link| self.scene.link_name(link)).collect();
        match (names.len(), count - names.len()) {
            (0, _) => return format!("{} outside the picture", counted(count, "edge")),
            (_, 0) => {}
            (_, more) => names.push(format!("{more} more")),
        }
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
    }

    pub fn introduce(&mut self) {
        let root = self.scene.name(self.scene.excerpt.nodes[0].vertex);
        let text = format!(
            "The tree is rooted at {root}. Pass 1 moves up from the deepest level, and routes each \
             pair where the paths from its two ends meet. That gives a flow of value F. Pass 2 \
             moves back down, and picks a multicut of weight M from the saturated edges."
        );
        self.tell(Frame { vertex: Some(0), ..Frame::new("Start", text) });
    }

    pub fn conclude(&mut self) {
        let (weight, flow) = (self.weight, self.flow);
        let verdict = match weight == flow {
            true => "No multicut is lighter than a flow, so with M = F both are optimal.",
            false => {
                "No multicut is lighter than a flow, so each is within a factor of 2 of its optimum."
            }
        };
        let text = format!(
            "The kept edges separate every pair. Each is saturated, and a flow path crosses at \
             most two of them, one on each side of its top. So M ≤ 2F: {weight} ≤ {}. {verdict}",
            2 * flow
        );
        self.tell(Frame::new("Result: M ≤ 2F", text));
    }
}
