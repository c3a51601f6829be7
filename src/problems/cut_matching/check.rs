//! Checks a cross-free-cut matching against the cuts themselves, with no tree.

use crate::model::Violation;
use crate::problems::cut_matching::CutSystem;

pub(crate) fn check(system: &CutSystem, multiplicities: &[u64]) -> Result<(), Violation> {
    let mut taken_at = vec![Vec::new(); system.vertex_count()];
    for ((&[u, v], limit), &taken) in system.edges.iter().zip(&system.limits).zip(multiplicities) {
        if let Some(capacity) = limit.filter(|&limit| taken > limit) {
            let edge = format!("{} – {}", system.name(u), system.name(v));
            return Err(Violation::OverCapacity { edge, load: taken.into(), capacity });
        }
        if taken > 0 {
            taken_at[u.index()].push((v.index(), u128::from(taken)));
            taken_at[v.index()].push((u.index(), u128::from(taken)));
        }
    }
    let mut latest_side = vec![0; system.vertex_count()];
    for (cut, number) in system.cuts.iter().zip(1..) {
        cut.side.iter().for_each(|&vertex| latest_side[vertex] = number);
        let touching = cut.side.iter().flat_map(|&vertex| &taken_at[vertex]);
        let load = touching.filter(|arc| latest_side[arc.0] != number).map(|arc| arc.1).sum();
        if load > u128::from(cut.b) {
            return Err(Violation::CutExceeded { number, load, b: cut.b });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exceeded_cut_or_limit_is_refused() {
        let edges = [(0, 1, Some(4)), (1, 2, None), (0, 2, None)];
        let system = CutSystem::new(3, edges, [(vec![0, 1], 2)]).unwrap();
        assert_eq!(check(&system, &[4, 1, 1]), Ok(()));
        let refusal = |taken| check(&system, taken).unwrap_err().to_string();
        assert_eq!(refusal(&[0, 2, 1]), "cut 1 has 3 of the edges, more than its b of 2");
        assert!(refusal(&[5, 0, 0]).contains("1 – 2 carries 5"));
    }
}
