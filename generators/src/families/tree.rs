//! A user's own tree or network, with random pairs or with those of its groups.

use std::num::NonZeroUsize;

use treecut::Instance;
use treecut::formats::{
    InstanceFormat, Pairing, ReadOptions, Source, pair_trees, read_groups, read_instance,
};

use crate::error::SpecError;
use crate::family::Family;
use crate::key::Key;
use crate::terms;
use crate::values::SpecValues;
use crate::{capacities, pairs};

pub(super) const FAMILY: Family = Family {
    name: "tree",
    summary: "the tree or network in a file, with random pairs or groups in place of its own pairs",
    keys: &[
        Key::text("file", "a file in any format of instances"),
        Key::text("format", "its format, if not the one that its content shows"),
        Key::text("tree", "which of its trees, from 1; in a suite, all means each in turn"),
        Key::text("columns", "the columns of an edge's ends, as A%2CB"),
        Key::text("header", "yes or no: whether its first row holds headings or counts"),
        Key::text("sheet", "the workbook's sheet with its edges"),
        Key::text("names", "the attribute that names the vertices"),
        Key::text("missing", "further words that mean a missing value, as A%2CB"),
        Key::text("capacity", "the column or attribute with its capacities"),
        Key::text("scale", "multiplies and rounds its capacities"),
        Key::text("groups", "a table of vertices and their groups, which give the pairs"),
        Key::text("pair-columns", "that table's columns of the vertex and the group, as A%2CB"),
        Key::text("pair-header", "yes or no: whether that table's first row is a header"),
        Key::text("pair-sheet", "the workbook's sheet with that table"),
        Key::text("group-by", "a regular expression that finds each leaf's group in its name"),
        Key::count("pairs", 0, "", "the number of pairs, or else one for each vertex"),
        pairs::PER_VERTEX,
        Key::choice(
            "capacities",
            &["given", "uniform", "unit", "heavy-tailed", "load", "nearly-equal", "nearly-load"],
            "the capacities, of which the given ones are the file's or 1",
        ),
        capacities::MAX,
        pairs::ENDS,
        pairs::REACH,
        pairs::GROUP_SIZE,
        terms::PENALTY,
        terms::SEPARATE,
        terms::LIMIT,
        terms::PROFIT,
        Key::SEED,
    ],
    generate,
    in_effect,
};

fn in_effect(spec: &SpecValues, key: &str) -> Option<String> {
    let is_grouped = spec.get("groups").or(spec.get("group-by")).is_some();
    let has_pairs = spec.get("pairs") != Some("0") && !is_grouped;
    let has_effect = match key {
        "tree" | "pairs-per-vertex" => spec.get(key) != Some("1"),
        "pair-columns" | "pair-header" | "pair-sheet" => spec.get("groups").is_some(),
        "scale" => spec.word("capacities") == "given",
        "max-capacity" => capacities::heed_max(spec),
        "ends" => has_pairs,
        "reach" | "group-size" => has_pairs && pairs::heed(spec, key),
        "seed" => has_pairs || capacities::are_random(spec),
        _ => true,
    };
    spec.spelled(key).filter(|_| has_effect)
}

fn generate(spec: &SpecValues) -> Result<Instance, SpecError> {
    let missing = || SpecError("the tree family needs a file\n  write tree:file=PATH".into());
    let source = Source::open(spec.get("file").ok_or_else(missing)?)?;
    let options = read_options(spec, &source)?;
    let tree = read_instance(&source, &options)?;
    if let (None, count @ 2..) = (options.tree, tree.tree_count()) {
        spec.warnings.borrow_mut().push(format!(
            "{} has {count} trees, and only the first is used\n  choose one with tree=N; a suite runs them all with tree=all",
            source.name()
        ));
    }
    let number = spec.get("pairs").or(spec.get("pairs-per-vertex"));
    let paired = match (spec.get("groups"), spec.get("group-by"), number) {
        (Some(table), None, None) => {
            spec.accept(read_groups(tree, &Source::open(table)?, &options)?)
        }
        (None, Some(pattern), None) => {
            let paired = pair_trees(vec![tree], Pairing::Pattern(pattern), &options)?;
            spec.accept(paired).swap_remove(0).value
        }
        (None, None, _) => {
            let count = pairs::count(spec, tree.value.vertex_count())?;
            pairs::draw(spec.accept(tree), count, spec)?
        }
        _ => {
            let cause = "`groups`, `group-by` and a number of pairs each give the pairs\n  keep one of them";
            return Err(SpecError(cause.into()));
        }
    };
    capacities::draw(paired, spec)
}

fn tree_number(text: &str) -> Result<NonZeroUsize, SpecError> {
    let remedy = "use a whole number from 1; only a suite takes tree=all";
    text.parse().map_err(|_| SpecError(format!("`tree={text}` names no one tree\n  {remedy}")))
}

fn read_options(spec: &SpecValues, source: &Source) -> Result<ReadOptions, SpecError> {
    let mut options = spec.read_options()?;
    options.format = spec.parsed("format")?;
    options.tree = spec.get("tree").map(tree_number).transpose()?;
    options.pair_columns = spec.parsed("pair-columns")?;
    options.pair_header = spec.parsed("pair-header")?;
    options.pair_sheet = spec.parsed("pair-sheet")?;
    // Capacities that are about to be replaced need not be whole numbers.
    let format = options.format.unwrap_or_else(|| InstanceFormat::detect(source));
    let is_replaced = spec.word("capacities") != "given" && format != InstanceFormat::Native;
    options.capacity = spec.get("capacity").or(is_replaced.then_some("none")).map(String::from);
    Ok(options)
}
