//! Turns JSON as people and other programs write it into strict JSON, with its lines in place.

use std::borrow::Cow;

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::formats::number::whole;
use crate::formats::text::quote;

/// The most brackets that may be open at once. A solution needs five.
pub(super) const MAX_DEPTH: usize = 100;

/// Puts keys in lower case, writes `1.0` as `1`, and drops comments and trailing commas.
///
/// Returns the object that `text` starts with and what follows it, or where it nests too deep.
pub(super) fn tidy(text: &str) -> Result<(Cow<'_, str>, &str), usize> {
    let (mut tidied, mut copied, mut at, mut depth) = (String::new(), 0, 0, 0);
    while let Some(&first) = text.as_bytes().get(at) {
        if matches!(first, b' ' | b'\n' | b':') {
            at += 1;
            continue;
        }
        let (token, rest) = text[at..].split_at(token_length(&text[at..]));
        if let Some(replacement) = replacement(token, rest) {
            tidied.extend([&text[copied..at], &replacement]);
            copied = at + token.len();
        }
        at += token.len();
        match first {
            b'{' | b'[' if depth == MAX_DEPTH => return Err(at),
            b'{' | b'[' => depth += 1,
            b'}' | b']' if depth <= 1 => break,
            b'}' | b']' => depth -= 1,
            _ => {}
        }
    }
    let object = if copied == 0 { text[..at].into() } else { (tidied + &text[copied..at]).into() };
    Ok((object, &text[at..]))
}

/// The length of the string, number, comment or single character at the start.
fn token_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let end = match bytes {
        [b'"', rest @ ..] => {
            let mut escaped = false;
            let closes = |&byte: &u8| {
                let was_escaped = escaped;
                escaped = !was_escaped && byte == b'\\';
                !was_escaped && byte == b'"'
            };
            rest.iter().position(closes).map(|inside| inside + 2)
        }
        [b'-' | b'0'..=b'9', ..] => {
            bytes.iter().position(|b| !matches!(b, b'0'..=b'9' | b'+' | b'-' | b'.' | b'e' | b'E'))
        }
        [b'#', ..] | [b'/', b'/', ..] => text.find('\n'),
        _ => text.chars().next().map(char::len_utf8),
    };
    end.unwrap_or(text.len())
}

fn replacement(token: &str, rest: &str) -> Option<String> {
    match token.as_bytes() {
        [b'"', inside @ ..] => (inside.iter().any(u8::is_ascii_uppercase)
            && without_comments(rest).starts_with(':'))
        .then(|| token.to_ascii_lowercase()),
        [b'0'..=b'9', ..] if token.contains(['.', 'e', 'E']) => whole(token).map(|n| n.to_string()),
        [b','] => without_comments(rest).starts_with([']', '}']).then(String::new),
        [b'#', ..] | [b'/', b'/', ..] => Some(String::new()),
        _ => (token == "\u{a0}").then(|| " ".into()),
    }
}

/// The text from its first character that is neither a space nor in a comment.
pub(super) fn without_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with('#') || rest.starts_with("//") {
        rest = rest[token_length(rest)..].trim_start();
    }
    rest
}

/// Reads a field that holds a number or lists of numbers, each of which may be in quotes.
pub(crate) fn numeric<'de, D: Deserializer<'de>, T: DeserializeOwned>(
    field: D,
) -> Result<T, D::Error> {
    let mut value = Value::deserialize(field)?;
    let (mut next, mut pending) = (Some(&mut value), Vec::new());
    while let Some(item) = next {
        match item {
            Value::Array(items) => pending.extend(items),
            Value::String(text) => {
                let number =
                    whole(text.trim()).map(Into::into).or_else(|| text.trim().parse().ok());
                let fault =
                    || Error::custom(format!("{} is not a number such as 12 or 1.5", quote(text)));
                *item = Value::Number(number.ok_or_else(fault)?);
            }
            _ => {}
        }
        next = pending.pop();
    }
    T::deserialize(value).map_err(Error::custom)
}
