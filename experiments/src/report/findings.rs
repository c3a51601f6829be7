//! The sentences that open the report.

use treecut::Output;

use super::analysis::Analysis;
use super::case::{Case, Name, PROBLEMS};
use super::category::Split;
use super::text::{counted, percent, ratio, thousands};
use crate::record::{Number, Objective, RunStatus};

/// What was found.
pub(super) fn findings(analysis: &Analysis) -> Vec<String> {
    if analysis.cases.is_empty() {
        return vec!["There are no runs to report.".to_owned()];
    }
    let mut sentences =
        Vec::from_iter(analysis.splits.iter().filter_map(|it| quality(analysis, it)));
    sentences.push(format!("{} {}", coverage(analysis), failures(analysis)));
    sentences
}

/// Signs that a solver or a result file is wrong.
pub(super) fn alarms(analysis: &Analysis) -> Vec<String> {
    let alarm = |what: &str, describe: fn(&Case) -> Option<String>| {
        let mut hits = analysis.cases.iter().filter_map(|case| Some((case, describe(case)?)));
        let (case, detail) = hits.next()?;
        let instances = counted(1 + hits.count(), "instance");
        Some(format!("On {instances}, {what}. The first is {}: {detail}.", case.instance))
    };
    let alarms = [
        alarm("rows contradict each other, so no reference or ratio to it is given", |case| {
            case.evidence.contradiction.clone()
        }),
        alarm("the proven limit cut ≤ 2 × flow is broken", broken_guarantee),
        alarm("the checker refused a solution", |case| {
            let row = case.rows.iter().find(|row| row.status == RunStatus::Invalid)?;
            Some(format!("the one from {}", row.algorithm))
        }),
    ];
    alarms.into_iter().flatten().collect()
}

fn broken_guarantee(case: &Case) -> Option<String> {
    let exceeds = |cut: Number, flow: Number| match (cut, flow) {
        (Number::Whole(cut), Number::Whole(flow)) => cut > flow.saturating_mul(2),
        _ => cut.as_f64() > 2.0 * flow.as_f64(),
    };
    case.cuts_and_flows()
        .find(|&(row, cut, flow)| row.gives(Output::Guarantee) && exceeds(cut, flow))
        .map(|(row, cut, flow)| format!("{} has cut {cut} and flow {flow}", row.algorithm))
}

fn coverage(analysis: &Analysis) -> String {
    let mut text = format!("The results cover {}", counted(analysis.cases.len(), "instance"));
    if let Some(largest) = analysis.cases.iter().filter_map(Case::vertices).max() {
        text += &format!(" of up to {} vertices", thousands(largest));
    }
    let sought = analysis.cases.iter().flat_map(|case| {
        let has_rows = |problem: &Objective| case.rows.iter().any(|row| row.problem == *problem);
        PROBLEMS.map(|it| it.0).into_iter().filter(has_rows).map(|problem| case.is_proven(problem))
    });
    let (all, proven) = (sought.clone().count(), sought.filter(|&is_proven| is_proven).count());
    if all > 0 {
        let (share, proven, all) = (percent(proven, all), thousands(proven), thousands(all));
        text += &format!(", and {proven} of {all} integer optima ({share}) are proven");
    }
    text + "."
}

/// Describes the ratios of a family's first heuristic, unless its kinds may not be pooled.
fn quality(analysis: &Analysis, (&family, split): (&Name, &Split)) -> Option<String> {
    let describe = |(problem, noun)| {
        let pools = Vec::from_iter(analysis.of_lead(family, &[], problem));
        let [(_, ratios)] = &pools[..] else { return None };
        let (mean, worst) = (ratios.mean(), ratios.worst().near);
        let extreme =
            if worst == 1.0 { String::new() } else { format!(" and reaches {}", ratio(worst)) };
        Some(format!("{noun} ÷ optimum is {mean} on average{extreme}"))
    };
    let parts = Vec::from_iter(PROBLEMS.into_iter().filter_map(describe));
    let lead = split.lead.filter(|_| !parts.is_empty())?;
    let keys = match &split.weighty[..] {
        [] => String::new(),
        keys => format!(" What matters: {}.", keys.join(", ")),
    };
    Some(format!("On {}, {}’s {}.{keys}", family.text, lead.text, parts.join("; its ")))
}

fn failures(analysis: &Analysis) -> String {
    let count = |status| analysis.rows().filter(|row| row.status == status).count();
    let kinds = [
        (RunStatus::Invalid, "invalid"),
        (RunStatus::Error, "in error"),
        (RunStatus::Timeout, "out of time with no solution"),
        (RunStatus::Memout, "out of memory"),
        (RunStatus::Unsupported, "unsupported"),
    ];
    let parts: Vec<String> = (kinds.iter())
        .map(|&(status, words)| (count(status), words))
        .filter(|&(number, _)| number > 0)
        .map(|(number, words)| format!("{} {words}", thousands(number)))
        .collect();
    let total = counted(analysis.rows().count(), "run");
    if parts.is_empty() {
        format!("Of {total}, none failed.")
    } else {
        format!("Of {total}, these gave no answer: {}.", parts.join(", "))
    }
}
