//! Reads and writes the CSV files of a result folder.

use std::path::Path;

use memchr::memchr_iter;
use serde::Serialize;
use serde::de::DeserializeOwned;
use treecut::formats::{ReadError, Source, write_file};

use super::resaved::Restorer;
use crate::error::Error;
use crate::parallel;

/// A thread reads about so much of a large file at a time.
const PIECE_BYTES: usize = 1 << 20;

/// The rows of so many pieces are gathered at a time, so that the next ones reuse their memory.
const PIECES_IN_A_BATCH: usize = 16;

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
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.delimiter(delimiter).flexible(true).from_reader(text.as_bytes());
    builder.has_headers(false);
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
    let (header_bytes, header_lines) =
        (reader.position().byte() as usize, reader.position().line());
    let convert = |(lines_before, piece): (u64, &[u8])| {
        let (mut reader, mut restorer) =
            (builder.from_reader(piece), Restorer::new(&columns, delimiter));
        let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
        while reader.read_record(&mut record).map_err(|error| refuse(1, error.to_string()))? {
            let line =
                header_lines + lines_before + record.position().map_or(1, csv::Position::line) - 1;
            if !is_filler(&record) {
                rows.push(
                    row(&record, &columns, &mut restorer).map_err(|cause| refuse(line, cause))?,
                );
            }
        }
        Ok::<_, Error>(rows)
    };
    let (pieces, lines) = pieces(&text.as_bytes()[header_bytes..]);
    let mut rows = Vec::with_capacity(lines as usize + 1);
    for batch in pieces.chunks(PIECES_IN_A_BATCH) {
        for converted in parallel::map(batch.iter().copied(), convert) {
            rows.append(&mut converted?);
        }
    }
    Ok(rows)
}

/// Cuts the text at line ends outside quotes. It gives each piece with the number of lines before
/// it, and the number of lines in all.
fn pieces(mut text: &[u8]) -> (Vec<(u64, &[u8])>, u64) {
    let count = |byte, text: &[u8]| memchr_iter(byte, text).count();
    let (mut pieces, mut lines) = (Vec::new(), 0);
    while !text.is_empty() {
        let least = PIECE_BYTES.min(text.len());
        let mut is_quoted = count(b'"', &text[..least]) % 2 == 1;
        let ends_row = |&byte: &u8| {
            is_quoted ^= byte == b'"';
            byte == b'\n' && !is_quoted
        };
        let end = text[least..].iter().position(ends_row).map_or(text.len(), |at| least + at + 1);
        pieces.push((lines, &text[..end]));
        lines += count(b'\n', &text[..end]) as u64;
        text = &text[end..];
    }
    (pieces, lines)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_of_several_pieces_keeps_its_rows_and_its_line_numbers() {
        let rows = format!("name,number\r\n{}", "\"a\nb\",1\r\n".repeat(PIECE_BYTES / 4));
        let read =
            |text: &str| parse::<(String, u8)>(&Source::from_bytes("f", text).unwrap(), "name");
        assert_eq!(read(&rows).unwrap(), vec![("a\nb".to_owned(), 1); PIECE_BYTES / 4]);
        let error = read(&(rows + "c,x").replace('\r', "")).unwrap_err().to_string();
        assert!(error.starts_with(&format!("f, line {}:", PIECE_BYTES / 2 + 2)), "{error}");
    }
}
