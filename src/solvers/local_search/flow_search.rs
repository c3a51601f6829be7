//! Larger flows: the LP's amounts rounded, then exchanges along the edges that the LP wants full.
//!
//! An exchange moves flow from one pair to another through an edge with room. That moves the room
//! elsewhere, as an alternating path does in a matching, until it opens a whole path.

use crate::model::Turn;
use crate::solvers::core::Core;
use crate::solvers::primal_dual::route_upward;
use crate::solvers::relaxation::Estimate;
use crate::support::{Pool, Random, below};

/// The most steps, for each edge and pair, that are spent walking paths without a look at the clock.
const MOST_WALKING: usize = 100;

/// An edge longer than this should be full, and a pair shorter than that may carry flow.
const PRICED: f64 = 0.02;
const SHORT: f64 = 1.1;

/// An integral flow in the core.
#[derive(Clone)]
pub(crate) struct Amounts {
    pub by_pair: Vec<u64>,
    pub value: u64,
}

pub(crate) struct FlowSearch<'a> {
    core: &'a Core<'a>,
    random: Random,
    flow: Amounts,
    room: Vec<u64>,
    is_priced: Vec<bool>,
    is_short: Vec<bool>,
    /// The edges that have room although the LP gives them a length.
    holes: Pool,
    steps: usize,
    /// The tries since the flow last grew.
    fruitless: usize,
    pub best: Amounts,
}

impl<'a> FlowSearch<'a> {
    /// Keeps the whole part of each amount, and adds a unit where it fits, largest fraction first.
    pub fn rounding(core: &'a Core<'a>, estimate: &Estimate, random: Random) -> Self {
        // The margin keeps rounding errors in the LP's loads from overfilling an edge.
        let mut by_pair: Vec<u64> =
            estimate.amounts.iter().map(|amount| (amount * (1.0 - 1e-9)) as u64).collect();
        let room = room_under(core, &by_pair).unwrap_or_else(|| {
            by_pair.fill(0);
            core.capacities.clone()
        });
        let mut order: Vec<(u32, u32)> = (estimate.amounts.iter().zip(&by_pair).zip(0..))
            .map(|((amount, &whole), pair)| {
                (!((amount - whole as f64) as f32).abs().to_bits(), pair)
            })
            .collect();
        order.sort_unstable();
        let flow = Amounts { value: by_pair.iter().sum(), by_pair };
        let mut search = Self {
            fruitless: 0,
            best: flow.clone(),
            core,
            random,
            flow,
            is_priced: vec![false; room.len()],
            is_short: Vec::new(),
            holes: Pool::new(room.len()),
            room,
            steps: 0,
        };
        // On a very deep tree, the paper's first pass does the rest without walking.
        for (_, pair) in order {
            if search.steps < MOST_WALKING * core.size()
                && search.full_edges(pair as usize).is_none()
            {
                search.send(pair as usize, 1);
            }
        }
        search.fill();
        search.keep_if_best();
        search.steer(estimate);
        search
    }

    fn fill(&mut self) {
        let mut routes = route_upward(&self.core.rooted, &self.room).routed.into_iter().peekable();
        for (demand, amount) in self.core.demands().iter().zip(&mut self.flow.by_pair) {
            *amount += routes.next_if(|route| route.0 == demand.pair).map_or(0, |route| route.1);
        }
        self.flow.value = self.flow.by_pair.iter().sum();
        self.room =
            room_under(self.core, &self.flow.by_pair).expect("the first pass keeps to the room");
    }

    /// Takes the LP's view of which edges should be full and which pairs should carry flow.
    pub fn steer(&mut self, estimate: &Estimate) {
        self.is_priced = estimate.lengths.iter().map(|&length| length > PRICED).collect();
        self.is_short = self
            .core
            .distances(|edge| estimate.lengths[edge])
            .map(|distance| distance < SHORT)
            .collect();
        self.holes.drain().for_each(drop);
        (0..self.room.len())
            .filter(|&e| self.is_priced[e] && self.room[e] > 0)
            .for_each(|edge| self.holes.insert(edge));
    }

    pub fn work(&mut self, turn: &mut Turn) {
        while turn.spend(std::mem::take(&mut self.steps) + 8) {
            let hole = self.holes.draw(&mut self.random).filter(|_| below(&mut self.random, 8) > 0);
            let pair = match hole {
                Some(hole) => self.draw_crossing(hole, |search, pair| search.is_short[pair]),
                None => Some(below(&mut self.random, self.is_short.len())),
            };
            let before = self.flow.value;
            pair.into_iter().for_each(|pair| self.admit(pair));
            self.fruitless = if self.flow.value > before { 0 } else { self.fruitless + 1 };
            if self.fruitless > 2 * self.core.size() {
                self.keep_if_best();
                self.shake();
            }
        }
        self.keep_if_best();
    }

    fn keep_if_best(&mut self) {
        if self.flow.value > self.best.value {
            self.best.clone_from(&self.flow);
        }
    }

    /// Forces a few pairs in, whatever that displaces, to reach flows that no exchange leads to.
    fn shake(&mut self) {
        self.fruitless = 0;
        for _ in 0..=below(&mut self.random, self.is_short.len() / 30) {
            let pair = below(&mut self.random, self.is_short.len());
            while let Some([full, _]) = self.full_edges(pair).filter(|_| self.is_short[pair]) {
                let Some(other) =
                    self.draw_crossing(full, |search, other| search.flow.by_pair[other] > 0)
                else {
                    break;
                };
                self.send(other, -1);
            }
            self.admit(pair);
            if self.steps > MOST_WALKING * self.core.size() {
                break;
            }
        }
    }

    /// Sends a unit more for a pair, if need be in place of one that uses all its full edges.
    fn admit(&mut self, pair: usize) {
        if let Some([first, last]) = self.full_edges(pair) {
            let tree = self.core.tree();
            let (near, far) =
                if tree.size[first] <= tree.size[last] { (first, last) } else { (last, first) };
            let beyond = tree.subtree(far);
            let gives_way = |search: &Self, other: usize| {
                let [a, b] =
                    search.core.demands()[other].ends.map(|end| beyond.contains(&(end as usize)));
                a != b && other != pair && search.flow.by_pair[other] > 0
            };
            let Some(other) = self.draw_crossing(near, gives_way) else { return };
            self.send(other, -1);
        }
        self.send(pair, 1);
    }

    /// The first and the last full edge along a path.
    fn full_edges(&mut self, pair: usize) -> Option<[usize; 2]> {
        let (split, mut sides) =
            (self.core.demands()[pair].ends[0] as usize, [None::<[usize; 2]>; 2]);
        self.steps += self.core.walk(pair, |edge| {
            if self.room[edge] == 0 {
                sides[usize::from(self.core.tree().subtree(edge).contains(&split))]
                    .get_or_insert([edge; 2])[1] = edge;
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
        let ends = self.core.ends_below(edge);
        let (before, after) = ends.split_at(below(&mut self.random, ends.len()));
        let mut looks = 0;
        let nearby = after.iter().chain(before).take(64).inspect(|_| looks += 1);
        let found = nearby
            .filter(|end| (end.top as usize) < edge)
            .map(|end| end.pair as usize)
            .find(|&pair| suits(self, pair));
        self.steps += looks;
        found
    }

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
    core.capacities
        .iter()
        .zip(loads)
        .map(|(&capacity, load)| (i128::from(capacity) - load).try_into().ok())
        .collect()
}
