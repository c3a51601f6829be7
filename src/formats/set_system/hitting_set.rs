//! PACE hitting set: `p hs SETS ELEMENTS`, then a line for each element with the sets it is in.

use std::collections::HashSet;

use super::elements::{Elements, words};
use crate::formats::amount::Amounts;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{Fields, Header, expect_count, is_comment, numbered};
use crate::formats::message::{Term, message};
use crate::formats::source::Source;
use crate::formats::text::quote;

const HEADER: &str = "p hs SETS ELEMENTS";

/// A set in no element takes no room in the file, so a wrong header alone could fill the memory.
const MAX_SPARE_SETS: usize = 1_000_000;

/// Returns the costs, which are 1 before scaling.
pub(super) fn read(
    source: &Source,
    header: &Header,
    amounts: &mut Amounts,
    elements: &mut Elements,
) -> Result<Vec<u64>, ReadError> {
    let at_header = |fault: Fault| fault.at(source, header.number);
    let (sets, promised) = counts(header).map_err(at_header)?;
    let body = source.lines().skip(header.number);
    for (number, line) in body.clone().filter(|(_, line)| !is_comment(line)) {
        for word in words(line) {
            let set = numbered(word, "set", sets).map_err(|fault| fault.at(source, number))?;
            elements.sets.push(set as u32);
        }
        elements.end_element();
    }
    let found = elements.ends.len();
    let mut blanks = body.filter(|(_, line)| line.is_empty());
    if let Some((number, _)) = blanks.next().filter(|_| found + 1 + blanks.count() == promised) {
        return Err(blank_element(promised, found).at(source, number));
    }
    expect_count("elements", promised, found).map_err(at_header)?;
    limit_spare_sets(sets, elements.sets.len()).map_err(at_header)?;
    (0..sets).map(|_| amounts.read("1").map_err(at_header)).collect()
}

fn counts(header: &Header) -> Result<(usize, usize), Fault> {
    if header.kind != "hs" {
        return Err(Fault::new(
            format!("{} is not the header of a set system", quote(header.line)),
            message![
                "`p multicut` files are for ",
                Term::InstanceReader,
                ", and graphs for ",
                Term::GraphReader
            ],
        ));
    }
    let mut fields = Fields::after(2, header.line, HEADER);
    let counts = (fields.count("sets")?, fields.count("elements")?);
    fields.end().map(|()| counts)
}

/// For a file whose count is right only if its blank lines are elements.
fn blank_element(promised: usize, found: usize) -> Fault {
    Fault::new(
        format!(
            "the header promises {promised} elements, but the file has {found}; \
             if this blank line is one, it is in no set, so no cover exists"
        ),
        "put each element in a set, or correct the header",
    )
}

fn limit_spare_sets(sets: usize, memberships: usize) -> Result<(), Fault> {
    if sets <= memberships + MAX_SPARE_SETS {
        return Ok(());
    }
    Err(Fault::new(
        format!("the header promises {sets} sets, but the elements name at most {memberships}"),
        format!("correct the header, which may be up to {MAX_SPARE_SETS} above that"),
    ))
}

/// The error for a file that has this layout but for `p hs`, as Steiner triple systems have.
pub(super) fn lacks_keyword(source: &Source) -> Option<ReadError> {
    let mut lines = source.lines().filter(|(_, line)| !is_comment(line));
    let (number, first) = lines.next()?;
    let mut fields = Fields::new(first, HEADER);
    let (sets, promised) = (fields.count("sets").ok()?, fields.count("elements").ok()?);
    let lists_sets = |line| {
        let mut seen = HashSet::new();
        words(line).all(|word| numbered(word, "set", sets).is_ok_and(|set| seen.insert(set)))
    };
    let fits = fields.end().is_ok()
        && lines.clone().count() == promised
        && lines.all(|(_, line)| lists_sets(line));
    let cause = "the file is not in OR-Library's layout, but would be a hitting set file with `p hs` before these counts";
    let remedy =
        format!("if each line lists the sets of one element, write `p hs {sets} {promised}`");
    fits.then(|| Fault::new(cause, remedy).at(source, number))
}
