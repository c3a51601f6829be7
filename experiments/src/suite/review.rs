//! What a valid suite says that will not happen as its author may expect.

use std::collections::BTreeMap;

use treecut::Setting;

use super::{Listed, Suite};
use crate::record::{Row, key_values};

/// The outcome of [`Suite::review`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Review {
    /// What costs no result: a guessed encoding, a setting with no effect, a repeated instance.
    pub notes: Vec<String>,
    /// Runs that the suite asks for, and that will not be made; and files that may be misread.
    pub warnings: Vec<String>,
}

/// The keys that only some algorithms heed, each with what its note adds.
const SETTINGS: [(&str, Setting, &str); 9] = [
    ("time_limit", Setting::TimeLimit, "; a run that goes far past it is still killed"),
    ("work_limit", Setting::WorkLimit, ""),
    ("gap", Setting::Gap, ""),
    ("seed", Setting::Seed, "; the instances take theirs from `seeds`"),
    ("backend", Setting::Backend, ""),
    ("start", Setting::Start, ""),
    ("root", Setting::Root, ""),
    ("root_rule", Setting::Root, ""),
    ("pair_order", Setting::PairOrder, ""),
];

impl Suite {
    /// Finds what its author should hear before it runs. It reads the suite's input files.
    pub fn review(&self) -> Review {
        let listing = self.listing();
        let mut notes = Vec::from_iter(self.encoding_note.clone());
        notes.extend(self.unheeded_settings());
        notes.extend(repeated_instances(&listing));
        let mut warnings = self.overruled_groups(&listing);
        warnings.extend(self.overruled_label(&listing));
        warnings.extend(doubtful_files(&listing));
        Review { notes, warnings }
    }

    fn unheeded_settings(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for (key, setting, addition) in SETTINGS {
            // A key is heeded if it is by any of the runs that inherit it.
            let mut is_heeded = BTreeMap::<&str, bool>::new();
            for settings in self.groups.iter().map(|group| &group.settings) {
                for job in settings.jobs(None) {
                    if let Some(place) = settings.of(job.variant.as_deref()).places.get(key) {
                        *is_heeded.entry(place).or_default() |= job.heeds(setting);
                    }
                }
            }
            for (place, _) in is_heeded.iter().filter(|(_, is_heeded)| !**is_heeded) {
                notes.push(format!("{place}: none of the algorithms uses `{key}`{addition}"));
            }
        }
        notes
    }

    fn overruled_label(&self, listing: &[Listed]) -> Option<String> {
        listing.iter().filter(|listed| listed.groups.len() > 1).find_map(|listed| {
            let has = |key: &str, value: &str| key_values::read(&listed.labels).any(|it| it.0 == key && it.1 == value);
            listed.groups.iter().map(|&index| &self.groups[index]).find_map(|group| {
                let (key, value) = group.labels.iter().find(|(key, value)| !has(key, value))?;
                Some(format!(
                    "{}: {} does not get the label {key}={value}, since an earlier group has the same instance with {}",
                    group.place, listed.name, listed.labels
                ))
            })
        })
    }

    /// A folder has one row for each instance, algorithm and problem, with the first group's settings.
    fn overruled_groups(&self, listing: &[Listed]) -> Vec<String> {
        let mut overlaps = BTreeMap::<&[usize], Vec<&str>>::new();
        for listed in listing.iter().filter(|listed| listed.groups.len() > 1) {
            overlaps.entry(&listed.groups).or_default().push(&listed.name);
        }
        let mut warnings = Vec::new();
        for (groups, instances) in overlaps {
            let mut asked = Vec::<(&str, Row)>::new();
            for group in groups.iter().map(|&index| &self.groups[index]) {
                let mut warning = None;
                for row in group.settings.jobs(None).iter().flat_map(|job| job.blank_rows()) {
                    match asked.iter().find(|(_, first)| first.key() == row.key()) {
                        None => asked.push((&group.place, row)),
                        Some((_, first)) if first.settings() == row.settings() => {}
                        Some((place, first)) => {
                            warning = Some(format!(
                                "{}: this group gives no rows for {} with `{}` on {} of its instances, such as {}, since an earlier group ({place}) runs it there with `{}`\n  to compare settings, give each a name under [variants]",
                                group.place,
                                row.algorithm,
                                row.settings(),
                                instances.len(),
                                instances[0],
                                first.settings(),
                            ));
                        }
                    }
                }
                warnings.extend(warning);
            }
        }
        warnings
    }
}

/// Reads each file once for each way in which the suite reads it.
fn doubtful_files(listing: &[Listed]) -> Vec<String> {
    let readings = listing.iter().filter_map(|listed| listed.origin.reading());
    let distinct = BTreeMap::from_iter(readings.map(|origin| (origin.to_string(), origin)));
    distinct.values().flat_map(|origin| origin.warnings()).collect()
}

fn repeated_instances(listing: &[Listed]) -> Option<String> {
    let first = listing.iter().find(|listed| !listed.aliases.is_empty())?;
    let count: usize = listing.iter().map(|listed| listed.aliases.len()).sum();
    Some(format!(
        "each instance counts once, which leaves out {count} of the suite's specs and files; the first is {}, which is the same instance as {}",
        first.aliases[0], first.name
    ))
}
