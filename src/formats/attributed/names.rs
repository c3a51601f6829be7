//! Chooses between node ids and labels as the names. A pair may use either.

use std::collections::HashSet;

use super::document::{DRAWN_LABEL, Document, Domain};
use crate::formats::fault::Fault;
use crate::formats::message::{ReadOption, message};
use crate::formats::named::Draft;
use crate::formats::text::{listed, quote};
use crate::model::VertexId;

/// Labels are the names if every node has its own, unless `wanted` says otherwise.
pub fn assign(document: &Document, wanted: Option<&str>, draft: &mut Draft) -> Result<(), Fault> {
    let ids: Vec<String> = document.nodes.iter().map(|node| node.0.clone()).collect();
    let wants_ids = wanted.is_some_and(|name| name.eq_ignore_ascii_case("id"));
    let Some(attribute) = label_attribute(document, wanted.filter(|_| !wants_ids))? else {
        draft.remarks.how.push("vertices go by their ids".into());
        draft.names = ids;
        return Ok(());
    };
    let (labels, shown) = (document.values(Domain::Node, attribute), quote(attribute));
    let vertices = (0..).map(VertexId::new);
    draft.aliases.contest_names = wanted.is_none();
    let reason = match flaw(&labels, &ids) {
        _ if wants_ids => String::new(),
        Some(flaw) if wanted.is_some() => {
            let cause = format!("{shown} cannot name the vertices, since {flaw}");
            let ids = ReadOption::Names.set_to("id");
            let remedy = message!["use ", ids, "; a pair may still use any unique label"];
            return Err(Fault::new(cause, remedy));
        }
        Some(flaw) => format!(", since {flaw}"),
        None if document.has_serial_ids && share_a_name(&labels, &ids) => {
            draft.remarks.how.push(format!("vertices go by their {shown}").into());
            draft.names = labels.into_iter().flatten().map(String::from).collect();
            return Ok(());
        }
        None => {
            draft.names = labels.into_iter().flatten().map(String::from).collect();
            draft.aliases.entries = ids.iter().cloned().zip(vertices).collect();
            draft.aliases.ids = wanted.is_none().then_some(ids);
            draft.remarks.how.push(format!("vertices go by their {shown} or their ids").into());
            return Ok(());
        }
    };
    let how = format!("the answer uses node ids{reason}, and pairs may also use a unique {shown}");
    draft.remarks.how.push(how.into());
    let labelled = labels.into_iter().zip(vertices);
    draft.aliases.entries = labelled.filter_map(|(label, v)| Some((label?.into(), v))).collect();
    draft.aliases.are_labels = true;
    draft.names = ids;
    Ok(())
}

fn label_attribute<'a>(
    document: &'a Document,
    wanted: Option<&str>,
) -> Result<Option<&'a str>, Fault> {
    let find = |name| document.find(Domain::Node, name);
    let usual = || ["label", "name", DRAWN_LABEL].into_iter().find_map(find);
    let Some(name) = wanted else { return Ok(usual()) };
    let found = find(name).or_else(|| usual().filter(|_| name.eq_ignore_ascii_case("label")));
    found.map(Some).ok_or_else(|| {
        let choices = listed(["id"].into_iter().chain(document.attributes(Domain::Node)));
        Fault::new(
            format!("the nodes have no attribute {}", quote(name)),
            message![ReadOption::Names, " takes ", choices],
        )
    })
}

fn share_a_name(labels: &[Option<&str>], ids: &[String]) -> bool {
    let ids: HashSet<&str> = ids.iter().map(String::as_str).collect();
    labels.iter().flatten().any(|label| ids.contains(label))
}

/// Why the labels cannot be the names.
fn flaw(labels: &[Option<&str>], ids: &[String]) -> Option<String> {
    let mut seen = HashSet::with_capacity(labels.len());
    labels.iter().zip(ids).find_map(|(label, id)| match label {
        None => Some(format!("node {} has no label", quote(id))),
        Some(label) => (!seen.insert(label)).then(|| format!("the label {} repeats", quote(label))),
    })
}
