//! The command of an outside solver or a user's family, and what would keep it from starting.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde::{Deserialize, Serialize};

use crate::digest::digest;
use crate::error::Error;
use crate::record::key_values::is_name;

/// It is run without a shell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Program {
    pub name: String,
    pub command: Vec<String>,
    /// Where it runs, and what its relative paths start from.
    pub folder: PathBuf,
    /// Of the command, and of the files that are its code.
    pub digest: String,
}

/// An outside solver that a caller adds to a suite, beside those under the suite's `[solvers]`.
///
/// It runs where the suite names it, or on every instance if the suite never does.
#[derive(Clone, Debug)]
pub struct OutsideSolver(pub(crate) Program, pub(crate) Role);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Solver,
    Family,
}

impl std::fmt::Display for Role {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(if *self == Self::Solver { "solver" } else { "family" })
    }
}

/// What a solver's command may have in braces.
const OF_A_SOLVER: [&str; 4] = ["instance", "time_limit", "problem", "seed"];

impl OutsideSolver {
    /// The command is as under `[solvers]`, and runs in the current folder.
    ///
    /// Recorded rows stand for as long as `version` is the same, so it should change with the
    /// solver's code. The command itself may differ from one sweep to the next.
    ///
    /// # Errors
    ///
    /// If the program is missing or cannot start.
    pub fn new(name: &str, command: Vec<String>, version: &str) -> Result<Self, Error> {
        Self::in_role(name, command, version, Role::Solver)
    }

    /// The same for a program that prints instances, as under a suite's `[families]`.
    ///
    /// # Errors
    ///
    /// If the program is missing or cannot start.
    pub fn family(name: &str, command: Vec<String>, version: &str) -> Result<Self, Error> {
        Self::in_role(name, command, version, Role::Family)
    }

    fn in_role(name: &str, command: Vec<String>, version: &str, role: Role) -> Result<Self, Error> {
        let program = Program::new(name.to_owned(), command, Path::new("."), role);
        Ok(Self(
            Program { digest: digest(version.as_bytes()), ..program.map_err(Error::new)? },
            role,
        ))
    }
}

/// Arguments that end like this are taken for the program's code.
const SCRIPTS: &[&str] = &["py", "sh", "jl", "r", "R", "rb", "pl", "js", "jar"];

impl Program {
    /// Fails, with the remedy, if the program or its script cannot be found or cannot start.
    pub fn new(
        name: String,
        mut command: Vec<String>,
        folder: &Path,
        role: Role,
    ) -> Result<Self, String> {
        let folder = folder
            .join(".")
            .canonicalize()
            .map_err(|error| format!("{}: {error}", folder.display()))?;
        let first = command.first().ok_or("the command is empty")?;
        let refuse =
            |fault: String| format!("the program `{first}` of the {role} `{name}` {fault}");
        let program = which::which_in(first, std::env::var_os("PATH"), &folder)
            .map_err(|_| refuse(why_not_found(first, &folder)))?;
        if let Some(fault) = fault_of_first_line(&program, &folder) {
            return Err(refuse(fault));
        }
        let is_script = |word: &&String| {
            !word.starts_with('-')
                && !word.contains([' ', '{'])
                && Path::new(word)
                    .extension()
                    .is_some_and(|end| SCRIPTS.iter().any(|known| end == *known))
        };
        let own = first.contains('/').then_some(first);
        let mut code = command.join("\0").into_bytes();
        for file in own.into_iter().chain(command[1..].iter().find(is_script)) {
            let missing = |error| {
                format!(
                    "cannot read `{file}` of the {role} `{name}`: {error}\n  paths start at {}",
                    folder.display()
                )
            };
            code.extend(std::fs::read(folder.join(file)).map_err(missing)?);
        }
        command[0] = program.display().to_string();
        let program = Self { name, command, folder, digest: digest(&code) };
        let is_unknown = |name: &&str| role == Role::Solver && !OF_A_SOLVER.contains(name);
        if let Some(unknown) = program.placeholders().find(is_unknown) {
            return Err(format!(
                "the solver `{}` has the unknown placeholder {{{unknown}}}\n  use {{{}}}; text that needs such braces can go in a script",
                program.name,
                OF_A_SOLVER.join("}, {"),
            ));
        }
        Ok(program)
    }

    /// The names in braces. An argument with blanks is code, whose braces may be its own.
    pub fn placeholders(&self) -> impl Iterator<Item = &str> {
        let words = self.command[1..].iter().filter(|word| !word.contains(char::is_whitespace));
        words.flat_map(|word| {
            let opened = word.match_indices('{').filter(|&(at, _)| !word[..at].ends_with('$'));
            opened
                .filter_map(|(at, _)| Some(word[at + 1..].split_once('}')?.0))
                .filter(|it| is_name(it))
        })
    }

    pub fn takes(&self, placeholder: &str) -> bool {
        self.command[1..].iter().any(|word| word.contains(&format!("{{{placeholder}}}")))
    }

    /// Its command, with these values in place of their names in braces, and with no input.
    pub fn filled(&self, values: &[(&str, &str)]) -> Command {
        let fill = |word: &String| {
            let mut pieces = word.split('{');
            let mut filled = pieces.next().unwrap_or_default().to_owned();
            for piece in pieces {
                let replaced = values.iter().find_map(|&(name, value)| {
                    Some([value, piece.strip_prefix(name)?.strip_prefix('}')?])
                });
                filled.extend(replaced.unwrap_or(["{", piece]));
            }
            filled
        };
        let mut command = Command::new(&self.command[0]);
        command.args(self.command[1..].iter().map(fill)).current_dir(&self.folder);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }
}

/// Why a command's first word names no program, with the remedy.
fn why_not_found(word: &str, folder: &Path) -> String {
    let (path, quoted) = (folder.join(word), shlex::try_quote(word).unwrap_or_default());
    if path.is_dir() {
        "is a folder\n  give the path of the program in it".to_owned()
    } else if path.is_file() && !word.contains('/') {
        format!("is not on the PATH\n  for the file in {}, write ./{word}", folder.display())
    } else if path.is_file() {
        format!("is not executable\n  run chmod +x {quoted}, or put its interpreter before it")
    } else if word.contains(' ') {
        "is missing\n  no shell is used, so make each argument an item of its own".to_owned()
    } else if word.contains('/') {
        format!("is missing\n  paths start at {}", folder.display())
    } else {
        format!("is missing\n  install it, or give its path, such as ./{word}")
    }
}

/// The most of a `#!` line that Linux reads.
const FIRST_LINE_BYTES: u64 = 256;

/// What is wrong with a script's `#!` line. The system would only say that a file is missing.
fn fault_of_first_line(program: &Path, folder: &Path) -> Option<String> {
    let mut head = Vec::new();
    File::open(program).ok()?.take(FIRST_LINE_BYTES).read_to_end(&mut head).ok()?;
    let head = String::from_utf8_lossy(&head);
    if head.starts_with("\u{feff}#!") {
        return Some("has a byte-order mark before its #!\n  save it as UTF-8 without one".into());
    }
    let line = head.strip_prefix("#!")?.split_once('\n')?.0;
    let words: Vec<&str> = line.split([' ', '\t']).filter(|word| !word.is_empty()).collect();
    let interpreter = match words[..] {
        [env, name] if env.ends_with("/env") && !name.starts_with('-') => name,
        _ => words.first()?,
    };
    if interpreter.ends_with('\r') {
        return Some("has Windows line ends (CRLF), which spoil its #! line\n  save it with Unix line ends, or run dos2unix on it".into());
    }
    let is_missing = which::which_in(interpreter, std::env::var_os("PATH"), folder).is_err();
    is_missing.then(|| {
        format!("needs the interpreter `{interpreter}`, which is missing\n  install it, or correct the #! line")
    })
}
