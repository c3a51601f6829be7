//! The trees of the hardness proof (Theorem 4.2).

use treecut::Instance;
use treecut::three_d_matching::{Triples, encode};

use crate::error::SpecError;
use crate::family::Family;
use crate::key::Key;
use crate::limits::{within_limit, within_memory};
use crate::random::{Random, Stream};
use crate::terms;
use crate::values::SpecValues;

pub(super) const FAMILY: Family = Family {
    name: "3d-matching",
    summary: "the gadget of Theorem 4.2, whose flow is the number of triples plus the most disjoint ones",
    keys: &[
        Key::choice(
            "kind",
            &["random", "planted", "bounded"],
            "the triples, of which planted ones hide a perfect matching",
        ),
        Key::count("elements", 1, "10", "the size of each of the three sets"),
        Key::count("triples", 0, "20", "the number of triples"),
        Key::count("occurrences", 1, "3", "the most bounded triples that share an element"),
        terms::PENALTY,
        terms::SEPARATE,
        terms::LIMIT,
        terms::PROFIT,
        Key::SEED,
    ],
    generate,
    in_effect,
};

fn in_effect(spec: &SpecValues, key: &str) -> Option<String> {
    let has_effect = match key {
        "occurrences" => spec.word("kind") == "bounded",
        "seed" => spec.count("triples") > 0,
        _ => true,
    };
    spec.spelled(key).filter(|_| has_effect)
}

fn generate(spec: &SpecValues) -> Result<Instance, SpecError> {
    let (n, count, mut random) =
        (spec.count("elements"), spec.count("triples"), spec.random(Stream::Shape));
    let vertices = within_limit("vertices", 1 + 3 * (n + count) as u64)?;
    within_memory(16 * vertices as u64 + 24 * count as u64)?;
    let uniform = |random: &mut Random| [(); 3].map(|()| random.below(n));
    let mut triples: Vec<[usize; 3]> = match spec.word("kind") {
        "planted" if count < n => {
            return Err(SpecError(format!(
                "a perfect matching needs {n} triples\n  use triples={n} or more"
            )));
        }
        "planted" => {
            let (y, z) = (random.permutation(n), random.permutation(n));
            (0..count).map(|x| if x < n { [x, y[x], z[x]] } else { uniform(&mut random) }).collect()
        }
        "bounded" => bounded(n, count, spec.count("occurrences"), &mut random)?,
        _ => (0..count).map(|_| uniform(&mut random)).collect(),
    };
    random.shuffle(&mut triples);
    Ok(encode(&Triples::new(n, triples)?))
}

/// Deals the triples from three shuffled decks, which hold each element `most` times.
fn bounded(
    n: usize,
    count: usize,
    most: usize,
    random: &mut Random,
) -> Result<Vec<[usize; 3]>, SpecError> {
    let deck = within_limit("occurrences", n as u64 * most as u64)?;
    if count > deck {
        return Err(SpecError(format!(
            "{n} elements that occur {most} times each make at most {deck} triples\n  use fewer triples or more occurrences"
        )));
    }
    within_memory(24 * deck as u64)?;
    let decks = [(); 3].map(|()| random.permutation(deck));
    Ok((0..count).map(|card| [0, 1, 2].map(|set| decks[set][card] % n)).collect())
}
