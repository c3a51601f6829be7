//! `ratios.csv`: each integer solution against its reference, with the instance's parameters.

use treecut::formats::escape_cell;

use super::analysis::Analysis;
use super::case::{Case, Run};
use super::reference::quotient;
use super::text::decimal;
use crate::parallel;
use crate::record::{Objective, distinct, keys_of};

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

const IN_MEMORY: &str = "the rows are equally long, and memory can be written";

const PLACES: usize = 6;

/// So many instances are written by one thread at a time.
const BATCH: usize = 1000;

pub(super) fn write(analysis: &Analysis) -> String {
    // The families' keys come in their customary order, and then the users' own.
    let of_families = analysis.splits.keys().flat_map(|family| keys_of(family.text));
    let keys =
        distinct(of_families.map(|key| -> &str { key }).chain(analysis.keys.iter().copied()));
    let columns = keys.iter().map(|key| format!("param_{}", key.replace('-', "_")));
    let mut header = csv::Writer::from_writer(Vec::new());
    header.write_record(HEADER.map(String::from).into_iter().chain(columns)).expect(IN_MEMORY);
    let body = parallel::map(analysis.cases.chunks(BATCH), |cases| {
        let mut writer = csv::Writer::from_writer(Vec::new());
        cases.iter().for_each(|case| write_case(case, &keys, &mut writer));
        text_of(writer)
    });
    [text_of(header)].into_iter().chain(body).collect()
}

/// A key of another family is left empty.
fn write_case(case: &Case, keys: &[&str], writer: &mut csv::Writer<Vec<u8>>) {
    let value = |key: &&str| Some(case.parameters.has(key).then(|| case.parameters.value(key))??.0);
    let sizes = [case.parameters.vertices, case.parameters.pairs].map(|it| Some(it?.to_string()));
    let cells = sizes.into_iter().chain(keys.iter().map(value)).map(Option::unwrap_or_default);
    let of_instance = Vec::from_iter(cells.map(|cell| escape_cell(&cell).into_owned()));
    for row in &case.rows {
        let Some(figures) = of_run(case, row) else { continue };
        let names = [&row.instance, &row.family, &row.algorithm].map(|name| escape_cell(name));
        let cells = names
            .iter()
            .map(|name| &**name)
            .chain(figures.iter().chain(&of_instance).map(|it| &**it));
        writer.write_record(cells).expect(IN_MEMORY);
    }
}

/// A missing reference and an infinite ratio are left empty.
fn of_run(case: &Case, row: &Run) -> Option<[String; 8]> {
    let value = row.solved.filter(|_| row.problem != Objective::Fractional)?;
    let reference = case.evidence.bound(row.problem);
    let kind = if case.is_proven(row.problem) { "optimum" } else { "bound" };
    let ratio = reference.and_then(|reference| quotient(value.as_f64(), reference as f64));
    let interval = row.ratio;
    let shown = |ratio: Option<f64>| {
        ratio.filter(|it| it.is_finite()).map(|it| decimal(it, PLACES)).unwrap_or_default()
    };
    Some([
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

fn text_of(writer: csv::Writer<Vec<u8>>) -> String {
    String::from_utf8(writer.into_inner().expect(IN_MEMORY)).expect("the cells are text")
}
