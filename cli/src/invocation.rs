//! How this program was started, and how to start it again.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::sync::OnceLock;

/// What the process was asked to do.
pub struct Invocation {
    /// The words that start the command, unless the process's own executable does.
    pub launcher: Option<Vec<OsString>>,
    /// The words after those.
    pub arguments: Vec<OsString>,
}

static INVOCATION: OnceLock<Invocation> = OnceLock::new();

impl Invocation {
    pub(crate) fn record(self) {
        assert!(INVOCATION.set(self).is_ok(), "the command runs once in a process");
    }

    fn recorded() -> &'static Self {
        INVOCATION.get().expect("it is recorded before any command runs")
    }
}

/// The commit that this program was built from, if that is known.
pub fn commit() -> Option<String> {
    Some(env!("TREECUT_COMMIT").to_owned()).filter(|commit| !commit.is_empty())
}

/// The arguments, after the command's name.
pub fn command_line() -> impl Iterator<Item = OsString> {
    ["treecut".into()].into_iter().chain(Invocation::recorded().arguments.iter().cloned())
}

/// The words that start this program from anywhere, such as a job script.
pub fn launcher() -> io::Result<Vec<OsString>> {
    match &Invocation::recorded().launcher {
        Some(words) => Ok(words.clone()),
        None => Ok(vec![std::env::current_exe()?.into()]),
    }
}

/// This same program as a worker. On Linux that holds even if a rebuild replaces the binary.
pub fn worker() -> io::Result<Vec<OsString>> {
    let running = Path::new("/proc/self/exe");
    let is_binary = Invocation::recorded().launcher.is_none();
    let mut words = if is_binary && running.exists() { vec![running.into()] } else { launcher()? };
    words.push("worker".into());
    Ok(words)
}
