//! Edge tables and pair tables, as spreadsheets, data frames and people write them.

mod edges;
mod header;
mod headings;
mod layout;
mod numbers;
mod order;
mod pairs;
mod separator;
mod write;

use super::rows;
pub(super) use edges::read as read_edges;
pub use pairs::read_pairs;
pub use write::{Separator, write_cut_table, write_edge_table, write_flow_table, write_pair_table};

/// Whether the text has a row with usual headings, and with none of a Newick tree's parentheses
/// before them.
pub(super) fn has_usual_header(text: &str) -> bool {
    let is_header = |row: &rows::Row| {
        let is_plain = |end: &usize| !row.cell(*end).contains(['(', ')', ':', '\'']);
        headings::usual_ends(row).is_some_and(|(ends, _)| ends.iter().all(is_plain))
    };
    separator::sample(text, separator::detect(text)).iter().any(is_header)
}
