//! A solution that the checker has passed, together with its instance.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use pyo3::prelude::*;
use treecut::formats::{Source, read_solution, write_solution};
use treecut::{
    EdgeId, Flow, Instance, Multicut, PairId, Problem, Route, Solution, Status, TreeInstance,
    WorkerStatistics, check, multiway_cut,
};
use treecut_draw::{Picture, PictureOptions, Trust};

use crate::amounts::Number;
use crate::errors::{bug, no_solution_in_file, not_a_tree, refused, unreadable, unsolved};
use crate::indexed::{Groups, IndexedInstance, as_groups, as_indices, as_vertices};
use crate::task::{Task, on_this_thread};

/// A pair's index, an amount, and the path's vertices where the graph has cycles.
type Sent<Amount> = (usize, Amount, Option<Vec<usize>>);

/// The arguments of [`CheckedSolution::new`].
type Pickled = (IndexedInstance, String, Vec<usize>, bool, Option<String>);

/// None, if the graph has a cycle.
type MaybeTree<'a> = Option<TreeInstance<'a>>;

self_cell::self_cell!(
    struct Rooted {
        owner: Arc<Instance>,
        #[covariant]
        dependent: MaybeTree,
    }
);

#[pyclass(frozen, module = "pytreecut._core")]
pub struct CheckedSolution {
    indexed: IndexedInstance,
    solution: Arc<Solution>,
    /// The cut's bound and the flow's, if only those count that the checker proves.
    proven: Option<(u64, Option<u64>)>,
    /// JSON has no place for it, so a pickle carries it apart from the solution.
    #[pyo3(get)]
    proof: Option<String>,
    rooted: OnceLock<Rooted>,
}

/// The figures of one part of a solution.
#[derive(IntoPyObject)]
struct Figures<Amount> {
    value: Amount,
    bound: Option<Amount>,
    status: &'static str,
    certified: bool,
}

#[derive(IntoPyObject)]
struct WorkerRow {
    worker: String,
    work: f64,
    turns: u64,
    gains: u64,
    seconds: f64,
}

impl CheckedSolution {
    pub fn solved(instance: Arc<Instance>, solution: Solution) -> Self {
        let proof = solution.proof().map(str::to_owned);
        let (indexed, solution) = (IndexedInstance(instance), Arc::new(solution));
        Self { indexed, solution, proof, proven: None, rooted: OnceLock::new() }
    }

    /// Has the checker pass a solution from elsewhere.
    fn checked(instance: Arc<Instance>, solution: Solution) -> PyResult<Self> {
        let proven = check(&instance, &solution).map_err(refused)?;
        let proven = Some((proven.cut_lower_bound(), proven.flow_upper_bound()));
        Ok(Self { proven, ..Self::solved(instance, solution) })
    }

    pub fn solution(&self) -> Solution {
        Solution::clone(&self.solution)
    }

    fn figures(
        &self,
        problem: Problem,
        value: u64,
        bound: Option<u64>,
        is_certified: bool,
    ) -> Figures<Number> {
        let status = if bound == Some(value) { Status::Optimal } else { Status::Feasible };
        let certified = is_certified || self.proven.is_some() && bound.is_some();
        let number = |units| self.indexed.0.amount(problem, units).into();
        Figures { value: number(value), bound: bound.map(number), status: status.name(), certified }
    }
}

#[pymethods]
impl CheckedSolution {
    #[staticmethod]
    fn multiway_cut(
        py: Python<'_>,
        indexed: &IndexedInstance,
        terminals: Vec<usize>,
    ) -> PyResult<Task> {
        let instance = Arc::clone(&indexed.0);
        Task::linear(py, indexed.size(), None, move || {
            let forest = TreeInstance::new(&instance).map_err(|cycle| not_a_tree(&cycle))?;
            let solution =
                multiway_cut::find(&forest, &as_vertices(terminals)).map_err(unsolved)?;
            Ok(Self::solved(instance, solution))
        })
    }

    #[staticmethod]
    fn verify(
        py: Python<'_>,
        indexed: &IndexedInstance,
        cut: Option<Vec<usize>>,
        flow: Option<Vec<Sent<u64>>>,
    ) -> PyResult<Task> {
        let instance = Arc::clone(&indexed.0);
        let route = |(pair, amount, path): Sent<u64>| match path {
            Some(path) => Route::along(PairId::new(pair), amount, as_vertices(path)),
            None => Route::new(PairId::new(pair), amount),
        };
        Task::linear(py, indexed.size(), None, move || {
            let mut solution = Solution::default();
            if let Some(edges) = cut {
                solution = solution.with_multicut(cut_of(&instance, edges));
            }
            if let Some(routes) = flow {
                solution =
                    solution.with_flow(Flow::new(routes.into_iter().map(route)).earning(&instance));
            }
            Self::checked(instance, solution)
        })
    }

    #[staticmethod]
    fn verify_file(indexed: &IndexedInstance, path: PathBuf) -> PyResult<Task> {
        let instance = Arc::clone(&indexed.0);
        Task::start(None, move |_| {
            let source = Source::open(path).map_err(unreadable)?;
            let solution = read_solution(&instance, &source).map_err(no_solution_in_file)?;
            Self::checked(instance, solution)
        })
    }

    /// Reads and checks what `__getnewargs__` gave to pickle.
    #[new]
    fn new(
        py: Python<'_>,
        indexed: &IndexedInstance,
        json: String,
        cut: Vec<usize>,
        is_from_solver: bool,
        proof: Option<String>,
    ) -> PyResult<Self> {
        let instance = Arc::clone(&indexed.0);
        on_this_thread(py, move || {
            let source = Source::from_bytes("the solution", json).map_err(unreadable)?;
            let mut solution = read_solution(&instance, &source).map_err(no_solution_in_file)?;
            // JSON names an edge by its ends, which does not tell parallel edges apart.
            let meant = cut_of(&instance, cut);
            if solution.multicut().is_some_and(|read| read.edges() != meant.edges()) {
                solution = solution.with_multicut(meant);
            }
            let checked = Self::checked(instance, solution)?;
            Ok(Self { proven: checked.proven.filter(|_| !is_from_solver), proof, ..checked })
        })
    }

    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<Pickled> {
        let (indexed, json) =
            (IndexedInstance(Arc::clone(&self.indexed.0)), self.json(py, &self.indexed)?);
        Ok((indexed, json, self.cut(), self.proven.is_none(), self.proof.clone()))
    }

    #[getter]
    fn algorithm(&self) -> &str {
        self.solution.algorithm()
    }

    #[getter]
    fn seconds(&self) -> f64 {
        self.solution.seconds()
    }

    #[getter]
    fn notes(&self) -> &[String] {
        self.solution.notes()
    }

    fn statistics(&self) -> Option<Vec<WorkerRow>> {
        let row = |WorkerStatistics { worker, work, turns, gains, seconds, .. }| WorkerRow {
            worker,
            work,
            turns,
            gains,
            seconds,
        };
        Some(self.solution.statistics()?.iter().cloned().map(row).collect())
    }

    fn multicut(&self) -> Option<Figures<Number>> {
        let cut = self.solution.multicut()?;
        let bound = self.proven.map_or(cut.lower_bound(), |(below, _)| below);
        Some(self.figures(Problem::Multicut, cut.cost(), Some(bound), cut.is_certified()))
    }

    fn flow(&self) -> Option<Figures<Number>> {
        let flow = self.solution.flow()?;
        let bound = self.proven.map_or(flow.upper_bound(), |(_, above)| above);
        Some(self.figures(Problem::Flow, flow.profit(), bound, flow.is_certified()))
    }

    fn fractional(&self) -> Option<Figures<f64>> {
        let lp = self.solution.fractional()?;
        let status = lp.status().name();
        let figure = |units| self.indexed.0.real_amount(units);
        Some(Figures {
            value: figure(lp.value()),
            bound: lp.upper_bound().map(figure),
            status,
            certified: true,
        })
    }

    fn weight(&self) -> Number {
        self.indexed
            .0
            .amount(Problem::Multicut, self.solution.multicut().map_or(0, Multicut::weight))
            .into()
    }

    fn flow_value(&self) -> u64 {
        self.solution.flow().map_or(0, Flow::value)
    }

    fn connected(&self) -> Vec<usize> {
        let pairs = self.solution.multicut().map(Multicut::connected).unwrap_or_default();
        pairs.iter().map(|pair| pair.index()).collect()
    }

    fn cut(&self) -> Vec<usize> {
        let edges = self.solution.multicut().map(Multicut::edges).unwrap_or_default();
        edges.iter().map(|edge| edge.index()).collect()
    }

    fn parts(&self) -> Vec<usize> {
        self.solution.multicut().map(|cut| cut.parts(&self.indexed.0)).unwrap_or_default()
    }

    fn routes(&self) -> Vec<Sent<u64>> {
        sent(self.solution.flow().map(Flow::routes))
    }

    fn fractional_routes(&self) -> Vec<Sent<f64>> {
        let (instance, mut routes) =
            (&self.indexed.0, sent(self.solution.fractional().map(|it| it.routes())));
        if instance.poses() == Problem::Multicut {
            routes.iter_mut().for_each(|route| route.1 = instance.real_amount(route.1));
        }
        routes
    }

    /// One for each edge.
    fn lengths(&self) -> Vec<f64> {
        let mut lengths = vec![0.0; self.indexed.0.edges().len()];
        for &(edge, length) in self.solution.fractional().iter().flat_map(|lp| lp.lengths()) {
            lengths[edge.index()] = length;
        }
        lengths
    }

    /// The vertices on a pair's path in a forest.
    fn path(this: Py<Self>, py: Python<'_>, pair: usize) -> PyResult<Vec<usize>> {
        on_this_thread(py, move || {
            let this = this.get();
            let root = || Rooted::new(Arc::clone(&this.indexed.0), |it| TreeInstance::new(it).ok());
            let forest = this.rooted.get_or_init(root).borrow_dependent().as_ref();
            let path = forest.and_then(|forest| forest.path(PairId::new(pair)));
            Ok(as_indices(&path.ok_or_else(|| bug("a route has no path"))?.0))
        })
    }

    /// `named` is the same instance, with the names to write.
    fn json(&self, py: Python<'_>, named: &IndexedInstance) -> PyResult<String> {
        let (instance, solution) = (Arc::clone(&named.0), Arc::clone(&self.solution));
        on_this_thread(py, move || {
            let mut text = Vec::new();
            write_solution(&instance, &solution, &mut text)?;
            String::from_utf8(text).map_err(bug)
        })
    }

    fn svg(&self, py: Python<'_>, named: &IndexedInstance, groups: Groups) -> PyResult<Task> {
        let (instance, solution) = (Arc::clone(&named.0), Arc::clone(&self.solution));
        let mut options = PictureOptions::default();
        options.groups = as_groups(groups);
        options.trust = if self.proven.is_some() { Trust::Checker } else { Trust::Solver };
        Task::linear(py, named.size(), None, move || {
            Ok(Picture::new(&instance, &solution, &options).map_err(bug)?.svg())
        })
    }
}

fn cut_of(instance: &Instance, edges: Vec<usize>) -> Multicut {
    Multicut::new(instance, edges.into_iter().map(EdgeId::new))
}

fn sent<Amount: Copy>(routes: Option<&[Route<Amount>]>) -> Vec<Sent<Amount>> {
    let one = |it: &Route<Amount>| (it.pair().index(), it.amount(), it.path().map(as_indices));
    routes.unwrap_or_default().iter().map(one).collect()
}
