//! A misreading leaves a mark on the instance, and the review finds it whatever the format was.

use treecut::formats::{Doubt, Missing, ReadOptions, Source, read_graph, read_set_system};

use crate::named_formats::{capacity, expect, load, options};

fn doubts(edges: &str, pairs: &str, options: &ReadOptions) -> Vec<Doubt> {
    load(edges, pairs, options).expect(edges).warnings.iter().map(|it| it.doubt()).collect()
}

fn missing(words: &str) -> ReadOptions {
    options(|it| it.missing = words.parse().unwrap())
}

/// The same edges as a table, GraphML, GML and JSON.
fn in_every_format(edges: &[(&str, &str, u64)]) -> [String; 4] {
    let mut names = Vec::from_iter(edges.iter().flat_map(|&(u, v, _)| [u, v]));
    names.sort_unstable();
    names.dedup();
    let nodes = |one: &dyn Fn(&str) -> String, gap| {
        Vec::from_iter(names.iter().map(|it| one(it))).join(gap)
    };
    let links = |one: &dyn Fn(&str, &str, u64) -> String, gap| {
        Vec::from_iter(edges.iter().map(|&(u, v, capacity)| one(u, v, capacity))).join(gap)
    };
    [
        format!("from,to,capacity\n{}", links(&|u, v, c| format!("{u},{v},{c}"), "\n")),
        format!(
            "<graphml><graph>{}{}</graph></graphml>",
            nodes(&|it| format!("<node id='{it}'/>"), ""),
            links(
                &|u, v, c| format!(
                    "<edge source='{u}' target='{v}'><data key='capacity'>{c}</data></edge>"
                ),
                ""
            )
        ),
        format!(
            "graph [\n{}\n{} ]",
            nodes(&|it| format!("node [ id \"{it}\" ]"), "\n"),
            links(&|u, v, c| format!("edge [ source \"{u}\" target \"{v}\" capacity {c} ]"), "\n")
        ),
        format!(
            r#"{{"nodes": [{}], "edges": [{}]}}"#,
            nodes(&|it| format!(r#"{{"id": "{it}"}}"#), ","),
            links(
                &|u, v, c| format!(r#"{{"source": "{u}", "target": "{v}", "capacity": {c}}}"#),
                ","
            )
        ),
    ]
}

#[test]
fn each_mark_is_a_doubt_in_every_format() {
    type Edge = (&'static str, &'static str, u64);
    let cases: [(&[Edge], &[Doubt]); 11] = [
        (&[("s", "a", 1), ("a", "t", 2)], &[]),
        (&[("s", "a", 0), ("a", "t", 0)], &[Doubt::Capacities]),
        (&[("s", "t", 0), ("s", "t", 1), ("t", "a", 0)], &[Doubt::Capacities]),
        (&[("s", "a", 1), ("b", "t", 2)], &[Doubt::Pairs]),
        (&[("s", "#REF!", 1), ("t", "#REF!", 2)], &[Doubt::Missing]),
        (&[("s", "unknown", 1), ("t", "unknown", 2)], &[Doubt::Missing]),
        (&[("s", "-9999", 1), ("t", "-9999", 2)], &[Doubt::Missing]),
        (&[("s", "-1", 1), ("t", "-1", 2), ("t", "-2", 2)], &[]),
        (&[("s", "St Gallen", 1), ("st_gallen.", "t", 2), ("s", "t", 1)], &[Doubt::Spelling]),
        (&[("s", "007", 1), ("7", "t", 2)], &[Doubt::Spelling, Doubt::Pairs]),
        (&[("s", "S", 1), ("S", "1_12", 1), ("1_12", "11_2", 1), ("11_2", "t", 1)], &[]),
    ];
    for (edges, expected) in cases {
        for text in in_every_format(edges) {
            assert_eq!(doubts(&text, "from,to\ns,t", &ReadOptions::default()), expected, "{text}");
        }
    }
}

#[test]
fn native_files_graphs_and_set_systems_are_reviewed_too() {
    let plain = ReadOptions::default();
    assert_eq!(doubts("p multicut 2 1 1\ne 1 2 0\nd 1 2", "", &plain), [Doubt::Capacities]);
    assert_eq!(doubts("p multicut 3 1 1\ne 1 2\nd 1 3", "", &plain), [Doubt::Pairs]);
    assert_eq!(doubts("p multicut 3 1 1\ne 1 2\nd 1 3", "1,2", &plain), []);
    assert_eq!(doubts("a,b", "source,sink", &plain), [Doubt::Pairs]);
    let source = |text| Source::from_bytes("file", text).unwrap();
    for (text, doubt) in [
        ("p edge 2 1\nn 1 0\nn 2 0\ne 1 2", Doubt::Capacities),
        ("from,to\na,NULL\nb,NULL", Doubt::Missing),
    ] {
        assert_eq!(read_graph(&source(text), &plain).unwrap().warnings[0].doubt(), doubt);
    }
    assert_eq!(read_set_system(&source("1 2\n0 0\n2 1 2"), &plain).unwrap().warnings.len(), 1);
}

#[test]
fn a_few_pairs_may_lie_in_different_parts() {
    let (forest, plain) = ("from,to\na,b\nb,c\nx,y", ReadOptions::default());
    assert_eq!(doubts(forest, "a,b\na,c\nb,c\nx,y\na,x", &plain), []);
    expect(forest, "a,b\na,x", &plain, "no path joins 1 of 2 pairs, such as `a` – `x`");
}

#[test]
fn a_missing_parent_makes_a_root_and_a_number_that_may_be_one_is_a_doubt() {
    let forest = |mark| format!("id,parent\na,{mark}\nb,a\nc,{mark}\nd,c");
    for word in ["", "NA", "<Null>", "null", "None", "#N/A", "\\N", "NaN"] {
        expect(forest(word), "", &ReadOptions::default(), "[a-b:1 c-d:1]");
        assert_eq!(doubts(&forest(word), "", &ReadOptions::default()), [], "{word}");
    }
    for mark in ["-1", "-1.0", "0", "-9999", "4294967295", "99999", "?"] {
        expect(forest(mark), "", &ReadOptions::default(), &format!("use `missing = {mark}`"));
        expect(forest(mark), "", &missing(mark), "[a-b:1 c-d:1]");
        assert_eq!([missing(mark), missing("")].map(|it| doubts(&forest(mark), "", &it)), [[], []]);
    }
    for clean in ["parent,child\n0,1\n0,2", "id,parent\n0,\n1,0\n2,0", "id,parent\n1,-1\n2,1"] {
        assert_eq!(doubts(clean, "", &ReadOptions::default()), [], "{clean}");
    }
    expect("id,parent\nNA,World\nUS,NA", "", &missing(""), "[World-NA:1 NA-US:1]");
    expect("id,parent\nNA,World\nUS,NA", "", &ReadOptions::default(), "[World-NA:1 NA-US:1]");
    expect("id,parent\n1,FALSE\n2,FALSE", "", &ReadOptions::default(), "use `missing = FALSE`");
    expect("from,to,cost\na,#N/A,2\na,b,3", "", &missing("#N/A"), "[a-b:3]");
    assert!(!Missing::default().contains("Na") && !Missing::default().contains("Nan"));
}

#[test]
fn a_whole_number_is_one_id_however_it_is_printed() {
    for spelling in
        ["1e+05", "100000.0", "100000.000000000", "1.000000000000000000e+05", "np.int64(100000)"]
    {
        let edges = format!("from,to\n2,100000\n{spelling},4");
        expect(
            &edges,
            &format!("2.00,{spelling}"),
            &ReadOptions::default(),
            "[2-100000:1 100000-4:1 2>100000]",
        );
    }
    expect("from,to\n2,100000\n1e5,4", "", &ReadOptions::default(), "[2-100000:1 1e5-4:1]");
}

#[test]
fn a_number_is_a_capacity_as_floats_and_numpy_print_it() {
    for (text, part) in [
        ("110.00000000000001", "[a-b:110]"),
        ("NP.FLOAT64(7.0)", "[a-b:7]"),
        ("110.0001", "is not a whole number"),
        ("4503599627370496.5", "is not a whole number"),
        ("-INF", "is not a number"),
    ] {
        expect(format!("from,to,cost\na,b,{text}"), "", &ReadOptions::default(), part);
    }
}

#[test]
fn what_is_left_unused_is_a_doubt_if_it_looks_as_if_it_mattered() {
    let plain = ReadOptions::default();
    let weighted_nodes = r#"{"nodes": [{"id": "a", "cost": 4}, {"id": "b"}], "edges": [{"source": "a", "target": "b"}]}"#;
    for (edges, pairs, remedy) in [
        ("from,to,Kapazität\na,b,7", "", "use `capacity = Kapazität`"),
        ("from,to,name,max_capacity\na,b,x,7", "", "use `capacity = max_capacity`"),
        ("id,from,to,name,w\n1,a,b,x,7", "", "use `capacity = w`"),
        ("from,to,via\na,b,c\nb,c,a", "", "`columns = from,to`"),
        ("id,parent,weight\na,,5\nb,a,2", "", "line 2 gives no edge"),
        ("a,b\nb,c", "source,sink,demand\na,c,5", "`pair_columns = source,sink`"),
        ("a,b\nb,c", "source,sink,other\na,c,b", "`other` names vertices too"),
        (weighted_nodes, "", "the vertices' `cost` is not used"),
        (
            "graph [ node [ id 0 ] node [ id 1 ]\nedge [ source 0 target 1 cost 3 cost 4 ] ]",
            "",
            "line 2 gives `cost` more",
        ),
    ] {
        assert_eq!(doubts(edges, pairs, &plain), [Doubt::Unused], "{edges}");
        expect(edges, pairs, &plain, remedy);
    }
    expect("a,b,7", "", &options(|it| it.columns = "1,2".parse().ok()), "use `capacity = 3`");
    for (edges, pairs) in [
        ("from,to,length\na,b,7", ""),
        ("from,to,label\na,b,b", ""),
        ("id,parent,weight\na,,0\nb,a,2", ""),
        ("a,b\nb,c", ",source,sink,remark\n0,a,c,urgent"),
    ] {
        assert_eq!(doubts(edges, pairs, &plain), [], "{edges}");
    }
    assert_eq!(doubts(weighted_nodes, "", &capacity("none")), []);
}

#[test]
fn the_weights_of_vertices_are_read_when_they_are_asked_for() {
    let weights = |text: &str, weight: Option<&str>| {
        let options = options(|it| it.weight = weight.map(String::from));
        let graph = read_graph(&Source::from_bytes("graph", text).unwrap(), &options)?;
        Ok::<_, treecut::formats::ReadError>((graph.value.weights().to_vec(), graph.warnings.len()))
    };
    for text in [
        "<graphml><key id='w' for='node' attr.name='cost'/><graph><node id='a'><data key='w'>4</data></node>\
         <node id='b'/><edge source='a' target='b'/></graph></graphml>",
        "graph [ node [ id 0 cost 4 ] node [ id 1 ] edge [ source 0 target 1 ] ]",
        r#"{"nodes": [{"id": "a", "cost": 4.0}, {"id": "b"}], "edges": [{"source": "a", "target": "b"}]}"#,
    ] {
        let read = [Some("cost"), None, Some("none")].map(|weight| weights(text, weight).unwrap());
        assert_eq!(read, [(vec![4, 1], 0), (vec![1, 1], 1), (vec![1, 1], 0)], "{text}");
        assert!(weights(text, Some("mass")).unwrap_err().to_string().contains("takes `cost`"));
    }
    assert_eq!(weights("p edge 2 1\nn 1 4\ne 1 2", Some("none")).unwrap().0, [1, 1]);
    assert!(weights("p edge 2 1\ne 1 2", Some("cost")).is_err());
}

#[test]
fn the_ends_in_json_are_ids_or_places_or_nodes() {
    let graph = |ids: &str, ends: [[&str; 2]; 2]| {
        let nodes = Vec::from_iter(ids.split(' ').map(|id| format!(r#"{{"id": {id}}}"#)));
        let links = ends.map(|[u, v]| format!(r#"{{"source": {u}, "target": {v}}}"#));
        format!(r#"{{"nodes": [{}], "links": [{}]}}"#, nodes.join(","), links.join(","))
    };
    let (plain, in_order) = (ReadOptions::default(), [["0", "1"], ["1", "2"]]);
    expect(graph(r#""x" "y" "z""#, in_order), "", &plain, "[x-y:1 y-z:1]");
    expect(
        graph("5 7 9", [[r#"{"id": 5, "index": 0}"#, r#"{"id": 9}"#], ["7", "9"]]),
        "",
        &plain,
        "[5-9:1 7-9:1]",
    );
    let shuffled = graph("1 2 0", in_order);
    expect(&shuffled, "", &plain, "`names = id` or `names = place`");
    for (names, edges) in [("id", "[0-1:1 1-2:1]"), ("place", "[1-2:1 2-0:1]")] {
        let settled = options(|it| it.names = Some(names.into()));
        expect(&shuffled, "", &settled, edges);
        assert_eq!(doubts(&shuffled, "", &settled), []);
    }
    // Today's NetworkX lists the edges of these nodes in this order.
    assert_eq!(doubts(&graph("1 2 0", [["1", "2"], ["2", "0"]]), "", &plain), []);
}

#[test]
fn gml_has_the_entities_of_html_and_keys_that_differ_in_case() {
    let text = r#"graph [ node [ id 0 ID 5 label "Malm&ouml;" ] node [ id 1 label "R&D &#229;" ]
        edge [ source 0 target 1 Source "a map" cost 3 ] ]"#;
    expect(text, "", &ReadOptions::default(), "[Malmö-R&D å:3]");
}
