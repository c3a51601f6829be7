//! Vertex names, as the input gave them.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::{InstanceError, VertexId};

/// The names of all vertices. Most inputs number them from 1, which costs no memory here.
#[derive(Clone, Debug)]
pub(crate) enum Names {
    Numbered(usize),
    Listed(Arc<NameList>),
}

#[derive(Debug)]
pub(crate) struct NameList {
    names: Vec<String>,
    index: OnceLock<HashMap<String, VertexId>>,
}

impl Names {
    /// Takes one distinct name for each of `count` vertices.
    pub fn listed(names: Vec<String>, count: usize) -> Result<Self, InstanceError> {
        if names.len() != count {
            return Err(InstanceError::NameCount { names: names.len(), vertices: count });
        }
        let mut number = itoa::Buffer::new();
        if names.iter().enumerate().all(|(i, name)| name == number.format(i + 1)) {
            return Ok(Self::Numbered(count));
        }
        let mut seen = std::collections::HashSet::with_capacity(count);
        if let Some(name) = names.iter().find(|name| !seen.insert(name.as_str())) {
            return Err(InstanceError::RepeatedName { name: name.clone() });
        }
        Ok(Self::Listed(Arc::new(NameList { names, index: OnceLock::new() })))
    }

    /// `None` if the names are 1, 2, ….
    pub fn as_list(&self) -> Option<&[String]> {
        match self {
            Self::Numbered(_) => None,
            Self::Listed(list) => Some(&list.names),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Numbered(count) => *count,
            Self::Listed(list) => list.names.len(),
        }
    }

    pub fn get(&self, vertex: VertexId) -> Cow<'_, str> {
        match self {
            Self::Numbered(_) => Cow::Owned((vertex.index() + 1).to_string()),
            Self::Listed(list) => Cow::Borrowed(&list.names[vertex.index()]),
        }
    }

    pub fn find(&self, name: &str) -> Option<VertexId> {
        match self {
            Self::Numbered(count) => {
                let number: usize = name.parse().ok()?;
                (1..=*count).contains(&number).then(|| VertexId::new(number - 1))
            }
            Self::Listed(list) => {
                let index = || list.names.iter().cloned().zip((0..).map(VertexId)).collect();
                list.index.get_or_init(index).get(name).copied()
            }
        }
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Numbered(a), Self::Numbered(b)) => a == b,
            (Self::Listed(a), Self::Listed(b)) => a.names == b.names,
            _ => false,
        }
    }
}

impl Eq for Names {}
