//! Flags that several commands share.

use std::num::NonZeroUsize;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use treecut::{Algorithm, Backend, Options, Setting, Start};

/// A parser for one of the library's lists of choices, which `--help` and completions then show.
pub fn choice<T>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = treecut::UnknownName>,
{
    PossibleValuesParser::new(all.iter().map(|&choice| name(choice)))
        .try_map(|word| word.parse::<T>())
}

/// The same for the algorithms, each with its line from the table.
pub fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    let described =
        Algorithm::ALL.iter().map(|it| PossibleValue::new(it.name()).help(it.summary()));
    PossibleValuesParser::new(described).try_map(|word| word.parse::<Algorithm>())
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("give a number of seconds, 0 or more")
}

fn share(text: &str) -> Result<f64, &'static str> {
    let (number, unit) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 0.01));
    let share = number.trim().parse::<f64>().ok().map(|number| number * unit);
    share
        .filter(|share| (0.0..=1.0).contains(share))
        .ok_or("give a share from 0 to 1, such as 0.01 or 1%")
}

/// Takes, for some flags, whether each was given, its setting and its name.
pub fn note_unused(options: &Options, flags: &[(bool, Setting, &str)]) {
    for &(is_given, setting, flag) in flags {
        if is_given && let Some(note) = note_if_unused(options, setting, flag) {
            crate::output::complain("note", note);
        }
    }
}

/// Says which algorithms use the setting, if the chosen one does not. `name` is the user's word for it.
pub fn note_if_unused(options: &Options, setting: Setting, name: &str) -> Option<String> {
    if options.heeds(setting) {
        return None;
    }
    let users = Algorithm::ALL.iter().filter(|other| other.heeds(setting));
    let users = Vec::from_iter(users.map(|other| other.name())).join(", ");
    Some(format!("{} does not use {name}; these do: {users}", options.algorithm))
}

#[derive(Args)]
#[command(next_help_heading = "Solver")]
pub struct SolverFlags {
    /// The algorithm [default: primal-dual; lagrangian for a quota; colouring for profits]
    #[arg(short, long, value_parser = algorithms())]
    pub algorithm: Option<Algorithm>,
    /// Stop with the best answer so far after this long [default for anytime: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Stop anytime or exact once value and bound differ by at most this share, such as 0.01 or 1%
    #[arg(long, value_name = "SHARE", value_parser = share)]
    gap: Option<f64>,
    /// Stop anytime or exact after this much work, in units of about 1 ms; one seed then gives one answer
    #[arg(long, value_name = "UNITS")]
    work_limit: Option<u64>,
    /// The solver behind lp and ilp [default: microlp]
    #[arg(long, value_parser = choice(Backend::ALL, Backend::name))]
    backend: Option<Backend>,
    /// Whether ilp begins with a heuristic solution and the LP bounds, or with nothing [default: warm]
    #[arg(long, value_parser = choice(Start::ALL, Start::name))]
    start: Option<Start>,
    /// The seed of any random choices [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Use at most this many threads [default: one for each core]
    #[arg(long, value_name = "N")]
    // Read by `main`, which sizes the pool before any command runs.
    threads: Option<NonZeroUsize>,
}

impl SolverFlags {
    pub fn options(&self) -> Result<Options> {
        self.options_or(Algorithm::default())
    }

    /// The options, for a command whose default is another algorithm.
    pub fn options_or(&self, default: Algorithm) -> Result<Options> {
        self.applied_to(Options::new(default))
    }

    /// Notes each flag that the algorithm does not use.
    pub fn applied_to(&self, mut options: Options) -> Result<Options> {
        options.algorithm = self.algorithm.unwrap_or(options.algorithm);
        options.time_limit = self.time_limit;
        options.gap = self.gap.unwrap_or_default();
        options.work_limit = self.work_limit;
        options.backend = self.backend.unwrap_or_default();
        options.start = self.start.unwrap_or_default();
        options.seed = self.seed.unwrap_or_default();
        note_unused(
            &options,
            &[
                (self.time_limit.is_some(), Setting::TimeLimit, "--time-limit"),
                (self.gap.is_some(), Setting::Gap, "--gap"),
                (self.work_limit.is_some(), Setting::WorkLimit, "--work-limit"),
                (self.backend.is_some(), Setting::Backend, "--backend"),
                (self.start.is_some(), Setting::Start, "--start"),
                (self.seed.is_some(), Setting::Seed, "--seed"),
            ],
        );
        if options.algorithm.heeds(Setting::Observer) {
            crate::watch::attach(&mut options);
        }
        Ok(options)
    }
}
