//! A suite's settings take effect, or the run says that they do not.

use crate::sandbox::{Row, Sandbox};

fn remarks(suite: impl AsRef<[u8]>) -> String {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("s.toml", suite);
    let outcome = sandbox.run("run s.toml --out out");
    assert_eq!(outcome.code, Some(0), "{outcome:?}");
    outcome.err
}

#[test]
fn a_setting_that_no_algorithm_heeds_gets_a_note() {
    let suite = "start = 'cold'\ngap = 0.1\n[[instances]]\nspecs = 'tight'\nseed = 3
        [[instances]]\nspecs = 'grid:k=2'\nalgorithms = 'ilp'";
    assert_eq!(
        remarks(suite),
        "note: s.toml, line 2: none of the algorithms uses `gap`\n\
         note: s.toml, line 5: none of the algorithms uses `seed`; the instances take theirs from `seeds`\n"
    );
}

#[test]
fn a_group_that_an_earlier_one_overrules_gets_a_warning() {
    let group = "[[instances]]\nspecs = 'tight'\nalgorithms = 'ilp'\n";
    assert_eq!(remarks(group.repeat(2)), "");
    let warning = remarks(group.repeat(2) + "start = 'cold'");
    assert!(
        warning.starts_with("warning: s.toml, line 4: this group gives no rows for ilp"),
        "{warning}"
    );
}

#[test]
fn a_guessed_encoding_gets_a_note() {
    assert!(remarks(b"name = 'R\xf8ros'\n[[instances]]\nspecs = 'tight'").contains("Windows-1252"));
}

const SEARCH: &str = "algorithms = ['anytime:multicut']\nwork_limit = 2
    [[instances]]\nspecs = 'random-tree:shape=recursive,vertices=2000,capacities=load'\n";

fn search_with(settings: &str) -> (Sandbox, Row) {
    let sandbox = Sandbox::with(&[("s.toml", &format!("{SEARCH}{settings}"))]);
    sandbox.succeed("run s.toml --out out");
    let row = sandbox.rows("out/runs.csv").remove(0);
    (sandbox, row)
}

#[test]
fn a_work_limit_replaces_only_the_default_time_limit() {
    assert_eq!(search_with("time_limit = 50").1["time_limit"], "50.0");
    let (sandbox, row) = search_with("");
    assert_eq!(row["time_limit"], "");
    assert!(sandbox.succeed("run s.toml --out again --compare out").contains("All 1 values"));

    let older = sandbox.read("out/runs.csv").replace(",,work_limit", ",10.0,work_limit");
    sandbox.write("out/runs.csv", &older);
    sandbox.succeed("run s.toml --out out");
    assert_eq!(sandbox.rows("out/runs.csv")[0]["time_limit"], "10.0");
}

#[test]
fn a_seed_gives_the_answer_of_solve_with_that_seed() {
    let mut values = Vec::new();
    for seed in 1..=3 {
        let (sandbox, row) = search_with(&format!("seed = {seed}\nwork_limit = 30"));
        assert_eq!(row["setup"], format!("work_limit=30 seed={seed}"));
        sandbox.succeed(&format!("generate {} -o a.mc", row["instance"]));
        let solve =
            format!("solve a.mc -a anytime --problem multicut --work-limit 30 --seed {seed}");
        assert_eq!(sandbox.json(&solve)["multicut"]["weight"].to_string(), row["value"]);
        values.push(row["value"].clone());
    }
    assert!(values.iter().any(|value| *value != values[0]), "{values:?}");
}

const VARIANTS: &str = "problem = 'multicut'
    [variants]
    cold = { algorithm = 'ilp', start = 'cold' }
    fifth = { root = 5 }
    drawn = { algorithm = 'minimal', root_rule = 'random', pair_order = 'random', seed = 3 }
    [[instances]]
    specs = 'random-tree:vertices=30,capacities=load,seed=4'
";

#[test]
fn a_variant_gives_the_answer_of_solve_with_its_settings() {
    let sandbox = Sandbox::with(&[("s.toml", VARIANTS)]);
    assert_eq!(sandbox.run("run s.toml --out out").err, "");
    let rows = sandbox.rows("out/runs.csv");
    sandbox.succeed(&format!("generate {} -o a.mc", rows[0]["instance"]));
    let expected = [
        ("primal-dual", ""),
        ("cold", "-a ilp --start cold"),
        ("fifth", "--root 5"),
        ("drawn", "-a minimal --root-rule random --pair-order random --seed 3"),
    ];
    assert_eq!(rows.len(), expected.len());
    for (row, (name, flags)) in rows.iter().zip(expected) {
        let weight = sandbox.json(&format!("solve a.mc {flags}"))["multicut"]["weight"].to_string();
        assert_eq!((&*row["algorithm"], &row["value"]), (name, &weight));
    }
    assert!(rows[1]["warm_start"] == "false" && rows[0]["value"] != rows[2]["value"]);

    assert!(sandbox.run("run s.toml --out out").err.contains("4 of 4 rows kept"));
    for (old, new) in [("root = 5", "root = 6"), ("'minimal'", "'primal-dual'")] {
        sandbox.write("s.toml", VARIANTS.replace(old, new));
        sandbox.refuse("run s.toml --out out", "has changed");
    }
}

#[test]
fn a_mistake_in_a_variant_is_named_with_its_line() {
    for (old, new, message) in [
        ("fifth =", "lp =", "line 4: a variant cannot be named `lp`"),
        ("root = 5", "rot = 5", "line 4: unknown key `rot`"),
        ("'minimal'", "'cold'", "line 5: the variant `drawn` needs a plain algorithm"),
    ] {
        Sandbox::with(&[("s.toml", &VARIANTS.replace(old, new))])
            .refuse("run s.toml --out out", message);
    }
    assert!(
        remarks(VARIANTS.replace("root = 5", "gap = 0.1"))
            .contains("line 4: none of the algorithms uses `gap`")
    );
    assert!(remarks(VARIANTS.replace("root = 5", "root = 'centre'")).contains("use `root_rule`"));
}

#[test]
fn a_stored_suite_may_call_its_own_solver_exact() {
    let suite =
        "problem = 'multicut'\n[solvers]\nexact = ['grep', '^e']\n[[instances]]\nspecs = 'tight'";
    let sandbox = Sandbox::with(&[("s.toml", suite)]);
    sandbox.succeed("run s.toml --out out");
    let row = sandbox.rows("out/runs.csv").remove(1);
    assert_eq!([&row["algorithm"], &row["value"], &row["status"]], ["exact", "6", "feasible"]);
    assert!(sandbox.read("out/plots/cut-ratio.svg").contains("exact"));
}
