//! Errors and notes that leave it to the caller what an option is called.
//!
//! One option is a field here, a flag in a command and a key in a spec. So a message keeps each
//! such term apart from its text, which may quote anything that a user wrote.

use std::fmt;

/// A field of [`ReadOptions`](super::ReadOptions).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadOption {
    /// `format`
    Format,
    /// `capacity`
    Capacity,
    /// `columns`
    Columns,
    /// `pair_columns`
    PairColumns,
    /// `names`
    Names,
    /// `scale`
    Scale,
    /// `graph_format`
    GraphFormat,
    /// `header`
    Header,
    /// `pair_header`
    PairHeader,
    /// `sheet`
    Sheet,
    /// `pair_sheet`
    PairSheet,
    /// `tree`
    Tree,
    /// `missing`
    Missing,
    /// `weight`
    Weight,
    /// `penalty`
    Penalty,
    /// `limit`
    Limit,
    /// `profit`
    Profit,
}

impl ReadOption {
    /// The name of the field.
    pub fn field(self) -> &'static str {
        match self {
            Self::Format => "format",
            Self::Capacity => "capacity",
            Self::Columns => "columns",
            Self::PairColumns => "pair_columns",
            Self::Names => "names",
            Self::Scale => "scale",
            Self::GraphFormat => "graph_format",
            Self::Header => "header",
            Self::PairHeader => "pair_header",
            Self::Sheet => "sheet",
            Self::PairSheet => "pair_sheet",
            Self::Tree => "tree",
            Self::Missing => "missing",
            Self::Weight => "weight",
            Self::Penalty => "penalty",
            Self::Limit => "limit",
            Self::Profit => "profit",
        }
    }

    pub(crate) fn set_to(self, value: impl fmt::Display) -> Term {
        Term::Setting(self, value.to_string())
    }
}

/// A part of the library that an error or a note points to, and that a program may know by
/// another name. It displays as the library's own name.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, Term, read_instance};
///
/// let source = Source::from_bytes("links.csv", "from,to,cost\nOslo,Hamar,0.5\n")?;
/// let error = read_instance(&source, &ReadOptions::default()).unwrap_err();
/// let in_a_form = |term: &Term| match term {
///     Term::Setting(option, value) => format!("{value} in the box for {}", option.field()),
///     other => other.to_string(),
/// };
/// assert!(error.to_string().contains("such as `scale = 10`"));
/// assert!(error.worded(in_a_form).contains("such as 10 in the box for scale"));
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Term {
    /// An option, with no value in particular.
    Option(ReadOption),
    /// An option with a value, written as a user would type it.
    Setting(ReadOption, String),
    /// [`read_instance`](super::read_instance)
    InstanceReader,
    /// [`read_graph`](super::read_graph)
    GraphReader,
    /// [`read_set_system`](super::read_set_system)
    SetSystemReader,
    /// [`write_solution`](super::write_solution)
    SolutionWriter,
    /// [`multiway_cut`](crate::multiway_cut)
    MultiwayCut,
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Option(option) => write!(f, "the option `{}`", option.field()),
            Self::Setting(option, value) => write!(f, "`{} = {value}`", option.field()),
            Self::InstanceReader => f.write_str("`read_instance`"),
            Self::GraphReader => f.write_str("`read_graph`"),
            Self::SetSystemReader => f.write_str("`read_set_system`"),
            Self::SolutionWriter => f.write_str("`write_solution`"),
            Self::MultiwayCut => f.write_str("`multiway_cut::find`"),
        }
    }
}

/// Text with terms in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Message(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Term(Term),
}

/// Joins text, options, terms and other messages into one [`Message`].
macro_rules! message {
    ($($part:expr),+ $(,)?) => {
        $crate::formats::message::Message::default()$(.then($part))+
    };
}
pub(crate) use message;

impl Message {
    pub fn then(mut self, more: impl Into<Self>) -> Self {
        for part in more.into().0 {
            match (self.0.last_mut(), part) {
                // Messages that read the same are then equal, however they were put together.
                (Some(Part::Text(text)), Part::Text(more)) => text.push_str(&more),
                (_, part) => self.0.push(part),
            }
        }
        self
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.0.iter().filter_map(|part| match part {
            Part::Text(_) => None,
            Part::Term(term) => Some(term),
        })
    }

    pub fn worded(&self, word: impl Fn(&Term) -> String) -> String {
        let mut whole = String::new();
        for part in &self.0 {
            match part {
                Part::Text(text) => whole.push_str(text),
                Part::Term(term) => whole.push_str(&word(term)),
            }
        }
        whole
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Term::to_string))
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Part::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Term> for Message {
    fn from(term: Term) -> Self {
        Self(vec![Part::Term(term)])
    }
}

impl From<ReadOption> for Message {
    fn from(option: ReadOption) -> Self {
        Term::Option(option).into()
    }
}
