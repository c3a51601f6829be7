//! Products with the pair–edge matrix and its transpose, in O(n + k) time each.

use std::ops::{Add, AddAssign, Sub, SubAssign};

use super::{Demand, Tree};

impl Demand {
    /// The length of its path, given each position's distance from the root.
    #[inline]
    pub fn distance<T: Copy + Add<Output = T> + Sub<Output = T>>(&self, depths: &[T]) -> T {
        let top = depths[self.top as usize];
        depths[self.ends[0] as usize] + depths[self.ends[1] as usize] - (top + top)
    }

    /// Adds an amount where the sums over subtrees will turn it into the loads of its path.
    #[inline]
    pub fn add_to<T: Copy + Add<Output = T> + AddAssign + SubAssign>(
        &self,
        sums: &mut [T],
        amount: T,
    ) {
        sums[self.ends[0] as usize] += amount;
        sums[self.ends[1] as usize] += amount;
        sums[self.top as usize] -= amount + amount;
    }
}

impl Tree {
    /// The total amount that crosses the edge above each position.
    pub fn loads<'d, T>(&self, amounts: impl Iterator<Item = (&'d Demand, T)>) -> Vec<T>
    where
        T: Copy + Default + AddAssign + SubAssign,
    {
        let mut loads = vec![T::default(); self.len()];
        for (demand, amount) in amounts {
            for end in demand.ends {
                loads[end as usize] += amount;
                loads[demand.top as usize] -= amount;
            }
        }
        self.sum_subtrees(&mut loads);
        loads
    }

    /// Replaces each value by the sum over its subtree.
    pub fn sum_subtrees<T: Copy + AddAssign>(&self, values: &mut [T]) {
        for position in (1..self.len()).rev() {
            let value = values[position];
            values[self.parent[position] as usize] += value;
        }
    }

    /// The distance from each position to its root, under these edge lengths.
    pub fn depths<T: Copy + Default + Add<Output = T>>(
        &self,
        length: impl Fn(usize) -> T,
    ) -> Vec<T> {
        let mut depths = vec![T::default(); self.len()];
        for position in self.edge_positions() {
            depths[position] = depths[self.parent[position] as usize] + length(position);
        }
        depths
    }

    /// The edges on a demand's path, one by one.
    pub fn path(&self, demand: &Demand) -> impl Iterator<Item = usize> + Clone {
        let top = demand.top;
        demand.ends.into_iter().flat_map(move |end| {
            std::iter::successors(Some(end), |&position| Some(self.parent[position as usize]))
                .take_while(move |&position| position != top)
                .map(|position| position as usize)
        })
    }
}

impl super::TreeInstance<'_> {
    /// The load that a flow puts on the edge above each position.
    pub(crate) fn loads(&self, routes: &[crate::model::Route]) -> Vec<i128> {
        let demands = self.demands_by_pair();
        let routed = |route: &crate::model::Route| {
            Some((demands[route.pair.index()]?, i128::from(route.amount)))
        };
        self.tree.loads(routes.iter().filter_map(routed))
    }
}
