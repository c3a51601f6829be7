//! One HTML page that steps through both passes of the primal-dual algorithm.

mod downward;
mod story;
mod upward;

use minijinja::context;
use treecut::{Trace, TreeInstance};

use crate::scene::Scene;
use crate::{heading, legend, markup, svg};
use story::Story;

/// The scene must show `primal-dual`'s answer on `tree`, from the same root.
pub fn page(scene: &Scene, tree: &TreeInstance) -> String {
    let (trace, mut story) = (Trace::new(tree), Story::new(scene));
    story.introduce();
    story.route_upward(trace.steps());
    story.choose_downward(trace.steps());
    story.conclude();
    let (graph, bounds) = svg::graph(scene);
    let pairs = legend::pairs(scene, bounds.width(), |pair| scene.pair_name(pair));
    let mut key = legend::symbols(scene);
    key.retain(|(symbol, _)| !["saturated", "cut"].contains(symbol));
    key.extend([
        ("saturated", "saturated"),
        ("frontier", "frontier"),
        ("cut", "kept"),
        ("dropped", "dropped"),
    ]);
    let content = context! {
        graph, key,
        title => heading::values(&scene.subject),
        origin => heading::origin(&scene.subject),
        notes => scene.omissions(),
        pairs => pairs.entries, pairs_height => pairs.size[1],
        width => pairs.size[0].ceil(),
        frames => serde_json::to_string(&story.frames).expect("frames hold only text and numbers"),
    };
    markup::render("steps.html", content)
}
