//! What separates the cells of a table.

use super::dictionary::is_dictionary;
use super::headings::{Strength, usual_ends};
use crate::formats::lookup::Lookup;
use crate::formats::rows::{Row, Rows, SPACES, tuple_length};
use crate::formats::source::Source;
use crate::formats::text::is_numeric;

/// A tie goes to the earlier one, since `a;b;1,5` has a decimal comma.
const MARKS: [char; 4] = ['\t', ';', ',', '|'];

/// The marks, and then spaces.
pub const ALL: [char; 5] = [MARKS[0], MARKS[1], MARKS[2], MARKS[3], SPACES];

/// The rows from which the layout is judged.
pub fn sample(text: &str, separator: char) -> Vec<Row<'_>> {
    let mut rows = 0;
    let is_early = |row: &Row| {
        rows += usize::from(!row.is_comment);
        rows <= 100
    };
    Rows::new(text, separator).take_while(is_early).collect()
}

/// That of a sheet, or else the one that the text shows.
pub fn of(source: &Source) -> char {
    if source.sheets().is_empty() { detect(source.text()) } else { '\t' }
}

/// As [`of`], unless only another separator leaves the names of vertices whole.
pub fn of_pairs(source: &Source, lookup: &Lookup) -> char {
    let gives_vertices = |&separator: &char| {
        let last = data_rows(source.text(), separator).pop();
        last.is_some_and(|row| row.cells.iter().filter(|cell| lookup.knows(cell)).count() >= 2)
    };
    let likeliest = of(source);
    [likeliest].into_iter().chain(ALL).find(gives_vertices).unwrap_or(likeliest)
}

fn data_rows(text: &str, separator: char) -> Vec<Row<'_>> {
    Vec::from_iter(sample(text, separator).into_iter().filter(|row| !row.is_comment))
}

fn detect(text: &str) -> char {
    if let Some(mark) = declared(text) {
        return mark;
    }
    let rows = |separator| data_rows(text, separator);
    let counts = MARKS.map(|mark| (mark, rows(mark))).map(|(mark, rows)| {
        let below_titles = rows.iter().skip_while(|row| !is_split(row)).count();
        let split = rows.iter().filter(|row| is_split(row)).count();
        let is_headed = rows.iter().any(|row| is_split(row) && has_usual_words(row));
        (mark, is_headed, if is_headed || 2 * split > below_titles { split } else { 0 })
    });
    match counts.into_iter().rev().max_by_key(|&(_, is_headed, split)| (is_headed, split)) {
        Some((mark, true, _)) => mark,
        Some(('\t', ..)) if mixes_tabs_and_spaces(&rows(SPACES), &rows('\t')) => SPACES,
        Some(('\t', _, 1..)) => '\t',
        Some((mark, ..)) if is_only_inside_spaced_cells(&rows(SPACES), mark) => SPACES,
        Some((mark, _, 1..)) if !has_spaced_header(&rows(SPACES), mark) => mark,
        _ => SPACES,
    }
}

/// Whether the mark belongs to tuples, to attributes, or to both of two names such as `human|ADH1`.
fn is_only_inside_spaced_cells(spaced: &[Row], mark: char) -> bool {
    let is_whole = |cell: &str| !cell.contains(mark) || is_tuple(cell) || is_dictionary(cell);
    spaced.iter().flat_map(|row| &row.cells).all(|cell| is_whole(cell))
        || mark == '|' && spaced.iter().all(has_bars_in_both_names) && !may_be_split_by_bars(spaced)
}

/// `Oslo|New York|5` is such a row. Between `Oslo|New` and `York|5`, no name would come again.
fn may_be_split_by_bars(spaced: &[Row]) -> bool {
    let ends_in_number = |row: &Row| row.text.rsplit('|').next().is_some_and(is_numeric);
    let comes_again = |row: &Row| {
        let has_it =
            |other: &Row| other.line != row.line && other.cells[..2].contains(&row.cells[0]);
        spaced.iter().any(has_it)
    };
    spaced.iter().all(ends_in_number) && !spaced.iter().any(comes_again)
}

fn has_bars_in_both_names(row: &Row) -> bool {
    let has_bar = |name: &str| name.contains('|') && name.split('|').all(|part| !part.is_empty());
    let is_value = |cell: &str| is_numeric(cell) || is_dictionary(cell);
    match &row.cells[..] {
        [u, v] => has_bar(u) && has_bar(v),
        [u, v, value] => has_bar(u) && has_bar(v) && is_value(value),
        _ => false,
    }
}

fn is_tuple(cell: &str) -> bool {
    tuple_length(cell) == Some(cell.len())
}

/// Whether a row starts with a node such as `(0, 1)` and another, and so opens no Newick tree.
pub fn has_tuples_as_ends(text: &str) -> bool {
    let rows = data_rows(text, detect(text));
    let is_edge = |row: &Row| {
        is_tuple(row.cell(0)) && (is_tuple(row.cell(1)) || row.cells.len() > 1 && rows.len() > 1)
    };
    rows.iter().find(|row| row.text.starts_with('(')).is_some_and(is_edge)
}

/// Excel's `sep=;` line.
fn declared(text: &str) -> Option<char> {
    let line = text.lines().next()?.trim_matches(['"', ' ']);
    let mark = line.get(..4).filter(|key| key.eq_ignore_ascii_case("sep=")).map(|_| &line[4..])?;
    mark.chars().next().filter(|mark| MARKS.contains(mark))
}

/// In `a,⇥b` the tab is only padding.
fn is_split(row: &Row) -> bool {
    let is_padded = |cell: &str| cell.ends_with([',', ';']) || cell.starts_with([',', ';']);
    row.cells.len() >= 2 && !is_padded(row.cell(0)) && !is_padded(row.cell(1))
}

fn has_usual_words(row: &Row) -> bool {
    usual_ends(row).is_some_and(|(_, strength)| strength == Strength::Words)
}

/// Whether the rows have one width only when spaces separate cells too, or have only numbers.
fn mixes_tabs_and_spaces(spaced: &[Row], tabbed: &[Row]) -> bool {
    let is_title = |(spaced, tabbed): &(&Row, &Row)| {
        !is_split(tabbed) && !is_numeric(spaced.cell(2)) && usual_ends(spaced).is_none()
    };
    let (spaced, tabbed): (Vec<&Row>, Vec<&Row>) =
        spaced.iter().zip(tabbed).skip_while(is_title).unzip();
    let is_even =
        |rows: &[&Row]| rows.windows(2).all(|two| two[0].cells.len() == two[1].cells.len());
    let has_only_numbers = spaced.iter().flat_map(|row| &row.cells).all(|cell| is_numeric(cell));
    is_even(&spaced)
        && (!is_even(&tabbed) || has_only_numbers && spaced.iter().all(|row| row.cells.len() <= 3))
}

/// Such a header shows that the marks below it are decimal commas or parts of names.
fn has_spaced_header(rows: &[Row], mark: char) -> bool {
    rows.iter().enumerate().any(|(place, row)| {
        let below = &rows[place + 1..];
        let is_last_of_several = place > 0 && below.is_empty();
        !is_last_of_several
            && !row.cells.iter().any(|cell| cell.contains(mark))
            && below.iter().all(|other| other.cells.len() == row.cells.len())
            && usual_ends(row).is_some()
    })
}

/// Whether the text has a row with usual headings, and with none of a Newick tree's parentheses
/// before them.
pub fn has_usual_header(text: &str) -> bool {
    let is_header = |row: &Row| {
        let is_plain = |end: &usize| !row.cell(*end).contains(['(', ')', ':', '\'']);
        usual_ends(row).is_some_and(|(ends, _)| ends.iter().all(is_plain))
    };
    sample(text, detect(text)).iter().any(is_header)
}
