//! Files and specs, read by the library's own readers.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pyo3::prelude::*;
use treecut::Instance;
use treecut::formats::{
    Doubt, EndColumns, GraphFormat, HasHeader, InstanceFormat, Loaded, Missing, Pairing, ReadError,
    ReadOptions, Source, open_instance, pair_trees, read_instance, read_terminals, read_trees,
};
use treecut_cli::needed_settings;
use treecut_generators::Spec;

use crate::amounts::parse_scale;
use crate::errors::{self, bad_input, in_python, unreadable};
use crate::indexed::{Groups, IndexedInstance, as_indices, with_decimals};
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
    #[pyo3(default)]
    missing: Vec<String>,
    #[pyo3(default)]
    weight: Option<String>,
    #[pyo3(default)]
    penalty: Option<String>,
    #[pyo3(default)]
    limit: Option<String>,
    #[pyo3(default)]
    profit: Option<String>,
}

#[pymethods]
impl Reading {
    #[new]
    fn new(choices: Choices) -> PyResult<Self> {
        let columns = |(first, second)| EndColumns::new(first, second);
        let header = |has_one| if has_one { HasHeader::Yes } else { HasHeader::No };
        let mut options = with_decimals();
        (options.penalty, options.limit, options.profit) =
            (choices.penalty, choices.limit, choices.profit);
        if let Some(format) = choices.format {
            options.graph_format = format.parse::<GraphFormat>().ok().filter(|_| choices.of_graph);
            if options.graph_format.is_none() {
                options.format = Some(format.parse::<InstanceFormat>().map_err(bad_input)?);
            }
        }
        (options.capacity, options.names) = (choices.capacity, choices.names);
        (options.scale, options.tree) = (parse_scale(choices.scale.as_deref())?, choices.tree);
        (options.sheet, options.pair_sheet) = (choices.sheet, choices.pair_sheet);
        (options.missing, options.weight) = (Missing::new(choices.missing), choices.weight);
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
            open_instance(&path, &options)
                .map(Self::from)
                .map_err(|it| with_all_settings(it, &path, &options))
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
            let loaded = read_instance(&indexed.to_source("the graph")?, &with_decimals());
            let mut loaded = loaded.map_err(unreadable)?;
            loaded.notes.clear();
            loaded.warnings.clear();
            Ok(Self::from(loaded))
        })
    }

    /// The files with their pairs, and the remarks on them all. `kind` says what `source` is.
    #[staticmethod]
    fn paired(
        files: Vec<PyRef<Self>>,
        kind: String,
        source: Bound<PyAny>,
        reading: &Reading,
    ) -> PyResult<Task> {
        let trees = Vec::from_iter(files.iter().map(|file| Loaded::clone(&file.0)));
        // A path need not be UTF-8.
        let (path, options) = (source.extract::<PathBuf>()?, reading.0.clone());
        Task::start(None, move |_| {
            let text = path.to_string_lossy();
            let paired = |pairing: Pairing| pair_trees(trees, pairing, &options);
            let all = match kind.as_str() {
                "pairs" => Source::open(&path).and_then(|it| paired(Pairing::Pairs(&it))),
                "groups" => Source::open(&path).and_then(|it| paired(Pairing::Groups(&it))),
                "text of groups" => Source::from_bytes("`groups`", &*text)
                    .and_then(|it| paired(Pairing::Groups(&it))),
                "pattern" => paired(Pairing::Pattern(&text)),
                _ => paired(Pairing::Own),
            };
            let all = all.map_err(unreadable)?;
            let remarks = remarks(&all);
            Ok((Vec::from_iter(all.value.into_iter().map(Self::from)), remarks))
        })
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

    /// The doubts about its own pairs count only if it keeps them.
    fn remarks(&self, keeps_its_pairs: bool) -> Remarks {
        let doubts =
            self.0.warnings.iter().filter(|it| keeps_its_pairs || it.doubt() != Doubt::Pairs);
        (self.0.worded_notes(in_python), doubts.map(|it| it.worded(in_python)).collect())
    }
}

/// Adds all the keywords that the file needs, if they are more than the one that the error names.
fn with_all_settings(error: ReadError, path: &Path, options: &ReadOptions) -> PyErr {
    let read = |options: &_| open_instance(path, options).map(|loaded| loaded.warnings);
    // A pipe cannot be read again.
    let needed = if path.is_file() { needed_settings(options, &error, read) } else { Vec::new() };
    if needed.len() < 2 {
        return unreadable(error);
    }
    let keywords = Vec::from_iter(needed.iter().map(in_python)).join(", ");
    let message =
        format!("{}\n  in all, the file seems to need: {keywords}", error.worded(in_python));
    errors::ReadError::new_err((message, error.line()))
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
