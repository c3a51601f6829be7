//! Users' text, made printable and measured without a font.

use unicode_width::UnicodeWidthChar;

/// A name is cut short after this many characters.
pub const LONGEST_NAME: usize = 160;

/// The text with an escape, such as `\n`, for each character that XML forbids, that has no shape,
/// or that would reorder the text around it.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for (index, c) in text.chars().enumerate() {
        let unfit = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}');
        if index == LONGEST_NAME {
            return shown + "…";
        } else if unfit || c.is_control() {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The width in Helvetica or Arial at this font size, erring on the wide side.
pub fn width(text: &str, size: f64) -> f64 {
    text.chars().map(ems).sum::<f64>() * size
}

fn ems(c: char) -> f64 {
    match c {
        'i' | 'j' | 'l' | 'f' | 't' | 'I' | ' ' | '.' | ',' | ':' | ';' | '/' | '\\' | '\'' => 0.3,
        'r' | '-' | '(' | ')' => 0.36,
        'm' | 'w' | 'M' | '%' | 'æ' | 'œ' => 0.9,
        'W' | '@' | 'Æ' | 'Œ' => 1.02,
        '–' | '·' | '≤' => 0.6,
        '\u{1f000}'..='\u{1ffff}' | '\u{2600}'..='\u{27bf}' => 1.35,
        ..'\u{250}' if c.is_uppercase() || c == '&' => 0.76,
        ..'\u{250}' => 0.58,
        _ if c.width() == Some(0) => 0.0,
        _ if c.is_lowercase() => 0.75,
        _ => 1.05,
    }
}

/// Lines of at most `limit`, broken after a space or punctuation where possible.
pub fn wrap(text: &str, size: f64, limit: f64) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    let mut extend = |piece: &str| {
        if !line.is_empty() && width(&line, size) + width(piece, size) > limit {
            lines.push(std::mem::take(&mut line));
        }
        line += piece;
    };
    for word in text.split_inclusive([' ', '_', '|']) {
        match width(word, size) <= limit {
            true => extend(word),
            false => word.split_inclusive(|_| true).for_each(&mut extend),
        }
    }
    lines.push(line);
    lines
}

/// "1 edge" or "2 edges".
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    }
}
