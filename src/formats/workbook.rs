//! Turns the sheets of an xlsx workbook into tables of text.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::sync::Arc;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::error::ReadError;
use crate::support::memory;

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
    /// For each column that has any.
    pub formulas: BTreeMap<usize, Formulas>,
}

/// The formulas of one column. Programs that write workbooks save no value for one, or save 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Formulas {
    /// The line of the last one.
    pub last: usize,
    /// The line of the last one with no saved value.
    pub last_unsaved: Option<usize>,
    /// Whether any has a value other than 0.
    pub has_a_value: bool,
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
        let Grid { text, width, formulas, .. } =
            read_cells(file, &mut workbook, &sheet.name, room)?;
        room -= text.len();
        if !text.is_empty() {
            let is_hidden = sheet.visible != SheetVisible::Visible;
            let text = String::from_utf8_lossy(&text).into();
            sheets.push(Sheet { name: sheet.name, number, is_hidden, text, width, formulas });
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
    let merged = workbook.merge_cells_by_sheet_name(sheet).map_err(|error| damaged(file, error))?;
    let last_rows = merged.into_iter().map(|range| (range.start, range.end.0)).collect();
    let mut grid = Grid { room, last_rows, ..Grid::default() };
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(|error| damaged(file, error))?;
    let too_far = || unpacks_too_far(file);
    while let Some(cell) =
        cells.next_cell_with_formula_metadata().map_err(|it| damaged(file, it))?
    {
        let ((row, column), mut text) = (cell.pos, as_text(&cell.value));
        if cell.formula.is_some() {
            let formulas = grid.formulas.entry(column as usize).or_default();
            formulas.last = row as usize + 1;
            if cell.value == DataRef::Empty {
                // The cell still takes its place, so that the table keeps its shape.
                (formulas.last_unsaved, text) = (Some(formulas.last), "=".into());
            }
            formulas.has_a_value |= text != "0";
        }
        if text.is_empty() {
            continue;
        }
        if row >= MAX_ROWS || column >= MAX_COLUMNS || grid.last >= Some((row, column)) {
            return Err(damaged(file, "a cell is out of place"));
        }
        grid.add(row, column, &text).ok_or_else(too_far)?;
    }
    grid.end_row().ok_or_else(too_far)?;
    Ok(grid)
}

/// A sheet as far as it has been read. Its methods return `None` when the text is past its room.
#[derive(Default)]
struct Grid {
    text: Vec<u8>,
    room: usize,
    width: usize,
    formulas: BTreeMap<usize, Formulas>,
    /// The row and the column of the last cell, from 0.
    last: Option<(u32, u32)>,
    /// For the first cell of each merged range, the last row of the range.
    last_rows: HashMap<(u32, u32), u32>,
    /// For each column with a merged range that has begun: its last row and its text.
    merged: BTreeMap<u32, (u32, String)>,
}

impl Grid {
    /// A cell that is merged down a column, as pandas writes a label that repeats, counts in each
    /// of its rows that has a cell of its own. One that is merged across is a title, and counts once.
    fn add(&mut self, row: u32, column: u32, cell: &str) -> Option<()> {
        if self.last.is_some_and(|(last_row, _)| last_row < row) {
            self.end_row()?;
            self.merged.retain(|_, (last_row, _)| *last_row >= row);
        }
        self.repeat_merged(row, column)?;
        if let Some(&last_row) = self.last_rows.get(&(row, column)) {
            self.merged.insert(column, (last_row, cell.into()));
        }
        self.push(row, column, cell)
    }

    fn end_row(&mut self) -> Option<()> {
        self.last.map_or(Some(()), |(row, _)| self.repeat_merged(row, MAX_COLUMNS))
    }

    /// Fills in the merged cells of this row, from the last cell up to this column.
    fn repeat_merged(&mut self, row: u32, up_to: u32) -> Option<()> {
        let first = self.last.filter(|last| last.0 == row).map_or(0, |last| last.1 + 1);
        let merged = std::mem::take(&mut self.merged);
        let pushed = merged
            .range(first..up_to)
            .try_for_each(|(&column, (_, text))| self.push(row, column, text));
        self.merged = merged;
        pushed
    }

    fn push(&mut self, row: u32, column: u32, cell: &str) -> Option<()> {
        let (last_row, last_column) = self.last.unwrap_or_default();
        let tabs = if row == last_row { column - last_column } else { column };
        self.append(&"\n".repeat((row - last_row) as usize))?;
        self.append(&"\t".repeat(tabs as usize))?;
        // With each row on one line, the line in a message is the sheet's row.
        let cell = cell.replace(['\n', '\r'], " ");
        match cell.contains(['\t', '"']) {
            true => self.append(&format!("\"{}\"", cell.replace('"', "\"\"")))?,
            false => self.append(&cell)?,
        }
        self.width = self.width.max(column as usize + 1);
        self.last = Some((row, column));
        Some(())
    }

    /// Doubling the text's memory could pass its room, or what the system allows.
    fn append(&mut self, more: &str) -> Option<()> {
        let left = self.room.checked_sub(self.text.len()).filter(|&left| left >= more.len())?;
        let step = more.len().max(self.text.len()).min(left) as u64;
        let fits = self.text.capacity() - self.text.len() >= more.len();
        (fits || memory::reserve(&mut self.text, step)).then(|| self.text.extend(more.as_bytes()))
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
    too_large(
        file,
        format!("unpacks to more than the limit of {} MiB, or than the memory", MAX_UNPACKED >> 20),
    )
}

fn too_large(file: &str, how: String) -> ReadError {
    ReadError::new(file, format!("the workbook {how}")).remedy("export the sheet as CSV")
}
