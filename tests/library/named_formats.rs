//! What edge tables, GraphML and Newick share: round trips, and no panic on any input.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use treecut::Instance;
use treecut::formats::{
    InstanceFormat, Loaded, ReadError, ReadOptions, Separator, Source, read_graph, read_instance,
    read_pairs, write_edge_table, write_graphml, write_newick, write_pair_table,
};

use crate::random::{cases, forests, graphs, trees};

pub fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

pub fn capacity(name: &str) -> ReadOptions {
    options(|options| options.capacity = Some(name.into()))
}

/// Reads a tree, and its pairs unless their text is empty.
pub fn load(
    tree: impl AsRef<[u8]>,
    pairs: impl AsRef<[u8]>,
    options: &ReadOptions,
) -> Result<Loaded<Instance>, ReadError> {
    let loaded = read_instance(&Source::from_bytes("tree", tree.as_ref())?, options)?;
    match pairs.as_ref() {
        [] => Ok(loaded),
        pairs => read_pairs(loaded, &Source::from_bytes("pairs", pairs)?, options),
    }
}

/// The edges as `u-v:capacity` and the pairs as `s>t`, then the notes; or else the error.
pub fn outcome(tree: impl AsRef<[u8]>, pairs: &str, options: &ReadOptions) -> String {
    let loaded = match load(tree, pairs, options) {
        Ok(loaded) => loaded,
        Err(error) => return format!("error: {error}"),
    };
    let (_, edges, pairs) = by_name(&loaded.value);
    let edges = edges.iter().map(|([u, v], capacity)| format!("{u}-{v}:{capacity}"));
    let items = Vec::from_iter(edges.chain(pairs.iter().map(|[s, t]| format!("{s}>{t}"))));
    let warnings = loaded.warnings.iter().map(|warning| format!("warning: {warning}"));
    let remarks = Vec::from_iter(loaded.notes.iter().cloned().chain(warnings));
    format!("[{}]\n{}", items.join(" "), remarks.join("\n"))
}

#[track_caller]
pub fn expect(tree: impl AsRef<[u8]>, pairs: &str, options: &ReadOptions, part: &str) {
    let (found, text) = (outcome(&tree, pairs, options), String::from_utf8_lossy(tree.as_ref()));
    assert!(found.contains(part), "{text:?} with {pairs:?} lacks {part:?}:\n{found}");
}

type Ends = [String; 2];

/// An instance without the numbering of its vertices.
fn by_name(instance: &Instance) -> (Vec<String>, Vec<(Ends, u64)>, Vec<Ends>) {
    let name = |vertex| instance.name(vertex).into_owned();
    let mut names =
        Vec::from_iter((0..instance.vertex_count()).map(treecut::VertexId::new).map(name));
    names.sort();
    let edges = instance.edges().iter().map(|edge| (edge.ends().map(name), edge.capacity()));
    (names, edges.collect(), instance.pairs().iter().map(|pair| pair.map(name)).collect())
}

fn undirected(instance: &Instance) -> (Vec<String>, Vec<(Ends, u64)>, Vec<Ends>) {
    let (names, mut edges, pairs) = by_name(instance);
    edges.iter_mut().for_each(|edge| edge.0.sort());
    (names, edges, pairs)
}

const AWKWARD: &[&str] = &[
    "<b>&\"",
    "=1+1",
    "'=1+1",
    "a,b",
    "a;b",
    "a\tb",
    "a\nb",
    "a b",
    "a_b",
    "#1",
    "# x",
    "%",
    "//",
    "source",
    "target",
    "sink",
    "capacity",
    "parent",
    "u",
    "v",
    "100",
    "0.5",
    "-1",
    "01",
    "1.0",
    "(a)",
    "[c]",
    "x:1",
    "it's",
    "'",
    "\"",
    "node1",
    "NULL",
    "中",
    "end",
    "]]>",
    "a|b",
    "<!--",
    "x\np multicut 1 0 0\ny",
    "x\n(a,b);\ny",
    "sep=;",
    "{",
];

/// The instance with awkward names, or with its numbers.
fn named(instances: impl Strategy<Value = Instance>) -> impl Strategy<Value = Instance> {
    let name = prop_oneof![3 => select(AWKWARD).prop_map(String::from), 1 => "[!-~]{1,4}"];
    (instances, proptest::option::weighted(0.9, vec(name, 12))).prop_map(|(instance, names)| {
        let Some(mut names) = names else { return instance };
        for place in 0..names.len() {
            while names[..place].contains(&names[place]) {
                names[place].push('x');
            }
        }
        names.truncate(instance.vertex_count());
        instance.with_names(names).unwrap()
    })
}

fn any_instance() -> impl Strategy<Value = Instance> {
    named(prop_oneof![forests(12, 4, 0..1u64 << 57), graphs(6, 5, 3)])
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

const SAMPLES: &[&str] = &[
    "# title,,\nsource,target,capacity\n,a,\na,b,1.0\n\"b\",\"c,\"\"d\",\"1,000.0\"\n",
    "sep=;\nid;parent;Cost (€)\na;;\nb;a;1,5\nc;a;1.000\n",
    "% u v\n1 2 3\n2\t3 4 # note\na b 1\n",
    "[&R] ((a:1,'b''s':2e0)95:1[x[y]],(a,c)d,):0;\n(a,b);end;",
    "<?xml version='1.0' encoding='latin1'?><graphml><key id='w' for='edge' attr.name='weight'>\
     <default>2</default></key><graph><data key='multicut.pairs'>[[\"a\",\"b\"]]</data>\
     <node id='a'><data key='label'>&lt;&#65;<![CDATA[x]]></data></node><node id='b'/>\
     <edge source='a' target='b'><data key='w'>3</data></edge></graph></graphml>",
    "from,to\na,b\n",
    crate::networks::GML,
    crate::networks::NODE_LINK,
    crate::newick::NEXUS,
    "(0, 1) (1, 'a') {'weight': np.int64(5), 'é': [\"}\", {1: 2}]}\n(0, 1) b {'weight': 2}\n",
    "\"from\" \"to\"\n\"1\" 2.0 3\n\"2\" NA 2\n",
    "OG1: ((a:nan,b\nb:1::2)#H1:,c#H2);\n",
];

fn mutated() -> impl Strategy<Value = Vec<u8>> {
    let pieces = [
        "", ",", ";", "\t", " ", "\n", "\"", "'", "(", ")", "[", "]", ":", "#", "<", ">", "&", "é",
        "\u{a0}", "9", "{", "}", "\\", "=",
    ];
    let piece =
        prop_oneof![9 => select(pieces.to_vec()).prop_map(Vec::from), 1 => vec(any::<u8>(), 1)];
    let edits = vec((any::<Index>(), prop_oneof![4 => 0..3usize, 1 => 0..200usize], piece), 0..5);
    (select(SAMPLES), edits).prop_map(|(sample, edits)| {
        edits.into_iter().fold(Vec::from(sample), |mut bytes, (place, length, piece)| {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), piece);
            bytes
        })
    })
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn tables_give_back_the_instance(instance in any_instance(), separator in select(&[Separator::Comma, Separator::Tab])) {
        let edges = written(|out| write_edge_table(&instance, separator, out));
        let pairs = written(|out| write_pair_table(&instance, separator, out));
        let read = load(&edges, &pairs, &ReadOptions::default()).expect(&edges).value;
        let has_edge = |u, v| instance.edges().iter().any(|edge| edge.ends() == [u, v]);
        if instance.edges().iter().all(|edge| has_edge(edge.ends()[1], edge.ends()[0])) {
            // Such edges are written in one direction, so that they stay parallel.
            prop_assert_eq!(undirected(&read), undirected(&instance));
            return Ok(());
        }
        prop_assert_eq!(by_name(&read), by_name(&instance));
        if instance.clone().with_names((1..=instance.vertex_count()).map(|v| v.to_string())).unwrap() == instance {
            prop_assert_eq!(read, instance);
        }
    }

    #[test]
    fn graphml_gives_back_the_instance(instance in any_instance()) {
        let text = written(|out| write_graphml(&instance, out));
        prop_assert_eq!(load(&text, "", &ReadOptions::default()).expect(&text).value, instance);
    }

    #[test]
    fn newick_gives_back_the_tree_and_its_root(instance in named(trees(12, 4, 2..1u64 << 57))) {
        let tree = written(|out| write_newick(&instance, out));
        let pairs = written(|out| write_pair_table(&instance, Separator::Comma, out));
        let read = load(&tree, &pairs, &capacity("length")).expect(&tree).value;
        let [found, wanted] = [&read, &instance].map(|instance| {
            let (names, mut edges, pairs) = undirected(instance);
            edges.sort();
            (names, edges, pairs, instance.name(treecut::VertexId::new(0)).into_owned())
        });
        prop_assert_eq!(found, wanted);
    }
}

proptest! {
    #![proptest_config(cases(4000))]

    #[test]
    fn a_mutated_file_is_read_or_refused_by_name(
        bytes in mutated(),
        format in proptest::option::of(select(InstanceFormat::ALL)),
        column in proptest::option::of(select(&["length", "3", "none"])),
        columns in proptest::option::weighted(0.2, select(&["2,1", "id,parent", "a,9"])),
    ) {
        let chosen = options(|options| {
            (options.format, options.capacity) = (format, column.map(String::from));
            options.columns = columns.map(|columns| columns.parse().unwrap());
        });
        let plain = ReadOptions::default();
        if let Ok(source) = Source::from_bytes("tree", bytes.clone()) {
            prop_assert!(read_graph(&source, &plain).err().is_none_or(|error| error.to_string().starts_with("tree")));
        }
        for result in [load(&bytes, "", &plain), load(&bytes, "", &chosen), load("a,b\nb,c", &bytes, &plain)] {
            let message = result.err().map_or("tree".into(), |error| error.to_string());
            prop_assert!(message.starts_with("tree") || message.starts_with("pairs"), "{}", message);
        }
    }
}

#[test]
fn what_a_format_cannot_hold_is_refused_before_anything_is_written() {
    let path =
        |names: [&str; 2]| Instance::new(2, [(0, 1, 1)], []).unwrap().with_names(names).unwrap();
    let (forest, ring) = (Instance::new(2, [], []), Instance::new(2, [(0, 1, 1), (1, 0, 1)], []));
    let twins = Instance::new(3, [(0, 1, 1), (0, 2, 1)], []).unwrap();
    let twins = twins.with_names(["1", "2", "2.0"]).unwrap();
    let mut out = Vec::new();
    for (result, message) in [
        (write_edge_table(&path(["a", " a"]), Separator::Comma, &mut out), "the name \" a\""),
        (write_edge_table(&twins, Separator::Comma, &mut out), "`2` and `2.0`, are one vertex"),
        (write_pair_table(&path(["a", ""]), Separator::Tab, &mut out), "the name \"\""),
        (write_graphml(&path(["a", "\u{1}"]), &mut out), "GraphML cannot hold"),
        (write_newick(&forest.unwrap(), &mut out), "this forest has 2"),
        (write_newick(&ring.unwrap(), &mut out), "closes a cycle"),
    ] {
        assert!(result.unwrap_err().to_string().contains(message), "{message}");
    }
    assert!(out.is_empty());
    let spaced = path([" a", "a "]);
    for text in
        [written(|out| write_graphml(&spaced, out)), written(|out| write_newick(&spaced, out))]
    {
        assert_eq!(load(text, "", &ReadOptions::default()).unwrap().value, spaced);
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let graphml = "<graphml>\n<graph>\n<node id='Å'/><node id='b'/>\n<edge source='Å' target='b'/></graph></graphml>\n";
    let gml = "graph [\nnode [ id 0 label \"Å\" ]\nnode [ id 1 label \"b\" ]\nedge [ source 0 target 1 ]\n]\n";
    let json = "{\"nodes\": [{\"id\": \"Å\"}, {\"id\": \"b\"}],\n\"links\": [{\"source\": \"Å\", \"target\": \"b\"}]}\n";
    let nexus = "#NEXUS\nbegin trees;\ntranslate\n1 b;\ntree t = (1)Å;\nend;\n";
    for text in ["from,to\nÅ,b\n", "(\nb)Å;\n", graphml, gml, json, nexus, "Å b {}\n"] {
        let utf16 = |order: fn(u16) -> [u8; 2]| {
            Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(order))
        };
        for bytes in [
            format!("\u{feff}{text}").into_bytes(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            text.chars().map(|c| c as u8).collect(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', " \n\n").into_bytes(),
            text.trim_end().into(),
            format!("My network of today\n# saved today\n{text}").into_bytes(),
        ] {
            expect(bytes, "b,Å", &ReadOptions::default(), "[Å-b:1 b>Å]");
        }
    }
}

#[test]
fn other_kinds_of_file_are_refused_by_name() {
    for (text, message) in [
        (" \n", "the file is empty"),
        ("*Vertices 2\n1 a\n2 b\n*Edges\n1 2 5", "is Pajek"),
        ("1 a\n2 b\n#\n1 2", "(TGF)"),
        ("1 pp 2\n2 pd 3", "SIF"),
        ("# a\nb 5\nc 2\n# b\nd 1", "is LGL"),
        ("% bip unweighted\n1 2\n2 1", "KONECT"),
        ("#x.py\n# GMT Mon\n# \n1 2 3\n2 3 4", "an adjacency list"),
        ("p sp 2 1\na 1 2 7", "DIMACS shortest-path"),
        ("dl n=2\nformat=edgelist1\ndata:\n1 2", "UCINET"),
        ("[{\"source\": 1, \"target\": 2}]", "a JSON list"),
        ("[PIPES]\n;ID Node1 Node2\n P1 2 3 ;", "EPANET"),
        ("PAR1\u{15}", "Parquet"),
        (
            &format!("{}p multicut 1 0 0", "A title\n".repeat(101)),
            "line 102, below more than the limit",
        ),
        ("{\"nodes\": [1, 2]}", "JSON"),
        ("graph {\na -- b\n}", "is DOT"),
        ("p edge 2 1\ne 1 2", "`read_graph`"),
        ("<?xml version='1.0'?><gexf/>", "`gexf`, so it is not GraphML"),
        ("e 1 2\nd 1 2", "start with `p multicut"),
    ] {
        expect(text, "", &ReadOptions::default(), message);
    }
    expect("p multicut 1 0 0", "", &capacity("cost"), "`capacity` has no meaning");
}
