//! The loop that shares the budget among the components, in proportion to their sizes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::budget::{Budget, STEPS_PER_UNIT};
use super::findings::Findings;
use super::reporter::Reporter;
use super::scheduler::{Goal, Round};
use super::search::Schedulable;
use super::standing::{Objective, Open, Standings};
use super::statistics::Record;
use crate::model::WorkerStatistics;
use crate::support::{parallel, sort_by_float};

/// A small component keeps its thread for a *slice* of several rounds. Most are solved in their
/// first slice, which frees their memory. It has so many steps for each edge and pair, up to a limit.
const SLICE_STEPS_PER_ITEM: u64 = 2000;
const LONGEST_SLICE: u64 = STEPS_PER_UNIT;

/// Slices run side by side, about so many steps of them for each lane, between two reports.
const BATCH_STEPS_PER_LANE: u64 = 4 * STEPS_PER_UNIT;

/// A part of the reduced instance that shares no edge and no pair with another.
pub(crate) trait Component: Send {
    /// Its edges and pairs together.
    fn size(&self) -> usize;

    fn standings(&self) -> Standings;

    /// One for each objective. It need not set them up before this is first called.
    fn searches(&mut self) -> Vec<&mut dyn Schedulable>;

    /// Whether this search should run for the sake of the open problems, though it is none of them.
    fn is_helped_by(&self, objective: Objective, open: Open) -> bool;

    /// Passes on what one search has found to those that it helps, as a flow bounds the cut.
    fn link(&mut self, open: Open);

    /// The best that it has, in the numbering of the reduced instance.
    fn into_findings(self: Box<Self>) -> Findings;
}

/// What the searches of all components have given.
#[derive(Default)]
pub(crate) struct Harvest {
    pub findings: Findings,
    /// The busiest worker first.
    pub statistics: Vec<WorkerStatistics>,
    /// For each problem that some component gave up on, why.
    pub excuses: Vec<(Objective, String)>,
}

/// Searches until the reporter wants nothing more, or no component can do more.
pub(crate) fn search_components(
    components: Vec<Box<dyn Component + '_>>,
    budget: &mut Budget,
    reporter: &mut Reporter,
) -> Harvest {
    let standings = components.iter().map(|component| component.standings());
    let mut total = standings.fold(Standings::default(), |sum, standings| sum + standings);
    let mut entries = Vec::from_iter(components.into_iter().map(|it| Some(Entry::new(it))));
    let mut queue: BinaryHeap<_> =
        entries.iter().flatten().enumerate().map(|(index, it)| (it.priority(), index)).collect();
    let (mut harvest, goal) = (Harvest::default(), reporter.goal);
    while let wanted = reporter.update(total, budget)
        && wanted.any()
        && !queue.is_empty()
    {
        let (mut batch, mut planned) = (Vec::new(), 0);
        while planned < budget.steps_left().min(BATCH_STEPS_PER_LANE * budget.lanes as u64)
            && let Some((_, index)) = queue.pop()
        {
            let entry = entries[index].take().expect("the queue has each entry once");
            planned += entry.slice(goal, budget);
            total = total - entry.component.standings();
            batch.push((index, entry));
        }
        let steps = parallel::map(&mut batch, |(_, entry)| entry.advance(wanted, goal, budget));
        budget.charge(steps.into_iter().sum());
        let mut finished = Vec::new();
        for (index, entry) in batch {
            total = total + entry.component.standings();
            if entry.is_finished {
                finished.push(entry);
            } else {
                queue.push((entry.priority(), index));
                entries[index] = Some(entry);
            }
        }
        harvest.gather(finished);
    }
    harvest.gather(entries.into_iter().flatten().collect());
    sort_by_float(&mut harvest.statistics, |row| -row.work);
    harvest
}

/// A component, and the work that it has had.
struct Entry<'a> {
    component: Box<dyn Component + 'a>,
    spent: u64,
    is_finished: bool,
    excuses: Vec<(Objective, String)>,
}

impl<'a> Entry<'a> {
    fn new(component: Box<dyn Component + 'a>) -> Self {
        Self { component, spent: 0, is_finished: false, excuses: Vec::new() }
    }

    /// The highest is next: the least work for its size, and then the largest.
    fn priority(&self) -> (Reverse<u64>, usize) {
        let size = self.component.size();
        (Reverse(self.spent / size as u64), size)
    }

    fn round<'b>(&self, goal: Goal, budget: &'b Budget) -> Round<'b> {
        Round { goal, budget, size: self.component.size(), spent: self.spent }
    }

    fn slice(&self, goal: Goal, budget: &Budget) -> u64 {
        let of_rounds = LONGEST_SLICE.min(SLICE_STEPS_PER_ITEM * self.component.size() as u64);
        let of_one_round = self.round(goal, budget).length(u64::MAX) * budget.lanes as u64;
        of_rounds.max(of_one_round).min(budget.steps_left())
    }

    /// Runs rounds for one slice, and returns their steps.
    fn advance(&mut self, wanted: Open, goal: Goal, budget: &Budget) -> u64 {
        let (before, slice) = (self.spent, self.slice(goal, budget));
        while !budget.deadline.has_passed() {
            let open = self.still_open(wanted);
            self.is_finished = !open.any();
            if self.is_finished || self.spent - before >= slice {
                break;
            }
            self.component.link(open);
            let is_needed = |it: Objective| open.has(it) || self.component.is_helped_by(it, open);
            let needed = [Objective::Cut, Objective::Flow, Objective::Fractional].map(is_needed);
            let round = self.round(goal, budget);
            let mut searches = self.component.searches();
            searches.retain(|it| needed[it.objective() as usize] && it.bounded().gap() > 0.0);
            self.spent += round.run(&mut searches);
            self.component.link(open);
        }
        self.spent - before
    }

    /// The wanted problems on which more work may pay. Notes why it gives up on any other.
    fn still_open(&mut self, wanted: Open) -> Open {
        let (standings, size) = (self.component.standings(), self.component.size());
        self.excuses.clear();
        wanted.filter(|objective| standings.has_gap(objective)).filter(|objective| {
            let mut searches = self.component.searches();
            let search = searches.iter_mut().find(|search| search.objective() == objective);
            let search = search.expect("a component has a search for each problem");
            let goes_on = search.goes_on(size);
            if !goes_on {
                self.excuses.extend(search.excuse().map(|excuse| (objective, excuse)));
            }
            goes_on
        })
    }

    fn records(&mut self) -> Vec<Record> {
        let searches = if self.spent > 0 { self.component.searches() } else { Vec::new() };
        searches.iter().flat_map(|search| search.records()).collect()
    }
}

impl Harvest {
    fn gather(&mut self, mut entries: Vec<Entry>) {
        for entry in &mut entries {
            entry.records().into_iter().for_each(|record| record.add_to(&mut self.statistics));
            for excuse in entry.excuses.drain(..) {
                if !self.excuses.contains(&excuse) {
                    self.excuses.push(excuse);
                }
            }
        }
        let findings = parallel::map(entries, |it| it.component.into_findings());
        findings.into_iter().for_each(|findings| self.findings.extend(findings));
    }
}
