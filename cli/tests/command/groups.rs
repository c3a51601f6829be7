//! Groups, files of many trees, and multiway cut, from the command line and in suites.

use std::collections::BTreeSet;

use crate::sandbox::Sandbox;

const FAMILIES: &str = "((cat|a,dog|a),(cat|b,dog|b));\n(cat|c,cat|d,cat|e);\n(fox|a,dog|c);\n";
const BY_SPECIES: &str = r"--group-by ^([^|]+)\|";

fn families() -> Sandbox {
    let species =
        "gene,species\ncat|a,cat\ncat|b,cat\ndog|a,dog\ndog|b,dog\ncat|c,cat\ncat|d,cat\n";
    Sandbox::with(&[("f.nwk", FAMILIES), ("species.csv", species)])
}

#[test]
fn no_part_holds_two_genes_of_one_species() {
    let sandbox = families();
    let summary =
        sandbox.succeed(&format!("solve f.nwk --tree all {BY_SPECIES} -a exact --parts-csv p.csv"));
    assert!(summary.contains("weight 3 in all (optimal in 3 of 3 trees)"), "{summary}");
    let rows = sandbox.rows("p.csv");
    let genes = rows
        .iter()
        .filter_map(|row| Some((&row["tree"], &row["part"], row["vertex"].split_once('|')?.0)));
    assert_eq!(BTreeSet::from_iter(genes).len(), 9);
}

#[test]
fn groups_and_the_tree_count_in_every_command_that_takes_pairs() {
    let sandbox = families();
    for flags in [format!("--tree 2 {BY_SPECIES}"), "--groups species.csv".into()] {
        sandbox.succeed(&format!("solve f.nwk {flags} -a exact -o s.json"));
        assert!(sandbox.succeed(&format!("verify f.nwk s.json {flags}")).contains("optimal"));
        sandbox.succeed(&format!("convert f.nwk {flags} -o f.mc"));
        sandbox.succeed("verify f.mc s.json");
        sandbox.succeed(&format!("draw f.nwk {flags} -o f.svg"));
        assert!(sandbox.read("f.svg").contains("cat: "));
    }
    sandbox.refuse("solve f.nwk --tree 4", "3 trees");
    sandbox.refuse("convert f.nwk --tree all", "--tree");
    sandbox.refuse("solve f.nwk --groups species.csv --pairs species.csv", "cannot be used with");
    sandbox.refuse("solve f.nwk --groups species.csv --parts-csv species.csv", "overwritten");
}

#[test]
fn the_json_of_all_trees_holds_the_json_of_each() {
    let sandbox = families();
    let all = sandbox.json(&format!("solve f.nwk --tree all {BY_SPECIES}"));
    let second = sandbox.json(&format!("solve f.nwk --tree 2 {BY_SPECIES}"));
    assert_eq!(
        (&all[1]["tree"], &all[1]["solution"]["multicut"]),
        (&2.into(), &second["multicut"])
    );
}

#[test]
fn only_a_summary_with_a_gap_says_how_to_close_it() {
    let (sandbox, line) = (families(), format!("solve f.nwk --tree 2 {BY_SPECIES}"));
    let command = r"run: treecut solve f.nwk --tree 2 --group-by '^([^|]+)\|' --algorithm exact";
    for same in
        [line.clone(), format!("{line} -a primal-dual"), format!("{line} --algorithm=primal-dual")]
    {
        assert!(sandbox.succeed(&same).contains(&format!("gap         to close it, {command}")));
    }
    assert!(sandbox.run(&format!("{line} --json")).err.contains("100% above the optimum"));
    assert!(!sandbox.succeed(&format!("{line} -a exact")).contains("gap"));
}

#[test]
fn a_suite_runs_every_tree_or_says_that_it_uses_the_first() {
    let sandbox = families();
    let run = |name: &str, keys: &str| {
        let suite = "seeds = 2\nalgorithms = 'exact:multicut'\n[[instances]]\nfiles = 'f.nwk'";
        sandbox.write("s.toml", format!("{suite}\ntrees = {{ {keys} }}"));
        let said = sandbox.run(&format!("run s.toml --out {name}")).err;
        let mut rows = sandbox.results(name);
        rows.sort_by_key(|row| row["instance"].clone());
        (Vec::from_iter(rows.iter().map(|row| row["value"].clone())).join(" "), said)
    };
    assert_eq!(run("all", r"tree = 'all', group-by = '^([^|]+)\|'"), ("1 2 0".into(), "".into()));
    assert_eq!(run("listed", "tree = 'all', groups = 'species.csv'").0, "1 1 0");
    let (values, said) = run("first", "groups = 'species.csv'");
    assert!(values == "1" && said.contains("has 3 trees, and only the first is used"), "{said}");
}

#[test]
fn a_multiway_cut_is_an_answer_to_its_group() {
    let sandbox = Sandbox::with(&[
        ("links.csv", "from,to,cost\na,m,5\nb,m,3\nm,c,4\nc,d,1\n"),
        ("ring.csv", "from,to\na,b\nb,c\nc,a\n"),
        ("terminals.txt", "a\nb\nc\n"),
        ("group.csv", "a,x\nb,x\nc,x\n"),
    ]);
    sandbox.succeed("multiway-cut links.csv --terminals terminals.txt -o s.json --parts-csv p.csv");
    assert!(sandbox.succeed("verify links.csv s.json --groups group.csv").contains("weight 7"));
    assert_eq!(sandbox.read("p.csv"), "vertex,part\na,1\nm,1\nb,2\nc,3\nd,3\n");
    sandbox.refuse("multiway-cut ring.csv --terminals terminals.txt", "ring.csv, line 4");
}
