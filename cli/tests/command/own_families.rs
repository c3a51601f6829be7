//! A suite's `[families]` and `labels`, and what an outside solver is told.

use crate::sandbox::Sandbox;

/// A path of two edges with these capacities. It counts its calls.
const PATH: &str =
    "echo >> calls; printf 'p multicut 3 2 1\\ne 1 2 %s\\ne 2 3 1%s\\nd 1 3\\n' $1 $2";

const SUITE: &str = r#"
algorithms = ["primal-dual:multicut"]
by = ["left"]
[families]
two = ["sh", "path.sh", "{left}", "{seed}"]
[[instances]]
family = "two"
seeds = 2
parameters = { left = [3, 50] }
labels = { alpha = 0.5, kind = "a,b" }
"#;

fn sandbox() -> Sandbox {
    Sandbox::with(&[("path.sh", PATH), ("suite.toml", SUITE)])
}

#[test]
fn a_family_has_parameters_seeds_and_labels_as_ours_do() {
    let sandbox = sandbox();
    assert!(sandbox.succeed("run suite.toml --out out").contains("two: left=50"));
    let columns = ["instance", "value", "param_left", "param_seed", "param_alpha", "param_kind"];
    let rows = sandbox.rows("out/ratios.csv");
    assert_eq!(rows.len(), 4);
    assert_eq!(
        columns.map(|it| &rows[3][it]),
        ["two:left=50,seed=1", "11", "50", "1", "0.5", "a,b"]
    );
    assert!(sandbox.succeed("report out --by alpha").contains("two: alpha=0.5"));
}

#[test]
fn an_instance_is_made_once_and_a_new_label_runs_nothing_again() {
    let sandbox = sandbox();
    sandbox.succeed("run suite.toml --out out");
    sandbox.write(
        "suite.toml",
        SUITE.replace("0.5", "0.75").replace("cut\"]", "cut\", \"exact:multicut\"]"),
    );
    assert!(sandbox.run("run suite.toml --out out").err.contains("4 of 8 rows kept"));
    assert!(sandbox.rows("out/ratios.csv").iter().all(|row| row["param_alpha"] == "0.75"));
    assert_eq!(sandbox.read("calls").len(), 4);

    sandbox.write("path.sh", PATH.replace("3 1%s", "3 2%s"));
    sandbox.refuse("run suite.toml --out out", "has changed");
    sandbox.succeed("run suite.toml --out out --redo-changed");
    assert_eq!(sandbox.rows("out/ratios.csv")[7]["value"], "21");
}

#[test]
fn shards_of_a_family_merge_into_the_whole_with_their_instances() {
    let sandbox = sandbox();
    sandbox.succeed("run suite.toml --out whole");
    (0..2)
        .for_each(|it| _ = sandbox.succeed(&format!("run suite.toml --shard {it}/2 --out s{it}")));
    sandbox.succeed("report s0 s1 --out merged");
    assert_eq!(sandbox.results("merged"), sandbox.results("whole"));
    assert!(sandbox.succeed("export merged --out set").starts_with("4 instances"));
}

#[test]
fn a_fault_of_a_family_is_named() {
    let sandbox = sandbox();
    for (old, new, message) in [
        ("{ left =", "{ lift =", "takes no parameter `lift`"),
        ("\"{seed}\"", "\"{sead}\"", "{sead}, which gets no value"),
        ("two = [", "grid = [", "cannot be named `grid`"),
        ("alpha", "left", "a label cannot be named `left`"),
    ] {
        sandbox.write("bad.toml", SUITE.replace(old, new));
        sandbox.refuse("run bad.toml --out out", message);
    }
    sandbox.write("path.sh", "echo no leaves >&2; exit 3");
    assert!(
        sandbox
            .run("run suite.toml --out out")
            .err
            .contains("`two` ended with exit status: 3: no leaves")
    );
}

#[test]
fn a_solver_gets_its_seed_and_states_its_own_time() {
    let solver = r#"echo "{\"multicut\": {\"edges\": [[\"1\", \"2\"]]}, \"seconds\": 0.00$1}""#;
    let suite = "algorithms = 'mine:multicut'\nseed = 7\n[solvers]\nmine = ['sh', 'mine.sh', '{seed}']\n[[instances]]\nfiles = 'a.mc'";
    let sandbox = Sandbox::with(&[
        ("mine.sh", solver),
        ("suite.toml", suite),
        ("a.mc", "p multicut 2 1 1\ne 1 2 1\nd 1 2\n"),
    ]);
    sandbox.succeed("run suite.toml --out out");
    let row = &sandbox.rows("out/runs.csv")[0];
    assert!(row["own_seconds"] == "0.007" && row["setup"].contains("seed=7"), "{row:?}");

    sandbox.write("suite.toml", suite.replace("{seed}", "--seed={sed}"));
    sandbox.refuse(
        "run suite.toml --out other",
        "line 4: the solver `mine` has the unknown placeholder {sed}",
    );
    sandbox.write("suite.toml", suite.replace("'{seed}'", "'1', '${HOME}', 'print {x}', '{}'"));
    sandbox.succeed("run suite.toml --out other");
}
