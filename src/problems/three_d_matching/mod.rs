//! Three-dimensional matching as integral flow in a tree of height 3 (Theorem 4.2).

use crate::model::{Flow, Instance, InstanceError, PairId, Route, existing, within_limit};

/// Triples over three disjoint sets X, Y and Z of equal size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Triples {
    elements: usize,
    triples: Vec<[usize; 3]>,
}

impl Triples {
    /// Each triple has an index below `elements` into each of X, Y and Z.
    ///
    /// # Errors
    /// If an index is out of range, or the tree would have too many vertices.
    pub fn new(elements: usize, triples: Vec<[usize; 3]>) -> Result<Self, InstanceError> {
        within_limit(
            "vertices",
            elements.saturating_add(triples.len()).saturating_mul(3).saturating_add(1),
        )?;
        triples.iter().flatten().try_for_each(|&element| existing(element, elements).map(drop))?;
        Ok(Self { elements, triples })
    }

    /// The triples.
    pub fn triples(&self) -> &[[usize; 3]] {
        &self.triples
    }
}

/// The tree that has a flow of t + |S| units exactly if t of the triples S are disjoint.
///
/// The root has a child for each element. Below x hangs one fork for each triple (x, y, z), with
/// leaves a and b. Triple i gives pairs 3i, 3i + 1 and 3i + 2: (a, b), (a, y) and (b, z).
pub fn encode(system: &Triples) -> Instance {
    let n = system.elements;
    let element = |set: usize, index: usize| 1 + set * n + index;
    let mut edges: Vec<_> = (0..3 * n).map(|i| (0, 1 + i, if i < n { 2 } else { 1 })).collect();
    let mut pairs = Vec::new();
    for (index, &[x, y, z]) in system.triples.iter().enumerate() {
        let [fork, a, b] = [0, 1, 2].map(|offset| 1 + 3 * (n + index) + offset);
        edges.extend([(element(0, x), fork, 2), (fork, a, 1), (fork, b, 1)]);
        pairs.extend([(a, b), (a, element(1, y)), (b, element(2, z))]);
    }
    Instance::new(edges.len() + 1, edges, pairs).expect("the triples were validated")
}

/// The flow of t + |S| units that t disjoint triples give (Lemma 4.3, one way).
pub fn flow_of(system: &Triples, disjoint: &[usize]) -> Flow {
    let mut chosen = vec![false; system.triples.len()];
    disjoint.iter().for_each(|&triple| chosen[triple] = true);
    let pairs = chosen.into_iter().enumerate().flat_map(|(triple, chosen)| {
        if chosen { 3 * triple + 1..3 * triple + 3 } else { 3 * triple..3 * triple + 1 }
    });
    Flow::new(pairs.map(|pair| Route::new(PairId::new(pair), 1)))
}

/// At least t disjoint triples, from any valid flow of t + |S| units (Lemma 4.3, the other way).
///
/// A triple's fork carries two units only if both its pairs to y and z are routed. Those two fill
/// the edges above x, y and z, so such triples are disjoint.
///
/// ```
/// use treecut::three_d_matching::{Triples, decode, encode};
/// use treecut::{Algorithm, Options, solve};
///
/// let system = Triples::new(2, vec![[0, 0, 1], [0, 0, 0], [1, 1, 1]])?;
/// let solution = solve(&encode(&system), &Options::new(Algorithm::Ilp))?;
/// assert_eq!(decode(solution.flow().unwrap()), [1, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn decode(flow: &Flow) -> Vec<usize> {
    let pairs =
        flow.routes.windows(2).map(|routes| [routes[0].pair.index(), routes[1].pair.index()]);
    pairs
        .filter(|&[to_y, to_z]| to_y % 3 == 1 && to_z == to_y + 1)
        .map(|[to_y, _]| to_y / 3)
        .collect()
}
