//! Finds which of a suite's instances a recorded row is about, also after files have moved.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use crate::record::{Identity, Row};
use crate::suite::Listed;

pub(super) struct Recogniser<'a> {
    listing: &'a [Listed<'a>],
    by_identity: HashMap<&'a Identity, usize>,
    by_name: HashMap<&'a str, usize>,
    by_name_without_folders: HashMap<String, Vec<usize>>,
}

impl<'a> Recogniser<'a> {
    pub fn new(listing: &'a [Listed<'a>]) -> Self {
        let (mut by_identity, mut by_name) = (HashMap::new(), HashMap::new());
        let mut by_name_without_folders = HashMap::<_, Vec<_>>::new();
        for (place, listed) in listing.iter().enumerate() {
            by_identity.insert(&listed.identity, place);
            by_name.insert(listed.name.as_str(), place);
            if let Some(name) = listed.origin.name().without_folders() {
                by_name_without_folders.entry(name).or_default().push(place);
            }
        }
        Self { listing, by_identity, by_name, by_name_without_folders }
    }

    /// For each row, the place of its instance in the listing, if the suite still has it.
    pub fn places(&self, rows: &[Row]) -> Vec<Option<usize>> {
        let mut known = HashMap::new();
        for row in rows {
            known
                .entry((&row.instance, row.input()))
                .or_insert_with(|| self.in_place_or_moved(row));
        }
        // An instance that has rows already is not what became of some other, missing file.
        let taken: HashSet<usize> = known.values().flatten().copied().collect();
        let mut places = Vec::new();
        for row in rows {
            let place = known[&(&row.instance, row.input())];
            places.push(
                place.or_else(|| self.moved_and_edited(row).filter(|it| !taken.contains(it))),
            );
        }
        places
    }

    /// The same instance, or else what an edit of its file has made of it.
    fn in_place_or_moved(&self, row: &Row) -> Option<usize> {
        let same = self.by_identity.get(&row.instance_name().identity(row.input()));
        let edited = || self.by_name.get(row.instance.as_str());
        same.or_else(edited).copied()
    }

    /// If the row's file is gone: of the files with its name, the one whose path ends most alike.
    fn moved_and_edited(&self, row: &Row) -> Option<usize> {
        let name = row.instance_name();
        let gone = name.file().filter(|file| !Path::new(file).exists())?;
        let likeness = |place: &usize| {
            let name = self.listing[*place].origin.name();
            let folders = name.file().unwrap_or_default().rsplit('/');
            folders.zip(gone.rsplit('/')).take_while(|(new, old)| new == old).count()
        };
        self.by_name_without_folders
            .get(&name.without_folders()?)?
            .iter()
            .copied()
            .max_by_key(likeness)
    }
}
