//! Distributions of ratios, one strip each.
//!
//! Ratios of exactly 1 would dwarf every other bar, so they get a column of their own, and the
//! histogram shows the rest.

use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Canvas, Drawn, Font, Medium};
use super::style::{INK, MUTED, RULE, Style};
use super::{Chart, svg, tikz};
use crate::report::ratios::Ratios;
use crate::report::text::{percent, thousands};

const HEADING: i32 = 24;
const STRIP: i32 = 30;
const TALLEST_BAR: usize = 19;
const BINS: i32 = 50;

/// A figure of a paper has at most so many strips and headings together.
const MOST_LINES_IN_A_COLUMN: usize = 13;

/// Where things stand, in pixels.
struct Layout {
    medium: Medium,
    top: i32,
    /// In characters.
    longest_label: usize,
    longest_heading: usize,
    /// The left and right edges of the "exactly 1" bars, and the right edge of their figure.
    ones: Option<(i32, i32)>,
    share: i32,
    /// The left and right edges of the histograms.
    plot: (i32, i32),
    /// The right edges of the count, the mean and the worst ratio.
    columns: &'static [i32],
}

const ON_A_SCREEN: Layout = Layout {
    medium: Medium::Screen,
    top: 96,
    longest_label: 24,
    longest_heading: 90,
    ones: Some((201, 241)),
    share: 285,
    plot: (305, 655),
    columns: &[705, 820, 880],
};

const IN_A_COLUMN: Layout = Layout {
    medium: Medium::Column,
    top: 22,
    longest_label: 17,
    longest_heading: 46,
    ones: None,
    share: 180,
    plot: (196, 346),
    columns: &[],
};

pub(in crate::report) struct Strip {
    pub label: String,
    pub style: Style,
    pub ratios: Ratios,
}

pub(in crate::report) struct Section {
    pub name: String,
    /// Whether the chart's limit applies here.
    pub limited: bool,
    pub strips: Vec<Strip>,
}

pub(in crate::report) struct Strips {
    pub subtitle: String,
    pub axis_label: &'static str,
    /// The ratios at the left and right ends. Those beyond are gathered at the end.
    pub range: (f64, f64),
    pub limit: (f64, &'static str),
    pub sections: Vec<Section>,
}

/// A section with some or all of its strips.
type Block<'a> = (&'a Section, &'a [Strip]);

fn height(blocks: &[Block]) -> i32 {
    blocks.iter().map(|(_, strips)| HEADING + STRIP * strips.len() as i32).sum()
}

impl Chart for Strips {
    fn is_empty(&self) -> bool {
        self.sections.is_empty()
    }

    fn subtitle(&self) -> &str {
        &self.subtitle
    }

    fn svg(&self, title: &str) -> Result<String, String> {
        let blocks = Vec::from_iter(self.sections.iter().map(|it| (it, &it.strips[..])));
        let bottom = ON_A_SCREEN.top + height(&blocks);
        svg::render((title, &self.subtitle), bottom + 84, |canvas| {
            let key = "Bars: the ratios other than 1. Marker: the mean, on a band between its bounds. \
                       Line: from 1 to the worst; ‹ or › if off the axis.";
            canvas.text(key, (Medium::Screen.margin(), bottom + 66), Font::Note, HPos::Left)?;
            self.draw(canvas, &blocks, &ON_A_SCREEN)
        })
    }

    fn tikz(&self) -> Vec<(String, String)> {
        let (mut figures, mut room) = (Vec::<Vec<Block>>::new(), 0);
        for section in &self.sections {
            for strips in section.strips.chunks(MOST_LINES_IN_A_COLUMN - 1) {
                if strips.len() >= room {
                    figures.push(Vec::new());
                    room = MOST_LINES_IN_A_COLUMN;
                }
                figures.last_mut().expect("one was added").push((section, strips));
                room -= strips.len() + 1;
            }
        }
        let picture = |(blocks, number): (&Vec<Block>, usize)| {
            let name = if figures.len() > 1 { format!("part {number}") } else { String::new() };
            let height = IN_A_COLUMN.top + height(blocks) + 46;
            (name, tikz::render(height, |canvas| self.draw(canvas, blocks, &IN_A_COLUMN)))
        };
        figures.iter().zip(1..).map(picture).collect()
    }
}

impl Strips {
    fn draw(&self, canvas: &mut dyn Canvas, blocks: &[Block], layout: &Layout) -> Drawn {
        let (axis, mut top) = (Axis::linear(self.range, layout.plot), layout.top);
        let (left, right) =
            (layout.medium.margin(), layout.medium.width() - layout.medium.margin());
        let bottom = top + height(blocks);
        self.frame(canvas, &axis, layout, bottom)?;
        canvas.line(&[(left, bottom), (right, bottom)], MUTED)?;
        for &(section, strips) in blocks {
            let (next, limit) = (top + height(&[(section, strips)]), axis.pixel(self.limit.0));
            canvas.line(&[(left, top), (right, top)], RULE)?;
            let name = layout.medium.shorten(&section.name, layout.longest_heading);
            canvas.text(&name, (left, top + 16), Font::Heading, HPos::Left)?;
            if section.limited {
                canvas.dashes(&[(limit, top), (limit, next)], INK)?;
            }
            for (index, strip) in (1..).zip(strips) {
                let base = top + HEADING + STRIP * index - 12;
                strip.figures(canvas, layout, base - 5)?;
                strip.histogram(canvas, &axis, layout.plot, base)?;
            }
            top = next;
        }
        Ok(())
    }

    fn frame(&self, canvas: &mut dyn Canvas, axis: &Axis, layout: &Layout, bottom: i32) -> Drawn {
        for (x, label) in axis.ticks(layout.medium) {
            canvas.line(&[(x, layout.top), (x, bottom + 4)], RULE)?;
            canvas.text(&label, (x, bottom + 15), Font::Note, HPos::Center)?;
        }
        let (middle, y) = (layout.plot.0.midpoint(layout.plot.1), layout.top - 12);
        let (anchor, align) = match layout.medium {
            Medium::Screen => (middle, HPos::Center),
            Medium::Column => (layout.plot.1, HPos::Right),
        };
        canvas.text(self.axis_label, (anchor, bottom + 37), Font::Body, align)?;
        canvas.text("exactly 1", (layout.share, y), Font::Note, HPos::Right)?;
        for (&x, name) in layout.columns.iter().zip(["count", "mean", "worst"]) {
            canvas.text(name, (x, y), Font::Note, HPos::Right)?;
        }
        canvas.text(self.limit.1, (layout.plot.1, y), Font::Note, HPos::Right)
    }
}

impl Strip {
    fn figures(&self, canvas: &mut dyn Canvas, layout: &Layout, y: i32) -> Drawn {
        let (ones, count, left) = (self.ratios.ones(), self.ratios.count(), layout.medium.margin());
        canvas.marker((left + 6, y), self.style)?;
        canvas.text(
            &layout.medium.shorten(&self.label, layout.longest_label),
            (left + 18, y),
            Font::Body,
            HPos::Left,
        )?;
        if let Some((from, to)) = layout.ones {
            canvas.fill([(from, y - 5), (to, y + 5)], RULE)?;
            let length = ((to - from) as usize * ones).div_ceil(count) as i32;
            canvas.bar([(from, y - 5), (from + length, y + 5)], self.style)?;
        }
        canvas.text(&percent(ones, count), (layout.share, y), Font::Body, HPos::Right)?;
        let figures =
            [thousands(count), self.ratios.mean().to_string(), self.ratios.worst().at_best()];
        for (&x, figure) in layout.columns.iter().zip(figures) {
            canvas.text(&figure, (x, y), Font::Body, HPos::Right)?;
        }
        Ok(())
    }

    fn histogram(
        &self,
        canvas: &mut dyn Canvas,
        axis: &Axis,
        plot: (i32, i32),
        base: i32,
    ) -> Drawn {
        let (mut bins, width) = ([0_usize; BINS as usize], (plot.1 - plot.0) / BINS);
        let (one, last) = (axis.pixel(1.0), bins.len() - 1);
        for &value in self.ratios.near.values().iter().filter(|&&value| value != 1.0) {
            // A ratio on a bin's edge goes to the side nearer 1, so none seems to pass a limit.
            let x = axis.pixel(value);
            bins[last.min(((x - i32::from(x > one) - plot.0) / width) as usize)] += 1;
        }
        let tallest = bins.into_iter().max().unwrap_or(0);
        for (bin, count) in (0..).zip(bins).filter(|&(_, count)| count > 0) {
            let (x, height) = (plot.0 + bin * width, (TALLEST_BAR * count / tallest).max(2) as i32);
            canvas.bar([(x, base - height), (x + width - 1, base)], self.style)?;
        }
        let (worst, y) = (axis.pixel(self.ratios.worst().near), base + 4);
        canvas.line(&[(one, y), (worst, y)], self.style.colour)?;
        if worst == plot.1 {
            canvas.text("›", (worst + 6, base - 5), Font::Title, HPos::Center)?;
        } else if worst == plot.0 && worst != one {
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
