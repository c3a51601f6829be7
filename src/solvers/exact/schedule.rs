//! Which jobs get the turns of each round.

use super::plan::Goal;
use super::standing::Open;

/// What a thread can spend a round on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Job {
    /// Solve the LP further.
    Relax,
    /// Try fresh starts for the cut.
    Explore,
    /// Improve the cut by local search.
    Cut,
    /// Improve the flow by exchanges.
    Flow,
    /// The same two on courses of their own, for a thread that would otherwise have little to do.
    SecondCut,
    SecondFlow,
    /// Prove the flow by branch and cut.
    Prove,
}

impl Job {
    pub const ALL: [Self; 7] = [
        Self::Relax,
        Self::Explore,
        Self::Cut,
        Self::Flow,
        Self::SecondCut,
        Self::SecondFlow,
        Self::Prove,
    ];
}

/// How far the LP has come, by the gap between its two sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Convergence {
    /// Its lengths would mislead the flow search.
    Rough,
    /// It can guide the flow search, but its bounds are still worth improving first.
    Usable,
    /// Little is left to gain.
    Close,
    /// Only the last digits still move.
    Settled,
}

impl Convergence {
    pub fn at(gap: f64) -> Self {
        const ABOVE: [(f64, Convergence); 3] = [
            (0.005, Convergence::Rough),
            (0.002, Convergence::Usable),
            (0.0003, Convergence::Close),
        ];
        ABOVE.into_iter().find(|&(least, _)| gap > least).map_or(Self::Settled, |(_, stage)| stage)
    }
}

/// What the shares depend on.
#[derive(Clone, Copy)]
pub(super) struct Situation {
    pub open: Open,
    /// `None` if nothing needs the paper's LP.
    pub lp: Option<Convergence>,
    /// The best integral flow ÷ the best fractional one.
    pub flow_over_lp: f64,
    pub goal: Goal,
}

/// The jobs' shares of the turns, relative to the LP's while that is far from solved.
mod share {
    pub const LP: f64 = 1.0;
    pub const CLOSE_LP: f64 = 0.3;
    pub const SETTLED_LP: f64 = 0.05;

    pub const CUT: f64 = 0.6;

    /// Fresh starts begin with the larger share, and fall to the smaller while they lose.
    pub const FRESH_STARTS: f64 = 1.0;
    pub const FAILING_FRESH_STARTS: f64 = 0.2;

    pub const FLOW: f64 = 0.7;
    /// Exchanges need the LP's guidance, and pay most while the flow lags behind it.
    pub const UNGUIDED_FLOW: f64 = 0.15;
    pub const LAGGING_FLOW: f64 = 2.5;
    /// Just enough to get the turns that no other job can take.
    pub const SECOND_FLOW: f64 = 0.01;

    /// For `exact`, proving the flow has a lane to itself. It needs the LP's guidance too.
    pub const PROVING: f64 = 5.0;
    pub const ANYTIME_PROVING: f64 = 0.15;
}

/// A flow lags while it is below this share of the fractional one.
const LAGGING: f64 = 0.997;

/// A fresh start loses if its cut is heavier than the best by this factor.
const LOSING: f64 = 1.001;

/// Each loss multiplies the share of fresh starts by this.
const DISAPPOINTMENT: f64 = 0.8;

pub(super) struct Schedule {
    /// The turns by which each job is behind its share.
    credits: [f64; Job::ALL.len()],
    fresh_starts: f64,
    /// False once the core has turned out too large for proving its flow.
    pub can_prove: bool,
}

impl Schedule {
    pub fn new() -> Self {
        Self { credits: [0.0; Job::ALL.len()], fresh_starts: share::FRESH_STARTS, can_prove: true }
    }

    /// The jobs that are furthest behind. The cut or the flow must be open.
    pub fn next_round(&mut self, situation: Situation, lanes: usize) -> Vec<Job> {
        let shares = Job::ALL.map(|job| self.share(job, situation));
        let total: f64 = shares.iter().sum();
        for (credit, share) in self.credits.iter_mut().zip(shares) {
            // No job can take more than one turn in a round.
            *credit += (lanes as f64 * share / total).min(1.0);
        }
        let mut waiting =
            Vec::from_iter(Job::ALL.into_iter().filter(|&job| shares[job as usize] > 0.0));
        waiting.sort_by(|&a, &b| self.credits[b as usize].total_cmp(&self.credits[a as usize]));
        waiting.truncate(lanes);
        for &job in &waiting {
            // A job that only fills an idle lane must not run up a debt.
            let credit = &mut self.credits[job as usize];
            *credit = (*credit - 1.0).max(-1.0);
        }
        waiting
    }

    fn share(&self, job: Job, Situation { open, lp, flow_over_lp, goal }: Situation) -> f64 {
        let (needs_lp, lp) = (lp.is_some(), lp.unwrap_or(Convergence::Settled));
        match job {
            Job::Relax if !needs_lp => 0.0,
            Job::Relax => match lp {
                Convergence::Rough | Convergence::Usable => share::LP,
                Convergence::Close => share::CLOSE_LP,
                Convergence::Settled => share::SETTLED_LP,
            },
            Job::Explore | Job::Cut | Job::SecondCut if !open.cut => 0.0,
            Job::Explore => self.fresh_starts,
            Job::Cut => share::CUT,
            Job::SecondCut if lp < Convergence::Close => 0.0,
            // It takes over what the fresh starts give up.
            Job::SecondCut => share::CUT - self.fresh_starts / 2.0,
            Job::Flow | Job::SecondFlow | Job::Prove if !open.flow => 0.0,
            Job::Prove if lp == Convergence::Rough || !self.can_prove => 0.0,
            Job::Prove if goal == Goal::Optimality => share::PROVING,
            Job::Prove => share::ANYTIME_PROVING,
            Job::Flow if lp == Convergence::Rough => share::UNGUIDED_FLOW,
            Job::Flow if flow_over_lp < LAGGING => share::LAGGING_FLOW,
            Job::Flow => share::FLOW,
            Job::SecondFlow if open.cut => 0.0,
            Job::SecondFlow => share::SECOND_FLOW,
        }
    }

    /// Hears the weight of a fresh start's cut, and that of the best cut before it.
    pub fn judge_fresh_start(&mut self, weight: u64, best: u64) {
        self.fresh_starts = if weight as f64 > best as f64 * LOSING {
            (DISAPPOINTMENT * self.fresh_starts).max(share::FAILING_FRESH_STARTS)
        } else {
            share::FRESH_STARTS
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How often each job gets a turn in 100 rounds.
    fn turns(
        mut schedule: Schedule,
        [cut, flow]: [bool; 2],
        lp: Convergence,
    ) -> impl Fn(Job) -> usize {
        let situation = Situation {
            open: Open { cut, flow },
            lp: Some(lp),
            flow_over_lp: 1.0,
            goal: Goal::GoodAnswers,
        };
        let rounds: Vec<_> = (0..100).map(|_| schedule.next_round(situation, 2)).collect();
        assert!(rounds.iter().all(|jobs| jobs.len() == 2 && jobs[0] != jobs[1]));
        move |job| rounds.iter().flatten().filter(|&&chosen| chosen == job).count()
    }

    #[test]
    fn no_turn_goes_to_a_part_that_is_closed() {
        let for_the_cut = turns(Schedule::new(), [true, false], Convergence::Close);
        assert!(for_the_cut(Job::Flow) == 0 && for_the_cut(Job::Cut) > 0);
        let for_the_flow = turns(Schedule::new(), [false, true], Convergence::Close);
        assert_eq!(for_the_flow(Job::Cut) + for_the_flow(Job::Explore), 0);
    }

    #[test]
    fn the_lp_gives_way_as_it_converges() {
        let relaxing = |gap| turns(Schedule::new(), [true; 2], Convergence::at(gap))(Job::Relax);
        assert!(relaxing(0.1) > relaxing(0.001) && relaxing(0.001) > relaxing(0.0));
        assert!(relaxing(0.0) > 0);
    }
}
