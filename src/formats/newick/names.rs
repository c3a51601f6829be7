//! Gives every vertex of a Newick tree a name of its own, which depends only on the tree's text.

use std::collections::HashMap;

use super::parse::Node;
use crate::formats::message::{Message, ReadOption, message};
use crate::formats::named::Draft;
use crate::formats::text::is_numeric;
use crate::model::VertexId;

/// What the bare numbers after `)` are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InnerNumbers {
    Support,
    Names,
}

/// Which of the rules for names some tree has needed.
#[derive(Clone, Copy, Default)]
pub struct Naming {
    has_unnamed: bool,
    has_repeats: bool,
    has_support: bool,
}

impl Naming {
    pub fn or(self, other: Self) -> Self {
        Self {
            has_unnamed: self.has_unnamed || other.has_unnamed,
            has_repeats: self.has_repeats || other.has_repeats,
            has_support: self.has_support || other.has_support,
        }
    }

    pub fn clauses(self) -> impl Iterator<Item = Message> {
        let as_names = ReadOption::Names.set_to("label");
        let clauses = [
            (self.has_unnamed, "unnamed vertices are `node1`, `node2`, …".into()),
            (self.has_repeats, "a label that repeats gets `#1`, `#2`, …".into()),
            (self.has_support, message!["inner numbers are support values (see ", as_names, ")"]),
        ];
        clauses.into_iter().filter_map(|(holds, clause)| holds.then_some(clause))
    }
}

/// An unnamed vertex is `nodeK`, for its place in preorder. A repeated label is `LABEL#K`.
pub fn assign(nodes: &[Node], numbers: InnerNumbers, draft: &mut Draft) -> Naming {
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
    (draft.aliases.are_labels, draft.aliases.names_are_made_up) = (true, true);
    for (place, label) in labels().enumerate() {
        let mut name = match label.and_then(|label| Some((label, uses.get_mut(label)?))) {
            Some((label, (1, _))) => {
                draft.names.push(label.to_owned());
                continue;
            }
            Some((label, (_, seen))) => {
                *seen += 1;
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
    Naming {
        has_unnamed: !draft.aliases.unnamed.is_empty(),
        has_repeats: !draft.aliases.entries.is_empty(),
        has_support: nodes.iter().any(is_dropped),
    }
}

fn has_support(node: &Node) -> bool {
    node.is_inner && !node.is_quoted && node.label.as_deref().is_some_and(is_support)
}

/// `98`, `0.95`, `98%` or `80.5/100`.
pub fn is_support(label: &str) -> bool {
    label.split('/').all(|part| is_numeric(part.trim_end_matches('%')))
}
