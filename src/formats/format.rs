//! The names of the formats.

use crate::support::named_enum;

named_enum! {
    /// The format of an instance.
    InstanceFormat, "format" {
        /// `p multicut`, with `e` lines for edges and `d` lines for pairs.
        Native = "native",
        /// An edge table, with commas, semicolons, tabs, bars or spaces between its cells.
        Csv = "csv",
        /// An edge table in which only tabs separate cells.
        Tsv = "tsv",
        /// GraphML.
        GraphMl = "graphml",
        /// Newick, with or without NHX comments.
        Newick = "newick",
        /// The trees of a NEXUS file.
        Nexus = "nexus",
        /// GML, the Graph Modelling Language.
        Gml = "gml",
        /// JSON with a list of nodes and a list of links or edges.
        NodeLink = "node-link",
        /// An edge table in an Excel workbook.
        Xlsx = "xlsx",
    }
}

named_enum! {
    /// The format of a graph file.
    GraphFormat, "graph format" {
        /// `p edge`, with `e` lines for edges and `n` lines for weights.
        Dimacs = "dimacs",
        /// `p td`, with bare pairs.
        Pace = "pace",
        /// A line of counts, then each vertex's neighbours.
        Metis = "metis",
        /// SNAP's or any other list with an edge on each line, CSV included.
        Snap = "snap",
        /// An adjacency matrix.
        MatrixMarket = "matrix-market",
    }
}

named_enum! {
    /// Whether a table starts with a row that is no edge or pair.
    HasHeader, "answer" {
        /// The first row holds headings or counts.
        Yes = "yes",
        /// The first row is like the others.
        No = "no",
    }
}
