//! The keywords that choose a solver and its limits.

use std::num::NonZeroUsize;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use treecut::{Algorithm, Bounded, Observer, Options, Setting, UnknownName, VertexId};
use treecut_cli::note_if_unused;

use crate::amounts::Number;
use crate::errors::{InputTypeError, UnsupportedError, bad_input, bug, shown};
use crate::solution::CheckedSolution;
use crate::task::{Link, Task};

#[pyclass(frozen, module = "pytreecut._core")]
#[derive(Default)]
pub struct Settings {
    options: Options,
    threads: Option<NonZeroUsize>,
    /// On keywords that the algorithm does not use.
    #[pyo3(get)]
    notes: Vec<String>,
}

#[pymethods]
impl Settings {
    /// A keyword whose value is `None` counts as not given.
    #[new]
    fn new(keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let (mut settings, mut given) = (Self::default(), Vec::new());
        for (keyword, value) in keywords.iter().filter(|(_, value)| !value.is_none()) {
            let keyword: String = keyword.extract()?;
            settings.set(&Keyword { name: &keyword, value: &value })?;
            given.extend(setting_of(&keyword).map(|setting| (setting, keyword)));
        }
        let options = &settings.options;
        if options.proof && !(options.heeds(Setting::Proof) && options.problem.has_multicut()) {
            return Err(UnsupportedError::new_err(
                "a proof needs a multicut from exact or anytime\n  \
                 use algorithm=\"exact\", without problem=\"flow\"",
            ));
        }
        let note = |(setting, keyword)| note_if_unused(options, setting, &format!("`{keyword}`"));
        settings.notes = given.into_iter().filter_map(note).collect();
        Ok(settings)
    }
}

impl Settings {
    fn set(&mut self, keyword: &Keyword) -> PyResult<()> {
        let options = &mut self.options;
        let count = "a whole number, 0 or more";
        match keyword.name {
            "algorithm" => options.algorithm = keyword.word()?,
            "problem" => options.problem = keyword.word()?,
            "threads" => self.threads = Some(keyword.number("a whole number, 1 or more", Some)?),
            "time_limit" => {
                let time = |seconds: f64| match seconds == f64::INFINITY {
                    true => Some(Duration::from_secs(u32::MAX.into())),
                    false => Duration::try_from_secs_f64(seconds).ok(),
                };
                options.time_limit = Some(keyword.number("a number of seconds, 0 or more", time)?);
            }
            "gap" => {
                let share = |gap: f64| (0.0..=1.0).contains(&gap).then_some(gap);
                options.gap = keyword.number("a share from 0 to 1, such as 0.01", share)?;
            }
            "work_limit" => options.work_limit = Some(keyword.number(count, Some)?),
            "seed" => options.seed = keyword.number(count, Some)?,
            "backend" => options.backend = keyword.word()?,
            "start" => options.start = keyword.word()?,
            "root" => options.root = VertexId::new(keyword.value.extract()?),
            "root_rule" => options.root_rule = keyword.word()?,
            "pair_order" => options.pair_order = keyword.word()?,
            "initial" => {
                options.initial = Some(keyword.value.cast::<CheckedSolution>()?.get().solution())
            }
            "proof" => options.proof = keyword.switch()?,
            "stats" => options.statistics = keyword.switch()?,
            "progress" if !keyword.value.is_callable() => {
                return Err(keyword.mistyped("a function"));
            }
            // Python calls it, while it waits for the task.
            "progress" => {}
            other => return Err(bug(format!("`{other}` is no setting"))),
        }
        Ok(())
    }

    /// Starts a solver on an input of this size, with its progress and cancellation in the task.
    pub fn start<T: for<'py> IntoPyObject<'py> + Send + 'static>(
        &self,
        py: Python<'_>,
        size: usize,
        solve: impl FnOnce(&Options) -> PyResult<T> + Send + 'static,
    ) -> PyResult<Task> {
        let mut options = self.options.clone();
        // Only the near-linear algorithms have no need to be cancelled.
        if !options.heeds(Setting::Cancel) {
            return Task::linear(py, size, self.threads, move || solve(&options));
        }
        Task::start(self.threads, move |link| {
            (options.cancel, options.observer) = (link.cancel.clone(), Some(observer(link)));
            solve(&options)
        })
    }
}

/// The setting that an algorithm must heed for the keyword to have an effect.
fn setting_of(keyword: &str) -> Option<Setting> {
    Some(match keyword {
        "time_limit" => Setting::TimeLimit,
        "gap" => Setting::Gap,
        "work_limit" => Setting::WorkLimit,
        "seed" => Setting::Seed,
        "backend" => Setting::Backend,
        "start" => Setting::Start,
        "root" | "root_rule" => Setting::Root,
        "pair_order" => Setting::PairOrder,
        "initial" => Setting::Initial,
        "progress" => Setting::Observer,
        "stats" => Setting::Statistics,
        _ => return None,
    })
}

#[derive(IntoPyObject)]
struct Bounds {
    value: Number,
    bound: Number,
    gap: f64,
}

fn observer(link: &Arc<Link>) -> Observer {
    let link = Arc::clone(link);
    Observer::new(move |progress| {
        let number = |units| progress.amount(units).into();
        let figures = |part: Bounded| Bounds {
            value: number(part.value),
            bound: number(part.bound),
            gap: part.gap(),
        };
        link.tell((progress.seconds, progress.multicut.map(figures), progress.flow.map(figures)));
    })
}

struct Keyword<'a, 'py> {
    name: &'a str,
    value: &'a Bound<'py, PyAny>,
}

impl<'py> Keyword<'_, 'py> {
    /// One of a list of names, in which `_` may stand for `-`.
    fn word<T: FromStr<Err = UnknownName>>(&self) -> PyResult<T> {
        let word = self.value.cast::<PyString>().map_err(|_| self.mistyped("a string"))?;
        word.to_string_lossy().replace('_', "-").parse().map_err(bad_input)
    }

    fn switch(&self) -> PyResult<bool> {
        self.value.extract().map_err(|_| self.mistyped("True or False"))
    }

    fn number<T: FromPyObjectOwned<'py>, U>(
        &self,
        what: &str,
        accept: impl FnOnce(T) -> Option<U>,
    ) -> PyResult<U> {
        self.value.extract::<f64>().map_err(|_| self.mistyped(what))?;
        self.value.extract().ok().and_then(accept).ok_or_else(|| bad_input(self.expected(what)))
    }

    fn mistyped(&self, what: &str) -> PyErr {
        InputTypeError::new_err(self.expected(what))
    }

    fn expected(&self, what: &str) -> String {
        format!("`{}` must be {what}, not {}", self.name, shown(self.value))
    }
}

/// Each algorithm's name and summary.
#[pyfunction]
pub fn algorithms() -> Vec<(&'static str, &'static str)> {
    Algorithm::ALL.iter().map(|algorithm| (algorithm.name(), algorithm.summary())).collect()
}
