//! Answers as a person reads them.

use std::io::{self, Write};

use treecut::{
    Algorithm, EdgeId, Fractional, Instance, Output, PairId, PairTerm, Problem, Setting, Solution,
    Status, TreeInstance, VertexId,
};

use crate::advice::command_for_exact;
use crate::output::{abridged, counted, quality};

/// The line on the instance, which ends with what is to be kept apart.
pub fn of_instance(instance: &Instance, apart: &str, out: &mut dyn Write) -> io::Result<()> {
    let edges = instance.edges();
    let sizes =
        [counted(instance.vertex_count(), "vertex"), counted(edges.len(), "edge")].join(", ");
    let is_unit = !edges.is_empty()
        && (0..edges.len()).all(|edge| instance.real_capacity(EdgeId::new(edge)) == 1.into());
    let quota =
        instance.quota().map(|it| format!(", of which {it} to separate")).unwrap_or_default();
    let capacities = if is_unit { "; every capacity is 1" } else { "" };
    writeln!(out, "instance    {sizes}, {apart}{quota}{capacities}")
}

pub fn of_solution(
    instance: &Instance,
    solution: &Solution,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (edges, pairs) = (instance.edges(), instance.pairs());
    let between = |[u, v]: [VertexId; 2]| format!("{} – {}", instance.name(u), instance.name(v));
    if let Some(cut) = solution.multicut() {
        let amount = |units| instance.amount(Problem::Multicut, units);
        let quality = quality(cut.status(), "at least", Some(amount(cut.lower_bound())));
        writeln!(out, "{} {} ({quality})", title(instance, Problem::Multicut), amount(cut.cost()))?;
        if has(instance, PairTerm::Penalty) {
            let [weight, paid] = [cut.weight(), cut.cost() - cut.weight()].map(amount);
            writeln!(out, "  of which  weight {weight}, penalties {paid}")?;
        }
        let cut_edges = cut.edges().iter().map(|edge| between(edges[edge.index()].ends()));
        writeln!(out, "  edges     {}", abridged(cut_edges))?;
        if has(instance, PairTerm::Penalty) || instance.quota().is_some() {
            let left = cut.connected().iter().map(|pair| between(pairs[pair.index()]));
            writeln!(out, "  connected {}", abridged(left))?;
        }
    }
    if let Some(flow) = solution.flow() {
        let amount = |units| instance.amount(Problem::Flow, units);
        let quality = quality(flow.status(), "at most", flow.upper_bound().map(amount));
        writeln!(out, "{} {} ({quality})", title(instance, Problem::Flow), amount(flow.profit()))?;
        let routes = flow
            .routes()
            .iter()
            .map(|route| format!("{} ({})", between(pairs[route.pair().index()]), route.amount()));
        writeln!(out, "  routes    {}", abridged(routes))?;
    }
    // `exact` solves the LP only as far as its proofs need, and a rough value would pass for the optimum.
    let is_exact = solution.algorithm() == Algorithm::Exact.name();
    // With no upper bound, it is only the evidence for the cut's bound.
    let is_evidence = |lp: &Fractional| solution.multicut().is_some() && lp.upper_bound().is_none();
    let is_shown =
        |lp: &&Fractional| lp.status() == Status::Optimal || !is_exact && !is_evidence(lp);
    if let Some(lp) = solution.fractional().filter(is_shown) {
        let figure = |units| instance.real_amount(rounded(units));
        let quality = quality(lp.status(), "at most", lp.upper_bound().map(figure));
        writeln!(out, "fractional  value {} ({quality})", figure(lp.value()))?;
    }
    writeln!(out, "checked     {} took {:.6} s", solution.algorithm(), solution.seconds())
}

/// The start of the line on a cut or a flow, up to its figure.
pub fn title(instance: &Instance, problem: Problem) -> &'static str {
    match problem {
        Problem::Flow if has(instance, PairTerm::Profit) => "flow        profit",
        Problem::Flow => "flow        value",
        _ if has(instance, PairTerm::Penalty) => "multicut    cost",
        _ => "multicut    weight",
    }
}

pub fn has(instance: &Instance, term: PairTerm) -> bool {
    instance.term(term, PairId::new(0)).is_some()
}

/// To six decimals, if a float has so many.
pub fn rounded(value: f64) -> f64 {
    if value < 1e9 { (value * 1e6).round() / 1e6 } else { value }
}

/// Whether the cut or the flow is not proven optimal, or the fractional part where that is all.
pub fn has_gap(solution: &Solution) -> bool {
    let (cut, flow) =
        (solution.multicut().map(|it| it.status()), solution.flow().map(|it| it.status()));
    let statuses = match cut.or(flow) {
        Some(_) => [cut, flow],
        None => [solution.fractional().map(|it| it.status()), None],
    };
    statuses.contains(&Some(Status::Feasible))
}

/// The line that says how to close a gap, for an instance that may have cycles.
pub fn on_gap_of(
    instance: &Instance,
    solution: &Solution,
    algorithm: Algorithm,
    out: &mut dyn Write,
) -> io::Result<()> {
    let is_only_in_flow = solution.flow().is_some_and(|flow| flow.status() != Status::Optimal)
        && solution.multicut().is_none_or(|cut| cut.status() == Status::Optimal);
    let has_cycle = || algorithm.takes_cycles() && TreeInstance::new(instance).is_err();
    // A search that gave up has said why, and more time would not help.
    let has_given_up = algorithm.heeds(Setting::Gap) && !solution.notes().is_empty();
    match algorithm {
        _ if is_only_in_flow && has_given_up && !has_cycle() => Ok(()),
        _ if !is_only_in_flow || !has_cycle() => on_gap(has_gap(solution), algorithm, out),
        Algorithm::Ilp => {
            writeln!(out, "gap         to close it, raise --time-limit or leave it out")
        }
        _ => writeln!(
            out,
            "gap         to close it on a graph with cycles, use --algorithm ilp --problem flow"
        ),
    }
}

/// The line that says how to close a gap, if there is one.
pub fn on_gap(has_gap: bool, algorithm: Algorithm, out: &mut dyn Write) -> io::Result<()> {
    let remedy = match algorithm {
        _ if !has_gap => return Ok(()),
        Algorithm::Ilp => "use --algorithm exact, or a higher --time-limit",
        _ if algorithm.gives(Output::Optimum) => {
            "let it run to the end, with no --time-limit or other limit"
        }
        _ => &format!("run: {}", command_for_exact()),
    };
    writeln!(out, "gap         to close it, {remedy}")
}
