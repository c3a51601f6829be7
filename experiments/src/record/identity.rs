//! When two names stand for one instance.

use std::collections::HashMap;
use std::path::Path;

use treecut_generators::Spec;

use super::Row;
use crate::digest::digest;
use crate::parallel;

/// The keys of a spec whose values are paths.
pub(crate) const PATH_KEYS: [&str; 2] = ["file", "groups"];

/// What an instance is, whatever it is called: a file counts by its content and not by its path,
/// and a spec only by the keys that have an effect.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Identity(String);

impl std::fmt::Display for Identity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

/// A row's `instance`, taken apart.
pub(crate) enum InstanceName<'a> {
    Spec(Spec),
    File(&'a str),
    /// Of a user's family, with the list of its parameters.
    Own {
        family: &'a str,
        parameters: &'a str,
    },
}

impl<'a> InstanceName<'a> {
    pub fn new(family: &'a str, name: &'a str) -> Self {
        let (first, parameters) = name.split_once(':').unwrap_or((name, ""));
        match name.parse() {
            _ if family == "file" => Self::File(name),
            Ok(spec) => Self::Spec(spec),
            Err(_) if first == family => Self::Own { family, parameters },
            Err(_) => Self::File(name),
        }
    }

    /// The digest of its files, from a function that gives that of one.
    pub fn input(&self, mut digest_of: impl FnMut(&str) -> Option<String>) -> Option<String> {
        let of_file = digest_of(self.file()?)?;
        match self.groups() {
            Some(groups) => Some(digest((of_file + &digest_of(groups)?).as_bytes())),
            None => Some(of_file),
        }
    }

    pub fn file(&self) -> Option<&str> {
        match self {
            Self::Spec(spec) => spec.get("file"),
            Self::File(path) => Some(path),
            Self::Own { .. } => None,
        }
    }

    /// The table that gives its groups.
    fn groups(&self) -> Option<&str> {
        match self {
            Self::Spec(spec) => spec.get("groups"),
            Self::File(_) | Self::Own { .. } => None,
        }
    }

    /// `input` is the digest of its files, if it has any that could be read.
    pub fn identity(&self, input: Option<&str>) -> Identity {
        Identity(match input {
            // The extension has a say in how the content is read.
            Some(digest) => self.with_paths(|path| format!("{digest}.{}", extension(path))),
            None => self.with_paths(str::to_owned),
        })
    }

    /// The name without the folders above its file, which is what a move leaves of it.
    pub fn without_folders(&self) -> Option<String> {
        let name =
            |path: &str| Path::new(path).file_name().unwrap_or_default().display().to_string();
        self.file().map(|_| self.with_paths(name))
    }

    fn with_paths(&self, replace: impl Fn(&str) -> String) -> String {
        match self {
            Self::Spec(spec) => {
                let mut canonical = spec.canonical();
                for (key, path) in PATH_KEYS.iter().filter_map(|key| Some((key, spec.get(key)?))) {
                    canonical = canonical.with(key, replace(path)).expect("it has this key");
                }
                canonical.to_string()
            }
            Self::File(path) => replace(path),
            Self::Own { family, parameters } => {
                let mut items = Vec::from_iter(parameters.split(','));
                items.sort_unstable();
                format!("{family}:{}", items.join(","))
            }
        }
    }
}

fn extension(file: &str) -> String {
    let extension = Path::new(file.trim_end_matches(".gz")).extension();
    extension.unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Row {
    pub fn instance_name(&self) -> InstanceName<'_> {
        InstanceName::new(&self.family, &self.instance)
    }

    /// The digest of the file that its instance came from.
    pub fn input(&self) -> Option<&str> {
        self.setting("input")
    }
}

/// For each row, the one name that all rows of its instance are to have, if that is not its own.
/// It is the first name, unless that one's file is gone.
pub(crate) fn common_names(rows: &[&Row]) -> Vec<Option<String>> {
    let is_gone =
        |row: &Row| row.instance_name().file().is_some_and(|file| !Path::new(file).exists());
    let runs =
        Vec::from_iter(rows.chunk_by(|a, b| a.instance == b.instance && a.input() == b.input()));
    let identities = parallel::map(&runs, |run| run[0].instance_name().identity(run[0].input()));
    let mut namesakes = HashMap::<&Identity, &Row>::new();
    for (run, identity) in runs.iter().zip(&identities) {
        let namesake = namesakes.entry(identity).or_insert(run[0]);
        if namesake.instance != run[0].instance && is_gone(namesake) {
            *namesake = run[0];
        }
    }
    let names = runs.iter().zip(&identities).flat_map(|(run, identity)| {
        let name = &namesakes[identity].instance;
        std::iter::repeat_n((*name != run[0].instance).then(|| name.clone()), run.len())
    });
    names.collect()
}
