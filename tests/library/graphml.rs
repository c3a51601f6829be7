//! GraphML.

use treecut::formats::ReadOptions;

use crate::named_formats::{capacity, expect, options};

/// A path on the nodes 0, 1 and 2 with these labels. Only its first edge, on line 3, has a speed.
fn path(labels: [&str; 3], default: &str) -> String {
    let node = |(id, label)| format!("<node id='{id}'><data key='l'>{label}</data></node>");
    let nodes: String = labels.iter().enumerate().map(node).collect();
    format!(
        "<graphml><key id='l' for='node' attr.name='label'/>
        <key id='d1' for='edge' attr.name='Speed'>{default}</key><graph>{nodes}
        <edge source='0' target='1'><data key='d1'> 1.0E9 </data></edge>
        <edge source='1' target='2'/></graph></graphml>"
    )
}

fn graph(body: &str) -> String {
    format!("<graphml><graph>{body}</graph></graphml>")
}

#[test]
fn pairs_may_use_ids_or_unique_labels_and_the_answer_follows() {
    let (unique, plain) =
        (path(["A&amp;B", "<![CDATA[<b>]]>", "&#x43;"], ""), ReadOptions::default());
    expect(
        &unique,
        "A&B,2",
        &plain,
        "[A&B-<b>:1 <b>-C:1 A&B>C]\ntree: vertices go by their `label`",
    );
    expect(&unique, "0,2", &plain, "[0-1:1 1-2:1 0>2]");
    expect(&unique, "0,2", &plain, "the answer uses node ids");
    let repeated = path(["A", "B", "B"], "");
    expect(
        &repeated,
        "A,2",
        &plain,
        "0>2]\ntree: the answer uses node ids, since the label `B` repeats",
    );
    expect(&repeated, "A,B", &plain, "`B` is ambiguous: it may be `1`, `2`");
}

#[test]
fn a_label_that_is_another_nodes_id_is_ambiguous_until_names_are_chosen() {
    let (text, names) =
        (path(["1", "2", "3"], ""), |name: &str| options(|o| o.names = Some(name.into())));
    expect(&text, "1,2", &ReadOptions::default(), "`names = id` or `names = label`");
    expect(&text, "1,2", &names("id"), "[0-1:1 1-2:1 1>2]");
    expect(&text, "1,2", &names("label"), "[1-2:1 2-3:1 1>2]");
}

#[test]
fn capacities_come_from_an_attribute_or_its_default() {
    let labels = ["A", "B", "C"];
    for name in ["Speed", "speed", "d1"] {
        expect(path(labels, "<default>7</default>"), "", &capacity(name), "[A-B:1000000000 B-C:7]");
    }
    let lacking = "line 4: the edge `B` – `C` has no `Speed`; 1 of 2 edges have it";
    expect(path(labels, ""), "", &capacity("Speed"), lacking);
    expect(path(labels, ""), "", &capacity("cost"), "`capacity` takes `Speed`");
    let two_keys =
        "<graphml><key id='i' attr.name='weight'/><key id='f' attr.name='weight'/><graph>
        <edge source='a' target='b'><data key='i'>2</data></edge><node id='a'/><node id='b'/>
        <edge source='a' target='b'><data key='f'>3.0</data></edge></graph></graphml>";
    expect(two_keys, "", &ReadOptions::default(), "[a-b:2 a-b:3]");
}

#[test]
fn declared_encodings_and_drawn_labels_are_read() {
    let drawn = |id, label| {
        format!(
            "<node id='{id}'><data key='g'><y:Shape><y:NodeLabel>{label}</y:NodeLabel></y:Shape></data></node>"
        )
    };
    let body = graph(&(drawn(0, "£ód¼") + &drawn(1, "B") + "<edge source='0' target='1'/>"));
    let text = format!("<?xml version='1.0' encoding='ISO-8859-2'?>{body}");
    expect(
        Vec::from_iter(text.chars().map(|c| c as u8)),
        "",
        &ReadOptions::default(),
        "[Łódź-B:1]",
    );
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, message) in [
        (graph("<node id='a'/>\n<node id='a'/>"), "line 2: two nodes have the id `a`"),
        (graph("<node id='a'/>\n<edge source='a' target='b'/>"), "line 2: no node has the id `b`"),
        (graph("\n<node/>"), "line 2: the <node> has no `id`"),
        (graph("<hyperedge/>"), "a <hyperedge> cannot be read"),
        (graph("\n\n<node id='a'></edge>"), "line 3: the XML is malformed"),
        (graph("<data key='a'>&big;</data>"), "the entity `big`"),
        (graph(&"<x>".repeat(2000)), "deeper than the limit of 1000"),
        ("<graphml><graph><node id='a'/>".into(), "the file ends inside an element"),
        (format!("<!DOCTYPE g [<!ENTITY a 'b'>]>{}", graph("")), "declares XML entities"),
    ] {
        expect(text, "", &ReadOptions::default(), message);
    }
}

#[test]
fn a_key_of_the_wrong_domain_and_a_hexadecimal_float_give_capacities() {
    let text =
        "<graphml><key id='k' for='node' attr.name='weight'/><graph><node id='a'/><node id='b'/>
        <edge source='a' target='b'><data key='k'>0x1.4p+2</data></edge></graph></graphml>";
    expect(text, "", &ReadOptions::default(), "[a-b:5]");
}
