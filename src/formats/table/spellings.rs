//! Joins the vertices of a table that are one name, spelt in two ways.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::formats::cell::{composed, respelt_number};
use crate::formats::number::unwrapped;
use crate::formats::text::{is_digits, is_numeric, quote};

/// The names that are left, once some were joined.
pub struct Joined {
    pub names: Vec<String>,
    /// The new place of each old name.
    pub places: Vec<usize>,
    pub note: String,
}

/// Joins the names that are one [`id`](crate::formats::cell::id). `None` if every name is apart from the others.
pub fn join_spellings(
    names: &[String],
    edges: impl Iterator<Item = [usize; 2]> + Clone,
) -> Option<Joined> {
    if names.iter().all(|name| name.is_ascii() && respelt_number(name).is_none()) {
        return None;
    }
    // Beside `2.1`, the name `2.0` is a version or a section.
    let is_fraction = |name: &String| {
        is_numeric(name)
            && !is_digits(name.trim_start_matches('-'))
            && respelt_number(name).is_none()
    };
    // Only in a column of numbers does a data frame add points.
    let is_of_numbers =
        |end: usize| edges.clone().all(|ends| is_numeric(unwrapped(&names[ends[end]])));
    let drops_points = (0..2).any(is_of_numbers) && !names.iter().any(is_fraction);
    let mut firsts = HashMap::<Cow<str>, (usize, &str)>::with_capacity(names.len());
    let (mut kept, mut places, mut note) = (Vec::new(), Vec::new(), None);
    for name in names {
        let number = respelt_number(name).filter(|_| drops_points);
        let key = number.clone().map_or_else(|| composed(name), Cow::Owned);
        let &mut (place, first) = firsts.entry(key).or_insert((kept.len(), name));
        if place == kept.len() {
            kept.push(number.unwrap_or_else(|| name.clone()));
        } else if note.is_none() {
            note = Some(format!(
                "two spellings of a name, such as {} and {}, are one vertex",
                quote(first),
                quote(name)
            ));
        }
        places.push(place);
    }
    let are_apart = edges.clone().any(|[u, v]| u != v && places[u] == places[v]);
    Some(Joined { names: kept, places, note: note.filter(|_| !are_apart)? })
}
