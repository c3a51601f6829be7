//! Edge tables and pair tables.

use treecut::formats::{EndColumns, ReadOptions};
use treecut::{EdgeId, VertexId};

use crate::named_formats::{capacity, expect, load, options};

#[track_caller]
fn gives(edges: &str, part: &str) {
    expect(edges, "", &ReadOptions::default(), part);
}

#[test]
fn every_usual_layout_gives_the_same_edges() {
    for text in [
        "source,target,capacity\na,b,5\nb,c,1000",
        "WEIGHT,To,FROM\n5.0,b,a\n1e3,c,b",
        "a,b,5\nb,c,1000",
        "weight to from\n5\tb\ta\n1000\tc\tb",
        "```csv\na,b,5\nb,c,1000\n```",
        "a\tb\t5\nb\tc\t1000",
        "a b 5\n  b   c\t1000 # last",
        "a,\tb,\t5\nb,\tc,\t1000",
        "u;v;cost\na;b;5,0\nb;c;1.000,00",
        "a;b;5,0\nb;c;1 000",
        "from to cost\na b 5,0\nb c 1000,0",
        "sep=;\nbus1;bus2;Capacity (MW)\na;b;5\nb;c;1000",
        "Links from a to c\nsource target weight\na b 5\nb c 1000",
        "Exported,2024\n\n,,\nNode A,Node B,cap\n a , \"b\" ,5\n,,\n# b,x,1\nb,\"c \",\"1,000.0\",",
        "\"My\" links\na,b,5\nb,c,1000",
        "# from to weight\na b 5\nb c 1000",
        "#source,target,capacity\na,b,5\nb,c,1000",
        "#,from_bus,to_bus,length,cost\n1,a,b,0.5,5\n2,b,c,0.5,1000",
        ",,,\n,a,b,5\n,b,c,1000",
        "parent,child,weight\n,a,0\na,b,5\nb,c,1000",
        "source,target,weight\n,a,\na,b,5\nsource,target,weight\nb,c,1000",
        "id|parent_id|cost\nb|a|5\nc|b|1000\na|NULL|",
    ] {
        gives(text, "[a-b:5 b-c:1000]");
    }
}

#[test]
fn vertices_that_are_named_like_headings_stay_vertices() {
    gives("source,a,3\nsource,sink,5\na,sink,2", "[source-a:3 source-sink:5 a-sink:2]");
    gives("source,sink,5\na,sink,2", "[source-sink:5 a-sink:2]");
    gives("r,u\nu,v\nv,w", "[r-u:1 u-v:1 v-w:1]");
    gives("node1,node2\nnode2,node3", "[node1-node2:1 node2-node3:1]");
    gives("source,target\nsource,target2", "[source-target2:1]");
    gives("p q 5\nq r 6", "[p-q:5 q-r:6]");
    gives("u,v\nv,w", "line 1: `u`, `v` may be headings or vertices");
    gives("from,to\n<!--,-->", "[<!----->:1]");
    gives("from,to\n#1,#2", "[#1-#2:1]");
}

#[test]
fn the_notes_say_how_the_table_was_read() {
    gives("to,from,cost\na,b,1", "edges join `from` and `to`, with capacities from `cost`");
    gives("a,b", "no header; edges join column 1 and column 2");
    gives("bus1,bus2,length\na,b,7", "[a-b:1]");
    gives("bus1,bus2,length\na,b,7", "every capacity is 1 (`capacity = length`");
    gives("from,to\nOslo,Hamar\noslo,Moss", "2 separate parts: no path joins `Oslo` and `oslo`");
    gives("Links\nfrom,to\na,b", "line 1 was skipped as a title");
}

#[test]
fn options_name_the_columns() {
    let text = "Nr,Start,Ziel,Länge\n1,a,b,2.26\n";
    gives(text, "`columns = Start,Ziel`");
    for (columns, column) in [("start,ZIEL", "länge"), ("2,3", "4")] {
        let mut options = capacity(column);
        options.columns = columns.parse().ok();
        expect(text, "", &options, "line 2: the capacity `2.26` is not a whole number");
        options.scale = "10".parse().ok();
        expect(text, "", &options, "[a-b:23]");
        expect(text, "", &options, "the largest change is 0.4");
    }
    expect("from,to,weight\na,b,0.5", "", &capacity("none"), "[a-b:1]");
    expect("from,to\na,b", "", &capacity("speed"), "there is no column `speed`");
    let named = options(|options| options.pair_columns = Some(EndColumns::new("y", "x")));
    expect("a,b", "x,y\na,b", &named, "[a-b:1 b>a]");
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, message) in [
        ("from,to,cost\na,b,1\nb,c", "line 3: the row has no capacity in `cost`"),
        ("a,b\nb,c,5\nc,d,5", "line 1: the row has no capacity"),
        ("from,to,cost\na,b,1,5", "line 2: the row has 4 cells"),
        ("from,to,cost\n,b,1", "line 2: the row has nothing in `from`"),
        ("from,to\na,", "line 2: the row has nothing in `to`"),
        ("from,to\n\"a\nb\",c\n\"c,d\ne,f", "line 4: a quote is never closed"),
        ("from;to;cost\na;b;1.000", "line 2: in `1.000`, the mark may be decimal or group"),
        ("from\tto\tcost\na\tb\t1,000", "line 2: in `1,000`, the mark may be decimal or group"),
        ("from,to,cost_in,cost_out\na,b,1,2", "may be the capacity"),
        ("L1,a,b,3\nL2,b,c,4", "4 columns and no known header"),
        ("source,capacity\na,1", "unclear which columns hold the two ends"),
        ("line,bus1,bus2\nL1,1,2\nTotal,1,2", "line 3: the row seems to hold the totals"),
        ("from,to\n", "the table has no edges"),
    ] {
        gives(text, message);
    }
}

#[test]
fn a_root_row_gives_the_first_vertex_and_edges_know_their_lines() {
    let loaded = load("id,parent\n3,1.0\n\n1,2.0\n2,", "", &ReadOptions::default()).unwrap();
    assert_eq!((loaded.value.vertex_count(), &*loaded.value.name(VertexId::new(0))), (3, "2"));
    assert_eq!([0, 1].map(|edge| loaded.line_of(EdgeId::new(edge))), [Some(2), Some(4)]);
}

#[test]
fn pairs_are_found_by_name() {
    let tree = "from,to\nOslo,Hamar\nHamar,Røros";
    for (pairs, part) in [
        ("Sink;Source;Demand\nRøros;Oslo;1,5", "Oslo>Røros]"),
        ("s t\nOslo Røros", "Oslo>Røros]"),
        ("Demands\nOslo,Røros", "Oslo>Røros]"),
        (
            "from,to\n\nOslo,roros",
            "pairs, line 3: there is no vertex `roros`\n  the nearest name is `Røros`",
        ),
        (
            "Olso,Hamra\nOslo,Hamar",
            "line 1: there is no vertex `Olso`\n  the nearest name is `Oslo`",
        ),
        ("Oslo,Oslo", "line 1: the pair has `Oslo` at both ends"),
        ("Oslo\nOslo,Hamar", "line 1: the row has nothing in column 2"),
    ] {
        expect(tree, pairs, &ReadOptions::default(), part);
    }
    expect("1.0,2.0", "2,1", &ReadOptions::default(), "2.0>1.0]");
    let native = "p multicut 3 2 1\ne 1 2\ne 2 3\nd 1 2";
    expect(native, "1,3", &ReadOptions::default(), "[1-2:1 2-3:1 1>3]");
    expect(native, "1,3", &ReadOptions::default(), "they replace the 1 in");
}

#[test]
fn the_nearest_name_is_found_among_many_that_are_alike() {
    let star: String = (0..50_000).map(|leaf| format!("hub,station-{leaf}\n")).collect();
    expect(star, "hub,statoin-43210", &ReadOptions::default(), "nearest name is `station-43210`");
}
