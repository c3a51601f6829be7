//! The notes and warnings of many trees, each said once.

use std::collections::HashMap;

use crate::formats::loaded::Loaded;
use crate::formats::message::message;
use crate::formats::warning::Warning;
use crate::model::Instance;

/// Of remarks that differ only in their names and numbers, so many are shown.
const MOST_OF_A_KIND: usize = 5;

/// The trees, with a remark that all have as it is, and any other after the numbers of its trees.
pub(super) fn remarks_of(trees: Vec<Loaded<Instance>>) -> Loaded<Vec<Loaded<Instance>>> {
    let notes = gather(&trees, Loaded::messages);
    let notes =
        Vec::from_iter(notes.into_iter().map(|(start, note)| message![start, note.clone()]));
    let warnings = gather(&trees, |tree| &tree.warnings);
    let warnings =
        warnings.into_iter().map(|(start, it)| Warning::clone(it).after(&start)).collect();
    let routine_lines = trees.first().map_or(0, |tree| tree.routine_lines);
    let mut all = Loaded::new(trees);
    all.add_notes(notes);
    (all.warnings, all.routine_lines) = (warnings, routine_lines);
    all
}

/// The remarks to show, each with the words that say which trees it is about.
fn gather<'t, Remark: ToString>(
    trees: &'t [Loaded<Instance>],
    remarks_of: impl Fn(&'t Loaded<Instance>) -> &'t [Remark],
) -> Vec<(String, &'t Remark)> {
    let mut distinct = Vec::<(&Remark, Vec<usize>)>::new();
    let mut place_of_text = HashMap::<String, usize>::new();
    let mut shown_of_kind = HashMap::<String, Vec<usize>>::new();
    let mut hidden_behind = HashMap::<usize, usize>::new();
    for (number, tree) in (1..).zip(trees) {
        for remark in remarks_of(tree) {
            let text = remark.to_string();
            let shown = shown_of_kind.entry(kind(&text)).or_default();
            match place_of_text.get(&text) {
                Some(&place) => distinct[place].1.push(number),
                None if shown.len() == MOST_OF_A_KIND => {
                    *hidden_behind.entry(shown[MOST_OF_A_KIND - 1]).or_default() += 1;
                }
                None => {
                    shown.push(distinct.len());
                    place_of_text.insert(text, distinct.len());
                    distinct.push((remark, vec![number]));
                }
            }
        }
    }
    let with_start = |(place, (remark, numbers)): (usize, (&'t Remark, Vec<usize>))| {
        (start(&numbers, hidden_behind.get(&place).copied(), trees.len()), remark)
    };
    distinct.into_iter().enumerate().map(with_start).collect()
}

/// A remark up to its first list of names, without its numbers and what it quotes.
fn kind(text: &str) -> String {
    let before_list = text.split_once(": `").map_or(text, |(before, _)| before);
    before_list.split('`').step_by(2).flat_map(str::chars).filter(|c| !c.is_ascii_digit()).collect()
}

fn start(numbers: &[usize], alike: Option<usize>, trees: usize) -> String {
    if numbers.len() >= trees {
        return String::new();
    }
    let shown = Vec::from_iter(numbers.iter().take(MOST_OF_A_KIND).map(usize::to_string));
    let mut start = format!("tree{} {}", if shown.len() > 1 { "s" } else { "" }, shown.join(", "));
    if numbers.len() > shown.len() {
        start += &format!(" and {} more", numbers.len() - shown.len());
    }
    if let Some(count) = alike {
        start += &format!(" (and likewise {count} more)");
    }
    start + ": "
}
