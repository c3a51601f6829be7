//! The commands of a NEXUS file that give trees and the names of their leaves.

use super::parse::{self, Node};
use super::taxa::{Taxa, Word};
use super::tokens::{Token, Tokens};
use super::trees::{Trees, Wanted};
use crate::formats::fault::Fault;
use crate::formats::source::Source;
use crate::formats::text::{MAX_TITLES, after_keyword};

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
            (_, "begin") => {
                block =
                    arguments(tokens)?.iter().map(|word| word.text.to_ascii_lowercase()).collect();
                taxa.begin_block();
            }
            ("trees", "tree" | "utree") if wanted.includes(trees.count + 1) => {
                let mut nodes = tree(tokens)?;
                taxa.name_leaves(&mut nodes).map_err(|(fault, offset)| {
                    tokens.start = offset;
                    fault
                })?;
                trees.wanted.push(nodes);
                trees.count += 1;
            }
            ("trees", "translate") => taxa.translate(tokens)?,
            ("trees", "link") => taxa.link(&arguments(tokens)?),
            ("taxa" | "data" | "characters", "title" | "dimensions" | "format") => {
                taxa.describe(&command, &arguments(tokens)?);
            }
            ("taxa" | "data" | "characters", "taxlabels") => taxa.list(arguments(tokens)?),
            ("data" | "characters", "matrix") => taxa.list_rows(arguments(tokens)?),
            (block, command) => {
                trees.count += usize::from(block == "trees" && matches!(command, "tree" | "utree"));
                while !matches!(tokens.next_word()?, Token::Mark(';') | Token::End) {}
            }
        }
    }
}

/// The words up to the end of a command.
fn arguments<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<Word<'a>>, Fault> {
    let mut words = Vec::new();
    loop {
        match tokens.next_word()? {
            Token::Mark(';') | Token::End => return Ok(words),
            token => words.extend(Word::of(token, tokens)),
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
