//! The choices that a caller can make for a reader.

use std::num::NonZeroUsize;

use super::amount::{Numbers, Scale};
use super::cell::Missing;
use super::end_columns::EndColumns;
use super::format::{GraphFormat, HasHeader, InstanceFormat};
use super::quota::Quota;
use crate::model::PairTerm;

/// How to read a file. The default detects everything from its content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format of an instance, in place of the one that its content shows.
    pub format: Option<InstanceFormat>,
    /// The column or edge attribute with the capacities. `length` means Newick's branch lengths,
    /// and `none` makes every capacity 1.
    pub capacity: Option<String>,
    /// The columns with the ends of each edge.
    pub columns: Option<EndColumns>,
    /// The columns with the ends of each pair.
    pub pair_columns: Option<EndColumns>,
    /// The node attribute that names the vertices, or `id`. In Newick, `label` makes the numbers
    /// on inner vertices names rather than support values. In JSON, `place` says that edges give
    /// their ends by place in the list of nodes.
    pub names: Option<String>,
    /// Multiplies every capacity, penalty, limit or weight, and allows rounding the result.
    pub scale: Option<Scale>,
    /// The format of a graph file, in place of the one that its content shows.
    pub graph_format: Option<GraphFormat>,
    /// Whether the edge table has a header, where its content leaves that open.
    pub header: Option<HasHeader>,
    /// The same for the pair table.
    pub pair_header: Option<HasHeader>,
    /// The workbook's sheet with the edges, by name or by number from 1.
    pub sheet: Option<String>,
    /// The same for the pairs.
    pub pair_sheet: Option<String>,
    /// Which tree of a Newick or NEXUS file to read, from 1. By default it is the first.
    pub tree: Option<NonZeroUsize>,
    /// The cells that mean a missing parent, end or group.
    pub missing: Missing,
    /// For a graph in GraphML, GML or JSON, the attribute with the weights of the vertices. In any
    /// format, `none` makes every weight 1.
    pub weight: Option<String>,
    /// Whether a capacity may have decimals when there is no scale. The instance then poses only the
    /// multicut; see [`Instance::with_real_capacities`](crate::Instance::with_real_capacities).
    pub real_numbers: bool,
    /// For [`pair_trees`](super::pair_trees): one penalty for all pairs, or the heading of a column in
    /// their table. `#3` is the third column.
    pub penalty: Option<String>,
    /// The same for their limits.
    pub limit: Option<String>,
    /// The column with their profits, by heading or by number from 1.
    pub profit: Option<String>,
    /// For [`pair_trees`](super::pair_trees): how many pairs a multicut must separate.
    pub separate: Option<Quota>,
}

impl ReadOptions {
    pub(super) fn capacities(&self) -> Numbers {
        if self.real_numbers { Numbers::Real } else { Numbers::WholeOrInfinite }
    }

    pub(super) fn term(&self, term: PairTerm) -> Option<&str> {
        let given = match term {
            PairTerm::Penalty => &self.penalty,
            PairTerm::Limit => &self.limit,
            PairTerm::Profit => &self.profit,
        };
        given.as_deref().map(str::trim)
    }
}
