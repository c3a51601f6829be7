//! Section 6: beyond trees the gaps grow with the number of pairs.

use treecut::{Algorithm, Flow, Instance, PairId, Route, Solution, VertexId, check};
use treecut_generators::grid_points;

use super::Statement;
use super::lab::{Stop, agree, present, require};
use super::samples::generate;

const LARGE_KS: [usize; 4] = [8, 16, 32, 64];

pub(super) const PROPOSITION_6_1: Statement = Statement {
    name: "proposition-6.1",
    text: "On the grid with k pairs the integral flow is 1 and the fractional flow at least k/2.",
    test: |lab| {
        let mut values = Vec::new();
        for k in 2..=5 {
            lab.examine(&generate(&format!("grid:k={k}")));
            agree(
                ("the integral flow", lab.flow(Algorithm::Ilp)?.value()),
                ("the paper's value", 1),
            )?;
            let fractional = lab.fractional()?;
            require(
                2.0 * fractional >= f64::from(k) - 1e-6,
                format_args!("the LP gives {fractional} at k = {k}"),
            )?;
            values.push(format!("{fractional:.1}"));
        }
        for k in LARGE_KS {
            let grid = generate(&format!("grid:k={k}"));
            lab.examine(&grid);
            agree(("the integral flow", lab.largest_flow()?), ("the paper's value", 1))?;
            // Half a unit for each pair fits if a whole one fits twice the capacities.
            check(&grid.clone().with_capacities(|_, _| 2)?, &along_own_paths(&grid)?)?;
        }
        Ok(format!(
            "the integral flow is 1; the fractional flow is {} for k = 2 to 5, and at least k/2 up to k = 64",
            values.join(", ")
        ))
    },
};

pub(super) const SECTION_6_MULTICUT: Statement = Statement {
    name: "section-6-multicut",
    text: "On that grid a multicut needs at least k edges.",
    test: |lab| {
        let (mut weights, mut holds) = (Vec::new(), true);
        for k in (2..=8).chain([32]) {
            lab.examine(&generate(&format!("grid:k={k}")));
            let weight = lab.cut(Algorithm::Exact)?.weight();
            holds &= weight >= k;
            weights.push(weight.to_string());
        }
        let observed = format!(
            "for k = 2 to 8 and 32, checked multicuts have {} edges (on the grid of the proof, as Figure 4 was not available)",
            weights.join(", ")
        );
        if holds { Ok(observed) } else { Err(Stop::Differs(observed)) }
    },
};

/// A unit for each pair, which goes right along its source's row and then down its sink's column.
fn along_own_paths(grid: &Instance) -> Result<Solution, Stop> {
    let points = present(grid_points(grid), "drawing of the grid")?;
    let mut routes = Vec::new();
    for (pair, &[source, sink]) in grid.pairs().iter().enumerate() {
        let (row, column) = (points[source.index()][1].round(), points[sink.index()][0].round());
        let is_on_path = |vertex: &usize| {
            let [x, y] = points[*vertex].map(f64::round);
            y == row && x <= column || x == column && y >= row
        };
        let mut path = Vec::from_iter((0..points.len()).filter(is_on_path));
        let progress = |&vertex: &usize| points[vertex][0] + points[vertex][1];
        path.sort_by(|a, b| progress(a).total_cmp(&progress(b)));
        routes.push(Route::along(
            PairId::new(pair),
            1,
            path.into_iter().map(VertexId::new).collect(),
        ));
    }
    Ok(Solution::new("the proof").with_flow(Flow::new(routes)))
}
