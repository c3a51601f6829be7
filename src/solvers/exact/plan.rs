//! Which kind of round a search has next.

use std::time::Duration;

use super::standing::Open;
use crate::solvers::tree_cut::branching::Pace;

/// What the time is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// Good cuts and flows first, and then good bounds.
    GoodAnswers,
    /// The proof that they are optimal.
    Optimality,
}

impl Goal {
    pub fn name(self) -> &'static str {
        match self {
            Self::GoodAnswers => "anytime",
            Self::Optimality => "exact",
        }
    }

    /// The time limit when the options limit neither time nor work.
    pub fn default_time(self) -> Option<Duration> {
        (self == Self::GoodAnswers).then_some(Duration::from_secs(10))
    }
}

/// What all threads spend a round on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Round {
    /// The paper's LP and the local searches.
    Improve,
    /// Odd sets, for a bound on all cuts.
    Tighten,
    /// Branch and cut.
    Branch,
    /// Branch and reduce, in a star.
    Cover,
}

impl Round {
    /// Of those that are equally far behind, the first is next.
    pub const ALL: [Self; 4] = [Self::Tighten, Self::Improve, Self::Cover, Self::Branch];
}

/// The rounds' shares of the time, relative to the local searches' usual one.
mod share {
    pub const IMPROVING: f64 = 1.0;
    /// Near the optimum, rounding the LP finds better cuts sooner than the local searches do.
    pub const IMPROVING_NEAR_A_PROOF: f64 = 0.1;

    /// By the pace at which the bound rises.
    pub const RISING: f64 = 3.0;
    pub const SLOW: f64 = 1.5;
    pub const FLAT: f64 = 0.02;

    pub const BRANCHING: f64 = 1.0;
    pub const COVERING: f64 = 2.0;
    /// On a star, branch and reduce is the likelier to succeed.
    pub const BRANCHING_IN_A_STAR: f64 = 0.2;
    /// Just enough that `exact` ends in the end.
    pub const HOPELESS: f64 = 0.02;

    /// `anytime` gives each way to a proof at most this, and each way to a bound at most that
    /// while it is young.
    pub const ANYTIME_PROVING: f64 = 0.5;
    pub const YOUNG: f64 = 0.15;
}

/// What the shares depend on.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    pub goal: Goal,
    pub open: Open,
    /// `None` while the paper's LP is too rough to start from.
    pub pace: Option<Pace>,
    /// Whether the cut's gap is small enough for branching to close it.
    pub is_within_reach: bool,
    /// Whether the core is a star on which branch and reduce may succeed.
    pub is_promising_star: bool,
    /// Whether the search is so young that a user may be waiting for its first answers.
    pub is_young: bool,
}

impl Outlook {
    fn share(self, round: Round) -> f64 {
        let is_exact = self.goal == Goal::Optimality;
        let is_near_a_proof = is_exact && self.is_within_reach;
        let most = match round {
            Round::Improve if is_near_a_proof && !self.open.flow => {
                return share::IMPROVING_NEAR_A_PROOF;
            }
            Round::Improve => return share::IMPROVING,
            _ if !self.open.cut => return 0.0,
            _ if is_exact => f64::INFINITY,
            _ if self.is_young => share::YOUNG,
            Round::Tighten => f64::INFINITY,
            Round::Branch | Round::Cover => share::ANYTIME_PROVING,
        };
        let wanted = match (round, self.pace) {
            (Round::Cover, _) if self.is_promising_star => share::COVERING,
            (Round::Cover, _) | (_, None) | (Round::Branch, Some(Pace::Rising)) => 0.0,
            (Round::Branch, _) if !self.is_within_reach && is_exact => share::HOPELESS,
            (Round::Branch, _) if !self.is_within_reach => 0.0,
            (Round::Branch, _) if self.is_promising_star => share::BRANCHING_IN_A_STAR,
            (Round::Branch, _) => share::BRANCHING,
            (_, Some(Pace::Rising)) => share::RISING,
            // The root's nodes go on with the same work.
            _ if is_near_a_proof => 0.0,
            (_, Some(Pace::Slow)) => share::SLOW,
            (_, Some(Pace::Flat)) => share::FLAT,
        };
        wanted.min(most)
    }
}

#[derive(Default)]
pub(super) struct Plan {
    /// The steps by which each kind of round is behind its share.
    credits: [f64; Round::ALL.len()],
}

impl Plan {
    pub fn next_round(&self, outlook: Outlook) -> Round {
        let wanted = Round::ALL.into_iter().rev().filter(|&round| outlook.share(round) > 0.0);
        let credit = |round: &Round| self.credits[*round as usize];
        wanted.max_by(|a, b| credit(a).total_cmp(&credit(b))).unwrap_or(Round::Improve)
    }

    pub fn charge(&mut self, outlook: Outlook, round: Round, steps: u64) {
        let total: f64 = Round::ALL.iter().map(|&other| outlook.share(other)).sum();
        for other in Round::ALL {
            self.credits[other as usize] += steps as f64 * outlook.share(other) / total;
        }
        self.credits[round as usize] -= steps as f64;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rounds(goal: Goal, pace: Pace, is_within_reach: bool) -> impl Fn(Round) -> usize {
        let open = Open { cut: true, flow: false };
        let outlook = Outlook {
            goal,
            open,
            pace: Some(pace),
            is_within_reach,
            is_promising_star: false,
            is_young: false,
        };
        let mut plan = Plan::default();
        let mut next = |_| {
            let round = plan.next_round(outlook);
            plan.charge(outlook, round, 1000);
            round
        };
        let chosen: Vec<Round> = (0..200).map(&mut next).collect();
        move |round| chosen.iter().filter(|&&other| other == round).count()
    }

    #[test]
    fn branching_waits_for_the_root_and_then_takes_over() {
        assert_eq!(rounds(Goal::Optimality, Pace::Rising, true)(Round::Branch), 0);
        assert!(rounds(Goal::Optimality, Pace::Slow, true)(Round::Branch) > 150);
    }

    #[test]
    fn only_exact_branches_on_a_gap_that_is_out_of_reach() {
        assert_eq!(rounds(Goal::GoodAnswers, Pace::Flat, false)(Round::Branch), 0);
        assert!(rounds(Goal::Optimality, Pace::Flat, false)(Round::Branch) > 0);
    }
}
