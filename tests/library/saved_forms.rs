//! Every reader gives the clean file's result, however the file was saved.

use std::error::Error;
use std::io::Write;

use treecut::Instance;
use treecut::formats::{
    ReadOptions, Source, read_cut_system, read_graph, read_groups, read_instance, read_set_system,
    read_solution, read_terminals, read_trees,
};

use crate::groups::tree;

/// Gives all that was read, as text.
pub type Reader = fn(&Source) -> Result<String, Box<dyn Error>>;

const INSTANCE: Reader = |s| Ok(format!("{:?}", read_instance(s, &ReadOptions::default())?.value));
const GRAPH: Reader = |s| Ok(format!("{:?}", read_graph(s, &ReadOptions::default())?.value));
const SETS: Reader = |s| Ok(format!("{:?}", read_set_system(s, &ReadOptions::default())?.value));
const GROUPS: Reader = |source| {
    let grouped = read_groups(tree("(1,2,3,4);"), source, &ReadOptions::default())?;
    Ok(format!("{:?}", grouped.value.pairs()))
};
const TERMINALS: Reader =
    |s| Ok(format!("{:?}", read_terminals(&tree("(1,2,3,4);"), s, &ReadOptions::default())?.value));
const TREES: Reader = |source| {
    let trees = read_trees(source, &ReadOptions::default())?;
    Ok(format!("{:?}", Vec::from_iter(trees.iter().map(|tree| tree.value.edges()))))
};
pub const CUTS: Reader = |s| Ok(format!("{:?}", read_cut_system(s)?.value));
pub const SOLUTION: Reader = |source| {
    let path = Instance::new(3, [(0, 1, 1), (1, 2, 1)], [(0, 2)])?;
    Ok(format!("{:?}", read_solution(&path, source)?))
};

pub const CUT_SYSTEM: &str = r#"{
"edges": [["1", "2"], {"u": "2", "v": "3", "limit": 4}],
"cuts": [["1"], {"side": ["3"], "b": 9007199254740993}]
}
"#;

pub const ANSWER: &str = r#"{
"multicut": {"status": "optimal", "weight": 1, "edges": [["1", "2"]]},
"flow": {"value": 1, "routes": [{"pair": 1, "amount": 1}], "odd_set_cover": {"edges": [1], "sets": [[2]]}},
"fractional": {"value": 0.5, "routes": [], "lengths": [{"edge": 1, "length": 0.5}]}
}
"#;

pub const SAMPLES: [(Reader, &str); 17] = [
    (INSTANCE, "p multicut 3 2 1\ne 1 2 5\ne 2 3\nd 1 3\n"),
    (GRAPH, "p edge 3 2\nn 1 1e3\ne 1 2\ne 2 3\n"),
    (GRAPH, "p td 3 2\n1 2\n2 3\n"),
    (GRAPH, "5 2\n3\n\n1 4\n3\n\n"),
    (GRAPH, "3 2 011 2\n4 1 2 7\n5 1 1 7 3 8\n6 1 2 8\n"),
    (GRAPH, "# Nodes: 3 Edges: 2\n0 70\n70 12\n"),
    (GRAPH, "0 70\n70 12\n"),
    (GRAPH, "source;target;weight\nØ;É;0,5\nÉ;€;1,5\n"),
    (GRAPH, "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 .5\n3 3 1\n"),
    (GRAPH, "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n"),
    (SETS, "p hs 3 2\n1 2\n2 3\n"),
    (SETS, "2 3\n1 2 3\n2 1 2\n2 2 3\n"),
    (GROUPS, "gene,species\n1,mår\n2,dog\n3,mår\n"),
    (TERMINALS, "terminal\n1\n3\n"),
    (TREES, "(1,2);\n(3,(4,5));\n"),
    (CUTS, CUT_SYSTEM),
    (SOLUTION, ANSWER),
];

pub fn read(reader: Reader, bytes: impl Into<Vec<u8>>) -> Result<String, String> {
    let source = Source::from_bytes("file", bytes).map_err(|error| error.to_string())?;
    reader(&source).map_err(|error| error.to_string())
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

pub fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let (marked, titled) = (format!("\u{feff}{text}"), format!("Réseau – 2024\n{text}"));
    let (front, back) = text.as_bytes().split_at(7);
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&titled).0.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("stray spaces", text.replace(' ', "  ").replace('\n', " \n ").into()),
        ("blank rows", format!("\n{}", text.replace('\n', "\n\n")).into()),
        ("a title", titled.into()),
        ("comments", format!("# 1 2\n% 3 4\nc 5 6\n{text}").into()),
        ("upper case", text.to_uppercase().into()),
        ("gzip", gzip(text.as_bytes())),
        ("gzip with padding", [gzip(text.as_bytes()), vec![0; 512]].concat()),
        ("gzip in two members", [gzip(front), gzip(back)].concat()),
        ("gzip of UTF-16", gzip(&utf16(&marked, u16::to_le_bytes))),
    ]
}

#[test]
fn every_reader_gives_the_clean_result() {
    for (reader, text) in SAMPLES {
        let clean = read(reader, text).unwrap();
        for (form, bytes) in forms(text) {
            assert_eq!(read(reader, bytes).as_ref(), Ok(&clean), "{form}: {text}");
        }
    }
}

#[test]
fn gzip_that_is_cut_short_is_refused() {
    let packed = gzip(b"0 70\n70 12\n");
    assert!((2..packed.len()).all(|end| read(GRAPH, &packed[..end]).is_err()));
}
