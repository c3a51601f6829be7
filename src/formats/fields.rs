//! The fields of a line in the formats that descend from DIMACS.

use super::error::ReadError;
use super::fault::Fault;
use super::source::Source;
use super::text::{MAX_TITLES, quote};
use crate::model::MAX_ITEMS;

/// A vertex in no edge takes no room in a file, so a wrong header alone could fill the memory.
const MAX_SPARE_VERTICES: usize = 10_000_000;

/// Whether a line is blank, or starts a comment with `c`, `#` or `%`.
pub(crate) fn is_comment(line: &str) -> bool {
    matches!(line.as_bytes().first(), None | Some(b'c' | b'C' | b'#' | b'%'))
}

pub(crate) fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
        || word.parse().is_ok_and(f64::is_finite)
}

/// Whether a line above the data is text. One that starts with two numbers never is.
pub(crate) fn is_title(line: &str) -> bool {
    line.split_whitespace().take(2).filter(|word| is_number(word)).count() < 2
}

/// The header of a format that has no keyword, with its line's number.
pub(crate) fn first_numbers<'a>(
    source: &'a Source,
    form: &str,
) -> Result<(usize, &'a str), ReadError> {
    let missing = || Fault::new("there is no header", format!("start with `{form}`"));
    source.lines().find(|(_, line)| !is_title(line)).ok_or_else(|| missing().in_file(source))
}

/// The words of one line, read from left to right. `form` is how the line should look.
pub(crate) struct Fields<'a> {
    words: std::str::SplitWhitespace<'a>,
    form: &'static str,
}

impl<'a> Fields<'a> {
    pub fn new(line: &'a str, form: &'static str) -> Self {
        Self { words: line.split_whitespace(), form }
    }

    /// As [`new`](Self::new), past the line's first `keywords` words.
    pub fn after(keywords: usize, line: &'a str, form: &'static str) -> Self {
        let mut fields = Self::new(line, form);
        (0..keywords).for_each(|_| _ = fields.optional());
        fields
    }

    pub fn optional(&mut self) -> Option<&'a str> {
        self.words.next()
    }

    pub fn word(&mut self) -> Result<&'a str, Fault> {
        self.optional().ok_or_else(|| self.fault("the line ends too early".into()))
    }

    /// Any number, where its exact value does not matter.
    pub fn number(&mut self) -> Result<f64, Fault> {
        let word = self.word()?;
        let number = word.parse().or_else(|_| word.replace(',', ".").parse());
        number.map_err(|_| self.fault(format!("{} is not a number", quote(word))))
    }

    /// Passes over the next word if it is a number, and says whether it was.
    pub fn skip_number(&mut self) -> bool {
        self.words.clone().next().is_some_and(is_number) && self.optional().is_some()
    }

    /// The two sides of the next word, if it is one such as `limit=3`.
    pub fn setting(&mut self) -> Option<(&'a str, &'a str)> {
        let word = self.words.clone().next().filter(|word| !word.starts_with('#'))?;
        word.split_once('=').inspect(|_| _ = self.optional())
    }

    /// A count in a header, within the limit.
    pub fn count(&mut self, what: &str) -> Result<usize, Fault> {
        let word = self.word()?;
        match word.parse() {
            Ok(count @ 0..=MAX_ITEMS) => Ok(count),
            _ if word.bytes().all(|byte| byte.is_ascii_digit()) => Err(Fault::new(
                format!("{} {what} are more than the limit of {MAX_ITEMS}", quote(word)),
                "check the count, or split the input",
            )),
            _ => Err(self.fault(format!("{} is not a number of {what}", quote(word)))),
        }
    }

    /// One of `count` vertices numbered from 1, as an index from 0.
    pub fn vertex(&mut self, count: usize) -> Result<usize, Fault> {
        let word = self.word()?;
        numbered(word, "vertex", count)
    }

    pub fn end(mut self) -> Result<(), Fault> {
        match self.optional() {
            Some(extra) if !extra.starts_with('#') => {
                Err(self.fault(format!("{} is one field too many", quote(extra))))
            }
            _ => Ok(()),
        }
    }

    fn fault(&self, cause: String) -> Fault {
        Fault::new(cause, format!("write it as `{}`", self.form))
    }
}

/// One of `count` items numbered from 1, as an index from 0.
pub(crate) fn numbered(word: &str, noun: &str, count: usize) -> Result<usize, Fault> {
    match word.parse::<usize>() {
        Ok(number) if (1..=count).contains(&number) => Ok(number - 1),
        _ => Err(Fault::new(
            format!("there is no {noun} {}", quote(word)),
            format!("use a number from 1 to {count}, or correct the header"),
        )),
    }
}

/// A header's count against the file's, so that a truncated file is never solved.
pub(crate) fn expect_count(what: &str, promised: usize, found: usize) -> Result<(), Fault> {
    if promised == found {
        return Ok(());
    }
    let cause = format!("the header promises {promised} {what}, but the file has {found}");
    Err(Fault::new(cause, "check that the file is whole, or correct the header"))
}

/// A header's vertices against the number of times that the file names one.
pub(crate) fn limit_spare_vertices(promised: usize, named: usize) -> Result<(), Fault> {
    if promised <= named + MAX_SPARE_VERTICES {
        return Ok(());
    }
    Err(Fault::new(
        format!("the header promises {promised} vertices, but the file names at most {named}"),
        format!("correct the header, which may be up to {MAX_SPARE_VERTICES} above that"),
    ))
}

/// A `p KIND …` line.
pub(crate) struct Header<'a> {
    pub number: usize,
    pub line: &'a str,
    /// In lower case.
    pub kind: String,
}

impl<'a> Header<'a> {
    /// Finds the header below any comments and titles. It never comes after data.
    pub fn find(lines: impl Iterator<Item = (usize, &'a str)>) -> Option<Self> {
        let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        for (number, line) in lines.filter(|(_, line)| !is_comment(line)).take(MAX_TITLES) {
            let mut words = line.split_whitespace();
            match (words.next(), words.next(), words.next()) {
                (Some("p" | "P"), Some(kind), Some(count))
                    if !is_number(kind) && count.starts_with(|c: char| !c.is_alphabetic()) =>
                {
                    return Some(Self { number, line, kind: kind.to_ascii_lowercase() });
                }
                (Some(first), Some(second), third)
                    if (is_number(first) || first.len() == 1 && "ednvEDNV".contains(first))
                        && is_number(second)
                        && third.is_none_or(is_number) =>
                {
                    return None;
                }
                _ => {}
            }
        }
        None
    }
}
