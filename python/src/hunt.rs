//! The search for an algorithm's worst small instance.

use std::num::NonZeroUsize;
use std::sync::mpsc;
use std::time::Duration;

use pyo3::prelude::*;
use treecut::Instance;
use treecut_experiments::{HuntOptions, Strategy, hunt_function};

use crate::errors::bad_input;
use crate::indexed::IndexedInstance;
use crate::task::Task;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Limits {
    problem: Option<String>,
    penalty: Option<u64>,
    separate: Option<String>,
    limit: Option<u64>,
    profit: Option<u64>,
    vertices: usize,
    pairs: usize,
    max_capacity: u64,
    tries: Option<usize>,
    time_limit: Option<f64>,
    seed: u64,
    exhaustive: bool,
}

#[derive(IntoPyObject)]
struct Catch {
    instance: IndexedInstance,
    value: Option<u64>,
    fractional: Option<f64>,
    optimum: u64,
    ratio: Option<f64>,
    failure: Option<String>,
    tries: usize,
    exhausted: Option<usize>,
}

impl Limits {
    fn options(self, start: Option<Instance>) -> PyResult<HuntOptions> {
        let mut options = HuntOptions::default();
        (options.penalty, options.limit, options.profit) = (self.penalty, self.limit, self.profit);
        options.separate =
            self.separate.as_deref().map(str::parse).transpose().map_err(bad_input)?;
        options.from = start;
        options.choose_defaults().map_err(bad_input)?;
        options.problem =
            self.problem.as_deref().map_or(Ok(options.problem), str::parse).map_err(bad_input)?;
        (options.vertices, options.pairs) = (self.vertices, self.pairs);
        (options.max_capacity, options.seed) = (self.max_capacity, self.seed);
        if self.tries.is_some() || self.time_limit.is_some() || self.exhaustive {
            let limit = self.time_limit.map(Duration::try_from_secs_f64).transpose();
            options.time_limit = limit.map_err(bad_input)?.unwrap_or(Duration::MAX);
            options.tries = self.tries.unwrap_or(usize::MAX);
        }
        options.strategy = if self.exhaustive { Strategy::EveryTree } else { Strategy::Climb };
        Ok(options)
    }
}

/// `quarry` names an algorithm, is `None` for the default, or is a function from an instance to whether it has an answer, and
/// that answer's JSON or else the reason. It is called on this thread, before this returns.
#[pyfunction]
pub fn hunt(
    quarry: &Bound<'_, PyAny>,
    start: Option<PyRef<'_, IndexedInstance>>,
    limits: Limits,
) -> PyResult<Task> {
    let mut options = limits.options(start.map(|start| Instance::clone(&start.0)))?;
    let name = quarry.extract::<String>().ok();
    options.algorithm =
        name.as_deref().map_or(Ok(options.algorithm), str::parse).map_err(bad_input)?;
    let ((ask, mut questions), (answer, answers)) = (mpsc::channel(), mpsc::channel());
    let asking = quarry.is_callable().then_some(ask);
    let task = Task::start(NonZeroUsize::new(1), move |link| {
        options.cancel = link.cancel.clone();
        let caught = match asking {
            None => treecut_experiments::hunt(&options),
            Some(ask) => hunt_function(&options, |instance| {
                _ = ask.send(instance.clone());
                answers.recv().unwrap_or(Err("it was interrupted".to_owned()))
            }),
        };
        let catch = caught.map_err(bad_input)?;
        let ratio = if catch.fractional.is_some() { catch.factor() } else { catch.ratio() };
        Ok(Catch {
            ratio,
            instance: catch.instance.into(),
            value: catch.value.clone().ok(),
            fractional: catch.fractional,
            optimum: catch.optimum,
            failure: catch.value.err(),
            tries: catch.tries,
            exhausted: catch.exhausted,
        })
    })?;
    while quarry.is_callable() {
        let waiting = &mut questions;
        let Ok(instance) = quarry.py().detach(move || waiting.recv()) else { break };
        let (has_answer, text): (bool, String) =
            quarry.call1((IndexedInstance::from(instance),))?.extract()?;
        _ = answer.send(if has_answer { Ok(text) } else { Err(text) });
    }
    Ok(task)
}
