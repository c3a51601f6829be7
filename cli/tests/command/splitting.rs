//! Ratios by the keys of the specs.

use crate::sandbox::Sandbox;

const SUITE: &str = "algorithms = ['primal-dual', 'exact']
    seeds = 4
    [[instances]]
    family = 'random-tree'
    parameters = { shape = ['path', 'star'], vertices = 20, pairs-per-vertex = [0.5, '3/2'], legs = 2 }
    [[instances]]
    family = 'tight'
    parameters = { kind = ['cut', 'flow'], size = 2 }
";

fn has_line(table: &str, start: &str, figure: &str) -> bool {
    let words = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ");
    table.lines().map(words).any(|line| line.starts_with(start) && line.contains(figure))
}

#[test]
fn each_groups_mean_is_that_of_its_rows_in_the_csv() {
    let sandbox = Sandbox::with(&[("s.toml", SUITE)]);
    sandbox.succeed("run s.toml --out out");
    let table = sandbox.succeed("report out --by shape,pairs_per_vertex");
    let rows = sandbox.rows("out/ratios.csv");
    for (shape, density, pairs) in [("path", "0.5", "10"), ("star", "1.5", "30")] {
        let columns = ["algorithm", "problem", "param_shape", "param_pairs_per_vertex"];
        let own = rows.iter().filter(|row| {
            columns.map(|it| &row[it]) == ["primal-dual", "multicut", shape, density]
        });
        let own = Vec::from_iter(own);
        let filled = ["vertices", "pairs", "param_pairs", "param_capacities", "param_kind"];
        assert!(
            own.iter().all(|row| filled.map(|it| &row[it]) == ["20", pairs, pairs, "uniform", ""])
        );
        let mean =
            own.iter().map(|row| row["ratio_low"].parse::<f64>().unwrap()).sum::<f64>() / 4.0;
        let name = format!("random-tree: shape={shape}, pairs-per-vertex={density}");
        assert!(
            has_line(&table, &format!("{name} primal-dual 4"), &format!("{mean:.3}")),
            "{table}"
        );
        assert!(has_line(
            &sandbox.read("out/summary.md"),
            &format!("| {name} |"),
            &format!("{mean:.3}")
        ));
        assert!(sandbox.read("out/plots/cut-ratio.svg").contains(&name));
    }
    sandbox.refuse("report out --by colour", "their keys are shape, vertices");
}

#[test]
fn with_no_keys_it_splits_by_those_that_matter_and_never_pools_the_tight_kinds() {
    let sandbox =
        Sandbox::with(&[("s.toml", SUITE), ("by.toml", &format!("by = 'size'\n{SUITE}"))]);
    let table = sandbox.succeed("run s.toml --out out");
    assert!(table.contains("random-tree: shape=star") && !table.contains("seed"), "{table}");
    assert!(has_line(&table, "tight: kind=cut primal-dual 1", "2.000 2.000"), "{table}");
    let table = sandbox.succeed("run by.toml --out out");
    assert!(
        has_line(&table, "random-tree primal-dual 16", "") && table.contains("kind=flow, size=2")
    );
    assert_eq!(sandbox.succeed("report out"), table);
}

#[test]
fn the_worst_small_instance_is_drawn_beside_its_optimum() {
    let sandbox = Sandbox::with(&[("s.toml", SUITE)]);
    sandbox.succeed("run s.toml --out out");
    let mut rows = sandbox.rows("out/ratios.csv");
    rows.retain(|row| row["family"] == "random-tree");
    let worst = rows.iter().max_by_key(|row| &row["ratio"]).unwrap();
    for (side, column) in [("answer", "value"), ("optimum", "reference")] {
        let picture = sandbox.read(&format!("out/plots/worst-cut-{side}.svg"));
        assert!(picture.contains(&format!("Multicut of weight {}", worst[column])), "{side}");
    }
    assert!(sandbox.read("out/summary.md").contains(&worst["instance"]));
}
