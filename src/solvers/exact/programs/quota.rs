//! The lightest cut that meets a quota.
//!
//! The program has a column for whether an edge is cut. Pairs whose paths have the same of those edges
//! form a *class*, with a column for whether it stays connected. A class's row asks for that or for a
//! cut edge, and the last row limits the pairs that stay.

use std::collections::HashMap;

use super::effort::Effort;
use crate::model::{Bounded, Call, Fractional, Multicut, Solution};
use crate::solvers::approximation::lagrangian::lagrangian;
use crate::solvers::engine::Objective;
use crate::solvers::lp::integer::Program;
use crate::solvers::lp::profitable::routes_of;
use crate::solvers::lp::simplex::Row;
use crate::support::{NONE, sort_by_float};
use crate::tree::TreeInstance;

/// Far more than the errors of the floats come to, as a share of a cut's weight.
const MARGIN: f64 = 1e-6;

pub(crate) fn with_quota(rooted: &TreeInstance, call: &Call) -> Solution {
    let mut effort = Effort::new(call, Objective::Cut);
    let Solution { multicut, fractional, .. } = lagrangian(rooted);
    let (mut cut, mut fractional) = multicut.zip(fractional).expect("it gives both");
    if let Some(given) = call.options.initial.as_ref().and_then(Solution::multicut) {
        cut.improve(given.clone());
    }
    let mut known = Bounded { value: cut.weight, bound: cut.lower_bound };
    if effort.begins(rooted, known) {
        let columns = Columns::new(rooted, &fractional, &cut);
        let solver = effort.search(columns.program(), columns.values_of(&cut), &mut known);
        cut.improve(columns.cut_of(&solver.solution));
        let of_lp = solver.multipliers.map(|multipliers| columns.flow_of(&multipliers));
        fractional = of_lp.filter(|of_lp| of_lp.value > fractional.value).unwrap_or(fractional);
        effort.stated(known).inspect(|&bound| cut.tighten(bound));
    }
    Solution { fractional: Some(fractional), ..effort.finish(known).with_multicut(cut) }
}

struct Columns<'a> {
    rooted: &'a TreeInstance<'a>,
    /// The position of each edge that has a column.
    edges: Vec<usize>,
    classes: Vec<Class>,
}

struct Class {
    /// The columns of the edges on its pairs' paths.
    path: Vec<u32>,
    /// Indices into the demands.
    pairs: Vec<usize>,
}

impl<'a> Columns<'a> {
    /// Leaves out the edges that some lightest cut does without, unless `known` has them. `flow` bounds
    /// all cuts, and each by as much more as it leaves unused of their edges.
    fn new(rooted: &'a TreeInstance<'a>, flow: &Fractional, known: &Multicut) -> Self {
        let TreeInstance { instance, tree, demands } = rooted;
        let by_pair = rooted.demands_by_pair();
        let loads = tree.loads(
            flow.routes.iter().filter_map(|it| Some((by_pair[it.pair.index()]?, it.amount))),
        );
        let room = known.weight as f64 * (1.0 + MARGIN) - flow.value;
        let is_dominated = dominated_edges(rooted);
        let is_kept = |&edge: &usize| {
            let is_cheap = tree.capacity[edge] as f64 - loads[edge] <= room;
            let may_serve =
                is_cheap && !is_dominated[edge] && instance.is_cuttable(tree.edge[edge]);
            may_serve || known.edges.binary_search(&tree.edge[edge]).is_ok()
        };
        let (edges, mut column_of) =
            (Vec::from_iter(tree.edge_positions().filter(is_kept)), vec![NONE; tree.len()]);
        edges.iter().zip(0..).for_each(|(&edge, column)| column_of[edge] = column);

        let (mut classes, mut class_of) = (Vec::<Class>::new(), HashMap::new());
        for (pair, demand) in demands.iter().enumerate() {
            let mut path =
                Vec::from_iter(tree.path(demand).map(|it| column_of[it]).filter(|&it| it != NONE));
            path.sort_unstable();
            let class = *class_of.entry(path.clone()).or_insert(classes.len());
            classes.extend((class == classes.len()).then_some(Class { path, pairs: Vec::new() }));
            classes[class].pairs.push(pair);
        }
        Self { rooted, edges, classes }
    }

    fn may_stay(&self) -> usize {
        let instance = self.rooted.instance;
        instance.pairs.len() - instance.terms.quota.expect("it has one")
    }

    fn program(&self) -> Program {
        let weights = self.edges.iter().map(|&edge| -(self.rooted.tree.capacity[edge] as i64));
        let weights = Vec::from_iter(weights.chain(self.classes.iter().map(|_| 0)));
        let (mut rows, mut staying) = (Vec::new(), Vec::new());
        for (class, own) in self.classes.iter().zip(self.edges.len() as u32..) {
            let entries = class.path.iter().chain([&own]).map(|&column| (column, -1)).collect();
            rows.push(Row { entries, limit: -1 });
            staying.push((own, class.pairs.len() as i32));
        }
        rows.push(Row { entries: staying, limit: self.may_stay() as i64 });
        Program { upper: vec![1; weights.len()], weights, rows }
    }

    fn values_of(&self, cut: &Multicut) -> Vec<i64> {
        let is_cut = |&edge: &usize| cut.edges.binary_search(&self.rooted.tree.edge[edge]).is_ok();
        let is_cut = Vec::from_iter(self.edges.iter().map(is_cut));
        let stays =
            self.classes.iter().map(|class| class.path.iter().all(|&it| !is_cut[it as usize]));
        is_cut.iter().copied().chain(stays).map(i64::from).collect()
    }

    fn cut_of(&self, values: &[i64]) -> Multicut {
        let chosen = self.edges.iter().zip(values).filter(|&(_, &value)| value == 1);
        Multicut::new(self.rooted.instance, chosen.map(|(&edge, _)| self.rooted.tree.edge[edge]))
    }

    /// Shares each class's multiplier among its pairs. That may overload an edge that has no column.
    fn flow_of(&self, multipliers: &[f64]) -> Fractional {
        let TreeInstance { tree, demands, .. } = self.rooted;
        let mut amounts = vec![0.0; demands.len()];
        for (class, multiplier) in self.classes.iter().zip(multipliers) {
            class.pairs.iter().for_each(|&it| amounts[it] = multiplier / class.pairs.len() as f64);
        }
        let loads = tree.loads(demands.iter().zip(amounts.iter().copied()));
        let overloads =
            tree.edge_positions().map(|it| (loads[it] - tree.capacity[it] as f64).max(0.0));
        let routes = routes_of(self.rooted, amounts.iter().copied());
        sort_by_float(&mut amounts, |amount| -amount);
        let value = amounts.iter().skip(self.may_stay()).sum::<f64>() - overloads.sum::<f64>();
        Fractional { routes, value, ..Fractional::default() }
    }
}

/// By position: whether another edge is no heavier and is crossed by all of this one's pairs. Of equal
/// edges the highest stays. Takes time linear in the lengths of all paths.
fn dominated_edges(rooted: &TreeInstance) -> Vec<bool> {
    let TreeInstance { tree, demands, .. } = rooted;
    let (mut crossings, mut lowest_top) = (vec![0; tree.len()], vec![0; tree.len()]);
    for demand in demands {
        for edge in tree.path(demand) {
            crossings[edge] += 1;
            lowest_top[edge] = demand.top.max(lowest_top[edge]);
        }
    }
    let mut is_dominated = Vec::from_iter(crossings.iter().map(|&count| count == 0));
    for edge in tree.edge_positions().filter(|&edge| crossings[edge] > 0) {
        let upward =
            std::iter::successors(Some(tree.parent[edge]), |&it| Some(tree.parent[it as usize]));
        for above in upward.take_while(|&above| above != lowest_top[edge]).map(|it| it as usize) {
            if tree.capacity[above] <= tree.capacity[edge] {
                is_dominated[edge] = true;
            } else if crossings[above] == crossings[edge] {
                is_dominated[above] = true;
            }
        }
    }
    is_dominated
}
