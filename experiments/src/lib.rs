//! Suites, the runner, result files, plots and the report.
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
mod error;
mod folder;
mod record;
mod report;
mod run;
mod suite;

pub use claims::{Claim, Verdict, claims};
pub use error::Error;
pub use folder::{Comparison, Summary, compare, report};
pub use run::{Progress, RunOptions, run};
pub use suite::Suite;
