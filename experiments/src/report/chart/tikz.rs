//! A canvas that writes TikZ, one column wide and with text of 8 points.

use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::canvas::Medium::Column;
use super::canvas::{Canvas, Drawn, Font, Pixel};
use super::style::{Shape, Style};
use crate::report::latex::escape;

/// In a wider column the picture keeps this width, so that it still suits its text.
const WIDEST: &str = "260pt";

/// Lengths on and off, in points. With the markers they tell lines apart in greyscale.
const DASHES: [&str; 6] = [
    "solid",
    "dash pattern=on 4pt off 2pt",
    "dash pattern=on 1pt off 1.5pt",
    "dash pattern=on 5pt off 1.5pt on 1pt off 1.5pt",
    "dash pattern=on 8pt off 3pt",
    "dash pattern=on 4pt off 1.5pt on 1pt off 1pt on 1pt off 1.5pt",
];

/// Markers are smaller on paper, by this factor.
const MARKER_SCALE: f64 = 0.75;

struct Tikz(String);

pub(super) fn render(height: i32, draw: impl FnOnce(&mut dyn Canvas) -> Drawn) -> String {
    let (mut canvas, width) = (Tikz(String::new()), Column.width());
    draw(&mut canvas).expect("a string can be written");
    format!(
        r"\pgfmathsetlengthmacro\treecutpixel{{min(\linewidth-1pt,{WIDEST})/{width}}}%
\begin{{tikzpicture}}[x=\treecutpixel, y=-\treecutpixel, inner sep=0pt, font=\fontsize{{8}}{{9}}\selectfont]
\useasboundingbox (0,0) rectangle ({width},{height});
{}\end{{tikzpicture}}
",
        canvas.0
    )
}

fn paint(RGBColor(red, green, blue): RGBColor) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn joined(points: &[Pixel], by: &str) -> String {
    Vec::from_iter(points.iter().map(|(x, y)| format!("({x},{y})"))).join(by)
}

impl Tikz {
    fn path(&mut self, options: &str, path: &str) -> Drawn {
        self.0 += &format!("\\path[{options}] {path};\n");
        Ok(())
    }

    fn solid_or_hollow(style: Style) -> String {
        let colour = paint(style.colour);
        if style.hollow { format!("draw={colour}, fill=white") } else { format!("fill={colour}") }
    }
}

impl Canvas for Tikz {
    fn text(&mut self, text: &str, (x, y): Pixel, font: Font, align: HPos) -> Drawn {
        let anchor = match align {
            HPos::Left => "mid west",
            HPos::Center => "mid",
            HPos::Right => "mid east",
        };
        let (turn, weight) = match font {
            Font::Upright => (", rotate=90", ""),
            Font::Title | Font::Heading => ("", r"\bfseries "),
            Font::Body | Font::Note => ("", ""),
        };
        self.0 +=
            &format!("\\node[anchor={anchor}{turn}] at ({x},{y}) {{{weight}{}}};\n", escape(text));
        Ok(())
    }

    fn line(&mut self, points: &[Pixel], colour: RGBColor) -> Drawn {
        self.path(&format!("draw={}", paint(colour)), &joined(points, " -- "))
    }

    fn dashes(&mut self, points: &[Pixel], colour: RGBColor) -> Drawn {
        self.path(&format!("draw={}, densely dashed", paint(colour)), &joined(points, " -- "))
    }

    fn fill(&mut self, corners: [Pixel; 2], colour: RGBColor) -> Drawn {
        self.path(&format!("fill={}", paint(colour)), &joined(&corners, " rectangle "))
    }

    fn bar(&mut self, corners: [Pixel; 2], style: Style) -> Drawn {
        self.path(&Self::solid_or_hollow(style), &joined(&corners, " rectangle "))
    }

    fn marker(&mut self, (x, y): Pixel, style: Style) -> Drawn {
        let (place, filled) =
            (format!("shift={{({x},{y})}}, scale={MARKER_SCALE}"), Self::solid_or_hollow(style));
        match style.shape {
            Shape::Cross => self.path(
                &format!("{place}, thick, draw={}", paint(style.colour)),
                "(-4,-4) -- (4,4) (-4,4) -- (4,-4)",
            ),
            Shape::Circle => self
                .path(&format!("{place}, {filled}"), &format!("(0,0) circle ({})", 4 * style.zoom)),
            _ => self.path(&format!("{place}, {filled}"), &joined(&style.outline((0, 0)), " -- ")),
        }
    }

    fn curve(&mut self, points: &[Pixel], style: Style) -> Drawn {
        let (colour, dashes) = (paint(style.colour), DASHES[style.number % DASHES.len()]);
        self.path(&format!("draw={colour}, thick, {dashes}"), &joined(points, " -- "))
    }
}
