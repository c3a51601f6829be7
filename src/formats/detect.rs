//! Tells the formats of instances apart by their content.

use super::fields::{Header, is_comment};
use super::format::InstanceFormat;
use super::source::Source;
use super::text::unquote;
use super::{gml, graphml, newick, node_link};

impl InstanceFormat {
    /// The format that the content shows. Every kind of edge table in text is [`Csv`](Self::Csv).
    pub fn detect(source: &Source) -> Self {
        if !source.sheets().is_empty() {
            Self::Xlsx
        } else if graphml::resembles(source) {
            Self::GraphMl
        } else if resembles_native(source) {
            Self::Native
        } else if newick::resembles_nexus(source) {
            Self::Nexus
        } else if node_link::resembles(source) {
            Self::NodeLink
        } else if gml::resembles(source) {
            Self::Gml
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
