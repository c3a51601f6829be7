//! Files and specs, read by the library's own readers.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use treecut::Instance;
use treecut::formats::{
    EndColumns, GraphFormat, HasHeader, InstanceFormat, Loaded, ReadError, ReadOptions, Source,
    group_leaves, open_instance, read_groups, read_instance, read_pairs, read_terminals,
    read_trees,
};
use treecut_generators::Spec;

use crate::amounts::parse_scale;
use crate::errors::{bad_input, in_python, unreadable};
use crate::indexed::{Groups, IndexedInstance, as_indices};
use crate::task::Task;

/// How a file was read, and what it left open.
pub type Remarks = (Vec<String>, Vec<String>);

pub fn remarks<T>(loaded: &Loaded<T>) -> Remarks {
    let doubts = loaded.warnings.iter().map(|warning| warning.worded(in_python));
    (loaded.worded_notes(in_python), doubts.collect())
}

/// Opens the file, and hands it to one of the readers.
pub fn read_file<T>(
    path: PathBuf,
    read: impl FnOnce(&Source) -> Result<T, ReadError>,
) -> PyResult<T> {
    Source::open(path).and_then(|source| read(&source)).map_err(unreadable)
}

/// The choices of how to read a file.
#[pyclass(frozen, module = "pytreecut._core")]
pub struct Reading(pub ReadOptions);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Choices {
    /// Whether the formats of graphs with vertex weights count too.
    of_graph: bool,
    #[pyo3(default)]
    format: Option<String>,
    #[pyo3(default)]
    capacity: Option<String>,
    #[pyo3(default)]
    scale: Option<String>,
    #[pyo3(default)]
    columns: Option<(String, String)>,
    #[pyo3(default)]
    header: Option<bool>,
    #[pyo3(default)]
    sheet: Option<String>,
    #[pyo3(default)]
    names: Option<String>,
    #[pyo3(default)]
    tree: Option<NonZeroUsize>,
    #[pyo3(default)]
    pair_columns: Option<(String, String)>,
    #[pyo3(default)]
    pair_header: Option<bool>,
    #[pyo3(default)]
    pair_sheet: Option<String>,
}

#[pymethods]
impl Reading {
    #[new]
    fn new(choices: Choices) -> PyResult<Self> {
        let columns = |(first, second)| EndColumns::new(first, second);
        let header = |has_one| if has_one { HasHeader::Yes } else { HasHeader::No };
        let mut options = ReadOptions::default();
        if let Some(format) = choices.format {
            options.graph_format = format.parse::<GraphFormat>().ok().filter(|_| choices.of_graph);
            if options.graph_format.is_none() {
                options.format = Some(format.parse::<InstanceFormat>().map_err(bad_input)?);
            }
        }
        (options.capacity, options.names) = (choices.capacity, choices.names);
        (options.scale, options.tree) = (parse_scale(choices.scale.as_deref())?, choices.tree);
        (options.sheet, options.pair_sheet) = (choices.sheet, choices.pair_sheet);
        options.columns = choices.columns.map(columns);
        options.pair_columns = choices.pair_columns.map(columns);
        options.header = choices.header.map(header);
        options.pair_header = choices.pair_header.map(header);
        Ok(Self(options))
    }
}

/// An instance, with the other names by which a table may call its vertices.
#[pyclass(frozen, module = "pytreecut._core")]
pub struct File(Arc<Loaded<Instance>>);

impl From<Loaded<Instance>> for File {
    fn from(loaded: Loaded<Instance>) -> Self {
        Self(Arc::new(loaded))
    }
}

#[pymethods]
impl File {
    #[staticmethod]
    fn open(path: PathBuf, reading: &Reading) -> PyResult<Task> {
        let options = reading.0.clone();
        Task::start(None, move |_| {
            open_instance(path, &options).map(Self::from).map_err(unreadable)
        })
    }

    #[staticmethod]
    fn open_every_tree(path: PathBuf, reading: &Reading) -> PyResult<Task> {
        let options = reading.0.clone();
        Task::start(None, move |_| {
            let trees = read_file(path, |source| read_trees(source, &options))?;
            Ok(Vec::from_iter(trees.into_iter().map(Self::from)))
        })
    }

    /// A graph from Python, as if it had been saved and read again.
    #[staticmethod]
    fn of(py: Python<'_>, indexed: &IndexedInstance) -> PyResult<Task> {
        let indexed = IndexedInstance(Arc::clone(&indexed.0));
        Task::linear(py, indexed.size(), None, move || {
            let loaded = read_instance(&indexed.to_source("the graph")?, &ReadOptions::default());
            let mut loaded = loaded.map_err(unreadable)?;
            loaded.notes.clear();
            Ok(Self::from(loaded))
        })
    }

    /// The same with the pairs of a table, or with those of its groups.
    fn with_table(&self, path: PathBuf, has_groups: bool, reading: &Reading) -> PyResult<Task> {
        let (tree, options) = (Loaded::clone(&self.0), reading.0.clone());
        let read = if has_groups { read_groups } else { read_pairs };
        Task::start(None, move |_| {
            read_file(path, |table| read(tree, table, &options)).map(Self::from)
        })
    }

    fn with_leaves_grouped(&self, pattern: String) -> PyResult<Task> {
        let tree = Loaded::clone(&self.0);
        Task::start(None, move |_| group_leaves(tree, &pattern).map(Self::from).map_err(unreadable))
    }

    fn terminals(&self, path: PathBuf, reading: &Reading) -> PyResult<Task> {
        let (tree, options) = (Arc::clone(&self.0), reading.0.clone());
        Task::start(None, move |_| {
            let found = read_file(path, |table| read_terminals(&tree, table, &options))?;
            Ok((as_indices(&found.value), remarks(&found)))
        })
    }

    fn indexed(&self) -> IndexedInstance {
        self.0.value.clone().into()
    }

    fn groups(&self) -> Groups {
        self.0.groups().iter().map(|it| (it.name().into(), as_indices(it.vertices()))).collect()
    }

    fn remarks(&self) -> Remarks {
        remarks(&self.0)
    }
}

/// The instance of a spec with these further keys, and the doubts about any file that it names.
#[pyfunction]
pub fn generate(spec: &str, keys: Vec<(String, String)>) -> PyResult<Task> {
    let mut spec: Spec = spec.parse().map_err(bad_input)?;
    for (key, value) in keys {
        spec = spec.with(&key, value).map_err(bad_input)?;
    }
    Task::start(None, move |_| {
        let (instance, doubts) = spec.generate_with_warnings().map_err(bad_input)?;
        Ok((IndexedInstance::from(instance), doubts))
    })
}
