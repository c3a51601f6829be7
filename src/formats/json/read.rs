//! Reads anyone's solution, and ties its names to an instance.

use std::collections::BTreeSet;

use rayon::prelude::*;
use serde_json::Number;

use super::parse::parse_noting;
use super::shape::{
    CutPart, FlowEvidencePart, FlowPart, FractionalPart, LengthEntry, Name, RouteEntry,
    SolutionFile, Stated, WorkerEntry,
};
use crate::formats::error::ReadError;
use crate::formats::message::{Term, message};
use crate::formats::source::Source;
use crate::model::{
    EdgeId, Flow, FlowEvidence, Fractional, Instance, Multicut, Names, OddEdgeSet, OddSet,
    OddSetCover, PairId, Route, Solution, Status, VertexId, Violation, WorkerStatistics,
};
use crate::support::filled;

/// A bound that another solver states as a float may be off by this much.
const ROUNDING: f64 = 1e-6;

/// Why a file gives no solution.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SolutionError {
    /// It is not a solution file.
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    /// It is one, but it names things that the instance lacks, or contradicts itself.
    #[error(transparent)]
    Invalid(#[from] Violation),
}

/// Reads a solution of this instance. Its values and bounds are claims until
/// [`check`](crate::check) has passed them.
///
/// # Errors
///
/// [`SolutionError::Unreadable`] if the text is not a solution's JSON, and
/// [`SolutionError::Invalid`] if it names what the instance lacks or contradicts itself.
pub fn read_solution(instance: &Instance, source: &Source) -> Result<Solution, SolutionError> {
    read_solution_and_ignored_keys(instance, source).map(|(solution, _)| solution)
}

/// As [`read_solution`], with the file's keys that mean nothing in a solution, such as
/// `multicut.value` or `flow.routes[].colour`. Each is listed once, in alphabetical order.
///
/// # Errors
///
/// Those of [`read_solution`].
pub fn read_solution_and_ignored_keys(
    instance: &Instance,
    source: &Source,
) -> Result<(Solution, Vec<String>), SolutionError> {
    let mut ignored = BTreeSet::new();
    let remedy = message!["give it the form that ", Term::SolutionWriter, " prints"];
    let file: SolutionFile = parse_noting(source, remedy.clone(), |key| _ = ignored.insert(key))?;
    if file.multicut.is_none() && file.flow.is_none() && file.fractional.is_none() {
        let cause = "the object has no `multicut`, `flow` or `fractional`";
        return Err(ReadError::new(source.name(), cause).advise(remedy).into());
    }
    let seconds = file.seconds.unwrap_or_default();
    if seconds < 0.0 {
        return Err(negative("time in seconds", seconds).into());
    }
    let solution = Solution {
        seconds,
        warm_start: file.warm_start.as_bool(),
        notes: serde_json::from_value(file.notes).unwrap_or_default(),
        statistics: serde_json::from_value(file.statistics).ok().map(statistics),
        multicut: file.multicut.map(|part| multicut(instance, &part)).transpose()?,
        flow: file.flow.map(|part| flow(instance, &part)).transpose()?,
        fractional: file.fractional.map(|part| fractional(instance, &part)).transpose()?,
        ..Solution::new(file.algorithm.unwrap_or_default())
    };
    Ok((solution, ignored.into_iter().collect()))
}

fn statistics(entries: Vec<WorkerEntry>) -> Vec<WorkerStatistics> {
    let row = |WorkerEntry { worker, work, turns, gains, seconds }| WorkerStatistics {
        worker,
        work,
        turns,
        gains,
        seconds,
    };
    entries.into_iter().map(row).collect()
}

fn multicut(instance: &Instance, part: &CutPart) -> Result<Multicut, Violation> {
    let ends = part.edges.iter().map(|[u, v]| Ok([vertex(instance, u)?, vertex(instance, v)?]));
    let mut cut = Multicut::new(
        instance,
        edges_between(instance, &ends.collect::<Result<Vec<_>, Violation>>()?)?,
    );
    if let Some(weight) = &part.weight {
        cut.weight =
            whole(weight).ok_or_else(|| wrong_value("cut's weight", weight, cut.weight))?;
    }
    let bound = part
        .lower_bound
        .as_ref()
        .map(|bound| whole(bound).unwrap_or_else(|| (real(bound) - ROUNDING).ceil() as u64));
    cut.lower_bound =
        claimed_bound("cut's lower bound", part.status, bound, cut.weight)?.unwrap_or(0);
    cut.certified = part.certified;
    for entry in &part.odd_sets {
        let pair = |number: &usize| number.checked_sub(1).map(PairId::new);
        let pairs = entry.pairs.iter().map(pair).collect::<Option<_>>();
        let pairs = pairs.ok_or_else(|| Violation::Unknown { what: "pair 0".into() })?;
        cut.odd_sets.push(OddSet { pairs, multiplier: entry.multiplier });
    }
    Ok(cut)
}

fn flow(instance: &Instance, part: &FlowPart) -> Result<Flow, Violation> {
    let mut flow = Flow::new(routes(instance, &part.routes, whole)?);
    if let Some(value) = &part.value {
        flow.value = whole(value).ok_or_else(|| wrong_value("flow's value", value, flow.value))?;
    }
    let bound = part
        .upper_bound
        .as_ref()
        .map(|bound| whole(bound).unwrap_or_else(|| (real(bound) + ROUNDING) as u64));
    if let Some(bound) = part.upper_bound.as_ref().map(real).filter(|&bound| bound < -ROUNDING) {
        return Err(negative("flow's upper bound", bound));
    }
    flow.upper_bound = claimed_bound("flow's upper bound", part.status, bound, flow.value)?;
    if part.certified && flow.upper_bound.is_none() {
        let (what, fault) = ("flow's upper bound", "but it is marked certified".into());
        return Err(Violation::WrongBound { what, stated: "is missing,".into(), fault });
    }
    flow.certified = part.certified;
    if let Some(cover) = &part.odd_set_cover {
        let edges = |numbers: &Vec<usize>| numbers.iter().copied().map(numbered_edge).collect();
        let sets = cover.sets.iter().map(edges).collect::<Result<_, Violation>>()?;
        flow.cover = Some(Box::new(OddSetCover { edges: edges(&cover.edges)?, sets }));
    }
    if let Some(evidence) = &part.evidence {
        flow.evidence = Some(Box::new(flow_evidence(instance, evidence)?));
    }
    Ok(flow)
}

fn flow_evidence(instance: &Instance, part: &FlowEvidencePart) -> Result<FlowEvidence, Violation> {
    let lengths = part.lengths.iter().map(|entry| length(instance, entry));
    let mut odd_sets = Vec::new();
    for set in &part.odd_sets {
        let edges = set.edges.iter().copied().map(numbered_edge).collect::<Result<_, _>>()?;
        odd_sets.push(OddEdgeSet { edges, multiplier: set.multiplier });
    }
    Ok(FlowEvidence { lengths: lengths.collect::<Result<_, _>>()?, odd_sets })
}

fn numbered_edge(number: usize) -> Result<EdgeId, Violation> {
    let index = number.checked_sub(1).ok_or_else(|| Violation::Unknown { what: "edge 0".into() });
    index.map(EdgeId::new)
}

fn fractional(instance: &Instance, part: &FractionalPart) -> Result<Fractional, Violation> {
    let optimal = part.status == Some(Stated::Optimal);
    let lengths = part.lengths.iter().map(|entry| length(instance, entry));
    let fractional = Fractional {
        routes: routes(instance, &part.routes, Number::as_f64)?,
        lengths: lengths.collect::<Result<_, Violation>>()?,
        value: part.value,
        upper_bound: part.upper_bound.or(optimal.then_some(part.value)),
    };
    match fractional.upper_bound {
        Some(bound) if optimal && fractional.status() != Status::Optimal => {
            Err(unmet("fractional flow's upper bound", bound, part.value))
        }
        _ => Ok(fractional),
    }
}

fn length(instance: &Instance, entry: &LengthEntry) -> Result<(EdgeId, f64), Violation> {
    let id = numbered_edge(entry.edge)?;
    // The checker refuses a number that is too large.
    if let Some(([u, v], edge)) = entry.ends.as_ref().zip(instance.edges.get(id.index())) {
        let [u, v] = [vertex(instance, u)?, vertex(instance, v)?];
        if edge.ends != [u, v] && edge.ends != [v, u] {
            return Err(Violation::WrongValue {
                what: "edge of a length",
                stated: format!("{} with the number {}", instance.describe([u, v]), entry.edge),
                actual: instance.describe(edge.ends),
            });
        }
    }
    Ok((id, entry.length))
}

fn negative(what: &'static str, stated: f64) -> Violation {
    Violation::WrongBound { what, stated: stated.to_string(), fault: "is negative".into() }
}

/// The status `optimal` claims that the bound is the value.
fn claimed_bound(
    what: &'static str,
    status: Option<Stated>,
    bound: Option<u64>,
    value: u64,
) -> Result<Option<u64>, Violation> {
    match (status, bound) {
        (Some(Stated::Optimal), Some(bound)) if bound != value => Err(unmet(what, bound, value)),
        (Some(Stated::Optimal), _) => Ok(Some(value)),
        _ => Ok(bound),
    }
}

fn unmet<T: std::fmt::Display>(what: &'static str, bound: T, value: T) -> Violation {
    Violation::WrongBound {
        what,
        stated: bound.to_string(),
        fault: format!("is not {value}, so the status cannot be optimal"),
    }
}

fn wrong_value(what: &'static str, stated: &Number, actual: u64) -> Violation {
    Violation::WrongValue { what, stated: stated.to_string(), actual: actual.to_string() }
}

fn real(number: &Number) -> f64 {
    number.as_f64().unwrap_or_default()
}

/// `3` or `3.0`, where a float is still exact.
fn whole(number: &Number) -> Option<u64> {
    let exact = |x: &f64| x.fract() == 0.0 && (0.0..=9_007_199_254_740_992.0).contains(x);
    number.as_u64().or_else(|| number.as_f64().filter(exact).map(|x| x as u64))
}

fn vertex(instance: &Instance, name: &Name) -> Result<VertexId, Violation> {
    let found = match (name, &instance.names) {
        (&Name::Number(number), &Names::Numbered(count)) => {
            (1..=count as u64).contains(&number).then(|| VertexId(number as u32 - 1))
        }
        _ => instance.vertex_named(&name.to_string()),
    };
    found.ok_or_else(|| Violation::Unknown { what: format!("vertex `{name}`") })
}

/// The edges with these ends, in any order. Naming two vertices again means the next edge between them.
pub(crate) fn edges_between(
    instance: &Instance,
    ends: &[[VertexId; 2]],
) -> Result<Vec<EdgeId>, Violation> {
    // Two sorted lists are merged, since a search for each edge would miss the cache at every step.
    let keyed = |[u, v]: [VertexId; 2], index: usize| {
        (u64::from(u.min(v).0) << 32 | u64::from(u.max(v).0), index as u32)
    };
    let mut named = filled(ends.len(), |index| keyed(ends[index], index));
    let mut present =
        filled(instance.edges.len(), |index| keyed(instance.edges[index].ends, index));
    [&mut named, &mut present].into_iter().for_each(|list| list.par_sort_unstable());
    let (mut found, mut unused) = (Vec::with_capacity(ends.len()), present.iter().peekable());
    for &(key, index) in &named {
        while unused.next_if(|edge| edge.0 < key).is_some() {}
        let Some(&(_, edge)) = unused.next_if(|edge| edge.0 == key) else {
            let edge = instance.describe(ends[index as usize]);
            let exists = present.binary_search_by_key(&key, |edge| edge.0).is_ok();
            return Err(if exists {
                Violation::RepeatedEdge { edge }
            } else {
                Violation::Unknown { what: format!("edge {edge}") }
            });
        };
        found.push(EdgeId(edge));
    }
    Ok(found)
}

fn routes<A: Copy>(
    instance: &Instance,
    entries: &[RouteEntry],
    amount: impl Fn(&Number) -> Option<A>,
) -> Result<Vec<Route<A>>, Violation> {
    let by_ends = std::cell::LazyCell::new(|| {
        let numbered = instance.pairs.iter().enumerate().rev();
        numbered
            .map(|(index, &[s, t])| ([s.min(t), s.max(t)], PairId::new(index)))
            .collect::<std::collections::HashMap<_, _>>()
    });
    let route = |entry: &RouteEntry| {
        let end =
            |name: &Option<Name>| name.as_ref().map(|name| vertex(instance, name)).transpose();
        let (source, sink) = (end(&entry.source)?, end(&entry.sink)?);
        let unknown = |what| Violation::Unknown { what };
        let pair = match (entry.pair, source.zip(sink)) {
            (Some(number), _) if (1..=instance.pairs.len() as i64).contains(&number) => {
                PairId(number as u32 - 1)
            }
            (Some(number), _) => return Err(unknown(format!("pair {number}"))),
            (None, Some((s, t))) => *by_ends
                .get(&[s.min(t), s.max(t)])
                .ok_or_else(|| unknown(format!("pair {}", instance.describe([s, t]))))?,
            (None, None) => {
                return Err(unknown("pair for a route with no `pair`, `source` or `sink`".into()));
            }
        };
        let ends = instance.pairs[pair.index()];
        if source.iter().chain(&sink).any(|end| !ends.contains(end))
            || (source.is_some() && source == sink)
        {
            return Err(Violation::bad_route(instance, pair, "names another source or sink"));
        }
        let fault =
            || format!("has the amount {}, which is not a whole number of 0 or more", entry.amount);
        let amount =
            amount(&entry.amount).ok_or_else(|| Violation::bad_route(instance, pair, fault()))?;
        Ok(match &entry.path {
            Some(path) => Route::along(
                pair,
                amount,
                path.iter().map(|name| vertex(instance, name)).collect::<Result<_, _>>()?,
            ),
            None => Route::new(pair, amount),
        })
    };
    entries.iter().map(route).collect()
}
