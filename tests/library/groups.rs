//! Groups from tables and from names, lists of terminals, and files of several trees.

use std::num::NonZeroUsize;

use treecut::Instance;
use treecut::formats::{
    Loaded, ReadError, ReadOptions, Source, group_leaves, read_groups, read_instance,
    read_terminals, read_trees,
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
    assert_has(&by_table(TREE, "a,cat\nz,cat\n"), "line 2: there is no vertex `z`");
    assert_has(&by_table(TREE, "z,cat\na,cat\n"), "line 1: there is no vertex `z`");
    assert_has(&by_table(TREE, "locus,host\na,cat\nb,cat\n"), "was read as a header");
    assert_has(&by_table(TREE, "gene,host,town\na,cat,Oslo\n"), "error: file, line 1");
    assert_has(&by_table(TREE, "a\nb\n"), "error");
    assert_has(
        &by_table(TREE, "a,Red fox\nb,red_fox.\n"),
        "`Red fox` and `red_fox.` were read as two",
    );
    assert_has(&by_table(THREE_TREES, "d,fox\ne,fox\n"), "warning: file: no row names a vertex");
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
