//! Lists such as `leaves=100,seed=3`, which are written as in a spec.

pub(crate) fn write<'a>(values: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let escaped = |value: &str| value.replace('%', "%25").replace(',', "%2C");
    let items = values.into_iter().map(|(key, value)| format!("{key}={}", escaped(value)));
    Vec::from_iter(items).join(",")
}

pub(crate) fn read(list: &str) -> impl Iterator<Item = (&str, String)> {
    let items = list.split(',').filter_map(|item| item.split_once('='));
    items.map(|(key, value)| (key, value.replace("%2C", ",").replace("%25", "%")))
}

/// Whether it can name a family or a key, and so a column and a placeholder.
pub(crate) fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
        && word.chars().all(|it| it.is_alphanumeric() || matches!(it, '-' | '_'))
}

/// A hyphen and an underscore are the same in a key.
pub(crate) fn is_same_key(a: &str, b: &str) -> bool {
    let plain = |byte| if byte == b'_' { b'-' } else { byte };
    a.len() == b.len() && a.bytes().map(plain).eq(b.bytes().map(plain))
}
