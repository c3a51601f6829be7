//! Chooses a font size and column widths with which a table fits the page. Lengths are in ems.

use super::glyphs::width;
use crate::report::table::Table;

/// The space between two columns.
pub(super) const PADDING: f64 = 0.6;

/// A column of words is not squeezed below this.
const NARROWEST_WORDS: f64 = 3.5;

const WIDENING_STEP: f64 = 0.1;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Font {
    pub command: &'static str,
    /// The shortest line that the standard classes have, at 10, 11 or 12 points.
    line: f64,
}

/// For a page of one column.
pub(super) const FOR_A_PAGE: &[Font] = &[
    Font { command: "footnotesize", line: 39.0 },
    Font { command: "scriptsize", line: 42.0 },
    Font { command: "tiny", line: 50.0 },
];

/// For a two-column article, at 8 points: one column, and then both.
pub(super) const FOR_AN_ARTICLE: &[Font] = &[
    Font { command: r"fontsize{8}{9.5}\selectfont", line: 26.5 },
    Font { command: r"fontsize{8}{9.5}\selectfont", line: 54.0 },
];

pub(super) struct Columns {
    pub font: Font,
    pub widths: Vec<f64>,
}

/// The room that a column must have, and the room with which no cell wraps.
struct Need {
    least: f64,
    most: f64,
}

impl Need {
    fn of(table: &Table, column: usize) -> Self {
        let widest_word = |text: &str| text.split(' ').map(width).fold(0.0, f64::max);
        let cells = || table.rows.iter().map(|row| row[column].as_str());
        let heading = widest_word(table.header[column]);
        let mut unbroken = cells().map(widest_word).fold(0.0, f64::max);
        if column < table.word_columns {
            unbroken = unbroken.min(NARROWEST_WORDS);
        }
        Self { least: unbroken.max(heading), most: cells().map(width).fold(heading, f64::max) }
    }
}

impl Columns {
    /// Narrow columns get all that they need, and the wide ones share the rest equally.
    pub fn fit(table: &Table, fonts: &[Font]) -> Self {
        let needs = Vec::from_iter((0..table.header.len()).map(|column| Need::of(table, column)));
        let widths = |cap: f64| needs.iter().map(move |need| cap.min(need.most).max(need.least));
        let total = |cap: f64| widths(cap).map(|width| width + PADDING).sum::<f64>();
        // The first font must need no wrapping, and a later one only no squeezing.
        let fits = |&(place, font): &(usize, &Font)| {
            total(if place == 0 { f64::INFINITY } else { 0.0 }) <= font.line
        };
        let font = *fonts.iter().enumerate().find(fits).map_or(&fonts[fonts.len() - 1], |it| it.1);
        let mut cap = 0.0;
        while cap < font.line && total(cap + WIDENING_STEP) <= font.line {
            cap += WIDENING_STEP;
        }
        let squeeze = (font.line / total(cap)).min(1.0);
        Self {
            font,
            widths: widths(cap).map(|width| squeeze * (width + PADDING) - PADDING).collect(),
        }
    }

    /// Each column's share of the line, with its padding. They are rounded down, to sum to at most 1.
    pub fn shares(&self) -> impl Iterator<Item = f64> {
        self.widths.iter().map(|width| (1e4 * (width + PADDING) / self.font.line).floor() / 1e4)
    }
}
