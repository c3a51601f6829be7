//! The work on one objective of one component.

use std::time::Instant;

use super::standing::Objective;
use super::statistics::Record;
use super::worker::{Board, Prospect, Worker};
use crate::model::{Bounded, Turn};
use crate::support::parallel;

/// A worker's recent past is the last one part in this many of its work.
const PARTS_REMEMBERED: f64 = 3.0;

/// A search that no worker can finish goes on while its gap shrinks. It gives up once its work has
/// grown this many times since the gap last lost a hundredth, and by so many steps for each edge and pair.
const FRUITLESS_GROWTH: u64 = 3;
const FRUITLESS_STEPS_PER_ITEM: u64 = 2000;

pub(crate) struct Search<'a, B> {
    pub board: B,
    seats: Vec<Seat<'a, B>>,
    /// The gap when it last lost a hundredth, and the steps of all workers by then.
    milestone: (u64, u64),
}

struct Seat<'a, B> {
    worker: Box<dyn Worker<B> + 'a>,
    record: Record,
    recent: Recent,
}

/// What a worker has lately gained, as shares of the gap, and the steps that it took for that.
#[derive(Clone, Copy, Default)]
struct Recent {
    by_answers: f64,
    by_bounds: f64,
    steps: f64,
}

/// What the scheduler knows of a worker.
pub(crate) struct Bid {
    pub prospect: Prospect,
    pub width: usize,
    pub spent: u64,
    /// The shares of the gap that as much work again would close at its recent pace.
    pub by_answers: f64,
    pub by_bounds: f64,
}

/// A search with any kind of board.
pub(crate) trait Schedulable: Send {
    fn objective(&self) -> Objective;

    fn bounded(&self) -> Bounded;

    /// One for each worker, in the order of the list.
    fn bids(&self) -> Vec<Bid>;

    /// Gives the workers at these places their turns, and has them hand over. Returns their steps.
    fn run(&mut self, turns: Vec<(usize, Turn)>) -> u64;

    /// Whether it has a gap that more work may close, on a component with so many edges and pairs.
    fn goes_on(&mut self, size: usize) -> bool;

    fn records(&self) -> Vec<Record>;

    fn excuse(&self) -> Option<String>;
}

impl<'a, B: Board> Search<'a, B> {
    /// Of two workers that are equally due, or both decisive, the earlier is preferred.
    pub fn new(board: B, workers: Vec<Box<dyn Worker<B> + 'a>>) -> Self {
        let seat = |worker: Box<dyn Worker<B> + 'a>| Seat {
            record: Record { name: worker.name(), ..Record::default() },
            recent: Recent::default(),
            worker,
        };
        Self { board, seats: workers.into_iter().map(seat).collect(), milestone: (u64::MAX, 0) }
    }
}

impl<B: Board> Schedulable for Search<'_, B> {
    fn objective(&self) -> Objective {
        B::OBJECTIVE
    }

    fn bounded(&self) -> Bounded {
        self.board.bounded()
    }

    fn bids(&self) -> Vec<Bid> {
        let bid = |Seat { worker, record, recent }: &Seat<B>| {
            let again = record.steps as f64 / recent.steps.max(1.0);
            Bid {
                prospect: worker.prospect(&self.board),
                width: worker.width(),
                spent: record.steps,
                by_answers: again * recent.by_answers,
                by_bounds: again * recent.by_bounds,
            }
        };
        self.seats.iter().map(bid).collect()
    }

    fn run(&mut self, turns: Vec<(usize, Turn)>) -> u64 {
        let turn_of = |place| turns.iter().find(|it| it.0 == place).map(|it| it.1.clone());
        let seats = self.seats.iter_mut().enumerate();
        let mut working =
            Vec::from_iter(seats.filter_map(|(place, it)| Some((it, turn_of(place)?))));
        parallel::map(&mut working, |(seat, turn)| {
            let (began, threads) = (Instant::now(), turn.lanes().min(rayon::current_num_threads()));
            seat.worker.take_turn(&self.board, turn);
            seat.record.seconds += threads as f64 * began.elapsed().as_secs_f64();
        });
        let mut all_steps = 0;
        for (seat, turn) in working {
            // Even a turn that does nothing moves the run toward its end.
            let (before, steps) = (self.board.bounded(), turn.spent().max(1));
            seat.worker.hand_over(&mut self.board);
            B::OBJECTIVE.assert_sound(self.board.bounded(), seat.record.name);
            seat.count(steps, before, self.board.bounded());
            all_steps += steps;
        }
        all_steps
    }

    fn goes_on(&mut self, size: usize) -> bool {
        let Bounded { value, bound } = self.board.bounded();
        let (gap, spent) =
            (value.abs_diff(bound), self.seats.iter().map(|it| it.record.steps).sum());
        if gap < self.milestone.0 - self.milestone.0 / 100 {
            self.milestone = (gap, spent);
        }
        let patience = FRUITLESS_GROWTH * self.milestone.1 + FRUITLESS_STEPS_PER_ITEM * size as u64;
        let is_worth_it = |seat: &Seat<B>| match seat.worker.prospect(&self.board) {
            Prospect::Idle => false,
            Prospect::Gradual => spent < patience,
            Prospect::Remote | Prospect::Decisive | Prospect::Within(_) => true,
        };
        gap > 0 && self.seats.iter().any(is_worth_it)
    }

    fn records(&self) -> Vec<Record> {
        self.seats.iter().map(|seat| seat.record).collect()
    }

    fn excuse(&self) -> Option<String> {
        self.seats.iter().find_map(|seat| seat.worker.excuse())
    }
}

impl<B> Seat<'_, B> {
    fn count(&mut self, steps: u64, before: Bounded, after: Bounded) {
        let Self { record, recent, .. } = self;
        let remembered = record.steps as f64 / PARTS_REMEMBERED;
        let fading = remembered / (remembered + steps as f64);
        let gap = before.value.abs_diff(before.bound).max(1) as f64;
        *recent = Recent {
            by_answers: fading * recent.by_answers
                + after.value.abs_diff(before.value) as f64 / gap,
            by_bounds: fading * recent.by_bounds + after.bound.abs_diff(before.bound) as f64 / gap,
            steps: fading * recent.steps + steps as f64,
        };
        record.steps += steps;
        record.turns += 1;
        record.gains += u64::from(after != before);
    }
}
