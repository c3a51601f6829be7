//! The formats of instances, and how their content tells them apart.

use std::path::Path;

use super::error::Fault;
use super::fields::{Header, is_comment};
use super::named::unquote;
use super::plain_file::PlainFile;
use super::{Loaded, ReadError, ReadOptions, Source, graphml, native, newick, table};
use crate::model::Instance;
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
    }
}

impl InstanceFormat {
    /// The format that the content shows. Every kind of edge table is [`Csv`](Self::Csv).
    pub fn detect(source: &Source) -> Self {
        if graphml::resembles(source) {
            Self::GraphMl
        } else if resembles_native(source) {
            Self::Native
        } else if newick::resembles(source) {
            Self::Newick
        } else {
            Self::Csv
        }
    }
}

/// A `p` line, or the lines of a native file that has lost it.
fn resembles_native(source: &Source) -> bool {
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    if let Some(header) = Header::find(source.lines()) {
        // In a table, `p q 5` is an edge.
        let counts = header.line.split_whitespace().skip(2).count();
        let is_in_a_name = source.lines().take(header.number).any(|(_, line)| opens_a_quote(line));
        return !is_in_a_name
            && (header.kind == "multicut" || (counts >= 2 && header.kind.len() > 1));
    }
    let is_native = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().take(3).collect();
        matches!(words[..], ["e" | "E" | "d" | "D", u, v] if is_number(u) && is_number(v))
    };
    let mut lines = source.lines().filter(|(_, line)| !is_comment(line)).take(100).peekable();
    lines.peek().is_some() && lines.all(|(_, line)| is_native(line))
}

/// Whether a quoted cell or label goes on to the next line.
fn opens_a_quote(line: &str) -> bool {
    let opens = |(offset, mark): (usize, &str)| {
        (offset == 0 || line[..offset].ends_with([',', ';', '\t', '(', ')']))
            && mark.chars().any(|mark| unquote(&line[offset..], mark).is_none())
    };
    !line.starts_with("c ") && line.rmatch_indices(['"', '\'']).take(4).any(opens)
}

pub(super) fn open(path: &Path, options: &ReadOptions) -> Result<Loaded<Instance>, ReadError> {
    let ReadOptions { format, capacity, columns, names, scale, .. } = options;
    let is_plain = matches!(
        (format, capacity, columns, names, scale),
        (None | Some(InstanceFormat::Native), None, None, None, None)
    );
    let file = is_plain.then(|| PlainFile::open(path)).flatten();
    match file.filter(|file| foreign(&file.head).is_none()).as_ref().and_then(native::read_plain) {
        Some(loaded) => Ok(loaded),
        None => read(&Source::open(path)?, options),
    }
}

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Loaded<Instance>, ReadError> {
    use InstanceFormat::{Csv, GraphMl, Native, Newick, Tsv};
    let format = options.format.unwrap_or_else(|| InstanceFormat::detect(source));
    if let Some(fault) = foreign(source).filter(|_| options.format.is_none()) {
        return Err(fault.in_file(source));
    }
    let misplaced = [
        ("--capacity", options.capacity.is_some() && format == Native),
        ("--columns", options.columns.is_some() && !matches!(format, Csv | Tsv)),
        ("--names", options.names.is_some() && !matches!(format, GraphMl | Newick)),
    ];
    if let Some((flag, _)) = misplaced.into_iter().find(|&(_, misplaced)| misplaced) {
        let cause = format!("{flag} has no meaning in the {format} format");
        return Err(
            Fault::new(cause, "leave it out, or correct the format with --format").in_file(source)
        );
    }
    match format {
        Native => native::read(source, options),
        Csv | Tsv => table::read_edges(source, options),
        GraphMl => graphml::read(source, options),
        Newick => newick::read(source, options),
    }
}

/// Names the formats that are not instances, and that could pass for a table.
fn foreign(source: &Source) -> Option<Fault> {
    const EXPORT: &str = "export an edge table as CSV, or GraphML or Newick";
    const GRAPH: &str = "graph files are for `treecut vertex-cover` and `treecut matching`";
    let Some((_, line)) = source.lines().find(|(_, line)| !line.is_empty()) else {
        return Some(Fault::new("the file is empty", "check that it was saved whole"));
    };
    let head: String = line.chars().take(200).flat_map(char::to_lowercase).collect();
    let word = head.split([' ', '\t', '{', '[']).next().unwrap_or_default();
    let opens = head.contains('{') || head.ends_with('[');
    let is_graph = resembles_native(source)
        && Header::find(source.lines()).is_some_and(|header| header.kind != "multicut");
    let (what, remedy) = match word {
        "#nexus" => ("NEXUS", "export the tree as Newick"),
        "%%matrixmarket" => ("Matrix Market", GRAPH),
        "graph" | "digraph" | "strict" if opens => ("DOT or GML", EXPORT),
        _ if ["{", "["].contains(&head.as_str()) && source.text().contains("\":") => {
            ("JSON", EXPORT)
        }
        _ if head.starts_with("{\"") || head.starts_with("[{") => ("JSON", EXPORT),
        _ if is_graph => ("a graph or a set system with no `p multicut` header", GRAPH),
        _ => return None,
    };
    Some(Fault::new(format!("the file is {what}, which is not read as an instance"), remedy))
}

/// Whether the source's name ends in one of these extensions, before any `.gz`.
pub(super) fn has_extension(source: &Source, extensions: &[&str]) -> bool {
    let name = source.name().to_ascii_lowercase();
    name.trim_end_matches(".gz").rsplit_once('.').is_some_and(|(_, end)| extensions.contains(&end))
}
