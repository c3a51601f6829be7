//! Graph realization against exhaustive search, known obstructions and trees of every shape.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use treecut::set_cover::{SetSystem, explain, represent};

/// For each element, its sets.
type Elements = Vec<Vec<usize>>;

fn system(sets: usize, elements: &[Vec<usize>]) -> SetSystem {
    SetSystem::new(vec![1; sets], elements.iter().map(|sets| sets.iter().copied())).unwrap()
}

fn failing_element(sets: usize, elements: &[Vec<usize>]) -> Option<usize> {
    represent(&system(sets, elements)).err().map(|failure| failure.element().index())
}

fn blamed(sets: usize, elements: &[Vec<usize>]) -> Option<Vec<usize>> {
    explain(&system(sets, elements)).map(|blamed| blamed.iter().map(|e| e.index()).collect())
}

/// The edges between two vertices. Edge i leads up from vertex i + 1 to `parents[i]` ≤ i.
fn path(parents: &[usize], mut a: usize, mut b: usize) -> Vec<usize> {
    let mut edges = Vec::new();
    while a != b {
        let edge = a.max(b) - 1;
        edges.push(edge);
        (a, b) = (a.min(b), parents[edge]);
    }
    edges
}

const SHAPES: usize = 7;

/// Paths of a random tree, with the sets renamed. Short paths leave the most freedom to exploit.
fn random_paths(rng: &mut ChaCha8Rng, shape: usize, sets: usize, count: usize) -> Elements {
    let parents: Vec<usize> = (0..sets)
        .map(|edge| match shape {
            0 => rng.random_range(0..=edge),
            1 => edge,
            2 => 0,
            3 => edge / 2,
            4 => edge / 2 * 2,
            5 => edge.saturating_sub(4),
            _ => edge.saturating_sub(rng.random_range(0..3)),
        })
        .collect();
    let mut names: Vec<usize> = (0..sets).collect();
    names.shuffle(rng);
    let reach = *[3, 6, 20, sets].choose(rng).unwrap();
    (0..count)
        .map(|_| {
            let a = rng.random_range(0..sets);
            let b = rng.random_range(a + 1..=sets.min(a + reach));
            path(&parents, a, b).into_iter().map(|edge| names[edge]).collect()
        })
        .collect()
}

#[test]
fn shuffled_paths_of_any_tree_are_representable() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..7000 {
        let sets = rng.random_range(1..if round % 50 == 0 { 600 } else { 40 });
        let count = rng.random_range(0..3 * sets);
        let elements = random_paths(&mut rng, round % SHAPES, sets, count);
        assert_eq!(failing_element(sets, &elements), None, "{elements:?}");
    }
}

#[test]
fn deep_decompositions_and_huge_members_are_representable() {
    let sets = 50_000;
    let neighbours: Elements = (1..sets).map(|set| vec![set - 1, set]).collect();
    let fan: Elements = (1..sets).map(|set| vec![0, set]).collect();
    let whole = vec![(0..sets).collect()];
    for elements in [[&neighbours[..], &whole], [&whole, &neighbours], [&fan, &neighbours]] {
        assert_eq!(failing_element(sets, &elements.concat()), None);
    }
}

/// For every tree with these edges: bit b says whether the edges in the bit set b are a path.
fn all_trees(sets: usize) -> Vec<u128> {
    let vertices = sets + 1;
    let tree = |code: usize| {
        let parent = |vertex: usize| code / vertices.pow(vertex as u32 - 1) % vertices;
        let to_root = |mut vertex: usize| {
            let mut edges = 0;
            while vertex != 0 && edges >> (vertex - 1) & 1 == 0 {
                edges |= 1 << (vertex - 1);
                vertex = parent(vertex);
            }
            (vertex == 0).then_some(edges)
        };
        let ways = (0..vertices).map(to_root).collect::<Option<Vec<u32>>>()?;
        Some(ways.iter().flat_map(|a| ways.iter().map(move |b| 1 << (a ^ b))).fold(0, |x, y| x | y))
    };
    let mut trees: Vec<u128> = (0..vertices.pow(sets as u32)).filter_map(tree).collect();
    trees.sort_unstable();
    trees.dedup();
    trees
}

#[test]
fn the_failing_element_is_that_of_exhaustive_search() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let mut verdicts = [0; 2];
    for sets in 3..=7 {
        let trees = all_trees(sets);
        for _ in 0..1000 {
            let density = rng.random_range(0.2..0.7);
            let elements: Elements = (0..rng.random_range(3..12))
                .map(|_| (0..sets).filter(|_| rng.random_bool(density)).collect::<Vec<_>>())
                .filter(|element| !element.is_empty())
                .collect();
            let mut left = trees.clone();
            let expected = elements.iter().position(|element| {
                let bits: usize = element.iter().map(|set| 1 << set).sum();
                left.retain(|paths| paths >> bits & 1 == 1);
                left.is_empty()
            });
            assert_eq!(failing_element(sets, &elements), expected, "{elements:?}");
            verdicts[usize::from(expected.is_some())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

/// Each loses its fault with any one element. A row of digits lists the sets of one element.
fn obstructions() -> [(&'static str, usize, Elements); 5] {
    let parse = |rows: &str| {
        rows.split(' ').map(|row| row.bytes().map(|b| usize::from(b - b'0')).collect()).collect()
    };
    [
        ("Fano", 3, parse("01 02 12 012")),
        ("dual of Fano", 4, parse("013 023 123")),
        ("dual of K5", 6, parse("012 034 135 245")),
        ("dual of K3,3", 4, parse("01 12 23 03 0123")),
        ("R10", 5, parse("014 012 123 234 034")),
    ]
}

#[test]
fn known_obstructions_have_no_tree_in_any_order() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for (name, sets, mut elements) in obstructions() {
        for _ in 0..50 {
            elements.shuffle(&mut rng);
            assert_eq!(blamed(sets, &elements), Some((0..elements.len()).collect()), "{name}");
        }
    }
}

fn assert_minimal(sets: usize, elements: &[Vec<usize>]) {
    let (failing, blamed) = (failing_element(sets, elements), blamed(sets, elements));
    assert_eq!(blamed.as_ref().map(|blamed| blamed[blamed.len() - 1]), failing);
    let Some(blamed) = blamed else { return };
    let core: Elements = blamed.iter().map(|&index| elements[index].clone()).collect();
    assert!(failing_element(sets, &core).is_some());
    for left_out in 0..core.len() {
        let fewer = [&core[..left_out], &core[left_out + 1..]].concat();
        assert_eq!(failing_element(sets, &fewer), None);
    }
}

#[test]
fn obstructions_are_found_when_buried_in_a_large_system() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for (shape, (name, own_sets, obstruction)) in obstructions().into_iter().enumerate() {
        let mut elements = random_paths(&mut rng, shape, 1000, 2000);
        elements.extend(obstruction.iter().map(|sets| sets.iter().map(|s| s + 1000).collect()));
        // This ties the obstruction to the rest, so that taking its component is not enough.
        elements.extend((0..1000).step_by(10).map(|set| vec![set, 1000]));
        elements.shuffle(&mut rng);
        assert!(failing_element(1000 + own_sets, &elements).is_some(), "{name}");
        assert_minimal(1000 + own_sets, &elements);
    }
}

#[test]
fn an_obstruction_that_alone_is_at_fault_is_the_explanation() {
    let sets = 20_000;
    let mut elements: Elements = (3..sets).map(|set| vec![set - 1, set]).collect();
    let places = [10, 7000, 7001, 15_000];
    for (place, element) in places.into_iter().zip(obstructions()[0].2.clone()) {
        elements.insert(place, element);
    }
    assert_eq!(blamed(sets, &elements), Some(places.to_vec()));
}

#[test]
fn an_explanation_may_need_every_element() {
    // A ring of pairs makes a star, in which all the sets together are no path.
    let sets = 2000;
    let mut elements: Elements = (0..sets).map(|set| vec![set, (set + 1) % sets]).collect();
    elements.push((0..sets).collect());
    assert_eq!(blamed(sets, &elements), Some((0..=sets).collect()));
}

#[test]
fn an_explanation_may_have_several_long_arms() {
    // A ring of pairs makes a star, in which three sets are no path.
    let sets = 30_000;
    let mut elements: Elements = (0..sets).map(|set| vec![set, (set + 1) % sets]).collect();
    elements.push(vec![0, sets / 3, sets / 2]);
    let blamed = blamed(sets, &elements).unwrap();
    let core: Elements = blamed.iter().map(|&index| elements[index].clone()).collect();
    assert!(failing_element(sets, &core).is_some() && core.len() > sets / 2);
}

#[test]
fn explanations_are_minimal() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    let mut explained = 0;
    for round in 0..1500 {
        let sets = rng.random_range(4..40);
        let mut elements = random_paths(&mut rng, round % SHAPES, sets, 2 * sets);
        for _ in 0..2 {
            elements[rng.random_range(0..2 * sets)].push(rng.random_range(0..sets));
        }
        explained += usize::from(failing_element(sets, &elements).is_some());
        assert_minimal(sets, &elements);
    }
    assert!(explained > 500, "{explained}");
}
