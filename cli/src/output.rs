//! Results go to standard output or a file; everything else goes to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use treecut::formats::write_file;

/// Where a command's result goes.
#[derive(Args, Default)]
pub struct Destination {
    /// Write to this file, whole or not at all, in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Destination {
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        match self.output.as_ref().filter(|path| path.as_os_str() != "-") {
            Some(path) => write_file(path, write),
            None => {
                let mut out = BufWriter::new(io::stdout().lock());
                write(&mut out).and_then(|()| out.flush())
            }
        }
    }

    pub fn file(path: &Path) -> Self {
        Self { output: Some(path.to_owned()) }
    }

    pub fn write_json(&self, value: &serde_json::Value) -> io::Result<()> {
        self.write(|out| writeln!(out, "{value}"))
    }
}

/// The form of an answer, and where it goes.
#[derive(Args)]
pub struct Presentation {
    /// Give the whole answer as JSON; -o FILE.json does so too
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pub destination: Destination,
}

impl Presentation {
    pub fn is_json(&self) -> bool {
        let extension = self.destination.path().and_then(Path::extension);
        self.json || extension.is_some_and(|end| end.eq_ignore_ascii_case("json"))
    }
}

/// Refuses to write a result over an input, or two results to one file.
pub fn ensure_distinct<'a>(
    inputs: impl Iterator<Item = &'a Path>,
    outputs: impl IntoIterator<Item = Option<&'a Path>>,
) -> anyhow::Result<()> {
    // Standard streams and devices have no content to lose.
    let identity = |path: &Path| match path.canonicalize() {
        _ if path.as_os_str() == "-" => None,
        Ok(full) => full.is_file().then_some(full),
        Err(_) => std::path::absolute(path).ok(),
    };
    let mut taken: Vec<PathBuf> = inputs.filter_map(identity).collect();
    for path in outputs.into_iter().flatten() {
        let Some(full) = identity(path) else { continue };
        anyhow::ensure!(
            !taken.contains(&full),
            "{} is given twice, and would be overwritten\n  give each output a file of its own",
            path.display()
        );
        taken.push(full);
    }
    Ok(())
}

/// Prints to standard output. Unlike `println!`, it does not panic on a closed pipe.
pub fn print(text: impl Display) -> io::Result<()> {
    Destination::default().write(|out| writeln!(out, "{text}"))
}

/// Prints to standard error, where a failure has nowhere left to be reported.
pub fn complain(kind: &str, text: impl Display) {
    _ = writeln!(io::stderr(), "{kind}: {text}");
}

pub fn note_all(notes: &[String]) {
    notes.iter().for_each(|note| complain("note", note));
}

pub fn warn_all(warnings: &[String]) {
    warnings.iter().for_each(|warning| complain("warning", warning));
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// "1 edge" or "2 edges".
pub fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    }
}

/// The first few items, and how many more there are.
pub fn abridged(items: impl ExactSizeIterator<Item = impl Display>) -> String {
    const SHOWN: usize = 8;
    let hidden = items.len().saturating_sub(SHOWN);
    let mut shown: Vec<String> =
        items.take(SHOWN).map(|item| item.to_string().replace(char::is_control, " ")).collect();
    if hidden > 0 {
        shown.push(format!("and {hidden} more (see --json)"));
    }
    if shown.is_empty() { "none".into() } else { shown.join(", ") }
}

/// "optimal", or "feasible" with the bound that is left.
pub fn quality(status: treecut::Status, side: &str, bound: Option<impl Display>) -> String {
    match bound.filter(|_| status != treecut::Status::Optimal) {
        Some(bound) => format!("{status}; the optimum is {side} {bound}"),
        None => status.to_string(),
    }
}
