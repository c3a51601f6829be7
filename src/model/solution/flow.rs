//! Amounts sent between the pairs.

use crate::model::{Instance, PairId, Status, VertexId};
use crate::support::{BATCH, Bits, filled, prefetch};

/// An amount sent from one pair's source to its sink: whole in a [`Flow`], and real in a
/// [`Fractional`](crate::Fractional).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Route<Amount = u64> {
    pub(crate) pair: PairId,
    pub(crate) amount: Amount,
    /// Boxed, because trees have millions of routes and no paths.
    pub(crate) path: Option<Box<Path>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Path(pub Vec<VertexId>);

impl<Amount: Copy> Route<Amount> {
    /// A route along the one path that a tree has for the pair.
    pub fn new(pair: PairId, amount: Amount) -> Self {
        Self { pair, amount, path: None }
    }

    /// A route through these vertices, from the source to the sink.
    pub fn along(pair: PairId, amount: Amount, path: Vec<VertexId>) -> Self {
        Self { pair, amount, path: Some(Box::new(Path(path))) }
    }

    /// The pair that it serves.
    pub fn pair(&self) -> PairId {
        self.pair
    }

    /// How much it carries.
    pub fn amount(&self) -> Amount {
        self.amount
    }

    /// Its vertices, in a graph with cycles. In a forest, see
    /// [`TreeInstance::path`](crate::TreeInstance::path).
    pub fn path(&self) -> Option<&[VertexId]> {
        self.path.as_ref().map(|path| path.0.as_slice())
    }

    pub(crate) fn carrying<Other>(&self, amount: Other) -> Route<Other> {
        Route { pair: self.pair, amount, path: self.path.clone() }
    }
}

/// An integral flow, with an upper bound on the [profit](Self::profit) of the best one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flow {
    pub(crate) routes: Vec<Route>,
    pub(crate) value: u64,
    /// `None` if every unit earns 1.
    pub(crate) profit: Option<u64>,
    pub(crate) upper_bound: Option<u64>,
    pub(crate) certified: bool,
    /// Evidence for the bound that needs no other part of the solution.
    pub(crate) cover: Option<Box<super::OddSetCover>>,
    pub(crate) evidence: Option<Box<super::FlowEvidence>>,
}

impl Flow {
    /// The flow made of these routes. [`check`](crate::check) says whether it fits.
    pub fn new(routes: impl IntoIterator<Item = Route>) -> Self {
        let mut routes: Vec<Route> = routes.into_iter().filter(|route| route.amount > 0).collect();
        routes.sort_by_key(|route| route.pair);
        routes.dedup_by(|next, kept| {
            let same = next.pair == kept.pair && next.path == kept.path;
            if same {
                kept.amount = kept.amount.saturating_add(next.amount);
            }
            same
        });
        let value = routes.iter().fold(0u64, |sum, route| sum.saturating_add(route.amount));
        let (profit, upper_bound, cover, evidence) = (None, None, None, None);
        Self { routes, value, profit, upper_bound, certified: false, cover, evidence }
    }

    /// The same flow with the [profit](Self::profit) that it has in an instance with profits.
    #[must_use]
    pub fn earning(self, instance: &Instance) -> Self {
        let earned = |route: &Route| route.amount.saturating_mul(instance.profit(route.pair));
        let profit = || self.routes.iter().map(earned).fold(0, u64::saturating_add);
        Self { profit: instance.terms.profits.is_some().then(profit), ..self }
    }

    /// As [`new`](Self::new) in linear time, for pairs that exist and differ.
    pub(crate) fn of_distinct(instance: &Instance, amounts: &[(PairId, u64)]) -> Self {
        let (mut routed, mut count) = (Bits::new(instance.pairs.len()), 0);
        for (pair, _) in amounts.iter().filter(|route| route.1 > 0) {
            routed.insert(pair.index());
            count += 1;
        }
        let (mut routes, rank) = (filled(count, |_| Route::new(PairId(0), 0)), routed.ranks());
        let mut value = 0;
        for batch in amounts.chunks(BATCH) {
            let mut places = [0; BATCH];
            for ((pair, _), place) in batch.iter().zip(&mut places) {
                *place = rank(pair.index());
                prefetch(&routes, *place);
            }
            for (&(pair, amount), &place) in
                batch.iter().zip(&places).filter(|(route, _)| route.1 > 0)
            {
                (routes[place].pair, routes[place].amount, value) = (pair, amount, value + amount);
            }
        }
        Self { routes, value, ..Self::new([]) }
    }

    /// The routes that carry something, in the order of their pairs.
    pub fn routes(&self) -> &[Route] {
        &self.routes
    }

    /// The sum of their amounts.
    pub fn value(&self) -> u64 {
        self.value
    }

    /// The sum of amount × profit over its routes. Without profits, that is its value.
    pub fn profit(&self) -> u64 {
        self.profit.unwrap_or(self.value)
    }

    /// No integral flow earns more than this. Every built-in algorithm gives a bound.
    pub fn upper_bound(&self) -> Option<u64> {
        self.upper_bound
    }

    /// The evidence for the bound, if that is an odd-set cover. Other bounds follow from
    /// [`evidence`](Self::evidence), the solution's multicut or its fractional part.
    pub fn odd_set_cover(&self) -> Option<&super::OddSetCover> {
        self.cover.as_deref()
    }

    /// The evidence for the bound, if that is edge lengths with odd sets of edges.
    pub fn evidence(&self) -> Option<&super::FlowEvidence> {
        self.evidence.as_deref()
    }

    /// Whether the solution itself proves the bound, so that the checker confirms it.
    pub fn is_certified(&self) -> bool {
        self.certified
    }

    /// Optimal if the profit meets the bound.
    pub fn status(&self) -> Status {
        Status::optimal_if(self.upper_bound == Some(self.profit()))
    }

    pub(crate) fn tighten(&mut self, bound: u64) {
        self.upper_bound = Some(self.upper_bound.map_or(bound, |known| known.min(bound)));
    }

    /// Takes the other flow's routes if they earn more, and keeps this one's bound.
    pub(crate) fn improve(&mut self, other: Self) {
        if other.profit() > self.profit() {
            (self.routes, self.value, self.profit) = (other.routes, other.value, other.profit);
        }
    }
}
