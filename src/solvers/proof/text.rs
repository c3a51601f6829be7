//! The text of a proof, and the names of its variables.

use std::fmt::{self, Display};

use crate::solvers::reductions::forest::Variable;

/// Appends to a [`Text`], which cannot fail.
macro_rules! put {
    ($text:expr, $($format:tt)*) => {
        _ = std::fmt::Write::write_fmt(&mut $text.0, format_args!($($format)*))
    };
}
pub(super) use put;

#[derive(Default)]
pub(super) struct Text(pub String);

impl Text {
    /// Each variable after the same coefficient and sign.
    pub fn terms(&mut self, prefix: &str, variables: impl Iterator<Item = Name>) {
        for variable in variables {
            put!(self, " {prefix}{variable}");
        }
    }

    /// States that one of these variables is true, which unit propagation must show.
    pub fn clause(&mut self, label: impl Display, variables: impl Iterator<Item = Name>) {
        put!(self, "@{label} rup");
        self.terms("1 ", variables);
        put!(self, " >= 1 ;\n");
    }
}

/// `x1`, `x2`, … for the edges, as in the model, and `y1`, `y2`, … for the definitions.
#[derive(Clone, Copy)]
pub(super) struct Name(char, u32);

impl Name {
    /// The naming for an instance with this many edges.
    pub fn among(edges: usize) -> impl Fn(Variable) -> Self {
        move |variable| match variable.checked_sub(edges as u32) {
            None => Self('x', variable + 1),
            Some(definition) => Self('y', definition + 1),
        }
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.0, self.1)
    }
}
