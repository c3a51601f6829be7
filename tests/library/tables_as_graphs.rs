//! An edge table gives the same edges as an instance and as a graph.

use std::collections::BTreeSet;

use treecut::VertexId;

use crate::graph_formats::read;
use crate::named_formats::{capacity, load};

type Edges = BTreeSet<BTreeSet<String>>;

fn edges(ends: impl IntoIterator<Item = [impl Into<String>; 2]>) -> Edges {
    ends.into_iter().map(|ends| ends.map(Into::into).into()).collect()
}

#[test]
fn awkward_tables_give_the_same_edges_both_ways() {
    let (named, numbered) = ([["a", "b"], ["b", "c"]], [["1", "2"], ["2", "3"]]);
    for (text, expected) in [
        ("WEIGHT,To,FROM\n5.0,b,a\n1e3,c,b", named),
        ("sep=;\nNode A;Node B;Capacity (MW)\na;b;5,0\nb;c;1.000,00", named),
        ("Links from a to c\norigin destination km\na b 5\nc b 1,5", named),
        ("Exported,2024\n\n,,\nsource,sink,cap\n a , \"b\" ,5\n,,\n# b,x,1\nb,\"c \",7,", named),
        ("```csv\nfrom,to\na,b\nfrom,to\nb,c\n```", named),
        ("# from to\na b\nb c # last", named),
        ("a b\nb c", named),
        ("a b {'weight': 1, 'x': 2}\nc b {}", named),
        ("(a,c)b;", named),
        ("u,v\n#a,b\nb,c", [["#a", "b"], ["b", "c"]]),
        ("a b\nb 1", [["a", "b"], ["b", "1"]]),
        ("\"from\" \"to\"\n\"7\" 1 2\n\"8\" 2 3", numbered),
        ("# id source target\n7 1 2\n8 2 3", numbered),
        (",0,1\n0,1,2\n1,2,3", numbered),
        (crate::networks::GML, named),
        (crate::networks::NODE_LINK, named),
        ("#source,target\na,b\nb,c", named),
        ("id|parent_id\nb|a\nc|b\na|NULL", named),
        ("from,to,note\na,b,\"two\nlines\"\nb,c,5\" pipe", named),
        ("from\tto\tnote\na\tb\t\"Oslo\" by night\nb\tc\t", named),
        ("src,dst\n'=a,\"b,\"\"\"\n\"b,\"\"\",c d", [["=a", "b,\""], ["b,\"", "c d"]]),
        ("\tsource\ttarget\n0\t1\t2\n1\t2\t3\n", numbered),
        ("id,parent\n1,\n2,1.0\n3,2.0", numbered),
        ("# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2\t3", numbered),
        ("1 2 {'weight': 4}\n2 3 {'name': \"it's\"}", numbered),
        ("Roads\n\"1\";\"2\";0,5\n2;3;7", numbered),
    ] {
        let instance = load(text, "", &capacity("none")).expect(text).value;
        let ends = instance.edges().iter().map(|edge| edge.ends().map(|end| instance.name(end)));
        assert_eq!(edges(ends), edges(expected), "as an instance: {text}");
        let graph = read("g", text).expect(text);
        let ends = graph.edges().iter().map(|ends| ends.map(|end| graph.name(end)));
        assert_eq!(edges(ends), edges(expected), "as a graph: {text}");
    }
}

#[test]
fn a_graph_has_its_vertices_by_number_or_else_as_they_appear() {
    for (text, expected) in [
        ("c from to\n30 7.0 1\nc more\n#1 2 3\n7 12 1", ["7", "12", "30"]),
        ("to,from\n12,30\n007,12", ["30", "12", "007"]),
        ("u,v,start,end\nv,u,1,2\nu,a,3,4", ["v", "u", "a"]),
        ("x y start end\n8 3 1 2\n3 5 1 2", ["3", "5", "8"]),
        ("Roads, 2024\nid1|id2|km\nb|a|0,5\n,,\na|d|0,5", ["b", "a", "d"]),
        ("u,v\nu,v\nw,v", ["u", "v", "w"]),
        ("source,target\n9,4\n,6", ["4", "6", "9"]),
    ] {
        let graph = read("g", text).expect(text);
        let names = (0..graph.vertex_count()).map(|index| graph.name(VertexId::new(index)));
        assert_eq!(Vec::from_iter(names), expected, "{text}");
    }
}

#[test]
fn a_native_instance_gives_its_edges() {
    let graph = read("g", "p multicut 3 1 1\ne 1 3 9\nd 1 2").unwrap();
    assert_eq!((graph.weights(), graph.edges()), (&[1; 3][..], &[[0, 2].map(VertexId::new)][..]));
}

#[test]
fn words_among_numbers_are_names_if_they_come_again() {
    assert_eq!(read("g", "a 1\n1 2\na b").unwrap().edges().len(), 3);
    assert!(read("g", "Road map\nRoad data\n1 2").unwrap_err().contains("is neither"));
}
