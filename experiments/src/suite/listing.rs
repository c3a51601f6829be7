//! A suite's instances, each once, however many names and groups it has.

use std::collections::HashMap;

use super::{Origin, Suite};
use crate::digest::digest_of_file;
use crate::record::{Identity, key_values};

pub(crate) struct Listed<'a> {
    /// The first that the suite has for it, which also gives it its name.
    pub origin: &'a Origin,
    pub name: String,
    pub identity: Identity,
    /// The digest of the files that it comes from.
    pub input: Option<String>,
    /// The groups that have it, in order.
    pub groups: Vec<usize>,
    /// Its other names.
    pub aliases: Vec<String>,
    /// As in a row.
    pub labels: String,
}

impl Suite {
    /// Reads the input files, to tell which are the same.
    pub(crate) fn listing(&self) -> Vec<Listed<'_>> {
        let mut listing = Vec::<Listed>::new();
        let (mut places, mut digests) = (HashMap::new(), HashMap::new());
        for (group_index, group) in self.groups.iter().enumerate() {
            for origin in &group.origins {
                let (parts, name) = (origin.name(), origin.to_string());
                let digest_of = |file: &str| {
                    digests.entry(file.to_owned()).or_insert_with(|| digest_of_file(file)).clone()
                };
                let input = match origin {
                    Origin::Supplied(supplied) => Some(supplied.input.clone()),
                    _ => parts.input(digest_of),
                };
                let identity = parts.identity(input.as_deref());
                let place = *places.entry(identity.clone()).or_insert(listing.len());
                if place == listing.len() {
                    let (groups, aliases) = (vec![group_index], Vec::new());
                    listing.push(Listed {
                        origin,
                        name,
                        identity,
                        input,
                        groups,
                        aliases,
                        labels: String::new(),
                    });
                    continue;
                }
                let listed = &mut listing[place];
                if listed.groups.last() != Some(&group_index) {
                    listed.groups.push(group_index);
                }
                if listed.name != name {
                    listed.aliases.push(name);
                }
            }
        }
        listing.iter_mut().for_each(|listed| listed.labels = self.labels_of(listed));
        listing
    }

    /// Where groups overlap, the first to give a label decides its value.
    fn labels_of(&self, listed: &Listed) -> String {
        let stored = match listed.origin {
            Origin::Supplied(supplied) => Vec::from_iter(key_values::read(&supplied.labels)),
            _ => Vec::new(),
        };
        let given = listed.groups.iter().flat_map(|&group| &self.groups[group].labels);
        let given = given.map(|(key, value)| (key.as_str(), value.as_str()));
        let mut labels =
            Vec::from_iter(stored.iter().map(|(key, it)| (*key, it.as_str())).chain(given));
        labels.sort_by_key(|&(key, _)| key);
        labels.dedup_by_key(|&mut (key, _)| key);
        key_values::write(labels)
    }
}
