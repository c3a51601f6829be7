//! `pytreecut._core`, the compiled part of the Python package.
//!
//! It turns Python's graphs into instances, and runs the crates' functions without the GIL. It
//! speaks of vertices, edges and pairs by index; the package's Python files map those to the user's
//! own objects. `python/pytreecut/_core.pyi` has the signatures.

mod amounts;
mod arrays;
mod errors;
mod files;
mod graphs;
mod harness;
mod hunt;
mod indexed;
mod nodes;
mod problems;
mod review;
mod settings;
mod solution;
mod task;

use pyo3::prelude::*;

/// Huge pages make large trees as quick here as in the command. Python's own memory is unaffected.
#[global_allocator]
static ALLOCATOR: treecut_cli::Allocator = treecut_cli::Allocator;

#[pymodule]
fn _core(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<solution::CheckedSolution>()?;
    module.add_class::<files::File>()?;
    module.add_class::<files::Reading>()?;
    module.add_class::<harness::Suite>()?;
    module.add_class::<indexed::IndexedInstance>()?;
    module.add_class::<problems::Graph>()?;
    module.add_class::<problems::SetSystem>()?;
    module.add_class::<review::Review>()?;
    module.add_class::<settings::Settings>()?;
    module.add_class::<task::Task>()?;
    // Stored pickles have these two classes under other names.
    module.setattr("Answer", module.getattr("CheckedSolution")?)?;
    module.setattr("Network", module.getattr("IndexedInstance")?)?;
    module.add_function(wrap_pyfunction!(amounts::amounts, module)?)?;
    module.add_function(wrap_pyfunction!(indexed::from_array, module)?)?;
    module.add_function(wrap_pyfunction!(arrays::usual_ends, module)?)?;
    module.add_function(wrap_pyfunction!(arrays::span, module)?)?;
    module.add_function(wrap_pyfunction!(files::generate, module)?)?;
    module.add_function(wrap_pyfunction!(graphs::from_adjacency, module)?)?;
    module.add_function(wrap_pyfunction!(graphs::from_edges, module)?)?;
    module.add_function(wrap_pyfunction!(harness::command, module)?)?;
    module.add_function(wrap_pyfunction!(harness::compare, module)?)?;
    module.add_function(wrap_pyfunction!(hunt::hunt, module)?)?;
    module.add_function(wrap_pyfunction!(harness::report, module)?)?;
    module.add_function(wrap_pyfunction!(harness::unescape_cell, module)?)?;
    module.add_function(wrap_pyfunction!(nodes::has_node, module)?)?;
    module.add_function(wrap_pyfunction!(nodes::locate, module)?)?;
    module.add_function(wrap_pyfunction!(problems::solve, module)?)?;
    module.add_function(wrap_pyfunction!(settings::algorithms, module)?)
}
