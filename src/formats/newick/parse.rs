//! Parses one tree. The parent links are the stack, so depth costs nothing.

use std::borrow::Cow;

use super::tokens::{Token, Tokens};
use crate::formats::fault::Fault;
use crate::formats::text::{is_numeric, quote};

/// A vertex. They are listed in preorder, so the root is the first.
#[derive(Default)]
pub struct Node<'a> {
    pub parent: usize,
    pub label: Option<Cow<'a, str>>,
    pub length: Option<&'a str>,
    /// Where it starts in the text.
    pub offset: usize,
    pub is_inner: bool,
    pub is_quoted: bool,
}

/// Reads up to the `;`, or to the end of the text. After a fault, `tokens.start` is its place.
pub fn tree<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<Node<'a>>, Fault> {
    let (mut nodes, mut here) = (vec![Node::default()], 0);
    loop {
        let token = tokens.next()?;
        let node = &mut nodes[here];
        let takes_label = node.label.is_none() && node.length.is_none();
        if takes_label && !node.is_inner {
            node.offset = tokens.start;
        }
        match token {
            Token::Mark('(') if takes_label && !node.is_inner => {
                node.is_inner = true;
                nodes.push(Node { parent: here, ..Node::default() });
                here = nodes.len() - 1;
            }
            Token::Mark(',') if here != 0 => {
                let parent = node.parent;
                nodes.push(Node { parent, ..Node::default() });
                here = nodes.len() - 1;
            }
            Token::Mark(')') if here != 0 => here = node.parent,
            Token::Mark(':') if node.length.is_none() => node.length = Some(length(tokens)?),
            Token::Bare(label) if takes_label => node.label = Some(label.into()),
            Token::Quoted(label) if takes_label => {
                (node.label, node.is_quoted) = (Some(label), true)
            }
            Token::Mark(';') | Token::End if here == 0 => return Ok(nodes),
            token => return Err(unexpected(&token, here == 0)),
        }
    }
}

fn length<'a>(tokens: &mut Tokens<'a>) -> Result<&'a str, Fault> {
    match tokens.next()? {
        Token::Bare(length) if is_numeric(length) => Ok(length),
        token => Err(Fault::new(
            format!("{} is not a branch length", describe(&token)),
            "put a number after the colon; a label with a colon needs single quotes",
        )),
    }
}

fn unexpected(token: &Token, at_root: bool) -> Fault {
    let (cause, remedy) = match token {
        Token::Mark(';') | Token::End => {
            ("comes before every `(` is closed", "check that the file is whole")
        }
        Token::Mark('(') if at_root => ("follows a whole tree", "end each tree with `;`"),
        Token::Mark(',' | ')') => ("is outside the tree's parentheses", "check that they match"),
        _ => ("is out of place", "look for a missing comma, or put the label in single quotes"),
    };
    Fault::new(format!("{} {cause}", describe(token)), remedy)
}

fn describe(token: &Token) -> String {
    match token {
        Token::Mark(mark) => format!("`{mark}`"),
        Token::Bare(text) => quote(text),
        Token::Quoted(text) => quote(text),
        Token::End => "the end of the file".into(),
    }
}

/// A leaf that a decimal comma seems to have made: `A:0,5` parses as `A:0` and a leaf `5`.
pub fn split_length<'n, 'a>(nodes: &'n [Node<'a>], text: &str) -> Option<&'n Node<'a>> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let is_fraction = |node: &&Node| {
        let label = node.label.as_deref().and_then(|label| label.split(['e', 'E']).next());
        let before = || text[..node.offset].strip_suffix(',');
        let whole = || before().map(|text| text.trim_end_matches(|c: char| c.is_ascii_digit()));
        !node.is_inner
            && !node.is_quoted
            && node.length.is_none()
            && label.is_some_and(is_digits)
            && whole().is_some_and(|text| text.ends_with(':'))
    };
    let mut fractions = nodes.iter().filter(is_fraction);
    let has_points = nodes.iter().filter_map(|node| node.length).any(|text| text.contains('.'));
    fractions.next().filter(|_| !has_points && fractions.next().is_some())
}
