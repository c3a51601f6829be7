//! Parses one tree. The parent links are the stack, so depth costs nothing.

use std::borrow::Cow;
use std::collections::HashMap;

use super::tokens::{Token, Tokens};
use crate::formats::fault::Fault;
use crate::formats::text::{is_digits, is_numeric, quote};

/// A vertex. They are listed in preorder, so the root is the first.
#[derive(Default)]
pub struct Node<'a> {
    pub parent: usize,
    pub label: Option<Cow<'a, str>>,
    pub length: Option<Cow<'a, str>>,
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
            Token::Mark(':') if node.length.is_none() => node.length = length(tokens)?,
            Token::Bare(label) if takes_label => node.label = Some(label),
            Token::Quoted(label) if takes_label => {
                (node.label, node.is_quoted) = (Some(label), true)
            }
            Token::Mark(';') | Token::End if here == 0 => return Ok(nodes),
            token => return Err(unexpected(&token, here == 0)),
        }
    }
}

/// Reads what follows a colon. Rich Newick adds a support and a probability, as in `:1.5::0.3`.
fn length<'a>(tokens: &mut Tokens<'a>) -> Result<Option<Cow<'a, str>>, Fault> {
    let length = number(tokens)?;
    for _ in ["support", "probability"] {
        if tokens.clone().next()? == Token::Mark(':') {
            tokens.next()?;
            number(tokens)?;
        }
    }
    Ok(length)
}

/// A number may be missing or not finite. That matters only if it is to be a capacity.
fn number<'a>(tokens: &mut Tokens<'a>) -> Result<Option<Cow<'a, str>>, Fault> {
    const NOT_FINITE: [&str; 7] = ["nan", "na", "inf", "infinity", "none", "null", "?"];
    let mut ahead = tokens.clone();
    let token = ahead.next()?;
    if matches!(token, Token::Mark(',' | ')' | ':' | ';')) {
        return Ok(None);
    }
    *tokens = ahead;
    if let Token::Bare(text) = &token {
        // Placement files number their edges as `0.1{7}`, and PAML marks them as `0.1 #1`.
        let number = text.split(['{', '#', '$']).next().unwrap_or_default().trim_end();
        let is_word =
            |word: &&str| word.eq_ignore_ascii_case(number.trim_start_matches(['-', '+']));
        if is_numeric(number) || NOT_FINITE.iter().any(is_word) {
            return Ok(Some(match text {
                Cow::Borrowed(text) => text[..number.len()].into(),
                Cow::Owned(_) => number.to_owned().into(),
            }));
        }
    }
    Err(Fault::new(
        format!("{} is not a branch length", describe(&token)),
        "put a number after the colon; a label with a colon needs single quotes",
    ))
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
        Token::Bare(text) | Token::Quoted(text) => quote(text),
        Token::End => "the end of the file".into(),
    }
}

/// A leaf that a decimal comma seems to have made: `A:0,5` parses as `A:0` and a leaf `5`.
pub fn split_length<'n, 'a>(nodes: &'n [Node<'a>], text: &str) -> Option<&'n Node<'a>> {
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
    let has_points =
        nodes.iter().filter_map(|node| node.length.as_ref()).any(|text| text.contains('.'));
    fractions.next().filter(|_| !has_points && fractions.next().is_some())
}

/// The second mention of a hybrid. Extended Newick lists one under each parent, tagged as `#H1`.
pub fn repeated_hybrid<'n, 'a>(nodes: &'n [Node<'a>]) -> Option<&'n Node<'a>> {
    let mut first_mentions = HashMap::new();
    for node in nodes {
        let Some((_, tag)) = node.label.as_deref().and_then(|label| label.rsplit_once('#')) else {
            continue;
        };
        let number = ["H", "LGT", "R"].iter().find_map(|kind| tag.strip_prefix(kind));
        if !is_digits(number.unwrap_or(tag)) {
            continue;
        }
        let Some(first): Option<&Node> = first_mentions.insert(tag, node) else { continue };
        // A bare `#1` also marks a branch for PAML, and two names may end in the same tag by chance.
        let is_one_vertex = first.label == node.label && !(first.is_inner && node.is_inner);
        let is_bare = |node: &Node| node.label.as_deref().is_some_and(|it| it.starts_with('#'));
        if is_one_vertex || number.is_some() && (is_bare(first) || is_bare(node)) {
            return Some(node);
        }
    }
    None
}
