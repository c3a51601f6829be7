//! The ways to look for a bad tree, and the limits that end them.

use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Instant;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::candidate::{Candidate, Room};
use super::hunter::Hunter;
use super::{Catch, Ending, HuntOptions, every};
use crate::error::Error;

/// A climb begins at the worst of so many random trees.
const STARTS: usize = 30;

/// It ends after this many changes that made nothing worse.
const PATIENCE: usize = 200;

/// Why a search stops.
type Stop = Result<Ending, Error>;

pub(super) struct Search<'h, 'a> {
    hunter: &'h mut Hunter<'a>,
    options: &'h HuntOptions,
    began: Instant,
    pub tries: usize,
    pub worst: Option<(Candidate, Catch)>,
    /// Every tree with up to so many vertices has been tried.
    pub exhausted: Option<usize>,
}

impl<'h, 'a> Search<'h, 'a> {
    pub fn new(hunter: &'h mut Hunter<'a>, options: &'h HuntOptions) -> Self {
        Self { hunter, options, began: Instant::now(), tries: 0, worst: None, exhausted: None }
    }

    /// Climbs again and again, from the given tree or else from random ones.
    pub fn climb(&mut self, room: Room, given: Option<&Candidate>) -> ControlFlow<Stop> {
        let mut random = ChaCha8Rng::seed_from_u64(self.options.seed);
        loop {
            let starts = match given {
                Some(given) => vec![given.clone()],
                None => (0..STARTS).map(|_| Candidate::random(room, &mut random)).collect(),
            };
            let (mut current, mut level) = (starts[0].clone(), 0.0);
            for start in starts {
                let badness = self.attempt(&start)?;
                if badness > level {
                    (current, level) = (start, badness);
                }
            }
            let mut idle = 0;
            while idle < PATIENCE {
                let changed = current.changed(room, &mut random);
                let badness = self.attempt(&changed)?;
                idle = if badness > level { 0 } else { idle + 1 };
                if badness >= level {
                    (current, level) = (changed, badness);
                }
            }
        }
    }

    /// Tries every tree, the small ones first.
    pub fn enumerate(&mut self, room: Room) -> ControlFlow<Stop> {
        let (any_root_will_do, mut has_skipped) = (self.hunter.sees_only_the_shape(), false);
        for vertices in 2..=room.vertices {
            for candidate in every::candidates(vertices, room, any_root_will_do) {
                has_skipped |= self.attempt(&candidate)? == 0.0 && any_root_will_do;
            }
            self.exhausted = if has_skipped { self.exhausted } else { Some(vertices) };
        }
        Continue(())
    }

    /// Returns the tree's badness, which is 0 if it cannot be judged.
    fn attempt(&mut self, candidate: &Candidate) -> ControlFlow<Stop, f64> {
        let HuntOptions { tries, time_limit, cancel, .. } = self.options;
        if self.tries > 0 && self.tries >= *tries {
            return Break(Ok(Ending::Tries));
        }
        if self.tries > 0 && (self.began.elapsed() >= *time_limit || cancel.is_cancelled()) {
            return Break(Ok(Ending::TimeLimit));
        }
        self.tries += 1;
        let catch = match self.hunter.judge(candidate) {
            Ok(Some(catch)) => catch,
            Ok(None) => return Continue(0.0),
            Err(error) => return Break(Err(error)),
        };
        let badness = catch.badness();
        if self.worst.as_ref().is_none_or(|(_, worst)| badness > worst.badness()) {
            self.worst = Some((candidate.clone(), catch));
        }
        if badness >= self.hunter.ceiling {
            Break(Ok(Ending::WorstPossible))
        } else {
            Continue(badness)
        }
    }
}
