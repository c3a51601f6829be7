//! Drawing in pixels, on plotters' SVG back end.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::style::{INK, MUTED, Shape, Style};
use crate::report::text::printable;

pub(super) const WIDTH: i32 = 900;
pub(super) const MARGIN: i32 = 20;

pub(super) type Pixel = (i32, i32);
pub(super) type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

#[derive(Clone, Copy)]
pub(super) enum Font {
    Title,
    Heading,
    Body,
    Note,
    /// Body text that reads upward.
    Upright,
}

pub(super) struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>);

/// Draws a white picture with a title and a subtitle, and returns its SVG.
pub(super) fn render(
    (title, subtitle): (&str, &str),
    height: i32,
    draw: impl FnOnce(&Canvas) -> Drawn,
) -> Result<String, String> {
    let mut svg = String::new();
    let paint = |canvas: Canvas| {
        canvas.0.fill(&WHITE)?;
        canvas.text(title, (MARGIN, 26), Font::Title, HPos::Left)?;
        canvas.text(subtitle, (MARGIN, 50), Font::Note, HPos::Left)?;
        draw(&canvas)?;
        canvas.0.present()
    };
    let backend = SVGBackend::with_string(&mut svg, (WIDTH as u32, height as u32));
    paint(Canvas(backend.into_drawing_area())).map_err(|error| error.to_string())?;
    Ok(svg)
}

impl Canvas<'_> {
    pub fn text(&self, text: &str, at: Pixel, font: Font, align: HPos) -> Drawn {
        let (pixels, weight, colour) = match font {
            Font::Title => (18.0, FontStyle::Bold, INK),
            Font::Heading => (13.0, FontStyle::Bold, INK),
            Font::Body | Font::Upright => (13.0, FontStyle::Normal, INK),
            Font::Note => (12.0, FontStyle::Normal, MUTED),
        };
        // The back end divides font sizes by 1.24.
        let mut face = FontDesc::new(FontFamily::SansSerif, pixels * 1.24, weight);
        if matches!(font, Font::Upright) {
            face = face.transform(FontTransform::Rotate270);
        }
        let style = face.color(&colour).pos(Pos::new(align, VPos::Center));
        self.0.draw(&Text::new(printable(text), at, style))
    }

    pub fn line(&self, points: &[Pixel], colour: RGBColor) -> Drawn {
        self.0.draw(&PathElement::new(points, colour))
    }

    pub fn dashes(&self, points: &[Pixel], colour: RGBColor) -> Drawn {
        self.0.draw(&DashedPathElement::new(points.to_vec(), 6, 4, colour))
    }

    pub fn fill(&self, corners: [Pixel; 2], colour: RGBColor) -> Drawn {
        self.0.draw(&Rectangle::new(corners, colour.filled()))
    }

    pub fn bar(&self, corners: [Pixel; 2], style: Style) -> Drawn {
        let paint = if style.hollow { style.colour.into() } else { style.colour.mix(0.8).filled() };
        self.0.draw(&Rectangle::new(corners, paint))
    }

    pub fn marker(&self, (x, y): Pixel, style: Style) -> Drawn {
        let radius = 4 * style.zoom;
        let inside = if style.hollow { WHITE } else { style.colour };
        let corners: &[Pixel] = match style.shape {
            Shape::Cross => {
                return self.0.draw(&Cross::new((x, y), radius, style.colour.stroke_width(2)));
            }
            Shape::Circle => {
                self.0.draw(&Circle::new((x, y), radius, inside.filled()))?;
                let ring = Circle::new((x, y), radius, style.colour);
                return if style.hollow { self.0.draw(&ring) } else { Ok(()) };
            }
            Shape::Square => &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
            Shape::Triangle => &[(0, -5), (5, 4), (-5, 4)],
            Shape::Diamond => &[(0, -5), (5, 0), (0, 5), (-5, 0)],
            Shape::Wedge => &[(0, 5), (5, -4), (-5, -4)],
        };
        let closed = corners.iter().chain(&corners[..1]);
        let outline: Vec<Pixel> =
            closed.map(|(dx, dy)| (x + dx * style.zoom, y + dy * style.zoom)).collect();
        self.0.draw(&Polygon::new(outline.clone(), inside))?;
        if style.hollow { self.line(&outline, style.colour) } else { Ok(()) }
    }
}
