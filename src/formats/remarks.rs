//! What a reader has to say about one file.

use super::message::Message;
use super::review::Fact;
use super::warning::Warning;

#[derive(Clone, Debug, Default)]
pub(super) struct Remarks {
    /// The routine choices, such as the columns. Together they make one line.
    pub how: Vec<Message>,
    /// What is out of the ordinary. Each has a line of its own.
    pub notes: Vec<Message>,
    /// What the instance cannot show, for the review to judge.
    pub facts: Vec<Fact>,
    /// Where the file has two layouts, of which the reader took one.
    pub warnings: Vec<Warning>,
}

impl Remarks {
    /// Of a file about which there is at most one routine thing to say.
    pub fn routine(how: Option<Message>) -> Self {
        Self { how: Vec::from_iter(how), ..Self::default() }
    }

    pub fn add_notes(&mut self, notes: impl IntoIterator<Item = impl Into<Message>>) {
        self.notes.extend(notes.into_iter().map(Into::into));
    }
}
