//! What solvers take and give: instances, solutions and their evidence, options, limits and errors.

mod algorithm;
mod call;
mod cycle;
mod deadline;
mod error;
mod instance;
mod options;
mod progress;
mod solution;
mod turn;
mod violation;

pub use algorithm::{Algorithm, Output, Setting};
pub(crate) use call::Call;
pub use cycle::Cycle;
pub(crate) use deadline::Deadline;
pub use error::SolveError;
pub use instance::{
    Amount, Edge, EdgeId, ElementId, Graph, Group, Instance, InstanceError, MAX_ITEMS,
    MAX_TOTAL_CAPACITY, PairId, PairTerm, Problem, SetId, VertexId,
};
pub(crate) use instance::{Names, UNLIMITED, Unit, existing, total_capacity, within_limit};
pub use options::{Backend, Options, PairOrder, RootRule, Start};
pub use progress::{Bounded, Cancel, Observer, Progress};
pub use solution::{
    Flow, FlowEvidence, Fractional, Multicut, OddEdgeSet, OddSet, OddSetCover, Route, Solution,
    Status, WorkerStatistics,
};
pub(crate) use turn::Turn;
pub use violation::Violation;
