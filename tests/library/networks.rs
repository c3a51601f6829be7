//! GML and node-link JSON.

use treecut::formats::ReadOptions;

use crate::named_formats::{capacity, expect};

pub const GML: &str = r#"Creator "a [program]"
graph
[
  directed 0 # a comment
  node [ id 7 label "&#97;" graphics [ x 1.5 label "no" ] ]
  node [ id 8 label "b" ]
  node [ id 9 label "c" height NAN ]
  edge [ source 7 target 8 weight 5.0 km 1 ]
  edge [ source 8 target 9 weight 2 km 3 ]
]
"#;

pub const NODE_LINK: &str = r#"{"directed": false, "graph": {"x": [NaN, "\"NaN"]},
"nodes": [{"id": "a", "pos": [1, 2]}, {"id": "b"}, {"id": "c"}],
"links": [{"source": "a", "target": "b", "weight": 5.0, "km": 1},
{"source": "b", "target": "c", "weight": 2, "km": 3, "x": -Infinity}]}
"#;

#[track_caller]
fn gives(text: &str, part: &str) {
    expect(text, "", &ReadOptions::default(), part);
}

#[test]
fn attributes_give_names_and_capacities() {
    for text in [GML, NODE_LINK, &NODE_LINK.replace("links", "edges").replace("}]", "},]")] {
        expect(text, "a,c", &ReadOptions::default(), "[a-b:5 b-c:2 a>c]");
        expect(text, "", &capacity("km"), "[a-b:1 b-c:3]");
    }
}

#[test]
fn a_gml_label_wins_over_another_nodes_id() {
    let text =
        r#"graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] edge [ source 0 target 1 ] ]"#;
    expect(text, "1,2", &ReadOptions::default(), "[1-2:1 1>2]");
    expect(text, "0,1", &ReadOptions::default(), "there is no vertex `0`");
}

#[test]
fn the_dialects_of_json_are_read() {
    gives(
        r#"{"nodes": [{"id": [0, "x"]}, {"id": 1}], "edges": [{"source": [0,"x"], "target": 1}]}"#,
        "[(0, 'x')-1:1]",
    );
    gives(
        r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}"#,
        "[b-a:1]",
    );
    gives(
        r#"{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
        "edges": [{"data": {"source": "a", "target": "b", "weight": 9007199254740993}}]}}"#,
        "[a-b:9007199254740993]",
    );
}

#[test]
fn opposite_edges_are_one_unless_the_graph_is_an_undirected_multigraph() {
    let edges = "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 2 target 1 ]";
    gives(&format!("graph [ directed 1 {edges} ]"), "[1-2:1]");
    gives(&format!("graph [ multigraph 1 {edges} ]"), "[1-2:1 2-1:1]");
}

#[test]
fn faults_are_named_with_their_line() {
    gives(&GML.replace("target 9", "target 1"), "line 9: no node has the id `1`");
    gives(&GML.replace("id 8 ", ""), "line 6: the GML is malformed: the node has no `id`");
    gives(GML.trim_end().trim_end_matches(']'), "the file ends inside a list");
    gives(&NODE_LINK.replace(r#""weight": 2,"#, ""), "line 4: the edge `b` – `c` has no `weight`");
    gives(&NODE_LINK.replace("}],", "}]"), "line 3: the JSON is malformed");
    gives(r#"{"nodes": [], "adjacency": []}"#, "no list `links` or `edges`");
}

#[test]
fn deep_nesting_overflows_no_stack() {
    gives(&format!("graph [ {}", "a [ ".repeat(100_000)), "deeper than the limit of 1000");
    let deep = "[".repeat(100_000) + &"]".repeat(100_000);
    gives(&NODE_LINK.replace("[1, 2]", &deep), "[a-b:5 b-c:2]");
}
