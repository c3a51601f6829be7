//! The native format.

use proptest::prelude::*;
use treecut::formats::{
    Loaded, ReadError, ReadOptions, Source, open_instance, read_instance, write_native,
};
use treecut::{Algorithm, EdgeId, Instance};

use crate::random::{cases, forests, graphs, run, weight_and_value};

fn read(bytes: impl Into<Vec<u8>>) -> Result<Instance, String> {
    let read =
        Source::from_bytes("a.mc", bytes).and_then(|s| read_instance(&s, &ReadOptions::default()));
    read.map(|loaded| loaded.value).map_err(|error| error.to_string())
}

#[test]
fn a_missing_capacity_is_1_and_repeats_and_zeros_are_valid() {
    let instance = read("c a path\np multicut 3 2 2\ne 1 2\ne 2 3 0\nd 1 3\nd 1 3\n").unwrap();
    assert_eq!(instance, Instance::new(3, [(0, 1, 1), (1, 2, 0)], [(0, 2), (0, 2)]).unwrap());
}

#[test]
fn capacities_are_exact_up_to_the_limit() {
    let instance =
        read("p multicut 3 2 2\ne 1 2 9223372036854775806\ne 2 3 1\nd 1 2\nd 2 3").unwrap();
    let most = i64::MAX as u64;
    assert_eq!(weight_and_value(&run(&instance, Algorithm::PrimalDual)), (most, most));
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, message) in [
        ("p multicut 2 1 1\ne 1 2\nd 2 2\n", "a.mc, line 3: the pair has vertex 2 at both ends"),
        ("p multicut 3 2 0\ne 1 2\n", "line 1: the header promises 2 edges, but the file has 1"),
        (
            "p multicut 2 1 0\ne 1 2\nd 1 2\n",
            "line 1: the header promises 0 pairs, but the file has 1",
        ),
        ("p multicut 2 1 0\ne 1 3\n", "line 2: there is no vertex `3`"),
        ("p multicut 2 1 0\ne 0 1\n", "line 2: there is no vertex `0`"),
        ("p multicut 2 1 0\ne 1 2 -4\n", "line 2: the capacity `-4` is negative"),
        ("p multicut 2 1 0\ne 1 2 2.5\n", "`scale = 10`"),
        ("p multicut 2 1 0\ne 1 2 3 4\n", "line 2: `4` is one field too many"),
        ("p multicut 2 1 0\ne 1 2 18446744073709551617\n", "line 2: the capacity"),
        ("p multicut 3 2 0\ne 1 2 9223372036854775807\ne 2 3 1\n", "add up to more than 2^63 − 1"),
        ("p multicut 1000000000000000000 0 0\n", "more than the limit"),
        ("p multicut 0 0 0\n", "at least one vertex"),
        ("p multicut 2 1 0\nx 1 2\n", "line 2: `x 1 2` is neither an edge nor a pair"),
    ] {
        let error = read(text).expect_err(text);
        assert!(error.contains(message), "{text}: {error}");
    }
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn writing_then_reading_gives_the_instance(
        instance in prop_oneof![forests(30, 30, 0..1u64 << 57), graphs(6, 9, 4)],
        name in proptest::option::of("\\PC{0,5}|\n|\""),
    ) {
        let names = name.map(|name| (0..instance.vertex_count()).map(move |v| format!("{name}{v}")));
        let instance = names.into_iter().fold(instance, |plain, names| plain.with_names(names).unwrap());
        let mut text = Vec::new();
        write_native(&instance, &mut text).unwrap();
        prop_assert_eq!(read(text), Ok(instance));
    }
}

/// Long enough for several batches of blocks, with numbers of every length.
#[test]
fn a_long_file_reads_the_same_with_odd_lines_and_names_the_right_line() {
    let n = 200_000;
    let capacity = |v: usize| {
        if v.is_multiple_of(50_000) { 10u64.pow(17) } else { 7 * 10u64.pow(v as u32 % 14) / 3 }
    };
    let instance =
        Instance::new(n, (1..n).map(|v| (v / 2, v, capacity(v))), (1..n).map(|v| (v, v / 3)))
            .unwrap();
    let mut text = Vec::new();
    write_native(&instance, &mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    assert!(read(text.as_str()).as_ref() == Ok(&instance));
    assert!(
        read(text.replace("e 60001 120001 ", "c odd\n\nE 60001\t120001  ").trim_end()).as_ref()
            == Ok(&instance)
    );
    for (line, fault) in [
        ("d 150001 150001\n", "has vertex 150001 at both ends"),
        ("d 150001 200001\n", "no vertex `200001`"),
    ] {
        let error = read(text.replace("d 150001 50001\n", line)).unwrap_err();
        assert!(error.contains("line 350000:") && error.contains(fault), "{error}");
    }
}

/// A longer first capacity shifts every later line, so that a block ends at each place in a line.
#[test]
fn opening_a_large_file_gives_what_reading_its_text_gives() {
    let n = 45_000;
    let instance = Instance::new(n, (1..n).map(|v| (v / 2, v, 9)), (1..n).map(|v| (v, v / 3)));
    let mut plain = Vec::new();
    write_native(&instance.unwrap(), &mut plain).unwrap();
    let plain = format!("c a comment\n{}", String::from_utf8(plain).unwrap());
    assert!(plain.len() > 1 << 20);
    let shifted = (0..15)
        .map(|zeros| plain.replacen("e 1 2 9\n", &format!("e 1 2 9{}\n", "0".repeat(zeros)), 1));
    let last = "d 45000 15000\n";
    let odd = [
        plain.replace('\n', "\r\n"),
        plain.trim_end().into(),
        format!("\u{feff}{plain}"),
        format!("p multicut 2 1 0\n{plain}").replacen("p ", "P ", 1),
        format!("<?xml\n{plain}"),
        plain.replace(last, ""),
        plain.replace(last, "d 45000 45001\n"),
        plain.replace(last, &format!("c @name 7 \"Ås\"\n{last}")),
        plain.replace(last, &format!("c {}\n{last}", "long ".repeat(60_000))),
    ];
    let (file, options) = (tempfile::NamedTempFile::new().unwrap(), ReadOptions::default());
    let outcome = |read: Result<Loaded<Instance>, ReadError>| {
        read.map(|it| (it.line_of(EdgeId::new(n - 2)), it.notes, it.value))
            .map_err(|error| error.to_string())
    };
    for (case, text) in shifted.chain(odd).enumerate() {
        std::fs::write(&file, text).unwrap();
        let read = outcome(read_instance(&Source::open(&file).unwrap(), &options));
        assert!(read.is_ok() || case >= 18, "{case}");
        assert!(outcome(open_instance(&file, &options)) == read, "{case}");
    }
}
