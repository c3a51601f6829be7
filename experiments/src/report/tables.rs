//! The report's tables.

use super::analysis::Analysis;
use super::case::{Case, Name, PROBLEMS};
use super::sample::group;
use super::table::Table;
use super::text::{percent, shorten, thousands};
use super::{statistics, worst};
use crate::record::{Claim, Objective, RunStatus};

const LISTED_FAILURES: usize = 20;

/// The tables that have rows.
pub(super) fn tables(analysis: &Analysis) -> Vec<Table> {
    let tables = [
        ratios(["cut-ratios", "Cut ratios"], analysis, Objective::Multicut),
        ratios(["flow-ratios", "Flow ratios"], analysis, Objective::Flow),
        references(analysis),
        statistics::ratios(analysis),
        statistics::seconds(analysis),
        worst::table(analysis),
        statuses(analysis),
        failures(analysis),
    ];
    tables.into_iter().filter(|table| !table.rows.is_empty()).collect()
}

pub(super) fn claims(claims: &[Claim]) -> Option<Table> {
    let row = |claim: &Claim| {
        let words = [&claim.name, &claim.verdict.to_string(), &claim.statement, &claim.observed];
        let counts =
            [Some(claim.instances), claim.largest].map(|it| it.map(thousands).unwrap_or_default());
        words.into_iter().cloned().chain(counts).collect()
    };
    (!claims.is_empty()).then(|| Table {
        name: "claims",
        title: "The paper’s claims",
        caption: "A verdict is evidence on the tested instances, not a proof. Hardness itself is \
                  not tested. The largest instance is given by its vertices.",
        header: vec!["claim", "verdict", "statement", "observed", "instances", "largest"],
        word_columns: 4,
        rows: claims.iter().map(row).collect(),
    })
}

fn references(analysis: &Analysis) -> Table {
    let row = |(family, cases): (Name, Vec<&Case>)| {
        let count = |test: &dyn Fn(&Case) -> bool| cases.iter().filter(|case| test(case)).count();
        let largest = cases.iter().filter_map(|case| case.vertices()).max();
        let mut cells = vec![family.text.to_owned(), thousands(cases.len())];
        cells.push(largest.map(thousands).unwrap_or_default());
        for (problem, _) in PROBLEMS {
            let optima = count(&|case| case.is_proven(problem));
            let known = count(&|case| case.evidence.bound(problem).is_some());
            cells.extend([optima, known - optima].map(thousands));
        }
        cells.push(thousands(count(&|case| case.evidence.fractional.is_some())));
        cells
    };
    let families = group(analysis.cases.iter().map(|case| (case.family, case)));
    Table {
        name: "references",
        title: "References",
        caption: "How many optima are proven, and how many references are only bounds.",
        header: vec![
            "family",
            "instances",
            "most vertices",
            "cut optima",
            "cut bounds",
            "flow optima",
            "flow bounds",
            "LP optima",
        ],
        word_columns: 1,
        rows: families.into_iter().map(row).collect(),
    }
}

fn ratios([name, title]: [&'static str; 2], analysis: &Analysis, problem: Objective) -> Table {
    let mut rows = Vec::new();
    for (category, members) in &analysis.categories {
        for (algorithm, ratios) in members.ratios(problem) {
            let (words, count) =
                ([category.to_string(), algorithm.text.to_owned()], ratios.count());
            let counts =
                [thousands(count), thousands(ratios.unproven), percent(ratios.ones(), count)];
            let figures = [ratios.mean(), ratios.median(), ratios.worst()].map(|it| it.to_string());
            rows.push(words.into_iter().chain(counts).chain(figures).collect());
        }
    }
    Table {
        name,
        title,
        caption: "Value ÷ optimum. Where optima are unproven, ≥ and ≤ give proven bounds on the figure. A \
                  ratio to an optimum of 0 is left out unless the value is 0 too.",
        header: vec![
            "family",
            "algorithm",
            "runs",
            "unproven",
            "exactly 1",
            "mean",
            "median",
            "worst",
        ],
        word_columns: 2,
        rows,
    }
}

const STATUSES: [(RunStatus, &str); 7] = [
    (RunStatus::Optimal, "optimal"),
    (RunStatus::Feasible, "feasible"),
    (RunStatus::Timeout, "timeout"),
    (RunStatus::Memout, "memout"),
    (RunStatus::Unsupported, "unsupported"),
    (RunStatus::Invalid, "invalid"),
    (RunStatus::Error, "error"),
];

fn statuses(analysis: &Analysis) -> Table {
    let row = |(algorithm, seen): (Name, Vec<RunStatus>)| {
        let counts = STATUSES.map(|(status, _)| seen.iter().filter(|&&s| s == status).count());
        [algorithm.text.to_owned()].into_iter().chain(counts.map(thousands)).collect()
    };
    let seen = group(analysis.rows().map(|row| (row.name, row.status)));
    Table {
        name: "statuses",
        title: "How the runs ended",
        caption: "A run is one row of runs.csv: one instance, algorithm and problem.",
        header: ["algorithm"].into_iter().chain(STATUSES.map(|(_, name)| name)).collect(),
        word_columns: 1,
        rows: seen.into_iter().map(row).collect(),
    }
}

fn failures(analysis: &Analysis) -> Table {
    let failed = |(status, name): (RunStatus, &'static str)| {
        analysis.rows().filter(move |row| row.status == status).map(move |row| {
            let cells = [&row.instance, &row.algorithm, name, &row.message];
            Vec::from(cells.map(|cell| shorten(cell, 300)))
        })
    };
    let faults = STATUSES
        .into_iter()
        .filter(|(status, _)| matches!(status, RunStatus::Invalid | RunStatus::Error));
    let mut rows: Vec<_> = faults.flat_map(failed).take(LISTED_FAILURES).collect();
    // A failed run usually leaves the same message in its cut row and its flow row.
    rows.dedup();
    Table {
        name: "failures",
        title: "Invalid runs and errors",
        caption: "The first ones; runs.csv has them all.",
        header: vec!["instance", "algorithm", "status", "message"],
        word_columns: 4,
        rows,
    }
}
