//! Larger flows: the LP's amounts rounded, then exchanges along the edges that the LP wants full.
//!
//! In an optimum of the LP, every edge of positive length is full. Such an edge that has residual
//! capacity is a *hole*. An *exchange* sends a unit more through a hole, and a unit less for a pair
//! that blocks the rest of that path. The value stays and the hole moves, as along an alternating
//! path in a matching, until some pair's whole path is open.

use super::board::{Amounts, TreeFlowBoard};
use crate::model::Turn;
use crate::solvers::approximation::primal_dual::route_upward;
use crate::solvers::engine::Worker;
use crate::solvers::lp::first_order::Estimate;
use crate::solvers::reductions::core::Core;
use crate::support::{Pool, Random};

/// An edge longer than this should be full, and a pair shorter than that may carry flow. Both leave
/// a margin for an LP that has not converged.
const PRICED: f64 = 0.02;
const SHORT: f64 = 1.1;

/// Amounts shrink by this share before they are rounded down, so that rounding errors in the LP's
/// loads overfill no edge.
const MARGIN: f64 = 1e-9;

/// What a try costs beyond the edges and ends that it looks at, in steps.
const TRY_COST: usize = 8;

/// A draw gives up after this many ends, as most below a low edge belong to pairs that stay below.
const MOST_LOOKS: usize = 64;

/// The search is stuck after this many tries without a gain, for each edge and pair.
const PATIENCE: usize = 2;

/// A shake forces in up to one pair in this many.
const SHAKEN: usize = 30;

/// The most steps, for each edge and pair, that are spent walking paths without a look at the clock.
const MOST_WALKING: usize = 100;

/// What a rounding costs, in steps for each edge and pair.
const ROUNDING_COST: usize = 40;

/// Rounding the LP's flow again pays once its gap has shrunk by this factor.
const SHRINKAGE: f64 = 3.0;

struct FlowSearch<'a> {
    core: &'a Core<'a>,
    random: Random,
    flow: Amounts,
    /// Each edge's residual capacity.
    room: Vec<u64>,
    is_priced: Vec<bool>,
    is_short: Vec<bool>,
    holes: Pool,
    /// The steps since they were last collected.
    steps: usize,
    /// The tries since the flow last grew.
    fruitless: usize,
    best: Amounts,
}

impl<'a> FlowSearch<'a> {
    /// Keeps the whole part of each amount, and adds a unit where it fits, largest fraction first.
    fn rounding(core: &'a Core<'a>, estimate: &Estimate, random: Random) -> Self {
        let whole_part = |amount: &f64| (amount * (1.0 - MARGIN)) as u64;
        let whole_parts: Vec<u64> = estimate.amounts.iter().map(whole_part).collect();
        let (by_pair, room) = match room_under(core, &whole_parts) {
            Some(room) => (whole_parts, room),
            None => (vec![0; whole_parts.len()], core.capacities().to_vec()),
        };
        let flow = Amounts { value: by_pair.iter().sum(), by_pair };
        let mut search = Self {
            core,
            random,
            best: flow.clone(),
            flow,
            is_priced: vec![false; room.len()],
            is_short: Vec::new(),
            holes: Pool::new(room.len()),
            room,
            steps: 0,
            fruitless: 0,
        };
        search.round_up(estimate);
        search.fill();
        search.keep_if_best();
        search.steer(estimate);
        search
    }

    fn round_up(&mut self, estimate: &Estimate) {
        // The bits of a float that is not negative sort as its value does.
        let fraction = |pair: usize| estimate.amounts[pair] - self.flow.by_pair[pair] as f64;
        let key = |pair: usize| (!(fraction(pair) as f32).abs().to_bits(), pair as u32);
        let mut order: Vec<_> = (0..estimate.amounts.len()).map(key).collect();
        order.sort_unstable();
        for (_, pair) in order {
            if self.has_walked_enough() {
                break;
            }
            if self.full_edges(pair as usize).is_none() {
                self.send(pair as usize, 1);
            }
        }
    }

    fn has_walked_enough(&self) -> bool {
        self.steps > MOST_WALKING * self.core.size()
    }

    /// Sends all that still fits, by the paper's first pass, which walks no path.
    fn fill(&mut self) {
        let pass = route_upward(self.core.tree(), self.core.demands(), &self.room);
        let mut routes = pass.routed.into_iter().peekable();
        for (demand, amount) in self.core.demands().iter().zip(&mut self.flow.by_pair) {
            if let Some((_, more)) = routes.next_if(|&(pair, _)| pair == demand.pair) {
                *amount += more;
                self.flow.value += more;
            }
        }
        self.room =
            room_under(self.core, &self.flow.by_pair).expect("the first pass keeps to the room");
    }

    /// Takes the LP's view of which edges should be full and which pairs should carry flow.
    fn steer(&mut self, estimate: &Estimate) {
        let distances = self.core.distances(|edge| estimate.lengths[edge]);
        self.is_short = distances.map(|distance| distance < SHORT).collect();
        self.is_priced = estimate.lengths.iter().map(|&length| length > PRICED).collect();
        self.holes.clear();
        for edge in self.core.edges() {
            if self.is_priced[edge] && self.room[edge] > 0 {
                self.holes.insert(edge);
            }
        }
    }

    fn work(&mut self, turn: &mut Turn) {
        while turn.spend(std::mem::take(&mut self.steps) + TRY_COST) {
            let before = self.flow.value;
            if let Some(pair) = self.draw_candidate() {
                self.exchange(pair);
            }
            self.fruitless = if self.flow.value > before { 0 } else { self.fruitless + 1 };
            if self.fruitless > PATIENCE * self.core.size() {
                self.keep_if_best();
                self.shake();
            }
        }
        self.keep_if_best();
    }

    fn draw_candidate(&mut self) -> Option<usize> {
        match self.holes.draw(&mut self.random) {
            Some(hole) => self.draw_crossing(hole, |search, pair| search.is_short[pair]),
            None => Some(self.random.below(self.is_short.len())),
        }
    }

    fn keep_if_best(&mut self) {
        if self.flow.value > self.best.value {
            self.best.clone_from(&self.flow);
        }
    }

    /// Forces a few pairs in, whatever that displaces, to reach flows that no exchange leads to.
    fn shake(&mut self) {
        self.fruitless = 0;
        let pairs = self.is_short.len();
        for _ in 0..=self.random.below(pairs / SHAKEN) {
            let pair = self.random.below(pairs);
            if self.is_short[pair] {
                self.clear_path(pair);
            }
            self.exchange(pair);
            if self.has_walked_enough() {
                break;
            }
        }
    }

    fn clear_path(&mut self, pair: usize) {
        while let Some([full, _]) = self.full_edges(pair)
            && let Some(other) = self.draw_crossing(full, |search, other| search.carries(other))
        {
            self.send(other, -1);
        }
    }

    fn carries(&self, pair: usize) -> bool {
        self.flow.by_pair[pair] > 0
    }

    /// Sends a unit more for a pair, if need be in place of one that uses all its full edges.
    fn exchange(&mut self, pair: usize) {
        if let Some([first, last]) = self.full_edges(pair) {
            // A path that crosses the outermost two crosses all between. The smaller subtree has
            // fewer ends to draw from.
            let tree = self.core.tree();
            let (near, far) =
                if tree.size[first] <= tree.size[last] { (first, last) } else { (last, first) };
            let beyond = tree.subtree(far);
            let gives_way = |search: &Self, other: usize| {
                let ends = search.core.demands()[other].ends;
                let [a, b] = ends.map(|end| beyond.contains(&(end as usize)));
                a != b && other != pair && search.carries(other)
            };
            let Some(other) = self.draw_crossing(near, gives_way) else { return };
            self.send(other, -1);
        }
        self.send(pair, 1);
    }

    /// The first and the last full edge along a path, from either end.
    fn full_edges(&mut self, pair: usize) -> Option<[usize; 2]> {
        let (tree, source) = (self.core.tree(), self.core.demands()[pair].ends[0] as usize);
        // On each side of the top, the lowest and the highest full edge.
        let mut sides = [None::<[usize; 2]>; 2];
        self.steps += self.core.walk(pair, |edge| {
            if self.room[edge] == 0 {
                let side = &mut sides[usize::from(tree.subtree(edge).contains(&source))];
                let lowest = side.map_or(edge, |[lowest, _]| lowest);
                *side = Some([lowest, edge]);
            }
        });
        match sides {
            [Some([first, _]), Some([last, _])] => Some([first, last]),
            [one, other] => one.or(other),
        }
    }

    /// A suitable pair that crosses the edge, among a few from a random place on.
    fn draw_crossing(
        &mut self,
        edge: usize,
        suits: impl Fn(&Self, usize) -> bool,
    ) -> Option<usize> {
        let ends = self.core.crossings.ends_in(self.core.tree().subtree(edge));
        let (before, after) = ends.split_at(self.random.below(ends.len()));
        for end in after.iter().chain(before).take(MOST_LOOKS) {
            self.steps += 1;
            if let Some(pair) = end.crossing(edge)
                && suits(self, pair)
            {
                return Some(pair);
            }
        }
        None
    }

    /// Changes a pair's amount by 1 or −1.
    fn send(&mut self, pair: usize, change: i64) {
        self.flow.by_pair[pair] = self.flow.by_pair[pair].wrapping_add_signed(change);
        self.flow.value = self.flow.value.wrapping_add_signed(change);
        self.steps += self.core.walk(pair, |edge| {
            self.room[edge] = self.room[edge].wrapping_add_signed(-change);
            match self.room[edge] {
                0 => self.holes.remove(edge),
                1 if self.is_priced[edge] => self.holes.insert(edge),
                _ => {}
            }
        });
    }
}

/// What these amounts leave of each capacity; `None` if they do not fit.
fn room_under(core: &Core, amounts: &[u64]) -> Option<Vec<u64>> {
    let loads = core.loads(amounts.iter().map(|&amount| i128::from(amount)));
    let left = |(&capacity, load): (&u64, i128)| (i128::from(capacity) - load).try_into().ok();
    core.capacities().iter().zip(loads).map(left).collect()
}

/// Rounds the LP's flow whenever that has become much better, and makes exchanges in between.
pub(super) struct ExchangeWorker<'a> {
    search: Option<FlowSearch<'a>>,
    /// The LP's gap when its flow was last rounded.
    rounded_at: f64,
    random: Random,
}

impl ExchangeWorker<'_> {
    pub fn new(random: Random) -> Self {
        Self { search: None, rounded_at: f64::INFINITY, random }
    }
}

impl<'a> Worker<TreeFlowBoard<'a>> for ExchangeWorker<'a> {
    fn name(&self) -> &'static str {
        "exchanges"
    }

    fn take_turn(&mut self, board: &TreeFlowBoard<'a>, turn: &mut Turn) {
        let gap = board.estimate.gap();
        if gap < self.rounded_at / SHRINKAGE {
            self.rounded_at = gap;
            let fresh = FlowSearch::rounding(board.core, &board.estimate, self.random.offshoot());
            turn.spend(ROUNDING_COST * board.core.size());
            match &mut self.search {
                Some(search) if search.best.value >= fresh.best.value => {
                    search.steer(&board.estimate)
                }
                search => *search = Some(fresh),
            }
        }
        self.search.iter_mut().for_each(|search| search.work(turn));
    }

    fn hand_over(&mut self, board: &mut TreeFlowBoard<'a>) {
        self.search.iter().for_each(|search| board.offer_flow(&search.best));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::lp::first_order::Relaxation;
    use crate::solvers::reductions::core::samples;

    #[test]
    fn exchanges_keep_the_flow_feasible_and_bring_it_to_the_lp() {
        let instance = samples::hard(400, 5);
        let core = Core::new(&instance);
        let mut relaxation = Relaxation::new(&core);
        relaxation.work(&mut Turn::of(5_000_000));
        let mut search = FlowSearch::rounding(&core, &relaxation.best, Random::new(0, 0));
        let rounded = search.best.value;
        for _ in 0..20 {
            search.work(&mut Turn::of(100_000));
            assert_eq!(room_under(&core, &search.flow.by_pair).as_ref(), Some(&search.room));
            assert_eq!(search.flow.value, search.flow.by_pair.iter().sum::<u64>());
        }
        assert!(room_under(&core, &search.best.by_pair).is_some());
        assert!(
            rounded < search.best.value && search.best.value as f64 > relaxation.best.upper - 3.0
        );
    }
}
