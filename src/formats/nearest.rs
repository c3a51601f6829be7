//! The known name that is nearest to a misspelt one.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Edit distances take quadratic time, so only this many names get one, and only their start.
const SHORTLIST: usize = 1000;
const MOST_CHARACTERS: usize = 200;

/// Takes time linear in the names' total length. Case counts for nothing.
pub fn nearest<'a>(wanted: &str, names: impl Iterator<Item = Cow<'a, str>>) -> Cow<'a, str> {
    let (mut shortlist, letters) = (BinaryHeap::new(), tally([0; 256], wanted, 1));
    for (place, name) in names.enumerate() {
        // Each edit changes the tally of letters by little, so near names have near tallies.
        let unshared: u32 = tally(letters, &name, -1).iter().map(|n| n.unsigned_abs()).sum();
        let agreement =
            shared(wanted.bytes(), name.bytes()) + shared(wanted.bytes().rev(), name.bytes().rev());
        let entry = (unshared, Reverse(agreement), place, name);
        if shortlist.len() < SHORTLIST {
            shortlist.push(entry);
        } else if let Some(mut worst) = shortlist.peek_mut().filter(|worst| entry < **worst) {
            *worst = entry;
        }
    }
    let fold = |name: &str| name.chars().take(MOST_CHARACTERS).collect::<String>().to_lowercase();
    let (wanted, names) = (fold(wanted), shortlist.into_sorted_vec().into_iter());
    (names.map(|entry| entry.3).min_by_key(|name| strsim::osa_distance(&wanted, &fold(name))))
        .unwrap_or_default()
}

/// Whether one name is the other but for a slip of the pen, a prefix or a suffix.
pub fn is_a_slip_of(name: &str, other: &str) -> bool {
    const ALIKE: f64 = 0.6;
    let fold = |name: &str| name.chars().take(MOST_CHARACTERS).collect::<String>().to_lowercase();
    let [name, other] = [name, other].map(fold);
    let extends = |long: &str, short: &str| {
        let is_mark = |c: char| !c.is_alphanumeric();
        long.strip_prefix(short).is_some_and(|rest| rest.starts_with(is_mark))
            || long.strip_suffix(short).is_some_and(|rest| rest.ends_with(is_mark))
    };
    // One number is as like another as two can be.
    let has_letters = name.chars().any(char::is_alphabetic);
    has_letters && strsim::normalized_damerau_levenshtein(&name, &other) >= ALIKE
        || extends(&name, &other)
        || extends(&other, &name)
}

fn tally(mut letters: [i32; 256], name: &str, step: i32) -> [i32; 256] {
    for byte in name.bytes().take(4 * MOST_CHARACTERS) {
        letters[usize::from(byte.to_ascii_lowercase())] += step;
    }
    letters
}

fn shared(a: impl Iterator<Item = u8>, b: impl Iterator<Item = u8>) -> usize {
    a.zip(b).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
}
