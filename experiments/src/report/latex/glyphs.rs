//! Any text as LaTeX that pdflatex sets as it is, and about how wide that is.

use crate::report::text::printable;

/// A row cannot be split between pages, so a cell ends after about this many lines.
const MOST_LINES: f64 = 30.0;

const COMMANDS: [(char, &str); 13] = [
    ('\\', r"\textbackslash{}"),
    ('~', r"\textasciitilde{}"),
    ('^', r"\textasciicircum{}"),
    ('<', r"\textless{}"),
    ('>', r"\textgreater{}"),
    ('|', r"\textbar{}"),
    ('"', r"\textquotedbl{}"),
    ('\'', r"\textquotesingle{}"),
    ('`', r"\textasciigrave{}"),
    ('≤', r"$\le$"),
    ('≥', r"$\ge$"),
    ('−', "$-$"),
    ('…', r"\dots{}"),
];

/// The commands for the letters from α to ω.
const GREEK: [&str; 25] = [
    r"\alpha",
    r"\beta",
    r"\gamma",
    r"\delta",
    r"\varepsilon",
    r"\zeta",
    r"\eta",
    r"\theta",
    r"\iota",
    r"\kappa",
    r"\lambda",
    r"\mu",
    r"\nu",
    r"\xi",
    "o",
    r"\pi",
    r"\rho",
    r"\varsigma",
    r"\sigma",
    r"\tau",
    r"\upsilon",
    r"\varphi",
    r"\chi",
    r"\psi",
    r"\omega",
];

/// The Latin letters that the encoding T1 cannot build.
const NOT_IN_T1: &str = "ĦħĸĿŀŉŦŧſ";

/// How pdflatex can show a character.
enum Glyph {
    Itself,
    Command(&'static str),
    Math(&'static str),
    /// By its code only.
    Missing,
}

fn glyph(character: char) -> Glyph {
    if let Some((_, command)) = COMMANDS.iter().find(|(known, _)| *known == character) {
        return Glyph::Command(command);
    }
    match character {
        'α'..='ω' => Glyph::Math(GREEK[character as usize - 'α' as usize]),
        ' '..='ž' if !NOT_IN_T1.contains(character) => Glyph::Itself,
        '–' | '—' | '‘' | '’' | '“' | '”' | '‹' | '›' => Glyph::Itself,
        _ => Glyph::Missing,
    }
}

/// In ems, a little above the width in Computer Modern.
fn character_width(character: char) -> f64 {
    match (character, glyph(character)) {
        (_, Glyph::Missing) => 5.8,
        (' ' | '.' | ',' | ':' | ';' | '-' | '\'' | 'f' | 'i' | 'j' | 'l', _) => 0.34,
        ('r' | 's' | 't', _) => 0.41,
        ('0'..='9' | 'a' | 'c' | 'e' | 'g' | 'o' | 'z' | '–', _) => 0.51,
        ('m' | 'w', _) => 0.85,
        ('a'..='z', _) => 0.57,
        ('M' | 'W', _) => 1.05,
        (_, _) if character.is_ascii() => 0.85,
        _ => 1.2,
    }
}

pub(in crate::report) fn width(text: &str) -> f64 {
    text.chars().map(character_width).sum()
}

fn push(character: char, latex: &mut String) {
    match (character, glyph(character)) {
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => latex.extend(['\\', character]),
        ('[' | ']' | '*', _) => latex.extend(['{', character, '}']),
        // Two of these would be set as one other sign.
        ('-' | ',', _) if latex.ends_with(character) => latex.extend(['{', '}', character]),
        (_, Glyph::Itself) => latex.push(character),
        (_, Glyph::Command(command)) => latex.push_str(command),
        (_, Glyph::Math(command)) => latex.push_str(&format!("${command}$")),
        (_, Glyph::Missing) => {
            latex.push_str(&format!(r"\treecutchar{{{character}}}{{{:04X}}}", character as u32));
        }
    }
}

pub(in crate::report) fn escape(text: &str) -> String {
    let mut latex = String::new();
    printable(text).chars().for_each(|character| push(character, &mut latex));
    latex
}

/// As [`escape`], for a column of this width. A word that is too wide for it may break after a
/// separator, and a part that is still too wide may break anywhere.
pub(super) fn cell(text: &str, room: f64) -> String {
    const BREAK: &str = r"\allowbreak{}";
    // Sums of widths differ in their last bits.
    let is_too_wide = |text: &str| width(text.trim_end()) > room + 1e-6;
    let (mut latex, mut used) = (String::new(), 0.0);
    for word in printable(text).split_inclusive(' ') {
        for part in word.split_inclusive([',', ':', '/', '_', '-']) {
            let breaks_anywhere = is_too_wide(part);
            for character in part.chars() {
                used += character_width(character);
                if used > MOST_LINES * room {
                    return latex + r"\dots{}";
                }
                push(character, &mut latex);
                if breaks_anywhere {
                    latex.push_str(BREAK);
                }
            }
            if !breaks_anywhere && part.len() < word.len() && is_too_wide(word) {
                latex.push_str(BREAK);
            }
        }
    }
    latex
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(
            escape("[a_b] 5% \\input{x}\n--"),
            r"{[}a\_b{]} 5\% \textbackslash{}input\{x\} -{}-"
        );
        assert_eq!(escape("Łódź λ 木"), r"Łódź $\lambda$ \treecutchar{木}{6728}");
    }

    #[test]
    fn only_a_word_that_is_too_wide_may_break() {
        assert_eq!(cell("1,000 a:b", 3.0), "1,000 a:b");
        assert_eq!(cell("aaaa:bbbb", 3.0), r"aaaa:\allowbreak{}bbbb\allowbreak{}");
    }
}
