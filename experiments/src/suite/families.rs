//! A suite's `[families]`: programs that print instances.

use std::path::Path;

use treecut::formats::ReadError;
use treecut_generators::Spec;

use super::origin::Origin;
use super::roster::program;
use super::supplied::{ALL_PARAMETERS, Supplied, Supplier};
use super::table::{Item, Table};
use super::within_limit;
use crate::program::{OutsideSolver, Program, Role};
use crate::record::key_values::{self, is_name};

const SEED: &str = "seed";

/// Each parameter's key and value.
type Choice<'a> = Vec<(&'a str, String)>;

pub(super) struct Families(Vec<Program>);

impl Families {
    /// The caller's, then the suite's.
    pub fn new(top: &Table, base: &Path, added: &[OutsideSolver]) -> Result<Self, ReadError> {
        let mut families = Self(Vec::new());
        for OutsideSolver(program, _) in added.iter().filter(|it| it.1 == Role::Family) {
            let place = format!("the family `{}`", program.name);
            families.add(program.clone()).map_err(|cause| ReadError::new(place, cause))?;
        }
        for item in top.get("families").map_or(Ok(Vec::new()), Item::entries)? {
            families.add(program(item, base, Role::Family)?).map_err(|cause| item.error(cause))?;
        }
        Ok(families)
    }

    fn add(&mut self, program: Program) -> Result<(), String> {
        let name = &program.name;
        if !is_name(name) || name == "file" || Spec::new(name).is_ok() || self.get(name).is_some() {
            return Err(format!(
                "a family cannot be named `{name}`\n  use a name of its own, of letters, digits and hyphens"
            ));
        }
        self.0.push(program);
        Ok(())
    }

    pub fn get(&self, name: &str) -> Option<&Program> {
        self.0.iter().find(|program| program.name.eq_ignore_ascii_case(name.trim()))
    }
}

/// An instance for every combination of the parameters' values, and for every seed if the program
/// takes one.
pub(super) fn grid(
    program: &Program,
    family: Item,
    parameters: Option<Item>,
    seeds: &[u64],
) -> Result<Vec<Origin>, ReadError> {
    let mut lists = Vec::new();
    for item in parameters.map_or(Ok(Vec::new()), Item::entries)? {
        let values = item.list()?.into_iter().map(Item::text).collect::<Result<Vec<_>, _>>()?;
        lists.push((item.key, values));
    }
    combinations(program, family, lists, seeds)
}

/// The same for a name such as `yule:leaves=100`, from a list of specs.
pub(super) fn named(
    program: &Program,
    item: Item,
    seeds: &[u64],
) -> Result<Vec<Origin>, ReadError> {
    let name = item.text()?;
    let list = name.split_once(':').map_or("", |(_, list)| list);
    if list.split_terminator(',').any(|setting| !setting.contains('=')) {
        return Err(item.error(format!("`{list}` is not key=value,key=value")));
    }
    let lists = key_values::read(list).map(|(key, value)| (key.trim(), vec![value]));
    combinations(program, item, lists.collect(), seeds)
}

fn combinations(
    program: &Program,
    place: Item,
    mut lists: Vec<(&str, Vec<String>)>,
    seeds: &[u64],
) -> Result<Vec<Origin>, ReadError> {
    if program.takes(SEED) && lists.iter().all(|&(key, _)| key != SEED) {
        lists.push((SEED, seeds.iter().map(u64::to_string).collect()));
    }
    let keys = Vec::from_iter(lists.iter().map(|&(key, _)| key));
    ensure_keys_fit(program, &keys).map_err(|cause| place.error(cause))?;
    let mut choices = vec![Choice::new()];
    for (key, values) in &lists {
        within_limit(place, choices.len(), values.len())?;
        let extended = choices.iter().flat_map(|choice| {
            values.iter().map(|value| [&choice[..], &[(*key, value.clone())]].concat())
        });
        choices = extended.collect();
    }
    Ok(choices.iter().map(|choice| origin(program, choice)).collect())
}

fn ensure_keys_fit(program: &Program, keys: &[&str]) -> Result<(), String> {
    let family = &program.name;
    let takes = |key: &str| is_name(key) && (program.takes(key) || program.takes(ALL_PARAMETERS));
    if let Some(key) = keys.iter().find(|key| !takes(key)) {
        return Err(format!(
            "the family `{family}` takes no parameter `{key}`\n  put {{{key}}} in its command, or if it only describes the instances, make it one of `labels`"
        ));
    }
    match program.placeholders().find(|name| *name != ALL_PARAMETERS && !keys.contains(name)) {
        Some(name) => Err(format!(
            "the family `{family}` has the placeholder {{{name}}}, which gets no value\n  give it one under `parameters`"
        )),
        None => Ok(()),
    }
}

fn origin(program: &Program, choice: &Choice) -> Origin {
    let list = key_values::write(choice.iter().map(|(key, value)| (*key, value.as_str())));
    let family = program.name.clone();
    Origin::Supplied(Box::new(Supplied {
        name: if list.is_empty() { family.clone() } else { format!("{family}:{list}") },
        family,
        input: program.digest.clone(),
        supplier: Supplier::Program(program.clone()),
        labels: String::new(),
        answers: Vec::new(),
        copy: None,
    }))
}
