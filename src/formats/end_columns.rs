//! The user's choice of the two columns that hold the ends.

use std::str::FromStr;

use super::rows::Rows;
use super::text::quote;

/// Two columns of a table, each given by its heading or by its number from 1.
///
/// ```
/// use treecut::formats::EndColumns;
///
/// assert_eq!("Start, Ziel".parse(), Ok(EndColumns::new("Start", "Ziel")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EndColumns([String; 2]);

impl EndColumns {
    /// The column of the source or parent, and that of the other end.
    pub fn new(first: impl Into<String>, second: impl Into<String>) -> Self {
        Self([first.into(), second.into()])
    }

    pub(super) fn names(&self) -> [&str; 2] {
        self.0.each_ref().map(|name| name.trim())
    }
}

impl FromStr for EndColumns {
    type Err = String;

    /// Reads `A,B` as a row of CSV, so that a heading with a comma can be quoted.
    fn from_str(text: &str) -> Result<Self, String> {
        match Rows::new(text, ',').next().map(|row| row.cells).as_deref() {
            Some([first, second]) => Ok(Self::new(first.as_ref(), second.as_ref())),
            _ => Err(format!("{} is not two columns, such as from,to or 2,3", quote(text))),
        }
    }
}
