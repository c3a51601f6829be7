//! Vertices and groups whose names are doubtful.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::Review;
use crate::formats::cell::{id, skeleton};
use crate::formats::message::{Message, ReadOption, message};
use crate::formats::text::{counted, is_numeric, quote};
use crate::formats::warning::{Doubt, Warning};
use crate::model::{Group, VertexId};

/// A connected graph may well have both `a` and `A`, or `01` and `1`, but hardly two such words.
const LETTERS_OF_A_WORD: usize = 3;

impl Review<'_> {
    /// A mark for "no vertex" that became one joins all the rows that have it.
    pub(super) fn missing_vertex(&self) -> Option<Warning> {
        let names = self.names?;
        let degree = |vertex: VertexId| {
            self.instance.edges.iter().filter(|edge| edge.ends.contains(&vertex)).count()
        };
        let word = names.iter().position(|name| self.missing.resembles(name)).map(VertexId::new);
        // Such a parent is the root, unless it is 0, 999 or a word among numbers.
        let is_a_mark = |&parent: &VertexId| {
            let name = id(&names[parent.index()]);
            let is_nines = name.len() > 2 && name.bytes().all(|digit| digit == b'9');
            let is_only_word =
                || !is_numeric(&name) && names.iter().filter(|it| !is_numeric(it)).count() == 1;
            self.missing.has_usual_words() && (name == "0" || is_nines || is_only_word())
        };
        // A number that marks only one root adds a leaf, which changes no answer.
        let number = || {
            let sentinel = self.sentinel(names.iter().map(String::as_str)).map(VertexId::new);
            sentinel.or(self.unlisted_parent.filter(is_a_mark)).filter(|&vertex| degree(vertex) > 1)
        };
        let vertex = word.or_else(number)?;
        let (name, edges) = (self.name(vertex), counted(degree(vertex), "edge"));
        let cause =
            format!("{} is a vertex with {edges}, but looks like a missing value", quote(&name));
        let remedy = match &*name {
            "" => message!["remove it; if it is a name, use ", ReadOption::Missing.set_to("")],
            name => message!["if it is one, remove it, or in a table use ", either_way(name)],
        };
        self.doubt(Doubt::Missing, &cause, remedy)
    }

    pub(super) fn missing_group(&self, groups: &[Group]) -> Option<Warning> {
        let word = groups.iter().position(|group| self.missing.resembles(group.name()));
        let place = word.or_else(|| self.sentinel(groups.iter().map(Group::name)))?;
        let group = Some(&groups[place]).filter(|group| group.pair_count() > 0)?;
        let (name, pairs) = (quote(group.name()), counted(group.pair_count(), "pair"));
        let cause = format!("{name} is a group with {pairs}, but looks like a missing value");
        self.doubt(Doubt::Missing, &cause, message!["if it is one, use ", either_way(group.name())])
    }

    /// The place of a number such as -1, unless other numbers are negative too.
    fn sentinel<'n>(&self, names: impl Iterator<Item = &'n str> + Clone) -> Option<usize> {
        let place = names.clone().position(|name| self.missing.resembles_number(name))?;
        let negative = names.filter(|name| name.starts_with('-') && is_numeric(name));
        (negative.count() <= 1).then_some(place)
    }

    /// A misspelt name splits a vertex in two, which breaks a tree apart or opens a cycle.
    pub(super) fn alike_vertices(&self) -> Option<Warning> {
        let is_word = |vertex| {
            self.name(vertex).chars().filter(|c| c.is_alphabetic()).count() >= LETTERS_OF_A_WORD
        };
        let is_doubtful = |&[u, v]: &[VertexId; 2]| is_word(u) || self.part(u) != self.part(v);
        let names = Vec::from_iter(self.names?.iter().map(String::as_str));
        let twins = alike(&names).into_iter().map(|places| places.map(VertexId::new));
        let [one, other] = twins.filter(is_doubtful).min()?.map(|vertex| self.shown(vertex));
        let cause = format!("{one} and {other} were read as two vertices");
        self.doubt(Doubt::Spelling, &cause, "if they are one, spell them alike")
    }

    pub(super) fn alike_groups(&self, groups: &[Group]) -> Option<Warning> {
        let names = Vec::from_iter(groups.iter().map(Group::name));
        let [one, other] = alike(&names).into_iter().min()?.map(|place| quote(names[place]));
        let cause = format!("{one} and {other} were read as two groups");
        self.doubt(Doubt::Groups, &cause, "if they are one, spell them alike")
    }
}

fn either_way(name: &str) -> Message {
    let [is_missing, is_name] = [name, ""].map(|words| ReadOption::Missing.set_to(words));
    message![is_missing, "; if it is a name, use ", is_name]
}

/// The places of names that have one [`skeleton`], each with the one before it.
fn alike(names: &[&str]) -> Vec<[usize; 2]> {
    let is_own_skeleton = |name: &&str| {
        let is_plain = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
        name.bytes().all(is_plain) && (!name.starts_with('0') || *name == "0")
    };
    if names.iter().all(is_own_skeleton) {
        return Vec::new();
    }
    // Hashes take far less memory than the skeletons would.
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let hashes = names.iter().map(|name| hasher.hash_one(skeleton(name)));
    let mut sorted = Vec::from_iter(hashes.zip(0..));
    sorted.sort_unstable();
    let neighbours = sorted.windows(2).filter(|two| two[0].0 == two[1].0);
    neighbours.map(|two| [two[0].1, two[1].1]).collect()
}
