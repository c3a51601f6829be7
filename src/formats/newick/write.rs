//! Writes a tree as Newick.

use std::io::{self, BufWriter, Write};

use super::names::is_support;
use crate::formats::named::{ensure_names_fit, unwritable};
use crate::model::{Edge, Instance, VertexId};
use crate::tree::TreeInstance;

/// Writes one tree, rooted at its first vertex, with capacities as branch lengths unless all are 1.
///
/// The pairs need [`write_pair_table`](crate::formats::write_pair_table).
///
/// # Errors
///
/// [`InvalidInput`](io::ErrorKind::InvalidInput) for a forest, a graph with a cycle or a name that
/// Newick cannot hold, or any error of `out`.
pub fn write_newick(instance: &Instance, mut out: impl Write) -> io::Result<()> {
    let tree = TreeInstance::new(instance)
        .map_err(|cycle| unwritable(format_args!("Newick holds only a tree, and {cycle}")))?;
    if let parts @ 2.. = instance.vertex_count() - instance.edges.len() {
        return Err(unwritable(format_args!("Newick holds one tree, and this forest has {parts}")));
    }
    ensure_names_fit(instance, "Newick", fits)?;
    let has_lengths = instance.edge_ids().any(|edge| instance.real_capacity(edge) != 1.into());
    let above = |vertex| tree.parent(vertex).map(|(parent, _)| parent);
    let after_children = |vertex, is_inner| {
        let label = label(&instance.name(vertex), is_inner, is_plain);
        match tree.parent(vertex).filter(|_| has_lengths) {
            Some((_, edge)) => format!("{label}:{}", instance.real_capacity(edge)),
            None => label,
        }
    };
    write_trees(&in_order_of_edges(&tree), &above, &after_children, &mut out)
}

/// Writes each tree of a forest on a line. `after_children` gives the label and the length of a
/// vertex, given whether it has children.
pub(super) fn write_trees(
    preorder: &[VertexId],
    above: &dyn Fn(VertexId) -> Option<VertexId>,
    after_children: &dyn Fn(VertexId, bool) -> String,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    for (place, &vertex) in preorder.iter().enumerate() {
        let next_parent = preorder.get(place + 1).and_then(|&next| above(next));
        if next_parent == Some(vertex) {
            out.write_all(b"(")?;
            continue;
        }
        // A leaf ends every subtree up to the parent of the next vertex.
        let ended = std::iter::successors(Some(vertex), |&vertex| above(vertex));
        for ended in ended.take_while(|&ended| Some(ended) != next_parent) {
            let is_inner = ended != vertex;
            write!(out, "{}{}", if is_inner { ")" } else { "" }, after_children(ended, is_inner))?;
        }
        out.write_all(if next_parent.is_some() { b"," } else { b";\n" })?;
    }
    out.flush()
}

/// A preorder that takes each vertex's children in the order of their edges.
pub(super) fn in_order_of_edges(tree: &TreeInstance) -> Vec<VertexId> {
    let instance = tree.instance();
    let mut children = vec![Vec::new(); instance.vertex_count()];
    for &Edge { ends: [u, v], .. } in &instance.edges {
        let is_downward = tree.parent(v).is_some_and(|(parent, _)| parent == u);
        let (parent, child) = if is_downward { (u, v) } else { (v, u) };
        children[parent.index()].push(child);
    }
    let mut order = Vec::with_capacity(children.len());
    let vertices = (0..children.len()).rev().map(VertexId::new);
    let mut pending = Vec::from_iter(vertices.filter(|&vertex| tree.parent(vertex).is_none()));
    while let Some(vertex) = pending.pop() {
        order.push(vertex);
        pending.extend(children[vertex.index()].iter().rev());
    }
    order
}

pub(super) fn fits(name: &str) -> bool {
    !name.is_empty() && !name.contains(['\r', '\0'])
}

/// Other readers turn a bare underscore into a space.
pub(super) fn is_plain(c: char) -> bool {
    c.is_alphanumeric() || c == '.' || c == '-'
}

/// The name, in quotes unless it may be bare.
pub(super) fn label(name: &str, is_inner: bool, may_be_bare: impl Fn(char) -> bool) -> String {
    match name.chars().all(may_be_bare) && !(is_inner && is_support(name)) {
        true => name.into(),
        false => format!("'{}'", name.replace('\'', "''")),
    }
}
