//! The key to a picture's symbols, and the list of its pairs.

use minijinja::{Value, context};
use treecut::{PairId, PairTerm};

use crate::scene::Scene;
use crate::text::{counted, printable, width};
use crate::vertex_box::Badge;

pub const TEXT_SIZE: f64 = 12.0;
const ROW: f64 = 22.0;
const SYMBOL: f64 = 42.0;
const BETWEEN_ENTRIES: f64 = 22.0;

/// Entries, each with its place, and the room that they take.
pub struct Block {
    pub entries: Vec<Value>,
    pub size: [f64; 2],
}

/// The symbols that the picture uses, and what each means.
pub fn symbols(scene: &Scene) -> Vec<(&'static str, &'static str)> {
    let (links, loads) = (0..scene.excerpt.links.len(), scene.subject.has_loads());
    let saturated = links.into_iter().any(|link| scene.is_saturated(link) && !scene.is_cut[link]);
    let is_partial = scene.excerpt.nodes.iter().any(|node| node.hidden_edges > 0);
    let all = [
        (true, "edge", if loads { "used/capacity" } else { "capacity" }),
        (!scene.flows.strands.is_empty(), "flow", "flow paths"),
        (saturated, "saturated", "saturated"),
        (scene.is_cut.contains(&true), "cut", "cut"),
        (!scene.lengths.is_empty(), "length", "length d in the fractional cut"),
        (!scene.pairs.is_empty(), "ends", "source and sink of a pair"),
        (!scene.groups.is_empty(), "group", "vertices of a group"),
        (is_partial, "partial", "has edges that are left out"),
    ];
    all.into_iter().filter(|entry| entry.0).map(|(_, symbol, text)| (symbol, text)).collect()
}

/// The symbols, in rows of at most `limit`.
pub fn key(scene: &Scene, limit: f64) -> Block {
    let (mut entries, mut x, mut y) = (Vec::new(), 0.0, ROW / 2.0);
    for (symbol, text) in symbols(scene) {
        let room = SYMBOL + width(text, TEXT_SIZE);
        if x + room > limit {
            (x, y) = (0.0, y + ROW);
        }
        entries.push(context! { symbol, text, x, y });
        x += room + BETWEEN_ENTRIES;
    }
    Block { entries, size: [limit, y + ROW / 2.0] }
}

/// "Oslo – Bergen: limit 3, flow 2", with one amount for each of the pair's drawn paths.
pub fn describe_pair(scene: &Scene, pair: PairId) -> String {
    let instance = scene.subject.instance;
    let term = |&term: &PairTerm| Some(format!("{term} {}", instance.term(term, pair)?));
    let mut facts = Vec::from_iter(PairTerm::ALL.iter().filter_map(term));
    if scene.subject.cut().is_some_and(|cut| cut.connected().binary_search(&pair).is_ok()) {
        facts.push("left connected".into());
    }
    let strands = scene.flows.strands.iter().filter(|strand| strand.pair == pair);
    let amounts = Vec::from_iter(strands.map(|it| it.amount.as_given(instance).to_string()));
    facts.extend((!amounts.is_empty()).then(|| format!("flow {}", amounts.join(" + "))));
    match facts.is_empty() {
        true => scene.pair_name(pair),
        false => format!("{}: {}", scene.pair_name(pair), facts.join(", ")),
    }
}

/// "Homo sapiens: 3 vertices".
pub fn describe_group(scene: &Scene, group: usize) -> String {
    let group = &scene.subject.groups[group];
    format!("{}: {}", printable(group.name()), counted(group.vertices().len(), "vertex"))
}

/// The marked pairs or groups, in as many columns as fit in `limit`.
pub fn pairs(scene: &Scene, limit: f64, describe: impl Fn(PairId) -> String) -> Block {
    let groups = scene.groups.iter().map(|&group| {
        let (mark, colour) = scene.mark_of(group);
        (Badge::new(mark, Some(colour)), describe_group(scene, group))
    });
    let listed: Vec<(Badge, String)> = (scene.pairs.iter())
        .map(|(&pair, &colour)| {
            (Badge::new((pair.index() + 1).to_string(), colour), describe(pair))
        })
        .chain(groups)
        .collect();
    let indent = listed.iter().map(|(badge, _)| badge.width + 6.0).fold(0.0, f64::max);
    let widest = listed.iter().map(|(_, text)| width(text, TEXT_SIZE)).fold(0.0, f64::max);
    let column = indent + widest + BETWEEN_ENTRIES;
    let rows = listed.len().div_ceil((((limit + BETWEEN_ENTRIES) / column) as usize).max(1));
    let entries = listed.iter().enumerate().map(|(index, (badge, text))| {
        let (x, y) = ((index / rows) as f64 * column, ((index % rows) as f64 + 0.5) * ROW);
        context! { badge, text, indent, x, y }
    });
    Block { entries: entries.collect(), size: [limit.max(indent + widest), rows as f64 * ROW] }
}
