//! The vertices that the rows of an edge table name.

use std::collections::HashMap;

use crate::formats::text::quote;

/// Numbers names from 0, in the order in which they first appear.
#[derive(Default)]
pub struct Vertices(HashMap<String, usize>);

impl Vertices {
    pub fn index(&mut self, name: &str) -> usize {
        if let Some(&index) = self.0.get(name) {
            return index;
        }
        let index = self.0.len();
        self.0.insert(name.to_owned(), index);
        index
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn into_names(self) -> Vec<String> {
        let mut names = vec![String::new(); self.0.len()];
        for (name, index) in self.0 {
            names[index] = name;
        }
        names
    }
}

/// The rows that give a vertex and no edge. Each may be an edge that has lost an end.
#[derive(Default)]
pub struct LoneRows {
    /// The name and the line.
    first: Option<(String, usize)>,
    count: usize,
}

impl LoneRows {
    pub fn add(&mut self, name: &str, line: usize) {
        self.first.get_or_insert_with(|| (name.to_owned(), line));
        self.count += 1;
    }

    pub fn first_name(&self) -> Option<&str> {
        self.first.as_ref().map(|(name, _)| name.as_str())
    }

    pub fn note(&self) -> Option<String> {
        let (name, line) = self.first.as_ref()?;
        let others = match self.count - 1 {
            0 => String::new(),
            more => format!(", and so for {more} more"),
        };
        Some(format!("line {line} gives the vertex {} and no edge{others}", quote(name)))
    }
}
