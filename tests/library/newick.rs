//! Newick trees.

use treecut::formats::{ReadOptions, write_newick, write_newick_parts};
use treecut::{EdgeId, Multicut, Solution};

use crate::named_formats::{capacity, expect, load, options};

#[test]
fn labels_are_read_as_programs_write_them() {
    for (text, part) in [
        ("((A,B),C);", "[node1-node2:1 node2-A:1 node2-B:1 node1-C:1]"),
        ("[&R] ( A [x,(y)\"] :0.1[&&NHX:S=a] ,\n'B''s (x)':2 ) r ;\nend;", "[r-A:1 r-B's (x):1]"),
        ("(witches'-broom,B'a2,Homo sapiens)r", "[r-witches'-broom:1 r-B'a2:1 r-Homo sapiens:1]"),
        ("((1)100,(2)80.5/100)r;", "[r-node2:1 node2-1:1 r-node4:1 node4-2:1]"),
        ("(A,A,A#1,,node5)r;", "[r-A#1~:1 r-A#2:1 r-A#1:1 r-node5~:1 r-node5:1]"),
        ("(A)r;\n(B)r;\n((C))r;", "[r-A:1]\ntree: the first of 3 trees is used"),
        ("(A:2)r;", "every capacity is 1 (`capacity = length`"),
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

#[test]
fn names_wrapped_lines_and_odd_lengths_leave_the_tree_as_it_is() {
    for text in [
        "OG1: (ab:1,c:2)r;",
        "tree one = [&U] (ab,c)r;\ntree two = (c,ab)r;",
        "first(ab,\nc)r;",
        "(a\nb:0.\n5,c)r;",
        "(ab:-nan,c:NA)r:inf;",
        "(ab:,c:1:90:0.3)r;",
        "(ab:0.1{0},c:0.1 #1)r;",
    ] {
        expect(text, "", &ReadOptions::default(), "[r-ab:1 r-c:1]");
    }
    expect(
        "a (x);b (y)\nb (y);c (z)",
        "",
        &ReadOptions::default(),
        "[a (x)-b (y):1 b (y)-c (z):1]",
    );
    expect("(a:nan)r;", "", &capacity("length"), "`nan` is not a number");
    let mut scaled = capacity("length");
    scaled.scale = "100".parse().ok();
    expect("(a:-2e-14,b:1.\n5)r;", "", &scaled, "[r-a:0 r-b:150]");
    expect("(a:-0.01)r;", "", &scaled, "is negative");
}

#[test]
fn a_network_is_refused_as_one() {
    for text in
        ["((a,(b)#H1),(#H1,c));", "((a,(b)x#LGT2:1::0.4),(#LGT2,c));", "((a,(b)x#1),(x#1,c));"]
    {
        expect(text, "", &ReadOptions::default(), "is a network in extended Newick");
    }
    expect("(a#1,b#1,c#R1,d#R1)r;", "", &ReadOptions::default(), "[r-a#1:1 r-b#1:1 r-c#R1:1");
}

#[test]
fn children_are_written_in_their_order() {
    let (text, mut written) = ("((a,b)x,c,(d,e)y)r;\n", Vec::new());
    write_newick(&load(text, "", &ReadOptions::default()).unwrap().value, &mut written).unwrap();
    assert_eq!(String::from_utf8(written).unwrap(), text);
}

#[test]
fn the_pieces_keep_the_labels_and_lengths_of_their_tree() {
    for (text, cut, pieces) in [
        (
            "((a_1:1,'b_2':2)90:0.5,(c|3:3,c|3:4)x:1e-2):9;",
            &[][..],
            "((a_1:1,'b_2':2):0.5,(c|3:3,c|3:4)x:1e-2);\n",
        ),
        ("((a:1,b:2):0.25,(c:3,d:4):1);", &[1, 3], "b;\na;\n(c:3,d:4);\n"),
        ("((a:1,b:2):0.25,c:3);", &[1], "(b:2.25,c:3);\na;\n"),
        ("((a,b),c);", &[0, 1, 2], "c;\na;\nb;\n"),
        ("from,to,cost\nr,a b,5\nr,c,2\nx,y,1", &[1], "('a b':5)r;\nc;\n(y:1)x;\n"),
    ] {
        let (tree, mut written) = (load(text, "", &ReadOptions::default()).unwrap(), Vec::new());
        let cut = Multicut::new(&tree.value, cut.iter().map(|&edge| EdgeId::new(edge)));
        write_newick_parts(&tree, &Solution::default().with_multicut(cut), &mut written).unwrap();
        assert_eq!(String::from_utf8(written).unwrap(), pieces, "{text}");
    }
}

pub const NEXUS: &str = "#NEXUS\n[a; comment]\nbegin data; matrix x AC(GT) 'y;' A; end;\n\
    Begin TREES;\n Translate 1 Pan,\n 2 'Homo sapiens', 3 c\n;\n\
    tree STATE_0 [&lnP=-1] = [&R] ((1[&rate={1,2}]:1,2:2)3:3,3:4);\n tree * b = (1,2);\nEnd;\n";

#[test]
fn nexus_leaves_get_their_names_and_support_values_do_not() {
    let edges =
        "[node1-node2:3 node2-Pan:1 node2-Homo sapiens:2 node1-c:4]\ntree: the first of 2 trees";
    expect(NEXUS, "", &capacity("length"), edges);
    for (commands, part) in [
        ("begin taxa; taxlabels a b; end; begin trees; tree t=(2,1)r;", "[r-b:1 r-a:1]"),
        ("begin trees; utree t = (x,y)r;", "[r-x:1 r-y:1]"),
        (
            "begin trees; translate 1 a;\ntree t = (1,2);",
            "line 3: the `translate` command has no entry for `2`",
        ),
        ("begin trees; translate 1 a 2 b;", "is malformed"),
        ("begin trees; translate 1 a, 1 b;", "translated twice"),
        (
            "begin trees; translate 1 Pan paniscus, 2 strain 7;\ntree t=(1,2)r;",
            "[r-Pan paniscus:1 r-strain 7:1]",
        ),
        (
            "begin taxa; dimensions ntax=2; taxlabels\nPan paniscus\nb\n; end; begin trees; tree t=(2,1)r;",
            "[r-b:1 r-Pan paniscus:1]",
        ),
        (
            "begin taxa; dimensions ntax=2; taxlabels Pan paniscus b; end; begin trees; tree t=(2,1)r;",
            "more words than there are taxa",
        ),
        (
            "begin data; dimensions ntax=2 nchar=4; matrix\na AC\nGT\nb\nACGA\n; end; begin trees; tree t=(2,1)r;",
            "[r-b:1 r-a:1]",
        ),
        (
            "begin data; dimensions ntax=2 nchar=4; format interleave; matrix\na AC\nb AC\n\na GT\nb GA\n; end; begin trees; tree t=(2,1)r;",
            "[r-b:1 r-a:1]",
        ),
        (
            "begin taxa; title one; taxlabels a b; end; begin taxa; title two; taxlabels c d; end; begin trees; link taxa=one; tree t=(2,1)r;",
            "[r-b:1 r-a:1]",
        ),
        (
            "begin taxa; taxlabels a b; end; begin trees; translate 1 b, 2 a; end; begin trees; tree t=(1,2)r;",
            "[r-a:1 r-b:1]",
        ),
        ("begin networks; network n = (a,b);", "has no tree"),
    ] {
        expect(format!("#NEXUS\n{commands}"), "", &ReadOptions::default(), part);
    }
}
