//! Users' own trees through `solve`, `verify`, `convert` and `run`.

use std::collections::BTreeSet;
use std::process::Command;

use crate::sandbox::{Outcome, Sandbox, THREE_LEAVES};

const LINKS: &str = "from,to,cost\n\"<b>&\"\"\",=1+1,5\n=1+1,\"a,b\",2\n";
const PAIRS: &str = "source,sink\n\"a,b\",\"<b>&\"\"\"\n";

fn network() -> Sandbox {
    Sandbox::with(&[("links.csv", LINKS), ("pairs.csv", PAIRS)])
}

#[test]
fn the_answer_is_written_with_the_users_names_and_verified() {
    let sandbox = network();
    sandbox.succeed(
        "solve links.csv --pairs pairs.csv --cut-csv c.csv --flow-csv f.csv --json -o s.json",
    );
    assert_eq!(sandbox.read("c.csv"), "source,target,capacity\n'=1+1,\"a,b\",2\n");
    assert_eq!(sandbox.read("f.csv"), "pair,source,sink,amount,path\n1,\"a,b\",\"<b>&\"\"\",2,\n");
    assert!(sandbox.succeed("verify links.csv s.json --pairs pairs.csv").starts_with("valid"));
    sandbox.succeed("solve links.csv --pairs pairs.csv -a lp --cut-csv c.csv");
    assert_eq!(sandbox.rows("c.csv")[0]["length"], "1");
    sandbox.refuse("solve links.csv --problem flow --cut-csv x.csv", "--cut-csv needs a cut");
    sandbox.refuse("solve links.csv --cut-csv ./links.csv", "would be overwritten");
    assert_eq!(sandbox.read("links.csv"), LINKS);
}

#[test]
fn names_survive_a_chain_of_conversions() {
    let sandbox = network();
    sandbox.succeed("convert links.csv --pairs pairs.csv -o first.mc");
    sandbox.succeed("convert first.mc -o a.graphml");
    sandbox.succeed("convert a.graphml -o a.nwk --pairs-out p.tsv");
    sandbox.succeed("convert a.nwk --capacity length --pairs p.tsv -o a.tsv --pairs-out p.csv");
    sandbox.succeed("convert a.tsv --to csv -o a.txt");
    assert_eq!(sandbox.succeed("convert a.txt --pairs p.csv"), sandbox.read("first.mc"));
}

#[test]
fn a_conversion_loses_nothing_silently() {
    let sandbox = Sandbox::with(&[("a.mc", THREE_LEAVES), ("forest.mc", "p multicut 2 0 0")]);
    assert!(sandbox.run("convert a.mc -o a.csv").err.contains("cannot hold the 3 pairs"));
    sandbox.refuse("convert a.mc -o a.png", "names no format");
    sandbox.refuse("convert forest.mc -o b.nwk --pairs-out p.csv", "this forest has 2");
    sandbox.refuse("convert a.mc -o b.nwk --pairs-out missing/p.csv", "missing/p.csv");
    assert!(!sandbox.path("b.nwk").exists() && !sandbox.path("p.csv").exists());
}

#[test]
fn a_cycle_is_named_with_its_line_and_ilp_gives_paths() {
    let sandbox = Sandbox::with(&[("ring.csv", "u,v\na,b\n\nb,c\nc,a\n"), ("p.csv", "a,c")]);
    sandbox.refuse(
        "solve ring.csv --pairs p.csv",
        "line 5: the edge c – a closes a cycle (c – b – a)",
    );
    let summary = sandbox.succeed("solve ring.csv --pairs p.csv -a ilp --flow-csv f.csv");
    assert!(summary.contains("every capacity is 1"));
    assert!(sandbox.rows("f.csv").iter().any(|row| row["path"] == r#"["a","b","c"]"#));
    assert!(sandbox.run("solve ring.csv -a ilp").err.contains("give them with --pairs"));
}

#[test]
fn entity_expansion_is_refused_within_a_gigabyte() {
    let level = |n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10));
    let entities: String = (1..=12).map(level).collect();
    let text = format!(
        "<!DOCTYPE graphml [<!ENTITY e0 'ha'>{entities}]><graphml><graph><node id='&e12;'/></graph></graphml>"
    );
    let (sandbox, mut capped) = (Sandbox::with(&[("a.graphml", &text)]), Command::new("sh"));
    capped.args([
        "-c",
        "ulimit -v 1048576; exec \"$0\" solve \"$1\"",
        env!("CARGO_BIN_EXE_treecut"),
    ]);
    capped.arg(sandbox.path("a.graphml"));
    let outcome = Outcome::of(capped);
    assert!(outcome.code == Some(2) && outcome.err.contains("XML entities"), "{outcome:?}");
}

#[test]
fn a_folder_is_a_suite() {
    let sandbox = Sandbox::with(&[
        ("mine/a.mc", THREE_LEAVES),
        ("mine/b, c.csv", LINKS),
        ("mine/d.nwk", "((A:0.5,B:1):2,C:1);"),
        ("mine/e.gr", "p td 3 3\n1 2\n2 3\n3 1\n"),
        ("mine/f.nwk", "((A,B"),
    ]);
    sandbox.succeed("run mine --out out");
    let rows = sandbox.rows("out/runs.csv");
    let summary = |row: &crate::sandbox::Row| {
        let file = row["instance"].rsplit('/').next().unwrap().split(',').next().unwrap();
        format!("{file} {} {} {}", row["family"], row["pairs"], row["status"])
    };
    let found =
        BTreeSet::from_iter(rows.iter().filter(|row| row["algorithm"] == "ilp").map(summary));
    assert_eq!(
        Vec::from_iter(found),
        [
            "a.mc file 3 optimal",
            "b%2C c.csv tree 3 optimal",
            "d.nwk tree 5 optimal",
            "e.gr file 3 optimal",
            "f.nwk file  error"
        ]
    );
}

#[test]
fn a_suite_says_which_pairs_its_trees_get() {
    let suite = "problem = 'multicut'\n[[instances]]\nfiles = '.'
        trees = { pairs = [2, 7], ends = 'leaves', capacity = 'length', scale = 10 }";
    let sandbox = Sandbox::with(&[("mine/s.toml", suite), ("mine/t.nwk", "(A:0.5,B:0.7);")]);
    sandbox.succeed("run mine/s.toml --out out");
    let rows = sandbox.rows("out/runs.csv");
    let found = BTreeSet::from_iter(rows.iter().map(|row| (&*row["pairs"], &*row["value"])));
    assert_eq!(Vec::from_iter(found), [("2", "5"), ("7", "5")]);
    assert!(sandbox.succeed(&format!("generate {}", rows[0]["instance"])).contains("e 1 3 7"));
}
