//! What a chart draws on, in pixels from the top left.

use plotters::drawing::DrawingAreaErrorKind;
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::style::Style;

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
