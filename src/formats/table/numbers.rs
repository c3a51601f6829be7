//! Numbers as spreadsheets save them, with a decimal comma or with digits in groups.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::layout::Table;
use crate::formats::fault::Fault;
use crate::formats::rows::Row;
use crate::formats::text::quote;

const GROUP_MARKS: [char; 7] = ['.', ',', ' ', '\u{a0}', '\u{202f}', '\'', '’'];

impl Table<'_> {
    /// A cell's number in plain form. `mark` keeps the decimal mark that its column proves.
    pub(super) fn number<'r>(
        &self,
        row: &'r Row,
        column: usize,
        mark: &OnceCell<Option<char>>,
    ) -> Result<Cow<'r, str>, Fault> {
        let proven = || self.rows().find_map(|row| decimal_mark(row.cell(column)));
        plain(row.cell(column), self.separator, || *mark.get_or_init(proven))
    }
}

/// The decimal mark that this number proves. `1,5` and `1,234.5` prove one, but `1,234` does not.
pub fn decimal_mark(number: &str) -> Option<char> {
    let last = number.chars().rfind(|&c| c == '.' || c == ',')?;
    let other = if last == '.' { ',' } else { '.' };
    if number.matches(last).count() > 1 {
        return Some(other);
    }
    (number.contains(other) || !is_grouped(number) || number.contains(&GROUP_MARKS[2..]))
        .then_some(last)
}

fn is_grouped(digits: &str) -> bool {
    let mut groups = digits.split(GROUP_MARKS);
    let has = |group: &str, least| {
        (least..=3).contains(&group.len()) && group.bytes().all(|byte| byte.is_ascii_digit())
    };
    groups.next().is_some_and(|first| has(first, 1) && !first.starts_with('0'))
        && groups.all(|group| has(group, 3))
}

/// The number with a decimal point and no groups. `column_mark` is what its column proves.
pub fn plain(
    number: &str,
    separator: char,
    column_mark: impl FnOnce() -> Option<char>,
) -> Result<Cow<'_, str>, Fault> {
    if !number.contains(GROUP_MARKS) {
        return Ok(number.into());
    }
    let usual = if separator == ';' { ',' } else { '.' };
    let mark = match decimal_mark(number).or_else(column_mark) {
        Some(mark) => mark,
        None if number.contains(usual) || !number.contains(['.', ',']) => usual,
        None => {
            let cause = format!("in {}, the mark may be decimal or group thousands", quote(number));
            return Err(Fault::new(
                cause,
                "write thousands without a mark, and decimals with a fourth digit",
            ));
        }
    };
    let (whole, fraction) = number.split_once(mark).map_or((number, None), |(w, f)| (w, Some(f)));
    let whole = match whole.contains(GROUP_MARKS) {
        true if is_grouped(whole) => whole.replace(GROUP_MARKS, ""),
        true => return Ok(number.into()),
        false => whole.to_owned(),
    };
    Ok(fraction.map_or_else(|| whole.clone(), |fraction| format!("{whole}.{fraction}")).into())
}
