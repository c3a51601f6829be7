//! What a cell means, in any column, format or Python object: whether it is missing, and when two
//! cells are one name.

use std::borrow::Cow;
use std::convert::Infallible;
use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::number::{unwrapped, whole};
use super::text::is_digits;

/// What a spreadsheet leaves in a cell in place of a value.
pub(super) const FAILED_FORMULAS: [&str; 8] =
    ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"];

/// What programs write for a missing value, in any case.
const MISSING: [&str; 7] = ["n/a", "<na>", "null", "<null>", "(null)", "none", "\\n"];

/// The same where the case matters: `Na` is an element, and `Nan` a name.
const MISSING_AS_WRITTEN: [&str; 5] = ["NA", "NaN", "nan", "NAN", "NaT"];

/// What people write for a missing value, but may mean as a name.
const PLACEHOLDERS: [&str; 12] = [
    "-",
    "--",
    "–",
    "—",
    "?",
    "n.a.",
    "nil",
    "missing",
    "unknown",
    "undefined",
    "unassigned",
    "unclassified",
];

/// The numbers that stand for a missing id where a column can hold only numbers.
const SENTINELS: [&str; 9] = [
    "-1",
    "-9",
    "-99",
    "-999",
    "-9999",
    "-99999",
    "-2147483648",
    "4294967295",
    "18446744073709551615",
];

/// The cells that mean a missing value: an empty one, the usual words such as `NA`, `NULL` and
/// `#N/A`, and any that the user adds. Adding the empty word makes the usual ones names.
///
/// ```
/// use treecut::formats::Missing;
///
/// assert!(Missing::new(["-1"]).contains("-1.0") && Missing::new(["-1"]).contains("NA"));
/// assert!(!Missing::new([""]).contains("NA"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Missing(Vec<String>);

impl Missing {
    /// Adds these words.
    pub fn new(words: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self(words.into_iter().map(|word| id(word.as_ref().trim()).into_owned()).collect())
    }

    /// Whether the cell has no value.
    pub fn contains(&self, cell: &str) -> bool {
        let is_usual = || {
            MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
                || MISSING_AS_WRITTEN.contains(&cell)
                || FAILED_FORMULAS.contains(&cell)
        };
        cell.is_empty() || self.is_stated(cell) || self.has_usual_words() && is_usual()
    }

    /// Whether the user added this word. Only such a word is missing even as the end of an edge.
    pub fn is_stated(&self, cell: &str) -> bool {
        !cell.is_empty() && self.0.iter().any(|word| *word == id(cell))
    }

    /// Whether a name may have been meant as a missing value.
    pub(super) fn resembles(&self, name: &str) -> bool {
        let is_placeholder = || PLACEHOLDERS.iter().any(|word| word.eq_ignore_ascii_case(name));
        self.has_usual_words() && (self.contains(name) || is_placeholder())
    }

    /// The same for a number among others.
    pub(super) fn resembles_number(&self, name: &str) -> bool {
        self.has_usual_words() && SENTINELS.contains(&&*id(name))
    }

    pub(super) fn has_usual_words(&self) -> bool {
        !self.0.iter().any(String::is_empty)
    }
}

impl FromStr for Missing {
    type Err = Infallible;

    /// Reads words with commas between them.
    fn from_str(words: &str) -> Result<Self, Infallible> {
        Ok(Self::new(words.split(',')))
    }
}

/// The digits of a whole number that a program has written otherwise: as `7.0`, `7,00`, `1e+05` or
/// `np.int64(7)`. `None` for plain digits, and for `007` and `1e5`, which are codes.
pub(super) fn respelt_number(cell: &str) -> Option<String> {
    let number = unwrapped(cell);
    let (sign, unsigned) = number.split_at(usize::from(number.starts_with('-')));
    if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let digits = match unsigned.split_once(['.', ',']) {
        _ if unsigned.contains("e+") || unsigned.contains("E+") => whole(unsigned)?.to_string(),
        // Three zeros may be thousands.
        Some((_, "" | "000")) => return None,
        Some((digits, zeros)) if zeros.bytes().all(|byte| byte == b'0') => digits.to_owned(),
        None if number.len() < cell.len() => unsigned.to_owned(),
        _ => return None,
    };
    is_digits(&digits).then(|| format!("{sign}{digits}"))
}

/// An accent and its letter as one character. macOS writes them apart.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { Cow::Owned(text.nfc().collect()) }
}

/// One text for all the ways in which programs write one id.
pub(super) fn id(cell: &str) -> Cow<'_, str> {
    respelt_number(cell).map_or_else(|| composed(cell), Cow::Owned)
}

/// One text for all the ways in which two files write one name. Newick has an underscore for a
/// space and may wrap a label, a table drops the spaces around a name, and GML has `(0,1)` for the
/// tuple `(0, 1)`.
pub(super) fn loose(name: &str) -> String {
    id(name.trim()).replace(['_', '\u{a0}'], " ").replace('\n', "").replace(", ", ",")
}

/// What is left of a name without all that people spell differently: case, accents, spacing, zeros
/// in front, quotes around it and a mark at its end. It never joins names, and only raises doubts.
pub(super) fn skeleton(name: &str) -> String {
    let name = name.trim().trim_end_matches(['.', ',', ';']);
    let unquoted = ['\'', '"'].iter().find_map(|&mark| name.strip_prefix(mark)?.strip_suffix(mark));
    let name = id(unquoted.unwrap_or(name));
    if is_digits(&name) {
        return name.trim_start_matches('0').to_owned();
    }
    let plain: String = match name.is_ascii() {
        true => name.to_ascii_lowercase(),
        false => {
            name.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect()
        }
    };
    let is_gap = |c: char| c.is_whitespace() || matches!(c, '_' | '-' | '\u{200b}' | '\u{feff}');
    let is_digit = |c: char| c.is_ascii_digit();
    let mut skeleton = String::with_capacity(plain.len());
    for word in plain.split(is_gap).filter(|word| !word.is_empty()) {
        // `1_12` is not `11_2`.
        if skeleton.ends_with(is_digit) && word.starts_with(is_digit) {
            skeleton.push(' ');
        }
        skeleton.push_str(word);
    }
    // At either end, a hyphen is a sign.
    if plain.starts_with('-') || plain.ends_with('-') { plain } else { skeleton }
}
