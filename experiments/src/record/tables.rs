//! Reads and writes the CSV files of a result folder.

use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;
use treecut::formats::{ReadError, Source, write_file};

use super::resaved;
use crate::error::Error;

/// Reads a table, also one that a spreadsheet has saved again. `first` is a column it must have.
pub(crate) fn read<T: DeserializeOwned>(path: &Path, first: &str) -> Result<Vec<T>, Error> {
    parse(&Source::open(path)?, first)
}

pub(crate) fn parse<T: DeserializeOwned>(source: &Source, first: &str) -> Result<Vec<T>, Error> {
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
    let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
    while reader.read_record(&mut record).map_err(|error| refuse(1, error.to_string()))? {
        let line = record.position().map_or(1, csv::Position::line);
        let is_fence = record.len() == 1 && record[0].trim() == "```";
        if is_fence || record.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        }
        if record.iter().skip(1).all(str::is_empty) && record[0].split(',').count() >= columns.len()
        {
            let cause = "the whole row is in one cell, as a spreadsheet saves it that did not split it at the commas";
            return Err(refuse(line, cause.to_owned()));
        }
        if record.len() != columns.len() {
            return Err(refuse(
                line,
                format!("the row has {} cells, and the header {}", record.len(), columns.len()),
            ));
        }
        let restored =
            resaved::restore(&record, &columns, delimiter).map_err(|it| refuse(line, it))?;
        let row = restored.deserialize(Some(&columns));
        rows.push(row.map_err(|error| match error.kind() {
            csv::ErrorKind::Deserialize { err, .. } => {
                let column = err.field().and_then(|index| columns.get(index as usize));
                refuse(
                    line,
                    format!(
                        "{}{}",
                        column.map(|name| format!("in `{name}`: ")).unwrap_or_default(),
                        err.kind()
                    ),
                )
            }
            _ => refuse(line, error.to_string()),
        })?);
    }
    Ok(rows)
}

pub(crate) fn write<T: Serialize>(path: &Path, rows: &[T]) -> Result<(), Error> {
    Ok(write_file(path, |out| {
        let mut writer = csv::Writer::from_writer(out);
        rows.iter().try_for_each(|row| writer.serialize(row))?;
        writer.flush()
    })?)
}
