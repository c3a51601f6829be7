//! Makes an integral flow from a fractional one.

use crate::model::{Instance, Turn};
use crate::solvers::approximation::saturate::fill;
use crate::solvers::engine::{Shipment, UNIT};
use crate::support::{Random, sort_by_float};

/// What preparing the searches for paths costs, in steps for each edge.
const SETUP_COST: usize = 15;

/// Rounds every amount down. Then it rounds up where there is room, the larger remainders first with
/// some chance in the order, and sends what else it can along shortest paths.
pub(crate) fn whole_flow(
    graph: &Instance,
    fractional: &[Shipment],
    random: &mut Random,
    turn: &mut Turn,
) -> Vec<Shipment> {
    let mut room = Vec::from_iter(graph.edges.iter().map(|edge| edge.capacity));
    let mut ranked = Vec::with_capacity(fractional.len());
    for shipment in fractional {
        let whole = (shipment.amount / UNIT) as u64;
        shipment.edges.iter().for_each(|edge| room[edge.index()] -= whole);
        let remainder = (shipment.amount % UNIT) as f64;
        let merit = remainder * (1.0 + random.fraction()) / shipment.edges.len() as f64;
        ranked.push((merit, whole, shipment));
    }
    sort_by_float(&mut ranked, |it| -it.0);
    let mut flow = Vec::new();
    for (_, mut whole, shipment) in ranked {
        if shipment.edges.iter().all(|edge| room[edge.index()] > 0) {
            shipment.edges.iter().for_each(|edge| room[edge.index()] -= 1);
            whole += 1;
        }
        if whole > 0 {
            flow.push(Shipment { amount: u128::from(whole) * UNIT, ..shipment.clone() });
        }
    }
    let (_, looks) = fill(graph, &mut room, turn.deadline(), |pair, amount, path| {
        let edges = path.iter().map(|&(_, edge)| edge).collect();
        flow.push(Shipment { pair, amount: u128::from(amount) * UNIT, edges });
    });
    let walked: usize = fractional.iter().map(|shipment| shipment.edges.len()).sum();
    turn.spend(SETUP_COST * graph.edges.len() + walked + looks);
    flow
}
