//! A large native file, read from the disk a block at a time.
//!
//! Its text is larger than the instance that it holds, and touching that much fresh memory costs as
//! much as parsing it. `None` here never means a fault: it leaves the file to [`Source`].

use std::fs::File;
use std::path::Path;

use super::fields::Header;
use super::format::InstanceFormat;
use super::plain_lines::BLOCK_BYTES;
use super::source::Source;
use super::source::{MAX_BYTES, read_exact_at};

/// No plain line is longer.
const LONGEST_LINE: usize = 64;

pub(super) struct PlainFile {
    file: File,
    /// The text up to the end of the header.
    pub head: Source,
    /// Where the lines below the header lie.
    body: std::ops::Range<usize>,
}

impl PlainFile {
    /// `None` unless it is a regular file of many blocks, with a native header in the first.
    pub fn open(path: &Path) -> Option<Self> {
        // A pipe must not be opened twice, so the path is asked first.
        let size = path.metadata().ok().filter(|it| it.is_file() && path != Path::new("-"))?.len();
        if !(8 * BLOCK_BYTES as u64..=MAX_BYTES).contains(&size) {
            return None;
        }
        let (file, mut head) = (File::open(path).ok()?, vec![0; BLOCK_BYTES]);
        read_exact_at(&file, &mut head, 0).ok()?;
        let mut end = 0;
        let mut lines = head.split_inclusive(|&byte| byte == b'\n');
        lines.find(|line| {
            end += line.len();
            line.starts_with(b"p multicut ") && line.ends_with(b"\n")
        })?;
        head.truncate(end);
        let head = Source::from_bytes(path.display().to_string(), head).ok()?;
        let is_native = InstanceFormat::detect(&head) == InstanceFormat::Native
            && Header::find(head.lines())?.number == head.lines().count();
        is_native.then_some(Self { file, head, body: end..usize::try_from(size).ok()? })
    }

    pub fn len(&self) -> usize {
        self.body.end
    }

    /// Where each block starts.
    pub fn blocks(&self) -> Vec<usize> {
        self.body.clone().step_by(BLOCK_BYTES).collect()
    }

    /// The lines that start in a block.
    pub fn block(&self, start: usize) -> Option<Vec<u8>> {
        // The byte before the block says whether a line starts with it.
        let end = self.body.end.min(start + BLOCK_BYTES + LONGEST_LINE);
        let mut bytes = vec![0; end - (start - 1)];
        read_exact_at(&self.file, &mut bytes, start as u64 - 1).ok()?;
        let next_line = |from: usize| {
            Some(from + 1 + bytes.get(from..)?.iter().position(|&byte| byte == b'\n')?)
        };
        let (first, last) = (next_line(0)?, next_line(BLOCK_BYTES.min(bytes.len() - 1))?);
        bytes.truncate(last);
        bytes.drain(..first);
        Some(bytes)
    }

    /// Whether it still has the length that it had when it was opened.
    pub fn is_unchanged(&self) -> bool {
        self.file.metadata().is_ok_and(|now| now.len() == self.body.end as u64)
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn the_blocks_are_whole_lines_that_make_up_the_body() {
        let file = tempfile::NamedTempFile::new().unwrap();
        // With eight bytes a line, the body ends before, at and after the end of a block.
        for (shift, more) in (0..9).flat_map(|shift| (0..3).map(move |more| (shift, more))) {
            let rest = "d 10 20\n".repeat(BLOCK_BYTES - 2 + more);
            let body = format!("e 1 2 3{}\n{rest}", "0".repeat(shift));
            std::fs::write(&file, format!("p multicut 20 1 1\n{body}")).unwrap();
            let plain = PlainFile::open(file.path()).unwrap();
            let blocks = Vec::from_iter(plain.blocks().iter().map(|&at| plain.block(at).unwrap()));
            assert!(blocks.iter().all(|block| block.is_empty() || block.ends_with(b"\n")));
            assert!(blocks.concat() == body.as_bytes());
        }
    }
}
