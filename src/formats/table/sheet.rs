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

const OF_EDGES: &[&str] = &["edges", "edgelist", "links", "tree", "network"];
const OF_PAIRS: &[&str] = &["pairs", "demands", "terminals", "commodities"];

/// The one table that is meant. A file of text is its own. `option` says which kind is wanted.
pub fn choose<'a>(
    source: &'a Source,
    wanted: Option<&str>,
    option: ReadOption,
) -> Result<(Cow<'a, Source>, Option<Warning>), ReadError> {
    let sheets = source.sheets();
    let (sheet, warning) = match wanted {
        None if sheets.is_empty() => return Ok((Cow::Borrowed(source), None)),
        None => likeliest(source, option),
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
fn likeliest(source: &Source, option: ReadOption) -> (&Sheet, Option<Warning>) {
    let (own, other) = match option {
        ReadOption::PairSheet => (OF_PAIRS, OF_EDGES),
        _ => (OF_EDGES, OF_PAIRS),
    };
    let unsuitability = |sheet: &Sheet| {
        let name = simplified(&sheet.name);
        let is_other = other.contains(&name.as_str()) || name == "nodes" || name == "vertices";
        (sheet.is_hidden || sheet.width < 2, !own.contains(&name.as_str()), is_other)
    };
    let least = source.sheets().iter().map(unsuitability).min();
    let best = Vec::from_iter(source.sheets().iter().filter(|it| Some(unsuitability(it)) == least));
    let chosen = best.iter().find(|sheet| has_usual_header(&sheet.text)).unwrap_or(&best[0]);
    let warning = (best.len() > 1).then(|| {
        let names = listed(best.iter().map(|sheet| &sheet.name));
        let cause =
            format!("any of the sheets {names} may be meant; {} was read", quote(&chosen.name));
        Warning::new(Doubt::Sheet, source, &cause, message!["choose with ", option])
    });
    (chosen, warning)
}
