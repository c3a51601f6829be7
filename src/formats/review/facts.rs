//! What a reader saw and the instance cannot show, and when that is a doubt.

use crate::formats::message::{ReadOption, Term, message};
use crate::formats::text::quote;
use crate::formats::warning::{Doubt, Warning};

/// Parts of a name that say that its numbers are what is weighed.
const OF_AMOUNTS: [&str; 7] =
    ["capacit", "weight", "cost", "bandwidth", "demand", "penalt", "price"];

/// Words that say that its numbers are something else.
const OF_OTHER_NUMBERS: [&str; 19] = [
    "length", "len", "distance", "dist", "km", "miles", "id", "index", "nr", "no", "fid",
    "unnamed", "key", "year", "date", "time", "level", "depth", "support",
];

/// Columns and attributes go by the name that an option takes for them.
#[derive(Clone, Debug)]
pub enum Fact {
    /// Every capacity is 1, and the edges have these numbers.
    EdgeNumbers(Vec<String>),
    /// The pairs have these numbers. The term is the setting for the columns that were used.
    PairNumbers(Vec<String>, Term),
    /// Every capacity is 1, and the vertices have these numbers.
    VertexNumbers(Vec<String>),
    /// Every weight is 1, and the vertices have these numbers.
    Weights(Vec<String>),
    /// A table of groups has the name of a vertex, but not as a member.
    Mention { name: String, line: usize },
    /// A column that was not used holds names of vertices.
    ColumnOfVertices { name: String, ends: Term },
    /// A row gives no edge, and a capacity above 0.
    CapacityOfNoEdge { line: usize },
    /// An item has several values of an attribute that was used.
    SeveralValues { name: String, line: usize },
    /// Every formula of a column that was used has the saved value 0.
    FormulasOfZero { name: String, line: usize },
}

impl Fact {
    pub fn doubt(self, place: &str) -> Option<Warning> {
        let (cause, remedy) = match self {
            Self::EdgeNumbers(names) => {
                let name = named_as_amounts(&names).or(sole_candidate(&names))?;
                let cause = format!(
                    "every capacity is 1, and the numbers in {} are not used",
                    column(name)
                );
                let [these, none] = [name, "none"].map(|it| ReadOption::Capacity.set_to(it));
                (cause, message!["use ", these, " if they are the capacities, or else ", none])
            }
            Self::PairNumbers(names, ends) => {
                let name = column(named_as_amounts(&names).or(sole_candidate(&names))?);
                let cause = format!("the numbers in {name} are not used: all pairs count alike");
                let terms = message![
                    ReadOption::Penalty,
                    ", ",
                    ReadOption::Limit,
                    " or ",
                    ReadOption::Profit
                ];
                (cause, message!["confirm that with ", ends, ", or give the column to ", terms])
            }
            Self::VertexNumbers(names) => {
                let name = quote(named_as_amounts(&names)?);
                let cause = format!("every capacity is 1, and the vertices' {name} is not used");
                (
                    cause,
                    message![
                        "only edges are cut; confirm that with ",
                        ReadOption::Capacity.set_to("none")
                    ],
                )
            }
            Self::Weights(names) => {
                let name =
                    named_as_amounts(&names).or(names.contains(&"b".into()).then_some("b"))?;
                let cause =
                    format!("every weight is 1, and the vertices' {} is not used", quote(name));
                let [these, none] = [name, "none"].map(|it| ReadOption::Weight.set_to(it));
                (cause, message!["use ", these, " if it is their weight, or else ", none])
            }
            Self::Mention { name, line } => (
                format!("line {line} has {}, but that was put in no group", quote(&name)),
                "give each row a vertex and its group".into(),
            ),
            Self::ColumnOfVertices { name, ends } => (
                format!("{} names vertices too, and is not used as such", column(&name)),
                message!["confirm the columns with ", ends, ", or name others"],
            ),
            Self::CapacityOfNoEdge { line } => (
                format!("line {line} gives no edge, so its capacity is not used"),
                "give the row both ends, or empty its capacity".into(),
            ),
            Self::SeveralValues { name, line } => (
                format!("line {line} gives {} more than once, and the last is used", quote(&name)),
                "keep one value; NetworkX writes a list in this way".into(),
            ),
            Self::FormulasOfZero { name, line } => (
                format!(
                    "every formula in {} is saved as 0, as on line {line}, and may never have been calculated",
                    column(&name)
                ),
                Self::CALCULATE.into(),
            ),
        };
        Some(Warning::new(Doubt::Unused, place, &cause, remedy))
    }

    /// The remedy for formulas that have no value yet.
    pub const CALCULATE: &'static str =
        "open the workbook in a spreadsheet and save it, or write values in place of formulas";
}

fn named_as_amounts(names: &[String]) -> Option<&str> {
    let has_a_part =
        |name: &&String| OF_AMOUNTS.iter().any(|part| name.to_lowercase().contains(part));
    Some(names.iter().find(has_a_part)?)
}

/// The only numbers that are not named as something else. They were put there for a purpose,
/// whatever the language of their name.
fn sole_candidate(names: &[String]) -> Option<&str> {
    let is_other =
        |word: &str| OF_OTHER_NUMBERS.iter().any(|other| other.eq_ignore_ascii_case(word));
    let mut candidates =
        names.iter().filter(|name| !name.split(|c: char| !c.is_alphabetic()).any(is_other));
    Some(candidates.next().filter(|_| candidates.next().is_none())?)
}

fn column(name: &str) -> String {
    if name.parse::<usize>().is_ok() { format!("column {name}") } else { quote(name) }
}
