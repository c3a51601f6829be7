//! The picture as SVG.

use minijinja::{Value, context};

use crate::flows::PALETTE;
use crate::layout::{Layout, Rect, Sizes, outline};
use crate::scene::Scene;
use crate::text::{width, wrap};
use crate::vertex_box::VertexBox;
use crate::{heading, legend, markup};

/// From the middle of one flow path to the middle of the next.
const PITCH: f64 = 4.0;
const NARROWEST: f64 = 560.0;

/// The whole picture: heading, key, graph and list of pairs.
pub fn svg(scene: &Scene) -> String {
    let (graph, bounds) = graph(scene);
    let title = heading::values(&scene.subject);
    // Bold type is about a tenth wider.
    let limit = bounds.width().max(NARROWEST).max(width(&title, 17.0) * 1.1);
    let pairs = legend::pairs(scene, limit, |pair| legend::describe_pair(scene, pair));
    let key = legend::key(scene, limit);
    let lines = |text: &str| wrap(text, legend::TEXT_SIZE, limit);
    let notes: Vec<_> =
        scene.omissions().iter().flat_map(|note| lines(&format!("Note: {note}."))).collect();
    let content = context! {
        title, notes, graph,
        origin => lines(&heading::origin(&scene.subject)),
        key => key.entries, key_height => key.size[1],
        pairs => pairs.entries, pairs_height => pairs.size[1],
        width => pairs.size[0].ceil(),
    };
    markup::render("picture.svg", content)
}

/// What `graph.svg` draws, and the room that it takes.
pub(super) fn graph(scene: &Scene) -> (Value, Rect) {
    let (nodes, links) = (0..scene.excerpt.nodes.len(), 0..scene.excerpt.links.len());
    let contents: Vec<_> = nodes.clone().map(|node| VertexBox::new(scene, node)).collect();
    let thickness = |paths: usize| if paths == 0 { 2.0 } else { paths as f64 * PITCH + 4.0 };
    let sizes = Sizes {
        boxes: contents.iter().map(|contents| contents.size).collect(),
        thickness: scene.flows.bundles.iter().map(|bundle| thickness(bundle.len())).collect(),
        labels: links.clone().map(|link| width(&scene.link_label(link), 11.5).ceil()).collect(),
    };
    let layout = Layout::new(scene, &sizes);
    let bounds = layout.bounds(&sizes);
    let vertices = nodes.map(|node| {
        let partial = scene.excerpt.nodes[node].hidden_edges > 0;
        context! { partial, rect => layout.boxes[node], contents => contents[node] }
    });
    let paths = (0..scene.flows.strands.len()).map(|strand| path(scene, &layout, &sizes, strand));
    let graph = context! {
        bounds,
        vertices => vertices.collect::<Value>(),
        edges => links.map(|link| edge(scene, &layout, &sizes, link)).collect::<Value>(),
        paths => paths.collect::<Value>(),
    };
    (graph, bounds)
}

fn edge(scene: &Scene, layout: &Layout, sizes: &Sizes, link: usize) -> Value {
    let (wire, thickness) = (&layout.wires[link], sizes.thickness[link]);
    context! {
        thickness,
        name => scene.link_name(link),
        data => outline(&wire.points, thickness, 0.0),
        label => scene.link_label(link),
        label_at => wire.label(thickness, sizes.labels[link]),
        middle => wire.middle(),
        angle => wire.angle(),
        saturated => scene.is_saturated(link),
        cut => scene.is_cut[link],
        has_length => scene.lengths.contains_key(&link),
    }
}

fn path(scene: &Scene, layout: &Layout, sizes: &Sizes, index: usize) -> Value {
    let strand = &scene.flows.strands[index];
    let pieces = strand.links.iter().map(|&link| {
        let bundle = &scene.flows.bundles[link];
        let place = bundle.partition_point(|&other| other < index) as f64;
        let offset = (place - (bundle.len() - 1) as f64 / 2.0) * PITCH;
        outline(&layout.wires[link].points, sizes.thickness[link], offset)
    });
    let (number, name) = (strand.pair.index() + 1, scene.pair_name(strand.pair));
    context! {
        data => pieces.collect::<String>(),
        colour => PALETTE[strand.colour].0,
        name => format!("pair {number}, {name}: flow {}", strand.amount),
    }
}
