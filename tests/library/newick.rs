//! Newick trees.

use treecut::formats::{ReadOptions, write_newick};

use crate::named_formats::{capacity, expect, load, options};

#[test]
fn labels_are_read_as_programs_write_them() {
    for (text, part) in [
        ("((A,B),C);", "[node1-node2:1 node2-A:1 node2-B:1 node1-C:1]"),
        ("[&R] ( A [x,(y)\"] :0.1[&&NHX:S=a] ,\n'B''s (x)':2 ) r ;\nend;", "[r-A:1 r-B's (x):1]"),
        ("(witches'-broom,B'a2,Homo sapiens)r", "[r-witches'-broom:1 r-B'a2:1 r-Homo sapiens:1]"),
        ("((1)100,(2)80.5/100)r;", "[r-node2:1 node2-1:1 r-node4:1 node4-2:1]"),
        ("(A,A,A#1,,node5)r;", "[r-A#1~:1 r-A#2:1 r-A#1:1 r-node5~:1 r-node5:1]"),
        ("(A)r;\n(B)r;\n((C))r;", "[r-A:1]\ntree has 3 trees; the first is used"),
        ("(A:2)r;", "every capacity is 1; `capacity = length`"),
        ("(source,target,x)r;", "[r-source:1 r-target:1 r-x:1]"),
        ("A;", "[]"),
    ] {
        expect(text, "", &ReadOptions::default(), part);
    }
    expect("((1,2)3)4;", "", &options(|o| o.names = Some("label".into())), "[4-3:1 3-1:1 3-2:1]");
}

#[test]
fn branch_lengths_become_capacities_when_asked() {
    let mut scaled = capacity("Length");
    scaled.scale = "1e6".parse().ok();
    expect("(A:3.38E-4,B:0.0)r:9;", "", &scaled, "[r-A:338 r-B:0]");
    expect("(A:0.5)r;", "", &capacity("length"), "`scale = 10`");
    expect("(A:1,\nB)r;", "", &capacity("length"), "line 2: the branch above `B` has no length");
}

#[test]
fn a_pair_may_use_spaces_for_underscores_but_no_repeated_label() {
    let (tree, plain) = ("(a_b,'c d',X,X)r;", ReadOptions::default());
    expect(tree, "a b,c_d\nX#1,X#2", &plain, "a_b>c d X#1>X#2]");
    expect(tree, "r,X", &plain, "line 1: the name `X` is ambiguous: it may be `X#1`, `X#2`");
}

#[test]
fn faults_are_named_with_their_place() {
    for (text, message) in [
        ("((A,B),C", "the end of the file comes before every `(` is closed"),
        ("(A,B));", "`)` is outside the tree's parentheses"),
        ("(A,\nB(C));", "line 2: `(` is out of place"),
        ("(A,B(C));", "at character 5"),
        ("(A,'B);", "a quote is never closed"),
        ("(A,B[x);", "a comment is never closed"),
        ("(A:x,B);", "`x` is not a branch length"),
        ("(A:0,1,B:0,25);", "decimal commas"),
    ] {
        expect(text, "", &ReadOptions::default(), message);
    }
}

#[test]
fn a_tree_nested_a_million_deep_is_read_and_written() {
    let text = format!("{}A{};", "(".repeat(1_000_000), ")".repeat(1_000_000));
    let path = load(text, "A,node1", &ReadOptions::default()).unwrap().value;
    assert_eq!((path.edges().len(), path.pairs().len()), (1_000_000, 1));
    let mut written = Vec::new();
    write_newick(&path, &mut written).unwrap();
    assert!(written.ends_with(b")node3)node2)node1;\n"));
}
