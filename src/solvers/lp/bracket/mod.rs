//! The bounds that a fractional solution proves, worked out exactly for the solver that found it.
//!
//! The checker works them out again with code of its own, and confirms no more than it finds. Both
//! round amounts and lengths down to the same fixed-point units.

mod flow_bound;
mod graph;

use crate::model::{Flow, Fractional, Instance, Multicut};
use crate::solvers::engine::AMOUNT_BITS;
use crate::tree::TreeInstance;
pub(crate) use flow_bound::FlowBound;

/// Lengths count in units of 2^-60.
const LENGTH_BITS: u32 = 60;

/// Exact bounds on the LP optimum.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bracket {
    /// The amounts less the overloads, in units.
    carried: u128,
    /// The sum of capacity × length, in units.
    volume: u128,
    /// The least distance between the ends of a pair, in units; `None` if no pair has a path.
    shortest: Option<u128>,
}

impl Bracket {
    pub fn in_forest(rooted: &TreeInstance, fractional: &Fractional) -> Self {
        let (tree, demands) = (&rooted.tree, rooted.demands_by_pair());
        let routed = fractional.routes.iter().filter_map(|route| {
            Some((demands[route.pair.index()]?, amount_units(route.amount) as i128))
        });
        let loads = tree.loads(routed);
        let overloads = tree.edge_positions().map(|p| overload(loads[p] as u128, tree.capacity[p]));

        let lengths = length_units(rooted.instance, fractional);
        let depths = tree.depths(|position| u128::from(lengths[tree.edge[position].index()]));
        let distances = rooted.demands.iter().map(|demand| demand.distance(&depths));
        Self::new(rooted.instance, fractional, overloads.sum(), &lengths, distances.min())
    }

    /// In a graph with cycles, where every route has its path.
    pub fn in_graph(instance: &Instance, fractional: &Fractional) -> Self {
        let lengths = length_units(instance, fractional);
        let overloads = graph::overloads(instance, &fractional.routes);
        Self::new(instance, fractional, overloads, &lengths, graph::shortest(instance, &lengths))
    }

    /// `forest` is the instance as one, if it is.
    pub fn in_any(
        instance: &Instance,
        forest: Option<&TreeInstance>,
        fractional: &Fractional,
    ) -> Self {
        match forest {
            Some(rooted) => Self::in_forest(rooted, fractional),
            None => Self::in_graph(instance, fractional),
        }
    }

    /// For [`Fractional::of`] a cut and a flow, with no look at the instance.
    pub fn of_integral(cut: &Multicut, flow: &Flow) -> Self {
        Self {
            carried: u128::from(flow.value) << AMOUNT_BITS,
            volume: cut.weight.into(),
            shortest: Some(1),
        }
    }

    fn new(
        instance: &Instance,
        fractional: &Fractional,
        overloads: u128,
        lengths: &[u64],
        shortest: Option<u128>,
    ) -> Self {
        let sent: u128 = fractional.routes.iter().map(|route| amount_units(route.amount)).sum();
        let volumes = (instance.edges.iter().zip(lengths))
            .map(|(edge, &length)| u128::from(edge.capacity) * u128::from(length));
        Self { carried: sent.saturating_sub(overloads), volume: volumes.sum(), shortest }
    }

    /// No multicut is lighter: its weight is whole, and at least the LP optimum.
    pub fn below_cuts(self) -> u64 {
        self.carried.div_ceil(1 << AMOUNT_BITS) as u64
    }

    /// No integral flow is larger: its value is whole, and at most the LP optimum.
    pub fn above_flows(self) -> Option<u64> {
        match self.shortest {
            None => Some(0),
            Some(distance) => self.volume.checked_div(distance)?.try_into().ok(),
        }
    }

    pub fn tighten(self, cut: &mut Multicut, flow: &mut Flow) {
        cut.tighten(self.below_cuts());
        if let Some(bound) = self.above_flows() {
            flow.tighten(bound);
        }
    }

    /// Writes the figures into the solution, less the noise in their last digits.
    pub fn state(self, fractional: Fractional) -> Fractional {
        let lower = self.carried as f64 / (1u64 << AMOUNT_BITS) as f64;
        let upper = match self.shortest {
            None => Some(0.0),
            Some(0) => None,
            Some(distance) => Some(self.volume as f64 / distance as f64),
        };
        // Where the two sides agree, the lengths have the more exact digits.
        let agreed = upper.filter(|upper| upper - lower <= Fractional::tolerance(lower) / 4.0);
        let value = agreed.map_or(lower, without_noise);
        Fractional { value, upper_bound: upper.map(without_noise), ..fractional }
    }
}

/// The nearest number with six decimals, if only rounding errors lie between the two.
fn without_noise(figure: f64) -> f64 {
    /// A larger float has too few digits left for six decimals.
    const LARGEST: f64 = 1e8;
    const NOISE: f64 = 1e-8;
    let rounded = (figure * 1e6).round() / 1e6;
    if figure < LARGEST && (rounded - figure).abs() < NOISE { rounded } else { figure }
}

fn amount_units(amount: f64) -> u128 {
    (amount * (1u64 << AMOUNT_BITS) as f64) as u128
}

fn overload(load: u128, capacity: u64) -> u128 {
    load.saturating_sub(u128::from(capacity) << AMOUNT_BITS)
}

fn to_length_units(length: f64) -> u64 {
    (length * (1u64 << LENGTH_BITS) as f64) as u64
}

/// By edge.
fn length_units(instance: &Instance, fractional: &Fractional) -> Vec<u64> {
    let mut lengths = vec![0; instance.edges.len()];
    for &(edge, length) in &fractional.lengths {
        lengths[edge.index()] = to_length_units(length);
    }
    lengths
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{EdgeId, PairId, Route, VertexId};

    fn uniform(amount: f64, length: f64, route: impl Fn(usize, f64) -> Route<f64>) -> Fractional {
        Fractional {
            routes: (0..3).map(|pair| route(pair, amount)).collect(),
            lengths: (0..3).map(|edge| (EdgeId::new(edge), length)).collect(),
            ..Fractional::default()
        }
    }

    #[test]
    fn overloads_and_short_paths_weaken_the_bounds() {
        let pairs = [(1, 2), (1, 3), (2, 3)];
        let star = Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], pairs).unwrap();
        let rooted = TreeInstance::new(&star).unwrap();
        let along = |pair: usize, amount| {
            let path = [pairs[pair].0, 0, pairs[pair].1].map(VertexId::new);
            Route::along(PairId::new(pair), amount, path.to_vec())
        };
        for (amount, length, expected) in [
            (0.5, 0.5, (1.5, Some(1.5))),
            (0.75, 0.125, (0.75, Some(1.5))),
            (0.0, 0.0, (0.0, None)),
        ] {
            let solution = uniform(amount, length, along);
            for bracket in
                [Bracket::in_forest(&rooted, &solution), Bracket::in_graph(&star, &solution)]
            {
                let stated = bracket.state(solution.clone());
                assert_eq!((stated.value, stated.upper_bound), expected);
                assert_eq!(bracket.below_cuts(), expected.0.ceil() as u64);
                assert_eq!(bracket.above_flows(), expected.1.map(|_| 1));
            }
        }
    }
}
