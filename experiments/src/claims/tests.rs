//! Every statement notices a method that is wrong.

use treecut::{
    Algorithm, EdgeId, Flow, Instance, Multicut, Options, Solution, Step, TreeInstance, solve,
};

use super::*;

const OURS: Methods = Methods::OURS;

fn without_optimum(
    instance: &Instance,
    options: &Options,
    of: Algorithm,
) -> Result<Solution, treecut::SolveError> {
    solve(instance, &if options.algorithm == of { Options::default() } else { options.clone() })
}

fn all_edges(instance: &Instance) -> Multicut {
    Multicut::new(instance, (0..instance.edges().len()).map(EdgeId::new))
}

fn spoiled(tree: &TreeInstance, spoil: impl FnMut(&mut Step)) -> Vec<Step> {
    let mut steps = (OURS.passes)(tree);
    steps.iter_mut().for_each(spoil);
    steps
}

const GREEDY_ILP: Methods =
    Methods { solve: |tree, options| without_optimum(tree, options, Algorithm::Ilp), ..OURS };
const GREEDY_MATCHING: Methods =
    Methods { solve: |tree, options| without_optimum(tree, options, Algorithm::Matching), ..OURS };
const CUTS_EVERY_EDGE: Methods = Methods {
    solve: |instance, options| Ok(solve(instance, options)?.with_multicut(all_edges(instance))),
    multiway_cut: |tree, _| Ok(Solution::new("all").with_multicut(all_edges(tree.instance()))),
    ..OURS
};
const APPROXIMATES_BY_EVERY_EDGE: Methods = Methods {
    solve: |instance, options| match options.algorithm {
        Algorithm::Exact | Algorithm::Lp => solve(instance, options),
        _ => (CUTS_EVERY_EDGE.solve)(instance, options),
    },
    ..OURS
};
const KEEPS_ONE_ROUTE: Methods = Methods {
    solve: |instance, options| {
        let solution = solve(instance, options)?;
        let Some(flow) = solution.flow().filter(|_| options.algorithm != Algorithm::Exact) else {
            return Ok(solution);
        };
        Ok(Solution::new("one")
            .with_flow(Flow::new(flow.routes().first().cloned()).earning(instance)))
    },
    ..OURS
};
const ROUNDS_THE_LP_DOWN: Methods = Methods { value_of: |lp| (lp.value() - 0.1).floor(), ..OURS };
const LOSES_A_FRONTIER_EDGE: Methods =
    Methods { passes: |tree| spoiled(tree, |step| _ = step.frontier.pop()), ..OURS };
const LOSES_A_KEPT_EDGE: Methods =
    Methods { passes: |tree| spoiled(tree, |step| _ = step.kept.pop()), ..OURS };
const GOES_FROM_THE_ROOT_DOWN: Methods = Methods {
    passes: |tree| {
        let mut vertices = Vec::from_iter((OURS.passes)(tree).iter().map(|step| step.vertex));
        spoiled(tree, |step| step.vertex = vertices.pop().unwrap())
    },
    ..OURS
};

fn wrong_for(name: &str) -> Methods {
    match name {
        "three-leaf-example" | "theorem-1.1" | "lemma-5.1" | "theorem-7.1" => CUTS_EVERY_EDGE,
        "section-1-multiway-cut" | "section-1-region-growing" => CUTS_EVERY_EDGE,
        "section-6-multicut" => CUTS_EVERY_EDGE,
        "figure-1" | "proposition-6.1" => ROUNDS_THE_LP_DOWN,
        "section-3-enumeration" | "proposition-3.1" | "proposition-4.4" => GREEDY_ILP,
        "lemma-4.3" | "l-reduction" => GREEDY_ILP,
        "proposition-4.1" | "proposition-4.2" | "proposition-4.3" | "theorem-4.1" => {
            GREEDY_MATCHING
        }
        "claim-5.1" => LOSES_A_FRONTIER_EDGE,
        "claim-5.2" => LOSES_A_KEPT_EDGE,
        "claim-5.3" | "claim-5.4" => GOES_FROM_THE_ROOT_DOWN,
        "penalties" | "lp-rounding" | "lagrangian" => APPROXIMATES_BY_EVERY_EDGE,
        "limits" | "colouring" => KEEPS_ONE_ROUTE,
        _ => panic!("give {name} a wrong method that it must notice"),
    }
}

#[test]
fn a_wrong_method_changes_every_verdict() {
    for statement in STATEMENTS {
        let claim = statement.judge(wrong_for(statement.name));
        // That remark is refuted by light cuts, so a method that finds none seems to bear it out.
        let expected =
            if claim.name == "section-6-multicut" { Verdict::Holds } else { Verdict::Fails };
        assert_eq!(claim.verdict, expected, "{claim:?}");
    }
}

#[test]
fn a_failure_shows_an_instance_on_which_the_method_is_wrong() {
    let shown = theorems::THEOREM_4_1.judge(GREEDY_MATCHING).counterexample.unwrap();
    let flow = |methods: Methods| {
        (methods.solve)(&shown, &Options::new(Algorithm::Matching)).unwrap().flow().unwrap().value()
    };
    assert!(flow(GREEDY_MATCHING) < flow(OURS));
}

#[test]
fn the_samples_of_theorem_1_1_reach_its_factor() {
    assert!(theorems::THEOREM_1_1.judge(OURS).observed.contains("at most 2.000 for the optima"));
}
