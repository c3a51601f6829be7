//! The order of a table's vertices. The first is the default root.

use crate::formats::named::Draft;
use crate::model::VertexId;

/// Puts a root first, or else vertices that are named 1 to n in that order. Any others stay in the
/// order of their first rows.
pub fn arrange(draft: &mut Draft, root: Option<VertexId>) {
    let count = draft.names.len();
    let numbered = |name: &String| {
        let number = name.parse().ok().filter(|number| (1..=count).contains(number))?;
        name.starts_with(|c| ('1'..='9').contains(&c)).then(|| number - 1)
    };
    let places: Option<Vec<usize>> = match root.map(VertexId::index) {
        Some(root) => Some((1..=root).chain([0]).chain(root + 1..count).collect()),
        None => draft.names.iter().map(numbered).collect(),
    };
    let Some(places) = places else { return };
    let names = std::mem::replace(&mut draft.names, vec![String::new(); count]);
    for (name, &place) in names.into_iter().zip(&places) {
        draft.names[place] = name;
    }
    for edge in &mut draft.edges {
        edge.ends = edge.ends.map(|vertex| VertexId::new(places[vertex.index()]));
    }
}
