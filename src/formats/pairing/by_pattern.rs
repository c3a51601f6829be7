//! Finds groups in the names of leaves.

use std::borrow::Cow;

use regex::Regex;

use super::groups::{Members, give_all};
use crate::formats::cell::{composed, loose};
use crate::formats::error::ReadError;
use crate::formats::loaded::Loaded;
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::text::{listed, quote};
use crate::model::{Instance, VertexId};

/// Returns what messages call the pattern, and the remarks that are about no one tree.
pub(super) fn group(
    trees: &mut [Loaded<Instance>],
    pattern: &str,
    options: &ReadOptions,
) -> Result<(String, Remarks), ReadError> {
    let place = format!("the pattern {}", quote(pattern));
    let regex = Regex::new(&composed(pattern)).map_err(|error| {
        let cause = error.to_string().lines().last().unwrap_or_default().replacen("error: ", "", 1);
        let remedy = r"write a regular expression, such as ^([^|]+)\| for the text before a bar";
        ReadError::new(&place, cause).remedy(remedy)
    })?;
    let members = Vec::from_iter(trees.iter().map(|tree| members(tree, &regex, options)));
    if members.iter().all(Members::is_empty) {
        let leaves = named_leaves(&trees[0], options);
        let remedy = match leaves.len() {
            0 => "the graph has no leaf with a name; list the groups in a table".into(),
            _ => {
                let names = leaves.iter().take(5).map(|(_, names)| &names[0]);
                format!("the leaves have names such as {}", listed(names))
            }
        };
        return Err(ReadError::new(place, "it matches no leaf").remedy(remedy));
    }
    let how = give_all(trees, members, &[], &place, options)?;
    Ok((place, Remarks::routine(Some(how))))
}

fn members(tree: &Loaded<Instance>, regex: &Regex, options: &ReadOptions) -> Members {
    let mut members = Members::default();
    for (leaf, names) in named_leaves(tree, options) {
        let group = names.iter().find_map(|name| group_in(regex, &composed(name)));
        if let Some(group) = group.filter(|group| !options.missing.is_stated(group)) {
            // A writer of Newick has an underscore for a space, except in a name that it quotes.
            let key = if group.contains(['_', ' ']) { loose(&group) } else { group.clone() };
            members.add(key, &group, [leaf]);
        }
    }
    members
}

/// The leaves that the file names, each with the texts to try in turn.
fn named_leaves<'a>(
    tree: &'a Loaded<Instance>,
    options: &ReadOptions,
) -> Vec<(VertexId, Vec<Cow<'a, str>>)> {
    let (instance, labels) = (&tree.value, tree.aliases.labels());
    let names_of = |leaf: VertexId| match labels.get(&leaf) {
        Some(&label) if tree.aliases.names_are_made_up => vec![label.into()],
        Some(&label) => vec![label.into(), instance.name(leaf)],
        None => vec![instance.name(leaf)],
    };
    let review = tree.review("", &options.missing);
    let leaves = review.leaves_among(review.in_no_group(&[]));
    leaves.into_iter().map(|leaf| (leaf, names_of(leaf))).collect()
}

/// The first capture that takes part, or else the whole match, unless that is empty.
fn group_in(regex: &Regex, name: &str) -> Option<String> {
    let captures = regex.captures(name)?;
    let found = captures.iter().skip(1).flatten().next().or(captures.get(0))?;
    (!found.is_empty()).then(|| found.as_str().to_owned())
}
