//! The bench on which one statement is tested. It remembers the instance at hand, so that a
//! failure can show it.

use std::fmt::Display;

use treecut::{
    Algorithm, Flow, Fractional, Instance, Multicut, Options, Problem, Solution, SolveError,
    Status, Step, Trace, TreeInstance, VertexId, check, multiway_cut, solve,
};

/// What is under test. The tests of the statements themselves put wrong ones in.
#[derive(Clone, Copy)]
pub(super) struct Methods {
    pub solve: fn(&Instance, &Options) -> Result<Solution, SolveError>,
    pub multiway_cut: fn(&TreeInstance, &[VertexId]) -> Result<Solution, SolveError>,
    pub passes: fn(&TreeInstance) -> Vec<Step>,
    pub value_of: fn(&Fractional) -> f64,
}

impl Methods {
    pub const OURS: Self = Self {
        solve,
        multiway_cut: multiway_cut::find,
        passes: |tree| Trace::new(tree).steps().to_vec(),
        value_of: Fractional::value,
    };
}

/// What was seen where the statement holds.
pub(super) type Observation = Result<String, Stop>;

pub(super) enum Stop {
    Differs(String),
    Fails(String),
}

impl<E: std::error::Error> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Fails(error.to_string().replace('\n', ";"))
    }
}

pub(super) struct Lab {
    pub methods: Methods,
    pub examined: usize,
    /// The most vertices of any of those.
    pub largest: usize,
    pub subject: Option<Instance>,
}

impl Lab {
    pub fn new(methods: Methods) -> Self {
        Self { methods, examined: 0, largest: 0, subject: None }
    }

    /// Turns to the next instance.
    pub fn examine(&mut self, instance: &Instance) {
        self.examined += 1;
        self.largest = self.largest.max(instance.vertex_count());
        self.subject = Some(instance.clone());
    }

    pub fn solve(&self, options: &Options) -> Result<Solution, Stop> {
        let instance = self.subject.as_ref().expect("a test examines an instance first");
        let solution = (self.methods.solve)(instance, options)?;
        check(instance, &solution)?;
        Ok(solution)
    }

    pub fn cut(&self, algorithm: Algorithm) -> Result<Multicut, Stop> {
        present(self.solve(&only(algorithm, Problem::Multicut))?.multicut().cloned(), "cut")
    }

    pub fn flow(&self, algorithm: Algorithm) -> Result<Flow, Stop> {
        present(self.solve(&only(algorithm, Problem::Flow))?.flow().cloned(), "flow")
    }

    /// The optimum that `exact` proves, for instances that are too large to search exhaustively.
    pub fn lightest_cut(&self) -> Result<u64, Stop> {
        let cut = Some(self.cut(Algorithm::Exact)?).filter(|cut| cut.status() == Status::Optimal);
        present(cut.map(|cut| cut.cost()), "proven minimum multicut")
    }

    /// The same for the flow.
    pub fn largest_flow(&self) -> Result<u64, Stop> {
        let flow = Some(self.flow(Algorithm::Exact)?).filter(|it| it.status() == Status::Optimal);
        present(flow.map(|flow| flow.value()), "proven maximum flow")
    }

    pub fn fractional(&self) -> Result<f64, Stop> {
        let solution = self.solve(&Options::new(Algorithm::Lp))?;
        let optimal = solution.fractional().filter(|part| part.status() == Status::Optimal);
        present(optimal, "fractional optimum").map(self.methods.value_of)
    }
}

fn only(algorithm: Algorithm, problem: Problem) -> Options {
    let mut options = Options::new(algorithm);
    options.problem = problem;
    options
}

pub(super) fn present<T>(part: Option<T>, what: &str) -> Result<T, Stop> {
    part.ok_or_else(|| Stop::Fails(format!("there is no {what}")))
}

pub(super) fn require(holds: bool, otherwise: impl Display) -> Result<(), Stop> {
    if holds { Ok(()) } else { Err(Stop::Fails(otherwise.to_string())) }
}

/// Two named values that must be the same.
pub(super) fn agree((left, a): (&str, u64), (right, b): (&str, u64)) -> Result<(), Stop> {
    require(a == b, format_args!("{left} is {a}, but {right} is {b}"))
}
