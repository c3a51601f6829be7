//! The tokens of Newick text, without its comments.

use std::borrow::Cow;

use crate::formats::fault::Fault;
use crate::formats::text::unquote;

const MARKS: [char; 5] = ['(', ')', ',', ':', ';'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Mark(char),
    Bare(&'a str),
    Quoted(Cow<'a, str>),
    End,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
    /// The offset of the last token.
    pub start: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, start: usize) -> Self {
        Self { text, rest: &text[start..], start }
    }

    pub fn next(&mut self) -> Result<Token<'a>, Fault> {
        loop {
            self.rest = self.rest.trim_start();
            self.start = self.text.len() - self.rest.len();
            match self.rest.chars().next() {
                None => return Ok(Token::End),
                Some('[') => self.skip_comment()?,
                Some(mark) if MARKS.contains(&mark) => {
                    self.rest = &self.rest[1..];
                    return Ok(Token::Mark(mark));
                }
                // Only a quote at the start opens a label: `witches'-broom` is bare.
                Some(mark @ ('\'' | '"')) => return self.quoted(mark),
                Some(_) => return Ok(self.bare()),
            }
        }
    }

    fn bare(&mut self) -> Token<'a> {
        let end = self.rest.find(|c| MARKS.contains(&c) || c == '[' || c == '\n');
        let label;
        (label, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        Token::Bare(label.trim_end())
    }

    fn quoted(&mut self, mark: char) -> Result<Token<'a>, Fault> {
        let remedy = "close it, and double any quote inside the label";
        let label;
        (label, self.rest) = unquote(self.rest, mark)
            .ok_or_else(|| Fault::new("a quote is never closed", remedy))?;
        Ok(Token::Quoted(label))
    }

    fn skip_comment(&mut self) -> Result<(), Fault> {
        let mut depth = 0isize;
        let closes = |byte| {
            depth += isize::from(byte == b'[') - isize::from(byte == b']');
            depth == 0
        };
        let end = (self.rest.bytes().position(closes))
            .ok_or_else(|| Fault::new("a comment is never closed", "end it with `]`"))?;
        self.rest = &self.rest[end + 1..];
        Ok(())
    }
}
