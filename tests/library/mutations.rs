//! No damage to a file makes a reader panic.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use treecut::formats::{GraphFormat, ReadOptions, Source, read_graph};

use crate::random::cases;
use crate::saved_forms::{SAMPLES, forms};

const PIECES: &str = "|0|1|-1|9| |\n|\t|,|;|\"|\\|#|%|[|]|{|}|.|e|p |é|\0|1e400|1e-400|100000000|\
                      4294967296|4294967297|9223372036854775807|18446744073709551615|null";

fn damaged_files() -> impl Strategy<Value = Vec<u8>> {
    let piece = select(Vec::from_iter(PIECES.split('|'))).prop_map(Vec::from);
    let edit = (any::<Index>(), 0..4usize, prop_oneof![4 => piece, 1 => vec(any::<u8>(), 1)]);
    (0..SAMPLES.len(), any::<Option<Index>>(), vec(edit, 1..4)).prop_map(|(sample, form, edits)| {
        let text = SAMPLES[sample].1;
        let mut bytes = form.map_or(text.into(), |form| form.get(&forms(text)).1.clone());
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed), inserted);
        }
        bytes
    })
}

proptest! {
    #![proptest_config(cases(5000))]

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_cause(bytes in damaged_files()) {
        let Ok(source) = Source::from_bytes("file", bytes) else { return Ok(()) };
        for (reader, _) in SAMPLES {
            prop_assert!(reader(&source).err().is_none_or(|error| !error.to_string().is_empty()));
        }
        for &format in GraphFormat::ALL {
            let mut options = ReadOptions::default();
            options.graph_format = Some(format);
            let line = read_graph(&source, &options).err().and_then(|error| error.line());
            prop_assert!(line.is_none_or(|line| (1..=source.text().lines().count()).contains(&line)));
        }
    }
}
