//! Real public files, from the folder that `make test-corpus CORPUS=…` names.

use std::path::Path;

use crate::sandbox::Sandbox;

/// A sandbox in which `data` is the corpus.
pub fn corpus() -> Sandbox {
    let folder = std::env::var_os("CORPUS").expect("CORPUS names the folder that has SOURCES.tsv");
    let sandbox = Sandbox::with(&[]);
    std::os::unix::fs::symlink(Path::new(&folder).canonicalize().unwrap(), sandbox.path("data"))
        .unwrap();
    sandbox
}

const OPTIMA: [(&str, u64); 3] =
    [("vc-exact_001.gr", 2586), ("vc-exact_005.gr", 129), ("frb30-15-1.mis", 420)];

#[test]
#[ignore = "needs the corpus"]
fn covers_and_bounds_bracket_the_published_optima() {
    for (file, optimum) in OPTIMA {
        for algorithm in ["primal-dual", "minimal", "ilp --time-limit 1"] {
            let cover = &corpus()
                .json(&format!("vertex-cover data/graphs/{file} --algorithm {algorithm}"))["cover"];
            let [bound, weight] = ["lower_bound", "weight"].map(|key| cover[key].as_u64().unwrap());
            assert!(
                bound <= optimum && optimum <= weight && weight <= 2 * bound,
                "{file}: {bound}, {weight}"
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_suite_of_graph_files_gives_rows_and_plots() {
    let (sandbox, files) = (corpus(), OPTIMA.map(|(file, _)| format!("data/graphs/{file}")));
    sandbox.write("s.toml", format!("[[instances]]\nfiles = {files:?}"));
    sandbox.succeed("run s.toml --out out");
    assert_eq!(sandbox.rows("out/ratios.csv").len(), 6);
    assert!(sandbox.read("out/plots/cut-ratio.svg").contains("between a solution and a bound"));
}
