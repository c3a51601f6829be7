//! Suites, the runner, result files, plots and the report. It needs Unix, and memory limits need Linux.
//!
//! ```no_run
//! use treecut_experiments::{RunOptions, Suite, report, run};
//!
//! let suite = Suite::open("smoke")?;
//! run(&suite, "results/smoke".as_ref(), &RunOptions::default(), &|_| ())?;
//! print!("{}", report(&["results/smoke"], "results/smoke".as_ref())?.table());
//! # Ok::<(), treecut_experiments::Error>(())
//! ```

mod claims;
mod digest;
mod error;
mod folder;
mod hunt;
mod isolation;
mod job;
mod parallel;
mod program;
mod record;
mod report;
mod run;
mod suite;

pub use claims::claims;
pub use error::{Error, ErrorKind};
pub use folder::{Comparison, Summary, compare, report, report_by};
pub use hunt::{Catch, Ending, HuntOptions, hunt};
pub use isolation::serve;
pub use program::OutsideSolver;
pub use record::{Claim, Verdict};
pub use run::{Progress, RunOptions, deal_shards, run};
pub use suite::{Review, Shard, Suite};
