//! Which sheet of a workbook holds a table.

use std::borrow::Cow;

use super::headings::simplified;
use super::separator::has_usual_header;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::message::{ReadOption, message};
use crate::formats::source::Source;
use crate::formats::text::{listed, quote};
use crate::formats::warning::{Doubt, Warning};
use crate::formats::workbook::Sheet;

/// What a table is to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Edges,
    Pairs,
    Groups,
    Terminals,
}

impl Wanted {
    fn option(self) -> ReadOption {
        if self == Self::Edges { ReadOption::Sheet } else { ReadOption::PairSheet }
    }

    /// What people call a sheet with such a table.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Edges => &["edges", "edgelist", "links", "tree", "network"],
            Self::Pairs => &["pairs", "demands", "terminals", "commodities"],
            Self::Groups => &["groups", "species", "nodes", "vertices"],
            Self::Terminals => &["terminals"],
        }
    }
}

/// The one table that is meant, which the user may have named. A file of text is its own.
pub fn choose<'a>(
    source: &'a Source,
    name: Option<&str>,
    wanted: Wanted,
) -> Result<(Cow<'a, Source>, Option<Warning>), ReadError> {
    let (sheets, option) = (source.sheets(), wanted.option());
    let (sheet, warning) = match name {
        None if sheets.is_empty() => return Ok((Cow::Borrowed(source), None)),
        None => likeliest(source, wanted),
        Some(name) => (named(sheets, name, option).map_err(|fault| fault.in_file(source))?, None),
    };
    let name = format!("{}, sheet {}", source.name(), quote(&sheet.name));
    Ok((Cow::Owned(Source::of_sheets(name, vec![sheet.clone()])), warning))
}

fn named<'a>(sheets: &'a [Sheet], name: &str, option: ReadOption) -> Result<&'a Sheet, Fault> {
    if sheets.is_empty() {
        return Err(Fault::new("the file is no workbook", message!["leave out ", option]));
    }
    let by_name = sheets.iter().find(|sheet| sheet.name.to_lowercase() == name.to_lowercase());
    by_name.or_else(|| sheets.iter().find(|sheet| name.parse() == Ok(sheet.number))).ok_or_else(
        || {
            Fault::new(
                format!("there is no sheet {} with cells", quote(name)),
                message![option, " takes ", listed(sheets.iter().map(|sheet| &sheet.name))],
            )
        },
    )
}

/// The sheet whose name suits best. Of several it is the first with usual headings, with a warning.
fn likeliest(source: &Source, wanted: Wanted) -> (&Sheet, Option<Warning>) {
    let least_width = if wanted == Wanted::Terminals { 1 } else { 2 };
    let unsuitability = |sheet: &Sheet| {
        let name = simplified(&sheet.name);
        let is_called = |kind: Wanted| kind.names().contains(&name.as_str());
        let is_other = [Wanted::Edges, Wanted::Pairs, Wanted::Groups].into_iter().any(is_called);
        let is_own = is_called(wanted);
        (sheet.is_hidden || sheet.width < least_width, !is_own, is_other && !is_own)
    };
    let least = source.sheets().iter().map(unsuitability).min();
    let best = Vec::from_iter(source.sheets().iter().filter(|it| Some(unsuitability(it)) == least));
    let chosen = best.iter().find(|sheet| has_usual_header(&sheet.text)).unwrap_or(&best[0]);
    let warning = (best.len() > 1).then(|| {
        let names = listed(best.iter().map(|sheet| &sheet.name));
        let cause =
            format!("any of the sheets {names} may be meant; {} was read", quote(&chosen.name));
        Warning::new(Doubt::Sheet, source.name(), &cause, message!["choose with ", wanted.option()])
    });
    (chosen, warning)
}
