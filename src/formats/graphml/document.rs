//! What a GraphML file declares, before any of it is given a meaning.

use std::collections::HashMap;

/// What an attribute belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Domain {
    Graph,
    Node,
    Edge,
}

pub struct Key {
    pub id: String,
    pub name: String,
    /// `None` stands for every domain.
    pub domain: Option<Domain>,
    pub default: Option<String>,
}

#[derive(Default)]
pub struct Document {
    pub keys: Vec<Key>,
    /// Each node's id and line.
    pub nodes: Vec<(String, usize)>,
    /// Each edge's ends and line.
    pub edges: Vec<([String; 2], usize)>,
    /// For each domain and key id, the items that have a value.
    pub data: HashMap<(Domain, String), Vec<(usize, String)>>,
    /// Of which the first is read.
    pub graphs: usize,
    pub has_nested_graphs: bool,
    pub has_directions: bool,
}

impl Document {
    /// The distinct names of a domain's attributes. Data with no declared key goes by its key id.
    pub fn attributes(&self, domain: Domain) -> Vec<&str> {
        let declared: HashMap<&str, &str> =
            self.keys.iter().map(|key| (key.id.as_str(), key.name.as_str())).collect();
        let used = self.data.keys().filter(|key| key.0 == domain).map(|key| key.1.as_str());
        let defaults = self.keys_of(domain).filter(|key| key.default.is_some());
        let mut names: Vec<&str> = (used.map(|id| declared.get(id).copied().unwrap_or(id)))
            .chain(defaults.map(|key| key.name.as_str()))
            .collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The attribute with this name, this key id, or this name in another case.
    pub fn find<'a>(&'a self, domain: Domain, wanted: &str) -> Option<&'a str> {
        let names = self.attributes(domain);
        let by_id =
            || self.keys_of(domain).find(|key| key.id == wanted).map(|key| key.name.as_str());
        let alike = || names.iter().copied().find(|name| name.eq_ignore_ascii_case(wanted));
        names.iter().copied().find(|&name| name == wanted).or_else(by_id).or_else(alike)
    }

    /// Each item's value or default. NetworkX gives an attribute one key for each of its types.
    pub fn values(&self, domain: Domain, name: &str) -> Vec<Option<&str>> {
        let count = match domain {
            Domain::Graph => 1,
            Domain::Node => self.nodes.len(),
            Domain::Edge => self.edges.len(),
        };
        let keys = || self.keys_of(domain).filter(|key| key.name == name);
        let mut values = vec![keys().find_map(|key| key.default.as_deref()); count];
        let undeclared = (!self.keys.iter().any(|key| key.id == name)).then_some(name);
        let mut ids: Vec<&str> = keys().map(|key| key.id.as_str()).chain(undeclared).collect();
        ids.sort_unstable();
        ids.dedup();
        for (item, value) in
            ids.iter().filter_map(|&id| self.data.get(&(domain, id.into()))).flatten()
        {
            values[*item] = Some(value);
        }
        values
    }

    fn keys_of(&self, domain: Domain) -> impl Iterator<Item = &Key> {
        self.keys.iter().filter(move |key| key.domain.is_none_or(|own| own == domain))
    }
}

/// The attribute of the graph that holds the pairs, as a JSON list of two node ids each.
pub const PAIRS: &str = "multicut.pairs";
