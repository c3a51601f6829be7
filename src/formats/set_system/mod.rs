//! Set system files.

mod hitting_set;
mod or_library;

use super::amount::Amounts;
use super::error::Fault;
use super::fields::{Header, is_comment};
use super::{Loaded, ReadError, ReadOptions, Source};
use crate::problems::set_cover::{SetSystem, SetSystemError};

/// Reads a PACE hitting set file, which has a `p hs` header, or an OR-Library set cover file.
///
/// ```
/// use treecut::formats::{ReadOptions, Source, read_set_system};
///
/// let source = Source::from_bytes("two.hgr", "p hs 3 2\n1 2\n2 3\n")?;
/// let system = read_set_system(&source, &ReadOptions::default())?.value;
/// assert_eq!((system.set_count(), system.element_count()), (3, 2));
/// # Ok::<(), treecut::formats::ReadError>(())
/// ```
pub fn read_set_system(
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<SetSystem>, ReadError> {
    let mut amounts = Amounts::new("cost", options.scale.as_ref());
    let mut elements = Elements::default();
    let costs = match Header::find(source.lines()) {
        Some(header) => hitting_set::read(source, &header, &mut amounts, &mut elements)?,
        None => or_library::read(source, &mut amounts, &mut elements)?,
    };
    let system =
        SetSystem::new(costs, elements.lists()).map_err(|e| Fault::from(e).in_file(source))?;
    Ok(Loaded::new(system, source.notes().into_iter().chain(amounts.note()).collect()))
}

/// The sets of each element, as the file lists them.
#[derive(Default)]
struct Elements {
    sets: Vec<u32>,
    ends: Vec<usize>,
}

impl Elements {
    fn end_element(&mut self) {
        self.ends.push(self.sets.len());
    }

    fn lists(&self) -> impl Iterator<Item = impl Iterator<Item = usize>> {
        let ranges = [0].iter().chain(&self.ends).zip(&self.ends);
        ranges.map(|(&start, &end)| self.sets[start..end].iter().map(|&set| set as usize))
    }
}

/// The words of a line, without any comment.
fn words(line: &str) -> impl Iterator<Item = &str> {
    let data = if is_comment(line) { "" } else { line };
    data.split_whitespace().take_while(|word| !word.starts_with('#'))
}

impl From<SetSystemError> for Fault {
    fn from(error: SetSystemError) -> Self {
        let remedy = match error {
            SetSystemError::ElementInNoSet { .. } => "put it in a set, or remove it",
            SetSystemError::CostOverflow => "use a larger unit, such as --scale 1e-6",
            SetSystemError::TooLarge { .. } | SetSystemError::NoSuchSet { .. } => {
                "check the counts, or split the input"
            }
        };
        Self::new(error.to_string(), remedy)
    }
}
