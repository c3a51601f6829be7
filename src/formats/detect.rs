//! Tells the formats of instances apart by their content.

use super::fault::Fault;
use super::fields::{Header, is_comment};
use super::format::InstanceFormat;
use super::message::{Message, Term, message};
use super::source::Source;
use super::text::unquote;
use super::{graphml, newick};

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

/// Names the formats that are not instances, and that could pass for a table.
pub(super) fn foreign(source: &Source) -> Option<Fault> {
    let export = Message::from("export an edge table as CSV, or GraphML or Newick");
    let as_graph = message!["graph files are for ", Term::GraphReader];
    let Some((_, line)) = source.lines().find(|(_, line)| !line.is_empty()) else {
        return Some(Fault::new("the file is empty", "check that it was saved whole"));
    };
    let head: String = line.chars().take(200).flat_map(char::to_lowercase).collect();
    let word = head.split([' ', '\t', '{', '[']).next().unwrap_or_default();
    let opens = head.contains('{') || head.ends_with('[');
    let is_graph = resembles_native(source)
        && Header::find(source.lines()).is_some_and(|header| header.kind != "multicut");
    let (what, remedy) = match word {
        "#nexus" => ("NEXUS", "export the tree as Newick".into()),
        "%%matrixmarket" => ("Matrix Market", as_graph),
        "graph" | "digraph" | "strict" if opens => ("DOT or GML", export),
        _ if ["{", "["].contains(&head.as_str()) && source.text().contains("\":") => {
            ("JSON", export)
        }
        _ if head.starts_with("{\"") || head.starts_with("[{") => ("JSON", export),
        _ if is_graph => ("a graph or a set system with no `p multicut` header", as_graph),
        _ => return None,
    };
    Some(Fault::new(format!("the file is {what}, which is not read as an instance"), remedy))
}
