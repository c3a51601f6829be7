//! The one way to a drawing, which leads through the checker.

use std::fmt;
use std::sync::LazyLock;

use treecut::{Flow, Instance, Multicut, Solution, TreeInstance, check, primal_dual};

use crate::error::DrawError;
use crate::options::{Focus, PictureOptions};
use crate::scene::{Scene, Subject};
use crate::{dot, steps, svg};

/// An instance with a checked solution, ready to be written in any format.
///
/// Of a large instance it shows an excerpt, and [`omissions`](Self::omissions) says what is left
/// out. Its numbers always count everything.
pub struct Picture<'a> {
    scene: Scene<'a>,
    focus: Focus,
}

impl<'a> Picture<'a> {
    /// Checks the solution, and chooses what to show of it.
    ///
    /// # Errors
    ///
    /// If the checker refuses the solution, if the solution has no part that the options ask
    /// for, or if the focus is not a vertex of the instance.
    pub fn new(
        instance: &'a Instance,
        solution: &'a Solution,
        options: &PictureOptions,
    ) -> Result<Self, DrawError> {
        let subject = Self::subject(instance, solution, options)?;
        if subject.is_empty() {
            return Err(DrawError::NothingToDraw(options.problem));
        }
        Ok(Self { scene: Scene::new(subject, options.focus), focus: options.focus })
    }

    /// The instance alone, with its capacities and pairs.
    ///
    /// # Errors
    ///
    /// If the focus is not a vertex of the instance.
    pub fn unsolved(instance: &'a Instance, options: &PictureOptions) -> Result<Self, DrawError> {
        static NO_SOLUTION: LazyLock<Solution> = LazyLock::new(Solution::default);
        let subject = Self::subject(instance, &NO_SOLUTION, options)?;
        Ok(Self { scene: Scene::new(subject, options.focus), focus: options.focus })
    }

    fn subject(
        instance: &'a Instance,
        solution: &'a Solution,
        options: &PictureOptions,
    ) -> Result<Subject<'a>, DrawError> {
        let PictureOptions { problem, focus, trust, .. } = *options;
        if focus.vertex().index() >= instance.vertex_count() {
            return Err(DrawError::NoSuchVertex(focus.vertex()));
        }
        let proven = check(instance, solution).map_err(DrawError::Invalid)?;
        let (name, groups) = (options.name.clone(), options.groups.clone());
        Ok(Subject { name, groups, instance, solution, problem, trust, proven })
    }

    /// One sentence for each kind of thing that the picture leaves out. Every format prints them.
    pub fn omissions(&self) -> Vec<String> {
        self.scene.omissions()
    }

    /// A whole SVG document: heading, key, graph and list of pairs.
    pub fn svg(&self) -> String {
        svg::svg(&self.scene)
    }

    /// The picture in Graphviz's DOT language, for a layout or a style of your own.
    pub fn dot(&self) -> String {
        dot::dot(&self.scene)
    }

    /// A self-contained HTML page that steps through both passes of the primal-dual algorithm.
    ///
    /// # Errors
    ///
    /// If the graph has a cycle or is not plain, or unless the picture shows the cut and the flow that
    /// primal-dual finds from the vertex in [`Focus::Root`].
    pub fn steps(&self) -> Result<String, DrawError> {
        let subject = &self.scene.subject;
        if !subject.instance.is_plain() {
            return Err(DrawError::NotPlain);
        }
        let Focus::Root(root) = self.focus else {
            return Err(DrawError::NotPrimalDual);
        };
        let tree = TreeInstance::rooted_at(subject.instance, root).map_err(DrawError::NotATree)?;
        let answer = primal_dual(&tree);
        let same_cut = subject.cut().map(Multicut::edges) == answer.multicut().map(Multicut::edges);
        let same_flow = subject.flow().map(Flow::routes) == answer.flow().map(Flow::routes);
        if !(same_cut && same_flow) {
            return Err(DrawError::NotPrimalDual);
        }
        Ok(steps::page(&self.scene, &tree))
    }
}

impl fmt::Debug for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.scene.subject.name;
        f.debug_struct("Picture").field("name", name).field("focus", &self.focus).finish()
    }
}
