//! A user's own tree, with random pairs.

use treecut::Instance;
use treecut::formats::{InstanceFormat, ReadOptions, Source, read_instance};

use crate::error::SpecError;
use crate::family::Family;
use crate::key::Key;
use crate::values::SpecValues;
use crate::{capacities, pairs};

pub(super) const FAMILY: Family = Family {
    name: "tree",
    summary: "the tree in a file, with random pairs in place of its own",
    keys: &[
        Key::text("file", "a file in any format of instances"),
        Key::text("format", "its format, if not the one that its content shows"),
        Key::text("columns", "the columns of an edge's ends, as A%2CB"),
        Key::text("header", "yes or no: whether its first row holds headings or counts"),
        Key::text("sheet", "the workbook's sheet with its edges"),
        Key::text("names", "the attribute that names the vertices"),
        Key::text("capacity", "the column or attribute with its capacities"),
        Key::text("scale", "multiplies and rounds its capacities"),
        Key::count("pairs", 0, "", "the number of pairs, or else one for each vertex"),
        Key::choice(
            "capacities",
            &["given", "uniform", "unit", "heavy-tailed", "load"],
            "the capacities, of which the given ones are the file's or 1",
        ),
        capacities::MAX,
        pairs::ENDS,
        pairs::REACH,
        Key::SEED,
    ],
    generate,
    in_effect,
};

fn in_effect(spec: &SpecValues, key: &str) -> Option<String> {
    let has_pairs = spec.get("pairs") != Some("0");
    let has_effect = match key {
        "scale" => spec.word("capacities") == "given",
        "max-capacity" => capacities::heed_max(spec),
        "ends" => has_pairs,
        "reach" => has_pairs && spec.word("ends") == "nearby",
        "seed" => has_pairs || capacities::are_random(spec),
        _ => true,
    };
    spec.spelled(key).filter(|_| has_effect)
}

fn generate(spec: &SpecValues) -> Result<Instance, SpecError> {
    let missing = || SpecError("the tree family needs a file\n  write tree:file=PATH".into());
    let source = Source::open(spec.get("file").ok_or_else(missing)?)?;
    let tree = spec.accept(read_instance(&source, &read_options(spec, &source)?)?);
    let count = spec.get("pairs").map_or(tree.vertex_count(), |_| spec.count("pairs"));
    capacities::draw(pairs::draw(tree, count, spec)?, spec)
}

fn read_options(spec: &SpecValues, source: &Source) -> Result<ReadOptions, SpecError> {
    let mut options = spec.read_options()?;
    options.format = spec.parsed("format")?;
    // Capacities that are about to be replaced need not be whole numbers.
    let format = options.format.unwrap_or_else(|| InstanceFormat::detect(source));
    let is_replaced = spec.word("capacities") != "given" && format != InstanceFormat::Native;
    options.capacity = spec.get("capacity").or(is_replaced.then_some("none")).map(String::from);
    Ok(options)
}
