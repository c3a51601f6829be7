//! Reads NetworkX's adjacency and lists of edges.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyMapping, PyTuple};
use treecut::Amount;

use crate::amounts::{Numbers, instance_of, parse_scale};
use crate::errors::{InputTypeError, bad_input, shown};
use crate::indexed::IndexedInstance;
use crate::nodes::{Index, MOST_PARTS, parts_of, pause_at, unless_hashable};

type Object<'py> = Bound<'py, PyAny>;

/// A graph in which the vertices are indices, with what it takes to map them back.
#[derive(IntoPyObject)]
pub struct Converted<'py> {
    indexed: IndexedInstance,
    nodes: Bound<'py, PyList>,
    index: Object<'py>,
    /// Each edge's key, in a multigraph.
    keys: Option<Vec<Object<'py>>>,
    /// Whether any edge gave a capacity.
    has_capacities: bool,
    /// The attributes of some edge that has some, but no capacity.
    other_attributes: Option<Object<'py>>,
    note: Option<String>,
}

/// What an edge says about its capacity.
enum Given<'a, 'py> {
    Nothing,
    Number(&'a Object<'py>),
    Attributes(&'a Object<'py>),
}

struct Edges<'a, 'py> {
    /// The attribute with the capacities. With none, every capacity is 1.
    attribute: Option<&'a Object<'py>>,
    numbers: Numbers<'a>,
    edges: Vec<(usize, usize, Amount)>,
    keys: Vec<Object<'py>>,
    has_capacities: bool,
    first_without: Option<String>,
    other_attributes: Option<Object<'py>>,
}

impl<'a, 'py> Edges<'a, 'py> {
    fn new(attribute: Option<&'a Object<'py>>, numbers: Numbers<'a>) -> Self {
        let (edges, keys, has_capacities, first_without, other_attributes) = Default::default();
        Self { attribute, numbers, edges, keys, has_capacities, first_without, other_attributes }
    }

    fn add(
        &mut self,
        [u, v]: [usize; 2],
        given: Given<'_, 'py>,
        describe: impl Fn() -> String,
    ) -> PyResult<()> {
        let value = match (given, self.attribute) {
            (Given::Nothing, _) | (_, None) => None,
            (Given::Number(number), _) => Some(number.clone()),
            (Given::Attributes(data), Some(attribute)) => {
                let value = value_in(data, attribute)?;
                if value.is_none() && self.other_attributes.is_none() && data.is_truthy()? {
                    self.other_attributes = Some(data.clone());
                }
                value
            }
        };
        let capacity = match value {
            Some(value) => {
                self.has_capacities = true;
                self.numbers.read_real(&value, &describe)?
            }
            None => {
                self.first_without.get_or_insert_with(describe);
                1.into()
            }
        };
        self.edges.push((u, v, capacity));
        Ok(())
    }

    fn finish(
        self,
        nodes: Bound<'py, PyList>,
        index: Index<'py>,
        is_multigraph: bool,
    ) -> PyResult<Converted<'py>> {
        if let Some(edge) = self.first_without.filter(|_| self.has_capacities) {
            return Err(bad_input(format!(
                "{edge} has no capacity, though others have\n  \
                 give it one, or use capacity=None to make every capacity 1"
            )));
        }
        Ok(Converted {
            indexed: instance_of(nodes.len(), &self.edges)?.into(),
            index: index.into_object(nodes.py())?,
            nodes,
            keys: is_multigraph.then_some(self.keys),
            has_capacities: self.has_capacities,
            other_attributes: self.other_attributes,
            note: self.numbers.note().filter(|_| self.has_capacities),
        })
    }
}

fn value_in<'py>(data: &Object<'py>, key: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    match data.cast::<PyDict>() {
        Ok(dict) => dict.get_item(key),
        Err(_) => data.contains(key)?.then(|| data.get_item(key)).transpose(),
    }
}

/// Visits the keys and values of a mapping. A graph view's are no `dict`.
fn each_item<'py>(
    mapping: &Object<'py>,
    mut visit: impl FnMut(Object<'py>, Object<'py>) -> PyResult<()>,
) -> PyResult<()> {
    if let Ok(dict) = mapping.cast_exact::<PyDict>() {
        return dict.iter().try_for_each(|(key, value)| visit(key, value));
    }
    for item in mapping.call_method0("items")?.try_iter()? {
        let (key, value) = item?.extract()?;
        visit(key, value)?;
    }
    Ok(())
}

/// Reads `graph.adjacency()`. The edges come in the order of `graph.edges`.
#[pyfunction]
pub fn from_adjacency<'py>(
    adjacency: &Object<'py>,
    is_multigraph: bool,
    capacity: Option<&Object<'py>>,
    scale: Option<&str>,
) -> PyResult<Converted<'py>> {
    let (py, scale) = (adjacency.py(), parse_scale(scale)?);
    let (nodes, mut neighbourhoods) = (PyList::empty(py), Vec::new());
    for (place, entry) in adjacency.try_iter()?.enumerate() {
        pause_at(py, place)?;
        let (node, neighbours): (Object, Object) = entry?.extract()?;
        nodes.append(node)?;
        neighbourhoods.push(neighbours);
    }
    let index = Index::of(&nodes)?;
    let mut edges = Edges::new(capacity, Numbers::new("capacity", scale.as_ref()));
    for (u, neighbours) in neighbourhoods.into_iter().enumerate() {
        pause_at(py, u)?;
        each_item(&neighbours, |neighbour, data| {
            let v = index.find(&neighbour, || "the graph's adjacency".into())?;
            // Each edge is listed at both its ends.
            if v < u {
                return Ok(());
            }
            let ends = || {
                let node = nodes.get_item(u).map(|node| shown(&node)).unwrap_or_default();
                format!("{node}, {}", shown(&neighbour))
            };
            if !is_multigraph {
                let describe = || format!("the edge ({})", ends());
                return edges.add([u, v], Given::Attributes(&data), describe);
            }
            each_item(&data, |key, data| {
                let describe = || format!("the edge ({}, {})", ends(), shown(&key));
                edges.add([u, v], Given::Attributes(&data), describe)?;
                edges.keys.push(key);
                Ok(())
            })
        })?;
    }
    edges.finish(nodes, index, is_multigraph)
}

/// Reads `(u, v)`, `(u, v, capacity)`, `(u, v, attributes)` or `(u, v, key, attributes)`. The nodes
/// come in the order in which they first appear.
#[pyfunction]
pub fn from_edges<'py>(
    list: &Object<'py>,
    capacity: Option<&Object<'py>>,
    scale: Option<&str>,
) -> PyResult<Converted<'py>> {
    let (py, scale) = (list.py(), parse_scale(scale)?);
    let (nodes, table) = (PyList::empty(py), PyDict::new(py));
    let mut edges = Edges::new(capacity, Numbers::new("capacity", scale.as_ref()));
    for (place, edge) in list.try_iter()?.enumerate() {
        pause_at(py, place)?;
        let edge = edge?;
        let describe = || format!("the edge {} at index {place}", shown(&edge));
        let parts = parts_of(&edge)?.filter(|parts| (2..=MOST_PARTS).contains(&parts.len()));
        let parts = parts.ok_or_else(|| not_an_edge(&describe()))?;
        let mut ends = [0; 2];
        for (end, node) in ends.iter_mut().zip(&parts) {
            let known = table.get_item(&node);
            *end = match known.map_err(|error| unless_hashable(error, &node, &describe()))? {
                Some(known) => known.extract()?,
                None => {
                    table.set_item(&node, nodes.len())?;
                    nodes.append(node)?;
                    nodes.len() - 1
                }
            };
        }
        let last = parts.get_item(parts.len() - 1)?;
        let given = given_by(&parts, &last).ok_or_else(|| not_an_edge(&describe()))?;
        edges.add(ends, given, describe)?;
        if parts.len() == 4 {
            edges.keys.push(parts.get_item(2)?);
        }
        if !edges.keys.is_empty() && edges.keys.len() <= place {
            return Err(bad_input(format!("{}: either all edges have keys or none", describe())));
        }
    }
    let is_multigraph = !edges.keys.is_empty();
    edges.finish(nodes, Index::Table(table), is_multigraph)
}

fn given_by<'a, 'py>(parts: &Bound<'py, PyTuple>, last: &'a Object<'py>) -> Option<Given<'a, 'py>> {
    // Only the abstract class knows every mapping, but asking it is slow.
    let is_mapping = || {
        last.is_instance_of::<PyDict>()
            || last.extract::<f64>().is_err() && last.cast::<PyMapping>().is_ok()
    };
    match parts.len() {
        2 => Some(Given::Nothing),
        _ if is_mapping() => Some(Given::Attributes(last)),
        3 => Some(Given::Number(last)),
        _ => None,
    }
}

fn not_an_edge(place: &str) -> PyErr {
    InputTypeError::new_err(format!(
        "{place} has the wrong form\n  \
         give (u, v), (u, v, capacity), (u, v, attributes) or (u, v, key, attributes)"
    ))
}
