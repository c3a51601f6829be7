//! An instance that its name does not rebuild: one of a user's family, or of a benchmark set.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use treecut::Instance;
use treecut::formats::{
    InstanceFormat, ReadOptions, Source, open_instance, read_instance, write_file, write_native,
};

use crate::program::Program;
use crate::record::{Number, Objective, key_values};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Supplied {
    pub name: String,
    pub family: String,
    /// The digest of its file, or of its family's code.
    pub input: String,
    pub supplier: Supplier,
    /// Those that a benchmark set gives it.
    pub labels: String,
    pub answers: Vec<StoredAnswer>,
    /// Where a result folder keeps it, so that every algorithm gets the same one.
    pub copy: Option<PathBuf>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Supplier {
    Program(Program),
    File(PathBuf),
}

/// A solution file, with what a benchmark set's index says of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct StoredAnswer {
    pub problem: Objective,
    pub value: Number,
    pub bound: Option<Number>,
    pub file: PathBuf,
}

/// In a family's command, it stands for the whole list `key=value,key=value`.
pub(super) const ALL_PARAMETERS: &str = "parameters";

impl Supplied {
    pub fn load(&self) -> Result<Instance, String> {
        let open = |path: &PathBuf| {
            let loaded = open_instance(path, &ReadOptions::default());
            loaded.map(|it| it.value).map_err(|error| error.to_string())
        };
        if let Some(copy) = self.copy.as_ref().filter(|copy| copy.exists()) {
            return open(copy);
        }
        let instance = match &self.supplier {
            Supplier::File(path) => open(path)?,
            Supplier::Program(program) => self.printed_by(program)?,
        };
        let Some(copy) = &self.copy else { return Ok(instance) };
        let saved = copy.parent().map_or(Ok(()), std::fs::create_dir_all);
        saved
            .and_then(|()| write_file(copy, |out| write_native(&instance, out)))
            .map_err(|error| error.to_string())?;
        // A later run reads the copy, whose vertices may have another order than was printed.
        open(copy)
    }

    fn printed_by(&self, program: &Program) -> Result<Instance, String> {
        let list = self.name.split_once(':').map_or("", |(_, list)| list);
        let parameters = Vec::from_iter(key_values::read(list));
        let values = parameters.iter().map(|(key, value)| (*key, value.as_str()));
        let ran = program.filled(&Vec::from_iter(values.chain([(ALL_PARAMETERS, list)]))).output();
        let family = format!("the family `{}`", self.family);
        let ran = ran.map_err(|error| format!("{family} cannot be started: {error}"))?;
        if !ran.status.success() {
            let errors = String::from_utf8_lossy(&ran.stderr);
            let lines = Vec::from_iter(errors.lines().filter(|line| !line.trim().is_empty()));
            // A message may go on in indented lines, as a remedy does.
            let last = lines.iter().rposition(|line| !line.starts_with(' ')).unwrap_or(0);
            return Err(format!(
                "{family} ended with {}: {}",
                ran.status,
                lines[last..].join("\n")
            ));
        }
        let source = Source::from_bytes(format!("the output of {family}"), ran.stdout);
        let source = source.map_err(|error| error.to_string())?;
        let loaded =
            read_instance(&source, &ReadOptions::default()).map_err(|it| it.to_string())?;
        let is_sure = loaded.warnings.is_empty() && !loaded.value.pairs().is_empty();
        if !is_sure && InstanceFormat::detect(&source) != InstanceFormat::Native {
            return Err(format!(
                "{family} printed no pairs, or text that may be misread\n  print the native format, which starts with `p multicut VERTICES EDGES PAIRS`"
            ));
        }
        Ok(loaded.value)
    }
}
