//! `export`, and running a benchmark set.

use crate::sandbox::{Sandbox, THREE_LEAVES};

const SUITE: &str = r#"
algorithms = ["primal-dual", "exact"]
[[instances]]
specs = ["random-tree:vertices=40,capacities=load", "grid:k=9"]
files = ["a/star.mc", "b/star.mc"]
labels = { source = "test" }
"#;

fn exported() -> Sandbox {
    let other = THREE_LEAVES.replace("e 1 4 1", "e 1 4 2");
    let sandbox =
        Sandbox::with(&[("suite.toml", SUITE), ("a/star.mc", THREE_LEAVES), ("b/star.mc", &other)]);
    sandbox.succeed("run suite.toml --out out");
    let summary = sandbox.succeed("export out --out set --proofs");
    assert!(
        summary
            .starts_with("4 instances with 8 checked solutions, of which 8 optimal, and 3 proofs"),
        "{summary}"
    );
    sandbox
}

#[test]
fn every_entry_verifies_and_none_names_a_path_of_this_machine() {
    let sandbox = exported();
    let entries = sandbox.rows("set/index.csv");
    for entry in &entries {
        sandbox.succeed(&format!("verify set/{} set/{}", entry["file"], entry["solution"]));
        assert!(
            entry["proof"].is_empty()
                || sandbox.read(&format!("set/{}", entry["proof"])).contains("pseudo-Boolean")
        );
    }
    let star = &entries[0];
    assert_eq!(
        [&star["instance"], &star["value"], &entries[2]["instance"]],
        ["star.mc", "2", "star.mc (2)"]
    );
    assert_eq!(star["sha256"], "b7dc561364b8dd34f0e88194ff413d9a8afca4e3003b8736dd6281049d272321");
    assert!(!sandbox.read("set/index.csv").contains(sandbox.path("").to_str().unwrap()));
}

#[test]
fn a_moved_set_gives_its_optima_and_parameters_without_solving() {
    let sandbox = exported();
    std::fs::rename(sandbox.path("set"), sandbox.path("moved")).unwrap();
    sandbox.succeed("run moved --out again");
    let ratios = sandbox.rows("again/ratios.csv");
    assert!(
        ratios.iter().all(|row| row["reference_kind"] == "optimum" && row["algorithm"] != "exact")
    );
    assert!(
        ratios.iter().any(|row| row["param_capacities"] == "load" && row["param_source"] == "test")
    );
    assert!(sandbox.run("run moved --out again").err.contains("24 of 24 rows kept"));
}

#[test]
fn a_changed_instance_solution_or_index_is_caught() {
    let sandbox = exported();
    let spoil = |file: &str, old: &str, new: &str, message: &str| {
        let original = sandbox.read(file);
        assert!(original.contains(old), "{original}");
        sandbox.write(file, original.replacen(old, new, 1));
        _ = std::fs::remove_dir_all(sandbox.path("again"));
        let outcome = sandbox.run("run set --out again");
        assert!(outcome.code != Some(0) && outcome.err.contains(message), "{outcome:?}");
        sandbox.write(file, original);
    };
    spoil("set/instances/star.mc", "e 1 4 1", "e 1 4 5", "has not the sha256 digest");
    spoil("set/solutions/star.multicut.json", "\"weight\": 2", "\"weight\": 1", "invalid");
    spoil(
        "set/index.csv",
        "multicut,2,2,optimal",
        "multicut,1,1,optimal",
        "another value or bound",
    );
    spoil(
        "set/index.csv",
        "multicut,2,2,optimal",
        "multicut,2,1,optimal",
        "its value and bound deny",
    );
    spoil("set/index.csv", "instances/star.mc", "../a/star.mc", "no path inside the folder");
    let index = sandbox.read("set/index.csv");
    let (_, rows) = index.split_once('\n').unwrap();
    spoil("set/index.csv", rows, "", "lists no instance");
}

#[test]
fn an_export_replaces_only_an_export_and_needs_its_files_unchanged() {
    let sandbox = exported();
    sandbox.refuse("export out --out a", "neither empty nor a benchmark set");
    sandbox.succeed("export out --out set");
    assert_eq!(std::fs::read_dir(sandbox.path("set/proofs")).unwrap().count(), 0);
    sandbox.write("a/star.mc", THREE_LEAVES.replace("e 1 4 1", "e 1 4 9"));
    sandbox.refuse("export out --out set", "has changed or is gone");
    assert!(sandbox.path("set/instances/star.mc").exists());
}

#[test]
fn the_best_answer_of_a_long_search_is_kept_for_the_export() {
    let suite = "algorithms = ['minimal', 'anytime']\nproblem = 'multicut'\nwork_limit = 5\n\
                 [[instances]]\nspecs = 'random-tree:vertices=2000,capacities=load,shape=binary'";
    let sandbox = Sandbox::with(&[("suite.toml", suite)]);
    sandbox.succeed("run suite.toml --out out");
    let kept = Vec::from_iter(std::fs::read_dir(sandbox.path("out/solutions")).unwrap().flatten());
    let best: serde_json::Value =
        serde_json::from_slice(&std::fs::read(kept[0].path()).unwrap()).unwrap();
    let recorded = &sandbox.rows("out/ratios.csv")[0];
    assert_eq!((kept.len(), &recorded["value"]), (1, &best["multicut"]["weight"].to_string()));
}
