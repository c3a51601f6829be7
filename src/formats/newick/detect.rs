//! Whether a file is Newick, and where its first tree starts.

use super::parse;
use super::tokens::{Token, Tokens};
use super::trees::has_a_lone_leaf;
use crate::formats::source::Source;
use crate::formats::table;
use crate::formats::text::first_lines;

const EXTENSIONS: &[&str] = &["nwk", "newick", "nhx", "tre", "tree", "treefile", "contree"];

pub fn resembles(source: &Source) -> bool {
    let text = source.text();
    let is_closed = text.trim_end().ends_with(';');
    let Some(start) = start(source) else {
        let mut tokens = Tokens::new(text, 0);
        let is_one_vertex = is_closed && parse::tree(&mut tokens).is_ok();
        return is_one_vertex
            && tokens.first_wrapped.is_none()
            && tokens.next().ok() == Some(Token::End);
    };
    let is_whole = is_closed && text[..start].trim().is_empty();
    let is_table = || {
        source.has_extension(&["csv", "tsv"])
            || table::has_usual_header(text)
            || !is_closed && table::has_tuples_as_ends(text)
    };
    source.has_extension(EXTENSIONS) || is_whole || !is_table()
}

/// The offset of the first tree: on a line of its own below any titles, or after its name.
pub fn start(source: &Source) -> Option<usize> {
    let text = source.text();
    let opens = |offset| Tokens::new(text, offset).next().ok() == Some(Token::Mark('('));
    // Trees of one leaf count only just above a larger one, since alone they could be anything.
    let mut lone_leaves = None;
    for (offset, line) in first_lines(text) {
        if line.starts_with(['(', '[']) && opens(offset) {
            return lone_leaves.or(Some(offset));
        }
        let name = line.split_once('(').map(|(name, _)| name).filter(|it| !it.contains([',', ';']));
        let after_name = name.map(|name| offset + name.len());
        if after_name.is_some_and(|start| is_tree_to_the_end_of_a_line(source, start)) {
            return lone_leaves.or(after_name);
        }
        let is_lone_leaf = line.matches(';').count() == 1 && has_a_lone_leaf(&Tokens::new(line, 0));
        lone_leaves = lone_leaves.or(Some(offset)).filter(|_| is_lone_leaf && line.ends_with(';'));
    }
    None
}

/// A title or a name in a table may have parentheses too, but hardly a whole tree and its `;`.
fn is_tree_to_the_end_of_a_line(source: &Source, offset: usize) -> bool {
    let mut tokens = Tokens::new(source.text(), offset);
    let Ok(nodes) = parse::tree(&mut tokens) else { return false };
    let after = tokens.rest().lines().next().unwrap_or_default().trim();
    let is_closed =
        source.text()[tokens.start..].starts_with(';') || source.has_extension(EXTENSIONS);
    let has_wrapped_root = tokens.first_wrapped.is_some() && nodes[0].label.is_some();
    let is_likely = nodes.len() > 2 && !has_wrapped_root || source.has_extension(EXTENSIONS);
    is_closed && is_likely && (after.is_empty() || after.starts_with('['))
}
