//! The native format, `.mc`.

use std::io::{self, Write};

use super::amount::{Amounts, Numbers, assemble};
use super::error::ReadError;
use super::fault::Fault;
use super::fields::{Fields, Header, expect_count, is_comment, limit_spare_vertices};
use super::loaded::{EdgeLines, Loaded};
use super::options::ReadOptions;
use super::pair_terms::TermReader;
use super::plain_file::PlainFile;
use super::plain_lines::{self, PlainLines};
use super::remarks::Remarks;
use super::review::{MANY_VERTICES, Review};
use super::source::Source;
use super::text::quote;
use crate::model::{Edge, Instance, Names, PairId, PairTerm, VertexId};

const HEADER: &str = "p multicut VERTICES EDGES PAIRS";

const SHORTEST_LINE: usize = "e 1 2".len();

/// Starts a comment that gives a vertex its name. Other programs can ignore it.
const NAME: &str = "c @name ";

pub(super) fn read(source: &Source, options: &ReadOptions) -> Result<Loaded<Instance>, ReadError> {
    let text = source.text();
    read_with(source, options, text.len(), |body| {
        let below = text.split_inclusive('\n').take(body.line).map(str::len).sum();
        let blocks = Vec::from_iter(plain_lines::blocks(&text[below..]));
        let (vertices, is_scaled) = (body.vertices, options.scale.is_some());
        plain_lines::in_order(
            &blocks,
            |block, lines| !is_scaled && lines.read(block.as_bytes(), vertices).is_some(),
            |block, plain| match plain {
                Some(lines) => {
                    body.take(lines);
                    Ok(())
                }
                None => block.lines().try_for_each(|line| body.read(line.trim())),
            },
        )
    })
}

/// Reads a file that is plain and valid below its header, without ever holding its text.
pub(super) fn read_plain(file: &PlainFile) -> Option<Loaded<Instance>> {
    let read = read_with(&file.head, &ReadOptions::default(), file.len(), |body| {
        let vertices = body.vertices;
        plain_lines::in_order(
            &file.blocks(),
            |&start, lines| {
                file.block(start).and_then(|block| lines.read(&block, vertices)).is_some()
            },
            |_, plain| {
                plain.map(|lines| body.take(lines)).ok_or_else(|| Fault::new("not plain", ""))
            },
        )
    });
    read.ok().filter(|_| file.is_unchanged())
}

/// Reads the header from `source`, and leaves the lines below it to `fill`.
fn read_with(
    source: &Source,
    options: &ReadOptions,
    bytes: usize,
    fill: impl FnOnce(&mut Body) -> Result<(), Fault>,
) -> Result<Loaded<Instance>, ReadError> {
    let header = Header::find(source.lines())
        .filter(|header| header.kind == "multicut")
        .ok_or_else(|| {
            Fault::new(
                "there is no header above the edges and pairs",
                format!("start with `{HEADER}`"),
            )
            .in_file(source)
        })?;
    let at_header = |fault: Fault| fault.at(source, header.number);
    let [vertices, edges, pairs] = counts(header.line).map_err(at_header)?;
    let mut body = Body {
        vertices,
        amounts: Amounts::new("capacity", options.scale.as_ref()),
        numbers: options.capacities(),
        terms: PairTerm::ALL.iter().map(|&term| TermReader::new(term, options)).collect(),
        quota: None,
        // The file's length, not its header, limits what is set aside.
        edges: Vec::with_capacity(edges.min(bytes / SHORTEST_LINE)),
        pairs: Vec::with_capacity(pairs.min(bytes / SHORTEST_LINE)),
        names: Vec::new(),
        line: header.number,
        edge_lines: EdgeLines::default(),
    };
    fill(&mut body).map_err(|fault| fault.at(source, body.line))?;
    let edge_lines = std::mem::take(&mut body.edge_lines);
    expect_count("edges", edges, body.edges.len()).map_err(at_header)?;
    expect_count("pairs", pairs, body.pairs.len()).map_err(at_header)?;
    limit_spare_vertices(vertices, 2 * (edges + pairs) + body.names.len()).map_err(at_header)?;
    let mut remarks = Remarks::routine(body.amounts.note());
    let instance = body.finish().map_err(|error| Fault::from(error).in_file(source))?;
    // Nothing in this format has two readings, so it gets only as much review as costs no time.
    let review = Review::new(source.name(), &instance, &options.missing);
    remarks.warnings.extend(review.of_capacities());
    if pairs > 0 && edges + 1 < vertices && vertices.max(pairs) <= MANY_VERTICES {
        remarks.warnings.extend(review.of_pairs());
    }
    let mut loaded = Loaded::read_from(source, instance, remarks);
    loaded.edge_lines = edge_lines;
    Ok(loaded)
}

fn counts(line: &str) -> Result<[usize; 3], Fault> {
    let mut fields = Fields::after(2, line, HEADER);
    let counts = [fields.count("vertices")?, fields.count("edges")?, fields.count("pairs")?];
    fields.end().map(|()| counts)
}

/// What the lines below the header have given so far.
struct Body<'a> {
    vertices: usize,
    amounts: Amounts<'a>,
    numbers: Numbers,
    /// Each has read as far as the last pair that states it.
    terms: Vec<TermReader<'a>>,
    quota: Option<usize>,
    edges: Vec<Edge>,
    pairs: Vec<[VertexId; 2]>,
    names: Vec<(usize, String)>,
    /// The number of the latest line.
    line: usize,
    edge_lines: EdgeLines,
}

impl Body<'_> {
    fn take(&mut self, PlainLines { edges, pairs }: &PlainLines) {
        if !edges.is_empty() {
            self.edge_lines.push(self.edges.len(), self.line + 1);
        }
        self.edges.extend_from_slice(edges);
        self.pairs.extend_from_slice(pairs);
        self.line += edges.len() + pairs.len();
    }

    fn read(&mut self, line: &str) -> Result<(), Fault> {
        self.line += 1;
        let vertices = self.vertices;
        let ends = |fields: &mut Fields| {
            Ok::<_, Fault>([fields.vertex(vertices)?, fields.vertex(vertices)?].map(VertexId::new))
        };
        match line.split_whitespace().next() {
            Some("e" | "E") => {
                let mut fields = Fields::after(1, line, "e U V CAPACITY");
                let ends = ends(&mut fields)?;
                let capacity = fields.optional().filter(|word| !word.starts_with('#'));
                self.edge_lines.push(self.edges.len(), self.line);
                self.edges.push(Edge {
                    ends,
                    capacity: self.amounts.read_capacity(capacity.unwrap_or("1"), self.numbers)?,
                });
                capacity.map_or(Ok(()), |_| fields.end())
            }
            Some("d" | "D") => {
                let mut fields = Fields::after(1, line, "d SOURCE SINK");
                let [source, sink] = ends(&mut fields)?;
                if source == sink {
                    let cause = format!(
                        "the pair has vertex {} at both ends, so no multicut exists",
                        source.0 + 1
                    );
                    return Err(Fault::new(cause, "remove the pair, or correct one end"));
                }
                self.pairs.push([source, sink]);
                while let Some((name, number)) = fields.setting() {
                    self.read_term(name, number)?;
                }
                fields.end()
            }
            Some("q" | "Q") => {
                let mut fields = Fields::after(1, line, "q PAIRS");
                if self.quota.replace(fields.count("pairs")?).is_some() {
                    return Err(Fault::new("this is a second quota", "keep one `q` line"));
                }
                fields.end()
            }
            _ if line.starts_with(NAME) => self.read_name(line[NAME.len()..].trim()),
            _ if is_comment(line) => Ok(()),
            _ => Err(Fault::new(
                format!("{} is neither an edge nor a pair", quote(line)),
                "start the line with `e` for an edge, `d` for a pair or `c` for a comment",
            )),
        }
    }

    /// Gives the latest pair a term.
    fn read_term(&mut self, name: &str, number: &str) -> Result<(), Fault> {
        let is_named = |reader: &&mut TermReader| reader.term.name().eq_ignore_ascii_case(name);
        let Some(reader) = self.terms.iter_mut().find(is_named) else {
            let cause = format!("a pair has no {}", quote(name));
            return Err(Fault::new(cause, "write `penalty=`, `limit=` or `profit=`, and a number"));
        };
        if reader.read.len() == self.pairs.len() {
            return Err(Fault::new(format!("the pair has a second {}", reader.term), "keep one"));
        }
        reader.fill_to(self.pairs.len() - 1);
        reader.push(number)
    }

    fn read_name(&mut self, rest: &str) -> Result<(), Fault> {
        let malformed =
            || Fault::new("the name is malformed", "write it as `c @name VERTEX \"JSON string\"`");
        let (number, name) = rest.split_once(char::is_whitespace).ok_or_else(malformed)?;
        let vertex = super::fields::numbered(number, "vertex", self.vertices)?;
        self.names.push((vertex, serde_json::from_str(name).map_err(|_| malformed())?));
        Ok(())
    }

    fn finish(self) -> Result<Instance, crate::model::InstanceError> {
        let mut instance = assemble(Names::Numbered(self.vertices), self.edges, self.pairs)?;
        for mut reader in self.terms.into_iter().filter(|reader| !reader.read.is_empty()) {
            reader.fill_to(instance.pairs.len());
            instance = reader.give_to(instance)?;
        }
        if let Some(quota) = self.quota {
            instance = instance.with_quota(quota)?;
        }
        if self.names.is_empty() {
            return Ok(instance);
        }
        let mut names: Vec<String> = (1..=self.vertices).map(|number| number.to_string()).collect();
        self.names.into_iter().for_each(|(vertex, name)| names[vertex] = name);
        instance.with_names(names)
    }
}

/// Writes an instance in the native format. Names other than 1, 2, … go into comments.
///
/// # Errors
///
/// If writing to `out` fails.
pub fn write_native(instance: &Instance, mut out: impl Write) -> io::Result<()> {
    write_to(instance, &mut out)
}

/// It is not generic, so that it is compiled once, and with the library's optimisation.
fn write_to(instance: &Instance, out: &mut dyn Write) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    let (n, m, k) = (instance.vertex_count(), instance.edges.len(), instance.pairs.len());
    writeln!(out, "p multicut {n} {m} {k}")?;
    if matches!(instance.names, Names::Listed(_)) {
        for vertex in 0..n {
            let name = serde_json::to_string(&instance.name(VertexId::new(vertex)))?;
            writeln!(out, "{NAME}{} {name}", vertex + 1)?;
        }
    }
    if !instance.is_plain() {
        return write_with_terms(instance, &mut out).and_then(|()| out.flush());
    }
    let mut line = |keyword: u8, ends: [VertexId; 2], capacity: Option<u64>| {
        out.write_all(&[keyword])?;
        for number in ends.iter().map(|vertex| u64::from(vertex.0) + 1).chain(capacity) {
            out.write_all(b" ")?;
            out.write_all(itoa::Buffer::new().format(number).as_bytes())?;
        }
        out.write_all(b"\n")
    };
    instance.edges.iter().try_for_each(|edge| line(b'e', edge.ends, Some(edge.capacity)))?;
    instance.pairs.iter().try_for_each(|&pair| line(b'd', pair, None))?;
    out.flush()
}

fn write_with_terms(instance: &Instance, out: &mut dyn Write) -> io::Result<()> {
    for (id, Edge { ends: [u, v], .. }) in instance.edge_ids().zip(&instance.edges) {
        writeln!(out, "e {} {} {}", u.0 + 1, v.0 + 1, instance.real_capacity(id))?;
    }
    for ([source, sink], pair) in instance.pairs.iter().zip((0..).map(PairId)) {
        write!(out, "d {} {}", source.0 + 1, sink.0 + 1)?;
        for &term in PairTerm::ALL {
            instance.term(term, pair).map_or(Ok(()), |amount| write!(out, " {term}={amount}"))?;
        }
        writeln!(out)?;
    }
    instance.quota().map_or(Ok(()), |quota| writeln!(out, "q {quota}"))
}
