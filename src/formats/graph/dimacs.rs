//! DIMACS (`p edge`, with `e` and `n` lines) and PACE (`p td`, with bare pairs).

use crate::Graph;
use crate::formats::amount::Amounts;
use crate::formats::error::{Fault, quote};
use crate::formats::fields::{Fields, Header, expect_count, is_comment};
use crate::formats::{ReadError, Source};

const HEADER: &str = "p edge VERTICES EDGES";

pub(super) fn read(source: &Source, amounts: &mut Amounts) -> Result<Graph, ReadError> {
    let header = Header::find(source.lines()).ok_or_else(|| {
        Fault::new("there is no header above the edges", format!("start with `{HEADER}`"))
            .in_file(source)
    })?;
    let at_header = |fault: Fault| fault.at(source, header.number);
    let (vertices, promised) = counts(&header).map_err(at_header)?;
    let mut body = Body { vertices, edges: Vec::new(), weights: Vec::new() };
    for (number, line) in source.lines().skip(header.number).filter(|(_, line)| !is_comment(line)) {
        body.read(line, amounts).map_err(|fault| fault.at(source, number))?;
    }
    let (listed, mut weights) = (body.edges.len(), vec![1; vertices]);
    body.weights.into_iter().for_each(|(vertex, weight)| weights[vertex] = weight);
    let ascending = body.edges.iter().filter(|(u, v)| u <= v).count();
    let descending = body.edges.iter().filter(|(u, v)| u >= v).count();
    let graph =
        Graph::new(weights, body.edges).map_err(|error| Fault::from(error).in_file(source))?;
    // Files that list each edge in both directions count either lines or edges.
    let distinct = graph.edges.len() + graph.loops.len();
    if [distinct, ascending, descending] != [promised; 3] {
        expect_count("edges", promised, listed).map_err(at_header)?;
    }
    Ok(graph)
}

fn counts(header: &Header) -> Result<(usize, usize), Fault> {
    if !["edge", "edges", "col", "clq", "td", "tw", "vc", "ds", "cep"]
        .contains(&header.kind.as_str())
    {
        let cause = format!("{} is not the header of a graph", quote(header.line));
        return Err(Fault::new(
            cause,
            "`p multicut` files are for `treecut solve`, and `p hs` files for `treecut set-cover`",
        ));
    }
    let mut fields = Fields::after(2, header.line, HEADER);
    let counts = (fields.count("vertices")?, fields.count("edges")?);
    fields.end().map(|()| counts)
}

struct Body {
    vertices: usize,
    edges: Vec<(usize, usize)>,
    weights: Vec<(usize, u64)>,
}

impl Body {
    fn read(&mut self, line: &str, amounts: &mut Amounts) -> Result<(), Fault> {
        let mut fields = match line.split_whitespace().next() {
            Some("n" | "N" | "v" | "V") => {
                let mut fields = Fields::after(1, line, "n VERTEX WEIGHT");
                self.weights.push((fields.vertex(self.vertices)?, amounts.read(fields.word()?)?));
                return fields.end();
            }
            Some("e" | "E") => Fields::after(1, line, "e U V"),
            _ => Fields::new(line, "U V"),
        };
        self.edges.push((fields.vertex(self.vertices)?, fields.vertex(self.vertices)?));
        fields.end()
    }
}
