//! Random trees of several shapes.

use treecut::Instance;

use crate::error::SpecError;
use crate::family::Family;
use crate::key::Key;
use crate::limits::within_memory;
use crate::random::{Random, Stream};
use crate::terms;
use crate::values::SpecValues;
use crate::{capacities, pairs};

pub(super) const FAMILY: Family = Family {
    name: "random-tree",
    summary: "a random tree with random pairs and capacities",
    keys: &[
        Key::choice(
            "shape",
            &["prufer", "recursive", "binary", "caterpillar", "path", "spider", "star"],
            "the tree",
        ),
        Key::count("vertices", 1, "100", "the number of vertices"),
        Key::count("pairs", 0, "vertices", "the number of pairs"),
        pairs::PER_VERTEX,
        capacities::KINDS,
        capacities::MAX,
        Key::number(
            "inner-factor",
            1,
            1 << 40,
            "1",
            "multiplies the capacity of each edge that has no leaf",
        ),
        pairs::ENDS,
        pairs::REACH,
        pairs::GROUP_SIZE,
        Key::count("legs", 1, "5", "the legs of a spider"),
        Key::choice(
            "shuffle",
            &["false", "true"],
            "whether vertex numbers and edge order are shuffled",
        ),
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
    let Ok(count) = pairs::count(spec, spec.count("vertices")) else { return spec.spelled(key) };
    let (shape, has_pairs) = (spec.word("shape"), count > 0);
    let is_shuffled = spec.word("shuffle") == "true";
    let has_effect = match key {
        "legs" if shape == "spider" => {
            let most = (spec.count("vertices") - 1).max(1);
            return Some(spec.count("legs").min(most).to_string());
        }
        "pairs" => return Some(count.to_string()),
        "legs" | "pairs-per-vertex" => false,
        "max-capacity" => capacities::heed_max(spec),
        "inner-factor" => shape != "star",
        "ends" => has_pairs || is_shuffled,
        "reach" | "group-size" => has_pairs && pairs::heed(spec, key),
        "seed" => {
            let is_fixed_shape = matches!(shape, "binary" | "path" | "spider" | "star");
            !is_fixed_shape || has_pairs || is_shuffled || capacities::are_random(spec)
        }
        _ => true,
    };
    spec.spelled(key).filter(|_| has_effect)
}

fn generate(spec: &SpecValues) -> Result<Instance, SpecError> {
    let (n, mut random) = (spec.count("vertices"), spec.random(Stream::Shape));
    let count = pairs::count(spec, n)?;
    within_memory((32 * n as u64).max(16 * n as u64 + 8 * count as u64))?;
    let (spine, legs) = (n.div_ceil(2), spec.count("legs"));
    let below = |parent: &mut dyn FnMut(usize) -> usize| (1..n).map(|v| (parent(v), v)).collect();
    let edges: Vec<(usize, usize)> = match spec.word("shape") {
        "recursive" => below(&mut |v| random.below(v)),
        "binary" => below(&mut |v| (v - 1) / 2),
        "caterpillar" => below(&mut |v| if v < spine { v - 1 } else { random.below(spine) }),
        "path" => below(&mut |v| v - 1),
        "spider" => below(&mut |v| v.saturating_sub(legs)),
        "star" => below(&mut |_| 0),
        _ => prufer(n, &mut random),
    };
    let tree = Instance::new(n, edges.into_iter().map(|(u, v)| (u, v, 1)), [])?;
    let mut instance = capacities::draw(pairs::draw(tree, count, spec)?, spec)?;
    if let factor @ 2.. = spec.number("inner-factor") {
        let degrees = pairs::degrees(&instance);
        instance = instance.with_capacities(|_, edge| {
            let inner = edge.ends().iter().all(|vertex| degrees[vertex.index()] > 1);
            edge.capacity().saturating_mul(if inner { factor } else { 1 })
        })?;
    }
    if spec.word("shuffle") == "true" { shuffled(&instance, spec) } else { Ok(instance) }
}

/// A uniform labelled tree, decoded from a random Prüfer sequence in linear time.
fn prufer(n: usize, random: &mut Random) -> Vec<(usize, usize)> {
    let code: Vec<usize> = (2..n).map(|_| random.below(n)).collect();
    let mut pending = vec![0u32; n];
    code.iter().for_each(|&vertex| pending[vertex] += 1);
    let (mut edges, mut scanned, mut freed) = (Vec::with_capacity(n), 0, None);
    for vertex in code.into_iter().chain([n - 1]).take(n - 1) {
        let leaf = freed.unwrap_or_else(|| {
            scanned += 1 + pending[scanned..].iter().take_while(|&&count| count > 0).count();
            scanned - 1
        });
        edges.push((vertex, leaf));
        pending[vertex] = pending[vertex].saturating_sub(1);
        freed = (pending[vertex] == 0 && vertex < scanned).then_some(vertex);
    }
    edges
}

fn shuffled(instance: &Instance, spec: &SpecValues) -> Result<Instance, SpecError> {
    let mut random = spec.random(Stream::Shuffle);
    let mut number: Vec<u32> = (0..instance.vertex_count() as u32).collect();
    // Ancestor pairs are such only from the first vertex, which therefore keeps its place.
    random.shuffle(&mut number[usize::from(spec.word("ends") == "ancestor")..]);
    let renumber =
        |[u, v]: [treecut::VertexId; 2]| (number[u.index()] as usize, number[v.index()] as usize);
    let mut edges = instance.edges().to_vec();
    random.shuffle(&mut edges);
    let edges = edges.into_iter().map(|edge| {
        let (u, v) = renumber(edge.ends());
        (u.min(v), u.max(v), edge.capacity())
    });
    Ok(Instance::new(number.len(), edges, instance.pairs().iter().copied().map(renumber))?)
}
