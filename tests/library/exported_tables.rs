//! Tables as NetworkX, pandas and R write them.

use treecut::formats::ReadOptions;

use crate::named_formats::{capacity, expect, outcome};

#[track_caller]
fn gives(text: &str, pairs: &str, part: &str) {
    let found = outcome(text, pairs, &ReadOptions::default());
    assert!(found.contains(part) && !found.contains("warning"), "{text:?}: {found}");
}

#[test]
fn each_export_gives_the_same_edges() {
    for text in [
        "1 2 {'weight': 5}\n2 3 {'weight': 4}",
        "1 2 {'a': \"it's, }\", 'weight': np.float64(5.0)}\n2 3 {'weight': 4, 'b': [1, {2: 3}]}",
        "1,2,{'weight': 5, 'a': 1}\n2,3,{'weight': 4, 'a': 1}",
        "1\t2\t{'weight': 5, 'a': 1}\n2\t3\t{'weight': 4}",
        ",0,1,2\n0,1,2,5\n1,2,3,4",
        "source,target,weight\n,1,\n1.0,2,5\n2.0,3,4",
        "source;target;weight\n1;2,0;5\n2;3,0;4",
        "\"from\" \"to\" \"weight\"\n\"3\" 1 2 5\n\"9\" 2 3 4",
        "\"from\" \"to\" \"weight\"\n\"x\" 1 2 5\n\"y\" 2 3 4",
        "from\tto\tweight\n1\t1\t2\t5\n2\t2\t3\t4",
        "\"\",\"from\",\"to\",\"weight\"\n\"1\",NA,1,NA\n\"2\",1,2,5\n\"3\",2,3,4",
        "1 2 5\n2 1 5\n2 3 4\n3 2 4",
    ] {
        gives(text, "1,3", "[1-2:5 2-3:4 1>3]");
    }
    gives("1 2 {}\n2 3 {}", "", "[1-2:1 2-3:1]");
    gives(",x,y\n0,1,2\n1,2,3", ",0,1\n0,1,3", "[1-2:1 2-3:1 1>3]");
    gives("0,1,2\na,b,5", "0,1\nb,a", "[a-b:5 b>a]");
}

#[test]
fn an_attribute_is_chosen_by_name_and_must_be_on_every_edge() {
    let text = "a b {'km': 7, 'weight': 1}\nb c {'km': 8}";
    expect(text, "", &capacity("km"), "[a-b:7 b-c:8]");
    gives(text, "", "line 2: the edge has no `weight`");
    gives("a b {'km': 7}", "", "`capacity = km` would use that");
    gives("a b {'km': 7", "", "line 1: `{'km': 7` is not a whole dictionary");
}

#[test]
fn marks_inside_names_separate_nothing() {
    gives("(0, 0) (0, 1) 3\n(0, 1) x 4", "(0, 0) x", "[(0, 0)-(0, 1):3 (0, 1)-x:4 (0, 0)>x]");
    gives("h|1 h|2\nh|2 m|1", "h|1 m|1", "[h|1-h|2:1 h|2-m|1:1 h|1>m|1]");
    gives("(h|1,m)r;", "h|1 m", "h|1>m]");
    gives("Oslo|New York|5\nOslo|San Jose|3", "", "[Oslo-New York:5 Oslo-San Jose:3]");
    gives("# edges\n1 2\n# 2\n2 3", "", "[1-2:1 2-3:1]");
    gives("New York|San Jose|5", "", "[New York-San Jose:5]");
}

#[test]
fn spellings_of_one_name_are_one_vertex() {
    gives("from,to\nx,\u{e5}\na\u{30a},y", "", "[x-\u{e5}:1 \u{e5}-y:1]");
    gives("from,to\nx,\u{e5}", "a\u{30a},x", "\u{e5}>x]");
    gives("from,to\nr,1\nr,1.0\nr,1.1", "", "[r-1:1 r-1.0:1 r-1.1:1]");
    gives("from,to\n1,1.0", "", "[1-1.0:1]");
}
