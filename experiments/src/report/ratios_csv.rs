//! `ratios.csv`: each integer solution against its reference.

use treecut::formats::escape_cell;

use super::analysis::{Analysis, Case, quotient};
use super::reference::is_solved;
use super::text::decimal;
use crate::record::{Objective, Row};

const HEADER: [&str; 9] = [
    "instance",
    "family",
    "algorithm",
    "problem",
    "value",
    "reference",
    "reference_kind",
    "ratio",
    "seconds",
];

pub(super) fn write(analysis: &Analysis) -> Result<String, String> {
    let records = (analysis.cases.iter())
        .flat_map(|case| case.rows.iter().filter_map(move |row| record(case, row)));
    to_csv([HEADER.map(String::from)].into_iter().chain(records))
        .map_err(|error| format!("cannot write ratios.csv: {error}"))
}

/// A missing reference and an infinite ratio are left empty.
fn record(case: &Case, row: &Row) -> Option<[String; 9]> {
    let problem = match row.problem {
        Objective::Multicut => "multicut",
        Objective::Flow => "flow",
        Objective::Fractional => return None,
    };
    let value = row.value.filter(|_| is_solved(row))?;
    let reference = case.evidence.reference(row.problem);
    let ratio = reference.and_then(|reference| quotient(value.as_f64(), reference.value as f64));
    Some([
        row.instance.clone(),
        row.family.clone(),
        row.algorithm.clone(),
        problem.to_owned(),
        value.to_string(),
        reference.map(|reference| reference.value.to_string()).unwrap_or_default(),
        reference.map(|reference| reference.kind.name().to_owned()).unwrap_or_default(),
        ratio.map(|ratio| decimal(ratio, 6)).unwrap_or_default(),
        row.seconds.map(|seconds| decimal(seconds, 9)).unwrap_or_default(),
    ])
}

fn to_csv(
    records: impl Iterator<Item = [String; 9]>,
) -> Result<String, Box<dyn std::error::Error>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records {
        writer.write_record(record.iter().map(|cell| escape_cell(cell).into_owned()))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
