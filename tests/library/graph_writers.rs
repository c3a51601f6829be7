//! A graph that is written in any format reads back the same.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use treecut::formats::GraphFormat;
use treecut::{Graph, VertexId};

use crate::graph_formats::{read, read_as};
use crate::random::cases;

/// Half of them are unions of cycles, whose METIS files look like edge lists.
fn graphs() -> impl Strategy<Value = Graph> {
    let any = vec(0..9u64, 1..12).prop_flat_map(|weights| {
        let n = weights.len();
        vec((0..n, 0..n), 0..20).prop_map(move |edges| Graph::new(weights.clone(), edges).unwrap())
    });
    let cycles = (3..12usize, 1..4usize)
        .prop_map(|(n, step)| Graph::new(vec![2; n], (0..n).map(|v| (v, (v + step) % n))).unwrap());
    prop_oneof![any, cycles]
}

/// Edges and self-loops, with vertices from 1 and the smaller end first.
fn edges(graph: &Graph) -> Vec<(usize, usize)> {
    let all = graph.edges().iter().copied().chain(graph.loops().iter().map(|&v| [v, v]));
    all.map(|[u, v]| (u.index() + 1, v.index() + 1)).collect()
}

fn arcs(graph: &Graph) -> BTreeSet<(usize, usize)> {
    edges(graph).into_iter().flat_map(|(u, v)| [(u, v), (v, u)]).collect()
}

fn unweighted(graph: &Graph) -> Graph {
    let edges = edges(graph).into_iter().map(|(u, v)| (u - 1, v - 1));
    Graph::new(vec![1; graph.vertex_count()], edges).unwrap()
}

fn lines<T>(items: impl IntoIterator<Item = T>, line: impl Fn(T) -> String) -> String {
    items.into_iter().map(|item| line(item) + "\n").collect()
}

/// The file, and the graph that it holds.
fn metis(graph: &Graph, fmt: u8, weights: usize) -> (String, Graph) {
    let [has_sizes, has_weights, has_edge_weights] = [4, 2, 1].map(|flag| fmt & flag != 0);
    let flags = match fmt {
        0 => String::new(),
        _ if has_weights && weights > 1 => format!(" {fmt:03b} {weights}"),
        _ => format!(" {fmt:b}"),
    };
    let arcs = arcs(graph);
    let body = lines((1..).zip(graph.weights()), |(vertex, weight)| {
        let mut line = if has_sizes { "3 ".to_owned() } else { String::new() };
        if has_weights {
            line += &format!("{weight} {}", "1 ".repeat(weights - 1));
        }
        for (_, to) in arcs.iter().filter(|arc| arc.0 == vertex) {
            line += &format!("{to} {}", if has_edge_weights { "2 " } else { "" });
        }
        line
    });
    let text = format!("{} {}{flags}\n{body}", graph.vertex_count(), edges(graph).len());
    (text, if has_weights { graph.clone() } else { unweighted(graph) })
}

fn named_edges(graph: &Graph) -> BTreeSet<BTreeSet<String>> {
    let name = |number: usize| graph.name(VertexId::new(number - 1)).into_owned();
    edges(graph).into_iter().map(|(u, v)| [name(u), name(v)].into()).collect()
}

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn dimacs_and_pace_read_back(graph in graphs()) {
        let (n, m, arcs) = (graph.vertex_count(), edges(&graph).len(), arcs(&graph));
        let weights = lines((1..).zip(graph.weights()), |(v, weight)| format!("n {v} {weight}"));
        let once = lines(edges(&graph), |(u, v)| format!("e {u} {v}"));
        let twice = lines(&arcs, |(u, v)| format!("e {u} {v}"));
        for (count, body) in [(m, &once), (m, &twice), (arcs.len(), &twice)] {
            prop_assert_eq!(read("g", &format!("p edge {n} {count}\n{weights}{body}")), Ok(graph.clone()));
        }
        let pace = format!("p td {n} {m}\n{}", once.replace("e ", ""));
        prop_assert_eq!(read("g.graph", &pace), Ok(unweighted(&graph)));
    }

    #[test]
    fn matrix_market_reads_back(graph in graphs()) {
        let (n, m, arcs) = (graph.vertex_count(), edges(&graph).len(), arcs(&graph));
        let array = |first_row: fn(usize) -> usize| {
            let cells = (1..=n).flat_map(|column| (first_row(column)..=n).map(move |row| (row, column)));
            format!("\n{}", lines(cells, |cell| u8::from(arcs.contains(&cell)).to_string()))
        };
        for (kind, rest) in [
            ("coordinate pattern symmetric", format!("{m}\n{}", lines(edges(&graph), |(u, v)| format!("{v} {u}")))),
            ("coordinate complex general", format!("{}\n{}", arcs.len(), lines(&arcs, |(u, v)| format!("{u} {v} .5 -1e3")))),
            ("array integer general", array(|_| 1)),
            ("array real symmetric", array(|column| column)),
        ] {
            let text = format!("%%MatrixMarket matrix {kind}\n{n} {n} {rest}");
            prop_assert_eq!(read("g.txt", &text), Ok(unweighted(&graph)));
        }
    }

    #[test]
    fn metis_reads_back_with_every_flag(graph in graphs(), fmt in 0..8u8, weights in 1..4usize) {
        let (text, expected) = metis(&graph, fmt, weights);
        for text in [text.clone(), text.replace('\n', "\n\n"), text.trim_end().to_owned()] {
            prop_assert_eq!(read("g.graph", &text), Ok(expected.clone()));
        }
    }

    #[test]
    fn metis_under_another_name_is_read_or_called_ambiguous(graph in graphs(), fmt in 0..8u8) {
        let (text, expected) = metis(&graph, fmt, 1);
        match read("g.txt", &text) {
            Ok(found) => prop_assert_eq!(found, expected),
            Err(error) => prop_assert!(error.contains("graph_format = metis"), "{}", error),
        }
    }

    #[test]
    fn metis_that_has_lost_a_row_is_refused(graph in graphs(), fmt in 0..8u8) {
        let (text, _) = metis(&graph, fmt, 1);
        for (end, _) in text.trim_end().match_indices('\n') {
            // METIS itself allows no self-loops, so a part that has some does not look like it.
            for name in ["g.graph", if graph.loops().is_empty() { "g.txt" } else { "g.metis" }] {
                prop_assert!(read(name, &text[..=end]).is_err(), "{}: {}", name, &text[..=end]);
            }
        }
    }

    #[test]
    fn edge_lists_keep_their_ids(graph in graphs(), first in 0..3u64, gap in 1..1u64 << 40, name in "\\PC{0,4}") {
        prop_assume!(!edges(&graph).is_empty());
        let n = graph.vertex_count() as u64;
        for gap in [1, gap] {
            let sparse = graph.clone().with_names((0..n).map(|v| (first + v * gap).to_string())).unwrap();
            let text = lines(arcs(&graph), |(u, v)| [u, v].map(|end| sparse.name(VertexId::new(end - 1))).join("\t"));
            let stated = format!("# Nodes: {n} Edges: {}\n{text}", edges(&graph).len());
            prop_assert_eq!(named_edges(&read("g.graph", &stated).unwrap()), named_edges(&sparse));
            let listed = read_as(Some(GraphFormat::Snap), "g.graph", &text).unwrap().value;
            prop_assert_eq!(named_edges(&listed), named_edges(&sparse));
            match read("g.txt", &text) {
                Ok(found) => prop_assert_eq!(found, listed),
                Err(error) => prop_assert!(error.contains("graph_format = snap"), "{}", error),
            }
        }
        let named = graph.clone().with_names((0..n).map(|v| format!("c,\"{name}{v}"))).unwrap();
        let cell = |end: usize| format!("\"{}\"", named.name(VertexId::new(end - 1)).replace('"', "\"\""));
        let rows = lines(edges(&graph), |(u, v)| format!("7,{},{}", cell(u), cell(v)));
        let found = read("g", &format!("weight,Target,Source\n{rows}")).unwrap();
        prop_assert_eq!(named_edges(&found), named_edges(&named));
    }
}
