//! The commands of a NEXUS file that give trees and the names of their leaves.

use std::borrow::Cow;
use std::collections::HashMap;

use super::parse::{self, Node};
use super::tokens::{Token, Tokens};
use super::trees::{Trees, Wanted};
use crate::formats::fault::Fault;
use crate::formats::source::Source;
use crate::formats::text::{MAX_TITLES, after_keyword, is_digits, quote};

const BANNER: &str = "#nexus";

pub fn resembles(source: &Source) -> bool {
    start(source).is_some()
}

/// The offset just after `#NEXUS`, below any titles.
pub fn start(source: &Source) -> Option<usize> {
    let mut offset = 0;
    for line in source.text().split_inclusive('\n').take(MAX_TITLES) {
        offset += line.len();
        let rest = after_keyword(line.trim_start(), BANNER);
        if let Some(rest) =
            rest.filter(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == ','))
        {
            return Some(offset - rest.len());
        }
    }
    None
}

/// The words that stand for taxa in a tree.
#[derive(Default)]
struct Taxa<'a> {
    translations: HashMap<Cow<'a, str>, Cow<'a, str>>,
    /// Without a translation, a number is a place in this list, from 1.
    labels: Vec<Cow<'a, str>>,
}

/// The trees have their leaves under their full names. After a fault, `tokens.start` is its place.
pub fn read<'a>(tokens: &mut Tokens<'a>, wanted: Wanted) -> Result<Trees<'a>, Fault> {
    let (mut trees, mut taxa, mut block) = (Trees::default(), Taxa::default(), String::new());
    loop {
        let command = match tokens.next_word()? {
            Token::End => return Ok(trees),
            Token::Bare(word) => word.to_ascii_lowercase(),
            _ => continue,
        };
        match (block.as_str(), command.as_str()) {
            (_, "begin") => block = arguments(tokens)?.concat().to_ascii_lowercase(),
            ("taxa", "taxlabels") => taxa.labels = arguments(tokens)?,
            ("trees", "translate") => taxa.translations = translations(tokens)?,
            ("trees", "tree" | "utree") if wanted.includes(trees.count + 1) => {
                let mut nodes = tree(tokens)?;
                taxa.name_leaves(&mut nodes).map_err(|(fault, offset)| {
                    tokens.start = offset;
                    fault
                })?;
                trees.wanted.push(nodes);
                trees.count += 1;
            }
            (block, command) => {
                trees.count += usize::from(block == "trees" && matches!(command, "tree" | "utree"));
                while !matches!(tokens.next_word()?, Token::Mark(';') | Token::End) {}
            }
        }
    }
}

/// The words up to the end of a command.
fn arguments<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<Cow<'a, str>>, Fault> {
    let mut words = Vec::new();
    loop {
        match tokens.next_word()? {
            Token::Bare(word) | Token::Quoted(word) => words.push(word),
            Token::Mark(';') | Token::End => return Ok(words),
            Token::Mark(_) => {}
        }
    }
}

fn translations<'a>(tokens: &mut Tokens<'a>) -> Result<HashMap<Cow<'a, str>, Cow<'a, str>>, Fault> {
    let remedy = "write it as `translate 1 Pan, 2 'Homo sapiens';`";
    let malformed = || Fault::new("the `translate` command is malformed", remedy);
    let mut table = HashMap::new();
    loop {
        let key = match tokens.next_word()? {
            Token::Bare(key) | Token::Quoted(key) => key,
            Token::Mark(';') => return Ok(table),
            _ => return Err(malformed()),
        };
        let (Token::Bare(name) | Token::Quoted(name)) = tokens.next_word()? else {
            return Err(malformed());
        };
        if table.insert(key.clone(), name).is_some() {
            return Err(Fault::new(format!("{} is translated twice", quote(&key)), "keep one"));
        }
        match tokens.next_word()? {
            Token::Mark(',') => {}
            Token::Mark(';') => return Ok(table),
            _ => return Err(malformed()),
        }
    }
}

/// Reads `NAME = TREE;`.
fn tree<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<Node<'a>>, Fault> {
    loop {
        match tokens.next_word()? {
            Token::Mark('=') => return parse::tree(tokens),
            Token::Mark(';') | Token::End => {
                return Err(Fault::new(
                    "the `tree` command has no `=`",
                    "write it as `tree NAME = (A,B);`",
                ));
            }
            _ => {}
        }
    }
}

impl<'a> Taxa<'a> {
    /// Numbers on inner vertices are left alone, since they are support values.
    fn name_leaves(&self, nodes: &mut [Node<'a>]) -> Result<(), (Fault, usize)> {
        let has_numbers_as_labels = self.labels.iter().any(|label| is_digits(label));
        for leaf in nodes.iter_mut().filter(|node| !node.is_inner) {
            let Some(word) = leaf.label.as_deref() else { continue };
            let place = word.parse::<usize>().ok().filter(|_| !has_numbers_as_labels);
            let listed = || self.labels.get(place?.checked_sub(1)?);
            if let Some(name) = self.translations.get(word).or_else(listed) {
                (leaf.label, leaf.is_quoted) = (Some(name.clone()), true);
            } else if place.is_some() && !self.translations.is_empty() {
                let cause = format!("the `translate` command has no entry for {}", quote(word));
                return Err((Fault::new(cause, "add it, or correct the tree"), leaf.offset));
            }
        }
        Ok(())
    }
}
