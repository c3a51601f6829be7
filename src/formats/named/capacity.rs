//! Which column or attribute holds the capacities, and what to say about it.

use crate::formats::amount::Amounts;
use crate::formats::fault::Fault;
use crate::formats::message::{Message, ReadOption, message};
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::review::Fact;
use crate::formats::text::{listed, quote};

/// The names that mean a capacity unasked, best first. A length is not among them.
const USUAL: [&str; 5] = ["capacity", "capacities", "cap", "weight", "cost"];

/// What the options ask for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice<'a> {
    Usual,
    Named(&'a str),
    Unit,
}

impl<'a> Choice<'a> {
    pub fn of(options: &'a ReadOptions) -> Self {
        match options.capacity.as_deref().map(str::trim) {
            None => Self::Usual,
            Some(name) if name.eq_ignore_ascii_case("none") => Self::Unit,
            Some(name) => Self::Named(name),
        }
    }
}

/// The place of the best usual name, such as `Weight` or `capacity (MW)`.
pub fn usual_capacity<'a>(
    names: impl Iterator<Item = (usize, &'a str)>,
) -> Result<Option<usize>, Fault> {
    let rank = |name: &str| {
        let word = name.split(|c: char| !c.is_alphabetic()).next()?;
        Some((USUAL.iter().position(|usual| usual.eq_ignore_ascii_case(word))?, word != name))
    };
    let mut ranked: Vec<_> =
        names.filter_map(|(place, name)| Some((rank(name)?, place, name))).collect();
    ranked.sort_unstable();
    match ranked[..] {
        [first, second, ..] if first.0 == second.0 => Err(Fault::new(
            format!("each of {} may be the capacity", listed([first.2, second.2])),
            message!["choose one, as in ", ReadOption::Capacity.set_to(first.2)],
        )),
        _ => Ok(ranked.first().map(|best| best.1)),
    }
}

/// The attribute of the edges that holds the capacities. `find` looks up one that the user named.
pub fn capacity_attribute<'a>(
    names: &[&'a str],
    options: &ReadOptions,
    find: impl FnOnce(&str) -> Option<&'a str>,
) -> Result<Option<&'a str>, Fault> {
    match Choice::of(options) {
        Choice::Unit => Ok(None),
        Choice::Usual => Ok(usual_capacity(names.iter().copied().enumerate())?.map(|i| names[i])),
        Choice::Named(name) => find(name).map(Some).ok_or_else(|| {
            let choices = listed(names.iter().chain(&["none"]));
            Fault::new(
                format!("the edges have no attribute {}", quote(name)),
                message![ReadOption::Capacity, " takes ", choices],
            )
        }),
    }
}

/// Reads capacities, and then says how it did.
pub struct Capacities<'a> {
    options: &'a ReadOptions,
    amounts: Amounts<'a>,
    any: bool,
}

impl<'a> Capacities<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        Self { options, amounts: Amounts::new("capacity", options.scale.as_ref()), any: false }
    }

    /// The capacity as [`assemble`](crate::formats::amount::assemble) takes it.
    pub fn read(&mut self, text: &str) -> Result<u64, Fault> {
        self.any = true;
        self.amounts.read_capacity(text, self.options.capacities())
    }

    /// `unused` names the numbers that could have been the capacities.
    pub fn remark(&self, unused: &[&str], remarks: &mut Remarks) {
        if self.any {
            return remarks.how.extend(self.amounts.note());
        }
        if self.options.scale.is_some() {
            remarks.notes.push(message![
                "every capacity is 1, so ",
                ReadOption::Scale,
                " has no effect"
            ]);
        }
        if Choice::of(self.options) == Choice::Unit {
            return;
        }
        let hint = match unused {
            [] => Message::default(),
            [name] => message![" (", ReadOption::Capacity.set_to(name), " would use that instead)"],
            names => message![" (", ReadOption::Capacity, " can name ", listed(names), ")"],
        };
        remarks.how.push(message!["every capacity is 1", hint]);
        remarks.facts.push(Fact::EdgeNumbers(unused.iter().map(|&it| it.into()).collect()));
    }
}

/// The remedy for an edge with no capacity: `fix` the file, or do without capacities.
pub fn or_unit_capacities(fix: &str) -> Message {
    message![fix, ", or use ", ReadOption::Capacity.set_to("none"), " to make every capacity 1"]
}
