//! Real networks and phylogenies, from the corpus.

use treecut::formats::{ReadOptions, Source, read_instance};
use treecut::{Instance, VertexId};

use crate::corpus::corpus;
use crate::sandbox::Sandbox;

fn read(sandbox: &Sandbox, file: &str) -> Instance {
    let source = Source::open(sandbox.path("data").join(file)).unwrap();
    read_instance(&source, &ReadOptions::default()).unwrap().value
}

/// The vertices that are no edge's first end, which in Newick is the parent.
fn leaves(tree: &Instance) -> usize {
    let parents: std::collections::BTreeSet<VertexId> =
        tree.edges().iter().map(|edge| edge.ends()[0]).collect();
    tree.vertex_count() - parents.len()
}

/// Writes `pairs.csv`, with random pairs under the file's own names.
fn draw_pairs(sandbox: &Sandbox, file: &str, count: usize) {
    sandbox.succeed(&format!("generate tree:file=data/trees/{file},pairs={count},seed=1 -o a.mc"));
    sandbox.succeed("convert a.mc -o a.csv --pairs-out pairs.csv");
}

#[test]
#[ignore = "needs the corpus"]
fn every_tree_has_its_listed_counts() {
    let (sandbox, mut files) = (corpus(), 0);
    for line in sandbox.read("data/SOURCES.tsv").lines().filter(|line| line.starts_with("trees/")) {
        let cells: Vec<&str> = line.split('\t').collect();
        let tree = read(&sandbox, cells[0]);
        let vertices = match cells[6].contains("leaves") {
            true => format!("{} ({} leaves)", tree.vertex_count(), leaves(&tree)),
            false => tree.vertex_count().to_string(),
        };
        assert_eq!(
            [&vertices, &tree.edges().len().to_string()],
            [cells[6], cells[7]],
            "{}",
            cells[0]
        );
        files += 1;
    }
    assert_eq!(files, std::fs::read_dir(sandbox.path("data/trees")).unwrap().count());
    assert_eq!(leaves(&read(&sandbox, "trees/GEBA.tree.newick")), 720);
}

#[test]
#[ignore = "needs the corpus"]
fn networks_with_cycles_are_refused_by_name_and_solved_by_ilp() {
    for file in ["Forthnet.graphml", "ieee123_line_segments.csv"] {
        let (sandbox, input) = (corpus(), format!("data/trees/{file} --pairs pairs.csv"));
        draw_pairs(&sandbox, file, 10);
        sandbox.refuse(&format!("solve {input}"), "closes a cycle (");
        let answer = sandbox.json(&format!("solve {input} --algorithm ilp"));
        assert_eq!([&answer["multicut"]["status"], &answer["flow"]["status"]], ["optimal"; 2]);
        sandbox.write("answer.json", answer.to_string());
        sandbox.succeed(&format!("verify {input} answer.json"));
    }
    let lacking = "3 of 62 edges have it";
    corpus().refuse("solve data/trees/Forthnet.graphml --capacity LinkSpeedRaw", lacking);
}

/// The speeds are whole megabits, so the optimal cut is a million times that of small numbers.
#[test]
#[ignore = "needs the corpus"]
fn amres_is_solved_in_bits_per_second() {
    for count in [3, 12, 40] {
        let sandbox = corpus();
        draw_pairs(&sandbox, "Amres.graphml", count);
        let solve = "solve data/trees/Amres.graphml --pairs pairs.csv --capacity LinkSpeedRaw";
        let weight = |answer: &serde_json::Value| answer["multicut"]["weight"].as_u64().unwrap();
        let small = sandbox.run(&format!("{solve} --scale 1e-6 --algorithm ilp --json"));
        assert!(small.err.contains("none needed rounding"), "{small:?}");
        let optimum = 1_000_000 * weight(&serde_json::from_str(&small.out).unwrap());
        assert!((optimum..=2 * optimum).contains(&weight(&sandbox.json(solve))));
        let exact = sandbox.json(&format!("{solve} --algorithm ilp"));
        assert_eq!(
            (weight(&exact), exact["multicut"]["status"].as_str()),
            (optimum, Some("optimal"))
        );
    }
}
