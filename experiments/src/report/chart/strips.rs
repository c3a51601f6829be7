//! Distributions of ratios, one strip each.
//!
//! Ratios of exactly 1 would dwarf every other bar, so they get a column of their own, and the
//! histogram shows the rest.

use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Canvas, Drawn, Font, MARGIN, WIDTH, render};
use super::style::{INK, MUTED, RULE, Style};
use crate::report::ratios::Ratios;
use crate::report::text::{percent, ratio, shorten, thousands};

const TOP: i32 = 96;
const HEADING: i32 = 24;
const STRIP: i32 = 30;
const TALLEST_BAR: usize = 19;
const BIN: i32 = 7;
/// The left and right edges of the "exactly 1" bars and of the histograms.
const ONES: (i32, i32) = (216, 256);
const PLOT: (i32, i32) = (320, 670);
/// The right edges of the count, the mean and the worst ratio.
const COLUMNS: [i32; 3] = [730, 830, WIDTH - MARGIN];

pub(in crate::report) struct Strip {
    pub label: String,
    pub style: Style,
    pub ratios: Ratios,
}

pub(in crate::report) struct Section {
    pub name: String,
    /// Whether the chart's limits apply here.
    pub limited: bool,
    pub strips: Vec<Strip>,
}

pub(in crate::report) struct Strips<'a> {
    pub title: &'a str,
    pub subtitle: String,
    pub axis_label: &'a str,
    /// The ratios at the left and right ends. Those beyond are gathered at the end.
    pub range: (f64, f64),
    pub limits: &'a [(f64, &'a str)],
    pub sections: Vec<Section>,
}

impl Section {
    fn height(&self) -> i32 {
        HEADING + STRIP * self.strips.len() as i32
    }
}

impl Strips<'_> {
    /// The SVG, or none if there is nothing to draw.
    pub fn draw(&self) -> Result<Option<String>, String> {
        if self.sections.is_empty() {
            return Ok(None);
        }
        let axis = Axis::linear(self.range, PLOT);
        let bottom = TOP + self.sections.iter().map(Section::height).sum::<i32>();
        let svg = render((self.title, &self.subtitle), bottom + 84, |canvas| {
            self.frame(canvas, &axis, bottom)?;
            let mut top = TOP;
            for section in &self.sections {
                self.section(canvas, &axis, section, top)?;
                top += section.height();
            }
            Ok(())
        });
        svg.map(Some)
    }

    fn frame(&self, canvas: &Canvas, axis: &Axis, bottom: i32) -> Drawn {
        for (x, label) in axis.ticks() {
            canvas.line(&[(x, TOP), (x, bottom + 4)], RULE)?;
            canvas.text(&label, (x, bottom + 15), Font::Note, HPos::Center)?;
        }
        canvas.line(&[(MARGIN, bottom), (WIDTH - MARGIN, bottom)], MUTED)?;
        canvas.text(
            self.axis_label,
            (PLOT.0.midpoint(PLOT.1), bottom + 37),
            Font::Body,
            HPos::Center,
        )?;
        let key = "Bars: the ratios other than 1, scaled to each row’s tallest. Marker: the mean, on a \
                   band if that is a range. Line: from 1 to the worst; ‹ or › if off the axis.";
        canvas.text(key, (MARGIN, bottom + 66), Font::Note, HPos::Left)?;
        let y = TOP - 12;
        canvas.text("exactly 1", (ONES.0, y), Font::Note, HPos::Left)?;
        for (x, name) in COLUMNS.into_iter().zip(["count", "mean", "worst"]) {
            canvas.text(name, (x, y), Font::Note, HPos::Right)?;
        }
        for (limit, label) in self.limits {
            canvas.text(label, (axis.pixel(*limit) + 30, y), Font::Note, HPos::Right)?;
        }
        Ok(())
    }

    fn section(&self, canvas: &Canvas, axis: &Axis, section: &Section, top: i32) -> Drawn {
        canvas.line(&[(MARGIN, top), (WIDTH - MARGIN, top)], RULE)?;
        canvas.text(&shorten(&section.name, 90), (MARGIN, top + 16), Font::Heading, HPos::Left)?;
        for (limit, _) in self.limits.iter().filter(|_| section.limited) {
            let x = axis.pixel(*limit);
            canvas.dashes(&[(x, top), (x, top + section.height())], INK)?;
        }
        for (index, strip) in (1..).zip(&section.strips) {
            let base = top + HEADING + STRIP * index - 12;
            strip.figures(canvas, base - 5)?;
            strip.histogram(canvas, axis, base)?;
        }
        Ok(())
    }
}

impl Strip {
    fn figures(&self, canvas: &Canvas, y: i32) -> Drawn {
        let (ones, count) = (self.ratios.ones(), self.ratios.count());
        canvas.marker((MARGIN + 6, y), self.style)?;
        canvas.text(&shorten(&self.label, 26), (MARGIN + 18, y), Font::Body, HPos::Left)?;
        canvas.fill([(ONES.0, y - 5), (ONES.1, y + 5)], RULE)?;
        let length = ((ONES.1 - ONES.0) as usize * ones).div_ceil(count) as i32;
        canvas.bar([(ONES.0, y - 5), (ONES.0 + length, y + 5)], self.style)?;
        canvas.text(&percent(ones, count), (ONES.1 + 44, y), Font::Body, HPos::Right)?;
        let figures =
            [thousands(count), self.ratios.mean().to_string(), ratio(self.ratios.worst().near)];
        for (x, figure) in COLUMNS.into_iter().zip(figures) {
            canvas.text(&figure, (x, y), Font::Body, HPos::Right)?;
        }
        Ok(())
    }

    fn histogram(&self, canvas: &Canvas, axis: &Axis, base: i32) -> Drawn {
        let mut bins = [0_usize; ((PLOT.1 - PLOT.0) / BIN) as usize];
        let (one, last) = (axis.pixel(1.0), bins.len() - 1);
        for &value in self.ratios.near.values().iter().filter(|&&value| value != 1.0) {
            // A ratio on a bin's edge goes to the side nearer 1, so none seems to pass a limit.
            let x = axis.pixel(value);
            bins[last.min(((x - i32::from(x > one) - PLOT.0) / BIN) as usize)] += 1;
        }
        let tallest = bins.into_iter().max().unwrap_or(0);
        for (bin, count) in (0..).zip(bins).filter(|&(_, count)| count > 0) {
            let (x, height) = (PLOT.0 + bin * BIN, (TALLEST_BAR * count / tallest).max(2) as i32);
            canvas.bar([(x, base - height), (x + BIN - 1, base)], self.style)?;
        }
        let (worst, y) = (axis.pixel(self.ratios.worst().near), base + 4);
        canvas.line(&[(one, y), (worst, y)], self.style.colour)?;
        if worst == PLOT.1 {
            canvas.text("›", (worst + 6, base - 5), Font::Title, HPos::Center)?;
        } else if worst == PLOT.0 && worst != one {
            canvas.text("‹", (worst - 6, base - 5), Font::Title, HPos::Center)?;
        }
        let mean = self.ratios.mean();
        if !mean.is_exact() {
            canvas
                .bar([(axis.pixel(mean.near), y - 2), (axis.pixel(mean.far), y + 3)], self.style)?;
        }
        canvas.marker((axis.pixel(mean.middle()), y), self.style)
    }
}
