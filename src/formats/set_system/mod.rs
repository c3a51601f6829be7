//! Set system files.

mod elements;
mod hitting_set;
mod or_library;

use elements::Elements;

use super::amount::Amounts;
use super::fields::Header;
use crate::formats::error::ReadError;
use crate::formats::fault::{Fault, use_a_larger_unit};
use crate::formats::loaded::Loaded;
use crate::formats::options::ReadOptions;
use crate::formats::remarks::Remarks;
use crate::formats::review::of_amounts;
use crate::formats::source::Source;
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
///
/// # Errors
///
/// If the text is malformed or differs from the counts in its header, if an element is in no set,
/// or if the costs are not whole or add up to more than the limit, once scaled.
pub fn read_set_system(
    source: &Source,
    options: &ReadOptions,
) -> Result<Loaded<SetSystem>, ReadError> {
    let mut amounts = Amounts::new("cost", options.scale.as_ref());
    let mut elements = Elements::default();
    let costs = match Header::find(source.lines()) {
        Some(header) => hitting_set::read(source, &header, &mut amounts, &mut elements)?,
        None => or_library::read(source, &mut amounts, &mut elements)
            .map_err(|error| hitting_set::lacks_keyword(source).unwrap_or(error))?,
    };
    let mut remarks = Remarks::routine(amounts.note());
    remarks.warnings.extend(of_amounts(source.name(), "cost", costs.iter().copied()));
    let system =
        SetSystem::new(costs, elements.lists()).map_err(|e| Fault::from(e).in_file(source))?;
    Ok(Loaded::read_from(source, system, remarks))
}

impl From<SetSystemError> for Fault {
    fn from(error: SetSystemError) -> Self {
        let remedy = match error {
            SetSystemError::ElementInNoSet { .. } => "put it in a set, or remove it".into(),
            SetSystemError::CostOverflow => use_a_larger_unit(),
            SetSystemError::TooLarge { .. } | SetSystemError::NoSuchSet { .. } => {
                "check the counts, or split the input".into()
            }
        };
        Self::new(error.to_string(), remedy)
    }
}
