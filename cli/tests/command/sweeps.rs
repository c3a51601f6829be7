//! `run` and `report`.

use std::collections::BTreeSet;

use crate::sandbox::{Sandbox, THREE_LEAVES};

#[test]
fn smoke_covers_the_core_families_and_writes_every_file() {
    let sandbox = Sandbox::with(&[]);
    let outcome = sandbox.run("run smoke --out out");
    assert_eq!((outcome.code, outcome.err.as_str()), (Some(0), ""));
    let families: BTreeSet<_> =
        sandbox.rows("out/runs.csv").into_iter().map(|row| row["family"].clone()).collect();
    assert_eq!(Vec::from_iter(families), ["3d-matching", "grid", "random-tree", "vertex-cover"]);
    for row in sandbox.rows("out/ratios.csv").iter().filter(|row| row["algorithm"] == "primal-dual")
    {
        let limits = if row["problem"] == "multicut" { 1.0..=2.0 } else { 0.5..=1.0 };
        assert!(limits.contains(&row["ratio"].parse::<f64>().unwrap()), "{row:?}");
    }
    for plot in [
        "cut-ratio",
        "flow-ratio",
        "cut-over-flow",
        "ratio-by-size",
        "integrality-gaps",
        "grid-gap",
        "runtime",
    ] {
        assert!(sandbox.read(&format!("out/plots/{plot}.svg")).contains("</svg>"));
    }
    assert!(
        sandbox.read("out/report.html").contains("<svg")
            && sandbox.read("out/summary.md").contains("plots/")
    );
}

#[test]
fn a_row_is_rebuilt_from_its_spec() {
    let suite =
        "seeds = 2\n[[instances]]\nfamily = 'random-tree'\nparameters = { vertices = [9, 30] }";
    let sandbox = Sandbox::with(&[("s.toml", suite)]);
    sandbox.succeed("run s.toml --out out");
    let rows = sandbox.rows("out/runs.csv");
    assert_eq!(rows.len(), 2 * 2 * 2);
    for row in rows.iter().filter(|row| row["problem"] == "multicut") {
        sandbox.succeed(&format!("generate {} -o again.mc", row["instance"]));
        assert_eq!(sandbox.json("solve again.mc")["multicut"]["weight"].to_string(), row["value"]);
    }
}

#[test]
fn a_failed_run_is_a_row_and_the_sweep_goes_on() {
    let suite =
        "problem = 'flow'\n[[instances]]\nspecs = 'grid:k=3'\nfiles = ['bad.mc', 'good.mc']";
    let sandbox = Sandbox::with(&[
        ("s.toml", suite),
        ("bad.mc", "p multicut 2 1 0"),
        ("good.mc", THREE_LEAVES),
    ]);
    let outcome = sandbox.run("run s.toml --out out");
    assert!(
        outcome.code == Some(0) && outcome.err.contains("the header promises 1 edges"),
        "{outcome:?}"
    );
    let statuses: BTreeSet<_> =
        sandbox.rows("out/runs.csv").into_iter().map(|row| row["status"].clone()).collect();
    assert_eq!(Vec::from_iter(statuses), ["error", "feasible", "unsupported"]);
}

#[test]
fn a_fault_in_a_suite_is_named_with_its_line() {
    for (suite, message) in [
        ("time_limt = 3\n[[instances]]\nfamily = 'grid'", "line 1: unknown key `time_limt`"),
        (
            "[[instances]]\nfamily = 'grid'\nparameters = { kk = 3 }",
            "line 3: unknown grid key `kk`",
        ),
        (
            "[[instances]]\nfamily = 'grid'\nalgorithms = ['greedy']",
            "line 3: unknown algorithm `greedy`",
        ),
        ("[[instances]]\nfiles = 'missing.mc'", "line 2: cannot find missing.mc"),
        ("name = 'empty'", "the suite has no instances"),
    ] {
        Sandbox::with(&[("s.toml", suite)]).refuse("run s.toml --out out", message);
    }
}

#[test]
fn a_changed_value_is_found_by_the_comparison() {
    let sandbox = Sandbox::with(&[("s.toml", "[[instances]]\nspecs = 'tight:kind=cut,size=7'")]);
    sandbox.succeed("run s.toml --out a");
    assert!(sandbox.succeed("run s.toml --out b --compare a").contains("All 2 values"));
    sandbox.write("a/runs.csv", sandbox.read("a/runs.csv").replace("feasible,14,", "feasible,13,"));
    let outcome = sandbox.run("run s.toml --out c --compare a");
    assert!(outcome.code == Some(1) && outcome.out.contains("1 of 2 values DIFFER"), "{outcome:?}");
}

#[test]
fn a_suite_may_stand_in_a_markdown_fence() {
    let suite = "```toml\nalgorithms = ['saturate']\n[[instances]]\nspecs = ['grid:k=2']\n```\n";
    let sandbox = Sandbox::with(&[("s.toml", suite)]);
    sandbox.succeed("run s.toml --out out");
    assert_eq!(sandbox.rows("out/runs.csv")[0]["instance"], "grid:k=2");
}

#[test]
fn a_record_that_a_spreadsheet_saved_again_gives_the_same_ratios() {
    let header = "instance;family;vertices;pairs;algorithm;problem;status;value;bound;seconds";
    let record = format!("{header}\r\na.mc;file;4.0;3,0;mine;multicut;FEASIBLE;3,0;2;0,5");
    let sandbox = Sandbox::with(&[("out/runs.csv", &record)]);
    sandbox.succeed("report out");
    assert_eq!(sandbox.rows("out/ratios.csv")[0]["ratio"], "1.5");
}

#[test]
fn a_record_that_pandas_r_or_a_foreign_spreadsheet_saved_resumes_whole() {
    let suite = "algorithms = ['ilp', 'primal-dual']\n[[instances]]\nspecs = 'tight'";
    let sandbox = Sandbox::with(&[("s.toml", suite)]);
    sandbox.succeed("run s.toml --out whole");
    let record = sandbox.read("whole/runs.csv");
    for resaved in [
        record.replace("true", "True"),
        record.replace("true", "TRUE").replace(",,", ",NA,"),
        record.replace("true", "WAHR").replace(',', ";").replace('.', ","),
        record.replace("true", "ИСТИНА").replace(',', "\t").replace('\n', "\r\n"),
    ] {
        sandbox.write("out/runs.csv", &resaved);
        assert!(sandbox.run("run s.toml --out out").err.contains("4 of 4 rows kept"), "{resaved}");
        assert_eq!(sandbox.read("out/ratios.csv"), sandbox.read("whole/ratios.csv"));
    }
}

#[test]
fn damage_to_a_record_is_named() {
    let header = "instance,family,algorithm,problem,status,value";
    for (row, message) in [
        (
            "a,file,ilp,flow,optimal,2.45196E+12",
            "line 2: in `value`: `2.45196E+12` has been rounded",
        ),
        ("a,file,lp,fractional,optimal,2.45196E+12", "has been rounded"),
        (",file,ilp,flow,optimal,1", "`instance` is empty"),
        ("a,file,ilp,flow,optimal,1.250", "thousands separator"),
        ("\"a,file,ilp,flow,optimal,1\"", "the whole row is in one cell"),
    ] {
        Sandbox::with(&[("out/runs.csv", &format!("{header}\n{row}\n"))])
            .refuse("report out", message);
    }
}

#[test]
fn a_resaved_last_line_is_not_taken_for_a_torn_one() {
    let sandbox = Sandbox::with(&[("s.toml", "[[instances]]\nspecs = 'tight'")]);
    sandbox.succeed("run s.toml --out out");
    let record = sandbox.read("out/runs.csv");
    sandbox.write(
        "out/runs.csv",
        record.trim_end().replace("flow,feasible,3,", "flow,feasible,3E+12,"),
    );
    sandbox.refuse("run s.toml --out out", "has been rounded");
}

#[test]
fn a_record_in_a_guessed_encoding_gets_a_warning() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write(
        "out/runs.csv",
        b"instance,family,algorithm,problem,status\n\xf8,file,a,flow,timeout\n",
    );
    assert!(sandbox.run("report out").err.contains("Windows-1252"));
}
