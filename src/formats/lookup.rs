//! Finds the vertex that a user means.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::cell::loose;
use super::fault::Fault;
use super::message::{ReadOption, message};
use super::nearest::{is_a_slip_of, nearest};
use super::text::{listed, quote};
use crate::model::{Instance, VertexId};

/// The other names that a file gives its vertices.
#[derive(Clone, Debug, Default)]
pub struct Aliases {
    /// Labels and ids that are not the vertex's name. Several vertices may share one.
    pub entries: Vec<(String, VertexId)>,
    /// Whether one vertex's alias makes another vertex's name ambiguous.
    pub contest_names: bool,
    /// GraphML's node ids, where labels are the names until the pairs prove to use ids.
    pub ids: Option<Vec<String>>,
    /// Whether the entries are labels, which would be the names if none repeated.
    pub are_labels: bool,
    /// Whether the name of a vertex with an entry is nowhere in the file.
    pub names_are_made_up: bool,
    /// The vertices to which the file gives no name at all, in order.
    pub unnamed: Vec<VertexId>,
}

impl Aliases {
    pub fn labels(&self) -> HashMap<VertexId, &str> {
        let entries = self.entries.iter().filter(|_| self.are_labels);
        entries.map(|(label, vertex)| (*vertex, label.as_str())).collect()
    }
}

type Index<Key> = HashMap<Key, Vec<VertexId>>;

/// Tries names and aliases as they are written, and then in any spelling that [`loose`] allows.
pub struct Lookup<'a> {
    instance: &'a Instance,
    aliases: &'a Aliases,
    exact: Index<&'a str>,
    loose: OnceCell<Index<String>>,
    labels: OnceCell<HashMap<VertexId, String>>,
}

impl<'a> Lookup<'a> {
    pub fn new(instance: &'a Instance, aliases: &'a Aliases) -> Self {
        let exact = index(aliases.entries.iter().map(|(alias, vertex)| (alias.as_str(), *vertex)));
        Self { instance, aliases, exact, loose: OnceCell::new(), labels: OnceCell::new() }
    }

    pub fn knows(&self, name: &str) -> bool {
        !self.candidates(name).is_empty()
    }

    pub fn find(&self, name: &str) -> Result<VertexId, Fault> {
        match self.candidates(name)[..] {
            [vertex] => Ok(vertex),
            [] => Err(Fault::new(
                format!("there is no vertex {}", quote(name)),
                format!("the nearest name is {}", quote(&nearest(name, self.spellings()))),
            )),
            ref several => Err(self.ambiguous(name, several)),
        }
    }

    /// As [`find`](Self::find), but a label that repeats means all its vertices.
    pub fn find_namesakes(&self, name: &str) -> Result<Vec<VertexId>, Fault> {
        let found = self.candidates(name);
        let is_one_label = || {
            let owned =
                || self.aliases.labels().into_iter().map(|(v, it)| (v, it.into())).collect();
            let labels = self.labels.get_or_init(owned);
            labels.contains_key(&found[0])
                && found.iter().all(|it| labels.get(it) == labels.get(&found[0]))
        };
        match found.len() {
            1 => Ok(found),
            2.. if is_one_label() => Ok(found),
            _ => self.find(name).map(|vertex| vec![vertex]),
        }
    }

    /// Whether some vertex's name is this one but for a slip of the pen.
    pub fn has_one_like(&self, name: &str) -> bool {
        is_a_slip_of(name, &nearest(name, self.spellings()))
    }

    fn candidates(&self, name: &str) -> Vec<VertexId> {
        let mut found = Vec::from_iter(self.instance.vertex_named(name));
        if found.is_empty() || self.aliases.contest_names {
            found.extend(self.exact.get(name).into_iter().flatten());
        }
        if found.is_empty() {
            let name = loose(name);
            found.extend(self.instance.vertex_named(&name));
            found.extend(
                self.loose.get_or_init(|| self.respelled()).get(&name).into_iter().flatten(),
            );
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// By their loose spelling, the names and aliases that the instance does not find under it.
    fn respelled(&self) -> Index<String> {
        let entries = self.entries().map(|(name, vertex)| (loose(&name), vertex));
        index(entries.filter(|(name, vertex)| *name != self.instance.name(*vertex)))
    }

    fn ambiguous(&self, name: &str, vertices: &[VertexId]) -> Fault {
        let choices = listed(vertices.iter().map(|&vertex| self.instance.name(vertex)));
        let remedy = match self.instance.vertex_named(name) {
            Some(_) => {
                let [ids, labels] = ["id", "label"].map(|names| ReadOption::Names.set_to(names));
                message![
                    "it is one node's id and another's label; choose with ",
                    ids,
                    " or ",
                    labels
                ]
            }
            None => "write one of these names".into(),
        };
        Fault::new(format!("the name {} is ambiguous: it may be {choices}", quote(name)), remedy)
    }

    fn entries(&self) -> impl Iterator<Item = (std::borrow::Cow<'a, str>, VertexId)> {
        let (instance, aliases) = (self.instance, self.aliases.entries.iter());
        let vertices = (0..instance.vertex_count()).map(VertexId::new);
        (vertices.map(|vertex| (instance.name(vertex), vertex)))
            .chain(aliases.map(|(alias, vertex)| (alias.into(), *vertex)))
    }

    /// Every name and alias.
    pub fn spellings(&self) -> impl Iterator<Item = std::borrow::Cow<'a, str>> {
        self.entries().map(|(name, _)| name)
    }
}

fn index<Key: std::hash::Hash + Eq>(entries: impl Iterator<Item = (Key, VertexId)>) -> Index<Key> {
    let mut index = Index::new();
    entries.for_each(|(key, vertex)| index.entry(key).or_default().push(vertex));
    index
}
