//! Tables in xlsx workbooks.

use std::io::{Cursor, Write};

use proptest::prelude::*;
use proptest::sample::{Index, select};
use treecut::formats::{Doubt, ReadOptions};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::named_formats::{expect, load, options};
use crate::random::cases;

type Parts = Vec<(String, String)>;

/// The XML of a sheet, from rows with commas between their cells.
fn cells(table: &str) -> String {
    let mut xml = String::new();
    for (row, line) in (1..).zip(table.lines()) {
        xml += &format!("<row r='{row}'>");
        for (column, cell) in ('A'..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty()) {
            xml += &match cell.parse::<f64>() {
                // `=6` is a formula with the saved value 6.
                _ if cell.starts_with('=') => {
                    format!("<c r='{column}{row}'><f>A1</f><v>{}</v></c>", &cell[1..])
                }
                Ok(_) => format!("<c r='{column}{row}'><v>{cell}</v></c>"),
                Err(_) => format!("<c r='{column}{row}' t='inlineStr'><is><t>{cell}</t></is></c>"),
            };
        }
        xml += "</row>";
    }
    xml
}

fn parts(sheets: &[(&str, String)]) -> Parts {
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id, kind, path: &str| {
        format!("<Relationship Id='r{id}' Type='{kinds}/{kind}' Target='{path}'/>")
    };
    let (mut parts, mut listed, mut links) = (Parts::new(), String::new(), String::new());
    for (id, (name, cells)) in (1..).zip(sheets) {
        listed += &format!("<sheet name='{name}' sheetId='{id}' r:id='r{id}'/>");
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        parts.push((
            format!("xl/worksheets/{id}.xml"),
            format!("<worksheet><sheetData>{cells}</sheetData></worksheet>"),
        ));
    }
    let root = link(0, "officeDocument", "xl/workbook.xml");
    parts.extend([
        ("[Content_Types].xml".into(), "<Types/>".into()),
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!("<workbook xmlns:r='{kinds}'><sheets>{listed}</sheets></workbook>"),
        ),
    ]);
    parts
}

fn packed(parts: &Parts) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (path, text) in parts {
        archive.start_file(path, stored).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    packed(&parts(&Vec::from_iter(sheets.iter().map(|&(name, table)| (name, cells(table))))))
}

const EDGES: &str = "Links\n\n,from,to,cost\n0,1.0,a \"b\",5,a remark\n1,1,c;d,1e3";

#[test]
fn a_sheet_is_read_as_a_table_and_its_rows_are_the_lines() {
    expect(workbook(&[("Sheet1", EDGES)]), "", &ReadOptions::default(), "[1-a \"b\":5 1-c;d:1000]");
    let fraction = workbook(&[("Sheet1", &EDGES.replace("1e3", "1.234"))]);
    expect(fraction, "", &ReadOptions::default(), "sheet `Sheet1`, line 5: the capacity `1.234`");
}

#[test]
fn a_sheet_is_chosen_by_option_or_by_name_or_else_with_a_warning() {
    let named = workbook(&[("Nodes", "x,y"), ("Pairs", "b,a"), ("Empty", ""), ("Data", "a,b")]);
    let loaded = load(&named, &named, &ReadOptions::default()).unwrap();
    assert_eq!(loaded.value.pairs()[0].map(|end| loaded.value.name(end)), ["b", "a"]);
    assert!(loaded.warnings.is_empty());
    let unnamed = workbook(&[("One", "a,b"), ("Two", "c,d")]);
    assert_eq!(
        load(&unnamed, "", &ReadOptions::default()).unwrap().warnings[0].doubt(),
        Doubt::Sheet
    );
    for (sheet, part) in [("two", "[c-d:1]"), ("2", "[c-d:1]"), ("3", "takes `One`, `Two`")] {
        expect(&unnamed, "", &options(|o| o.sheet = Some(sheet.into())), part);
    }
}

#[test]
fn a_formula_counts_only_if_its_value_was_saved() {
    let table = |cells: [&str; 2]| {
        workbook(&[("S", &format!("from,to,cost,memo\na,b,{},=\nb,c,{}", cells[0], cells[1]))])
    };
    let plain = ReadOptions::default();
    assert!(load(table(["=0", "=6"]), "", &plain).unwrap().warnings.is_empty());
    expect(table(["=0", "=6"]), "", &plain, "[a-b:0 b-c:6]");
    expect(table(["=0", "4"]), "", &plain, "every formula in `cost` is saved as 0");
    expect(table(["=", "4"]), "", &plain, "line 2: the formula in `cost` has no saved value");
    expect(workbook(&[("S", "a,b,=\nb,c,=")]), "", &plain, "the formula in column 3 has no saved");
}

#[test]
fn a_cell_that_is_merged_down_counts_in_each_row() {
    let mut parts = parts(&[("S", cells("Links\nfrom,to,cost\na,b,5\n,c\n,d,2\nb,e,1"))]);
    let ranges = ["A1:C1", "A3:A5", "C3:C4"].map(|it| format!("<mergeCell ref='{it}'/>")).concat();
    parts[0].1 = parts[0]
        .1
        .replace("</worksheet>", &format!("<mergeCells>{ranges}</mergeCells></worksheet>"));
    expect(packed(&parts), "", &ReadOptions::default(), "[a-b:5 a-c:5 a-d:2 b-e:1]");
}

#[test]
fn a_far_cell_costs_no_area() {
    let far = cells("from,to\na,b") + "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>";
    expect(
        packed(&parts(&[("S", far)])),
        "",
        &ReadOptions::default(),
        "line 1048576: the row has nothing",
    );
}

#[test]
fn an_archive_that_is_too_large_or_no_workbook_is_refused() {
    const SIZE_IN_ENTRY: usize = 24;
    let mut bytes = workbook(&[("S", "a,b")]);
    let entry = bytes.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    bytes[entry + SIZE_IN_ENTRY..][..4].copy_from_slice(&(1u32 << 30).to_le_bytes());
    expect(bytes, "", &ReadOptions::default(), "more than the limit of 512 MiB");
    expect(
        packed(&vec![("a.csv".into(), "a,b".into())]),
        "",
        &ReadOptions::default(),
        "no xlsx workbook",
    );
}

const PIECES: &[&str] =
    &["", "<", ">", "'", "/", "&", "0", "ZZZZZZZZ", "4294967296", " t='s'", " s='9'", "é"];

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn a_damaged_workbook_is_read_or_refused_by_name(
        part in any::<Option<Index>>(),
        place in any::<Index>(),
        removed in 0..4usize,
        piece in select(PIECES),
        byte in any::<u8>(),
    ) {
        let mut parts = parts(&[("S", cells(EDGES)), ("T", cells("1,2"))]);
        if let Some(part) = part {
            let text = &mut part.get_mut(&mut parts).1;
            let start = place.index(text.len());
            text.replace_range(start..text.len().min(start + removed), piece);
        }
        let mut bytes = packed(&parts);
        if part.is_none() {
            *place.get_mut(&mut bytes) = byte;
        }
        let error = load(bytes, "", &ReadOptions::default()).err();
        prop_assert!(error.is_none_or(|error| error.to_string().starts_with("tree")));
    }
}
