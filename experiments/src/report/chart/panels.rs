//! Points and lines on x–y axes, in one or more panels under a shared legend.

use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Scale};
use super::canvas::{Canvas, Drawn, Font, MARGIN, Pixel, WIDTH, render};
use super::style::{INK, MUTED, RULE, Style};
use crate::report::text::shorten;

const LEGEND_TOP: i32 = 78;
const LEGEND_LINE: i32 = 20;

pub(in crate::report) type Point = (f64, f64);

pub(in crate::report) enum Series {
    /// Markers joined by a line.
    Curve(Style, Vec<Point>),
    /// Markers alone, thinned where they would cover each other.
    Scatter(Style, Vec<Point>),
    /// Upright bars, each between two points in a row, for values that are known only as ranges.
    Ranges(Style, Vec<Point>),
    /// A labelled dashed line, such as a proven limit.
    Guide(&'static str, [Point; 2]),
}

pub(in crate::report) struct Panel {
    pub name: String,
    /// With at least one point among them.
    pub series: Vec<Series>,
}

pub(in crate::report) struct Panels<'a> {
    pub title: &'a str,
    pub subtitle: String,
    pub x: (&'a str, Scale),
    pub y: (&'a str, Scale),
    pub legend: Vec<(String, Style)>,
    pub panels: Vec<Panel>,
}

impl Panels<'_> {
    /// The SVG, or none if there is nothing to draw.
    pub fn draw(&self) -> Result<Option<String>, String> {
        let (columns, height) = match self.panels.len() {
            0 => return Ok(None),
            1 => (1, 420),
            _ => (2, 260),
        };
        let width = (WIDTH - MARGIN) / columns;
        let places = self.legend_places();
        let top = places.last().map_or(LEGEND_TOP, |place| place.1) + LEGEND_LINE;
        let rows = self.panels.len().div_ceil(columns as usize) as i32;
        let svg = render((self.title, &self.subtitle), top + rows * height, |canvas| {
            for ((label, style), &(x, y)) in self.legend.iter().zip(&places) {
                canvas.marker((x + 5, y), *style)?;
                canvas.text(&shorten(label, 40), (x + 16, y), Font::Body, HPos::Left)?;
            }
            (0..).zip(&self.panels).try_for_each(|(index, panel)| {
                let corner = (index % columns * width, top + index / columns * height);
                self.panel(canvas, panel, corner, (width, height))
            })
        });
        svg.map(Some)
    }

    /// Wraps the legend by an estimate of its text's width, since no font is at hand.
    fn legend_places(&self) -> Vec<Pixel> {
        let (mut x, mut y) = (MARGIN, LEGEND_TOP);
        let place = |(label, _): &(String, Style)| {
            let width = 36 + 7 * label.chars().take(40).count() as i32;
            if x + width > WIDTH {
                (x, y) = (MARGIN, y + LEGEND_LINE);
            }
            x += width;
            (x - width, y)
        };
        self.legend.iter().map(place).collect()
    }

    fn panel(&self, canvas: &Canvas, panel: &Panel, corner: Pixel, size: Pixel) -> Drawn {
        let (left, right) = (corner.0 + 76, corner.0 + size.0);
        let (top, bottom) = (corner.1 + 28, corner.1 + size.1 - 54);
        let points = || panel.series.iter().flat_map(Series::points);
        let x = Axis::around(self.x.1, points().map(|point| point.0), (left, right));
        let y = Axis::around(self.y.1, points().map(|point| point.1), (bottom, top));
        for (at, label) in x.ticks() {
            canvas.line(&[(at, top), (at, bottom)], RULE)?;
            canvas.text(&label, (at, bottom + 13), Font::Note, HPos::Center)?;
        }
        for (at, label) in y.ticks() {
            canvas.line(&[(left, at), (right, at)], RULE)?;
            canvas.text(&label, (left - 6, at), Font::Note, HPos::Right)?;
        }
        canvas.line(&[(left, top), (left, bottom), (right, bottom)], MUTED)?;
        canvas.text(&shorten(&panel.name, 50), (left, top - 13), Font::Heading, HPos::Left)?;
        canvas.text(self.x.0, (left.midpoint(right), bottom + 33), Font::Body, HPos::Center)?;
        canvas.text(self.y.0, (left - 50, top.midpoint(bottom)), Font::Upright, HPos::Center)?;
        // The first series matters most, so it is drawn last, on top.
        panel.series.iter().rev().try_for_each(|series| series.draw(canvas, &x, &y))
    }
}

impl Series {
    fn points(&self) -> &[Point] {
        match self {
            Self::Curve(_, points) | Self::Scatter(_, points) | Self::Ranges(_, points) => points,
            Self::Guide(_, ends) => ends,
        }
    }

    fn draw(&self, canvas: &Canvas, x: &Axis, y: &Axis) -> Drawn {
        let mut pixels: Vec<Pixel> =
            self.points().iter().map(|point| (x.pixel(point.0), y.pixel(point.1))).collect();
        let style = match *self {
            Self::Guide(label, _) => {
                canvas.dashes(&pixels, INK)?;
                let (x, y) = pixels[1];
                return canvas.text(label, (x, y - 9), Font::Note, HPos::Right);
            }
            Self::Ranges(style, _) => {
                let bar = |ends: &[Pixel]| {
                    canvas.bar([(ends[0].0 - 2, ends[0].1), (ends[1].0 + 2, ends[1].1)], style)
                };
                return pixels.chunks_exact(2).try_for_each(bar);
            }
            Self::Curve(style, _) => {
                canvas.line(&pixels, style.colour)?;
                style
            }
            Self::Scatter(style, _) => {
                let cell = |&(x, y): &Pixel| (x / 8, y / 8);
                pixels.sort_unstable_by_key(|pixel| (cell(pixel), *pixel));
                pixels.dedup_by_key(|pixel| cell(pixel));
                style
            }
        };
        pixels.into_iter().try_for_each(|pixel| canvas.marker(pixel, style))
    }
}
