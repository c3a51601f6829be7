//! The attributes with which NetworkX ends a row, such as `{'weight': 4, 'color': 'red'}`.

use crate::formats::fault::Fault;
use crate::formats::number::unwrapped;
use crate::formats::text::{escaped_string_length, quote};

pub fn is_dictionary(cell: &str) -> bool {
    cell == "{}" || cell.starts_with("{'") || cell.starts_with("{\"")
}

/// Each key and its value. Values may be anything that Python prints.
pub fn entries(cell: &str) -> Result<Vec<(&str, &str)>, Fault> {
    let malformed = || {
        let cause = format!("{} is not a whole dictionary of attributes", quote(cell));
        Fault::new(cause, "write it as {'weight': 4}")
    };
    let inside = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let mut rest = inside.ok_or_else(malformed)?.trim();
    let mut entries = Vec::new();
    while !rest.is_empty() {
        let (key, after) = split_outside_brackets(rest, b':').ok_or_else(malformed)?;
        let (value, after) = split_outside_brackets(after, b',').ok_or_else(malformed)?;
        entries.push((bare(key), bare(value)));
        rest = after.trim();
    }
    Ok(entries)
}

/// Splits at the first `mark` that is in no string or bracket, or else at the end.
fn split_outside_brackets(text: &str, mark: u8) -> Option<(&str, &str)> {
    let (mut place, mut depth) = (0, 0usize);
    while let Some(&byte) = text.as_bytes().get(place) {
        match byte {
            _ if byte == mark && depth == 0 => return Some((&text[..place], &text[place + 1..])),
            b'\'' | b'"' => place += escaped_string_length(&text[place..])? - 1,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
        place += 1;
    }
    (depth == 0).then_some((text, ""))
}

/// The `4` of `'4'` or `np.int64(4)`.
fn bare(value: &str) -> &str {
    unwrapped(value.trim()).trim_matches(['\'', '"'])
}
