//! Small steps on users' text that every reader needs.

use std::borrow::Cow;

/// A user's text for a message: short, and on one line.
pub(crate) fn quote(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let mut shown: String = text.chars().take(MOST_CHARACTERS).map(printable).collect();
    if text.chars().nth(MOST_CHARACTERS).is_some() {
        shown.push('…');
    }
    format!("`{shown}`")
}

/// The first few of some names, for a message.
pub(crate) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names.by_ref().take(12).map(|name| quote(name.as_ref())).collect();
    if let more @ 1.. = names.count() {
        shown.push(format!("and {more} more"));
    }
    shown.join(", ")
}

/// The first three of some names, for a message that has their count.
pub(crate) fn examples(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut names = names.into_iter();
    let shown = listed(names.by_ref().take(3));
    if names.next().is_some() { shown + ", …" } else { shown }
}

/// "1 leaf" or "2 leaves".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "leaf") => format!("{count} leaves"),
        _ => format!("{count} {noun}s"),
    }
}

/// Gives the line of each of a rising series of offsets, in linear time for them all.
pub(crate) struct LineCounter<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1 }
    }

    pub fn line_at(&mut self, offset: usize) -> usize {
        let offset = offset.clamp(self.offset, self.text.len());
        self.line += self.text[self.offset..offset].iter().filter(|&&byte| byte == b'\n').count();
        self.offset = offset;
        self.line
    }
}

/// Splits text that starts with `mark` into what is quoted and what follows. Two marks are one.
pub(crate) fn unquote(text: &str, mark: char) -> Option<(Cow<'_, str>, &str)> {
    let (inside, mut end) = (text.strip_prefix(mark)?, 0);
    loop {
        end += inside[end..].find(mark)?;
        if !inside[end + 1..].starts_with(mark) {
            break;
        }
        end += 2;
    }
    let (quoted, rest) = (&inside[..end], &inside[end + 1..]);
    let single = || quoted.replace(&format!("{mark}{mark}"), &mark.to_string()).into();
    Some((if quoted.contains(mark) { single() } else { quoted.into() }, rest))
}

/// Whether text is written as a number, with a decimal point or a decimal comma.
pub(crate) fn is_numeric(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit()) && text.replace(',', ".").parse::<f64>().is_ok()
}

/// Whether text is one or more decimal digits.
pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The most lines of text above the data.
pub(crate) const MAX_TITLES: usize = 100;

/// The first lines that are neither blank nor comments with `#`, each with its offset.
pub(crate) fn first_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        Some((*end - line.trim_start().len(), line.trim()))
    });
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#')).take(MAX_TITLES)
}

/// What follows `prefix`, which may be in any case.
pub(crate) fn after_keyword<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The length of the string that `text` starts with, in which a backslash escapes a quote.
pub(crate) fn escaped_string_length(text: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate();
    let (_, mark) = bytes.next()?;
    while let Some((place, byte)) = bytes.next() {
        if byte == mark {
            return Some(place + 1);
        }
        if byte == b'\\' {
            bytes.next();
        }
    }
    None
}
