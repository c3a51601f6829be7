//! What an instance may have beyond the paper's: real and infinite capacities, penalties, a quota,
//! limits and profits.

use super::amount::{Amount, Unit};
use super::{
    EdgeId, Instance, InstanceError, MAX_TOTAL_CAPACITY, PairId, PairTerm, Problem, total_capacity,
};
use crate::support::UnionFind;

/// The penalty of a pair that must be separated, and the limit of a pair that has none.
pub(crate) const UNLIMITED: u64 = u64::MAX;

/// The default is the paper's problem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Terms {
    /// Of capacities and penalties.
    pub unit: Unit,
    /// In order. Each has a capacity above all finite capacities, penalties and limits together.
    pub uncuttable: Vec<EdgeId>,
    pub penalties: Option<Vec<u64>>,
    pub quota: Option<usize>,
    pub limits: Option<Vec<u64>>,
    pub profits: Option<Vec<u64>>,
    pub profit_unit: Unit,
    /// If groups made no pairs across parts: the index that each pair has among all of their pairs.
    pub former_indices: Vec<u32>,
}

impl Terms {
    /// The penalties or the limits, which an LP treats alike: as bounds on the pairs' flows.
    pub fn prices(&self) -> Option<&[u64]> {
        self.penalties.as_deref().or(self.limits.as_deref())
    }

    pub fn may_leave_pairs(&self) -> bool {
        self.penalties.is_some() || self.quota.is_some()
    }

    /// What makes it a problem of cuts alone, in words.
    pub fn for_cuts(&self) -> Option<&'static str> {
        let decimals = (self.unit != Unit::default()).then_some("capacities with decimals");
        (self.penalties.as_ref().map(|_| "penalties"))
            .or(self.quota.map(|_| "a quota"))
            .or(decimals)
    }

    /// What makes it a problem of flows alone, in words.
    pub fn for_flows(&self) -> Option<&'static str> {
        self.profits.as_ref().map(|_| "profits").or(self.limits.as_ref().map(|_| "limits"))
    }

    /// Any one of the terms, in words; `None` for the paper's problem.
    pub fn any(&self) -> Option<&'static str> {
        let uncuttable = self.uncuttable.first().map(|_| "edges that cannot be cut");
        self.for_cuts().or(self.for_flows()).or(uncuttable)
    }

    /// Those that stay when other pairs take the place of the instance's.
    pub fn of_edges(self) -> Self {
        Self { unit: self.unit, uncuttable: self.uncuttable, ..Self::default() }
    }
}

impl Instance {
    /// The same graph, names and pairs, with capacities that may have decimals or be infinite.
    ///
    /// Solvers count in whole *units*, such as hundredths, and so do [`Edge::capacity`](crate::Edge::capacity)
    /// and a solution's figures. [`amount`](Self::amount) turns those back. Decimals that do not fit
    /// in 15 digits together are rounded, and a solution's notes say by how much.
    ///
    /// ```
    /// use treecut::{Amount, Instance, Options, Problem, solve};
    ///
    /// let capacities = [0.25, 0.5, f64::INFINITY].map(|it| Amount::from_f64(it).unwrap());
    /// let star = Instance::new(4, [(0, 1, 0), (0, 2, 0), (0, 3, 0)], [(1, 3), (2, 3)])?;
    /// let star = star.with_real_capacities(capacities)?;
    /// let weight = solve(&star, &Options::default())?.multicut().unwrap().weight();
    /// assert_eq!(star.amount(Problem::Multicut, weight).to_string(), "0.75");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is not one for each edge, their sum is too large, or the pairs have limits or profits
    /// and a capacity has decimals.
    pub fn with_real_capacities(
        mut self,
        capacities: impl IntoIterator<Item = Amount>,
    ) -> Result<Self, InstanceError> {
        let capacities = one_each("capacity", capacities, ("edges", self.edges.len()))?;
        let penalties = self.all_of(PairTerm::Penalty);
        if penalties.is_none() {
            self.terms.unit = Unit::default();
        }
        self.counted(&capacities, penalties.as_deref())
    }

    /// Gives each pair a penalty, a limit or a profit.
    ///
    /// With penalties the instance [poses](Self::poses) only the multicut, and with limits or profits
    /// only the flow.
    ///
    /// ```
    /// use treecut::{Instance, Options, PairTerm, solve};
    ///
    /// // Leaving the pair connected costs 2, and separating it 5.
    /// let edge = Instance::new(2, [(0, 1, 5)], [(0, 1)])?.with_term(PairTerm::Penalty, [2.into()])?;
    /// let solution = solve(&edge, &Options::default())?;
    /// let cut = solution.multicut().unwrap();
    /// assert_eq!((cut.weight(), cut.cost(), cut.connected().len()), (0, 2, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is not one amount for each pair, a limit has decimals, a profit is infinite, a sum is
    /// too large, or the instance has a term that does not go with this one.
    pub fn with_term(
        mut self,
        term: PairTerm,
        amounts: impl IntoIterator<Item = Amount>,
    ) -> Result<Self, InstanceError> {
        let amounts = one_each(term.name(), amounts, ("pairs", self.pairs.len()))?;
        let capacities = Vec::from_iter(self.edge_ids().map(|edge| self.real_capacity(edge)));
        let refuse = |index: usize, fault| {
            Err(InstanceError::BadTerm { term, number: index + 1, amount: amounts[index], fault })
        };
        match term {
            PairTerm::Penalty => return self.counted(&capacities, Some(&amounts)),
            PairTerm::Limit => {
                let has_decimals = |&it: &Amount| it != Amount::INFINITE && it.whole().is_none();
                if let Some(index) = amounts.iter().position(has_decimals) {
                    return refuse(index, "an integral flow needs a whole number");
                }
                self.terms.limits = Some(count_all(Unit::default(), &amounts));
            }
            PairTerm::Profit => {
                if let Some(index) = amounts.iter().position(|&it| it == Amount::INFINITE) {
                    return refuse(index, "it must be finite");
                }
                // No flow is larger than all capacities together.
                let most_flow = self.edges.iter().map(|edge| edge.capacity as f64).sum::<f64>();
                let unit = Unit::for_profits(&amounts, most_flow);
                (self.terms.profits, self.terms.profit_unit) =
                    (Some(count_all(unit, &amounts)), unit);
            }
        }
        let penalties = self.all_of(PairTerm::Penalty);
        self.counted(&capacities, penalties.as_deref())
    }

    /// Asks a multicut to separate only so many of the pairs, or more.
    ///
    /// # Errors
    /// If there are fewer pairs, or they have a penalty, a limit or a profit.
    pub fn with_quota(mut self, quota: usize) -> Result<Self, InstanceError> {
        if quota > self.pairs.len() {
            return Err(InstanceError::QuotaTooLarge { quota, pairs: self.pairs.len() });
        }
        self.terms.quota = Some(quota);
        self.ensure_terms_agree().map(|()| self)
    }

    /// Whether it asks for a multicut, a flow or both. Penalties, a quota and capacities with decimals
    /// leave only the multicut; limits and profits leave only the flow.
    pub fn poses(&self) -> Problem {
        match (self.terms.for_cuts(), self.terms.for_flows()) {
            (Some(_), _) => Problem::Multicut,
            (_, Some(_)) => Problem::Flow,
            _ => Problem::Both,
        }
    }

    /// One of this instance's edges' capacity, as it was given.
    pub fn real_capacity(&self, edge: EdgeId) -> Amount {
        self.terms.unit.amount(if self.is_cuttable(edge) { self.capacity(edge) } else { UNLIMITED })
    }

    pub(crate) fn is_cuttable(&self, edge: EdgeId) -> bool {
        self.terms.uncuttable.binary_search(&edge).is_err()
    }

    /// A pair's penalty, limit or profit; `None` if the pairs have none, or there is no such pair.
    pub fn term(&self, term: PairTerm, pair: PairId) -> Option<Amount> {
        let (all, unit) = self.counts_of(term)?;
        all.get(pair.index()).map(|&units| unit.amount(units))
    }

    /// Whether it is the paper's problem: whole and finite capacities, and no term or quota.
    pub fn is_plain(&self) -> bool {
        self.terms.any().is_none()
    }

    /// How many pairs a multicut must separate, if it was [given](Self::with_quota).
    pub fn quota(&self) -> Option<usize> {
        self.terms.quota
    }

    /// A figure of a solution in the input's unit: a weight, cost or bound of [`Problem::Multicut`],
    /// or a profit or bound of [`Problem::Flow`].
    pub fn amount(&self, problem: Problem, units: u64) -> Amount {
        self.unit_of(problem).amount(units)
    }

    /// The same for a figure of the fractional part.
    pub fn real_amount(&self, units: f64) -> f64 {
        self.unit_of(self.poses()).real(units)
    }

    /// Says how far rounding can have moved the optimum, if there was any.
    pub(crate) fn rounding_note(&self) -> Option<String> {
        let unit = self.unit_of(self.poses());
        let what = match self.poses() {
            Problem::Flow => "profits",
            _ if self.terms.penalties.is_some() => "capacities and penalties",
            _ => "capacities",
        };
        (!unit.is_exact()).then(|| {
        let (places, error) = (unit.places, unit.rounding);
        format!("the {what} were rounded to {places} decimals, which moves the optimum by at most {error}")
    })
    }

    pub(crate) fn unit_of(&self, problem: Problem) -> Unit {
        if problem == Problem::Flow { self.terms.profit_unit } else { self.terms.unit }
    }

    /// What a unit of a pair's flow earns, in units.
    pub(crate) fn profit(&self, pair: PairId) -> u64 {
        self.terms.profits.as_ref().map_or(1, |all| all.get(pair.index()).copied().unwrap_or(0))
    }

    /// The largest profit of a pair, in units, and at least 1.
    pub(crate) fn top_profit(&self) -> u64 {
        self.terms.profits.iter().flatten().fold(1, |top, &profit| top.max(profit))
    }

    /// The pairs that edges which cannot be cut hold together.
    pub(crate) fn inseparable_pairs(&self) -> Vec<PairId> {
        if self.terms.uncuttable.is_empty() {
            return Vec::new();
        }
        let mut joined = UnionFind::new(self.vertex_count());
        for edge in &self.terms.uncuttable {
            let [u, v] = self.edges[edge.index()].ends;
            joined.union(u.index(), v.index());
        }
        self.pairs_within(&mut joined)
    }

    /// The pairs with both ends in one of these sets of vertices.
    pub(crate) fn pairs_within(&self, sets: &mut UnionFind) -> Vec<PairId> {
        let pairs = self.pairs.iter().zip((0..).map(PairId));
        let within = pairs.filter(|([s, t], _)| sets.find(s.index()) == sets.find(t.index()));
        within.map(|(_, pair)| pair).collect()
    }

    fn counts_of(&self, term: PairTerm) -> Option<(&[u64], Unit)> {
        Some(match term {
            PairTerm::Penalty => (self.terms.penalties.as_ref()?, self.terms.unit),
            PairTerm::Limit => (self.terms.limits.as_ref()?, Unit::default()),
            PairTerm::Profit => (self.terms.profits.as_ref()?, self.terms.profit_unit),
        })
    }

    fn all_of(&self, term: PairTerm) -> Option<Vec<Amount>> {
        let (all, unit) = self.counts_of(term)?;
        Some(all.iter().map(|&units| unit.amount(units)).collect())
    }

    /// Chooses one unit for the capacities and penalties, and a capacity that stands in for infinity.
    fn counted(
        mut self,
        capacities: &[Amount],
        penalties: Option<&[Amount]>,
    ) -> Result<Self, InstanceError> {
        let is_infinite = |edge: &EdgeId| capacities[edge.index()] == Amount::INFINITE;
        let uncuttable = Vec::from_iter(self.edge_ids().filter(is_infinite));
        let room = (MAX_TOTAL_CAPACITY / 2) as f64 / (uncuttable.len() + 1) as f64;
        let amounts = capacities.iter().chain(penalties.unwrap_or_default()).copied();
        let unit = Unit::for_all(amounts, room).after(self.terms.unit);
        let penalties = penalties.map(|all| count_all(unit, all));
        self.terms = Terms { unit, uncuttable, penalties, ..self.terms };
        self.ensure_terms_agree()?;

        let capacities = count_all(unit, capacities);
        let finite =
            |all: &[u64]| total_capacity(all.iter().copied().filter(|&it| it != UNLIMITED));
        let prices = finite(self.terms.prices().unwrap_or_default())?;
        let infinite = total_capacity([finite(&capacities)?, prices].into_iter())? + 1;
        for (edge, capacity) in self.edges.iter_mut().zip(capacities) {
            edge.capacity = capacity.min(infinite);
        }
        total_capacity(self.edges.iter().map(|edge| edge.capacity).chain([prices]))?;
        match infinite.checked_mul(self.top_profit()) {
            Some(most) if most <= MAX_TOTAL_CAPACITY || self.terms.profits.is_none() => Ok(self),
            _ => Err(InstanceError::ProfitOverflow),
        }
    }

    fn ensure_terms_agree(&self) -> Result<(), InstanceError> {
        let terms = &self.terms;
        let both_for_cuts = terms.penalties.as_ref().and(terms.quota).map(|_| "a quota");
        match terms.for_cuts().zip(both_for_cuts.or(terms.for_flows())) {
            Some((one, other)) => Err(InstanceError::MixedTerms { one, other }),
            None => Ok(()),
        }
    }
}

fn count_all(unit: Unit, amounts: &[Amount]) -> Vec<u64> {
    amounts.iter().map(|&amount| unit.count(amount)).collect()
}

fn one_each(
    what: &'static str,
    amounts: impl IntoIterator<Item = Amount>,
    (items, count): (&'static str, usize),
) -> Result<Vec<Amount>, InstanceError> {
    let amounts = Vec::from_iter(amounts);
    if amounts.len() != count {
        return Err(InstanceError::AmountCount { what, given: amounts.len(), items, count });
    }
    Ok(amounts)
}
