//! Newick trees, alone or in a NEXUS file.

mod detect;
mod names;
mod nexus;
mod parse;
mod parts;
mod taxa;
mod tokens;
mod trees;
mod write;

pub(super) use detect::resembles;
use names::{InnerNumbers, Naming};
pub(super) use nexus::resembles as resembles_nexus;
use parse::Node;
pub use parts::write_newick_parts;
use tokens::Tokens;
use trees::Trees;
pub(super) use trees::Wanted;
pub use write::write_newick;

use super::named::{Capacities, Choice, Draft};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::loaded::{Branch, Loaded};
use crate::formats::message::{ReadOption, Term, message};
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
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
    let (uses_lengths, numbers) = choices(options).map_err(|fault| fault.in_file(source))?;
    let (mut lines, mut capacities) = (LineCounter::new(source.text()), Capacities::new(options));
    let (mut loaded, mut naming) = (Vec::with_capacity(trees.wanted.len()), Naming::default());
    for nodes in trees.wanted {
        ensure_tree(&nodes, source)?;
        let mut draft = Draft::default();
        naming = naming.or(names::assign(&nodes, numbers, &mut draft));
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
        let branch =
            |node: Node| Branch { length: node.length.map(Into::into), is_quoted: node.is_quoted };
        let branches = nodes.into_iter().map(branch).collect();
        let mut tree = draft.finish(source, options)?;
        (tree.branches, tree.tree_count) = (branches, count);
        loaded.push(tree);
    }

    // All trees get the same remarks, so that these are shown once.
    let mut remarks = Remarks::default();
    if count > 1 && matches!(wanted, Wanted::First) {
        remarks.how.push(message![
            format!("the first of {count} trees is used (see "),
            ReadOption::Tree,
            ")"
        ]);
    }
    remarks.how.extend(naming.clauses());
    let has_lengths =
        loaded.iter().flat_map(|tree| &tree.branches[1..]).any(|it| it.length.is_some());
    capacities.remark(if has_lengths { &["length"] } else { &[] }, &mut remarks);
    remarks.add_notes(wrapping(source, tokens));
    remarks.add_notes(
        trees.has_other_text.then(|| format!("{name}: the text that is in no tree is not used")),
    );
    loaded.iter_mut().for_each(|tree| tree.add(name, remarks.clone()));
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

/// Refuses what parses as a tree, but is meant as something else.
fn ensure_tree(nodes: &[Node], source: &Source) -> Result<(), ReadError> {
    if nodes.len() == 1 && nodes[0].label.is_none() {
        return Err(Fault::new("there is no tree", "write one as `(A,(B,C));`").in_file(source));
    }
    if let Some(node) = parse::split_length(nodes, source.text()) {
        let cause =
            "the branch lengths seem to have decimal commas, which separate vertices in Newick";
        let fault = Fault::new(cause, "use decimal points; if this number is a name, quote it");
        return Err(locate(fault, source, node.offset));
    }
    if let Some(node) = parse::repeated_hybrid(nodes) {
        let hybrid = quote(node.label.as_deref().unwrap_or_default());
        let cause = format!(
            "the hybrid {hybrid} has two parents, so this is a network in extended Newick, not a tree"
        );
        let fault = Fault::new(cause, "export the network as an edge table, GML or GraphML");
        return Err(locate(fault, source, node.offset));
    }
    Ok(())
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
