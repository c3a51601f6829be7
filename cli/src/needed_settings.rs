//! Finds all the settings that an input needs, so that one error can name them.

use treecut::formats::{HasHeader, ReadError, ReadOption, ReadOptions, Term, Warning};

/// Reads again with the setting that the error suggests, and so on, for as long as that helps.
///
/// The first of the settings is the error's own. `read` gives the warnings of a reading that succeeds.
pub fn needed_settings(
    options: &ReadOptions,
    error: &ReadError,
    mut read: impl FnMut(&ReadOptions) -> Result<Vec<Warning>, ReadError>,
) -> Vec<Term> {
    let (mut options, mut needed) = (options.clone(), Vec::new());
    let mut suggested = Vec::from_iter(error.terms().cloned());
    while let Some(setting) = suggested.into_iter().find(|it| take(it, &mut options).is_some()) {
        needed.push(setting);
        suggested = match read(&options) {
            Err(error) => error.terms().cloned().collect(),
            Ok(warnings) => {
                let is_capacity = |it: &&Term| matches!(it, Term::Setting(ReadOption::Capacity, _));
                warnings.iter().flat_map(Warning::terms).filter(is_capacity).cloned().collect()
            }
        };
    }
    needed
}

/// Sets an option that is not yet set. Settings that only give up on the file, such as capacities
/// of `none` or another format, are not taken.
fn take(setting: &Term, options: &mut ReadOptions) -> Option<()> {
    fn fill<T>(option: &mut Option<T>, value: Option<T>) -> Option<()> {
        option.is_none().then_some(value?).map(|value| *option = Some(value))
    }
    let Term::Setting(option, value) = setting else { return None };
    let yes = (value == "yes").then_some(HasHeader::Yes);
    match option {
        ReadOption::Columns => fill(&mut options.columns, value.parse().ok()),
        ReadOption::PairColumns => fill(&mut options.pair_columns, value.parse().ok()),
        ReadOption::Header => fill(&mut options.header, yes),
        ReadOption::PairHeader => fill(&mut options.pair_header, yes),
        ReadOption::Scale => fill(&mut options.scale, value.parse().ok()),
        ReadOption::Capacity if value != "none" => fill(&mut options.capacity, Some(value.clone())),
        _ => None,
    }
}
