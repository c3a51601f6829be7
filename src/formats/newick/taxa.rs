//! The names of a NEXUS file's taxa, and the words that stand for them in its trees.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::parse::Node;
use super::tokens::{Token, Tokens};
use crate::formats::fault::Fault;
use crate::formats::text::{is_digits, quote};

/// A word of a command.
#[derive(Clone)]
pub struct Word<'a> {
    pub text: Cow<'a, str>,
    is_quoted: bool,
    starts_a_line: bool,
}

impl<'a> Word<'a> {
    /// `token` is the last of `tokens`.
    pub fn of(token: Token<'a>, tokens: &Tokens) -> Option<Self> {
        let is_quoted = matches!(token, Token::Quoted(_));
        let (Token::Bare(text) | Token::Quoted(text)) = token else { return None };
        Some(Self { text, is_quoted, starts_a_line: tokens.is_first_on_its_line() })
    }

    /// R's ape writes a name with spaces in no quotes.
    fn extend(&mut self, next: &Word) {
        self.text = format!("{} {}", self.text, next.text).into();
    }
}

/// The taxa that one block lists.
#[derive(Default)]
struct List<'a> {
    title: String,
    /// In a tree, a number with no translation is a place among these, from 1.
    labels: Vec<Word<'a>>,
    /// Whether the labels are more than the block says.
    is_unclear: bool,
}

/// What the present block has said of itself.
#[derive(Default)]
struct Block {
    title: String,
    taxa: Option<usize>,
    characters: usize,
    is_interleaved: bool,
    /// The title of the taxa that its trees are about.
    link: Option<String>,
    has_translations: bool,
}

#[derive(Default)]
pub struct Taxa<'a> {
    lists: Vec<List<'a>>,
    block: Block,
    /// The latest ones.
    translations: HashMap<Cow<'a, str>, Word<'a>>,
}

impl<'a> Taxa<'a> {
    pub fn begin_block(&mut self) {
        self.block = Block::default();
    }

    /// Takes a `title`, `dimensions` or `format` command.
    pub fn describe(&mut self, command: &str, words: &[Word]) {
        let number = |key| value_of(key, words).and_then(|value| value.parse().ok());
        let block = &mut self.block;
        match command {
            "title" => block.title = words.iter().map(|word| title(&word.text)).collect(),
            "dimensions" => {
                (block.taxa, block.characters) = (number("ntax"), number("nchar").unwrap_or(0))
            }
            _ => {
                block.is_interleaved =
                    words.iter().any(|it| it.text.eq_ignore_ascii_case("interleave"))
                        && !value_of("interleave", words)
                            .is_some_and(|it| it.eq_ignore_ascii_case("no"));
            }
        }
    }

    pub fn link(&mut self, words: &[Word]) {
        self.block.link = value_of("taxa", words).map(title);
    }

    /// Takes `taxlabels`. If its words are too many, each line may be one label.
    pub fn list(&mut self, mut labels: Vec<Word<'a>>) {
        let count = self.block.taxa.unwrap_or(labels.len());
        let lines = 1 + labels.iter().skip(1).filter(|word| word.starts_a_line).count();
        if labels.len() > count && lines == count {
            labels.dedup_by(|word, label| {
                if !word.starts_a_line {
                    label.extend(word);
                }
                !word.starts_a_line
            });
        }
        let is_unclear = labels.len() > count;
        self.lists.push(List { title: self.block.title.clone(), labels, is_unclear });
    }

    /// Takes `matrix`, whose rows start with the taxa where no other command lists them.
    pub fn list_rows(&mut self, words: Vec<Word<'a>>) {
        let Block { taxa: Some(count), characters, is_interleaved, .. } = self.block else {
            return;
        };
        let (mut labels, mut seen, mut left_in_row) = (Vec::new(), HashSet::new(), 0usize);
        for word in words {
            let starts_a_row = word.starts_a_line && (is_interleaved || left_in_row == 0);
            if !labels.is_empty() && !starts_a_row {
                left_in_row = left_in_row.saturating_sub(word.text.len());
            } else if seen.insert(word.text.clone()) {
                labels.push(word);
                left_in_row = characters;
            }
        }
        if labels.len() == count && self.lists.is_empty() {
            self.list(labels);
        }
    }

    /// Reads the rest of a `translate` command.
    pub fn translate(&mut self, tokens: &mut Tokens<'a>) -> Result<(), Fault> {
        let remedy = "write it as `translate 1 Pan, 2 'Homo sapiens';`";
        let malformed = || Fault::new("the `translate` command is malformed", remedy);
        let mut entry = Vec::new();
        self.translations.clear();
        self.block.has_translations = true;
        loop {
            let token = tokens.next_word()?;
            let Token::Mark(mark @ (',' | ';')) = token else {
                entry.push(Word::of(token, tokens).ok_or_else(malformed)?);
                continue;
            };
            if let [key, name, more @ ..] = &entry[..] {
                // A further key shows a comma that is missing, and not a name with spaces.
                let is_a_key = |two: &[Word]| is_digits(&two[0].text);
                if more.iter().any(|it| it.starts_a_line || it.is_quoted)
                    || more.windows(2).any(is_a_key)
                {
                    return Err(malformed());
                }
                let mut name = name.clone();
                more.iter().for_each(|word| name.extend(word));
                if self.translations.insert(key.text.clone(), name).is_some() {
                    return Err(Fault::new(
                        format!("{} is translated twice", quote(&key.text)),
                        "keep one",
                    ));
                }
            } else if mark == ',' || !entry.is_empty() {
                return Err(malformed());
            }
            if mark == ';' {
                return Ok(());
            }
            entry.clear();
        }
    }

    /// Numbers on inner vertices are left alone, since they are support values. A fault comes with
    /// its offset.
    pub fn name_leaves(&self, nodes: &mut [Node<'a>]) -> Result<(), (Fault, usize)> {
        let linked = self.lists.iter().find(|list| Some(&list.title) == self.block.link.as_ref());
        let list = linked.or(self.lists.last());
        let labels = list.map_or(&[][..], |list| &list.labels);
        // A translation holds for its own block, and for later ones only if nothing else names taxa.
        let translations = Some(&self.translations)
            .filter(|it| !it.is_empty() && (self.block.has_translations || list.is_none()));
        let has_numbers_as_labels = labels.iter().any(|label| is_digits(&label.text));
        for leaf in nodes.iter_mut().filter(|node| !node.is_inner) {
            let Some(word) = leaf.label.as_deref() else { continue };
            let place = word.parse::<usize>().ok().filter(|_| !has_numbers_as_labels);
            let translated = translations.and_then(|it| it.get(word));
            if translated.is_none() && place.is_some() && list.is_some_and(|list| list.is_unclear) {
                let cause = "`taxlabels` has more words than there are taxa";
                return Err((
                    Fault::new(cause, "put each name with spaces in quotes"),
                    leaf.offset,
                ));
            }
            if let Some(name) = translated.or_else(|| labels.get(place?.checked_sub(1)?)) {
                (leaf.label, leaf.is_quoted) = (Some(name.text.clone()), name.is_quoted);
            } else if place.is_some() && translations.is_some() {
                let cause = format!("the `translate` command has no entry for {}", quote(word));
                return Err((Fault::new(cause, "add it, or correct the tree"), leaf.offset));
            }
        }
        Ok(())
    }
}

/// The word after a key, as in `ntax=3`.
fn value_of<'w>(key: &str, words: &'w [Word]) -> Option<&'w str> {
    Some(&words.windows(2).find(|two| two[0].text.eq_ignore_ascii_case(key))?[1].text)
}

fn title(word: &str) -> String {
    word.to_lowercase().replace('_', " ")
}
