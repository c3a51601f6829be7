//! An instance, whose vertices Python knows only by their indices.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use treecut::formats::{Quota, ReadOptions, Source, read_instance, write_file, write_native};
use treecut::{Algorithm, EdgeId, Group, Instance, InstanceError, PairId, PairTerm, VertexId};
use treecut_draw::{Picture, PictureOptions};

use crate::amounts::{Number, instance_of, read_all};
use crate::arrays::{Column, vertices_in};
use crate::errors::{InputTypeError, bad_input, bug, no_instance, shown, unreadable};
use crate::nodes::{Index, parts_of, pause_at};
use crate::task::{Task, on_this_thread};

/// Each group's name and vertices.
pub type Groups = Vec<(String, Vec<usize>)>;

#[pyclass(frozen, module = "pytreecut._core")]
pub struct IndexedInstance(pub Arc<Instance>);

impl From<Instance> for IndexedInstance {
    fn from(instance: Instance) -> Self {
        Self(Arc::new(instance))
    }
}

impl IndexedInstance {
    /// What the time for one pass over it depends on.
    pub fn size(&self) -> usize {
        self.0.vertex_count().max(self.0.edges().len() + self.0.pairs().len())
    }

    pub fn to_source(&self, name: &str) -> PyResult<Source> {
        let mut text = Vec::new();
        write_native(&self.0, &mut text)?;
        Source::from_bytes(name, text).map_err(unreadable)
    }

    fn weighted(&self, capacity: impl Fn(usize) -> u64) -> PyResult<Self> {
        let changed = Instance::clone(&self.0).with_capacities(|edge, _| capacity(edge.index()));
        Ok(changed.map_err(no_instance)?.into())
    }

    fn amounts(&self, term: PairTerm) -> Option<Vec<treecut::Amount>> {
        let all = (0..self.0.pairs().len()).map(|pair| self.0.term(term, PairId::new(pair)));
        all.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())
    }

    fn paired(&self, pairs: impl IntoIterator<Item = (usize, usize)>) -> PyResult<Self> {
        Ok(Instance::clone(&self.0).with_pairs(pairs).map_err(no_instance)?.into())
    }
}

#[pymethods]
impl IndexedInstance {
    /// Reads what `__getnewargs__` gave to pickle.
    #[new]
    fn new(py: Python<'_>, native: String) -> PyResult<Self> {
        on_this_thread(py, move || {
            let source = Source::from_bytes("the pickle", native).map_err(unreadable)?;
            Ok(read_instance(&source, &with_decimals()).map_err(unreadable)?.value.into())
        })
    }

    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<(String,)> {
        let copy = Self(Arc::clone(&self.0));
        on_this_thread(py, move || Ok((copy.to_source("the pickle")?.text().to_owned(),)))
    }

    /// The numbers of edges and of pairs.
    fn counts(&self) -> (usize, usize) {
        (self.0.edges().len(), self.0.pairs().len())
    }

    fn vertex_count(&self) -> usize {
        self.0.vertex_count()
    }

    /// A copy with no names, with at least as many vertices, and with these edges or else all.
    fn resized(&self, vertices: usize, edges: Option<Vec<usize>>) -> PyResult<Self> {
        let all = self.0.edges();
        let edges = edges.unwrap_or_else(|| (0..all.len()).collect()).into_iter().map(|edge| {
            let [u, v] = all[edge].ends();
            (u.index(), v.index(), self.0.real_capacity(EdgeId::new(edge)))
        });
        Self::from(instance_of(vertices, &Vec::from_iter(edges))?).with_pairs_of(self)
    }

    /// The ends of these edges, or else of all, as the objects in `nodes`.
    fn edges<'py>(
        &self,
        nodes: &Bound<'py, PyAny>,
        chosen: Option<Vec<usize>>,
    ) -> PyResult<Vec<Ends<'py>>> {
        let all = self.0.edges();
        ends_of(all.len(), |edge| all[edge].ends(), nodes, chosen)
    }

    /// The same for pairs.
    fn pairs<'py>(
        &self,
        nodes: &Bound<'py, PyAny>,
        chosen: Option<Vec<usize>>,
    ) -> PyResult<Vec<Ends<'py>>> {
        let all = self.0.pairs();
        ends_of(all.len(), |pair| all[pair], nodes, chosen)
    }

    fn capacities(&self) -> Vec<Number> {
        (0..self.0.edges().len())
            .map(|edge| self.0.real_capacity(EdgeId::new(edge)).into())
            .collect()
    }

    /// Each pair's penalty, limit or profit, if they have that term.
    fn term(&self, name: &str) -> PyResult<Option<Vec<Number>>> {
        let amounts = self.amounts(name.parse().map_err(bug)?);
        Ok(amounts.map(|all| all.into_iter().map(Number::from).collect()))
    }

    fn has_term(&self, name: &str) -> bool {
        name.parse().is_ok_and(|term| self.0.term(term, PairId::new(0)).is_some())
    }

    fn is_plain(&self) -> bool {
        self.0.is_plain()
    }

    fn quota(&self) -> Option<usize> {
        self.0.quota()
    }

    fn poses(&self) -> &'static str {
        self.0.poses().name()
    }

    fn default_algorithm(&self) -> &'static str {
        Algorithm::default_for(&self.0).name()
    }

    fn names(&self) -> Names {
        Names::of(self.0.vertex_count(), |vertex| self.0.name(vertex))
    }

    /// A copy with these distinct names, for pictures, files and messages.
    fn named(&self, names: Vec<String>) -> PyResult<Self> {
        Ok(Instance::clone(&self.0).with_names(names).map_err(no_instance)?.into())
    }

    /// Gives each edge its `capacity`, or each pair a term, and says what the scale did. `describe`
    /// names a value by its index.
    fn with_amounts(
        &self,
        noun: &str,
        values: &Bound<'_, PyAny>,
        scale: Option<&str>,
        describe: &Bound<'_, PyAny>,
    ) -> PyResult<(Self, Option<String>)> {
        let (amounts, note) = read_all(values, (noun, scale), describe, |it, value, place| {
            it.read_real(value, place)
        })?;
        let changed = match noun.parse() {
            Ok(term) => Instance::clone(&self.0).with_term(term, amounts),
            Err(_) => Instance::clone(&self.0).with_real_capacities(amounts),
        };
        Ok((changed.map_err(no_instance)?.into(), note))
    }

    fn with_quota(&self, quota: &str) -> PyResult<Self> {
        let quota =
            quota.parse::<Quota>().map_err(|cause| bad_input(format!("separate: {cause}")))?;
        Ok(Instance::clone(&self.0)
            .with_quota(quota.of(self.0.pairs().len()))
            .map_err(no_instance)?
            .into())
    }

    /// None of them may be negative.
    fn with_capacity_array(&self, capacities: Column<'_>) -> PyResult<Self> {
        let capacities = capacities.as_array();
        self.weighted(|edge| capacities[edge] as u64)
    }

    /// `other` has the same vertices. Its pairs keep their terms and quota.
    fn with_pairs_of(&self, other: &Self) -> PyResult<Self> {
        let pairs = other.0.pairs().iter().map(|ends| ends.map(VertexId::index).into());
        let mut instance = Instance::clone(&self.0).with_pairs(pairs);
        for (term, amounts) in PairTerm::ALL.iter().filter_map(|&it| Some((it, other.amounts(it)?)))
        {
            instance = instance.and_then(|it| it.with_term(term, amounts));
        }
        if let Some(quota) = other.0.quota() {
            instance = instance.and_then(|it| it.with_quota(quota));
        }
        Ok(instance.map_err(no_instance)?.into())
    }

    fn with_pairs(&self, pairs: &Bound<'_, PyAny>, index: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (index, mut found) = (Index::new(index)?, Vec::new());
        for (place, pair) in pairs.try_iter()?.enumerate() {
            pause_at(pairs.py(), place)?;
            let pair = pair?;
            let describe = || format!("pairs[{place}] = {}", shown(&pair));
            let ends = parts_of(&pair)?.filter(|ends| ends.len() == 2).ok_or_else(|| {
                let remedy = "give a list of pairs, each as (source, sink)";
                InputTypeError::new_err(format!("{} is not two nodes\n  {remedy}", describe()))
            })?;
            let vertex = |side| index.find(&*ends.get_borrowed_item(side)?, describe);
            let (source, sink) = (vertex(0)?, vertex(1)?);
            if source == sink {
                let cause = "has the same node at both ends, so no multicut exists";
                return Err(bad_input(format!("{} {cause}\n  leave it out", describe())));
            }
            found.push((source, sink));
        }
        self.paired(found)
    }

    /// For nodes that are numbers from `first`. If a row is wrong, `with_pairs` can say why.
    fn with_pair_array(&self, pairs: [Column<'_>; 2], first: i64) -> Option<Self> {
        self.paired(vertices_in(&pairs, first, self.0.vertex_count())).ok()
    }

    fn with_groups(&self, py: Python<'_>, groups: Groups) -> PyResult<Self> {
        let groups = as_groups(groups);
        let remedy = "use smaller groups; for one group in a tree, use `multiway_cut`";
        match py.detach(|| Instance::clone(&self.0).with_groups_within_parts(&groups)) {
            Ok(grouped) => Ok(grouped.into()),
            Err(InstanceError::OutOfMemory { count }) => {
                Err(PyMemoryError::new_err(format!("the groups make {count} pairs\n  {remedy}")))
            }
            Err(error) => Err(bad_input(format!("groups: {error}\n  {remedy}"))),
        }
    }

    fn write(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        let instance = Arc::clone(&self.0);
        on_this_thread(py, move || Ok(write_file(path, |out| write_native(&instance, out))?))
    }

    fn svg(&self, py: Python<'_>, groups: Groups) -> PyResult<Task> {
        let (instance, mut options) = (Arc::clone(&self.0), PictureOptions::default());
        options.groups = as_groups(groups);
        Task::linear(py, self.size(), None, move || {
            Ok(Picture::unsolved(&instance, &options).map_err(bug)?.svg())
        })
    }
}

/// The default options, but that capacities may have decimals.
pub fn with_decimals() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.real_numbers = true;
    options
}

type Ends<'py> = (Bound<'py, PyAny>, Bound<'py, PyAny>);

fn ends_of<'py>(
    count: usize,
    ends: impl Fn(usize) -> [VertexId; 2],
    nodes: &Bound<'py, PyAny>,
    chosen: Option<Vec<usize>>,
) -> PyResult<Vec<Ends<'py>>> {
    let as_nodes = |item| {
        let [u, v] = ends(item);
        Ok((nodes.get_item(u.index())?, nodes.get_item(v.index())?))
    };
    chosen.unwrap_or_else(|| (0..count).collect()).into_iter().map(as_nodes).collect()
}

pub fn as_groups(groups: Groups) -> Vec<Group> {
    let group = |(name, vertices)| Group::new(name, as_vertices(vertices));
    groups.into_iter().map(group).collect()
}

pub fn as_vertices(indices: Vec<usize>) -> Vec<VertexId> {
    indices.into_iter().map(VertexId::new).collect()
}

pub fn as_indices(vertices: &[VertexId]) -> Vec<usize> {
    vertices.iter().map(|vertex| vertex.index()).collect()
}

/// The names that a file gives to its vertices.
#[derive(IntoPyObject)]
pub enum Names {
    /// They are 1, 2, … up to this.
    Counted(usize),
    /// Each is a whole number as Python prints it.
    Numbers(Vec<i64>),
    Texts(Vec<String>),
}

impl Names {
    pub fn of<T: AsRef<str>>(count: usize, name: impl Fn(VertexId) -> T) -> Self {
        let names = || (0..count).map(|vertex| name(VertexId::new(vertex)));
        let number = |name: T| {
            let (name, digits) = (name.as_ref(), name.as_ref().trim_start_matches('-'));
            name.parse().ok().filter(|_| name == "0" || !digits.starts_with(['0', '+']))
        };
        match names().map(number).collect::<Option<Vec<i64>>>() {
            Some(numbers) if numbers.iter().copied().eq(1..=count as i64) => Self::Counted(count),
            Some(numbers) => Self::Numbers(numbers),
            None => Self::Texts(names().map(|name| name.as_ref().to_owned()).collect()),
        }
    }
}

/// The graph whose nodes are `count` numbers from `first`, with capacities of 1.
#[pyfunction]
pub fn from_array(ends: [Column<'_>; 2], first: i64, count: usize) -> PyResult<IndexedInstance> {
    let edges = vertices_in(&ends, first, count).map(|(u, v)| (u, v, 1));
    Ok(Instance::new(count, edges, []).map_err(no_instance)?.into())
}
