//! What both formats of set systems list.

use crate::formats::fields::is_comment;

/// The sets of each element, as the file lists them.
#[derive(Default)]
pub struct Elements {
    pub sets: Vec<u32>,
    pub ends: Vec<usize>,
}

impl Elements {
    pub fn end_element(&mut self) {
        self.ends.push(self.sets.len());
    }

    pub fn lists(&self) -> impl Iterator<Item = impl Iterator<Item = usize>> {
        let ranges = [0].iter().chain(&self.ends).zip(&self.ends);
        ranges.map(|(&start, &end)| self.sets[start..end].iter().map(|&set| set as usize))
    }
}

/// The words of a line, without any comment.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    let data = if is_comment(line) { "" } else { line };
    data.split_whitespace().take_while(|word| !word.starts_with('#'))
}
