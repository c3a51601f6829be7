//! Edge tables and pair tables, as spreadsheets, data frames and people write them.
//!
//! A [`Table`] finds the separator, the header and the columns of the ends, and says what each row
//! gives. Instances, pairs and graphs are all read through it.

mod body;
mod capacity;
mod data_frame;
mod dictionary;
mod doubts;
mod edges;
mod header;
mod headings;
mod layout;
mod listing;
mod lists;
mod members;
mod numbered;
mod numbers;
mod order;
mod pairs;
mod separator;
mod sheet;
mod spellings;
mod unused;
mod vertices;
mod write;

pub(super) use body::Entry;
pub(super) use doubts::{is_rather_named, may_be_counts, may_be_numbered_headings};
pub(super) use edges::read as read_edges;
pub use headings::usual_end_columns;
pub(super) use layout::Table;
pub(super) use lists::Member;
pub(super) use members::MemberTable;
pub use pairs::read_pairs;
pub(super) use separator::{has_tuples_as_ends, has_usual_header};
pub(super) use sheet::Wanted;
pub(super) use spellings::join_spellings;
pub(super) use vertices::{LoneRows, Vertices};
pub use write::{
    Separator, write_cut_table, write_edge_table, write_flow_table, write_named_parts_table,
    write_pair_table, write_parts_table,
};
