//! Newick trees, alone or in a NEXUS file.

mod detect;
mod names;
mod nexus;
mod parse;
mod tokens;
mod trees;
mod write;

pub(super) use detect::resembles;
use names::InnerNumbers;
pub(super) use nexus::resembles as resembles_nexus;
use parse::Node;
use tokens::Tokens;
use trees::Trees;
pub(super) use trees::Wanted;
pub use write::write_newick;

use super::named::{Capacities, Choice, Draft};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::loaded::Loaded;
use crate::formats::message::{Message, ReadOption, Term, message};
use crate::formats::options::ReadOptions;
use crate::formats::source::Source;
use crate::formats::text::{LineCounter, quote};
use crate::model::{Instance, VertexId};

/// Reads the wanted trees of a Newick file. There is at least one.
pub(super) fn read(
    source: &Source,
    options: &ReadOptions,
    wanted: Wanted,
) -> Result<Vec<Loaded<Instance>>, ReadError> {
    let mut tokens = Tokens::new(source.text(), detect::start(source).unwrap_or(0));
    let trees = trees::read(&mut tokens, wanted).map_err(|it| locate(it, source, tokens.start))?;
    build_all(trees, &tokens, source, options, wanted)
}

/// The same for a NEXUS file.
pub(super) fn read_nexus(
    source: &Source,
    options: &ReadOptions,
    wanted: Wanted,
) -> Result<Vec<Loaded<Instance>>, ReadError> {
    let mut tokens = Tokens::new(source.text(), nexus::start(source).unwrap_or(0));
    let trees = nexus::read(&mut tokens, wanted).map_err(|it| locate(it, source, tokens.start))?;
    if trees.count == 0 {
        let remedy = "give a file with `begin trees;`; export a network as an edge table";
        return Err(Fault::new("the NEXUS file has no tree", remedy).in_file(source));
    }
    build_all(trees, &tokens, source, options, wanted)
}

fn build_all(
    trees: Trees,
    tokens: &Tokens,
    source: &Source,
    options: &ReadOptions,
    wanted: Wanted,
) -> Result<Vec<Loaded<Instance>>, ReadError> {
    let (name, count) = (source.name(), trees.count);
    if trees.wanted.is_empty() {
        return Err(no_such_tree(count).in_file(source));
    }
    let mut notes = Vec::from_iter(wrapping(source, tokens).map(Message::from));
    if count > 1 && matches!(wanted, Wanted::First) {
        let note = format!("{name} has {count} trees; the first is used; choose with ");
        notes.push(message![note, ReadOption::Tree]);
    } else if trees.has_other_text && count == 1 {
        notes.push(format!("{name}: the text after the tree is not used").into());
    } else if trees.has_other_text {
        notes.push(
            format!(
                "{name}: only the {count} trees in parentheses count, and other text is not used"
            )
            .into(),
        );
    }
    let mut lines = LineCounter::new(source.text());
    let mut loaded = Vec::with_capacity(trees.wanted.len());
    for nodes in trees.wanted {
        let mut tree = build(nodes, &notes, &mut lines, source, options)?;
        tree.tree_count = count;
        loaded.push(tree);
    }
    Ok(loaded)
}

/// For a number past the trees that a file has.
pub(super) fn no_such_tree(count: usize) -> Fault {
    match count {
        1 => Fault::new("the file has only one tree", message!["leave out ", ReadOption::Tree]),
        _ => Fault::new(
            format!("the file has only {count} trees"),
            message!["give ", ReadOption::Tree, format!(" a number from 1 to {count}")],
        ),
    }
}

fn build(
    nodes: Vec<Node>,
    notes: &[Message],
    lines: &mut LineCounter,
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    let text = source.text();
    let (uses_lengths, numbers) = choices(options).map_err(|fault| fault.in_file(source))?;
    if nodes.len() == 1 && nodes[0].label.is_none() {
        return Err(Fault::new("there is no tree", "write one as `(A,(B,C));`").in_file(source));
    }
    if let Some(node) = parse::split_length(&nodes, text) {
        let cause =
            "the branch lengths seem to have decimal commas, which separate vertices in Newick";
        let fault = Fault::new(cause, "use decimal points; if this number is a name, quote it");
        return Err(locate(fault, source, node.offset));
    }
    if let Some(node) = parse::repeated_hybrid(&nodes) {
        let hybrid = quote(node.label.as_deref().unwrap_or_default());
        let cause = format!(
            "the hybrid {hybrid} has two parents, so this is a network in extended Newick, not a tree"
        );
        let fault = Fault::new(cause, "export the network as an edge table, GML or GraphML");
        return Err(locate(fault, source, node.offset));
    }
    let mut draft = Draft::default();
    draft.notes.extend_from_slice(notes);
    names::assign(&nodes, numbers, &mut draft);
    let mut capacities = Capacities::new(options);
    for (place, node) in nodes.iter().enumerate().skip(1) {
        let capacity = match uses_lengths {
            true => length(node, &draft.names[place]).and_then(|text| capacities.read(text)),
            false => Ok(1),
        };
        let capacity = capacity.map_err(|fault| locate(fault, source, node.offset))?;
        draft.add_edge(
            [node.parent, place].map(VertexId::new),
            capacity,
            lines.line_at(node.offset),
        );
    }
    let has_lengths = nodes[1..].iter().any(|node| node.length.is_some());
    draft.notes.extend(capacities.note(if has_lengths { &["length"] } else { &[] }));
    drop(nodes);
    draft.finish(source)
}

/// Whether branch lengths are the capacities, and what inner numbers are.
fn choices(options: &ReadOptions) -> Result<(bool, InnerNumbers), Fault> {
    let unknown = |name, setting: Term, effect: &str| {
        let cause = format!("a Newick tree has no {}", quote(name));
        Err(Fault::new(cause, message![setting, effect]))
    };
    let uses_lengths = match Choice::of(options) {
        Choice::Named(name) if name.eq_ignore_ascii_case("length") => true,
        Choice::Named(name) => {
            return unknown(
                name,
                ReadOption::Capacity.set_to("length"),
                " uses its branch lengths",
            );
        }
        _ => false,
    };
    match options.names.as_deref() {
        None => Ok((uses_lengths, InnerNumbers::Support)),
        Some(name) if name.eq_ignore_ascii_case("label") => Ok((uses_lengths, InnerNumbers::Names)),
        Some(name) => unknown(name, ReadOption::Names.set_to("label"), " makes every label a name"),
    }
}

fn length<'a>(node: &'a Node, name: &str) -> Result<&'a str, Fault> {
    node.length.as_deref().ok_or_else(|| {
        let cause = format!("the branch above {} has no length", quote(name));
        let remedy = message![
            "give it one, or leave out ",
            ReadOption::Capacity,
            " to make every capacity 1"
        ];
        Fault::new(cause, remedy)
    })
}

/// A comma that is missing at the end of a line looks the same as a wrapped label.
fn wrapping(source: &Source, tokens: &Tokens) -> Option<String> {
    let line = LineCounter::new(source.text()).line_at(tokens.first_wrapped?);
    Some(format!(
        "{}: line {line} ends inside a label or a length, which goes on below",
        source.name()
    ))
}

/// A tree is often one long line, so a fault needs its column too.
fn locate(fault: Fault, source: &Source, offset: usize) -> ReadError {
    let before = &source.text()[..offset];
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    let line = LineCounter::new(before).line_at(offset);
    fault.also(format!("this is at character {column} of the line")).at(source, line)
}
