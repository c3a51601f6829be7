//! The sentences that open the report.

use treecut::Output;

use super::analysis::{Analysis, Case, PROBLEMS, is_heuristic};
use super::reference::Kind;
use super::sample::Sample;
use super::text::{counted, percent, ratio, thousands};
use crate::record::{Number, Objective, RunStatus, built_in, gives, solves_apart};

/// What was found.
pub(super) fn findings(analysis: &Analysis) -> Vec<String> {
    if analysis.cases.is_empty() {
        return vec!["There are no runs to report.".to_owned()];
    }
    let mut sentences = vec![coverage(analysis)];
    if let Some(lead) = analysis.algorithms().into_iter().find(|name| is_heuristic(name.text)) {
        sentences
            .extend(PROBLEMS.iter().filter_map(|&problem| quality(analysis, lead.text, problem)));
    }
    sentences.push(failures(analysis));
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
        .find(|&(algorithm, cut, flow)| gives(algorithm, Output::Guarantee) && exceeds(cut, flow))
        .map(|(algorithm, cut, flow)| format!("{algorithm} has cut {cut} and flow {flow}"))
}

fn coverage(analysis: &Analysis) -> String {
    let mut text = format!("The results cover {}", counted(analysis.cases.len(), "instance"));
    if let Some(largest) = analysis.cases.iter().filter_map(|case| case.vertices).max() {
        text += &format!(" of up to {} vertices", thousands(largest));
    }
    let (mut sought, mut proven) = (0, 0);
    for case in &analysis.cases {
        for (problem, _) in PROBLEMS {
            if case.rows.iter().any(|row| {
                row.problem == problem && built_in(&row.algorithm).is_some_and(solves_apart)
            }) {
                sought += 1;
                proven += usize::from(case.is_proven(problem));
            }
        }
    }
    if sought > 0 {
        let share = percent(proven, sought);
        let (proven, sought) = (thousands(proven), thousands(sought));
        text +=
            &format!(". Where ilp ran, {proven} of {sought} integer optima ({share}) are proven");
    }
    text + "."
}

/// Describes an algorithm's ratios, if it has any.
fn quality(
    analysis: &Analysis,
    algorithm: &str,
    (problem, noun): (Objective, &str),
) -> Option<String> {
    let ratios = analysis.cases.iter().flat_map(|case| case.ratios(problem));
    let own = ratios.filter(|(row, ..)| row.algorithm == algorithm);
    let limit = match problem {
        _ if !gives(algorithm, Output::Guarantee) => "",
        Objective::Multicut => " (proven limit 2)",
        _ => " (proven limit 1/2)",
    };
    let samples = Sample::by_key(own.map(|(_, kind, ratio)| (kind, ratio)));
    let describe = |(kind, sample): (&Kind, &Sample)| {
        let (mean, worst) = (ratio(sample.mean()), ratio(sample.worst()));
        let instances = counted(sample.count(), "instance");
        match kind {
            Kind::Optimum => format!(
                "For {algorithm}, {noun} ÷ optimum is {mean} on average and {worst} at \
                 worst{limit}; the {noun} is optimal on {} of {instances}.",
                percent(sample.ones(), sample.count())
            ),
            Kind::Bound => format!(
                "On {instances} with no proven optimum, {algorithm}’s {noun} ÷ bound is {mean} on \
                 average and {worst} at worst."
            ),
        }
    };
    let parts: Vec<String> = samples.iter().map(describe).collect();
    (!parts.is_empty()).then(|| parts.join(" "))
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
