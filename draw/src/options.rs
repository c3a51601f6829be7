//! What the caller chooses about a picture.

use treecut::{Group, Problem, VertexId};

/// What a picture shows. Start from the default, and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PictureOptions {
    /// What the heading calls the instance, such as its file's name. By default nothing.
    pub name: String,
    /// The parts of the solution to draw. By default both the multicut and the flow.
    pub problem: Problem,
    /// Where the picture starts. By default at the first vertex, as its root.
    pub focus: Focus,
    /// When the heading may call a value optimal. By default only when the checker proves it.
    pub trust: Trust,
    /// The groups that the pairs were made from. Their vertices are marked in place of the pairs'
    /// ends, and each group's flow has its colour. By default none.
    pub groups: Vec<Group>,
}

/// The vertex at which a picture starts, and what it prefers when not everything fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Focus {
    /// The vertices on the way from this root to the cut and the flow.
    Root(VertexId),
    /// The vertices nearest to this one.
    Around(VertexId),
}

impl Focus {
    pub(crate) fn vertex(self) -> VertexId {
        let (Self::Root(vertex) | Self::Around(vertex)) = self;
        vertex
    }
}

impl Default for Focus {
    fn default() -> Self {
        Self::Root(VertexId::new(0))
    }
}

/// Whose bounds decide whether a value is called optimal. The solution is checked either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trust {
    /// Only those that the checker proves from the solution itself.
    #[default]
    Checker,
    /// Those that the solution states. Choose this for an answer straight from
    /// [`treecut::solve`], where branch and bound can know an optimum and leave no evidence.
    Solver,
}
