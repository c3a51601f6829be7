//! What separates the cells of a table.

use super::headings::{Strength, usual_ends};
use crate::formats::rows::{Row, Rows, SPACES};
use crate::formats::text::is_numeric;

/// A tie goes to the earlier one, since `a;b;1,5` has a decimal comma.
const MARKS: [char; 4] = ['\t', ';', ',', '|'];

/// The rows from which the layout is judged.
pub fn sample(text: &str, separator: char) -> Vec<Row<'_>> {
    let mut rows = 0;
    let is_early = |row: &Row| {
        rows += usize::from(!row.is_comment);
        rows <= 100
    };
    Rows::new(text, separator).take_while(is_early).collect()
}

pub fn detect(text: &str) -> char {
    if let Some(mark) = declared(text) {
        return mark;
    }
    let rows = |separator| {
        Vec::from_iter(sample(text, separator).into_iter().filter(|row| !row.is_comment))
    };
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
        Some((mark, _, 1..)) if !has_spaced_header(&rows(SPACES), mark) => mark,
        _ => SPACES,
    }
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
