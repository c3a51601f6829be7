//! The tokens of Newick text, without its comments.

use std::borrow::Cow;

use crate::formats::fault::Fault;
use crate::formats::text::unquote;

const MARKS: [char; 5] = ['(', ')', ',', ':', ';'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Mark(char),
    Bare(Cow<'a, str>),
    Quoted(Cow<'a, str>),
    End,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
    /// The offset of the last token.
    pub start: usize,
    /// The offset of the first label or length that went on over a line end.
    pub first_wrapped: Option<usize>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, start: usize) -> Self {
        Self { text, rest: &text[start..], start, first_wrapped: None }
    }

    pub fn next(&mut self) -> Result<Token<'a>, Fault> {
        self.skip_blanks()?;
        match self.rest.chars().next() {
            None => Ok(Token::End),
            Some(mark) if MARKS.contains(&mark) => {
                self.rest = &self.rest[1..];
                Ok(Token::Mark(mark))
            }
            // Only a quote at the start opens a label: `witches'-broom` is bare.
            Some(mark @ ('\'' | '"')) => self.quoted(mark),
            Some(_) => Ok(self.bare()),
        }
    }

    /// Programs that wrap their lines at a fixed width break labels and lengths anywhere.
    fn bare(&mut self) -> Token<'a> {
        let is_mark = |c: char| MARKS.contains(&c) || c == '[';
        let mut label = Cow::Borrowed(self.take_until(|c| is_mark(c) || c == '\n'));
        let goes_on = |line: &&str| line.starts_with(|c: char| !is_mark(c) && !c.is_whitespace());
        while let Some(line) = self.rest.strip_prefix('\n').filter(goes_on) {
            self.rest = line;
            self.first_wrapped.get_or_insert(self.start);
            label.to_mut().push_str(self.take_until(|c| is_mark(c) || c == '\n'));
        }
        Token::Bare(match label {
            Cow::Borrowed(label) => label.trim_end().into(),
            Cow::Owned(label) => label.trim_end().to_owned().into(),
        })
    }

    /// As [`next`](Self::next), for NEXUS commands: spaces and `=` end a word, and `(` does not.
    pub fn next_word(&mut self) -> Result<Token<'a>, Fault> {
        self.skip_blanks()?;
        match self.rest.chars().next() {
            None | Some('\'' | '"' | ',' | ';') => self.next(),
            Some('=') => {
                self.rest = &self.rest[1..];
                Ok(Token::Mark('='))
            }
            Some(_) => {
                let ends_word = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '=' | '[');
                Ok(Token::Bare(self.take_until(ends_word).into()))
            }
        }
    }

    /// Whether the last token was this mark.
    pub fn follows(&self, mark: char) -> bool {
        self.text[self.start..].starts_with(mark)
    }

    /// Whether only spaces stand before the last token on its line.
    pub fn is_first_on_its_line(&self) -> bool {
        self.text[..self.start].trim_end_matches([' ', '\t']).ends_with('\n')
    }

    /// The text after the last token.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
        taken
    }

    fn skip_blanks(&mut self) -> Result<(), Fault> {
        loop {
            self.rest = self.rest.trim_start();
            self.start = self.text.len() - self.rest.len();
            if !self.rest.starts_with('[') {
                return Ok(());
            }
            self.skip_comment()?;
        }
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
