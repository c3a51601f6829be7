//! The headers that R and pandas write, which their shape shows whatever their headings are.

use super::header::{Content, Top};
use super::headings::usual_ends;
use crate::formats::rows::{Row, SPACES};
use crate::formats::text::{is_digits, is_numeric};

/// The header of a data frame, with an empty heading above any column of row names.
pub fn header<'a>(top: &Top<'_, 'a>) -> Option<Row<'a>> {
    let [first, below @ ..] = &top.rows[..] else { return None };
    if below.is_empty() {
        return None;
    }
    if first.width >= 2
        && is_one_cell_short(first, below)
        && heads_row_names(first, below, top.separator)
    {
        return Some(over_row_names(first));
    }
    let has_index = first.cell(0).is_empty()
        && !first.cell(1).is_empty()
        && !first.cell(2).is_empty()
        && below.iter().all(|row| is_digits(row.cell(0)));
    let has_no_such_vertices = || match top.content {
        Content::Pairs(lookup) => !lookup.knows("0") || !lookup.knows("1"),
        _ => !below.iter().any(|row| is_numeric(row.cell(0)) || is_numeric(row.cell(1))),
    };
    let is_numbered =
        top.separator != SPACES && numbers_its_columns(first) && !first.cell(0).is_empty();
    (has_index || is_numbered && has_no_such_vertices()).then(|| first.clone())
}

/// Whether the cells are `0,1` or `0,1,2`, as pandas heads columns that have no names.
pub fn numbers_its_columns(row: &Row) -> bool {
    let cells = Vec::from_iter(
        row.cells.iter().map(AsRef::as_ref).skip_while(|cell: &&str| cell.is_empty()),
    );
    cells == ["0", "1"] || cells == ["0", "1", "2"]
}

/// R's `write.table` gives the row names no heading.
pub fn is_one_cell_short(header: &Row, below: &[Row]) -> bool {
    !header.cells.iter().any(|cell| is_numeric(cell))
        && below.iter().all(|row| row.width == header.width + 1)
}

/// The header with an empty heading put in for the row names.
pub fn over_row_names<'a>(header: &Row<'a>) -> Row<'a> {
    let mut header = header.clone();
    header.cells.insert(0, "".into());
    header.width += 1;
    header
}

/// R puts headings and row names in quotes, unless it is told not to.
fn heads_row_names(header: &Row, below: &[Row], separator: char) -> bool {
    // A comma or a semicolon may have split a cell, and so made the rows longer.
    let is_spaced = [SPACES, '\t'].contains(&separator);
    // A number after two cells may as well be the capacity of an edge between them.
    let is_no_capacity = header.width > 2 || below.iter().any(|row| !is_numeric(row.cell(2)));
    let is_quoted = [header].into_iter().chain(below).all(|row| row.text.starts_with('"'));
    if !is_quoted {
        return is_spaced && is_no_capacity && may_head_row_numbers(header, below);
    }
    let has_numbers_at = |column| below.iter().all(|row| is_digits(row.cell(column)));
    has_numbers_at(0) || is_spaced && (is_no_capacity || has_numbers_at(1))
}

/// Whether usual headings are one short, above a column that counts the rows.
pub fn may_head_row_numbers(header: &Row, below: &[Row]) -> bool {
    is_one_cell_short(header, below)
        && usual_ends(header).is_some()
        && (1..).zip(below).all(|(number, row): (usize, _)| row.cell(0).parse() == Ok(number))
}
