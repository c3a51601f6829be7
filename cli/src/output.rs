//! Results go to standard output or a file; everything else goes to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use treecut::formats::{probe_output, write_file};

const STANDARD_STREAM: &str = "-";

pub const NEWICK: &[&str] = &["nwk", "newick", "tre", "tree", "treefile", "nhx"];

/// The extensions that name a format of graphs, tables, models, pictures or archives, but Newick.
const OTHER_FORMATS: &[&str] = &[
    "mc", "csv", "tsv", "tab", "xlsx", "xls", "ods", "parquet", "graphml", "xml", "gml", "gexf",
    "json", "cyjs", "nex", "nexus", "nxs", "mtx", "lp", "mps", "opb", "svg", "dot", "gv", "html",
    "htm", "png", "jpg", "pdf", "tex", "yaml", "yml", "toml", "pkl", "pickle", "gz", "zip",
];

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

    /// Refuses an output that cannot be written, or that would replace an input or another output.
    /// A command calls this before it starts work, with all of its inputs and its other outputs.
    pub fn ensure_writable<'a>(
        &'a self,
        inputs: impl IntoIterator<Item = &'a Path>,
        other_outputs: impl IntoIterator<Item = Option<&'a Path>>,
    ) -> anyhow::Result<()> {
        let mut taken =
            Vec::from_iter(inputs.into_iter().filter_map(|path| file_behind(path, "/dev/stdin")));
        // Streams may share a file, since each goes on where the last one stopped.
        let mut behind_streams = Vec::new();
        let own = self.path().unwrap_or(Path::new(STANDARD_STREAM));
        for path in [own].into_iter().chain(other_outputs.into_iter().flatten()) {
            let replaced =
                if path.as_os_str() == STANDARD_STREAM { None } else { probe_output(path)? };
            let Some(file) = replaced.clone().or_else(|| file_behind(path, "/dev/stdout")) else {
                continue;
            };
            anyhow::ensure!(
                !(taken.contains(&file) || replaced.is_some() && behind_streams.contains(&file)),
                "{} is given twice, and would be overwritten\n  give each output a file of its own",
                if replaced.is_some() { path } else { &file }.display()
            );
            match replaced {
                Some(_) => taken.push(file),
                None => behind_streams.push(file),
            }
        }
        Ok(())
    }

    /// In lower case.
    pub fn extension(&self) -> Option<String> {
        Some(self.path()?.extension()?.to_string_lossy().to_lowercase())
    }

    /// For a command that is about to write something else than any format that the name may show.
    pub fn refuse_formats(&self, remedy: &str) -> anyhow::Result<()> {
        let names_one = |end: &String| NEWICK.contains(&&**end) || OTHER_FORMATS.contains(&&**end);
        match self.extension().filter(names_one) {
            Some(extension) => {
                anyhow::bail!("this command writes no .{extension} file\n  {remedy}")
            }
            None => Ok(()),
        }
    }

    /// Whether writing here replaces this input.
    pub fn replaces(&self, input: &Path) -> bool {
        let replaced = self.file_path().and_then(|path| probe_output(path).ok()?);
        replaced.is_some() && replaced == file_behind(input, "/dev/stdin")
    }

    /// The path, unless it stands for standard output.
    pub fn file_path(&self) -> Option<&Path> {
        self.path().filter(|path| path.as_os_str() != STANDARD_STREAM)
    }

    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        match self.file_path() {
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
        self.json || self.destination.extension().is_some_and(|end| end == "json")
    }

    /// Whether the answer is the pieces that the cut leaves, as Newick.
    pub fn is_newick(&self) -> bool {
        !self.json && self.destination.extension().is_some_and(|end| NEWICK.contains(&end.as_str()))
    }

    /// Whether the answer is a summary on standard output.
    pub fn is_printed_summary(&self) -> bool {
        !self.json && self.destination.file_path().is_none()
    }

    /// Refuses to put the summary in a file that is named as a format. `others` ends the advice,
    /// with the command's further forms.
    pub fn ensure_named_rightly(&self, others: &str) -> anyhow::Result<()> {
        let remedy =
            format!("-o gives the summary in a .txt file, and JSON in a .json file{others}");
        if self.is_json() { Ok(()) } else { self.destination.refuse_formats(&remedy) }
    }
}

/// The regular file behind a path, or behind this standard stream if the path is `-`.
fn file_behind(path: &Path, stream: &str) -> Option<PathBuf> {
    let path = if path.as_os_str() == STANDARD_STREAM { Path::new(stream) } else { path };
    path.canonicalize().ok().filter(|file| file.is_file())
}

/// Takes the outcomes of all of a command's outputs, so that one failure loses no other output.
/// Returns the last failure and prints the others. A closed pipe counts only if nothing else failed.
pub fn all_written(outcomes: impl IntoIterator<Item = io::Result<()>>) -> io::Result<()> {
    let (mut closed_pipes, mut failures): (Vec<_>, Vec<_>) = outcomes
        .into_iter()
        .filter_map(Result::err)
        .partition(|error| error.kind() == io::ErrorKind::BrokenPipe);
    let last = failures.pop().or(closed_pipes.pop());
    failures.iter().for_each(|failure| complain("error", failure));
    last.map_or(Ok(()), Err)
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
