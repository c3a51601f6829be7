//! What a chart draws on, in pixels from the top left.

use plotters::drawing::DrawingAreaErrorKind;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::style::Style;
use crate::report::{latex, text};

/// The width of an ordinary letter, in ems.
const LETTER: f64 = 0.57;

pub(super) type Pixel = (i32, i32);
pub(super) type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// Where a chart will be seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Medium {
    Screen,
    /// One column of a paper. Text is as large in pixels as on a screen, so there is less room.
    Column,
}

impl Medium {
    pub const fn width(self) -> i32 {
        match self {
            Self::Screen => 900,
            Self::Column => 360,
        }
    }

    pub const fn margin(self) -> i32 {
        match self {
            Self::Screen => 20,
            Self::Column => 2,
        }
    }

    /// How many ordinary letters take as much room. On paper, one that is shown by its code takes ten.
    pub fn letters(self, text: &str) -> usize {
        match self {
            Self::Screen => text.chars().count(),
            Self::Column => text.chars().count().max((latex::width(text) / LETTER) as usize),
        }
    }

    /// As much of the text as fits in the room of so many ordinary letters.
    pub fn shorten(self, text: &str, letters: usize) -> String {
        let mut beginnings = (1..=letters).rev().map(|length| text::shorten(text, length));
        beginnings.find(|beginning| self.letters(beginning) <= letters).unwrap_or_default()
    }
}

#[derive(Clone, Copy)]
pub(super) enum Font {
    Title,
    Heading,
    Body,
    Note,
    /// Body text that reads upward.
    Upright,
}

pub(super) trait Canvas {
    fn text(&mut self, text: &str, at: Pixel, font: Font, align: HPos) -> Drawn;
    fn line(&mut self, points: &[Pixel], colour: RGBColor) -> Drawn;
    fn dashes(&mut self, points: &[Pixel], colour: RGBColor) -> Drawn;
    fn fill(&mut self, corners: [Pixel; 2], colour: RGBColor) -> Drawn;
    fn bar(&mut self, corners: [Pixel; 2], style: Style) -> Drawn;
    fn marker(&mut self, at: Pixel, style: Style) -> Drawn;

    /// The line of a series.
    fn curve(&mut self, points: &[Pixel], style: Style) -> Drawn {
        self.line(points, style.colour)
    }
}

#[cfg(test)]
mod tests {
    use super::Medium::{Column, Screen};

    #[test]
    fn wide_letters_are_shortened_sooner_on_paper() {
        assert_eq!(Column.shorten("primal-dual", 11), "primal-dual");
        assert_eq!(Column.shorten("WWWWWWWWWWW", 11), "WWWWW…");
        assert_eq!(Column.shorten("木木木", 17), "木…");
        assert_eq!(Screen.shorten("木木木", 17), "木木木");
    }
}
