//! The corpus's graphs and set systems, against the counts in its SOURCES.tsv.

use treecut::formats::{ReadOptions, Source, read_graph, read_set_system};

use crate::corpus::corpus;
use crate::sandbox::{Row, Sandbox};

/// The one file whose weights need a scale, and the scale that its error suggests.
const SCALED: (&str, &str) = ("graphs/Promedus_30.mwvc", "1e-5");

/// The rows of one folder, which must list all its files.
fn sources(sandbox: &Sandbox, folder: &str) -> Vec<Row> {
    let mut table = csv::ReaderBuilder::new();
    let table = table.delimiter(b'\t').quoting(false).from_path(sandbox.path("data/SOURCES.tsv"));
    let rows = table.unwrap().into_deserialize::<Row>().map(Result::unwrap);
    let rows: Vec<_> = rows.filter(|row| row["file"].starts_with(folder)).collect();
    assert_eq!(rows.len(), sandbox.path("data").join(folder).read_dir().unwrap().count());
    rows
}

/// The number after `mark` in a cell such as `14484 + 12 loops` or `VC 14`.
fn number(cell: &str, mark: &str) -> Option<usize> {
    cell.split_once(mark)?.1.split(' ').next()?.parse().ok()
}

/// Under no name, so that the content alone must tell the format.
fn content(sandbox: &Sandbox, row: &Row) -> Source {
    let bytes = std::fs::read(sandbox.path("data").join(&row["file"])).unwrap();
    Source::from_bytes("file", bytes).unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn every_corpus_graph_has_its_listed_counts() {
    let sandbox = corpus();
    for row in sources(&sandbox, "graphs") {
        let mut options = ReadOptions::default();
        options.scale = (row["file"] == SCALED.0).then(|| SCALED.1.parse().unwrap());
        let graph = read_graph(&content(&sandbox, &row), &options).unwrap().value;
        let (vertices, edges) = (&row["vertices/rows"], &row["edges/columns"]);
        assert_eq!(
            [graph.vertex_count(), graph.edges().len(), graph.loops().len()].map(Some),
            [number(vertices, ""), number(edges, ""), number(edges, "+ ").or(Some(0))],
            "{}",
            row["file"]
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_corpus_set_system_has_its_listed_counts() {
    let sandbox = corpus();
    for row in sources(&sandbox, "set-systems") {
        let system =
            read_set_system(&content(&sandbox, &row), &ReadOptions::default()).unwrap().value;
        // The table counts a hitting set file's lines as its sets. To a cover they are elements.
        let listed = [&row["vertices/rows"], &row["edges/columns"]].map(|cell| number(cell, ""));
        assert_eq!(
            [system.element_count(), system.set_count()].map(Some),
            listed,
            "{}",
            row["file"]
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_corpus_graph_has_a_matching_no_larger_than_its_cover() {
    let sandbox = corpus();
    for row in sources(&sandbox, "graphs") {
        let mut input = format!("data/{}", row["file"]);
        if row["file"] == SCALED.0 {
            input += &format!(" --scale {}", SCALED.1);
        }
        let matching = &sandbox.json(&format!("matching {input}"))["matching"];
        let cover = &sandbox.json(&format!("vertex-cover {input}"))["cover"];
        let [size, bound, weight] = [&matching["size"], &cover["lower_bound"], &cover["weight"]]
            .map(|n| n.as_u64().unwrap());
        assert!(
            matching["status"] == "optimal" && size <= weight && weight <= 2 * bound,
            "{input}"
        );
        if let Some(optimum) = number(&row["published optimum"], "VC ") {
            assert!((size.max(bound)..=weight).contains(&(optimum as u64)), "{input}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn corpus_weights_that_do_not_fit_are_explained() {
    let line = format!("vertex-cover data/{}", SCALED.0);
    corpus().refuse(&line, "the weights run from `0.105361` to `3e+20`, with fractions");
    corpus().refuse(&line, &format!("--scale {} to fit the total, which rounds 169", SCALED.1));
}
