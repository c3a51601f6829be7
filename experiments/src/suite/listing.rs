//! A suite's instances, each once, however many names and groups it has.

use std::collections::HashMap;

use super::{Origin, Suite};
use crate::digest::digest;
use crate::record::Identity;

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
}

impl Suite {
    /// Reads the input files, to tell which are the same.
    pub(crate) fn listing(&self) -> Vec<Listed<'_>> {
        let mut listing = Vec::<Listed>::new();
        let (mut places, mut digests) = (HashMap::new(), HashMap::new());
        let read = |file: &String| std::fs::read(file).ok().map(|bytes| digest(&bytes));
        for (group_index, group) in self.groups.iter().enumerate() {
            for origin in &group.origins {
                let (parts, name) = (origin.name(), origin.to_string());
                let mut digest_of =
                    |file: &str| digests.entry(file.to_owned()).or_insert_with_key(read).clone();
                let input = match (parts.file().and_then(&mut digest_of), parts.groups()) {
                    (Some(of_file), Some(groups)) => {
                        digest_of(groups).map(|of_groups| digest((of_file + &of_groups).as_bytes()))
                    }
                    (of_file, _) => of_file,
                };
                let identity = parts.identity(input.as_deref());
                let place = *places.entry(identity.clone()).or_insert(listing.len());
                if place == listing.len() {
                    let (groups, aliases) = (vec![group_index], Vec::new());
                    listing.push(Listed { origin, name, identity, input, groups, aliases });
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
        listing
    }
}
