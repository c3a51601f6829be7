//! Pass 1, told pair by pair.

use treecut::{PairId, Step};

use super::story::{Frame, Story};
use crate::text::counted;

impl Story<'_> {
    pub fn route_upward(&mut self, steps: &[Step]) {
        let scene = self.scene;
        let whole = scene.excerpt.nodes.len() == scene.subject.instance.vertex_count();
        let mut untold = 0;
        for step in steps {
            let node = scene.excerpt.node(step.vertex);
            for &(pair, amount) in &step.routed {
                let path =
                    scene.flows.strands.binary_search_by_key(&pair, |strand| strand.pair).ok();
                if whole || path.is_some() {
                    self.catch_up(&mut untold);
                    let frame = self.route(step, pair, amount);
                    self.tell(Frame { vertex: node, path, ..frame });
                } else {
                    self.send(pair, amount);
                    untold += 1;
                }
            }
            if node.is_some() {
                self.catch_up(&mut untold);
                self.tell(Frame { vertex: node, ..self.frontier(step) });
            }
        }
        self.catch_up(&mut untold);
        self.close_pass(steps);
    }

    /// Adds the pair's flow, and returns the links of its path.
    fn send(&mut self, pair: PairId, amount: u64) -> Vec<usize> {
        let links = self.scene.excerpt.path(self.scene.subject.instance.pairs()[pair.index()]);
        links.iter().for_each(|&link| self.loads[link] += amount);
        self.flow += amount;
        links
    }

    fn route(&mut self, step: &Step, pair: PairId, amount: u64) -> Frame {
        let (scene, edges) = (self.scene, self.send(pair, amount));
        let is_full = |link: &usize| self.loads[*link] == scene.capacity(*link);
        let full: Vec<usize> = edges.iter().copied().filter(is_full).collect();
        let bottleneck = match full.len() {
            0 => "an edge outside the picture".into(),
            count => self.list(&full, count),
        };
        let outcome = match amount {
            0 => format!("Nothing fits, since there is no capacity on {bottleneck}."),
            _ => format!("Its path has room for {amount}. Sending that saturates {bottleneck}."),
        };
        let (number, top) = (pair.index() + 1, scene.name(step.vertex));
        let text = format!("Pair {number} ({}) meets at {top}. {outcome}", scene.pair_name(pair));
        Frame { edges, ..Frame::new(format!("Pass 1: route pair {number}"), text) }
    }

    fn frontier(&self, step: &Step) -> Frame {
        let edges: Vec<_> =
            step.frontier.iter().filter_map(|&edge| self.scene.excerpt.link(edge)).collect();
        let (top, list) = (self.scene.name(step.vertex), self.list(&edges, step.frontier.len()));
        let text = format!(
            "No more flow fits below {top}. Its frontier is the edges that were just saturated, \
             less any that lie below another of them: {list}."
        );
        let marks = edges.iter().map(|&link| (link, "frontier")).collect();
        Frame { edges, marks, ..Frame::new(format!("Pass 1: the frontier of {top}"), text) }
    }

    /// Accounts in one step for the routes that the picture leaves out.
    fn catch_up(&mut self, untold: &mut usize) {
        if *untold > 0 {
            let pairs = counted(std::mem::take(untold), "pair");
            let text = format!("Pass 1 routes {pairs} for which no path is drawn.");
            self.tell(Frame::new("Pass 1: outside the picture", text));
        }
    }

    fn close_pass(&mut self, steps: &[Step]) {
        let routed: usize = steps.iter().map(|step| step.routed.len()).sum();
        let blocked = match self.scene.subject.instance.pairs().len() - routed {
            0 => String::new(),
            count => format!(
                "{} got no flow, having no path free of saturated edges. ",
                counted(count, "pair")
            ),
        };
        let text = format!(
            "{blocked}The frontiers together are a multicut, but a flow path may cross many of \
             their edges. Pass 2 takes them from the root down, and drops the redundant edges."
        );
        self.tell(Frame::new("Pass 1 is done", text));
    }
}
