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
pub fn write_newick(instance: &Instance, out: impl Write) -> io::Result<()> {
    let tree = TreeInstance::new(instance)
        .map_err(|cycle| unwritable(format_args!("Newick holds only a tree, and {cycle}")))?;
    if let parts @ 2.. = instance.vertex_count() - instance.edges.len() {
        return Err(unwritable(format_args!("Newick holds one tree, and this forest has {parts}")));
    }
    ensure_names_fit(instance, "Newick", |name| !name.is_empty() && !name.contains(['\r', '\0']))?;
    let has_lengths = instance.edges.iter().any(|edge| edge.capacity != 1);
    let (order, mut out) = (in_order_of_edges(instance, &tree), BufWriter::new(out));
    let above = |vertex| tree.parent(vertex).map(|(parent, _)| parent);
    for (place, &vertex) in order.iter().enumerate() {
        let next_parent = order.get(place + 1).and_then(|&next| above(next));
        if next_parent == Some(vertex) {
            out.write_all(b"(")?;
            continue;
        }
        // A leaf ends every subtree up to the parent of the next vertex.
        let ended = std::iter::successors(Some(vertex), |&vertex| above(vertex));
        for ended in ended.take_while(|&ended| Some(ended) != next_parent) {
            write_label(instance, ended, ended != vertex, &mut out)?;
            if let Some((_, edge)) = tree.parent(ended).filter(|_| has_lengths) {
                write!(out, ":{}", instance.capacity(edge))?;
            }
        }
        out.write_all(if next_parent.is_some() { b"," } else { b";\n" })?;
    }
    out.flush()
}

/// A preorder that takes each vertex's children in the order of their edges.
fn in_order_of_edges(instance: &Instance, tree: &TreeInstance) -> Vec<VertexId> {
    let mut children = vec![Vec::new(); instance.vertex_count()];
    for &Edge { ends: [u, v], .. } in &instance.edges {
        let is_downward = tree.parent(v).is_some_and(|(parent, _)| parent == u);
        let (parent, child) = if is_downward { (u, v) } else { (v, u) };
        children[parent.index()].push(child);
    }
    let mut order = Vec::with_capacity(children.len());
    let mut pending = Vec::from_iter(tree.preorder().first().copied());
    while let Some(vertex) = pending.pop() {
        order.push(vertex);
        pending.extend(children[vertex.index()].iter().rev());
    }
    order
}

fn write_label(
    instance: &Instance,
    vertex: VertexId,
    is_inner: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    let (name, close) = (instance.name(vertex), if is_inner { ")" } else { "" });
    // Other readers turn a bare underscore into a space.
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || c == '.' || c == '-');
    match is_plain && !(is_inner && is_support(&name)) {
        true => write!(out, "{close}{name}"),
        false => write!(out, "{close}'{}'", name.replace('\'', "''")),
    }
}
