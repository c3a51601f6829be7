//! The sentences that open the report.

use treecut::Output;

use super::analysis::Analysis;
use super::case::{Case, Name, PROBLEMS};
use super::category::Split;
use super::duels::Tournament;
use super::ratios::Ratios;
use super::text::{counted, percent, printable, ratio, thousands};
use crate::record::{Claim, Number, Objective, RunStatus, Verdict};

/// What was found, beginning with the user's own algorithms.
pub(super) fn findings(analysis: &Analysis, tournament: &Tournament) -> Vec<String> {
    if analysis.cases.is_empty() {
        return vec!["There are no runs to report.".to_owned()];
    }
    let own = analysis.algorithms.iter().filter(|name| name.is_own);
    let of_own = own.flat_map(|&name| PROBLEMS.map(|it| standing(analysis, tournament, name, it)));
    let mut sentences = Vec::from_iter(of_own.flatten());
    sentences.extend(analysis.splits.iter().filter_map(|it| quality(analysis, it)));
    sentences.push(format!("{} {}", coverage(analysis), failures(analysis)));
    sentences
}

/// How the paper's statements fared.
pub(super) fn verdicts(claims: &[Claim]) -> Option<String> {
    let named = |(verdict, heading)| {
        let names =
            Vec::from_iter(claims.iter().filter(|it| it.verdict == verdict).map(|it| &*it.name));
        (!names.is_empty()).then(|| format!(" {heading}: {}.", printable(&names.join(", "))))
    };
    let others = [(Verdict::Differs, "Not borne out"), (Verdict::Fails, "FAILED")].map(named);
    let holding = claims.iter().filter(|claim| claim.verdict == Verdict::Holds).count();
    let others = String::from_iter(others.into_iter().flatten());
    (!claims.is_empty()).then(|| {
        format!("Of the {} claims that were tested, {holding} hold.{others}", claims.len())
    })
}

/// Where one algorithm stands on one problem: against the optimum, and against its rivals.
fn standing(
    analysis: &Analysis,
    tournament: &Tournament,
    name: Name,
    (problem, noun): (Objective, &str),
) -> Option<String> {
    let runs = analysis.rows().filter(|row| row.problem == problem && row.name.text == name.text);
    let unanswered = runs.filter(|row| row.solved.is_none()).count();
    let ratios = Vec::from_iter(analysis.cases.iter().filter_map(|case| case.ratio(name, problem)));
    let Some(ratios) = Ratios::new(&ratios) else {
        return (unanswered > 0)
            .then(|| format!("{} gave no {noun} in {}.", name.text, counted(unanswered, "run")));
    };
    let mut text = format!(
        "{}’s {}, over {}.",
        name.text,
        closeness(noun, &ratios),
        counted(ratios.count(), "instance")
    );
    if unanswered > 0 {
        text += &format!(" It gave none on {} more.", thousands(unanswered));
    }
    for ([_, rival], duels) in tournament.0.iter().filter(|([a, _], _)| *a == name) {
        let overall = duels.iter().find(|it| it.is_overall() && it.problem == problem.to_string());
        let Some((duel, mean)) = overall.and_then(|duel| Some((duel, duel.ratio?))) else {
            continue;
        };
        let [wins, ties, losses] = [duel.wins, duel.ties, duel.losses].map(thousands);
        let interval =
            duel.shown_interval().map(|it| format!("95% confidence {it}, ")).unwrap_or_default();
        text += &format!(
            " Against {} it wins {wins}, ties {ties} and loses {losses}, with {} times the value ({interval}p {}).",
            rival.text,
            ratio(mean),
            duel.shown_p(),
        );
    }
    Some(text)
}

fn closeness(noun: &str, ratios: &Ratios) -> String {
    let (mean, worst) = (ratios.mean().in_words(), ratios.worst());
    let or_worse = if worst.at_best() == ratio(worst.near) { "" } else { " or worse" };
    match worst.near {
        1.0 => format!("{noun} ÷ optimum is {mean} on average"),
        near => {
            format!("{noun} ÷ optimum is {mean} on average, and reaches {}{or_worse}", ratio(near))
        }
    }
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
        .find(|&(row, cut, flow)| exceeds(cut, flow) && row.gives(Output::Guarantee))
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
        let pools = analysis.of_lead(family, &[], problem).into_iter();
        let [(_, ratios)] = &Vec::from_iter(pools.filter(|(it, _)| !it.is_easy))[..] else {
            return None;
        };
        Some(closeness(noun, ratios))
    };
    let parts = Vec::from_iter(PROBLEMS.into_iter().filter_map(describe));
    let lead = split.lead.filter(|_| !parts.is_empty())?;
    let keys = match &split.weighty[..] {
        [] => String::new(),
        keys => format!(" What matters: {}.", keys.join(", ")),
    };
    let easy = match analysis.cases.iter().filter(|it| it.family == family && it.is_easy).count() {
        0 => String::new(),
        count => format!(
            " That leaves out {} with paths or ancestor pairs, where primal-dual is exact.",
            counted(count, "instance")
        ),
    };
    Some(format!("On {}, {}’s {}.{easy}{keys}", family.text, lead.text, parts.join("; its ")))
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
