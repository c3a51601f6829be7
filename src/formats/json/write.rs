//! Writes a solution as it goes, one route to a line, so that size costs no memory.

use std::io::{self, BufWriter, Write};

use serde::Serialize;

use crate::model::{EdgeId, FlowEvidence, Instance, Names, Problem, Route, Solution, VertexId};

/// Writes a solution of this instance as JSON, with vertices under their names.
///
/// # Errors
///
/// If writing to `out` fails.
pub fn write_solution(
    instance: &Instance,
    solution: &Solution,
    mut out: impl Write,
) -> io::Result<()> {
    write_to(instance, solution, &mut out)
}

/// It is not generic, so that it is compiled once, and with the library's optimisation.
fn write_to(instance: &Instance, solution: &Solution, out: &mut dyn Write) -> io::Result<()> {
    let mut json = Writer { instance, out: BufWriter::with_capacity(1 << 16, out) };
    let unit = instance.terms.unit;
    json.field("{\n  \"algorithm\": ", &solution.algorithm)?;
    json.field(",\n  \"seconds\": ", solution.seconds)?;
    if let Some(warm_start) = solution.warm_start {
        json.field(",\n  \"warm_start\": ", warm_start)?;
    }
    if !solution.notes.is_empty() {
        json.field(",\n  \"notes\": ", &solution.notes)?;
    }
    if let Some(statistics) = &solution.statistics {
        json.text(",\n  \"statistics\"")?;
        json.items(statistics, |json, row| {
            json.field("{\"worker\": ", &row.worker)?;
            json.field(", \"work\": ", row.work)?;
            json.field(", \"turns\": ", row.turns)?;
            json.field(", \"gains\": ", row.gains)?;
            json.field(", \"seconds\": ", row.seconds)?;
            json.text("}")
        })?;
    }
    if let Some(cut) = &solution.multicut {
        json.field(",\n  \"multicut\": {\"status\": ", cut.status().name())?;
        json.figure("weight", Problem::Multicut, cut.weight)?;
        if instance.terms.may_leave_pairs() {
            json.figure("cost", Problem::Multicut, cut.cost())?;
        }
        json.figure("lower_bound", Problem::Multicut, cut.lower_bound)?;
        json.field(", \"certified\": ", cut.certified)?;
        json.list("edges", &cut.edges, |json, edge| {
            json.names(&instance.edges[edge.index()].ends)
        })?;
        if instance.terms.may_leave_pairs() {
            json.field(
                ", \"connected\": ",
                Vec::from_iter(cut.connected.iter().map(|it| it.0 + 1)),
            )?;
        }
        if !cut.odd_sets.is_empty() {
            json.list("odd_sets", &cut.odd_sets, |json, set| {
                json.field(
                    "{\"pairs\": ",
                    Vec::from_iter(set.pairs.iter().map(|pair| pair.0 + 1)),
                )?;
                json.field(", \"multiplier\": ", unit.real(set.multiplier))?;
                json.text("}")
            })?;
        }
        json.text("}")?;
    }
    if let Some(flow) = &solution.flow {
        json.field(",\n  \"flow\": {\"status\": ", flow.status().name())?;
        json.field(", \"value\": ", flow.value)?;
        flow.profit.map_or(Ok(()), |profit| json.figure("profit", Problem::Flow, profit))?;
        match flow.upper_bound {
            Some(bound) => json.figure("upper_bound", Problem::Flow, bound)?,
            None => json.text(", \"upper_bound\": null")?,
        }
        json.field(", \"certified\": ", flow.certified)?;
        json.list("routes", &flow.routes, Writer::route)?;
        if let Some(cover) = &flow.cover {
            let numbers = |edges: &[EdgeId]| Vec::from_iter(edges.iter().map(|edge| edge.0 + 1));
            json.field(", \"odd_set_cover\": {\"edges\": ", numbers(&cover.edges))?;
            json.list("sets", &cover.sets, |json, set| json.field("", numbers(set)))?;
            json.text("}")?;
        }
        if let Some(evidence) = &flow.evidence {
            json.flow_evidence(evidence)?;
        }
        json.text("}")?;
    }
    if let Some(fractional) = &solution.fractional {
        let figure = |units| instance.real_amount(units);
        json.field(",\n  \"fractional\": {\"status\": ", fractional.status().name())?;
        json.field(", \"value\": ", figure(fractional.value))?;
        json.field(", \"upper_bound\": ", fractional.upper_bound.map(figure))?;
        json.list("routes", &fractional.routes, |json, it| {
            json.route(&it.carrying(unit.real(it.amount)))
        })?;
        json.list("lengths", &fractional.lengths, Writer::length)?;
        json.text("}")?;
    }
    json.text("\n}\n")?;
    json.out.flush()
}

struct Writer<'a, W: Write> {
    instance: &'a Instance,
    out: BufWriter<W>,
}

impl<W: Write> Writer<'_, W> {
    fn text(&mut self, text: &str) -> io::Result<()> {
        self.out.write_all(text.as_bytes())
    }

    fn field(&mut self, lead: &str, value: impl Serialize) -> io::Result<()> {
        self.text(lead)?;
        Ok(serde_json::to_writer(&mut self.out, &value)?)
    }

    /// A weight, a profit or a bound, in the input's unit.
    fn figure(&mut self, key: &str, problem: Problem, units: u64) -> io::Result<()> {
        match self.instance.unit_of(problem).places {
            0 => write!(self.out, ", \"{key}\": {units}"),
            _ => write!(self.out, ", \"{key}\": {}", self.instance.amount(problem, units)),
        }
    }

    fn name(&mut self, lead: &str, vertex: VertexId) -> io::Result<()> {
        match self.instance.names {
            Names::Numbered(_) => self.field(lead, itoa::Buffer::new().format(vertex.0 + 1)),
            Names::Listed(_) => self.field(lead, self.instance.name(vertex)),
        }
    }

    fn names(&mut self, vertices: &[VertexId]) -> io::Result<()> {
        self.text("[")?;
        for (index, &vertex) in vertices.iter().enumerate() {
            self.name(if index == 0 { "" } else { ", " }, vertex)?;
        }
        self.text("]")
    }

    fn list<T>(
        &mut self,
        key: &str,
        items: &[T],
        item: impl Fn(&mut Self, &T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.field(", ", key)?;
        self.items(items, item)
    }

    /// The list that follows a key.
    fn items<T>(
        &mut self,
        items: &[T],
        item: impl Fn(&mut Self, &T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.text(": [")?;
        for (index, value) in items.iter().enumerate() {
            self.text(if index == 0 { "\n    " } else { ",\n    " })?;
            item(self, value)?;
        }
        self.text(if items.is_empty() { "]" } else { "\n  ]" })
    }

    fn length(&mut self, &(edge, length): &(EdgeId, f64)) -> io::Result<()> {
        self.field("{\"edge\": ", edge.index() + 1)?;
        self.text(", \"ends\": ")?;
        self.names(&self.instance.edges[edge.index()].ends)?;
        self.field(", \"length\": ", length)?;
        self.text("}")
    }

    fn flow_evidence(&mut self, evidence: &FlowEvidence) -> io::Result<()> {
        self.text(", \"evidence\": {\"lengths\"")?;
        self.items(&evidence.lengths, Self::length)?;
        self.list("odd_sets", &evidence.odd_sets, |json, set| {
            json.field("{\"edges\": ", Vec::from_iter(set.edges.iter().map(|edge| edge.0 + 1)))?;
            json.field(", \"multiplier\": ", set.multiplier)?;
            json.text("}")
        })?;
        self.text("}")
    }

    fn route<A: Copy + Serialize>(&mut self, route: &Route<A>) -> io::Result<()> {
        let [source, sink] = self.instance.pairs[route.pair.index()];
        self.field("{\"pair\": ", route.pair.0 + 1)?;
        self.name(", \"source\": ", source)?;
        self.name(", \"sink\": ", sink)?;
        self.field(", \"amount\": ", route.amount)?;
        if let Some(path) = route.path() {
            self.text(", \"path\": ")?;
            self.names(path)?;
        }
        self.text("}")
    }
}
