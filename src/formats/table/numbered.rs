//! What sets the table of a graph apart. Its rows may be bare numbers, as those of METIS and Matrix
//! Market are, and it may have their comments. So a row of two numbers shows where it starts.

use super::header::{Content, Top};
use super::headings::{simplified, usual_graph_ends};
use super::separator;
use crate::formats::error::ReadError;
use crate::formats::fields::is_number;
use crate::formats::rows::{Row, Rows, SPACES, after_comment_mark};
use crate::formats::source::Source;
use crate::formats::text::MAX_TITLES;

/// The first line that starts with two numbers, and what separates them.
pub fn first_numbers(source: &Source) -> Option<(usize, char)> {
    for (number, line) in lines(source).take(MAX_TITLES) {
        let mut separators = [SPACES, ';', ',', '|'].into_iter();
        if let Some(separator) = separators.find(|&mark| starts_with_numbers(line, mark)) {
            return Some((number, separator));
        }
    }
    None
}

fn starts_with_numbers(line: &str, separator: char) -> bool {
    let is_id = |cell: &&str| is_number(cell.trim().trim_matches('"'));
    match separator {
        SPACES => line.split_whitespace().take(2).filter(is_id).count() == 2,
        _ => line.split(separator).take(2).filter(is_id).count() == 2,
    }
}

/// The first usual header above the first line of numbers, and its separator. A comment is the
/// header only where there are no such numbers, since names need one.
pub fn header(
    source: &Source,
    first_numbers: Option<usize>,
) -> Result<Option<(Row<'_>, char)>, ReadError> {
    let likeliest = separator::of(source);
    let mut headers = Vec::new();
    for separator in [likeliest, ';', ',', '|', '\t', SPACES] {
        let mut top = Top::new(source, separator, Content::GraphEdges);
        top.rows.retain(|row| !is_remark(row.text) && !is_dimacs_comment(row.text));
        top.comments.clear();
        let Some(header) = top.usual_header()? else { continue };
        let next = top.rows.iter().find(|row| row.line > header.line);
        let is_split =
            |row: &Row| row.width >= 2 || row.fault.is_some() && row.text.contains(separator);
        let splits_rows = separator == likeliest || next.is_none_or(is_split);
        let heads_numbers = |line| header.line < line && !heads_a_time_span(header);
        if splits_rows && first_numbers.is_none_or(heads_numbers) {
            headers.push((header.clone(), separator));
        }
    }
    if headers.is_empty() && first_numbers.is_none() {
        let top = Top::new(source, likeliest, Content::GraphEdges);
        let comment = top.usual_header()?.filter(|header| is_remark(header.text));
        return Ok(comment.map(|header| (header.clone(), likeliest)));
    }
    Ok(headers.into_iter().min_by_key(|(header, _)| header.line))
}

/// In `x y start end`, the last two are more likely the times of an edge than its ends.
fn heads_a_time_span(header: &Row) -> bool {
    usual_graph_ends(header)
        .is_some_and(|[first, _]| first >= 2 && simplified(header.cell(first)).contains("start"))
}

/// The lines above this one that are no remarks.
pub fn titles(source: &Source, separator: char, first_line: usize) -> Vec<Row<'_>> {
    let mut titles = Vec::new();
    for (line, text) in lines(source).take_while(|&(line, _)| line < first_line) {
        titles.extend(Rows::new(text, separator).next().map(|row| Row { line, ..row }));
    }
    titles
}

fn lines(source: &Source) -> impl Iterator<Item = (usize, &str)> {
    source.lines().filter(|(_, line)| !is_remark(line) && !is_dimacs_comment(line))
}

/// A comment of any shape, a Markdown fence, or a line with nothing but separators.
pub fn is_remark(line: &str) -> bool {
    after_comment_mark(line).is_some()
        || line.starts_with("```")
        || line.chars().all(|c| c == ',' || c == ';' || c.is_whitespace())
}

/// Below a header, `c` may be a name instead.
pub fn is_dimacs_comment(line: &str) -> bool {
    matches!(line.as_bytes(), [b'c' | b'C'] | [b'c' | b'C', b' ' | b'\t', ..])
}
