//! Okabe–Ito colours, each paired with a shape so that colour is never the only cue.

use plotters::style::RGBColor;

pub(super) const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
pub(super) const MUTED: RGBColor = RGBColor(0x66, 0x66, 0x66);
pub(super) const RULE: RGBColor = RGBColor(0xE4, 0xE4, 0xE4);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Circle,
    Square,
    Triangle,
    Diamond,
    Wedge,
    Cross,
}

/// The look of one series.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::report) struct Style {
    pub(super) colour: RGBColor,
    pub(super) shape: Shape,
    pub(super) hollow: bool,
    pub(super) zoom: i32,
    /// On paper, lines with different numbers have different dashes.
    pub(super) number: usize,
}

const COLOURS: [RGBColor; 7] = [
    RGBColor(0x00, 0x72, 0xB2),
    RGBColor(0xE6, 0x9F, 0x00),
    RGBColor(0x00, 0x9E, 0x73),
    RGBColor(0xCC, 0x79, 0xA7),
    RGBColor(0xD5, 0x5E, 0x00),
    RGBColor(0x56, 0xB4, 0xE9),
    RGBColor(0x00, 0x00, 0x00),
];
const SHAPES: [Shape; 5] =
    [Shape::Circle, Shape::Square, Shape::Triangle, Shape::Diamond, Shape::Wedge];

impl Style {
    /// For legend entries that apply to every series.
    pub const NEUTRAL: Self =
        Self { colour: MUTED, shape: Shape::Circle, hollow: false, zoom: 1, number: 0 };

    /// The first 35 styles all differ.
    pub fn nth(index: usize) -> Self {
        let (colour, shape) = (COLOURS[index % COLOURS.len()], SHAPES[index % SHAPES.len()]);
        Self { colour, shape, hollow: false, zoom: 1, number: index }
    }

    /// An outline, which marks what is not proven.
    pub fn hollow(self) -> Self {
        Self { hollow: true, ..self }
    }

    pub fn large(self) -> Self {
        Self { zoom: 2, ..self }
    }

    pub fn cross(self) -> Self {
        Self { shape: Shape::Cross, ..self }
    }

    /// The closed outline of a marker with corners.
    pub(super) fn outline(self, (x, y): (i32, i32)) -> Vec<(i32, i32)> {
        let corners: &[(i32, i32)] = match self.shape {
            Shape::Triangle => &[(0, -5), (5, 4), (-5, 4)],
            Shape::Diamond => &[(0, -5), (5, 0), (0, 5), (-5, 0)],
            Shape::Wedge => &[(0, 5), (5, -4), (-5, -4)],
            Shape::Square | Shape::Circle | Shape::Cross => &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
        };
        let closed = corners.iter().chain(&corners[..1]);
        closed.map(|(dx, dy)| (x + dx * self.zoom, y + dy * self.zoom)).collect()
    }
}

/// Gives a name the same style in every plot of a report.
pub(in crate::report) struct Palette<'a>(pub Vec<&'a str>);

impl Palette<'_> {
    pub fn style(&self, name: &str) -> Style {
        Style::nth(self.0.iter().position(|known| *known == name).unwrap_or(self.0.len()))
    }
}
