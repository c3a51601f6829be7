//! Multicut and flow, vertex cover, matching and set cover.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use treecut::formats::{ReadOption, Source, Term, read_graph, read_set_system};
use treecut::{matching, set_cover, vertex_cover};

use crate::errors::{bad_input, in_python, no_instance, unreadable, unsolved};
use crate::files::{Reading, read_file, remarks};
use crate::indexed::{IndexedInstance, Names, as_indices};
use crate::settings::Settings;
use crate::solution::CheckedSolution;
use crate::task::Task;

/// The chosen vertices or sets.
#[derive(IntoPyObject)]
struct Cover {
    chosen: Vec<usize>,
    weight: u64,
    lower_bound: u64,
    status: &'static str,
    notes: Vec<String>,
}

#[derive(IntoPyObject)]
struct Matched {
    /// The two ends, and how often the edge is taken.
    edges: Vec<(usize, usize, u64)>,
    size: u64,
    upper_bound: u64,
    status: &'static str,
    barrier: Vec<usize>,
    exposable: Vec<usize>,
}

/// A graph with a weight on each vertex.
#[pyclass(frozen, module = "pytreecut._core")]
pub struct Graph(Arc<treecut::Graph>);

impl Graph {
    fn size(&self) -> usize {
        self.0.vertex_count() + self.0.edges().len()
    }
}

#[pymethods]
impl Graph {
    #[new]
    fn new(py: Python<'_>, indexed: &IndexedInstance, weights: Vec<u64>) -> PyResult<Self> {
        let edges = indexed.0.edges().iter().map(|edge| edge.ends().map(|end| end.index()).into());
        Ok(Self(Arc::new(py.detach(|| treecut::Graph::new(weights, edges)).map_err(no_instance)?)))
    }

    /// `keyword` is what Python calls the weights. A file need not have an attribute of that name.
    #[staticmethod]
    fn open(path: PathBuf, reading: &Reading, keyword: String) -> PyResult<Task> {
        let mut options = reading.0.clone();
        Task::start(None, move |_| {
            let source = Source::open(path).map_err(unreadable)?;
            let loaded = read_graph(&source, &options).or_else(|error| {
                let is_lacking = error.terms().any(|it| *it == Term::Option(ReadOption::Weight));
                match options.weight.take_if(|name| is_lacking && *name == keyword) {
                    Some(_) => read_graph(&source, &options),
                    None => Err(error),
                }
            });
            let loaded = loaded.map_err(unreadable)?;
            let word = |term: &Term| match term {
                Term::Setting(ReadOption::Weight, _) => {
                    in_python(term).replacen("weight", &keyword, 1)
                }
                _ => in_python(term),
            };
            let doubts = Vec::from_iter(loaded.warnings.iter().map(|it| it.worded(word)));
            let (remarks, graph) = ((loaded.worded_notes(word), doubts), loaded.value);
            let names = Names::of(graph.vertex_count(), |vertex| graph.name(vertex));
            Ok((Self(Arc::new(graph)), names, remarks))
        })
    }

    fn with_weights(&self, weights: Vec<u64>) -> PyResult<Self> {
        let loops = self.0.loops().iter().map(|&vertex| [vertex; 2]);
        let edges = self.0.edges().iter().copied().chain(loops);
        let graph = treecut::Graph::new(weights, edges.map(|[u, v]| (u.index(), v.index())));
        Ok(Self(Arc::new(graph.map_err(no_instance)?)))
    }

    fn loop_count(&self) -> usize {
        self.0.loops().len()
    }

    fn cover(&self, py: Python<'_>, settings: &Settings) -> PyResult<Task> {
        let graph = Arc::clone(&self.0);
        settings.start(py, self.size(), move |options| {
            let cover = vertex_cover::find(&graph, options).map_err(unsolved)?;
            Ok(Cover {
                chosen: as_indices(cover.vertices()),
                weight: cover.weight(),
                lower_bound: cover.lower_bound(),
                status: cover.status().name(),
                notes: cover.notes().to_vec(),
            })
        })
    }

    fn matching(&self) -> PyResult<Task> {
        let graph = Arc::clone(&self.0);
        Task::start(None, move |_| {
            let found = matching::find(&graph).map_err(unsolved)?;
            let taken = |edge: &matching::MatchedEdge| {
                let [u, v] = edge.ends();
                (u.index(), v.index(), edge.multiplicity())
            };
            Ok(Matched {
                edges: found.edges().iter().map(taken).collect(),
                size: found.size(),
                upper_bound: found.upper_bound(),
                status: found.status().name(),
                barrier: as_indices(found.barrier()),
                exposable: as_indices(found.exposable().unwrap_or_default()),
            })
        })
    }
}

#[pyclass(frozen, module = "pytreecut._core")]
pub struct SetSystem(Arc<set_cover::SetSystem>);

#[derive(IntoPyObject)]
enum SetCoverOutcome {
    Found(Cover),
    /// A minimal set of elements that no tree represents.
    NoTree(Vec<usize>),
}

#[pymethods]
impl SetSystem {
    /// Each element lists the sets that contain it.
    #[new]
    fn new(costs: Vec<u64>, elements: Vec<Vec<usize>>) -> PyResult<Self> {
        Ok(Self(Arc::new(set_cover::SetSystem::new(costs, elements).map_err(bad_input)?)))
    }

    #[staticmethod]
    fn open(path: PathBuf, reading: &Reading) -> PyResult<Task> {
        let options = reading.0.clone();
        Task::start(None, move |_| {
            let loaded = read_file(path, |source| read_set_system(source, &options))?;
            Ok((remarks(&loaded), Self(Arc::new(loaded.value))))
        })
    }

    /// The numbers of sets and of elements.
    fn counts(&self) -> (usize, usize) {
        (self.0.set_count(), self.0.element_count())
    }

    fn cover(&self, py: Python<'_>, settings: &Settings) -> PyResult<Task> {
        let system = Arc::clone(&self.0);
        // Explaining a refusal can take quadratic time, so no system counts as small.
        settings.start(py, usize::MAX, move |options| {
            let Ok(tree) = set_cover::represent(&system) else {
                let blamed = set_cover::explain(&system).into_iter().flatten();
                return Ok(SetCoverOutcome::NoTree(blamed.map(|it| it.index()).collect()));
            };
            let cover = set_cover::find(&tree, options).map_err(unsolved)?;
            Ok(SetCoverOutcome::Found(Cover {
                chosen: cover.sets().iter().map(|set| set.index()).collect(),
                weight: cover.weight(),
                lower_bound: cover.lower_bound(),
                status: cover.status().name(),
                notes: cover.notes().to_vec(),
            }))
        })
    }
}

/// Minimum multicut and maximum integral flow.
#[pyfunction]
pub fn solve(py: Python<'_>, indexed: &IndexedInstance, settings: &Settings) -> PyResult<Task> {
    let instance = Arc::clone(&indexed.0);
    settings.start(py, indexed.size(), move |options| {
        let solution = treecut::solve(&instance, options).map_err(unsolved)?;
        Ok(CheckedSolution::solved(instance, solution))
    })
}
