//! Finds the JSON object in a file, and explains what is wrong with it.

use serde::de::{DeserializeOwned, IgnoredAny};
use serde_ignored::Path;

use super::tidy::{MAX_DEPTH, tidy, without_comments};
use crate::formats::error::ReadError;
use crate::formats::fault::Fault;
use crate::formats::message::Message;
use crate::formats::source::Source;
use crate::formats::text::quote;

/// Parses a JSON object below any title, comment or Markdown fence, in any form that [`tidy`] knows.
pub(crate) fn parse<T: DeserializeOwned>(
    source: &Source,
    remedy: impl Into<Message>,
) -> Result<T, ReadError> {
    parse_noting(source, remedy, |_| ())
}

/// The same, and tells `ignored` of each key that `T` has no use for, as in `flow.routes[].colour`.
pub(super) fn parse_noting<T: DeserializeOwned>(
    source: &Source,
    remedy: impl Into<Message>,
    mut ignored: impl FnMut(String),
) -> Result<T, ReadError> {
    let remedy = remedy.into();
    let text = source.text();
    let above = text.split_inclusive('\n').take_while(|line| !starts_object(line));
    let start: usize = above.map(str::len).sum();
    if start == text.len() {
        return Err(Fault::new("there is no JSON object in the file", remedy).in_file(source));
    }
    let line_at = |offset: usize| text[..offset].split('\n').count();
    let (object, rest) = tidy(&text[start..]).map_err(|offset| {
        let cause = format!("the JSON is nested deeper than the limit of {MAX_DEPTH}");
        Fault::new(cause, remedy.clone()).at(source, line_at(start + offset))
    })?;
    let mut json = serde_json::Deserializer::from_str(&object);
    let value = serde_ignored::deserialize(&mut json, |path| ignored(key_of(&path)));
    let value = value.map_err(|error| {
        explain(&error, &object, remedy).at(source, line_at(start) + error.line().saturating_sub(1))
    })?;
    let rest = without_comments(rest);
    let closes_fence = rest.starts_with("```") || rest.starts_with("~~~");
    if rest.is_empty() || closes_fence && !rest.lines().any(starts_object) {
        return Ok(value);
    }
    let cause = format!("{} follows the JSON object", quote(rest));
    Err(Fault::new(cause, "keep one object in the file")
        .at(source, line_at(text.len() - rest.len())))
}

fn key_of(mut path: &Path) -> String {
    let mut key = String::new();
    loop {
        path = match path {
            Path::Root => return key.strip_prefix('.').unwrap_or(&key).to_owned(),
            Path::Map { parent, key: name } => {
                key = format!(".{name}{key}");
                parent
            }
            Path::Seq { parent, .. } => {
                key = format!("[]{key}");
                parent
            }
            Path::Some { parent }
            | Path::NewtypeStruct { parent }
            | Path::NewtypeVariant { parent } => parent,
        };
    }
}

fn starts_object(line: &str) -> bool {
    line.trim_start().starts_with('{')
}

fn explain(error: &serde_json::Error, json: &str, remedy: Message) -> Fault {
    if error.is_eof() {
        return Fault::new("the JSON ends too early", "check that the file is whole");
    }
    let message = error.to_string();
    // The parser calls it a fault of syntax when a list goes on after the items that it expects.
    if message.starts_with("trailing") && serde_json::from_str::<IgnoredAny>(json).is_ok() {
        return Fault::new("a list has too many items; an edge has just its two ends", remedy);
    }
    let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
    let line = json.lines().nth(error.line().saturating_sub(1)).filter(|_| error.is_syntax());
    match line.and_then(|line| line.get(error.column().saturating_sub(1)..)) {
        Some(found) => Fault::new(format!("this is not JSON: {cause} at {}", quote(found)), remedy),
        None => Fault::new(cause, remedy),
    }
}
