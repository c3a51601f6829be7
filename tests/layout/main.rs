//! The rules by which the workspace's modules may import each other, and what its packages hold.

mod made_up;
mod modules;
mod packages;
mod rules;

use std::path::Path;

use modules::{Import, imports_of};

const CRATE_ROOTS: [&str; 6] = [
    "src/lib.rs",
    "generators/src/lib.rs",
    "experiments/src/lib.rs",
    "draw/src/lib.rs",
    "cli/src/lib.rs",
    "python/src/lib.rs",
];

fn imports_in(root: &str) -> Vec<Import> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
    let folder = root.parent().unwrap();
    let read = |file: &str| std::fs::read_to_string(folder.join(file)).ok();
    let imports = imports_of(root.file_name().unwrap().to_str().unwrap(), &read);
    assert!(!imports.is_empty(), "no imports were found in {}", root.display());
    imports
}

fn assert_kept(rule: fn(&[Import]) -> Vec<String>, roots: &[&str]) {
    let mut report = String::new();
    for root in roots {
        for breach in rule(&imports_in(root)) {
            report += &format!("\n{root}: {breach}");
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn no_layer_of_the_library_imports_from_a_later_one() {
    assert_kept(rules::layers, &["src/lib.rs"]);
}

#[test]
fn the_checker_and_the_solvers_share_no_code() {
    assert_kept(rules::independent_checker, &["src/lib.rs"]);
}

#[test]
fn everything_is_imported_by_name_and_not_through_the_crate_root() {
    assert_kept(rules::direct_imports, &CRATE_ROOTS);
}

#[test]
fn no_folder_is_part_of_an_import_circle() {
    assert_kept(rules::no_circles, &CRATE_ROOTS);
}

#[test]
fn no_file_is_part_of_an_import_circle() {
    assert_kept(rules::no_circles_of_files, &CRATE_ROOTS);
}
