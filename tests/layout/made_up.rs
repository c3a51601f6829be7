//! Small crates that break each rule, and near misses that keep it.

use crate::modules::{Import, imports_of};
use crate::rules;

/// A crate that keeps every rule.
const SOUND: [(&str, &str); 10] = [
    ("lib.rs", "mod model; mod tree; mod check; mod solvers; pub use {model::Edge, check::check};"),
    ("model/mod.rs", "mod edge; mod path; pub use {edge::Edge, path::Path};"),
    ("model/path.rs", "pub struct Path(Vec<super::Edge>);"),
    ("model/edge.rs", "pub struct Edge;"),
    ("tree/mod.rs", "use crate::model::Edge; pub struct Tree;"),
    ("check/mod.rs", "mod bracket; pub use bracket::Bracket; pub fn check() {}"),
    ("check/bracket.rs", "pub struct Bracket;"),
    ("solvers/mod.rs", "mod greedy; mod shared; pub use shared::Pool; pub use greedy::greedy;"),
    ("solvers/shared.rs", "use anyhow::anyhow; pub struct Pool;"),
    ("solvers/greedy/mod.rs", "use {super::Pool, crate::check::check}; pub fn greedy() {}"),
];

/// The breaches of a rule, once `code` is added to one file of the sound crate.
fn after(rule: fn(&[Import]) -> Vec<String>, file: &str, code: &str) -> Vec<String> {
    let read = |wanted: &str| {
        let (name, text) = SOUND.iter().find(|(name, _)| *name == wanted)?;
        Some(format!("{text} {}", if *name == file { code } else { "" }))
    };
    rule(&imports_of("lib.rs", &read))
}

#[test]
fn the_sound_crate_keeps_every_rule_whatever_its_tests_import() {
    let tests = "#[cfg(test)] mod tests { use crate::{Edge, solvers::*}; }
                 #[cfg(test)] use crate::tree::Tree;";
    for rule in [
        rules::layers,
        rules::direct_imports,
        rules::no_circles,
        rules::no_circles_of_files,
        rules::independent_checker,
    ] {
        assert_eq!(after(rule, "check/bracket.rs", tests), [""; 0]);
    }
}

#[test]
fn a_later_layer_is_found_however_it_is_named() {
    for code in [
        "use crate::tree::Tree;",
        "use super::super::{tree::Tree as Forest};",
        "fn f(_: Vec<crate::tree::Tree>) {}",
        "fn f() { assert!(g(crate::tree::Tree::new())); }",
        "mod inner { fn f() { use crate::tree::Tree; } }",
    ] {
        let found = after(rules::layers, "model/edge.rs", code);
        assert_eq!(found, ["model/edge.rs uses `Tree` of tree/mod.rs"], "{code}");
    }
}

#[test]
fn a_module_outside_the_layers_is_found() {
    let read = |file: &str| Some(if file == "lib.rs" { "mod odd; use odd::X;" } else { "" }.into());
    assert_eq!(rules::layers(&imports_of("lib.rs", &read)), ["lib.rs uses `X` of odd.rs"]);
}

#[test]
fn an_import_through_the_root_or_a_glob_is_found() {
    for (code, breach) in [
        ("use crate::Edge;", "solvers/shared.rs uses `Edge` of model/edge.rs"),
        ("use crate::check;", "solvers/shared.rs uses `check` of check/mod.rs"),
        ("use crate::model::*;", "solvers/shared.rs uses `*` of model/mod.rs"),
    ] {
        assert_eq!(after(rules::direct_imports, "solvers/shared.rs", code), [breach]);
    }
}

#[test]
fn a_circle_is_found_behind_re_exports_and_at_any_depth() {
    assert_eq!(
        after(rules::no_circles, "solvers/shared.rs", "use super::greedy;"),
        ["solvers/greedy/: solvers/greedy/mod.rs uses `Pool` of solvers/shared.rs; \
          solvers/shared.rs uses `greedy` of solvers/greedy/mod.rs"]
    );
    assert_eq!(after(rules::no_circles, "model/edge.rs", "use crate::tree::Tree;").len(), 2);
}

#[test]
fn a_file_may_use_its_parent() {
    for rule in [rules::no_circles, rules::no_circles_of_files] {
        assert_eq!(after(rule, "check/bracket.rs", "use super::check;"), [""; 0]);
    }
}

#[test]
fn a_circle_of_sibling_files_is_found_behind_a_re_export() {
    let found = after(rules::no_circles_of_files, "model/edge.rs", "use super::Path;");
    assert_eq!(found.len(), 2);
    assert_eq!(
        found[0],
        "model/edge.rs: model/edge.rs uses `Path` of model/path.rs; \
         model/path.rs uses `Edge` of model/edge.rs"
    );
}

#[test]
fn code_that_the_checker_and_a_solver_share_is_found() {
    for (file, code) in [
        ("solvers/shared.rs", "use crate::check::Bracket;"),
        ("check/bracket.rs", "use crate::tree::Tree;"),
        ("check/bracket.rs", "use crate::solvers::Pool;"),
    ] {
        assert_eq!(after(rules::independent_checker, file, code).len(), 1, "{code}");
    }
}
