//! Turns the sheets of an xlsx workbook into tables of text.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::sync::Arc;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::error::ReadError;

/// The most bytes in a workbook when it is unpacked, and again in its sheets as text.
const MAX_UNPACKED: usize = 512 << 20;

/// Excel's own limits.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;

/// Sheets may share their cells, so the unpacked size alone does not bound the work.
const MAX_SHEETS: usize = 256;

#[derive(Clone, Debug)]
pub struct Sheet {
    pub name: String,
    /// Its place among all the sheets, from 1.
    pub number: usize,
    pub is_hidden: bool,
    /// A line for each row, with tabs between the cells.
    pub text: Arc<str>,
    /// The number of cells in the longest row.
    pub width: usize,
}

pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The sheets that have cells, of which there is at least one.
pub fn sheets(file: &str, bytes: &[u8]) -> Result<Vec<Sheet>, ReadError> {
    check_archive(file, bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(file, error))?;
    let listed = workbook.sheets_metadata().to_vec();
    if listed.len() > MAX_SHEETS {
        return Err(too_large(file, format!("has more sheets than the limit of {MAX_SHEETS}")));
    }
    let (mut sheets, mut room) = (Vec::new(), MAX_UNPACKED);
    for (number, sheet) in (1..).zip(listed).filter(|(_, it)| it.typ == SheetType::WorkSheet) {
        let Grid { text, width, .. } = read_cells(file, &mut workbook, &sheet.name, room)?;
        room -= text.len();
        if !text.is_empty() {
            let is_hidden = sheet.visible != SheetVisible::Visible;
            sheets.push(Sheet { name: sheet.name, number, is_hidden, text: text.into(), width });
        }
    }
    if sheets.is_empty() {
        return Err(ReadError::new(file, "the workbook has no cells")
            .remedy("check that it was saved whole"));
    }
    Ok(sheets)
}

/// Unpacks every part to nowhere, since the sizes that an archive states may be false.
fn check_archive(file: &str, bytes: &[u8]) -> Result<(), ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(file, error))?;
    if archive.index_for_name("[Content_Types].xml").is_none() {
        return Err(ReadError::new(file, "the file is a zip archive, and no xlsx workbook")
            .remedy("unpack it; save an OpenDocument or Numbers spreadsheet as xlsx or CSV"));
    }
    let mut room = MAX_UNPACKED as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|error| damaged(file, error))?;
        let size = match part.size() {
            stated if stated > room => stated,
            _ => {
                io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(|e| damaged(file, e))?
            }
        };
        room = room.checked_sub(size).ok_or_else(|| unpacks_too_far(file))?;
    }
    Ok(())
}

/// Takes the cells one at a time, so that a far cell costs its distance and not an area.
fn read_cells(
    file: &str,
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    room: usize,
) -> Result<Grid, ReadError> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(|error| damaged(file, error))?;
    let mut grid = Grid::default();
    while let Some(cell) = cells.next_cell().map_err(|error| damaged(file, error))? {
        let ((row, column), text) = (cell.get_position(), as_text(cell.get_value()));
        if text.is_empty() {
            continue;
        }
        if row >= MAX_ROWS || column >= MAX_COLUMNS || grid.last >= Some((row, column)) {
            return Err(damaged(file, "a cell is out of place"));
        }
        grid.push(row, column, &text);
        if grid.text.len() > room {
            return Err(unpacks_too_far(file));
        }
    }
    Ok(grid)
}

/// A sheet as far as it has been read.
#[derive(Default)]
struct Grid {
    text: String,
    width: usize,
    /// The row and the column of the last cell, from 0.
    last: Option<(u32, u32)>,
}

impl Grid {
    fn push(&mut self, row: u32, column: u32, cell: &str) {
        let (last_row, last_column) = self.last.unwrap_or_default();
        let tabs = if row == last_row { column - last_column } else { column };
        self.text.push_str(&"\n".repeat((row - last_row) as usize));
        self.text.push_str(&"\t".repeat(tabs as usize));
        // With each row on one line, the line in a message is the sheet's row.
        let cell = cell.replace(['\n', '\r'], " ");
        if cell.contains(['\t', '"']) {
            self.text.push_str(&format!("\"{}\"", cell.replace('"', "\"\"")));
        } else {
            self.text.push_str(&cell);
        }
        self.width = self.width.max(column as usize + 1);
        self.last = Some((row, column));
    }
}

fn as_text<'a>(value: &'a DataRef) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.into()
        }
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::Bool(truth) => if *truth { "TRUE" } else { "FALSE" }.into(),
        // As a bare number of days, a date would pass for a capacity or an id.
        DataRef::DateTime(date) => format!("date {}", date.as_f64()).into(),
        DataRef::Error(error) => error.to_string().into(),
    }
}

fn damaged(file: &str, cause: impl Display) -> ReadError {
    let cause: String = cause.to_string().chars().take(200).collect();
    ReadError::new(file, format!("the file cannot be read as an xlsx workbook ({cause})"))
        .remedy("save it again as xlsx, or export CSV")
}

fn unpacks_too_far(file: &str) -> ReadError {
    too_large(file, format!("unpacks to more than the limit of {} MiB", MAX_UNPACKED >> 20))
}

fn too_large(file: &str, how: String) -> ReadError {
    ReadError::new(file, format!("the workbook {how}")).remedy("export the sheet as CSV")
}
