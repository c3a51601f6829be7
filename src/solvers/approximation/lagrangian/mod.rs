//! A multicut that separates a quota of the pairs, by Lagrangian relaxation.

mod prune;

use super::primal_dual::{choose_downward, route_upward};
use crate::model::{Algorithm, Fractional, Instance, Multicut, PairId, Route, Solution};
use crate::solvers::leaves::Leaves;
use crate::support::sort_by_float;
use crate::tree::{Demand, Tree, TreeInstance};
use prune::drop_spare;

/// A penalty counts in so many parts of a unit for each pair. The bisection's last step then adds
/// less than 1 to the cut's weight.
const PARTS_PER_PAIR: u64 = 3;

/// No scaled capacity is above this, and the finite ones add up to at most half of it.
const LARGEST: u64 = 1 << 62;

/// Finds a cut that meets the quota, or separates all pairs if there is none. It weighs at most 8/3
/// of the optimum, plus 1, plus the heaviest edge that can be cut.
///
/// Levin and Segev (2006), and Golovin, Nagarajan and Singh (2006), without their guessing of the
/// optimum's heaviest edges. Runs the primal-dual algorithm about log₂(pairs × capacity) times.
pub(crate) fn lagrangian(rooted: &TreeInstance) -> Solution {
    let leaves = Leaves::hang(rooted.instance, |_| Some(0));
    let mut relaxation = Relaxation::new(&leaves);
    let (too_few, enough) = relaxation.bisect();
    let combined = too_few.map(|too_few| relaxation.combine(&too_few, &enough));
    let cuts = [Some(enough), combined].into_iter().flatten().map(|cut| relaxation.pruned(&cut));
    let mut cut = cuts.min_by_key(Multicut::weight).expect("one of them meets the quota");
    let (bound, evidence) = relaxation.into_bound();
    cut.tighten(bound);
    let solution = Solution::new(Algorithm::Lagrangian.name()).with_multicut(cut);
    Solution { fractional: Some(evidence), ..solution }
}

/// The forest in which every pair may stay connected at one common penalty.
struct Relaxation<'a> {
    instance: &'a Instance,
    /// With a leaf for each pair.
    rooted: TreeInstance<'a>,
    /// The capacities by position, times `scale`.
    capacities: Vec<u64>,
    scale: u64,
    /// The positions of the leaves, but for those of pairs that nothing can separate.
    leaves: Vec<usize>,
    /// At this penalty, every pair that can be separated is.
    highest_penalty: u64,
    /// How many pairs may stay connected, and how many of those must.
    may_stay: usize,
    must_stay: usize,
    /// The best bound so far times `scale`, and the flow that proves it.
    bound: u128,
    flow: Vec<(PairId, u64)>,
}

/// A cut of real edges. For each position, it has the nearest cut edge or root at or above it.
struct Pieces(Vec<u32>);

impl Pieces {
    fn new(tree: &Tree, cut: impl Iterator<Item = usize>) -> Self {
        let mut tops = vec![0; tree.len()];
        cut.for_each(|edge| tops[edge] = edge as u32);
        for position in 1..tree.len() {
            let own = if tree.is_root(position) { position as u32 } else { tops[position] };
            tops[position] = own.max(tops[tree.parent[position] as usize]);
        }
        Self(tops)
    }

    fn edges(&self, tree: &Tree) -> impl Iterator<Item = usize> {
        tree.edge_positions().filter(|&edge| self.0[edge] as usize == edge)
    }

    fn of_ends(&self, demand: &Demand) -> [u32; 2] {
        demand.ends.map(|end| self.0[end as usize])
    }

    /// One of the cut edges on a pair's path.
    fn separator(&self, demand: &Demand) -> Option<usize> {
        let [a, b] = self.of_ends(demand);
        (a != b).then_some(a.max(b) as usize)
    }

    fn connected(&self, demands: &[Demand]) -> usize {
        demands.iter().filter(|demand| self.separator(demand).is_none()).count()
    }
}

impl<'a> Relaxation<'a> {
    fn new(leaves: &'a Leaves) -> Self {
        let (instance, pairs) = (leaves.original, leaves.original.pairs.len());
        let rooted = TreeInstance::new(&leaves.instance).expect("leaves close no cycle");
        let cuttable = instance.edge_ids().filter(|&edge| instance.is_cuttable(edge));
        let finite = Vec::from_iter(cuttable.map(|edge| instance.capacity(edge)));
        let room = LARGEST / 2 / finite.iter().sum::<u64>().max(1);
        let scale = (PARTS_PER_PAIR * pairs as u64).min(room).max(1);
        let most = if room > 0 { LARGEST } else { u64::MAX };
        let scaled = rooted.tree.capacity.iter().map(|it| it.saturating_mul(scale).min(most));

        let inseparable = instance.inseparable_pairs();
        let is_separable = |demand: &&Demand| inseparable.binary_search(&demand.pair).is_err();
        Self {
            instance,
            capacities: scaled.collect(),
            scale,
            leaves: rooted
                .demands
                .iter()
                .filter(is_separable)
                .map(|it| it.ends[1] as usize)
                .collect(),
            highest_penalty: finite.iter().max().unwrap_or(&0) * scale + 1,
            may_stay: pairs - instance.terms.quota.unwrap_or(pairs),
            must_stay: inseparable.len(),
            rooted,
            bound: 0,
            flow: Vec::new(),
        }
    }

    /// Step 1: two cuts at almost the same penalty, of which only the second meets the quota. There is
    /// no first if the penalty 0 is enough.
    fn bisect(&mut self) -> (Option<Pieces>, Pieces) {
        let (mut low, mut high) = (0, self.highest_penalty);
        let mut too_few = self.cut_at(low);
        if self.meets_quota(&too_few) {
            return (None, too_few);
        }
        let mut enough = self.cut_at(high);
        while high - low > 1 {
            let middle = low.midpoint(high);
            let cut = self.cut_at(middle);
            if self.meets_quota(&cut) {
                (high, enough) = (middle, cut)
            } else {
                (low, too_few) = (middle, cut)
            }
        }
        (Some(too_few), enough)
    }

    fn meets_quota(&self, cut: &Pieces) -> bool {
        cut.connected(&self.rooted.demands) <= self.may_stay
    }

    /// The primal-dual algorithm's cut, whose weight + 2 × penalties is at most twice its flow.
    fn cut_at(&mut self, penalty: u64) -> Pieces {
        let TreeInstance { tree, demands, .. } = &self.rooted;
        self.leaves.iter().for_each(|&leaf| self.capacities[leaf] = penalty);
        let pass = route_upward(tree, demands, &self.capacities);
        // The best cut and the penalties of the pairs that it leaves are no less than the flow.
        let sent: u128 = pass.routed.iter().map(|&(_, amount)| u128::from(amount)).sum();
        let bound =
            sent.saturating_sub(u128::from(penalty) * (self.may_stay - self.must_stay) as u128);
        if bound > self.bound {
            (self.bound, self.flow) = (bound, pass.routed);
        }
        let is_real = |&edge: &usize| tree.edge[edge].index() < self.instance.edges.len();
        Pieces::new(tree, choose_downward(tree, pass.saturated_at).filter(is_real))
    }

    /// Step 2: assigns each pair that only `enough` separates to one of its edges, and adds those edges
    /// to `too_few` by rising weight for each pair, until the quota is met.
    fn combine(&self, too_few: &Pieces, enough: &Pieces) -> Pieces {
        let TreeInstance { tree, demands, .. } = &self.rooted;
        let mut assigned = vec![0; tree.len()];
        let left = demands.iter().filter(|demand| too_few.separator(demand).is_none());
        left.filter_map(|demand| enough.separator(demand)).for_each(|edge| assigned[edge] += 1);
        let mut edges = Vec::from_iter(enough.edges(tree).filter(|&edge| assigned[edge] > 0));
        sort_by_float(&mut edges, |&edge| tree.capacity[edge] as f64 / assigned[edge] as f64);
        let mut missing = too_few.connected(demands) - self.may_stay;
        let added = edges.into_iter().take_while(|&edge| {
            let is_needed = missing > 0;
            missing = missing.saturating_sub(assigned[edge]);
            is_needed
        });
        Pieces::new(tree, too_few.edges(tree).chain(added))
    }

    fn pruned(&self, cut: &Pieces) -> Multicut {
        let TreeInstance { tree, demands, .. } = &self.rooted;
        let kept = drop_spare(&self.rooted, cut, self.may_stay - cut.connected(demands));
        Multicut::new(self.instance, kept.into_iter().map(|edge| tree.edge[edge]))
    }

    fn into_bound(mut self) -> (u64, Fractional) {
        self.flow.retain(|&(_, amount)| amount > 0);
        self.flow.sort_unstable();
        let scale = self.scale as f64;
        let routes =
            self.flow.iter().map(|&(pair, amount)| Route::new(pair, amount as f64 / scale));
        let value = self.bound as f64 / scale;
        let evidence = Fractional { routes: routes.collect(), value, ..Fractional::default() };
        (self.bound.div_ceil(self.scale.into()) as u64, evidence)
    }
}
