//! Reads anyone's solution, and ties its names to an instance.

use std::collections::BTreeSet;

use rayon::prelude::*;
use serde::de::DeserializeOwned;
use serde_json::{Number, Value};

use super::figures::{self, real, whole};
use super::parse::parse_noting;
use super::shape::{
    CutPart, FlowEvidencePart, FlowPart, FractionalPart, LengthEntry, Name, RouteEntry,
    SolutionFile, Stated, WorkerEntry,
};
use super::tidy::numeric;
use crate::check::check;
use crate::formats::error::ReadError;
use crate::formats::message::{Term, message};
use crate::formats::source::Source;
use crate::model::{
    Amount, EdgeId, Flow, FlowEvidence, Fractional, Instance, Multicut, Names, OddEdgeSet, OddSet,
    OddSetCover, PairId, PairTerm, Route, Solution, Status, Unit, VertexId, Violation,
    WorkerStatistics,
};
use crate::support::filled;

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
    let mut file: SolutionFile =
        parse_noting(source, remedy.clone(), |key| _ = ignored.insert(key))?;
    if file.multicut.is_none() && file.flow.is_none() && file.fractional.is_none() {
        let cause = "the object has no `multicut`, `flow` or `fractional`";
        return Err(ReadError::new(source.name(), cause).advise(remedy).into());
    }
    let seconds = file.seconds.unwrap_or_default();
    if seconds < 0.0 {
        return Err(negative("time in seconds", seconds).into());
    }
    let (cut, terms) =
        (file.multicut.as_mut().filter(|_| !instance.terms.may_leave_pairs()), &instance.terms);
    let [cost, connected] = cut.map_or([None, None], |cut| [cut.cost.take(), cut.connected.take()]);
    let profit =
        file.flow.as_mut().filter(|_| terms.profits.is_none()).and_then(|it| it.profit.take());
    let idle =
        [("multicut.cost", cost), ("multicut.connected", connected), ("flow.profit", profit)];
    ignored.extend(idle.into_iter().filter_map(|(key, value)| value.map(|_| key.to_owned())));

    let mut parts = parts_of(instance, &file);
    // A solution may number the pairs of groups as if members in different parts made pairs too.
    let is_valid =
        |parts: &Result<Solution, _>| parts.as_ref().is_ok_and(|it| check(instance, it).is_ok());
    if !terms.former_indices.is_empty() && !is_valid(&parts) {
        file.renumber_pairs(|number| {
            let index = u32::try_from(number.checked_sub(1)?).ok()?;
            terms.former_indices.binary_search(&index).ok().map(|place| place + 1)
        });
        parts = Some(parts_of(instance, &file)).filter(is_valid).unwrap_or(parts);
    }
    let solution = Solution {
        seconds,
        warm_start: file.warm_start.as_bool(),
        notes: serde_json::from_value(file.notes).unwrap_or_default(),
        statistics: serde_json::from_value(file.statistics).ok().map(statistics),
        algorithm: file.algorithm.unwrap_or_default(),
        ..parts?
    };
    Ok((solution, ignored.into_iter().collect()))
}

fn parts_of(instance: &Instance, file: &SolutionFile) -> Result<Solution, Violation> {
    Ok(Solution {
        multicut: file.multicut.as_ref().map(|part| multicut(instance, part)).transpose()?,
        flow: file.flow.as_ref().map(|part| flow(instance, part)).transpose()?,
        fractional: file.fractional.as_ref().map(|part| fractional(instance, part)).transpose()?,
        ..Solution::default()
    })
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
    let (unit, cost) = (instance.terms.unit, cut.cost());
    // The checker names a pair that had to be separated, which says more than a wrong sum.
    let must_part = |&pair| instance.term(PairTerm::Penalty, pair) == Some(Amount::INFINITE);
    if cut.connected.iter().any(must_part) {
        return Ok(cut);
    }
    if let Some(stated) = &part.cost {
        let stated = figures::value("cut's cost", &of_terms("cut's cost", stated)?, cost, unit)?;
        Violation::unless_equal("cut's cost", stated, cost)?;
    }
    if let Some(weight) = &part.weight {
        cut.weight = figures::value("cut's weight", weight, cut.weight, unit)?;
    }
    if let Some(connected) = &part.connected {
        cut.connected = numbered_pairs(&of_terms::<Vec<_>>("list of connected pairs", connected)?)?;
        cut.connected.sort_unstable();
    }
    let bound =
        part.lower_bound.as_ref().map(|bound| figures::lower_bound(bound, cut.cost(), unit));
    cut.lower_bound =
        claimed_bound("cut's lower bound", part.status, bound, cut.cost(), unit)?.unwrap_or(0);
    cut.certified = part.certified;
    for entry in &part.odd_sets {
        let multiplier = unit.real_count(entry.multiplier);
        cut.odd_sets.push(OddSet { pairs: numbered_pairs(&entry.pairs)?, multiplier });
    }
    Ok(cut)
}

fn numbered_pairs(numbers: &[usize]) -> Result<Vec<PairId>, Violation> {
    let pairs = numbers.iter().map(|number| number.checked_sub(1).map(PairId::new));
    pairs.collect::<Option<_>>().ok_or_else(|| Violation::Unknown { what: "pair 0".into() })
}

fn flow(instance: &Instance, part: &FlowPart) -> Result<Flow, Violation> {
    let mut flow = Flow::new(routes(instance, &part.routes, whole)?).earning(instance);
    let (unit, what) = (instance.terms.profit_unit, "flow's upper bound");
    if let Some(value) = &part.value {
        flow.value = figures::value("flow's value", value, flow.value, Unit::default())?;
    }
    if let Some(profit) = &part.profit {
        let stated = of_terms("flow's profit", profit)?;
        flow.profit = Some(figures::value("flow's profit", &stated, flow.profit(), unit)?);
    }
    let bound =
        |it| figures::upper_bound(it, flow.profit(), unit).ok_or_else(|| negative(what, real(it)));
    let bound = part.upper_bound.as_ref().map(bound).transpose()?;
    flow.upper_bound = claimed_bound(what, part.status, bound, flow.profit(), unit)?;
    if part.certified && flow.upper_bound.is_none() {
        let fault = "but it is marked certified".into();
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
    let in_units = |number| instance.terms.unit.real_count(number);
    let figure = |number| instance.unit_of(instance.poses()).real_count(number);
    let fractional = Fractional {
        routes: routes(instance, &part.routes, |amount| amount.as_f64().map(in_units))?,
        lengths: lengths.collect::<Result<_, Violation>>()?,
        value: figure(part.value),
        upper_bound: part.upper_bound.or(optimal.then_some(part.value)).map(figure),
    };
    match part.upper_bound {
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
    unit: Unit,
) -> Result<Option<u64>, Violation> {
    match (status, bound) {
        (Some(Stated::Optimal), Some(bound)) if bound != value => {
            Err(unmet(what, unit.amount(bound), unit.amount(value)))
        }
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

/// A field that only some instances give a meaning.
fn of_terms<T: DeserializeOwned>(what: &'static str, field: &Value) -> Result<T, Violation> {
    let actual = "made of numbers".into();
    numeric(field).map_err(|_| Violation::WrongValue { what, stated: field.to_string(), actual })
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
