//! Branch and cut for any integer program with whole coefficients. Quotas and profits use it, since
//! the reductions and workers of the paper's problems do not hold for them.
//!
//! Its strength is in splitting. Once the LP and a good solution are close, the reduced costs fix
//! most columns, and what is left falls into small *parts* with no row in common. Each part is then
//! visited as a program of its own, with more patience each time. Every bound is proven in integers.

mod branching;
mod program;
mod search;

use std::cmp::Reverse;

use crate::model::Turn;
use crate::solvers::lp::simplex::{Row, WHOLE};
use crate::support::greatest_common_divisor;
use branching::Branching;
pub(crate) use program::Program;
use program::{Bounds, Part};
use search::{Search, Stopped};

/// The nodes of a part's first branching, and the factor by which each next one has more.
const FIRST_NODES: usize = 50;
const NODES_GROWTH: usize = 4;

/// A part is split again, before any branching, if at most this share of its columns is still free.
const SHRUNK: f64 = 0.8;

/// A neighbourhood is searched only if at most this share of the columns is free in it.
const NEIGHBOURHOOD: f64 = 0.6;

/// A program on its way to being solved.
pub(crate) struct Solver {
    pub solution: Vec<i64>,
    /// No solution is better by more than this.
    pub gap: u64,
    /// The rows' multipliers in the program's own LP, once that is solved.
    pub multipliers: Option<Vec<f64>>,
    weights: Vec<i64>,
    open: Vec<OpenPart>,
    /// Whether it only serves another search, as that one's neighbourhood.
    is_neighbourhood: bool,
}

struct OpenPart {
    part: Part,
    gap: u64,
    /// For its next branching.
    nodes: usize,
}

/// What a visit leaves of a part.
struct Remainder {
    /// They hold every solution that is as good as the best.
    bounds: Bounds,
    new_rows: Vec<Row>,
    nodes: usize,
}

impl Solver {
    /// `start` is a solution, and none is better by more than `gap`.
    pub fn new(program: Program, start: Vec<i64>, gap: u64) -> Self {
        let origins = (0..start.len()).map(|column| (column, 0)).collect();
        let weights = program.weights.clone();
        let whole = OpenPart { part: Part { program, origins }, gap, nodes: FIRST_NODES };
        Self {
            solution: start,
            gap,
            multipliers: None,
            weights,
            open: vec![whole],
            is_neighbourhood: false,
        }
    }

    pub fn value(&self) -> i128 {
        program::weighted_sum(&self.weights, &self.solution)
    }

    /// Visits the part that has had the least patience. Says whether a next step could do more.
    pub fn step(&mut self, turn: &mut Turn) -> bool {
        let Some(OpenPart { mut part, gap, nodes }) = self.open.pop() else { return false };
        let weights = part.program.weights.iter().map(|weight| weight.unsigned_abs());
        let divisor = weights.fold(0, greatest_common_divisor).max(1);
        part.program.weights.iter_mut().for_each(|weight| *weight /= divisor as i64);

        let start = part.origins.iter().map(|&(column, zero)| self.solution[column] - zero);
        let mut search = Search::new(&part.program, start.collect(), gap / divisor, turn);
        let value_before = search.value;
        let visited = self.visit(&mut search, nodes, divisor);
        self.gap -= (search.value - value_before) as u64 * divisor;
        let (gap, mut best) = (search.gap() * divisor, search.best);

        part.program.weights.iter_mut().for_each(|weight| *weight *= divisor as i64);
        let Part { mut program, origins } = part;
        let goes_on = visited.is_ok();
        if let (Ok(Remainder { bounds, new_rows, nodes }), 1..) = (visited, gap) {
            program.rows.extend(new_rows);
            turn.spend(program.entries());
            for mut part in program.split(bounds, &mut best) {
                for (column, zero) in &mut part.origins {
                    (*column, *zero) = (origins[*column].0, origins[*column].1 + *zero);
                }
                self.open.push(OpenPart { part, gap, nodes });
            }
            self.open.sort_by_key(|open| Reverse((open.nodes, open.part.origins.len())));
        }
        for (&(column, zero), value) in origins.iter().zip(best) {
            self.solution[column] = zero + value;
        }
        let unfinished = if goes_on { 0 } else { gap };
        self.gap =
            self.gap.min(self.open.iter().fold(unfinished, |sum, it| sum.saturating_add(it.gap)));
        goes_on && self.gap > 0
    }

    /// The search's weights are the program's ÷ `divisor`.
    fn visit(
        &mut self,
        search: &mut Search,
        nodes: usize,
        divisor: u64,
    ) -> Result<Remainder, Stopped> {
        let rows = search.program.rows.len();
        search.judge_root()?;
        self.multipliers.get_or_insert_with(|| search.multipliers(divisor));
        search.dive()?;
        search.tighten()?;
        search.dive()?;
        if !self.is_neighbourhood && search.gap() > 0 {
            search_neighbourhood(search, nodes);
        }
        let bound = search.judge_root()?;
        let bounds = search.narrowed(bound.as_ref(), search.value);
        let new_rows = search.lp.rows()[rows..].to_vec();
        if search.gap() == 0 || share_free(&bounds) <= SHRUNK {
            return Ok(Remainder { bounds, new_rows, nodes });
        }
        let root = search.narrowed(bound.as_ref(), search.value + 1);
        Branching::new(search, root).run(nodes)?;
        Ok(Remainder { bounds, new_rows, nodes: nodes * NODES_GROWTH })
    }
}

/// Looks for a better solution between the best and the LP's, column by column (Danna, Rothberg and
/// Le Pape's RINS). The solver that it starts does not start another.
fn search_neighbourhood(search: &mut Search, nodes: usize) {
    let between = |(column, &best): (usize, &i64)| {
        let (above, bounds) = (search.lp.value_above(column, best), search.lp.bounds(column));
        let [down, up] = [-above, above].map(|away| (away - WHOLE).ceil().max(0.0) as i64);
        (best - down).max(*bounds.start())..=(best + up).min(*bounds.end())
    };
    let bounds = Vec::from_iter(search.best.iter().enumerate().map(between));
    if share_free(&bounds) > NEIGHBOURHOOD {
        return;
    }
    let (mut solution, gap) = (search.best.clone(), search.gap());
    let parts = search.program.clone().split(bounds, &mut solution).into_iter();
    let open = parts.map(|part| OpenPart { part, gap, nodes: FIRST_NODES }).collect();
    let mut inner =
        Solver { open, is_neighbourhood: true, ..Solver::new(Program::default(), solution, gap) };
    while inner.open.last().is_some_and(|next| next.nodes <= nodes) && inner.step(search.turn) {}
    search.offer(inner.solution);
}

fn share_free(bounds: &Bounds) -> f64 {
    bounds.iter().filter(|it| it.start() < it.end()).count() as f64 / bounds.len() as f64
}
