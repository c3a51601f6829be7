//! What a reader saw and the instance cannot show, and when that is a doubt.

use crate::formats::message::{ReadOption, Term, message};
use crate::formats::text::quote;
use crate::formats::warning::{Doubt, Warning};

/// Parts of a name that say that its numbers are what is weighed.
const OF_AMOUNTS: [&str; 7] =
    ["capacit", "weight", "cost", "bandwidth", "demand", "penalt", "price"];

/// Words that say that its numbers are something else.
const OF_OTHER_NUMBERS: [&str; 16] = [
    "length", "len", "distance", "dist", "km", "miles", "id", "index", "unnamed", "key", "year",
    "date", "time", "level", "depth", "support",
];

/// Columns and attributes go by the name that an option takes for them.
#[derive(Clone, Debug)]
pub enum Fact {
    /// Every capacity is 1, and the edges have these numbers. `is_alone` if they have nothing else.
    EdgeNumbers { name: String, is_alone: bool },
    /// The pairs have these numbers. `ends` is the setting for the columns that were used.
    PairNumbers { name: String, is_alone: bool, ends: Term },
    /// Every capacity is 1, and the vertices have these numbers.
    VertexNumbers { name: String },
    /// Every weight is 1, and the vertices have these numbers.
    Weights { name: String },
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
        let unit = |option: ReadOption| option.set_to("none");
        let (cause, remedy) = match self {
            Self::EdgeNumbers { name, is_alone } if may_be_amounts(&name, is_alone) => (
                format!("every capacity is 1, and the numbers in {} are not used", column(&name)),
                message![
                    "use ",
                    ReadOption::Capacity.set_to(name),
                    " if they are the capacities, or else ",
                    unit(ReadOption::Capacity)
                ],
            ),
            Self::PairNumbers { name, is_alone, ends } if may_be_amounts(&name, is_alone) => (
                format!(
                    "the numbers in {} are not used: every pair is cut, and sends any amount",
                    column(&name)
                ),
                message!["confirm that with ", ends],
            ),
            Self::VertexNumbers { name } if may_be_amounts(&name, false) => (
                format!("every capacity is 1, and the vertices' {} is not used", quote(&name)),
                message!["only edges are cut; confirm that with ", unit(ReadOption::Capacity)],
            ),
            Self::Weights { name } if may_be_amounts(&name, false) || name == "b" => (
                format!("every weight is 1, and the vertices' {} is not used", quote(&name)),
                message![
                    "use ",
                    ReadOption::Weight.set_to(name),
                    " if it is their weight, or else ",
                    unit(ReadOption::Weight)
                ],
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
                CALCULATE.into(),
            ),
            _ => return None,
        };
        Some(Warning::new(Doubt::Unused, place, &cause, remedy))
    }

    /// The remedy for formulas that have no value yet.
    pub const CALCULATE: &'static str = CALCULATE;
}

const CALCULATE: &str =
    "open the workbook in a spreadsheet and save it, or write values in place of formulas";

/// Numbers that stand alone were put there for a purpose, whatever the language of their name.
fn may_be_amounts(name: &str, is_alone: bool) -> bool {
    let name = name.to_lowercase();
    let mut words = name.split(|c: char| !c.is_alphabetic());
    OF_AMOUNTS.iter().any(|part| name.contains(part))
        || is_alone && !words.any(|word| OF_OTHER_NUMBERS.contains(&word))
}

fn column(name: &str) -> String {
    if name.parse::<usize>().is_ok() { format!("column {name}") } else { quote(name) }
}
