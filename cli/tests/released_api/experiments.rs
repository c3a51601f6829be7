//! `treecut_experiments`.

use std::error::Error as StdError;
use std::ffi::OsString;
use std::fmt::Debug;
use std::fmt::Display;
use std::io;
use std::num::NonZeroUsize;
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use treecut_experiments::*;

use crate::Plain;

fn functions() {
    let _: fn(Option<&Path>) -> Result<Vec<Claim>, Error> = claims;
    let _: fn(&Path, &Path) -> Result<Comparison, Error> = compare;
    let _: fn(&HuntOptions) -> Result<Catch, Error> = hunt;
    let _: fn(&Suite, &Path, &RunOptions, &(dyn Fn(Progress) + Sync)) -> Result<(), Error> = run;
    let _: fn() -> ! = serve;
    fn call_report(folders: &[impl AsRef<Path>], out: &Path) -> Result<Summary, Error> {
        report(folders, out)
    }
}

fn catch_type() {
    implements!(Catch: Plain + Clone + Debug);
    let _: fn(&Catch) -> Option<f64> = Catch::ratio;
    fn fields(value: Catch) {
        let Catch { instance, value, optimum, tries, .. } = value;
        let _: treecut::Instance = instance;
        let _: Result<u64, String> = value;
        let _: u64 = optimum;
        let _: usize = tries;
    }
}

fn claim_type() {
    implements!(Claim: Plain + Clone + Debug + PartialEq + Eq + Serialize + DeserializeOwned);
    fn fields(value: Claim) {
        let Claim { name, statement, instances, observed, verdict, counterexample, .. } = value;
        let _: String = name;
        let _: String = statement;
        let _: usize = instances;
        let _: String = observed;
        let _: Verdict = verdict;
        let _: Option<treecut::Instance> = counterexample;
    }
}

fn comparison_type() {
    implements!(Comparison: Plain + Clone + Debug + Default + PartialEq + Eq);
    fn fields(value: Comparison) {
        let Comparison { equal, different, time_dependent, unmatched, .. } = value;
        let _: usize = equal;
        let _: Vec<String> = different;
        let _: usize = time_dependent;
        let _: usize = unmatched;
    }
}

fn error_type() {
    implements!(Error: Plain + Clone + Debug + PartialEq + Eq + StdError + Display + From<treecut::formats::ReadError> + From<io::Error>);
}

fn hunt_options_type() {
    implements!(HuntOptions: Plain + Clone + Debug + Default);
    fn fields(value: HuntOptions) {
        let HuntOptions {
            algorithm,
            command,
            problem,
            vertices,
            pairs,
            max_capacity,
            tries,
            time_limit,
            seed,
            worker,
            ..
        } = value;
        let _: treecut::Algorithm = algorithm;
        let _: Vec<String> = command;
        let _: treecut::Problem = problem;
        let _: usize = vertices;
        let _: usize = pairs;
        let _: u64 = max_capacity;
        let _: usize = tries;
        let _: Duration = time_limit;
        let _: u64 = seed;
        let _: Vec<OsString> = worker;
    }
}

fn progress_type() {
    implements!(Progress: Plain + Clone + Copy + Debug);
    fn fields(value: Progress) {
        let Progress { kept, done, total, .. } = value;
        let _: usize = kept;
        let _: usize = done;
        let _: usize = total;
    }
}

fn run_options_type() {
    implements!(RunOptions: Plain + Clone + Debug + Default);
    fn fields(value: RunOptions) {
        let RunOptions {
            jobs, backend, shard, retry, redo_changed, worker, command, commit, ..
        } = value;
        let _: Option<NonZeroUsize> = jobs;
        let _: Option<treecut::Backend> = backend;
        let _: Option<Shard> = shard;
        let _: bool = retry;
        let _: bool = redo_changed;
        let _: Vec<OsString> = worker;
        let _: Vec<String> = command;
        let _: Option<String> = commit;
    }
}

fn shard_type() {
    implements!(Shard: Plain + Clone + Copy + Debug + PartialEq + Eq + FromStr<Err = String> + Display);
}

fn suite_type() {
    implements!(Suite: Plain + Clone + Debug);
    let _: fn(&Suite) -> &str = Suite::name;
    let _: fn(&Suite) -> usize = Suite::instance_count;
    let _: fn(&Suite) -> usize = Suite::threads;
    fn open(name_or_path: impl AsRef<Path>) -> Result<Suite, Error> {
        Suite::open(name_or_path)
    }
}

fn summary_type() {
    implements!(Summary: Plain + Clone + Debug);
    let _: fn(&Summary) -> &str = Summary::table;
    let _: fn(&Summary) -> &Path = Summary::page;
    let _: fn(&Summary) -> &[String] = Summary::warnings;
    let _: fn(&Summary) -> usize = Summary::invalid;
    let _: fn(&Summary) -> usize = Summary::conflicts;
}

fn verdict_type() {
    implements!(Verdict: Plain + Clone + Copy + Debug + PartialEq + Eq + Serialize + DeserializeOwned + Display);
    fn variants(value: Verdict) {
        match value {
            Verdict::Holds => {}
            Verdict::Differs => {}
            Verdict::Fails => {}
            _ => {}
        }
    }
}
