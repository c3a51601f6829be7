//! Solutions as JSON.

mod read;
pub(crate) mod shape;
mod write;

use std::borrow::Cow;

pub use read::{SolutionError, read_solution};
use serde::de::DeserializeOwned;
pub use write::write_solution;

use super::{ReadError, Source};

/// Parses a JSON object below any title or comment lines, whatever the case of its keys.
pub(crate) fn parse<T: DeserializeOwned>(source: &Source, remedy: &str) -> Result<T, ReadError> {
    let text = source.text();
    let above = text.split_inclusive('\n').take_while(|line| !line.trim_start().starts_with('{'));
    let (skipped, start) =
        above.fold((0, 0), |(lines, bytes), line| (lines + 1, bytes + line.len()));
    if start == text.len() {
        return Err(
            ReadError::new(source.name(), "there is no JSON object in the file").remedy(remedy)
        );
    }
    serde_json::from_str(&lower_keys(&text[start..])).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        ReadError::new(source.name(), cause).at_line(skipped + error.line()).remedy(remedy)
    })
}

fn lower_keys(json: &str) -> Cow<'_, str> {
    let (bytes, mut lowered, mut at) = (json.as_bytes(), Cow::Borrowed(json), 0);
    while let Some(start) =
        bytes.get(at..).and_then(|rest| rest.iter().position(|&b| b == b'"')).map(|i| at + i + 1)
    {
        let mut end = start;
        while end < bytes.len() && bytes[end] != b'"' {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        at = end + 1;
        let is_key = json.get(at..).is_some_and(|rest| rest.trim_start().starts_with(':'));
        if is_key && bytes[start..end].iter().any(u8::is_ascii_uppercase) {
            lowered.to_mut()[start..end].make_ascii_lowercase();
        }
    }
    lowered
}
