//! Writes edges, pairs, cuts and flows as tables.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use super::spellings::join_spellings;
use crate::formats::escape::escape_cell;
use crate::formats::loaded::Loaded;
use crate::formats::named::{ensure_names_fit, unwritable};
use crate::formats::review::Opposites;
use crate::model::{EdgeId, Instance, PairId, PairTerm, Route, Solution, VertexId};
use crate::support::Groups;

/// What separates the cells of a written table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separator {
    /// CSV.
    Comma,
    /// TSV.
    Tab,
}

/// Writes `source,target,capacity`. A vertex with no edge gets a row with only a target.
///
/// The pairs need [`write_pair_table`].
///
/// # Errors
///
/// [`InvalidInput`](io::ErrorKind::InvalidInput) for a name that a reader of tables would change,
/// such as one that is empty or has spaces around it, or any error of `out`.
pub fn write_edge_table(
    instance: &Instance,
    separator: Separator,
    out: impl Write,
) -> io::Result<()> {
    ensure_names_fit(instance, "a table", fits)?;
    ensure_names_stay_apart(instance)?;
    let mut table = Writer::new(instance, separator, out, &["source", "target", "capacity"])?;
    let mut is_alone = vec![true; instance.vertex_count()];
    // Parallel edges that all run against each other would be read back as single ones.
    let is_reversed = match Opposites::of(&instance.edges) {
        Opposites::All(is_second) => is_second,
        _ => Vec::new(),
    };
    for (id, mut edge) in instance.edge_ids().zip(instance.edges.iter().copied()) {
        if is_reversed.get(id.index()) == Some(&true) {
            edge.ends.reverse();
        }
        for vertex in edge.ends {
            is_alone[vertex.index()] = false;
        }
        table.edge(id, edge.ends, None)?;
    }
    for vertex in (0..is_alone.len()).filter(|&vertex| is_alone[vertex]) {
        table.row(&[&"", &table.name(VertexId::new(vertex)), &""])?;
    }
    table.out.flush()
}

fn ensure_names_stay_apart(instance: &Instance) -> io::Result<()> {
    let vertices = (0..instance.vertex_count()).map(VertexId::new);
    let names = Vec::from_iter(vertices.map(|vertex| instance.name(vertex).into_owned()));
    let ends = instance.edges.iter().map(|edge| edge.ends.map(VertexId::index));
    match join_spellings(&names, ends) {
        Some(joined) => Err(unwritable(format_args!("in a table, {}", joined.note))),
        None => Ok(()),
    }
}

/// Writes `source,sink`, and a column for any `penalty`, `limit` or `profit`.
///
/// # Errors
///
/// Those of [`write_edge_table`], and the same for an instance with a quota.
pub fn write_pair_table(
    instance: &Instance,
    separator: Separator,
    out: impl Write,
) -> io::Result<()> {
    ensure_names_fit(instance, "a table", fits)?;
    if instance.quota().is_some() {
        return Err(unwritable("a table of pairs cannot hold the quota"));
    }
    let terms = PairTerm::ALL.iter().filter(|&&term| instance.term(term, PairId(0)).is_some());
    let headings = ["source", "sink"].into_iter().chain(terms.clone().map(|term| term.name()));
    let mut table = Writer::new(instance, separator, out, &Vec::from_iter(headings))?;
    for (ends, pair) in instance.pairs.iter().zip((0..).map(PairId)) {
        let amounts =
            terms.clone().filter_map(|&term| Some(instance.term(term, pair)?.to_string()));
        let cells = Vec::from_iter(ends.iter().map(|&end| table.name(end)).chain(amounts));
        table.row(&Vec::from_iter(cells.iter().map(|cell| cell as &dyn Display)))?;
    }
    table.out.flush()
}

/// Writes the cut edges as CSV: `source,target,capacity`. A fractional cut adds `length`.
///
/// # Errors
///
/// [`InvalidInput`](io::ErrorKind::InvalidInput) if the solution has no cut, or any error of
/// `out`.
pub fn write_cut_table(
    instance: &Instance,
    solution: &Solution,
    out: impl Write,
) -> io::Result<()> {
    const HEADINGS: [&str; 4] = ["source", "target", "capacity", "length"];
    let (edges, columns): (Vec<_>, _) = match (solution.multicut(), solution.fractional()) {
        (Some(cut), _) => (cut.edges().iter().map(|&edge| (edge, None)).collect(), 3),
        (_, Some(lp)) => (lp.lengths().iter().map(|&(edge, x)| (edge, Some(x))).collect(), 4),
        _ => return Err(absent("cut")),
    };
    let mut table = Writer::new(instance, Separator::Comma, out, &HEADINGS[..columns])?;
    for (edge, length) in edges {
        table.edge(edge, instance.edges[edge.index()].ends, length)?;
    }
    table.out.flush()
}

/// Writes the pieces that the multicut leaves as CSV: `vertex,part`, with the parts from 1 and in order.
///
/// # Errors
///
/// [`InvalidInput`](io::ErrorKind::InvalidInput) if the solution has no multicut, or any error of
/// `out`.
pub fn write_parts_table(
    instance: &Instance,
    solution: &Solution,
    out: impl Write,
) -> io::Result<()> {
    write_parts(instance, solution, &|_| true, out)
}

/// As [`write_parts_table`], without the vertices that their Newick tree gives no name.
///
/// # Errors
///
/// Those of [`write_parts_table`].
pub fn write_named_parts_table(
    tree: &Loaded<Instance>,
    solution: &Solution,
    out: impl Write,
) -> io::Result<()> {
    write_parts(&tree.value, solution, &|vertex| tree.is_named(vertex), out)
}

fn write_parts(
    instance: &Instance,
    solution: &Solution,
    is_wanted: &dyn Fn(VertexId) -> bool,
    out: impl Write,
) -> io::Result<()> {
    let parts = solution.multicut().ok_or_else(|| absent("multicut"))?.parts(instance);
    let members = Groups::new(parts.len(), parts.iter().copied().zip((0..).map(VertexId)));
    let mut table = Writer::new(instance, Separator::Comma, out, &["vertex", "part"])?;
    for &vertex in members.items().iter().filter(|&&vertex| is_wanted(vertex)) {
        table.row(&[&table.name(vertex), &(parts[vertex.index()] + 1)])?;
    }
    table.out.flush()
}

/// Writes the routes as CSV: `pair,source,sink,amount,path`.
///
/// `path` is a JSON list of names, and is empty in a tree, which has only one path for a pair.
///
/// # Errors
///
/// [`InvalidInput`](io::ErrorKind::InvalidInput) if the solution has no flow, or any error of
/// `out`.
pub fn write_flow_table(
    instance: &Instance,
    solution: &Solution,
    out: impl Write,
) -> io::Result<()> {
    match (solution.flow(), solution.fractional()) {
        (Some(flow), _) => write_routes(instance, flow.routes(), out),
        (_, Some(lp)) => {
            let real = |route: &Route<f64>| route.carrying(instance.terms.unit.real(route.amount));
            write_routes(instance, &Vec::from_iter(lp.routes().iter().map(real)), out)
        }
        _ => Err(absent("flow")),
    }
}

fn write_routes<Amount: Copy + Display>(
    instance: &Instance,
    routes: &[Route<Amount>],
    out: impl Write,
) -> io::Result<()> {
    let headings = ["pair", "source", "sink", "amount", "path"];
    let mut table = Writer::new(instance, Separator::Comma, out, &headings)?;
    for route in routes {
        let [source, sink] = instance.pairs[route.pair().index()].map(|end| table.name(end));
        let names = route.path().map(|path| Vec::from_iter(path.iter().map(|&v| instance.name(v))));
        let path = names.map(|names| serde_json::to_string(&names)).transpose()?;
        let path = cell(&path.unwrap_or_default());
        table.row(&[&(route.pair().index() + 1), &source, &sink, &route.amount(), &path])?;
    }
    table.out.flush()
}

fn absent(part: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, format!("the solution has no {part}"))
}

fn fits(name: &str) -> bool {
    !name.is_empty() && name.trim() == name && !name.contains(['\r', '\0'])
}

/// Quotes whatever a reader could take for a separator or a comment.
fn cell(text: &str) -> String {
    let text = escape_cell(text);
    let is_special = text.contains([',', ';', '|', '"', '\t', '\n', '\r'])
        || text.starts_with(['#', '%', '/'])
        || text.trim() != text;
    if is_special { format!("\"{}\"", text.replace('"', "\"\"")) } else { text.into_owned() }
}

struct Writer<'a, W: Write> {
    instance: &'a Instance,
    separator: Separator,
    out: BufWriter<W>,
}

impl<'a, W: Write> Writer<'a, W> {
    fn new(
        instance: &'a Instance,
        separator: Separator,
        out: W,
        headings: &[&str],
    ) -> io::Result<Self> {
        let mut table = Self { instance, separator, out: BufWriter::new(out) };
        table.row(&Vec::from_iter(headings.iter().map(|heading| heading as &dyn Display)))?;
        Ok(table)
    }

    fn name(&self, vertex: VertexId) -> String {
        cell(&self.instance.name(vertex))
    }

    fn edge(&mut self, edge: EdgeId, ends: [VertexId; 2], length: Option<f64>) -> io::Result<()> {
        let ([u, v], capacity) =
            (ends.map(|end| self.name(end)), self.instance.real_capacity(edge));
        match length {
            Some(length) => self.row(&[&u, &v, &capacity, &length]),
            None => self.row(&[&u, &v, &capacity]),
        }
    }

    fn row(&mut self, cells: &[&dyn Display]) -> io::Result<()> {
        let separator = if self.separator == Separator::Tab { "\t" } else { "," };
        for (column, cell) in cells.iter().enumerate() {
            write!(self.out, "{}{cell}", if column == 0 { "" } else { separator })?;
        }
        writeln!(self.out)
    }
}
