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
mod export;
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
pub use export::{Exported, export};
pub use folder::{
    Comparison, Contest, PaperOptions, Summary, compare, compare_algorithms, report, report_by,
    report_for_paper,
};
pub use hunt::{Catch, Ending, HuntOptions, Strategy, hunt, hunt_function};
pub use isolation::serve;
pub use program::OutsideSolver;
pub use record::{Claim, Verdict};
pub use report::Duel;
pub use run::{Progress, RunOptions, deal_shards, run};
pub use suite::{Review, Shard, Suite};
