//! The independent checker. It shares no logic with any solver, and computes in integers only.

mod components;
mod cut;
mod distances;
mod flow_evidence;
mod forest;
mod fractional;
mod numbering;
mod odd_set_cover;
mod odd_sets;
mod opened_cycles;
mod paths;
mod prepared;
mod terms;
mod units;

pub(crate) use forest::{Forest, NOTHING};
use fractional::Bracket;
use prepared::{Overload, Prepared};

use crate::model::{Flow, Instance, Problem, Solution, Violation};
use crate::support::both;

/// The bounds that a valid solution proves by itself, with no trust in its solver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Proven {
    cut_weight: Option<u64>,
    flow_value: u64,
    lp_rounded_up: u64,
    odd_sets: u64,
    lp_rounded_down: Option<u64>,
    odd_set_cover: Option<u64>,
    flow_evidence: Option<u64>,
}

impl Proven {
    /// No multicut costs less than this.
    pub fn cut_lower_bound(self) -> u64 {
        self.flow_value.max(self.lp_rounded_up).max(self.odd_sets)
    }

    /// No integral flow is larger, or earns more, than this.
    pub fn flow_upper_bound(self) -> Option<u64> {
        let bounds =
            [self.cut_weight, self.lp_rounded_down, self.odd_set_cover, self.flow_evidence];
        bounds.into_iter().flatten().min()
    }

    /// What is still proven once the cut and the flow no longer stand beside each other.
    pub(crate) fn by_fractional_part(self) -> Self {
        Self { cut_weight: None, flow_value: 0, ..self }
    }
}

/// Checks every part of a solution, and returns the bounds that those parts prove.
///
/// A stated bound must not contradict the solution, and one marked as certified must be proven
/// by it. Takes almost linear time on a forest.
///
/// ```
/// use treecut::{EdgeId, Instance, Multicut, Solution, check};
///
/// let path = Instance::new(3, [(0, 1, 5), (1, 2, 7)], [(0, 1), (1, 2)])?;
/// let guess = Solution::new("guess").with_multicut(Multicut::new(&path, [EdgeId::new(0)]));
/// let refusal = check(&path, &guess).unwrap_err();
/// assert_eq!(refusal.to_string(), "pair 2 (2 – 3) is still connected after the cut");
/// # Ok::<(), treecut::InstanceError>(())
/// ```
///
/// # Errors
/// The first [`Violation`] that it finds.
pub fn check(instance: &Instance, solution: &Solution) -> Result<Proven, Violation> {
    check_with_hint(instance, solution, None)
}

/// As [`check`]. The hint is a solver's numbering of the vertices, which is verified before use.
pub(crate) fn check_with_hint(
    instance: &Instance,
    solution: &Solution,
    hint: Option<Vec<u32>>,
) -> Result<Proven, Violation> {
    let (proven, bracket) = check_parts(&Prepared::with_hint(instance, hint), solution)?;
    if let Some((bracket, fractional)) = bracket.zip(solution.fractional.as_ref()) {
        bracket.confirm(fractional)?;
    }
    check_bounds(instance, solution, proven).map(|()| proven)
}

/// As [`check`], for a solution whose evidence was lifted from another instance. Its bounds become
/// what that evidence proves here, unless it states better ones.
pub(crate) fn check_and_state(
    instance: &Instance,
    solution: &mut Solution,
) -> Result<Proven, Violation> {
    let (proven, bracket) = check_parts(&Prepared::with_hint(instance, None), solution)?;
    if let Some((bracket, fractional)) = bracket.zip(solution.fractional.as_mut())
        && bracket.confirm(fractional).is_err()
    {
        (fractional.value, fractional.upper_bound) = (bracket.lower(), bracket.upper());
    }
    solution.multicut.iter_mut().for_each(|cut| cut.tighten(proven.cut_lower_bound()));
    if let Some((flow, bound)) = solution.flow.as_mut().zip(proven.flow_upper_bound()) {
        flow.tighten(bound);
    }
    check_bounds(instance, solution, proven).map(|()| proven)
}

/// Checks all but the stated bounds and the fractional part's figures.
fn check_parts(
    prepared: &Prepared,
    solution: &Solution,
) -> Result<(Proven, Option<Bracket>), Violation> {
    let instance = prepared.instance;
    terms::ensure_posed(instance, solution)?;
    let cut =
        || solution.multicut.as_ref().map(|multicut| cut::check(prepared, multicut)).transpose();
    let flow = || solution.flow.as_ref().map(|flow| check_flow(prepared, flow)).transpose();
    let (cut, flow) = both(instance.edges.len(), cut, flow);
    let mut proven =
        Proven { cut_weight: cut?, flow_value: flow?.unwrap_or(0), ..Proven::default() };
    if let Some(cover) = solution.flow.as_ref().and_then(|flow| flow.cover.as_ref()) {
        proven.odd_set_cover = Some(odd_set_cover::bound(prepared, cover)?);
    }
    if let Some(evidence) = solution.flow.as_ref().and_then(Flow::evidence) {
        proven.flow_evidence = flow_evidence::bound(prepared, evidence)?;
    }
    if let Some(cut) = solution.multicut.as_ref().filter(|cut| !cut.odd_sets.is_empty()) {
        proven.odd_sets = odd_sets::bound(prepared, &cut.odd_sets)?;
    }
    let bracket = solution.fractional.as_ref().map(|it| Bracket::new(prepared, it)).transpose()?;
    if let Some(bracket) = bracket {
        proven.lp_rounded_up = bracket.cut_lower_bound();
        proven.lp_rounded_down = bracket.flow_upper_bound();
    }
    if instance.terms.profits.is_some() {
        // It bounds a flow's value, not what the flow earns.
        proven.odd_set_cover = None;
    }
    Ok((proven, bracket))
}

/// Returns the flow's profit.
fn check_flow(prepared: &Prepared, flow: &Flow) -> Result<u64, Violation> {
    if let Some(&Overload { ends, load, capacity }) =
        prepared.overloads(&flow.routes, u128::from, 0)?.first()
    {
        return Err(Violation::OverCapacity {
            edge: prepared.instance.describe(ends),
            load,
            capacity,
        });
    }
    let total = flow.routes.iter().map(|route| u128::from(route.amount)).sum();
    Violation::unless_equal("flow's value", u128::from(flow.value), total)?;
    terms::profit_earned(prepared.instance, flow)
}

fn check_bounds(instance: &Instance, solution: &Solution, proven: Proven) -> Result<(), Violation> {
    if let Some(cut) = &solution.multicut {
        let (amount, bound) = (|units| instance.amount(Problem::Multicut, units), cut.lower_bound);
        let wrong = |fault| {
            let (what, stated) = ("cut's lower bound", amount(bound).to_string());
            Err(Violation::WrongBound { what, stated, fault })
        };
        if bound > cut.cost() {
            let own = if cut.paid > 0 { "cost" } else { "weight" };
            return wrong(format!("is above the cut's own {own} of {}", amount(cut.cost())));
        }
        if cut.certified && bound > proven.cut_lower_bound() {
            let proof = amount(proven.cut_lower_bound());
            return wrong(format!("is marked certified, but only {proof} is proven"));
        }
    }
    if let Some(flow @ &Flow { upper_bound: Some(bound), .. }) = solution.flow.as_ref() {
        let amount = |units| instance.amount(Problem::Flow, units);
        let wrong = |fault| {
            let (what, stated) = ("flow's upper bound", amount(bound).to_string());
            Err(Violation::WrongBound { what, stated, fault })
        };
        if bound < flow.profit() {
            let own = if flow.profit.is_some() { "profit" } else { "value" };
            return wrong(format!("is below the flow's own {own} of {}", amount(flow.profit())));
        }
        if flow.certified && proven.flow_upper_bound().is_none_or(|proof| bound < proof) {
            let only = |proof| format!("only {}", amount(proof));
            let proof = proven.flow_upper_bound().map_or("no bound".into(), only);
            return wrong(format!("is marked certified, but {proof} is proven"));
        }
    }
    Ok(())
}
