//! Random capacities on a given graph.

use treecut::{Instance, MAX_TOTAL_CAPACITY, TreeInstance};

use crate::error::SpecError;
use crate::key::Key;
use crate::random::{Random, Stream};
use crate::searches;
use crate::values::SpecValues;

pub(crate) const KINDS: Key = Key::choice(
    "capacities",
    &["uniform", "unit", "heavy-tailed", "load", "nearly-equal", "nearly-load"],
    "the capacities",
);

pub(crate) const MAX: Key = Key::number(
    "max-capacity",
    1,
    MAX_TOTAL_CAPACITY,
    "100",
    "the largest uniform or heavy-tailed capacity",
);

/// Replaces the capacities as the keys `capacities` and `max-capacity` say.
pub(crate) fn draw(instance: Instance, spec: &SpecValues) -> Result<Instance, SpecError> {
    const FINE: u64 = 1 << 20;
    let (mut random, most) = (spec.random(Stream::Capacities), spec.number("max-capacity"));
    Ok(match spec.word("capacities") {
        "unit" => instance.with_capacities(|_, _| 1),
        "uniform" => instance.with_capacities(|_, _| 1 + random.number_below(most)),
        // Pareto: a capacity of x or more has probability about 1 ÷ x.
        "heavy-tailed" => instance.with_capacities(|_, _| most / (1 + random.number_below(most))),
        // The pairs that cross the edge, times a uniform factor from 3 to 6, rounded up.
        "load" => {
            let crossings = crossings(&instance)?;
            instance.with_capacities(|edge, _| {
                let factor = 3 * FINE + random.number_below(3 * FINE + 1);
                (crossings[edge.index()] * factor).div_ceil(FINE).max(1)
            })
        }
        "nearly-equal" => instance.with_capacities(|_, _| nearly(1, &mut random)),
        "nearly-load" => {
            let crossings = crossings(&instance)?;
            instance.with_capacities(|edge, _| nearly(crossings[edge.index()].max(1), &mut random))
        }
        _ => Ok(instance),
    }?)
}

/// So many times 10,000, plus 0 to 3. Many cuts then differ only in their last digits.
pub(crate) fn nearly(multiple: u64, random: &mut Random) -> u64 {
    const UNIT: u64 = 10_000;
    const REMAINDERS: u64 = 4;
    UNIT * multiple + random.number_below(REMAINDERS)
}

fn crossings(instance: &Instance) -> Result<Vec<u64>, SpecError> {
    match TreeInstance::new(instance) {
        Ok(tree) => Ok(tree.crossings()),
        Err(_) => searches::crossings(instance),
    }
}

/// Whether the key `max-capacity` has an effect.
pub(crate) fn heed_max(spec: &SpecValues) -> bool {
    matches!(spec.word("capacities"), "uniform" | "heavy-tailed")
}

/// Whether the seed has an effect on the capacities.
pub(crate) fn are_random(spec: &SpecValues) -> bool {
    matches!(spec.word("capacities"), "load" | "nearly-equal" | "nearly-load")
        || (heed_max(spec) && spec.number("max-capacity") > 1)
}
