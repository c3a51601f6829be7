//! Pictures of the worst small instances, with the algorithm's answer beside the optimum.

use serde::Serialize;
use treecut::{Algorithm, Options, Problem, Setting, Solution, solve};
use treecut_draw::{Picture, PictureOptions, Trust};

use super::analysis::Analysis;
use super::case::{Case, PROBLEMS, Run};
use super::worst::ranked;
use crate::record::{Number, Objective};

/// A larger picture would not explain anything.
const MOST_VERTICES: usize = 25;
const MOST_PAIRS: usize = 40;

/// The optimum of so small an instance takes far less work than this.
const WORK_LIMIT: u64 = 1000;

const SIDES: [&str; 2] = ["answer", "optimum"];

#[derive(Serialize)]
pub(super) struct Exhibit {
    pub title: String,
    caption: String,
    pub drawings: [Drawing; 2],
}

#[derive(Serialize)]
pub(super) struct Drawing {
    pub path: String,
    pub svg: String,
    /// The same as an address, which keeps its styles apart from those of the page.
    address: String,
}

fn path(noun: &str, side: &str) -> String {
    format!("plots/worst-{noun}-{side}.svg")
}

/// Every file that they may be saved as.
pub(super) fn paths() -> impl Iterator<Item = String> {
    PROBLEMS.into_iter().flat_map(|(_, noun)| SIDES.map(|side| path(noun, side)))
}

/// One for each problem that has a bad instance that can be solved again from its name alone.
pub(super) fn exhibits(analysis: &Analysis) -> Vec<Exhibit> {
    let of_problem = |(problem, noun)| {
        let mut suitable = ranked(analysis, problem).into_iter().filter(|it| suits(it.0, it.1));
        let (case, row, ratio) = suitable.next()?;
        Some(Exhibit {
            title: format!("What does a bad {noun} look like?"),
            caption: format!(
                "The worst {noun} on up to {MOST_VERTICES} vertices is that of {} on {}, with the ratio {ratio}. \
                 Its answer comes first, then the optimum. Instances that were built to be bad are left out.",
                row.algorithm, case.instance
            ),
            drawings: draw(case, row, noun)?,
        })
    };
    PROBLEMS.into_iter().filter_map(of_problem).collect()
}

fn suits(case: &Case, row: &Run) -> bool {
    let is_small = case.vertices().is_some_and(|it| it <= MOST_VERTICES)
        && case.parameters.pairs.is_some_and(|it| it <= MOST_PAIRS);
    let is_generated = case.parameters.spec.as_ref().is_some_and(|spec| spec.get("file").is_none());
    let is_repeatable =
        row.built_in().is_some_and(|it| !it.heeds(Setting::TimeLimit)) && !row.name.is_own;
    is_small && is_generated && is_repeatable && case.family.text != "tight"
}

/// `None` unless solving it again gives the recorded values.
fn draw(case: &Case, row: &Run, noun: &str) -> Option<[Drawing; 2]> {
    let instance = case.parameters.spec.as_ref()?.generate().ok()?;
    let problem = if row.problem == Objective::Flow { Problem::Flow } else { Problem::Multicut };
    let value =
        |it: &Solution| it.multicut().map(|cut| cut.cost()).or(it.flow().map(|flow| flow.profit()));
    let drawing = |algorithm, recorded: Option<Number>, side| {
        let (mut options, mut view) = (Options::new(algorithm), PictureOptions::default());
        (options.problem, options.work_limit) = (problem, Some(WORK_LIMIT));
        (view.problem, view.trust) = (problem, Trust::Solver);
        let solution = solve(&instance, &options)
            .ok()
            .filter(|it| value(it).map(Number::Whole) == recorded)?;
        let svg = Picture::new(&instance, &solution, &view).ok()?.svg();
        let data = svg.replace('%', "%25").replace('#', "%23").replace('\n', "%0A");
        Some(Drawing { path: path(noun, side), svg, address: format!("data:image/svg+xml,{data}") })
    };
    let optimum = case.evidence.bound(row.problem).map(Number::Whole);
    Some([
        drawing(row.built_in()?, row.value, SIDES[0])?,
        drawing(Algorithm::Exact, optimum, SIDES[1])?,
    ])
}
