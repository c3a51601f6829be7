//! `ratios.csv`: each integer solution against its reference, with the instance's parameters.

use treecut::formats::escape_cell;

use super::analysis::Analysis;
use super::case::Case;
use super::reference::{is_solved, quotient};
use super::text::decimal;
use crate::parallel;
use crate::record::{Objective, Row, distinct, keys_of};

const HEADER: [&str; 13] = [
    "instance",
    "family",
    "algorithm",
    "problem",
    "value",
    "reference",
    "reference_kind",
    "ratio",
    "seconds",
    "ratio_low",
    "ratio_high",
    "vertices",
    "pairs",
];

const PLACES: usize = 6;

/// So many instances are written by one thread at a time.
const BATCH: usize = 1000;

pub(super) fn write(analysis: &Analysis) -> Result<String, String> {
    // The families' keys come in their customary order, and then the users' own.
    let of_families = analysis.splits.keys().flat_map(|family| keys_of(family.text));
    let keys =
        distinct(of_families.map(|key| -> &str { key }).chain(analysis.keys.iter().copied()));
    let columns = keys.iter().map(|key| format!("param_{}", key.replace('-', "_")));
    let header = to_csv([HEADER.map(String::from).into_iter().chain(columns).collect()]);
    let batches = analysis.cases.chunks(BATCH);
    let body =
        parallel::map(batches, |cases| to_csv(cases.iter().flat_map(|case| records(case, &keys))));
    let text: Result<String, _> = [header].into_iter().chain(body).collect();
    text.map_err(|error| format!("cannot write ratios.csv: {error}"))
}

/// A key of another family is left empty.
fn records(case: &Case, keys: &[&str]) -> Vec<Vec<String>> {
    let value = |key: &&str| Some(case.parameters.has(key).then(|| case.parameters.value(key))??.0);
    let sizes = [case.parameters.vertices, case.parameters.pairs].map(|it| Some(it?.to_string()));
    let cells = sizes.into_iter().chain(keys.iter().map(value)).map(Option::unwrap_or_default);
    let of_instance = Vec::from_iter(cells);
    let of_runs = case.rows.iter().filter_map(|row| of_run(case, row));
    of_runs.map(|cells| [&cells[..], &of_instance].concat()).collect()
}

/// A missing reference and an infinite ratio are left empty.
fn of_run(case: &Case, row: &Row) -> Option<[String; 11]> {
    let value = row.value.filter(|_| is_solved(row) && row.problem != Objective::Fractional)?;
    let reference = case.evidence.bound(row.problem);
    let kind = if case.is_proven(row.problem) { "optimum" } else { "bound" };
    let ratio = reference.and_then(|reference| quotient(value.as_f64(), reference as f64));
    let interval = case.evidence.ratio(row.problem, value);
    let shown = |ratio: Option<f64>| {
        ratio.filter(|it| it.is_finite()).map(|it| decimal(it, PLACES)).unwrap_or_default()
    };
    Some([
        row.instance.clone(),
        row.family.clone(),
        row.algorithm.clone(),
        row.problem.to_string(),
        value.to_string(),
        reference.map(|reference| reference.to_string()).unwrap_or_default(),
        reference.map(|_| kind.to_owned()).unwrap_or_default(),
        shown(ratio),
        row.seconds.map(|seconds| decimal(seconds, 9)).unwrap_or_default(),
        shown(interval.map(|it| it.low())),
        shown(interval.map(|it| it.high())),
    ])
}

fn to_csv(records: impl IntoIterator<Item = Vec<String>>) -> Result<String, String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records {
        let cells = record.iter().map(|cell| escape_cell(cell).into_owned());
        writer.write_record(cells).map_err(|error| error.to_string())?;
    }
    let bytes = writer.into_inner().map_err(|error| error.to_string())?;
    Ok(String::from_utf8(bytes).expect("the cells are text"))
}
