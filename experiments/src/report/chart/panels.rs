//! Points and lines on x–y axes, in one or more panels under a shared legend.

use std::collections::BTreeSet;

use plotters::style::text_anchor::HPos;

use super::axis::{Axis, Scale};
use super::canvas::Medium::{self, Column, Screen};
use super::canvas::{Canvas, Drawn, Font, Pixel};
use super::style::{INK, MUTED, RULE, Shape, Style};
use super::{Chart, svg, tikz};
use crate::report::text::shorten;

const LEGEND_TOP: i32 = 78;
const LEGEND_LINE: i32 = 20;

/// With the axes and a long caption, this fills most of a page.
const TALLEST_LEGEND_IN_A_COLUMN: i32 = 16 * LEGEND_LINE;

/// A style can have two lines in a legend, and the crosses have one more.
const STYLES_IN_A_PART: usize = 7;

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
    /// What its x and y are of, where that differs among the panels.
    pub subjects: Option<[String; 2]>,
}

impl Panel {
    pub fn new(name: impl Into<String>, series: impl IntoIterator<Item = Series>) -> Self {
        Self { name: name.into(), series: series.into_iter().collect(), subjects: None }
    }
}

pub(in crate::report) struct Panels {
    pub subtitle: String,
    pub x: (&'static str, Scale),
    pub y: (&'static str, Scale),
    pub legend: Vec<(String, Style)>,
    pub panels: Vec<Panel>,
}

impl Chart for Panels {
    fn is_empty(&self) -> bool {
        self.panels.is_empty()
    }

    fn subtitle(&self) -> &str {
        &self.subtitle
    }

    fn svg(&self, title: &str) -> Result<String, String> {
        let (columns, height) = if self.panels.len() == 1 { (1, 420) } else { (2, 260) };
        let width = (Screen.width() - Screen.margin()) / columns;
        let legend = Legend::new(self.legend.iter(), Screen, LEGEND_TOP);
        let rows = self.panels.len().div_ceil(columns as usize) as i32;
        svg::render((title, &self.subtitle), legend.bottom + rows * height, |canvas| {
            legend.draw(canvas)?;
            for (index, panel) in (0..).zip(&self.panels) {
                let (x, y) = (index % columns * width, legend.bottom + index / columns * height);
                canvas.text(
                    &shorten(&panel.name, 50),
                    (x + 76, y + 15),
                    Font::Heading,
                    HPos::Left,
                )?;
                self.panel(
                    canvas,
                    panel,
                    &Vec::from_iter(&panel.series),
                    [(x + 76, y + 28), (x + width, y + height - 54)],
                    Screen,
                )?;
            }
            Ok(())
        })
    }

    fn tikz(&self) -> Vec<(String, String)> {
        let mut figures = Vec::new();
        for panel in &self.panels {
            let parts = self.parts_for_a_column(panel);
            for (shown, number) in parts.iter().zip(1..) {
                let legend = self.legend_in_a_column(shown);
                let frame = [(60, legend.bottom), (Column.width() - 14, legend.bottom + 170)];
                let picture = tikz::render(frame[1].1 + 42, |canvas| {
                    legend.draw(canvas)?;
                    self.panel(canvas, panel, shown, frame, Column)
                });
                let part = if parts.len() > 1 { format!(" part {number}") } else { String::new() };
                figures.push((format!("{}{part}", panel.name).trim_start().to_owned(), picture));
            }
        }
        figures
    }
}

impl Panels {
    fn legend_in_a_column(&self, shown: &[&Series]) -> Legend {
        let is_drawn = |entry: &&(String, Style)| shown.iter().any(|it| it.is_meant_by(entry.1));
        Legend::new(self.legend.iter().filter(is_drawn), Column, 8)
    }

    /// All series together, or a few styles at a time if their legend would not fit on a page.
    fn parts_for_a_column<'a>(&self, panel: &'a Panel) -> Vec<Vec<&'a Series>> {
        let all = Vec::from_iter(&panel.series);
        if self.legend_in_a_column(&all).bottom <= TALLEST_LEGEND_IN_A_COLUMN {
            return vec![all];
        }
        let styles = BTreeSet::from_iter(all.iter().filter_map(|series| series.style_number()));
        let part = |styles: &[usize]| {
            let belongs = |it: &&Series| it.style_number().is_none_or(|it| styles.contains(&it));
            panel.series.iter().filter(belongs).collect()
        };
        Vec::from_iter(styles).chunks(STYLES_IN_A_PART).map(part).collect()
    }

    /// `frame` has the top left and the bottom right corner of the area within the axes.
    /// The axes span the whole panel, whichever of its series are `shown`.
    fn panel(
        &self,
        canvas: &mut dyn Canvas,
        panel: &Panel,
        shown: &[&Series],
        frame: [Pixel; 2],
        medium: Medium,
    ) -> Drawn {
        let [(left, top), (right, bottom)] = frame;
        let points = || panel.series.iter().flat_map(Series::points);
        let x = Axis::around(self.x.1, points().map(|point| point.0), (left, right));
        let y = Axis::around(self.y.1, points().map(|point| point.1), (bottom, top));
        for (at, label) in x.ticks(medium) {
            canvas.line(&[(at, top), (at, bottom)], RULE)?;
            canvas.text(&label, (at, bottom + 13), Font::Note, HPos::Center)?;
        }
        for (at, label) in y.ticks(medium) {
            canvas.line(&[(left, at), (right, at)], RULE)?;
            canvas.text(&label, (left - 6, at), Font::Note, HPos::Right)?;
        }
        canvas.line(&[(left, top), (left, bottom), (right, bottom)], MUTED)?;
        let label = |axis: usize, measure: &str| match &panel.subjects {
            Some(subjects) => format!("{}: {measure}", medium.shorten(&subjects[axis], 16)),
            None => measure.to_owned(),
        };
        canvas.text(
            &label(0, self.x.0),
            (left.midpoint(right), bottom + 33),
            Font::Body,
            HPos::Center,
        )?;
        canvas.text(
            &label(1, self.y.0),
            (left - 50, top.midpoint(bottom)),
            Font::Upright,
            HPos::Center,
        )?;
        // The first series matters most, so it is drawn last, on top.
        shown.iter().rev().try_for_each(|series| series.draw(canvas, &x, &y))
    }
}

struct Legend {
    entries: Vec<(String, Style, Pixel)>,
    /// Half the length of the line through each marker.
    reach: i32,
    bottom: i32,
}

impl Legend {
    /// Wraps it by an estimate of its text's width, since no font is at hand.
    fn new<'a>(all: impl Iterator<Item = &'a (String, Style)>, medium: Medium, top: i32) -> Self {
        let reach = if medium == Column { 16 } else { 5 };
        let (mut entries, mut x, mut y) = (Vec::new(), medium.margin(), top);
        for (label, style) in all {
            let label = medium.shorten(label, 40);
            let width = 2 * reach + 26 + 7 * medium.letters(&label) as i32;
            if x + width > medium.width() && x > medium.margin() {
                (x, y) = (medium.margin(), y + LEGEND_LINE);
            }
            entries.push((label, *style, (x + reach, y)));
            x += width;
        }
        let is_absent = entries.is_empty() && medium == Column;
        Self { entries, reach, bottom: if is_absent { y } else { y + LEGEND_LINE } }
    }

    fn draw(&self, canvas: &mut dyn Canvas) -> Drawn {
        for &(ref label, style, (x, y)) in &self.entries {
            if style.shape != Shape::Cross {
                canvas.curve(&[(x - self.reach, y), (x + self.reach, y)], style)?;
            }
            canvas.marker((x, y), style)?;
            canvas.text(label, (x + self.reach + 6, y), Font::Body, HPos::Left)?;
        }
        Ok(())
    }
}

impl Series {
    fn points(&self) -> &[Point] {
        match self {
            Self::Curve(_, points) | Self::Scatter(_, points) | Self::Ranges(_, points) => points,
            Self::Guide(_, ends) => ends,
        }
    }

    fn style_number(&self) -> Option<usize> {
        match self {
            Self::Curve(style, _) | Self::Scatter(style, _) | Self::Ranges(style, _) => {
                Some(style.number)
            }
            Self::Guide(..) => None,
        }
    }

    /// One entry of a legend stands for the crosses of every colour.
    fn is_meant_by(&self, entry: Style) -> bool {
        let (Self::Curve(style, points) | Self::Scatter(style, points)) = self else {
            return false;
        };
        let are_crosses = style.shape == Shape::Cross && entry.shape == Shape::Cross;
        !points.is_empty()
            && (are_crosses || style.number == entry.number && style.shape == entry.shape)
    }

    fn draw(&self, canvas: &mut dyn Canvas, x: &Axis, y: &Axis) -> Drawn {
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
                canvas.curve(&pixels, style)?;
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
