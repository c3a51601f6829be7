//! Writes the pieces that a cut leaves as Newick trees.

use std::io::{self, Write};

use super::write::{fits, in_order_of_edges, is_plain, label, write_trees};
use crate::formats::loaded::Loaded;
use crate::formats::named::ensure_names_fit;
use crate::formats::number::decimal;
use crate::model::{Instance, Solution, VertexId};
use crate::tree::TreeInstance;

/// Writes each piece that the multicut leaves as a tree on a line, in the order of the parts.
///
/// A tree from Newick keeps its labels and its branch lengths. A vertex with no name is left out
/// unless it still branches, and the two branches at it become one. Any other tree has its
/// capacities as lengths, unless all are 1.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, read_instance, write_newick_parts};
/// use treecut::{EdgeId, Multicut, Solution};
///
/// let source = Source::from_bytes("family.nwk", "((a:1,b:2):0.5,c:3);")?;
/// let (tree, mut text) = (read_instance(&source, &ReadOptions::default())?, Vec::new());
/// let above_b = Solution::default().with_multicut(Multicut::new(&tree.value, [EdgeId::new(2)]));
/// write_newick_parts(&tree, &above_b, &mut text)?;
/// assert_eq!(text, b"(a:1.5,c:3);\nb;\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`InvalidInput`](io::ErrorKind::InvalidInput) if the solution has no multicut, the graph has a
/// cycle or Newick cannot hold a name; or any error of `out`.
pub fn write_newick_parts(
    loaded: &Loaded<Instance>,
    solution: &Solution,
    mut out: impl Write,
) -> io::Result<()> {
    let (instance, refuse) = (&loaded.value, |it| io::Error::new(io::ErrorKind::InvalidInput, it));
    let cut = solution.multicut().ok_or_else(|| refuse("the solution has no multicut".into()))?;
    let tree = TreeInstance::new(instance)
        .map_err(|cycle| refuse(format!("Newick holds only trees, and {cycle}")))?;
    ensure_names_fit(instance, "Newick", fits)?;
    let pieces = Pieces::new(loaded, &tree, &cut.parts(instance));
    let labels = loaded.aliases.labels();
    let after_children = |vertex: VertexId, is_inner| {
        let name = instance.name(vertex);
        let label = match loaded.branches.get(vertex.index()) {
            _ if !loaded.is_named(vertex) => String::new(),
            Some(branch) => {
                let stays_bare =
                    |c: char| !branch.is_quoted && !c.is_whitespace() && !"()[]:;,".contains(c);
                label(labels.get(&vertex).copied().unwrap_or(&name), is_inner, stays_bare)
            }
            None => label(&name, is_inner, is_plain),
        };
        match &pieces.above[vertex.index()] {
            Some((_, Some(length))) => format!("{label}:{length}"),
            _ => label,
        }
    };
    let above = |vertex: VertexId| Some(pieces.above[vertex.index()].as_ref()?.0);
    write_trees(&pieces.preorder, &above, &after_children, &mut out)
}

/// The forest that is written.
struct Pieces {
    /// The vertices that are shown, piece by piece.
    preorder: Vec<VertexId>,
    /// For each vertex, the nearest shown one above it in its piece, and the length up to that.
    above: Vec<Option<(VertexId, Option<String>)>>,
}

impl Pieces {
    fn new(loaded: &Loaded<Instance>, tree: &TreeInstance, parts: &[usize]) -> Self {
        let (instance, mut preorder) = (&loaded.value, in_order_of_edges(tree));
        let parent_in_piece = |vertex: VertexId| {
            tree.parent(vertex).filter(|(parent, _)| parts[parent.index()] == parts[vertex.index()])
        };
        // How many of each vertex's children lead to a name.
        let mut branches = vec![0u32; preorder.len()];
        for &vertex in preorder.iter().rev() {
            let leads_to_a_name = loaded.is_named(vertex) || branches[vertex.index()] > 0;
            if let Some((parent, _)) = parent_in_piece(vertex) {
                branches[parent.index()] += u32::from(leads_to_a_name);
            }
        }
        let is_shown = |vertex: VertexId| loaded.is_named(vertex) || branches[vertex.index()] > 1;

        let has_capacities = instance.edges.iter().any(|edge| edge.capacity != 1);
        let mut above: Vec<Option<(VertexId, Option<String>)>> = vec![None; preorder.len()];
        for &vertex in &preorder {
            let Some((parent, edge)) = parent_in_piece(vertex) else { continue };
            let length = match loaded.branches.get(vertex.index()) {
                Some(branch) => branch.length.as_deref().map(String::from),
                None => has_capacities.then(|| instance.capacity(edge).to_string()),
            };
            above[vertex.index()] = match is_shown(parent) {
                true => Some((parent, length)),
                false => {
                    above[parent.index()].as_ref().map(|(top, rest)| (*top, sum(rest, length)))
                }
            };
        }
        preorder.retain(|&vertex| is_shown(vertex));
        preorder.sort_by_key(|vertex| parts[vertex.index()]);
        Self { preorder, above }
    }
}

fn sum(upper: &Option<String>, lower: Option<String>) -> Option<String> {
    let Some((upper, lower)) = upper.as_ref().zip(lower.as_ref()) else {
        return lower.or(upper.clone());
    };
    Some((decimal(upper)? + decimal(lower)?).to_plain_string())
}
