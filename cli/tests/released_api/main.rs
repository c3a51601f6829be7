//! A program written against release 0.1.0 (commit fe15ed1), which must keep compiling and running.
//!
//! The modules name every public item of that release with its signature, fields, variants and
//! traits, as rustdoc lists them. A failure here is a break for users: mend the library, and
//! leave these files as they are.

// Most of this is only for the compiler to check, and spells out types in full.
#![allow(dead_code, deprecated, clippy::type_complexity, clippy::needless_lifetimes)]

use std::error::Error;
use std::panic::{RefUnwindSafe, UnwindSafe};

use treecut::{Algorithm, Options, Status, check, solve};
use treecut_experiments::{RunOptions, Suite, report, run};
use treecut_generators::Spec;

/// The traits that the compiler grants by itself, and that a new private field can take away.
trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

/// Compiles only if the type has these traits.
macro_rules! implements {
    ($type:ty: $($traits:tt)+) => {
        fn has_traits<T: $($traits)+>() {}
        has_traits::<$type>();
    };
}

mod experiments;
mod formats;
mod generators;
mod library;
mod problems;

#[test]
fn a_program_solves_checks_and_stores_an_instance() -> Result<(), Box<dyn Error>> {
    use treecut::formats::{Source, read_solution, write_file, write_solution};

    let instance = "random-tree:vertices=20,pairs=15,seed=7".parse::<Spec>()?.generate()?;
    let quick = solve(&instance, &Options::default())?;
    let exact = solve(&instance, &Options::new(Algorithm::Ilp))?;
    let least = exact.multicut().unwrap();
    assert_eq!(least.status(), Status::Optimal);
    assert!(check(&instance, &quick)?.cut_lower_bound() <= least.weight());
    assert!(quick.multicut().unwrap().weight() <= 2 * least.weight());

    let folder = tempfile::tempdir()?;
    let path = folder.path().join("solution.json");
    write_file(&path, |out| write_solution(&instance, &exact, out))?;
    let stored = read_solution(&instance, &Source::open(&path)?)?;
    assert_eq!(stored.multicut().unwrap().edges(), least.edges());
    Ok(())
}

#[test]
fn a_program_runs_a_suite_and_reports_on_it() -> Result<(), Box<dyn Error>> {
    let suite = Suite::open("smoke")?;
    let folder = tempfile::tempdir()?;
    run(&suite, folder.path(), &RunOptions::default(), &|_| ())?;
    let summary = report(&[folder.path()], folder.path())?;
    assert_eq!(summary.invalid(), 0);
    assert!(summary.table().contains("primal-dual"));
    assert!(summary.page().is_file());
    Ok(())
}
