//! Reads and writes the CSV files of a result folder.

use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;
use treecut::formats::{ReadError, Source, write_file};

use super::resaved::Restorer;
use crate::error::Error;
use crate::parallel;

/// So many rows are split into cells, and then read on all threads.
const BATCH: usize = 8192;

/// Reads a table, also one that a spreadsheet has saved again. `first` is a column it must have.
pub(crate) fn read<T: DeserializeOwned + Send>(path: &Path, first: &str) -> Result<Vec<T>, Error> {
    parse(&Source::open(path)?, first)
}

pub(crate) fn parse<T: DeserializeOwned + Send>(
    source: &Source,
    first: &str,
) -> Result<Vec<T>, Error> {
    let remedy = "restore the file as treecut wrote it, and edit only copies of it";
    let is_header = |line: &str| {
        line.split([',', ';', '\t'])
            .any(|cell| cell.trim().trim_matches('"').eq_ignore_ascii_case(first))
    };
    let above: Vec<&str> =
        source.text().split_inclusive('\n').take_while(|line| !is_header(line)).collect();
    let text = &source.text()[above.iter().map(|line| line.len()).sum::<usize>()..];
    let Some(header) = text.lines().next() else {
        return Err(ReadError::new(
            source.name(),
            format!("there is no header with the column `{first}`"),
        )
        .remedy(remedy)
        .into());
    };
    let delimiter =
        [b'\t', b';'].into_iter().find(|&byte| header.as_bytes().contains(&byte)).unwrap_or(b',');
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).flexible(true).from_reader(text.as_bytes());
    let refuse = |line: u64, cause: String| {
        Error::from(
            ReadError::new(source.name(), cause)
                .at_line(above.len() + line as usize)
                .remedy(remedy),
        )
    };
    let columns: csv::StringRecord = reader
        .headers()
        .map_err(|e| refuse(1, e.to_string()))?
        .iter()
        .map(|name| name.trim().to_lowercase())
        .collect();
    let (mut rows, mut batch) = (Vec::new(), vec![csv::StringRecord::new(); BATCH]);
    while !reader.is_done() {
        let mut count = 0;
        while count < BATCH
            && reader.read_record(&mut batch[count]).map_err(|it| refuse(1, it.to_string()))?
        {
            count += 1;
        }
        let convert = |records: &[csv::StringRecord]| {
            let (mut rows, mut restorer) =
                (Vec::with_capacity(records.len()), Restorer::new(&columns, delimiter));
            for record in records.iter().filter(|record| !is_filler(record)) {
                let row = row(record, &columns, &mut restorer);
                rows.push(row.map_err(|cause| {
                    refuse(record.position().map_or(1, csv::Position::line), cause)
                })?);
            }
            Ok::<_, Error>(rows)
        };
        for converted in parallel::map(batch[..count].chunks(BATCH / 16), convert) {
            rows.append(&mut converted?);
        }
    }
    Ok(rows)
}

fn is_filler(record: &csv::StringRecord) -> bool {
    record.len() == 1 && record[0].trim() == "```"
        || record.iter().all(|cell| cell.trim().is_empty())
}

fn row<T: DeserializeOwned>(
    record: &csv::StringRecord,
    columns: &csv::StringRecord,
    restorer: &mut Restorer,
) -> Result<T, String> {
    if record.iter().skip(1).all(str::is_empty) && record[0].split(',').count() >= columns.len() {
        let cause = "the whole row is in one cell, as a spreadsheet saves it that did not split it at the commas";
        return Err(cause.to_owned());
    }
    if record.len() != columns.len() {
        return Err(format!(
            "the row has {} cells, and the header {}",
            record.len(),
            columns.len()
        ));
    }
    restorer.restore(record)?.deserialize(Some(columns)).map_err(|error| match error.kind() {
        csv::ErrorKind::Deserialize { err, .. } => {
            let column = err.field().and_then(|index| columns.get(index as usize));
            format!(
                "{}{}",
                column.map(|name| format!("in `{name}`: ")).unwrap_or_default(),
                err.kind()
            )
        }
        _ => error.to_string(),
    })
}

pub(crate) fn write<T: Serialize>(path: &Path, rows: &[T]) -> Result<(), Error> {
    Ok(write_file(path, |out| {
        let mut writer = csv::Writer::from_writer(out);
        rows.iter().try_for_each(|row| writer.serialize(row))?;
        writer.flush()
    })?)
}
