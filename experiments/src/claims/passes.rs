//! Section 5: what the frontiers and the kept cut satisfy, checked by walking every path.

use treecut::{EdgeId, Instance, Options, Step, TreeInstance, VertexId};

use super::Statement;
use super::lab::{Lab, Observation, Stop, present, require};
use super::samples::{climb, halves, large_trees, trees};

pub(super) const CLAIM_5_1: Statement = Statement {
    name: "claim-5.1",
    text: "The union of all frontiers is a multicut.",
    test: |lab| each_run(lab, "pairs are separated", |run| run.separates(|step| &step.frontier)),
};

pub(super) const CLAIM_5_2: Statement = Statement {
    name: "claim-5.2",
    text: "The edges that Pass 2 keeps are a multicut.",
    test: |lab| each_run(lab, "pairs are separated", |run| run.separates(|step| &step.kept)),
};

pub(super) const CLAIM_5_3: Statement = Statement {
    name: "claim-5.3",
    text: "If a flow path has an edge of frontier(u), then u is at or above the path's top.",
    test: |lab| {
        each_run(lab, "frontier edges on flow paths obey it", |run| {
            let mut cases = 0;
            for (top, path) in run.flow_paths.iter().map(|(top, halves)| (*top, halves.concat())) {
                for (u, _) in run.frontier_edges().filter(|(_, edge)| path.contains(edge)) {
                    require(
                        u == top || run.is_above(u, top),
                        "a frontier's vertex is below a flow path's top",
                    )?;
                    cases += 1;
                }
            }
            Ok(cases)
        })
    },
};

pub(super) const CLAIM_5_4: Statement = Statement {
    name: "claim-5.4",
    text: "If u is above v, no edge of frontier(v) is above an edge of frontier(u).",
    test: |lab| {
        each_run(lab, "pairs of frontier edges obey it", |run| {
            let mut cases = 0;
            for (u, later) in run.frontier_edges() {
                let ends = run.instance.edges()[later.index()].ends();
                let upward = climb(&run.tree, ends[0]);
                for (_, earlier) in run.frontier_edges().filter(|&(v, _)| run.is_above(u, v)) {
                    require(
                        upward.iter().all(|step| step.1 != earlier),
                        "an earlier frontier edge is above a later one",
                    )?;
                    cases += 1;
                }
            }
            Ok(cases)
        })
    },
};

pub(super) const LEMMA_5_1: Statement = Statement {
    name: "lemma-5.1",
    text: "The multicut has at most one edge on each half of a flow path.",
    test: |lab| {
        each_run(lab, "halves of flow paths obey it", |run| {
            for half in run.flow_paths.iter().flat_map(|path| &path.1) {
                let met = half.iter().filter(|edge| run.cut.contains(edge)).count();
                require(met <= 1, format_args!("half of a flow path has {met} cut edges"))?;
            }
            Ok(2 * run.flow_paths.len())
        })
    },
};

/// One run of the algorithm, from the first vertex of a shuffled tree.
struct Run<'a> {
    instance: &'a Instance,
    tree: TreeInstance<'a>,
    steps: Vec<Step>,
    cut: Vec<EdgeId>,
    flow_paths: Vec<(VertexId, [Vec<EdgeId>; 2])>,
}

/// `test` returns the number of cases that it looked at.
fn each_run(lab: &mut Lab, cases_are: &str, test: fn(&Run) -> Result<usize, Stop>) -> Observation {
    let mut cases = 0;
    let settings = ["max-capacity=6", "capacities=load", "max-capacity=3,ends=nearby"]
        .map(|s| format!("vertices=40,{s}"));
    let small = settings.iter().flat_map(|settings| trees(350, settings));
    for instance in small.chain(large_trees("pairs=200,max-capacity=6")) {
        lab.examine(&instance);
        let (tree, solution) = (TreeInstance::new(&instance)?, lab.solve(&Options::default())?);
        let routes = present(solution.flow(), "flow")?.routes().iter();
        let flow_paths =
            routes.map(|route| halves(&tree, instance.pairs()[route.pair().index()])).collect();
        let cut = present(solution.multicut(), "cut")?.edges().to_vec();
        let steps = (lab.methods.passes)(&tree);
        cases += test(&Run { instance: &instance, steps, tree, cut, flow_paths })?;
    }
    require(cases > 0, "no instance had a case to test")?;
    Ok(format!("all {cases} {cases_are}"))
}

impl Run<'_> {
    fn frontier_edges(&self) -> impl Iterator<Item = (VertexId, EdgeId)> {
        self.steps.iter().flat_map(|step| step.frontier.iter().map(|&edge| (step.vertex, edge)))
    }

    fn is_above(&self, upper: VertexId, lower: VertexId) -> bool {
        climb(&self.tree, lower).iter().any(|step| step.0 == upper)
    }

    fn separates(&self, edges: fn(&Step) -> &Vec<EdgeId>) -> Result<usize, Stop> {
        let cut: Vec<&EdgeId> = self.steps.iter().flat_map(edges).collect();
        for (&pair, number) in self.instance.pairs().iter().zip(1..) {
            let is_cut =
                halves(&self.tree, pair).1.iter().flatten().any(|edge| cut.contains(&edge));
            require(is_cut, format_args!("pair {number} is still connected"))?;
        }
        Ok(self.instance.pairs().len())
    }
}
