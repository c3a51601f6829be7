//! Pass 2, told edge by edge.

use std::collections::HashSet;

use treecut::{EdgeId, Step};

use super::story::{Frame, Story};
use crate::text::counted;

impl Story<'_> {
    pub fn choose_downward(&mut self, steps: &[Step]) {
        let (excerpt, edges) = (&self.scene.excerpt, self.scene.subject.instance.edges());
        let (mut hidden, mut hidden_kept, mut hidden_weight) = (0, 0, 0);
        for step in steps.iter().rev() {
            let kept: HashSet<&EdgeId> = step.kept.iter().collect();
            for edge in &step.frontier {
                match (excerpt.link(*edge), kept.contains(edge)) {
                    (Some(link), true) => self.keep(step, link),
                    (Some(link), false) => self.discard(step, link),
                    (None, true) => {
                        (hidden, hidden_kept) = (hidden + 1, hidden_kept + 1);
                        hidden_weight += edges[edge.index()].capacity();
                    }
                    (None, false) => hidden += 1,
                }
            }
        }
        if hidden > 0 {
            self.weight += hidden_weight;
            let text = format!(
                "Of {} outside the picture, the same rule keeps {hidden_kept}, which adds \
                 {hidden_weight} to M.",
                counted(hidden, "frontier edge")
            );
            self.tell(Frame::new("Pass 2: outside the picture", text));
        }
    }

    fn keep(&mut self, step: &Step, link: usize) {
        let (top, capacity) = (self.scene.name(step.vertex), self.scene.capacity(link));
        self.weight += capacity;
        let reason = format!(
            "No kept edge lies between it and {top}, so it is kept, and adds {capacity} to M."
        );
        let frame = self.decision(step, link, "keep", &reason);
        self.tell(Frame { edges: vec![link], marks: vec![(link, "cut")], ..frame });
    }

    fn discard(&mut self, step: &Step, link: usize) {
        let scene = self.scene;
        let mut above = scene.excerpt.ancestors(scene.excerpt.links[link].ends[0]);
        let (_, kept) =
            above.find(|&(_, link)| scene.is_cut[link]).expect("a kept edge is the cause");
        let reason = format!(
            "The kept edge {} lies between it and {}, and already separates the pairs that \
             needed it, so it is dropped.",
            scene.link_name(kept),
            scene.name(step.vertex)
        );
        let frame = self.decision(step, link, "drop", &reason);
        self.tell(Frame { edges: vec![link, kept], marks: vec![(link, "dropped")], ..frame });
    }

    fn decision(&self, step: &Step, link: usize, verb: &str, reason: &str) -> Frame {
        let (edge, top) = (self.scene.link_name(link), self.scene.name(step.vertex));
        let text = format!("{edge} is in the frontier of {top}. {reason}");
        let vertex = self.scene.excerpt.node(step.vertex);
        Frame { vertex, ..Frame::new(format!("Pass 2: {verb} {edge}"), text) }
    }
}
