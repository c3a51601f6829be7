//! The fast way through a native file: blocks of lines exactly as `write_native` writes them.
//!
//! A block with anything else in it, fault or not, is left to the line-by-line reader.

use crate::model::{Edge, VertexId};
use crate::support::parallel;

/// Small enough that a block and its result stay in the cache.
pub(super) const BLOCK_BYTES: usize = 1 << 17;

/// The blocks that are parsed together.
const BATCH: usize = 32;

/// Splits text at line ends.
pub(super) fn blocks(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let tail = text.as_bytes().get(BLOCK_BYTES..).unwrap_or_default();
        let end = tail
            .iter()
            .position(|&byte| byte == b'\n')
            .map_or(text.len(), |end| BLOCK_BYTES + end + 1);
        let block;
        (block, text) = text.split_at(end);
        (!block.is_empty()).then_some(block)
    })
}

/// Gives `take` each block in turn, with its lines if `parse` found them plain. All cores parse a
/// batch of blocks while the batch before it is taken in.
pub(super) fn in_order<Block: Sync, E: Send>(
    blocks: &[Block],
    parse: impl Fn(&Block, &mut PlainLines) -> bool + Sync,
    mut take: impl FnMut(&Block, Option<&PlainLines>) -> Result<(), E> + Send,
) -> Result<(), E> {
    let parse = |batch: &[Block], results: &mut Vec<Option<PlainLines>>| {
        results.resize(batch.len(), None);
        parallel::map(results.iter_mut().zip(batch), |(result, block)| {
            let mut lines = result.take().unwrap_or_default();
            *result = parse(block, &mut lines).then_some(lines);
        });
    };
    let mut pipeline = || {
        let (mut parsed, mut next) = (Vec::new(), Vec::new());
        let mut batches = blocks.chunks(BATCH).peekable();
        batches.peek().inspect(|first| parse(first, &mut parsed));
        while let Some(batch) = batches.next() {
            let mut take_in = || {
                batch.iter().zip(&parsed).try_for_each(|(block, plain)| take(block, plain.as_ref()))
            };
            match batches.peek() {
                Some(later) => parallel::join(take_in, || parse(later, &mut next)).0?,
                None => take_in()?,
            }
            std::mem::swap(&mut parsed, &mut next);
        }
        Ok(())
    };
    // From outside the pool, each batch would have to wake its threads.
    if blocks.len() > BATCH { parallel::in_pool(pipeline) } else { pipeline() }
}

/// Edges on consecutive lines, then pairs on the lines after them.
#[derive(Clone, Default)]
pub(super) struct PlainLines {
    pub edges: Vec<Edge>,
    pub pairs: Vec<[VertexId; 2]>,
}

impl PlainLines {
    /// `None` unless the whole block is plain and valid.
    pub fn read(&mut self, block: &[u8], vertices: usize) -> Option<()> {
        self.edges.clear();
        self.pairs.clear();
        let mut cursor = Cursor { bytes: block, at: 0 };
        while cursor.skip(b"e ") {
            let (ends, after) = cursor.two_vertices(vertices)?;
            let (capacity, b'\n') = (if after == b' ' { cursor.number()? } else { (1, after) })
            else {
                return None;
            };
            self.edges.push(Edge { ends, capacity });
        }
        while cursor.skip(b"d ") {
            let (ends, after) = cursor.two_vertices(vertices)?;
            if after != b'\n' || ends[0] == ends[1] {
                return None;
            }
            self.pairs.push(ends);
        }
        (cursor.at == block.len()).then_some(())
    }
}

struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Cursor<'_> {
    #[inline(always)]
    fn skip(&mut self, keyword: &[u8; 2]) -> bool {
        let found = self.bytes.get(self.at..self.at + 2) == Some(keyword);
        self.at += if found { 2 } else { 0 };
        found
    }

    /// Also returns the byte after them.
    #[inline(always)]
    fn two_vertices(&mut self, vertices: usize) -> Option<([VertexId; 2], u8)> {
        let ((u, between), (v, after)) = (self.number()?, self.number()?);
        let ends = [u.wrapping_sub(1), v.wrapping_sub(1)];
        (between == b' ' && ends[0].max(ends[1]) < vertices as u64)
            .then_some(([VertexId(ends[0] as u32), VertexId(ends[1] as u32)], after))
    }

    /// A number of up to 15 digits, and the byte after it.
    #[inline(always)]
    fn number(&mut self) -> Option<(u64, u8)> {
        let (mut number, mut length) = self.digits();
        if length == 8 {
            let (rest, more) = self.digits();
            (number, length) = (number * 10u64.pow(more) + rest, 8 + more);
        }
        let after = *self.bytes.get(self.at)?;
        self.at += 1;
        (1..16).contains(&length).then_some((number, after))
    }

    /// Reads up to eight digits at once, as the bytes of one word.
    #[inline(always)]
    fn digits(&mut self) -> (u64, u32) {
        const EACH: u64 = u64::MAX / 255;
        let word = match self.bytes.get(self.at..self.at + 8) {
            Some(bytes) => u64::from_le_bytes(bytes.try_into().expect("eight bytes")),
            None => self.bytes[self.at..]
                .iter()
                .rev()
                .fold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        let values = word ^ (EACH * u64::from(b'0'));
        let above_nine = (values.wrapping_add(EACH * 0x76) | values) & (EACH * 0x80);
        let length = above_nine.trailing_zeros() / 8;
        self.at += length as usize;
        // Neighbouring digits join into twos, fours and eights.
        let ones = values.wrapping_shl(64 - 8 * length);
        let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
        let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
        (if length == 0 { 0 } else { fours.wrapping_mul(10_000 << 32 | 1) >> 32 }, length)
    }
}
