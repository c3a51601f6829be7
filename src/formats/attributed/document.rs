//! What a file of nodes and edges declares, before any of it is given a meaning.

use std::collections::HashMap;

use crate::formats::number::unwrapped;
use crate::formats::remarks::Remarks;
use crate::formats::text::is_numeric;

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
    /// Whether the file says that it may have parallel edges.
    pub is_multigraph: bool,
    /// Whether its ids are only serial numbers, which yield to labels that look the same.
    pub has_serial_ids: bool,
    /// Whether the user has said that edges give their ends by place, and so has named no attribute.
    pub has_ends_by_place: bool,
    /// What the parser has to say.
    pub remarks: Remarks,
}

impl Document {
    /// Gives an item a value, under a key that need not be declared.
    pub fn set(&mut self, domain: Domain, item: usize, key: String, value: String) {
        self.data.entry((domain, key)).or_default().push((item, value));
    }

    /// The distinct names of a domain's attributes. Data with no declared key goes by its key id.
    pub fn attributes(&self, domain: Domain) -> Vec<&str> {
        let defaults = self.keys_of(domain).filter(|key| key.default.is_some());
        let mut names: Vec<&str> = (self.used_keys(domain).into_iter().map(|(_, name)| name))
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
        let mut keys = self.keys_of(domain).filter(|key| key.name == name);
        let mut values = vec![keys.find_map(|key| key.default.as_deref()); count];
        for (id, _) in self.used_keys(domain).into_iter().filter(|&(_, used)| used == name) {
            for (item, value) in &self.data[&(domain, id.to_owned())] {
                values[*item] = Some(value);
            }
        }
        values
    }

    /// The first item that has two different values of this attribute.
    pub fn with_several_values(&self, domain: Domain, name: &str) -> Option<usize> {
        let keys = self.used_keys(domain).into_iter().filter(|&(_, used)| used == name);
        let mut neighbours =
            keys.flat_map(|(id, _)| self.data[&(domain, id.to_owned())].windows(2));
        Some(neighbours.find(|two| two[0].0 == two[1].0 && two[0].1 != two[1].1)?[0].0)
    }

    /// The attributes that hold numbers, other than only 0, on at least this many items.
    pub fn numbers(&self, domain: Domain, least: usize) -> Vec<&str> {
        /// Each takes a pass over the items.
        const MOST_ATTRIBUTES: usize = 100;
        let holds_numbers = |name: &&str| {
            let values = Vec::from_iter(self.values(domain, name).into_iter().flatten());
            values.len() >= least
                && values.iter().all(|value| is_numeric(unwrapped(value)))
                && values.iter().any(|&value| value != "0")
        };
        self.attributes(domain).into_iter().take(MOST_ATTRIBUTES).filter(holds_numbers).collect()
    }

    /// The id and the name of each key that a domain's data uses, in the order of the ids.
    fn used_keys(&self, domain: Domain) -> Vec<(&str, &str)> {
        // Cytoscape declares a key for nodes and uses it for edges too. The domain's own keys win.
        let keys = self.keys.iter().chain(self.keys_of(domain));
        let declared: HashMap<&str, &str> = keys.map(|key| (&*key.id, &*key.name)).collect();
        let ids = self.data.keys().filter(|key| key.0 == domain).map(|key| key.1.as_str());
        let mut used = Vec::from_iter(ids.map(|id| (id, declared.get(id).copied().unwrap_or(id))));
        used.sort_unstable();
        used
    }

    fn keys_of(&self, domain: Domain) -> impl Iterator<Item = &Key> {
        self.keys.iter().filter(move |key| key.domain.is_none_or(|own| own == domain))
    }
}

/// The attribute of the graph that holds the pairs, as a JSON list of two node ids each.
pub const PAIRS: &str = "multicut.pairs";

/// The key under which yEd's labels are kept. It has them inside its graphics.
pub const DRAWN_LABEL: &str = "NodeLabel";
