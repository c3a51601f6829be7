//! `runs.csv` as a log that only grows, so that a crash can tear no more than its last line.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use treecut::formats::{Source, write_file};

use super::RUNS;
use crate::digest::digest;
use crate::error::{Error, ErrorKind};
use crate::record::{LOGS, Row, tables};

/// The copy that is kept when rows are replaced.
pub(super) const PREVIOUS: &str = "runs.previous.csv";

/// The sole right to write a folder's `runs.csv`. The system releases it however the process ends.
pub(crate) struct Lock {
    folder: PathBuf,
    _file: File,
}

impl Lock {
    pub fn take(folder: &Path) -> Result<Self, Error> {
        let open = || {
            fs::create_dir_all(folder)
                .and_then(|()| File::options().create(true).append(true).open(folder.join(".lock")))
        };
        let file = open()
            .map_err(|error| Error::at(folder, error).of_kind(ErrorKind::FolderUnwritable))?;
        match file.try_lock() {
            Ok(()) => Ok(Self { folder: folder.to_owned(), _file: file }),
            Err(TryLockError::WouldBlock) => {
                Err(Error::at(folder, "another treecut is writing to this folder")
                    .of_kind(ErrorKind::FolderBusy))
            }
            Err(TryLockError::Error(error)) => {
                Err(Error::at(folder, format!("it cannot be locked: {error}"))
                    .of_kind(ErrorKind::FolderUnlockable))
            }
        }
    }
}

/// What a folder's `runs.csv` holds.
#[derive(Default)]
pub(crate) struct Recorded {
    pub rows: Vec<Row>,
    /// Whether the last line was cut short, and is left out.
    pub is_torn: bool,
    /// Whether rows can be appended to the file as it is.
    pub is_pristine: bool,
    /// Says so if the encoding had to be guessed.
    pub encoding_note: Option<String>,
}

impl Recorded {
    pub fn read(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(RUNS);
        let bytes = fs::read(&path).map_err(|error| {
            Error::at(
                folder,
                format!("cannot read {RUNS}: {error}\n  give a folder that `treecut run` wrote"),
            )
        })?;
        let header = header();
        if header.starts_with(&bytes) {
            return Ok(Self::default());
        }
        let parse = |bytes: Vec<u8>| -> Result<Self, Error> {
            let source = Source::from_bytes(path.display().to_string(), bytes)?;
            let rows = tables::parse(&source, "instance")?;
            Ok(Self { rows, encoding_note: source.encoding_note(), ..Self::default() })
        };
        let end = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1);
        let (lines, rest) = bytes.split_at(end);
        let is_ours = bytes.starts_with(&header) && std::str::from_utf8(lines).is_ok();
        if rest.is_empty() {
            return Ok(Self { is_pristine: is_ours, ..parse(bytes)? });
        }
        // We end every line. A line with no end is torn, or was saved by an editor and is whole.
        let lacks_cells = separators(rest) < separators(&header);
        let is_cut_in_a_letter = is_ours && std::str::from_utf8(rest).is_err();
        if !is_cut_in_a_letter {
            let whole = parse(bytes.clone());
            if whole.is_ok() || lines.is_empty() || !lacks_cells {
                return whole;
            }
        }
        Ok(Self { is_torn: true, ..parse(lines.to_vec())? })
    }
}

/// How many commas, semicolons and tabs stand outside quotes.
fn separators(line: &[u8]) -> usize {
    let unquoted = line.split(|&byte| byte == b'"').step_by(2).flatten();
    unquoted.filter(|byte| b",;\t".contains(byte)).count()
}

fn header() -> Vec<u8> {
    let mut table = csv::Writer::from_writer(Vec::new());
    table.serialize(Row::default()).expect("a row is plain data");
    let bytes = table.into_inner().expect("memory can be written");
    bytes.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default().to_vec()
}

fn lines(rows: &[Row], out: impl Write) -> io::Result<()> {
    let mut table = csv::WriterBuilder::new().has_headers(false).from_writer(out);
    rows.iter().try_for_each(|row| table.serialize(row))?;
    table.flush()
}

/// Replaces the locked folder's `runs.csv`, whole or not at all.
pub(super) fn rewrite(lock: &Lock, rows: &[Row]) -> io::Result<()> {
    write_file(lock.folder.join(RUNS), |out| {
        out.write_all(&header()).and_then(|()| lines(rows, out))
    })
}

pub(crate) struct Journal {
    lock: Lock,
    file: File,
    /// Where the last whole row ends.
    length: u64,
}

impl Journal {
    pub fn lock(folder: &Path) -> Result<(Lock, Recorded), Error> {
        let lock = Lock::take(folder)?;
        Ok((
            lock,
            if folder.join(RUNS).exists() { Recorded::read(folder)? } else { Recorded::default() },
        ))
    }

    /// Unless the file already holds just these rows, it is written anew and the old one is kept.
    pub fn open(lock: Lock, rows: &[Row], holds_them: bool) -> Result<Self, Error> {
        let path = lock.folder.join(RUNS);
        if !holds_them {
            if let Ok(mut old) = File::open(&path) {
                write_file(lock.folder.join(PREVIOUS), |out| io::copy(&mut old, out).map(drop))?;
            }
            rewrite(&lock, rows)?;
        }
        let file =
            File::options().append(true).open(&path).map_err(|error| Error::at(&path, error))?;
        Ok(Self { length: file.metadata()?.len(), file, lock })
    }

    /// Adds one job's rows, and keeps its log beside them.
    pub fn append(&mut self, mut rows: Vec<Row>, log: &str) -> Result<(), Error> {
        let mut write = || {
            if !log.is_empty() {
                let name = format!("{LOGS}/{}.txt", digest(rows[0].title().as_bytes()));
                fs::create_dir_all(self.lock.folder.join(LOGS))?;
                write_file(self.lock.folder.join(&name), |out| out.write_all(log.as_bytes()))?;
                rows.iter_mut().for_each(|row| row.log.clone_from(&name));
            }
            let mut bytes = Vec::new();
            lines(&rows, &mut bytes)?;
            self.file.write_all(&bytes).map(|()| self.length += bytes.len() as u64)
        };
        write().map_err(|error| {
            // If this fails too, the next run drops the torn line.
            _ = self.file.set_len(self.length);
            Error::at(&self.lock.folder.join(RUNS), format!("{error}\n  the rows so far are safe; make room, and run the same command to resume"))
        })
    }
}

/// Copies the files that belong to a row to the folder that it moves to.
pub(super) fn copy_attachments(row: &Row, from: &Path, to: &Path) -> Result<(), Error> {
    let log = Path::new(&row.log).file_name().map(|name| Path::new(LOGS).join(name));
    let others = [row.instance_copy(), row.solution_file()].map(PathBuf::from);
    let mut present = log.into_iter().chain(others).filter(|name| from.join(name).exists());
    present.try_for_each(|name| copy(&from.join(&name), &to.join(&name)))
}

pub(super) fn copy(from: &Path, to: &Path) -> Result<(), Error> {
    let copied = to.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::copy(from, to));
    copied.map(drop).map_err(|error| Error::at(from, error))
}
