//! Gives every vertex of a Newick tree a name of its own, which depends only on the tree's text.

use std::collections::HashMap;

use super::parse::Node;
use crate::formats::message::{ReadOption, message};
use crate::formats::named::Draft;
use crate::formats::text::{is_numeric, quote};
use crate::model::VertexId;

/// What the bare numbers after `)` are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InnerNumbers {
    Support,
    Names,
}

/// An unnamed vertex is `nodeK`, for its place in preorder. A repeated label is `LABEL#K`.
pub fn assign(nodes: &[Node], numbers: InnerNumbers, draft: &mut Draft) {
    let is_dropped = |node: &Node| numbers == InnerNumbers::Support && has_support(node);
    let labels = || {
        nodes
            .iter()
            .map(|node| node.label.as_deref().filter(|l| !l.is_empty() && !is_dropped(node)))
    };
    // How often each label occurs, and how often it has so far.
    let mut uses = HashMap::<&str, (usize, usize)>::new();
    for label in labels().flatten() {
        uses.entry(label).or_default().0 += 1;
    }
    let mut repeated = None;
    (draft.aliases.are_labels, draft.aliases.names_are_made_up) = (true, true);
    for (place, label) in labels().enumerate() {
        let mut name = match label.and_then(|label| Some((label, uses.get_mut(label)?))) {
            Some((label, (1, _))) => {
                draft.names.push(label.to_owned());
                continue;
            }
            Some((label, (_, seen))) => {
                *seen += 1;
                repeated.get_or_insert(place);
                draft.aliases.entries.push((label.to_owned(), VertexId::new(place)));
                format!("{label}#{seen}")
            }
            None => {
                draft.aliases.unnamed.push(VertexId::new(place));
                format!("node{}", place + 1)
            }
        };
        while uses.contains_key(name.as_str()) {
            name.push('~');
        }
        draft.names.push(name);
    }
    let unnamed = draft.aliases.unnamed.first().map(|vertex| vertex.index());
    for (first, which) in [(unnamed, "vertices with no name"), (repeated, "repeated labels")] {
        if let Some(place) = first {
            let example = quote(&draft.names[place]);
            draft.notes.push(message![which, " are numbered in preorder, such as ", example]);
        }
    }
    if nodes.iter().any(is_dropped) {
        draft.notes.push(message![
            "numbers on inner vertices were read as support values; ",
            ReadOption::Names.set_to("label"),
            " makes them names"
        ]);
    }
}

fn has_support(node: &Node) -> bool {
    node.is_inner && !node.is_quoted && node.label.as_deref().is_some_and(is_support)
}

/// `98`, `0.95`, `98%` or `80.5/100`.
pub fn is_support(label: &str) -> bool {
    label.split('/').all(|part| is_numeric(part.trim_end_matches('%')))
}
