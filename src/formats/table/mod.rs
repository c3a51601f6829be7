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

pub(super) use edges::read as read_edges;
pub use pairs::read_pairs;
pub(super) use separator::has_usual_header;
pub use write::{Separator, write_cut_table, write_edge_table, write_flow_table, write_pair_table};
