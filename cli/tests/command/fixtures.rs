//! Files that a release wrote must open in every later one. Never change those in `fixtures/`.

use std::path::Path;

use crate::sandbox::Sandbox;

#[test]
fn the_files_of_format_1_open_whole() {
    let (sandbox, stored) =
        (Sandbox::with(&[]), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format-1"));
    for name in [
        "instance.mc",
        "solution.json",
        "suite.toml",
        "results/runs.csv",
        "results/claims.csv",
        "results/manifest.json",
    ] {
        sandbox.write(name, std::fs::read(stored.join(name)).unwrap());
    }
    assert_eq!(sandbox.json("solve instance.mc")["multicut"]["edges"][0][0], "Drammen");
    assert_eq!(
        sandbox.succeed("verify instance.mc solution.json").matches("15; proven optimal").count(),
        2
    );

    let recorded = sandbox.rows("results/runs.csv");
    sandbox.succeed("run suite.toml --out results");
    let resumed = sandbox.rows("results/runs.csv");
    assert_eq!(resumed.len(), recorded.len());
    assert!(
        recorded
            .iter()
            .zip(&resumed)
            .all(|(old, new)| old.iter().all(|(column, cell)| new[column] == *cell))
    );
    assert!(sandbox.read("results/summary.md").contains("theorem-1.1"));
    assert!(
        sandbox
            .succeed("run suite.toml --out again --compare results")
            .contains("0 are in one folder only")
    );
}
