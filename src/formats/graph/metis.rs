//! METIS: a line of counts, then a line for each vertex with its weights and its neighbours.

use super::listing::Listing;
use super::weights::Weight;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{Fields, expect_count, first_numbers, is_comment, numbered};
use crate::formats::remarks::Remarks;
use crate::formats::source::Source;
use crate::formats::text::quote;

const HEADER: &str = "VERTICES EDGES [FMT [WEIGHTS]]";
const LINE: &str = "[SIZE] [WEIGHT …] NEIGHBOUR [EDGE-WEIGHT] …";

pub(super) fn read(source: &Source) -> Result<Listing<'_>, ReadError> {
    let mut body = Body::read(source)?;
    let mut remarks = Remarks::default();
    remarks.add_notes(body.place_rows());
    let edges = body.edges(source)?;
    let Header { line: first_line, vertices, weights, has_edge_weights, .. } = body.header;
    if weights > 1 {
        remarks.how.push(format!("each vertex has {weights} weights; the first is used").into());
    }
    let mut listing = Listing {
        first_line,
        vertices,
        edges,
        weights: body.weights,
        remarks,
        ..Listing::default()
    };
    if has_edge_weights {
        listing.note_edge_weights();
    }
    Ok(listing)
}

/// Whether each line on its own is right, however the lines disagree.
pub(super) fn has_valid_lines(source: &Source) -> bool {
    Body::read(source).is_ok()
}

/// Whether the file is METIS, or would be but for its edge count or a lost end.
pub(super) fn resembles(source: &Source) -> bool {
    let Ok(mut body) = Body::read(source) else { return false };
    body.place_rows();
    if body.edges(source).is_ok() {
        return true;
    }
    let Header { vertices, edges, .. } = body.header;
    let is_short = body.lines < vertices;
    // The cut may have gone through the last line.
    let listed = body.lines.saturating_sub(usize::from(is_short && !source.text().ends_with('\n')));
    let arcs = body.arcs().filter(|&(u, v)| u.max(v) < listed);
    let edges_fit = edges as u64 <= vertices as u64 * (vertices as u64).saturating_sub(1) / 2;
    (edges_fit || !body.rows.is_empty() && !is_short)
        && body.arcs().all(|(u, v)| u != v)
        && one_sided(arcs).is_none()
}

#[derive(Clone, Copy)]
struct Header {
    line: usize,
    vertices: usize,
    edges: usize,
    has_sizes: bool,
    /// For each vertex.
    weights: usize,
    has_edge_weights: bool,
}

impl Header {
    fn read(number: usize, line: &str) -> Result<Self, Fault> {
        let mut fields = Fields::new(line.split(['%', '#']).next().unwrap_or(line), HEADER);
        let (vertices, edges) = (fields.count("vertices")?, fields.count("edges")?);
        let fmt = fields.optional().unwrap_or("0");
        let flags = u8::from_str_radix(fmt, 2).ok().filter(|&flags| flags < 8).ok_or_else(|| {
            Fault::new(
                format!("{} is not a METIS fmt", quote(fmt)),
                "use three digits, each 0 or 1, for vertex sizes, vertex weights and edge weights",
            )
        })?;
        let stated = Fields::new(fields.optional().unwrap_or("0"), HEADER).count("weights")?;
        fields.end()?;
        let [has_sizes, has_weights, has_edge_weights] = [4, 2, 1].map(|flag| flags & flag != 0);
        if stated > 1 && !has_weights {
            let cause = format!("each vertex has {stated} weights, but fmt {fmt} says it has none");
            return Err(Fault::new(cause, "make the middle digit of fmt 1, as in 010"));
        }
        let weights = if has_weights { stated.max(1) } else { 0 };
        Ok(Self { line: number, vertices, edges, has_sizes, weights, has_edge_weights })
    }

    /// Whether an isolated vertex has a blank line.
    fn allows_blanks(self) -> bool {
        !self.has_sizes && self.weights == 0
    }
}

/// A line that is not blank.
struct Row {
    line: usize,
    vertex: usize,
    neighbours: std::ops::Range<usize>,
}

struct Body<'a> {
    header: Header,
    /// The lines that stand for vertices, blank ones included.
    lines: usize,
    rows: Vec<Row>,
    neighbours: Vec<u32>,
    weights: Vec<Weight<'a>>,
}

impl<'a> Body<'a> {
    fn read(source: &'a Source) -> Result<Self, ReadError> {
        let (first, line) = first_numbers(source, HEADER)?;
        let header = Header::read(first, line).map_err(|fault| fault.at(source, first))?;
        let mut body = Self { header, lines: 0, rows: vec![], neighbours: vec![], weights: vec![] };
        for (number, line) in source.lines().skip(first) {
            if !is_comment(line) {
                body.read_row(number, line).map_err(|fault| fault.at(source, number))?;
            } else if line.is_empty() && header.allows_blanks() {
                body.lines += 1;
            }
        }
        Ok(body)
    }

    fn read_row(&mut self, number: usize, line: &'a str) -> Result<(), Fault> {
        let Header { vertices, has_sizes, weights, has_edge_weights, .. } = self.header;
        if self.rows.len() == vertices {
            let cause = format!("the header promises {vertices} vertices, but this is one more");
            return Err(Fault::new(cause, "remove the line, or correct the header"));
        }
        let (mut fields, vertex, start) =
            (Fields::new(line, LINE), self.lines, self.neighbours.len());
        if has_sizes {
            fields.number()?;
        }
        if weights > 0 {
            self.weights.push(Weight { vertex, line: number, text: fields.word()? });
            (1..weights).try_for_each(|_| fields.number().map(drop))?;
        }
        while let Some(word) = fields.optional().filter(|word| !word.starts_with(['%', '#'])) {
            self.neighbours.push(numbered(word, "vertex", vertices)? as u32);
            if has_edge_weights {
                fields.number()?;
            }
        }
        self.rows.push(Row { line: number, vertex, neighbours: start..self.neighbours.len() });
        self.lines += 1;
        Ok(())
    }

    /// Tells isolated vertices from stray blank lines, and says if their number was off.
    ///
    /// Every edge is listed at both ends, so the rows belong to just the vertices that rows name.
    fn place_rows(&mut self) -> Option<String> {
        let vertices = self.header.vertices;
        if self.rows.len() == vertices {
            self.rows.iter_mut().enumerate().for_each(|(vertex, row)| row.vertex = vertex);
            return None;
        }
        let mut named = self.header.allows_blanks().then(|| self.neighbours.clone())?;
        named.sort_unstable();
        named.dedup();
        // Moving a row onto a vertex that it names would pass off half an edge as a self-loop.
        let makes_loop = |(row, vertex): (&Row, &u32)| {
            row.vertex != *vertex as usize
                && self.neighbours[row.neighbours.clone()].contains(vertex)
        };
        let is_forced = self.lines <= vertices && self.rows.iter().zip(&named).any(makes_loop);
        if named.len() != self.rows.len() || is_forced {
            return None;
        }
        let mut is_off = self.lines < vertices;
        for (row, vertex) in self.rows.iter_mut().zip(named) {
            is_off |= std::mem::replace(&mut row.vertex, vertex as usize) != row.vertex;
        }
        let isolated = vertices - self.rows.len();
        is_off.then(|| {
            format!("the blank lines do not match the edges, which leave {isolated} of {vertices} vertices isolated")
        })
    }

    fn arcs(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.rows.iter().flat_map(|row| {
            self.neighbours[row.neighbours.clone()].iter().map(|&to| (row.vertex, to as usize))
        })
    }

    /// Each edge once, if the lists agree with each other and with the header.
    fn edges(&self, source: &Source) -> Result<Vec<(usize, usize)>, ReadError> {
        let Header { line, vertices, edges: promised, .. } = self.header;
        let edges: Vec<_> = self.arcs().filter(|(u, v)| u <= v).collect();
        // A self-loop is listed once or twice.
        let adds_up = promised == edges.len() || 2 * promised == self.neighbours.len();
        let unreturned = one_sided(self.arcs());
        // Only lists that are whole show that missing lines were blank ones.
        if !(adds_up && unreturned.is_none() && self.header.allows_blanks()) {
            expect_count("vertices", vertices, self.lines.min(vertices))
                .map_err(|fault| fault.at(source, line))?;
        }
        if let Some((u, v)) = unreturned {
            let row = self.rows.iter().find(|row| row.vertex == u).map_or(line, |row| row.line);
            let (u, v) = (u + 1, v + 1);
            let cause = format!("vertex {u} lists {v}, but vertex {v} does not list {u} in return");
            let remedy = "check that the file is whole, and list each edge at both ends";
            return Err(Fault::new(cause, remedy).at(source, row));
        }
        if !adds_up {
            expect_count("edges", promised, edges.len()).map_err(|fault| fault.at(source, line))?;
        }
        Ok(edges)
    }
}

/// An arc that is listed more often than its reverse.
fn one_sided(arcs: impl Iterator<Item = (usize, usize)> + Clone) -> Option<(usize, usize)> {
    let sorted = |arcs: &mut dyn Iterator<Item = (usize, usize)>| {
        let mut keys: Vec<u64> = arcs.map(|(u, v)| (u as u64) << 32 | v as u64).collect();
        keys.sort_unstable();
        keys.into_iter().chain([u64::MAX])
    };
    let upward = sorted(&mut arcs.clone().filter(|(u, v)| u < v));
    let downward = sorted(&mut arcs.filter(|(u, v)| u > v).map(|(u, v)| (v, u)));
    let (up, down) = upward.zip(downward).find(|(up, down)| up != down)?;
    let key = if up < down { up } else { down.rotate_left(32) };
    Some(((key >> 32) as usize, key as u32 as usize))
}
