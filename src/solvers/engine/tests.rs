//! The scheduler and the budget, on workers that follow a script.

use super::scheduler::Round;
use super::{Board, Budget, Goal, Objective, Prospect, Schedulable, Search, Worker};
use crate::model::{Bounded, Call, Options, Turn};

struct Figures(Bounded);

impl Board for Figures {
    const OBJECTIVE: Objective = Objective::Cut;

    fn bounded(&self) -> Bounded {
        self.0
    }
}

/// Each turn raises the bound by this share of the gap.
struct Scripted(Prospect, f64);

impl Worker<Figures> for Scripted {
    fn name(&self) -> &'static str {
        "scripted"
    }

    fn prospect(&self, _: &Figures) -> Prospect {
        self.0
    }

    fn width(&self) -> usize {
        usize::MAX
    }

    fn take_turn(&mut self, _: &Figures, turn: &mut Turn) {
        while turn.spend(1000) {}
    }

    fn hand_over(&mut self, Figures(figures): &mut Figures) {
        figures.bound += ((figures.value - figures.bound) as f64 * self.1) as u64;
    }
}

const SIZE: usize = 100;

fn search<const N: usize>(script: [Scripted; N]) -> Search<'static, Figures> {
    let workers = script.map(|worker| Box::new(worker) as Box<dyn Worker<Figures>>);
    Search::new(Figures(Bounded { value: 1 << 60, bound: 0 }), workers.into())
}

/// Each worker's share of the steps, after so many rounds or once the search gives up.
fn shares<const N: usize>(search: &mut Search<Figures>, rounds: usize) -> [f64; N] {
    let options = Options { work_limit: Some(u64::MAX), ..Options::default() };
    let (budget, mut spent) = (Budget::new(&Call::new(&options)), 0);
    for _ in 0..rounds {
        if search.goes_on(SIZE) {
            spent += Round { goal: Goal::Optimality, budget: &budget, size: SIZE, spent }
                .run(&mut [search]);
        }
    }
    std::array::from_fn(|index| search.records()[index].steps as f64 / spent as f64)
}

#[test]
fn turns_follow_the_gains_and_no_worker_starves() {
    use Prospect::{Gradual, Idle, Remote};
    let script = [
        Scripted(Gradual, 0.0),
        Scripted(Gradual, 0.02),
        Scripted(Remote, 0.0),
        Scripted(Idle, 0.5),
    ];
    let [fruitless, gaining, remote, idle] = shares(&mut search(script), 400);
    assert!(
        gaining > 0.8 && fruitless > remote && remote > 0.0 && idle == 0.0,
        "{fruitless} {gaining} {remote}"
    );
}

#[test]
fn the_first_decisive_worker_gets_most_turns_without_any_gain() {
    use Prospect::{Decisive, Gradual};
    let script = [Scripted(Gradual, 0.0), Scripted(Decisive, 0.0), Scripted(Decisive, 0.0)];
    let [_, first, second] = shares(&mut search(script), 400);
    assert!(first > 0.8 && second > 0.0, "{first} {second}");
}

#[test]
fn a_search_gives_up_only_if_it_neither_gains_nor_could_finish() {
    let goes_on = |worker| {
        let mut search = search([worker]);
        shares::<1>(&mut search, 300);
        search.goes_on(SIZE)
    };
    assert!(!goes_on(Scripted(Prospect::Gradual, 0.0)));
    assert!(goes_on(Scripted(Prospect::Gradual, 0.01)) && goes_on(Scripted(Prospect::Remote, 0.0)));
}

#[test]
#[should_panic(expected = "a bug in treecut: after scripted, the multicut has the bound")]
fn a_bound_past_the_best_answer_is_reported_as_a_bug() {
    shares::<1>(&mut search([Scripted(Prospect::Gradual, 1.5)]), 1);
}

#[test]
fn a_turn_counts_the_steps_of_all_its_lanes_and_ends_with_the_busiest() {
    let mut turn = Turn::of(10_000).on_lanes(2);
    turn.side_by_side(&mut [3000, 10_000], |steps, lane| _ = lane.spend(*steps));
    assert!(turn.spent() == 13_000 && !turn.spend(0));
}
