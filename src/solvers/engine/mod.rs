//! The engine of `exact` and `anytime`. It knows no particular method.
//!
//! ```text
//! instance → reductions → components → workers take turns → lift → check
//! ```
//!
//! | Term | Meaning |
//! |---|---|
//! | [`Reduction`] | A step that shrinks the instance, and can *lift* an answer back through itself |
//! | [`Component`] | A part of the reduced instance that can be solved alone |
//! | [`Search`] | The work on one [`Objective`] of one component: a board and a list of workers |
//! | [`Board`] | The best answer and bound of a search, and whatever else its workers share |
//! | [`Worker`] | One method: a heuristic, a bound or a branching |
//! | [`Turn`](crate::model::Turn) | The steps that a worker gets at one time |
//! | Round | The turns that run side by side. Workers share what they found only between rounds. |
//! | Lane | A place for one thread in a round |

mod budget;
mod component;
mod findings;
mod reduction;
mod reporter;
mod scheduler;
mod search;
mod standing;
mod statistics;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod witness;
mod worker;

pub(crate) use budget::Budget;
pub(crate) use component::{Component, Harvest, search_components};
pub(crate) use findings::{AMOUNT_BITS, Chapter, Findings, Shipment, UNIT};
pub(crate) use reduction::{Reduction, Stack};
pub(crate) use reporter::Reporter;
pub(crate) use scheduler::Goal;
pub(crate) use search::{Schedulable, Search};
pub(crate) use standing::{Objective, Open, Standing, Standings};
pub(crate) use statistics::Record;
#[cfg(test)]
pub(crate) use witness::{Checks, Witness};
pub(crate) use worker::{Board, Prospect, Worker};
