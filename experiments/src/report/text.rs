//! Numbers and users' names as text.

/// `12345` as `12,345`.
pub(super) fn thousands(number: usize) -> String {
    let mut text = number.to_string();
    for position in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(position, ',');
    }
    text
}

/// `1 run`, `2 runs`.
pub(super) fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(number), if number == 1 { "" } else { "s" })
}

/// Rounds down, so that 100% means all.
pub(super) fn percent(part: usize, whole: usize) -> String {
    match part * 100 / whole.max(1) {
        0 if part > 0 => "<1%".to_owned(),
        share => format!("{share}%"),
    }
}

/// A ratio for people to read.
pub(super) fn ratio(value: f64) -> String {
    match value {
        ..1000.0 => format!("{value:.3}"),
        f64::INFINITY => "inf".to_owned(),
        _ => format!("{value:.1e}"),
    }
}

/// At most `places` decimals, without trailing zeros.
pub(super) fn decimal(value: f64, places: usize) -> String {
    // The shortest form is much quicker to find, and most values need no more.
    let shortest = value.to_string();
    let fits = shortest.find('.').is_none_or(|point| shortest.len() - point <= places + 1);
    if fits && value != 0.0 {
        return shortest;
    }
    let mut text = format!("{value:.places$}");
    if places > 0 {
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    }
    if text == "-0" { "0".to_owned() } else { text }
}

/// Blanks the characters that would break a line, steer a terminal or make XML ill-formed.
pub(super) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// Printable text of at most `width` characters.
pub(super) fn shorten(text: &str, width: usize) -> String {
    let text = printable(text);
    if text.chars().count() <= width {
        return text;
    }
    text.chars().take(width - 1).chain(['…']).collect()
}

/// Text that Markdown shows as it is, in a table cell or after the start of a line.
pub(super) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '#' | '~' | '$' => {
                escaped.extend(['\\', character]);
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

/// A paragraph in lines that fit a terminal.
pub(super) fn wrapped(paragraph: &str) -> String {
    const LONGEST_LINE: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split(' ') {
        match lines
            .last_mut()
            .filter(|line| line.chars().count() + word.chars().count() < LONGEST_LINE)
        {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n") + "\n"
}

/// The words of a title in lower case, joined by hyphens, for a link or a file.
pub(super) fn slug(title: &str) -> String {
    let is_break = |character: char| !character.is_ascii_alphanumeric();
    let plain = title.replace('’', "").to_lowercase();
    Vec::from_iter(plain.split(is_break).filter(|word| !word.is_empty())).join("-")
}
