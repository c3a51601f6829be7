//! Groups from tables and from names, lists of terminals, and files of several trees.

use std::num::NonZeroUsize;

use treecut::Instance;
use treecut::formats::{
    Loaded, Pairing, ReadError, ReadOptions, Source, group_leaves, pair_trees, read_groups,
    read_instance, read_terminals, read_trees,
};

use crate::named_formats::options;

const TREE: &str = "((a,b)ab,(c,'d e'));";
const THREE_TREES: &str = "(a,b);\n[second] OG2: (a,(c,'x;y'));\n(d,e);\n";

fn source(text: &str) -> Source {
    Source::from_bytes("file", text).unwrap()
}

pub fn tree(text: &str) -> Loaded<Instance> {
    read_instance(&source(text), &ReadOptions::default()).unwrap()
}

/// Each group as `name:vertex+vertex`, then the warnings; or else the error.
fn described(grouped: Result<Loaded<Instance>, ReadError>) -> String {
    let loaded = match grouped {
        Ok(loaded) => loaded,
        Err(error) => return format!("error: {error}"),
    };
    let groups = loaded.groups().iter().map(|group| {
        let names = Vec::from_iter(group.vertices().iter().map(|&it| loaded.value.name(it)));
        format!("{}:{}", group.name(), names.join("+"))
    });
    let warnings = loaded.warnings.iter().map(|warning| format!("warning: {warning}"));
    Vec::from_iter(groups.chain(warnings)).join(" ")
}

fn by_table(newick: &str, table: &str) -> String {
    described(read_groups(tree(newick), &source(table), &ReadOptions::default()))
}

fn by_name(newick: &str, pattern: &str) -> String {
    described(group_leaves(tree(newick), pattern))
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{text:?} lacks {part:?}");
}

#[test]
fn a_table_of_groups_is_read_as_people_write_it() {
    for table in [
        "a,cat\nb,dog\nc,cat\n",
        "vertex,group\na,cat\nb,dog\nc,cat\n",
        "species\tgene\ncat\ta\ndog\tb\ncat\tc\n",
        "cat a\ndog b\ncat c\n",
        ",gene,length,species\n0,a,5,cat\n1,b,6,dog\n2,c,7,cat\n3,d e,1,NA\n",
        "\"gene\" \"species\"\n\"1\" \"a\" \"cat\"\n\"2\" \"b\" \"dog\"\n\"3\" \"c\" \"cat\"\n",
        "Genes of this family\n\ngene;species\na;cat\n# so far\nb;dog\n;\nc;cat\na;cat\n",
        "0,1\na,cat\nb,dog\nc,cat\n",
    ] {
        assert_eq!(by_table(TREE, table), "cat:a+c dog:b", "{table:?}");
    }
    assert_eq!(by_table(TREE, "ab,1\nd_e,1.0\nab,2\nc,2\n"), "1:ab+d e 2:ab+c");
}

#[test]
fn a_doubtful_table_of_groups_is_named() {
    assert_has(&by_table(TREE, "z,cat\ny,cat\n"), "line 1: there is no vertex `z`");
    assert_has(
        &by_table(TREE, "a,cat\nb,cat\nc,cat\nd ee,cat\n"),
        "`d ee` is in a group but in no edge, and `d e`",
    );
    assert_has(&by_table(TREE, "z,cat\na,cat\n"), "`z` is in a group but in no edge");
    assert_has(
        &by_table(TREE, "gene,species\na,cat c\nb,cat c\n"),
        "line 2 has `c`, but that was put in no group",
    );
    assert_has(&by_table(TREE, "a,cat\nb,dog\n"), "no group has two vertices");
    assert_has(
        &by_table("from,to\na,b\nc,d", "a,cat\nc,cat\n"),
        "no path joins two vertices of one group",
    );
    assert_has(
        &by_table(TREE, "a,-1\nb,-1\nc,0\n"),
        "`-1` is a group with 1 pair, but looks like a missing",
    );
    assert_has(
        &by_table(TREE, "gene,species,twin\na,cat,b\nc,cat,a\n"),
        "`twin` names vertices too",
    );
    assert_has(&by_table(TREE, "from,to\na,b\nc,ab\n"), "no group has two vertices");
    assert_has(&by_table(TREE, "locus,host\na,cat\nb,cat\n"), "was read as a header");
    assert_has(&by_table(TREE, "gene,host,town\na,cat,Oslo\n"), "error: file, line 1");
    assert_has(&by_table(TREE, "a\nb\n"), "error");
    assert_has(
        &by_table(TREE, "a,Red fox\nb,red_fox.\n"),
        "`Red fox` and `red_fox.` were read as two",
    );
    assert_has(
        &by_table(THREE_TREES, "d,fox\ne,fox\n"),
        "warning: file: no group has two vertices",
    );
}

#[test]
fn a_group_is_the_first_capture_or_the_whole_match() {
    let newick = "((cat|1,dog|1)cat|inner,(cat|2,stray));";
    assert_eq!(by_name(newick, r"^([^|]+)\|"), "cat:cat|1+cat|2 dog:dog|1");
    assert_eq!(by_name(newick, r"\d"), "1:cat|1+dog|1 2:cat|2");
    assert_has(&by_name(newick, "^fish"), "names such as `cat|1`, `dog|1`");
    assert_has(&by_name(newick, "(cat"), "unclosed group");
}

#[test]
fn a_label_that_repeats_forms_a_group() {
    let newick = "((cat,dog),(cat,fox));";
    assert_eq!(by_name(newick, ".*"), "cat:cat#1+cat#2 dog:dog fox:fox");
    assert_eq!(by_table(newick, "cat,pet\ndog,pet\n"), "pet:cat#1+dog+cat#2");
}

#[test]
fn too_many_pairs_are_refused_before_they_are_listed() {
    let leaves = Vec::from_iter((0..20_000).map(|leaf| format!("x{leaf}")));
    let refusal = by_name(&format!("({});", leaves.join(",")), "x");
    assert_has(&refusal, "the groups make 199990000 pairs, more than the limit");
}

#[test]
fn terminals_are_read_with_or_without_a_header() {
    let tree = tree(TREE);
    for table in [
        "a\nd e\nab\n",
        "terminal\nab\na\nd e\na\n",
        "\"x\"\n\"1\" \"a\"\n\"2\" \"ab\"\n\"3\" \"d e\"\n",
        ",0\n0,a\n1,ab\n2,d e\n",
        ",node,note\n0,a,x\n1,ab,y\n2,d e,z",
    ] {
        let terminals = read_terminals(&tree, &source(table), &ReadOptions::default()).unwrap();
        let names = Vec::from_iter(terminals.value.iter().map(|&it| tree.value.name(it)));
        assert_eq!(names, ["ab", "a", "d e"], "{table:?}");
    }
}

#[test]
fn a_tree_is_chosen_by_its_number() {
    let nexus = "#NEXUS\nbegin trees; translate 1 a, 2 b, 3 c, 4 'x;y', 5 d, 6 e;
        tree one = (1,2); tree two = [&U] (1,(3,4)); tree three = (5,6); end;";
    for text in [THREE_TREES, nexus] {
        let nth = |number| {
            read_instance(&source(text), &options(|it| it.tree = NonZeroUsize::new(number)))
        };
        let all = read_trees(&source(text), &ReadOptions::default()).unwrap();
        assert_eq!(all.len(), 3);
        for (one, number) in all.iter().zip(1..) {
            assert_eq!((&one.value, one.tree_count()), (&nth(number).unwrap().value, 3));
        }
        assert!(all[1].find_vertex("x;y").is_ok());
        assert_has(&nth(4).unwrap_err().to_string(), "3 trees");
    }
}

#[test]
fn one_table_of_groups_serves_all_trees_of_a_file() {
    assert_eq!(by_table(THREE_TREES, "d,fox\ne,fox\nb,cat\na,cat\n"), "cat:a+b");
}

#[test]
fn a_table_may_list_the_members_of_each_group() {
    for table in [
        "cat:a,c\ndog:b\n",
        "cat:a;c\ndog:b\n",
        "cat: a, c\ndog: b, of_another_family\n",
        "cat = a, c\ndog = b\n",
        "cat 2 a c\ndog 1 b\n",
        "cat\ta\tc\ndog\tb\n",
        "species,genes\ncat,\"a,c\"\ndog,b\n",
        "species,gene\ncat,\"['a', 'c']\"\ndog,b\n",
        "Orthogroup\tcat\tdog\tfox\nOG1\ta, c\tb\t\nOG2\tz\t\ty\n",
        "cat,dog,fox\na,b,z\nc,,\n",
    ] {
        assert_eq!(by_table("((a,b),c);", table), "cat:a+c dog:b", "{table:?}");
    }
    let prefixed = by_table("((cat_a,dog_b),cat_c);", "Orthogroup\tcat\tdog\nOG1\ta, c\tb\n");
    assert_eq!(prefixed, "cat:cat_a+cat_c dog:dog_b");
}

#[test]
fn the_column_that_repeats_has_the_groups_even_if_they_are_vertices() {
    assert_eq!(by_table("((a,b)cat,(c,d)dog);", "cat a\ncat b\ndog c\ndog d\n"), "cat:a+b dog:c+d");
}

#[test]
fn a_group_is_missing_where_a_parent_would_be() {
    let table = "a,cat\nb,cat\nc,None\nd e,N/A\nab,None\n";
    assert_eq!(by_table(TREE, table), "cat:a+b");
    let as_names = options(|it| it.missing = "".parse().unwrap());
    assert_eq!(
        described(read_groups(tree(TREE), &source(table), &as_names)),
        "cat:a+b None:ab+c N/A:d e"
    );
}

#[test]
fn a_table_may_name_more_than_the_graph_has() {
    let (table, plain) = (source("a,cat\nb,cat\nz,cat\n"), ReadOptions::default());
    for (text, vertices, note) in
        [("(a,b,c);", 4, "passed over 1 name"), ("a,b\nb,c", 4, "added 1 name")]
    {
        let grouped = read_groups(tree(text), &table, &plain).unwrap();
        assert_eq!((grouped.value.vertex_count(), grouped.value.pairs().len()), (vertices, 1));
        assert!(grouped.warnings.is_empty());
        assert_has(&grouped.notes.join("\n"), note);
        assert_has(&grouped.notes.join("\n"), "1 leaf in no group: `c`");
    }
}

#[test]
fn an_underscore_is_a_space_in_what_a_pattern_finds() {
    assert_eq!(by_name("(Red_fox_1,'Red fox (2)');", "^Red.fox"), "Red_fox:Red_fox_1+Red fox (2)");
}

#[test]
fn a_tree_of_one_leaf_has_its_number() {
    let trees = read_trees(&source("a;\n(b,c);\nd:0.5;\n(e,f,g);\nend;"), &ReadOptions::default());
    assert!(trees.unwrap().iter().map(|tree| tree.value.vertex_count()).eq([1, 3, 1, 4]));
}

#[test]
fn the_remarks_on_many_trees_are_gathered() {
    let remarks = |text: &str| {
        let trees = read_trees(&source(text), &ReadOptions::default()).unwrap();
        let all = pair_trees(trees, Pairing::Pattern("^[ab]"), &ReadOptions::default()).unwrap();
        (all.notes[2..].to_vec(), all.warnings.len())
    };
    let unmatched: String = (1..=8).map(|tree| format!("(a{tree},x{tree});\n")).collect();
    let (notes, warnings) = remarks(&format!("(a1,a2);\n(a,y);\n(b,y);\n{unmatched}"));
    assert_eq!((notes.len(), warnings), (5, 0));
    assert_eq!(notes[0], "trees 2, 3: the pattern `^[ab]` puts 1 leaf in no group: `y`");
    assert!(notes[4].starts_with("tree 7 (and likewise 4 more): "), "{notes:?}");
    assert_eq!(remarks("(a1,b1);\n(a2,b2);"), (vec![], 1));
}
