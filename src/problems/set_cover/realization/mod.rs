//! Graph realization, one element at a time.
//!
//! Take a tree for the elements so far, and close each element's path with an edge of its own.
//! By Whitney's theorem, every other tree comes from that graph by rearranging it at separations
//! of one or two vertices. A [`Decomposition`] holds all those rearrangements at once. Adding an
//! element keeps the ones in which its sets form a path:
//!
//! 1. [`reduce`] finds the members that the path cannot simply pass through. They must be a chain.
//! 2. [`chain`] arranges each of those, and glues them so that the pieces of the path meet.
//! 3. [`Realizer::add`] closes the path, which may run through several components.
//!
//! In the end, [`layout`] picks one of the trees that are left.
//!
//! The sets are always edges of a tree, so no choice of them has a cycle. They therefore form a
//! path exactly if two vertices have odd degree, and parity is all that any step has to test.

mod chain;
mod decomposition;
mod journal;
mod layout;
mod marks;
mod parity;
mod reduce;
mod surgery;

pub(super) use decomposition::Checkpoint;

use super::{ElementId, SetId, SetSystem};
use crate::model::Instance;
use decomposition::{Decomposition, EdgeIndex, Kind};
use marks::Marks;

/// No tree that is left makes the element a path.
pub(super) struct NoPath;

/// All trees that represent the elements added so far.
pub(super) struct Realizer<'a> {
    system: &'a SetSystem,
    graph: Decomposition,
    /// Scratch space: the place of a component or a member in a list that is being built.
    places: Marks,
}

/// The sets of one element that lie in one component.
struct Piece {
    component_size: u32,
    path: Vec<EdgeIndex>,
}

impl<'a> Realizer<'a> {
    pub fn new(system: &'a SetSystem) -> Self {
        Self { system, graph: Decomposition::new(system.set_count()), places: Marks::default() }
    }

    /// Keeps the trees in which the element's sets form a path. After an error, only
    /// [`roll_back`](Self::roll_back) makes the realizer usable again.
    pub fn add(&mut self, element: ElementId) -> Result<(), NoPath> {
        let sets = self.system.sets_of(element);
        if sets.len() == 1 {
            return Ok(());
        }
        let mut pieces = self.pieces(sets);
        if let [only] = &pieces[..] {
            return self.span(&only.path).map(drop);
        }
        // The largest component keeps its root, so that no member is turned round often.
        let largest = (0..pieces.len()).max_by_key(|&index| pieces[index].component_size);
        pieces.swap(0, largest.expect("every element is in a set"));
        // The pieces may follow each other in any order, which is what a polygon says.
        let polygon = self.graph.add_member(Kind::Polygon);
        self.graph.add_edge(polygon);
        for (index, Piece { component_size, path }) in pieces.iter().enumerate() {
            if *component_size == 1 {
                self.graph.insert(path[0], polygon);
            } else {
                let span = self.span(path)?;
                let marker = self.graph.add_twin(span, polygon);
                self.graph.hang_from(if index == 0 { marker } else { span });
            }
            self.graph.components.unite(pieces[0].path[0], path[0]);
        }
        Ok(())
    }

    fn pieces(&mut self, sets: &[SetId]) -> Vec<Piece> {
        let mut pieces = Vec::new();
        self.places.clear();
        for &SetId(set) in sets {
            let component = self.graph.components.find(set);
            let place = self.places.get_or_insert(component, pieces.len());
            if place == pieces.len() {
                let component_size = self.graph.components.size(component);
                pieces.push(Piece { component_size, path: Vec::new() });
            }
            pieces[place].path.push(set);
        }
        pieces
    }

    /// Makes a path of some sets of one component, and returns a new edge between its ends.
    fn span(&mut self, path: &[EdgeIndex]) -> Result<EdgeIndex, NoPath> {
        let links = reduce::to_chain(&mut self.graph, &mut self.places, path)?;
        chain::span(&mut self.graph, links)
    }

    pub fn checkpoint(&mut self) -> Checkpoint {
        self.graph.checkpoint()
    }

    /// Forgets the elements added since the checkpoint, and any later checkpoints.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.graph.roll_back(checkpoint);
    }

    /// One of the trees. All elements must have been added.
    pub fn into_tree(self) -> Instance {
        layout::tree(self.graph, self.system)
    }
}
