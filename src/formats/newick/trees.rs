//! Which of a file's trees are read.

use std::num::NonZeroUsize;

use super::parse::{self, Node};
use super::tokens::{Token, Tokens};
use crate::formats::fault::Fault;

/// The trees that a caller wants.
#[derive(Clone, Copy)]
pub enum Wanted {
    First,
    Only(NonZeroUsize),
    All,
}

impl Wanted {
    /// For a tree's number from 1.
    pub fn includes(self, number: usize) -> bool {
        match self {
            Self::First => number == 1,
            Self::Only(wanted) => number == wanted.get(),
            Self::All => true,
        }
    }
}

#[derive(Default)]
pub struct Trees<'a> {
    pub wanted: Vec<Vec<Node<'a>>>,
    /// Of all trees.
    pub count: usize,
    /// Whether something that is no tree follows the first, other than the `end;` of a NEXUS block.
    pub has_other_text: bool,
}

/// Parses the wanted trees and counts the others. After a fault, `tokens.start` is its place.
pub fn read<'a>(tokens: &mut Tokens<'a>, wanted: Wanted) -> Result<Trees<'a>, Fault> {
    let mut trees = Trees::default();
    loop {
        trees.count += 1;
        let goes_on = if wanted.includes(trees.count) {
            trees.wanted.push(parse::tree(tokens)?);
            next_tree(tokens, &mut trees.has_other_text)
        } else {
            skip_tree(tokens).and_then(|()| next_tree(tokens, &mut trees.has_other_text))
        };
        match goes_on {
            Ok(true) => {}
            Ok(false) => return Ok(trees),
            Err(fault) if trees.wanted.is_empty() || matches!(wanted, Wanted::All) => {
                return Err(fault);
            }
            Err(_) => return Ok(Trees { has_other_text: true, ..trees }),
        }
    }
}

/// Reads up to the `;`. A second tree before it would shift the numbers of all that follow.
fn skip_tree(tokens: &mut Tokens) -> Result<(), Fault> {
    let (mut depth, first_wrapped) = (0usize, tokens.first_wrapped);
    let mut is_closed = false;
    loop {
        match tokens.next()? {
            Token::Mark('(') if is_closed => {
                return Err(Fault::new("`(` follows a whole tree", "end each tree with `;`"));
            }
            Token::Mark('(') => depth += 1,
            Token::Mark(')') => (depth, is_closed) = (depth.saturating_sub(1), depth <= 1),
            Token::Mark(';') | Token::End => break,
            _ => {}
        }
    }
    tokens.first_wrapped = first_wrapped;
    Ok(())
}

/// Whether the next tokens are a whole tree of one leaf, such as `a:0.1;`, and no other text.
pub fn has_a_lone_leaf(tokens: &Tokens) -> bool {
    let mut ahead = tokens.clone();
    ahead.first_wrapped = None;
    let is_label = match ahead.clone().next() {
        Ok(Token::Bare(word)) => {
            let ends_a_block = ["end", "endblock"].iter().any(|it| it.eq_ignore_ascii_case(&word));
            !ends_a_block && !word.contains(char::is_whitespace)
        }
        token => matches!(token, Ok(Token::Quoted(_))),
    };
    is_label
        && parse::tree(&mut ahead).is_ok()
        && ahead.first_wrapped.is_none()
        && ahead.follows(';')
}

/// Stops before the next tree, and says whether there is one.
fn next_tree(tokens: &mut Tokens, has_other_text: &mut bool) -> Result<bool, Fault> {
    let first_wrapped = tokens.first_wrapped;
    loop {
        if has_a_lone_leaf(tokens) {
            return Ok(true);
        }
        let before = tokens.clone();
        let token = tokens.next()?;
        tokens.first_wrapped = first_wrapped;
        match token {
            Token::Mark('(') => {
                *tokens = before;
                return Ok(true);
            }
            Token::End => return Ok(false),
            Token::Mark(';') => {}
            Token::Bare(word) if word.eq_ignore_ascii_case("end") => {}
            _ => *has_other_text = true,
        }
    }
}
