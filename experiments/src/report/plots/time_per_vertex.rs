//! Solve time for each vertex, which is level for a linear algorithm.

use std::collections::BTreeSet;

use treecut::Output;

use super::shared::binned;
use super::{Drawing, Plot, drawing};
use crate::record::Objective;
use crate::report::analysis::Analysis;
use crate::report::chart::panels::{Panel, Panels, Series};
use crate::report::chart::{Palette, Scale, Style};
use crate::report::sample::{Sample, group};

pub(super) const PLOT: Plot = Plot {
    name: "time-per-vertex",
    title: "Does the time grow linearly?",
    caption: "Median solve time for each vertex on random trees. It rises where the tree outgrows \
              a cache.",
    draw,
};

/// Smaller trees show the cost of a call rather than of a vertex.
const SMALLEST: usize = 1000;

fn draw(analysis: &Analysis, _: &Palette) -> Drawing {
    let large = analysis
        .cases
        .iter()
        .filter(|case| case.family.text == "random-tree" && case.vertices() >= Some(SMALLEST));
    if BTreeSet::from_iter(large.clone().map(|case| case.vertices())).len() < 2 {
        return None;
    }
    let points = large
        .filter_map(|case| Some((case, case.parameters.value("shape")?.0, case.vertices()? as f64)))
        .flat_map(|(case, shape, n)| {
            let rows =
                case.solutions(Objective::Multicut).filter(|(row, _)| row.gives(Output::Guarantee));
            rows.filter_map(move |(row, _)| {
                Some((row.name, (shape.clone(), (n, 1e9 * row.seconds? / n))))
            })
        });
    let algorithms = group(points);
    let shapes = Vec::from_iter(BTreeSet::from_iter(
        algorithms.iter().flat_map(|(_, points)| points).map(|point| point.0.clone()),
    ));
    let style = |shape: &String| Style::nth(shapes.partition_point(|other| other < shape));
    let panels = algorithms.into_iter().map(|(algorithm, points)| {
        let curves = group(points)
            .into_iter()
            .map(|(shape, points)| Series::Curve(style(&shape), binned(&points, Sample::median)));
        Panel::new(algorithm.text, curves)
    });
    let legend = shapes.iter().map(|shape| (shape.clone(), style(shape))).collect();
    let (x, y) = (("vertices", Scale::Log), ("nanoseconds per vertex", Scale::Linear));
    let subtitle = "A level line is linear time. Reading and checking are not included.".to_owned();
    drawing(Panels { subtitle, x, y, legend, panels: panels.collect() })
}
