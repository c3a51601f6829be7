//! DIMACS (`p edge`, with `e` and `n` lines) and PACE (`p td`, with bare pairs).

use super::listing::Listing;
use super::weights::Weight;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{Fields, Header, is_comment};
use crate::formats::foreign::other_dimacs;
use crate::formats::message::{Term, message};
use crate::formats::source::Source;
use crate::formats::text::quote;

const HEADER: &str = "p edge VERTICES EDGES";

pub(super) fn read(source: &Source) -> Result<Listing<'_>, ReadError> {
    let header = Header::find(source.lines()).ok_or_else(|| {
        Fault::new("there is no header above the edges", format!("start with `{HEADER}`"))
            .in_file(source)
    })?;
    let at_header = |fault: Fault| fault.at(source, header.number);
    let (vertices, promised) = counts(&header).map_err(at_header)?;
    let listing = Listing { first_line: header.number, vertices, ..Listing::default() };
    let mut body = Body { listing, has_edge_weights: false };
    for (number, line) in source.lines().skip(header.number).filter(|(_, line)| !is_comment(line)) {
        body.read(number, line).map_err(|fault| fault.at(source, number))?;
    }
    body.listing.expect_edges(promised).map_err(at_header)?;
    if body.has_edge_weights {
        body.listing.note_edge_weights();
    }
    Ok(body.listing)
}

fn counts(header: &Header) -> Result<(usize, usize), Fault> {
    if let Some(fault) = other_dimacs(header) {
        return Err(fault);
    }
    if !["edge", "edges", "col", "clq", "td", "tw", "vc", "ds", "cep"]
        .contains(&header.kind.as_str())
    {
        let cause = format!("{} is not the header of a graph", quote(header.line));
        return Err(Fault::new(
            cause,
            message![
                "`p multicut` files are for ",
                Term::InstanceReader,
                ", and `p hs` files for ",
                Term::SetSystemReader
            ],
        ));
    }
    let mut fields = Fields::after(2, header.line, HEADER);
    let counts = (fields.count("vertices")?, fields.count("edges")?);
    fields.end().map(|()| counts)
}

struct Body<'a> {
    listing: Listing<'a>,
    has_edge_weights: bool,
}

impl<'a> Body<'a> {
    fn read(&mut self, number: usize, line: &'a str) -> Result<(), Fault> {
        let Listing { vertices, ref mut edges, ref mut weights, .. } = self.listing;
        match line.split_whitespace().next() {
            Some("n" | "N" | "v" | "V") => {
                let mut fields = Fields::after(1, line, "n VERTEX WEIGHT");
                let (vertex, text) = (fields.vertex(vertices)?, fields.word()?);
                weights.push(Weight { vertex, line: number, text });
                fields.end()
            }
            Some("e" | "E") => {
                let mut fields = Fields::after(1, line, "e U V");
                edges.push((fields.vertex(vertices)?, fields.vertex(vertices)?));
                self.has_edge_weights |= fields.skip_number();
                fields.end()
            }
            Some("p" | "P") => {
                Err(Fault::new("this is a second header", "keep each graph in its own file"))
            }
            _ => {
                let mut fields = Fields::new(line, "U V");
                edges.push((fields.vertex(vertices)?, fields.vertex(vertices)?));
                fields.end()
            }
        }
    }
}
