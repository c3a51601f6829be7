//! Graph files: what tells them apart, and what is refused.

use treecut::Graph;
use treecut::formats::{GraphFormat, Loaded, ReadOptions, Source, read_graph};

fn read_with(options: &ReadOptions, name: &str, text: &str) -> Result<Loaded<Graph>, String> {
    let loaded = Source::from_bytes(name, text).and_then(|source| read_graph(&source, options));
    loaded.map_err(|error| error.to_string())
}

pub fn read_as(
    format: Option<GraphFormat>,
    name: &str,
    text: &str,
) -> Result<Loaded<Graph>, String> {
    let mut options = ReadOptions::default();
    options.graph_format = format;
    read_with(&options, name, text)
}

pub fn read(name: &str, text: &str) -> Result<Graph, String> {
    read_as(None, name, text).map(|loaded| loaded.value)
}

#[test]
fn layouts_and_extensions_do_not_change_the_graph() {
    let path = Graph::new(vec![1; 3], [(0, 1), (1, 2)]).unwrap();
    for text in [
        "A 2024 network\np td 3 2\n1 2\n2 3\n",
        "p col 3 2\ne 1 2 7\ne 2 3 0.5\n",
        "3 2 % counts\n2\n% the middle\n1 3\n\n2\n",
        "3 3 2\n2 1\n3 2\n",
        "%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1 4\n3 2 4\n",
        "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n-0,5\n",
        "From here to there\n1 2\n2 3\n",
        "1 2 {}\n2 3 {'weight': 4}\n",
        "1.000e+00 2.000e+00\n2.0 3.0\n",
        "a,b\n1, 2\n,\n2, 3\n",
        "sep=;\n1;2;0,5\n2;3;\n",
        "\tsource\ttarget\n0\t1\t2\n1\t2\t3\n",
        "child,parent\n\"2\",\"1\"\n3,2\n",
    ] {
        for name in ["g", "g.hgr", "g.graph", "g.mtx", "g.edges"] {
            assert_eq!(read(name, text).as_ref(), Ok(&path), "{name}: {text}");
        }
    }
}

#[test]
fn only_a_tie_is_left_to_the_extension() {
    let square = "4 4\n2 4\n1 3\n2 4\n1 3\n";
    let edges = |loaded: Result<Graph, String>| loaded.unwrap().edges().len();
    assert_eq!(
        [edges(read("g.GRAPH.gz", square)), edges(read("g.txt", &format!("u v\n{square}")))],
        [4, 2]
    );
    assert!(
        read("g.txt", square)
            .unwrap_err()
            .contains("`graph_format = snap` or `graph_format = metis`")
    );
    assert_eq!(edges(read("g.edges", "9 2\n3 4\n")), 2);
    assert_eq!(
        read_as(Some(GraphFormat::Metis), "g.edges", square).unwrap().value.edges().len(),
        4
    );
}

#[test]
fn choices_are_noted() {
    for (text, note) in [
        ("2 1 010 2\n5 6 2\n7 8 1\n", "each vertex has 2 weights; the first is used"),
        ("3 1 1\n2 9\n1 9\n\n", "the values on the edges are not used"),
        ("4 1\n2\n1\n", "leave 2 of 4 vertices isolated"),
        ("p edge 3 0\nn 1 4\n", "no weight for 2 of 3 vertices"),
        ("Roads\n1 2\n2 3\n", "line 1 was skipped as a title: `Roads`"),
        ("km,To,From\n5,a,b\n", "columns `From` and `To`"),
    ] {
        let notes = read_as(None, "g", text).unwrap().notes;
        assert!(notes.iter().any(|found| found.contains(note)), "{text}: {notes:?}");
    }
}

#[test]
fn faults_name_their_line_and_cause() {
    let banner = |rest| format!("%%MatrixMarket matrix coordinate real general\n{rest}");
    for (text, message) in [
        ("", "there is no header"),
        ("e 1 2\n", "there is no header"),
        ("p td\n1 2\n", "line 1: `p td` is not a whole header"),
        ("p edge 3 2\ne 1 2\n", "line 1: the header promises 2 edges, but the file has 1"),
        ("p edge 3 1\ne 1 2\ne 3 2\n", "promises 1 edges, but the file has 2"),
        ("p edge 2 0\nn 1 2\nn 1 3\n", "line 3: vertex 1 already has another weight"),
        ("p edge 2 0\np edge 2 0\n", "line 2: this is a second header"),
        ("p edge 2 0\nn 1 -2\n", "line 2: the weight `-2` is negative\n  use 0 or more"),
        ("p edge 99999999 1\ne 1 2\n", "line 1: the header promises 99999999 vertices"),
        ("4 3\n2\n1 3\n", "line 1: the header promises 4 vertices, but the file has 2"),
        ("2 1\n2\n", "line 1: the header promises 2 vertices, but the file has 1"),
        ("3 3\n2\n1 3\n2\n", "line 1: the header promises 3 edges, but the file has 2"),
        ("3 2\n2\n1 3\n1\n", "at line 4, vertex 3 lists 1, but vertex 1 does not list 3"),
        ("2 1\n2\n1\n1\n", "at line 4, the header promises 2 vertices, but this is one more"),
        ("2 1 2\n2\n1\n", "`2` is not a METIS fmt"),
        ("2 1 0 2\n2\n1\n", "but fmt 0 says it has none"),
        ("1 2\n2 3\n3\n", "line 3: the row's length is 1, not 2"),
        ("# Nodes: 3 Edges: 2\n1 2\n", "line 1: the header promises 2 edges, but the file has 1"),
        ("# Nodes: 3 Edges: 2\n", "promises 2 edges, but the file has 0"),
        ("4 3\n1 2\n2 3\n3 4\n", "line 1: this line may be an edge, or the numbers"),
        ("0 1 1\n1 0 1\n1 1 0\n", "like an adjacency matrix"),
        ("a b\nf d\n1 2\n", "line 2: `f d` is neither"),
        ("km,x,y\n5,1,2\n", "line 1: `km,x,y` is neither"),
        ("NaN 2\n2 3\n", "line 1: `NaN 2` may be a title or a damaged edge"),
        ("1,2\n#N/A,3\n", "line 2: the id `#N/A` is not a whole number"),
        ("1 2\n2 -3\n", "line 2: the id `-3` is not a whole number"),
        ("u,v\na,b,c\n", "line 2: the row has 3 cells"),
        ("u,v\na,\n", "line 2: the row has nothing in `v`"),
        ("u,v\na,\"b\n", "line 2: a quote is never closed"),
        ("% bip unweighted\n1 2\n2 1\n", "KONECT"),
        (&banner("3 3 2\n1 2 1\n"), "line 2: the header promises 2 entries, but the file has 1"),
        (&banner("3 3 1\n1 2\n"), "line 3: the line ends too early"),
        (&banner("3 4 0\n"), "line 2: the matrix has 3 rows and 4 columns"),
        (&banner("3 3 1\n0 1 1\n"), "line 3: there is no vertex `0`"),
    ] {
        let error = read("g", text).expect_err(text);
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn the_scale_that_an_error_suggests_works() {
    for ([a, b], scale, expected) in [
        (["0.5", "0.125"], "1000", [500, 125, 1000]),
        (["2e-9", "3"], "1e9", [2, 3_000_000_000, 1_000_000_000]),
        (["9e18", "9e18"], "1e-1", [900_000_000_000_000_000, 900_000_000_000_000_000, 0]),
        (["0.1", "3e20"], "1e-2", [0, 3_000_000_000_000_000_000, 0]),
    ] {
        let text = format!("p edge 3 0\nn 1 {a}\nn 2 {b}\n");
        let error = read("g", &text).unwrap_err();
        assert!(error.contains(&format!("`scale = {scale}`")), "{error}");
        let zeros = expected.iter().filter(|&&weight| weight == 0).count();
        assert_eq!(error.contains(&format!("rounds {zeros} of them to 0")), zeros > 0, "{error}");
        let mut options = ReadOptions::default();
        options.scale = scale.parse().ok();
        assert_eq!(read_with(&options, "g", &text).unwrap().value.weights(), expected);
    }
}
