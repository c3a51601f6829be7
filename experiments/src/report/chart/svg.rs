//! A canvas on plotters' SVG back end.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::canvas::Medium::Screen;
use super::canvas::{Canvas, Drawn, Font, Pixel};
use super::style::{INK, MUTED, Shape, Style};
use crate::report::text::printable;

struct Svg<'a>(DrawingArea<SVGBackend<'a>, Shift>);

/// Draws a white picture with a title and a subtitle, and returns its SVG.
pub(super) fn render(
    (title, subtitle): (&str, &str),
    height: i32,
    draw: impl FnOnce(&mut dyn Canvas) -> Drawn,
) -> Result<String, String> {
    let mut svg = String::new();
    let paint = |mut canvas: Svg| {
        canvas.0.fill(&WHITE)?;
        canvas.text(title, (Screen.margin(), 26), Font::Title, HPos::Left)?;
        canvas.text(subtitle, (Screen.margin(), 50), Font::Note, HPos::Left)?;
        draw(&mut canvas)?;
        canvas.0.present()
    };
    let backend = SVGBackend::with_string(&mut svg, (Screen.width() as u32, height as u32));
    paint(Svg(backend.into_drawing_area())).map_err(|error| error.to_string())?;
    Ok(svg)
}

impl Canvas for Svg<'_> {
    fn text(&mut self, text: &str, at: Pixel, font: Font, align: HPos) -> Drawn {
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

    fn line(&mut self, points: &[Pixel], colour: RGBColor) -> Drawn {
        self.0.draw(&PathElement::new(points, colour))
    }

    fn dashes(&mut self, points: &[Pixel], colour: RGBColor) -> Drawn {
        self.0.draw(&DashedPathElement::new(points.to_vec(), 6, 4, colour))
    }

    fn fill(&mut self, corners: [Pixel; 2], colour: RGBColor) -> Drawn {
        self.0.draw(&Rectangle::new(corners, colour.filled()))
    }

    fn bar(&mut self, corners: [Pixel; 2], style: Style) -> Drawn {
        let paint = if style.hollow { style.colour.into() } else { style.colour.mix(0.8).filled() };
        self.0.draw(&Rectangle::new(corners, paint))
    }

    fn marker(&mut self, (x, y): Pixel, style: Style) -> Drawn {
        let radius = 4 * style.zoom;
        let inside = if style.hollow { WHITE } else { style.colour };
        match style.shape {
            Shape::Cross => {
                return self.0.draw(&Cross::new((x, y), radius, style.colour.stroke_width(2)));
            }
            Shape::Circle => {
                self.0.draw(&Circle::new((x, y), radius, inside.filled()))?;
                let ring = Circle::new((x, y), radius, style.colour);
                return if style.hollow { self.0.draw(&ring) } else { Ok(()) };
            }
            _ => {}
        }
        let outline = style.outline((x, y));
        self.0.draw(&Polygon::new(outline.clone(), inside))?;
        if style.hollow { self.line(&outline, style.colour) } else { Ok(()) }
    }
}
