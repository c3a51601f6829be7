//! The picture in Graphviz's DOT language, for those who want their own layout or style.

use crate::flows::PALETTE;
use crate::scene::Scene;
use crate::{heading, legend};

const CUT: &str = "#b2182b";

pub fn dot(scene: &Scene) -> String {
    let engine = if scene.grid.is_some() { "layout=neato" } else { "rankdir=LR, nodesep=0.2" };
    let mut lines = vec![
        format!(
            "graph [{engine}, fontname=Helvetica, fontsize=11, labelloc=t, labeljust=l, pad=0.3]"
        ),
        format!("label={}", caption(scene)),
        "node [shape=box, style=rounded, fontname=Helvetica, fontsize=12, width=0.3, height=0.3]"
            .into(),
        "edge [fontname=Helvetica, fontsize=10, penwidth=1.8]".into(),
    ];
    lines.extend((0..scene.excerpt.nodes.len()).map(|node| vertex(scene, node)));
    lines.extend((0..scene.excerpt.links.len()).map(|link| edge(scene, link)));
    format!("graph treecut {{\n  {}\n}}\n", lines.join("\n  "))
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn escaped(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn caption(scene: &Scene) -> String {
    let used = if scene.subject.has_loads() { "used/" } else { "" };
    let key = format!("Edges show {used}capacity. Cut edges are dashed, with a bar at each end.");
    let lines = [heading::values(&scene.subject), heading::origin(&scene.subject), key].into_iter();
    let notes = scene.omissions().into_iter().map(|note| format!("Note: {note}."));
    let pairs = scene.pairs.keys().map(|&pair| {
        format!("s{0} – t{0} is {1}", pair.index() + 1, legend::describe_pair(scene, pair))
    });
    let groups = (scene.groups.iter())
        .map(|&it| format!("{} is {}", scene.mark_of(it).0, legend::describe_group(scene, it)));
    let quoted = lines
        .chain(notes)
        .chain(pairs)
        .chain(groups)
        .map(|line| format!("\"{}\\l\"", escaped(&line)));
    quoted.collect::<Vec<_>>().join("\n    + ")
}

/// Names go only in labels, so that none can be taken for a keyword or a port.
fn identifier(scene: &Scene, node: usize) -> String {
    format!("v{}", scene.excerpt.nodes[node].vertex.index() + 1)
}

fn vertex(scene: &Scene, node: usize) -> String {
    let ends: Vec<String> = scene.pair_ends(node).into_iter().map(|(end, _)| end).collect();
    let mut label = vec![escaped(&scene.name(scene.excerpt.nodes[node].vertex))];
    label.extend(ends.chunks(6).map(|row| row.join(" ")).chain(scene.remainder(node)));
    let mut attributes = format!("label=\"{}\"", label.join("\\n"));
    if scene.excerpt.nodes[node].hidden_edges > 0 {
        attributes += ", style=\"rounded,dashed\"";
    }
    if let Some(&group) = scene.membership.of(scene.excerpt.nodes[node].vertex).first() {
        let (colour, _) = PALETTE[scene.mark_of(group).1];
        attributes += &format!(", color=\"{colour}\", penwidth=2.5");
    }
    if let Some([x, y]) = scene.grid.as_ref().map(|points| points[node]) {
        attributes += &format!(", pos=\"{:.2},{:.2}!\"", 1.8 * x, -1.8 * y);
    }
    format!("{} [{attributes}]", identifier(scene, node))
}

fn edge(scene: &Scene, link: usize) -> String {
    let strands = scene.flows.bundles[link].iter().map(|&strand| &scene.flows.strands[strand]);
    let colours: Vec<_> = strands.map(|strand| PALETTE[strand.colour].0).collect();
    let plain = if scene.is_cut[link] { CUT } else { "#a9b1ba" };
    let colour = if colours.is_empty() { plain.into() } else { colours.join(":") };
    let mut attributes = format!("label=\"{}\", color=\"{colour}\"", scene.link_label(link));
    if scene.is_cut[link] {
        attributes += ", style=dashed, dir=both, arrowhead=tee, arrowtail=tee";
        attributes += &format!(", fontcolor=\"{CUT}\"");
    }
    let [u, v] = scene.excerpt.links[link].ends.map(|end| identifier(scene, end));
    format!("{u} -- {v} [{attributes}]")
}
