//! Reading and writing files.
//!
//! ```
//! use treecut::formats::{ReadOptions, Source, read_instance};
//!
//! let source = Source::from_bytes("path.mc", "p multicut 3 2 1\ne 1 2 5\ne 2 3\nd 1 3\n")?;
//! let instance = read_instance(&source, &ReadOptions::default())?.value;
//! assert_eq!(instance.edges()[1].capacity(), 1);
//! # Ok::<(), treecut::formats::ReadError>(())
//! ```

mod amount;
mod attributed;
mod cell;
mod cut_list;
mod cut_system;
mod detect;
mod end_columns;
mod error;
mod escape;
mod fault;
mod fields;
mod foreign;
mod format;
mod gml;
mod graph;
mod graphml;
mod instance;
mod json;
mod linear_program;
mod loaded;
mod lookup;
mod message;
mod named;
mod native;
mod nearest;
mod newick;
mod node_link;
mod number;
mod opb;
mod options;
mod output;
mod pace;
mod pair_terms;
mod pairing;
mod plain_file;
mod plain_lines;
mod quota;
mod remarks;
mod review;
mod rows;
mod set_system;
mod source;
mod table;
mod text;
mod warning;
mod workbook;

pub use amount::{Amounts, Scale};
pub use cell::Missing;
pub use cut_list::read_cut;
pub use cut_system::read_cut_system;
pub use end_columns::EndColumns;
pub use error::ReadError;
pub use escape::{escape_cell, unescape_cell};
pub use format::{GraphFormat, HasHeader, InstanceFormat};
pub use graph::read_graph;
pub use graphml::write_graphml;
pub use instance::{open_instance, read_instance, read_trees};
pub use json::{SolutionError, read_solution, read_solution_and_ignored_keys, write_solution};
pub use linear_program::LinearProgram;
pub use loaded::Loaded;
pub use message::{ReadOption, Term};
pub use native::write_native;
pub use newick::{write_newick, write_newick_parts};
pub use opb::write_opb;
pub use options::ReadOptions;
pub use output::{probe_output, write_file};
pub use pace::{write_pace_cover, write_pace_matching};
pub use pairing::{Pairing, group_leaves, pair_trees, read_groups, read_terminals};
pub use quota::Quota;
pub use review::Review;
pub use set_system::read_set_system;
pub use source::Source;
pub use table::{
    Separator, read_pairs, usual_end_columns, write_cut_table, write_edge_table, write_flow_table,
    write_named_parts_table, write_pair_table, write_parts_table,
};
pub use warning::{Doubt, Warning};
