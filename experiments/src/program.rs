//! An outside solver's command, and what would keep it from starting.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::digest::digest;
use crate::error::Error;

/// An outside solver, which is run without a shell.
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
pub struct OutsideSolver(pub(crate) Program);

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
        let program = Program::new(name.to_owned(), command, Path::new(".")).map_err(Error::new)?;
        Ok(Self(Program { digest: digest(version.as_bytes()), ..program }))
    }
}

/// Arguments that end like this are taken for the program's code.
const SCRIPTS: &[&str] = &["py", "sh", "jl", "r", "R", "rb", "pl", "js", "jar"];

impl Program {
    /// Fails, with the remedy, if the program or its script cannot be found or cannot start.
    pub fn new(name: String, mut command: Vec<String>, folder: &Path) -> Result<Self, String> {
        let folder = folder
            .join(".")
            .canonicalize()
            .map_err(|error| format!("{}: {error}", folder.display()))?;
        let first = command.first().ok_or("the command is empty")?;
        let refuse =
            |fault: String| format!("the program `{first}` of the solver `{name}` {fault}");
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
                    "cannot read `{file}` of the solver `{name}`: {error}\n  paths start at {}",
                    folder.display()
                )
            };
            code.extend(std::fs::read(folder.join(file)).map_err(missing)?);
        }
        command[0] = program.display().to_string();
        Ok(Self { name, command, folder, digest: digest(&code) })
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
