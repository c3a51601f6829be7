//! Names the formats that are not read, since many of them would pass for a table.

use std::collections::HashSet;

use super::fault::Fault;
use super::fields::Header;
use super::format::InstanceFormat;
use super::message::{ReadOption, Term, message};
use super::source::Source;
use super::table::has_usual_header;
use super::text::{MAX_TITLES, after_keyword, first_lines, is_digits, quote};

const EXPORT: &str = "export an edge table as CSV, or GraphML, GML or Newick";

/// A format that could pass for a table.
struct Foreign {
    name: &'static str,
    /// These count unless the file has the usual headings of a table.
    extensions: &'static [&'static str],
    shows_in: fn(&Source) -> bool,
}

const FOREIGN: &[Foreign] = &[
    Foreign { name: "Pajek", extensions: &["paj"], shows_in: |it| has_line(it, &["*vertices "]) },
    Foreign { name: "Trivial Graph Format (TGF)", extensions: &["tgf"], shows_in: is_tgf },
    Foreign { name: "Cytoscape's SIF", extensions: &["sif"], shows_in: is_sif },
    Foreign { name: "LGL", extensions: &["lgl"], shows_in: is_lgl },
    Foreign {
        name: "a bipartite KONECT network, whose two sides share their ids",
        extensions: &[],
        shows_in: |it| starts_with(it, &["% bip ", "%bip "]),
    },
    Foreign { name: "DOT", extensions: &["dot", "gv"], shows_in: is_dot },
    Foreign {
        name: "an adjacency list",
        extensions: &["adjlist", "multiline_adjlist"],
        shows_in: is_adjacency_list,
    },
    Foreign {
        name: "UCINET's DL",
        extensions: &["dl"],
        shows_in: |it| starts_with(it, &["dl n=", "dl n =", "dl\nn=", "dl\nn ="]),
    },
    Foreign { name: "Gephi's GDF", extensions: &[], shows_in: |it| starts_with(it, &["nodedef>"]) },
    Foreign {
        name: "Netdraw's VNA",
        extensions: &[],
        shows_in: |it| starts_with(it, &["*node data", "*tie data"]),
    },
    Foreign {
        name: "LEDA's graph format",
        extensions: &[],
        shows_in: |it| has_line(it, &["leda.graph"]),
    },
    Foreign {
        name: "a water network for EPANET or SWMM",
        extensions: &["inp"],
        shows_in: |it| has_line(it, &["[pipes]", "[junctions]", "[conduits]"]),
    },
    Foreign { name: "Tulip's TLP", extensions: &[], shows_in: |it| starts_with(it, &["(tlp "]) },
    Foreign {
        name: "SteinLib's STP",
        extensions: &["stp"],
        shows_in: |it| starts_with(it, &["33d32945", "section graph\n"]),
    },
    Foreign {
        name: "graph6 or sparse6",
        extensions: &["g6", "s6"],
        shows_in: |it| starts_with(it, &[">>graph6<<", ">>sparse6<<"]),
    },
    Foreign {
        name: "a JSON list, with no `nodes` and `edges`",
        extensions: &[],
        shows_in: is_json_list,
    },
];

/// Why a file that shows this format is no instance, if it is none.
pub(super) fn as_instance(source: &Source, format: InstanceFormat) -> Option<Fault> {
    let for_graphs = |what: &str| {
        let cause = format!("the file is {what}, which is not read as an instance");
        Some(Fault::new(cause, message!["graph files are for ", Term::GraphReader]))
    };
    match format {
        InstanceFormat::Native => {
            let header = Header::find(source.lines()).filter(|header| header.kind != "multicut")?;
            other_dimacs(&header)
                .or_else(|| for_graphs("a graph or a set system with no `p multicut` header"))
        }
        InstanceFormat::Csv if source.text().trim().is_empty() => {
            Some(Fault::new("the file is empty", "check that it was saved whole"))
        }
        InstanceFormat::Csv if starts_with(source, &["%%matrixmarket"]) => {
            for_graphs("Matrix Market")
        }
        InstanceFormat::Csv | InstanceFormat::Newick => {
            unread(source, ReadOption::Format.set_to("csv"))
        }
        _ => None,
    }
}

/// Names a format that nothing reads. `as_table` is the setting that overrules this.
pub(super) fn unread(source: &Source, as_table: Term) -> Option<Fault> {
    let is_named = |format: &&Foreign| {
        source.has_extension(format.extensions) && !has_usual_header(source.text())
    };
    let shown = FOREIGN.iter().find(|format| (format.shows_in)(source));
    let Some(format) = shown.or_else(|| FOREIGN.iter().find(is_named)) else {
        return buried_header(source);
    };
    let remedy = message![EXPORT, "; if each row is an edge, use ", as_table];
    Some(Fault::new(format!("the file is {}; that format is not read", format.name), remedy))
}

/// Names the DIMACS problems other than plain graphs.
pub(super) fn other_dimacs(header: &Header) -> Option<Fault> {
    let problem = match header.kind.as_str() {
        "sp" => "shortest-path",
        "max" => "maximum-flow",
        "min" => "minimum-cost-flow",
        "asn" => "assignment",
        "cnf" | "wcnf" => "satisfiability",
        _ => return None,
    };
    let cause =
        format!("{} starts a DIMACS {problem} file; that format is not read", quote(header.line));
    Some(Fault::new(cause, "write each edge as a row of a table, under `source target capacity`"))
}

/// A `p` line below more titles than are searched for one.
fn buried_header(source: &Source) -> Option<Fault> {
    let text = source.text();
    let offset =
        ["\np multicut ", "\np edge ", "\np td "].iter().find_map(|start| text.find(start))?;
    let line = text[..offset].lines().count() + 1;
    let is_header =
        Header::find([(line, text[offset + 1..].lines().next()?)].into_iter()).is_some();
    let cause = format!(
        "the header is on line {line}, below more than the limit of {} title lines",
        MAX_TITLES - 1
    );
    (is_header && line > MAX_TITLES)
        .then(|| Fault::new(cause, "remove them, or start each with `c`"))
}

fn starts_with(source: &Source, starts: &[&str]) -> bool {
    starts.iter().any(|start| after_keyword(source.text().trim_start(), start).is_some())
}

fn has_line(source: &Source, starts: &[&str]) -> bool {
    first_lines(source.text())
        .any(|(_, line)| starts.iter().any(|start| after_keyword(line, start).is_some()))
}

fn is_dot(source: &Source) -> bool {
    let mut lines = first_lines(source.text())
        .map(|(_, line)| line)
        .skip_while(|line| line.starts_with(['/', '*']));
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let word = first.split([' ', '\t', '{']).next().unwrap_or_default();
    ["graph", "digraph", "strict"].iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
        && (first.contains('{') || second.starts_with('{'))
}

fn is_json_list(source: &Source) -> bool {
    let text = source.text().trim();
    let inside = text.strip_prefix('[').filter(|_| text.ends_with(']'));
    inside.is_some_and(|inside| inside.trim_start().starts_with(['{', '[']))
}

/// Nodes, a line with only `#`, and then edges between those nodes.
fn is_tgf(source: &Source) -> bool {
    let Some((nodes, edges)) = source.text().split_once("\n#\n") else { return false };
    let mut ids = HashSet::new();
    for id in nodes.lines().filter_map(|line| line.split_whitespace().next()) {
        if id.starts_with('#') || !ids.insert(id) {
            return false;
        }
    }
    let is_edge =
        |line: &str| line.split_whitespace().take(2).filter(|end| ids.contains(end)).count() == 2;
    let mut lines = first_lines(edges).peekable();
    lines.peek().is_some() && lines.all(|(_, line)| is_edge(line))
}

/// Rows of a source, a kind of interaction and its targets.
fn is_sif(source: &Source) -> bool {
    const KINDS: [&str; 9] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts"];
    let rows =
        first_lines(source.text()).map(|(_, line)| Vec::from_iter(line.split_whitespace().take(3)));
    let mut edges = rows.filter(|words| words.len() > 1).peekable();
    edges.peek().is_some() && edges.all(|words| words.len() == 3 && KINDS.contains(&words[1]))
}

/// Each line `# VERTEX` is followed by its neighbours, with or without a weight.
fn is_lgl(source: &Source) -> bool {
    let lines = source.lines().filter(|(_, line)| !line.is_empty()).take(MAX_TITLES);
    let rows =
        Vec::from_iter(lines.map(|(_, line)| Vec::from_iter(line.split_whitespace().take(3))));
    let (hubs, others): (Vec<_>, Vec<_>) = rows.iter().partition(|words| words[0] == "#");
    let has_shape = rows.first().is_some_and(|words| words[0] == "#")
        && hubs.iter().all(|words| words.len() == 2)
        && others.iter().all(|words| words.len() <= 2 && !words[0].contains([',', ';', '|']));
    if !has_shape {
        return false;
    }
    let is_neighbour = |name: &str| others.iter().any(|words| words[0] == name);
    let names_vertices = hubs.iter().all(|words| is_digits(words[1]))
        || hubs.iter().any(|words| !is_digits(words[1]) && is_neighbour(words[1]));
    let has_lone_names = !others.is_empty() && others.iter().all(|words| words.len() == 1);
    let alternates = rows.windows(2).any(|two| two[0][0] != "#" && two[1][0] == "#");
    has_lone_names || alternates && names_vertices
}

/// NetworkX starts an adjacency list, and nothing else, with its command and the time.
fn is_adjacency_list(source: &Source) -> bool {
    let top = Vec::from_iter(source.text().lines().take(2));
    matches!(top[..], [command, time] if command.starts_with('#') && time.starts_with("# GMT "))
}
