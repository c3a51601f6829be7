//! The one place where bytes become text: gzip, workbooks, encodings and line ends.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::GzDecoder;

use super::error::ReadError;
use super::workbook::{self, Sheet};
use crate::support::{memory, parallel};

/// The most bytes in one file, after unpacking.
pub(crate) const MAX_BYTES: u64 = 8 << 30;

/// Text packs to a third or a tenth of its size. Past 64 MB, this ratio marks a gzip bomb.
const MAX_EXPANSION: usize = 100;

/// How much is read at a time where the size is not known.
const STEP: u64 = 1 << 20;

/// A file's text, with `\n` line ends and no byte-order mark, and the name that messages use.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    guessed_encoding: bool,
    /// A workbook's sheets that have cells. Its text is that of the first.
    sheets: Vec<Sheet>,
}

impl Source {
    /// Reads a file, or standard input for the path `-`. See [`from_bytes`](Self::from_bytes).
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is larger than 8 GiB or than the memory; and those of
    /// [`from_bytes`](Self::from_bytes).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Self::from_reader("standard input".into(), std::io::stdin().lock(), 0);
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        match read_in_parallel(&file, size) {
            Some(bytes) => Self::from_bytes(name, bytes),
            None => Self::from_reader(name, file, size),
        }
    }

    fn from_reader(name: String, mut reader: impl Read, size: u64) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        reader.by_ref().take(4096).read_to_end(&mut bytes).map_err(|e| unreadable(&name, &e))?;
        if !is_gzip(&bytes) && !workbook::is_archive(&bytes) {
            sniff(&name, &bytes)?;
        }
        // One byte more than a file's size shows that it has ended.
        let mut step = size.saturating_sub(bytes.len() as u64) + 1;
        loop {
            make_room(&name, &mut bytes, step)?;
            let read = reader.by_ref().take(step).read_to_end(&mut bytes);
            if (read.map_err(|error| unreadable(&name, &error))? as u64) < step {
                break;
            }
            step = STEP;
        }
        Self::from_bytes(name, bytes)
    }

    /// Unpacks gzip, and decodes UTF-8, UTF-16 or, failing those, what an XML declaration names or
    /// Windows-1252. The text of an xlsx workbook is its first sheet, with tabs between the cells.
    ///
    /// # Errors
    ///
    /// If the bytes are binary, UTF-32 or not in the encoding that they are marked with, or are
    /// gzip or a workbook that is damaged, packed twice or too large when unpacked.
    pub fn from_bytes(
        name: impl Into<String>,
        bytes: impl Into<Vec<u8>>,
    ) -> Result<Self, ReadError> {
        Self::decode(name.into(), bytes.into())
    }

    fn decode(name: String, mut bytes: Vec<u8>) -> Result<Self, ReadError> {
        if is_gzip(&bytes) {
            bytes = unpack(&name, &bytes)?;
        }
        if is_gzip(&bytes) {
            let cause = "the gzip data holds more gzip data";
            return Err(ReadError::new(name, cause).remedy("unpack it once, with gunzip"));
        }
        if workbook::is_archive(&bytes) {
            let sheets = workbook::sheets(&name, &bytes)?;
            return Ok(Self::of_sheets(name, sheets));
        }
        let mut guessed_encoding = false;
        let mut text = match sniff(&name, &bytes)? {
            Some(encoding) => match encoding.decode(&bytes) {
                (text, _, false) => text.into_owned(),
                (text, ..) => {
                    let line =
                        text.split('\u{fffd}').next().unwrap_or_default().split('\n').count();
                    let cause =
                        format!("the file is marked as {} but has other bytes", encoding.name());
                    return Err(ReadError::new(name, cause).at_line(line).remedy(SAVE_AS_TEXT));
                }
            },
            None => String::from_utf8(bytes).unwrap_or_else(|error| {
                let bytes = error.as_bytes();
                let declared = declared_encoding(bytes).and_then(|encoding| {
                    encoding.decode_without_bom_handling_and_without_replacement(bytes)
                });
                guessed_encoding = declared.is_none();
                declared.unwrap_or_else(|| WINDOWS_1252.decode(bytes).0).into_owned()
            }),
        };
        if text.contains('\r') {
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        }
        // A second mark comes from saving twice; Ctrl-Z and NUL padding end old DOS files.
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
        Ok(Self { name, text, guessed_encoding, sheets: Vec::new() })
    }

    pub(super) fn of_sheets(name: String, sheets: Vec<Sheet>) -> Self {
        let text = sheets.first().map(|sheet| sheet.text.to_string()).unwrap_or_default();
        Self { name, text, guessed_encoding: false, sheets }
    }

    /// Empty unless the file is a workbook.
    pub(super) fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    /// The path, or another name for the text's origin.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the name ends in one of these extensions, in any case and before any `.gz`.
    pub(crate) fn has_extension(&self, extensions: &[&str]) -> bool {
        let name = self.name.to_ascii_lowercase();
        let extension = name.trim_end_matches(".gz").rsplit_once('.');
        extension.is_some_and(|(_, extension)| extensions.contains(&extension))
    }

    /// Says which encoding was guessed, if the bytes did not show theirs.
    pub fn encoding_note(&self) -> Option<String> {
        let note = || format!("{} is not UTF-8 and was read as Windows-1252", self.name);
        self.guessed_encoding.then(note)
    }

    /// Each line with its number, without the spaces around it.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        (1..).zip(self.text.lines().map(str::trim))
    }
}

const SAVE_AS_TEXT: &str = "save it as UTF-8 text; for a spreadsheet, export CSV";

/// The first bytes of binary files that hold graphs, what they are, and what to do.
const BINARY: [(&[u8], &str, &str); 8] = [
    (b"\xd0\xcf\x11\xe0", "an xls or encrypted workbook", "save it as xlsx, with no password"),
    (b"PAR1\x15", "Parquet", "export CSV"),
    (b"\x80\x04\x95", "a Python pickle", "export GraphML or CSV"),
    (b"\x80\x05\x95", "a Python pickle", "export GraphML or CSV"),
    ("⛾ gt".as_bytes(), "in graph-tool's gt format", "export GraphML"),
    (b"BZh91AY", "packed with bzip2", "unpack it, or pack it with gzip"),
    (b"\xfd7zXZ", "packed with xz", "unpack it, or pack it with gzip"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd", "unpack it, or pack it with gzip"),
];

/// A large text file, read on all cores. `None` leaves the file, and any fault, to the plain way.
fn read_in_parallel(file: &File, size: u64) -> Option<Vec<u8>> {
    const PIECE: usize = 4 << 20;
    let mut head = [0; 4096];
    let is_large = (2 * PIECE as u64..=MAX_BYTES).contains(&size);
    if !is_large
        || read_exact_at(file, &mut head, 0).is_err()
        || head.contains(&0)
        || !memory::has_room(size)
    {
        return None;
    }
    let mut bytes = vec![0; usize::try_from(size).ok()?];
    let pieces = bytes.chunks_mut(PIECE).enumerate();
    let read = |(index, piece)| read_exact_at(file, piece, (index * PIECE) as u64).is_ok();
    let is_whole = !parallel::map(pieces, read).contains(&false);
    (is_whole && file.metadata().ok()?.len() == size).then_some(bytes)
}

/// Reads without moving the file's position, so that threads can share the file.
pub(super) fn read_exact_at(file: &File, bytes: &mut [u8], offset: u64) -> std::io::Result<()> {
    #[cfg(unix)]
    return std::os::unix::fs::FileExt::read_exact_at(file, bytes, offset);
    #[cfg(not(unix))]
    {
        let _ = (file, bytes, offset);
        Err(std::io::ErrorKind::Unsupported.into())
    }
}

fn unreadable(name: &str, error: &std::io::Error) -> ReadError {
    ReadError::new(name, error).remedy("give the path of a readable file, or - for standard input")
}

/// Makes sure that `step` more bytes fit the memory and the limit.
fn make_room(name: &str, bytes: &mut Vec<u8>, step: u64) -> Result<(), ReadError> {
    let (length, spare) = (bytes.len() as u64, (bytes.capacity() - bytes.len()) as u64);
    if length.max(step - 1) > MAX_BYTES {
        return Err(ReadError::new(name, "the input is larger than the limit of 8 GiB")
            .remedy("check that it ends, or split it"));
    }
    if spare < step && !memory::reserve(bytes, step.max(length / 2)) {
        return Err(ReadError::new(name, "the input is larger than the memory")
            .remedy("check that it ends, split it, or allow more memory"));
    }
    Ok(())
}

fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

/// The encoding that the first bytes show, if any. Refuses what is not text at all.
fn sniff(name: &str, bytes: &[u8]) -> Result<Option<&'static Encoding>, ReadError> {
    let refuse = |cause| Err(ReadError::new(name, cause).remedy(SAVE_AS_TEXT));
    if bytes.starts_with(&[0xff, 0xfe, 0, 0]) || bytes.starts_with(&[0, 0, 0xfe, 0xff]) {
        return refuse("the file is UTF-32, which is not read");
    }
    if let Some((_, what, remedy)) = BINARY.iter().find(|(start, ..)| bytes.starts_with(start)) {
        let cause = format!("the file is {what}, which is not read");
        return Err(ReadError::new(name, cause).remedy(*remedy));
    }
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Ok(Some(encoding));
    }
    let head = &bytes[..bytes.len().min(4096)];
    let padded = head.len() < 4096 && head.first() != Some(&0);
    let body = head
        .iter()
        .rposition(|&byte| byte != 0)
        .filter(|_| padded)
        .map_or(head, |last| &head[..=last]);
    let zeros = |parity| body.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, 0) => Ok(None),
        (even, odd) if odd * 5 > body.len() && even * 8 < odd => Ok(Some(UTF_16LE)),
        (even, odd) if even * 5 > body.len() && odd * 8 < even => Ok(Some(UTF_16BE)),
        _ => refuse("the file is binary, not text"),
    }
}

/// The encoding that an XML declaration names, for bytes that are not UTF-8.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]).to_ascii_lowercase();
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

fn unpack(name: &str, packed: &[u8]) -> Result<Vec<u8>, ReadError> {
    let (mut decoder, mut bytes) = (GzDecoder::new(packed), Vec::new());
    loop {
        make_room(name, &mut bytes, STEP)?;
        let read = decoder.by_ref().take(STEP).read_to_end(&mut bytes).map_err(|error| {
            ReadError::new(name, format!("the gzip data cannot be unpacked ({error})"))
                .remedy("fetch or pack it again")
        })?;
        if (read as u64) < STEP {
            // Another member may follow, or the zeros with which tapes and tar pad a file.
            let rest = *decoder.get_ref();
            if rest.iter().all(|&byte| byte == 0) {
                return Ok(bytes);
            }
            decoder = GzDecoder::new(rest);
        }
        let used = packed.len() - decoder.get_ref().len();
        if bytes.len() > (64 << 20).max(used * MAX_EXPANSION) {
            let cause = format!(
                "the gzip data expands more than {MAX_EXPANSION}-fold, which no real input does"
            );
            return Err(ReadError::new(name, cause).remedy("if it is real, unpack it first"));
        }
    }
}
