//! OR-Library set cover: the numbers of elements and sets, the cost of each set, and for each
//! element the number of its sets and then those sets. Line breaks mean nothing.

use super::elements::{Elements, words};
use crate::formats::amount::Amounts;
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::fields::{Fields, expect_count, is_number, numbered};
use crate::formats::source::Source;
use crate::formats::text::quote;
use crate::problems::set_cover::SetSystemError;

/// Returns the costs.
pub(super) fn read(
    source: &Source,
    amounts: &mut Amounts,
    elements: &mut Elements,
) -> Result<Vec<u64>, ReadError> {
    let mut line = None;
    let mut tokens = (source.lines().skip_while(|(_, text)| is_title(text)))
        .flat_map(|(number, text)| words(text).map(move |word| (number, word)))
        .map(|(number, word)| {
            line = Some(number);
            word
        });
    let costs = read_tokens(&mut tokens, amounts, elements);
    drop(tokens);
    costs.map_err(|fault| match line {
        Some(number) => fault.at(source, number),
        None => fault.in_file(source),
    })
}

/// Whether a line above the data is text. One that starts with two numbers never is.
fn is_title(line: &str) -> bool {
    words(line).next().is_none() || !words(line).take(2).all(is_number)
}

/// A fault lies at the last token that was taken.
fn read_tokens<'a>(
    tokens: &mut impl Iterator<Item = &'a str>,
    amounts: &mut Amounts,
    elements: &mut Elements,
) -> Result<Vec<u64>, Fault> {
    let mut count = |what| {
        let start = "start with `ELEMENTS SETS` (OR-Library) or `p hs SETS ELEMENTS` (PACE)";
        let word = tokens.next().ok_or_else(|| Fault::new("there is no header", start))?;
        Fields::new(word, "ELEMENTS SETS").count(what)
    };
    let (promised, sets) = (count("elements")?, count("sets")?);
    let costs = tokens.take(sets).map(|word| amounts.read(word)).collect::<Result<Vec<_>, _>>()?;
    expect_count("costs", sets, costs.len())?;
    for number in 1..=promised {
        let Some(size) = tokens.next() else { break };
        read_element(number, size, tokens.map(|word| numbered(word, "set", sets)), elements)?;
    }
    expect_count("elements", promised, elements.ends.len())?;
    match tokens.next() {
        Some(extra) => Err(Fault::new(
            format!("the header promises {promised} elements, but {} follows them", quote(extra)),
            "correct the header, or the number of sets that an element starts with",
        )),
        None => Ok(costs),
    }
}

fn read_element(
    number: usize,
    size: &str,
    sets: impl Iterator<Item = Result<usize, Fault>>,
    elements: &mut Elements,
) -> Result<(), Fault> {
    let promised = Fields::new(size, "COUNT SET SET …").count("sets")?;
    if promised == 0 {
        return Err(SetSystemError::ElementInNoSet { number }.into());
    }
    let start = elements.sets.len();
    for set in sets.take(promised) {
        elements.sets.push(set? as u32);
    }
    let found = elements.sets.len() - start;
    if found < promised {
        let cause = format!("element {number} promises {promised} sets, but the file has {found}");
        return Err(Fault::new(cause, "check that the file is whole"));
    }
    elements.end_element();
    Ok(())
}
