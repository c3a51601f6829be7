//! VeriPB accepts our proofs, and refuses corrupted ones. `make test-proofs` installs it and runs these.

use std::process::Command;

use treecut::formats::write_opb;
use treecut::{Algorithm, Instance, Options, Problem, Solution, Status, solve};

use crate::anytime::hard;
use crate::exact::awkward;

fn with_proof(instance: &Instance, algorithm: Algorithm, work_limit: Option<u64>) -> Solution {
    let mut options = Options::new(algorithm);
    (options.problem, options.work_limit, options.proof) = (Problem::Multicut, work_limit, true);
    solve(instance, &options).unwrap()
}

/// What VeriPB prints if it accepts the proof.
fn verdict(instance: &Instance, proof: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    let [model_path, proof_path] = ["model.opb", "proof.pbp"].map(|name| folder.path().join(name));
    write_opb(instance, std::fs::File::create(&model_path).unwrap()).unwrap();
    std::fs::write(&proof_path, proof).unwrap();
    let program = std::env::var_os("VERIPB").unwrap_or("veripb".into());
    let output =
        Command::new(program).args([model_path, proof_path]).output().expect("VeriPB is installed");
    output
        .status
        .success()
        .then(|| String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn assert_verified(instance: &Instance, solution: &Solution) {
    let (cut, proof) = (solution.multicut().unwrap(), solution.proof().unwrap());
    let printed = verdict(instance, proof).unwrap_or_else(|| panic!("{instance:?}\n{proof}"));
    let bounds = format!("VERIFIED BOUNDS {} <= obj <= {}", cut.lower_bound(), cut.weight());
    assert!(printed.contains(&bounds) && !printed.to_lowercase().contains("warning"), "{printed}");
}

fn has_reductions(proof: &str) -> bool {
    proof.contains("@y1 red") && proof.contains("@routed0 rup")
}

fn has_odd_sets(proof: &str) -> bool {
    proof.contains(" 2 d ;")
}

fn has_branching(proof: &str) -> bool {
    proof.contains("cut rup") && proof.contains("kept rup")
}

#[test]
fn a_hard_trees_proof_has_reductions_odd_sets_and_branching_and_only_checked_rules() {
    let solution = with_proof(&hard(700), Algorithm::Exact, Some(u64::MAX));
    let proof = solution.proof().unwrap();
    assert!(has_reductions(proof) && has_odd_sets(proof) && has_branching(proof));
    for line in proof.lines() {
        let rule = line.split(' ').find(|word| !word.starts_with('@')).unwrap();
        let checked =
            ["pseudo-Boolean", "f", "red", "rup", "pol", "del", "output", "conclusion", "end"];
        assert!(checked.contains(&rule), "{line}");
    }
}

#[test]
#[ignore = "needs VeriPB"]
fn veripb_accepts_the_proofs_of_seeded_instances() {
    let (mut reduced, mut branched) = (0, 0);
    for seed in 0..600 {
        let instance = match seed % 4 {
            0 => awkward(seed, 9, 1 << 58),
            1 => awkward(seed, 12, 1),
            _ => awkward(seed, 150, 1),
        };
        let solution = with_proof(&instance, Algorithm::Exact, None);
        assert_eq!(solution.multicut().unwrap().status(), Status::Optimal);
        assert_verified(&instance, &solution);
        reduced += usize::from(has_reductions(solution.proof().unwrap()));
        branched += usize::from(has_branching(solution.proof().unwrap()));
    }
    assert!(reduced > 20 && branched > 20, "{reduced} and {branched}");
    for vertices in [1, 2] {
        let no_pairs = Instance::new(vertices, (1..vertices).map(|v| (0, v, 0)), []).unwrap();
        assert_verified(&no_pairs, &with_proof(&no_pairs, Algorithm::Exact, None));
    }
}

#[test]
#[ignore = "needs VeriPB"]
fn a_run_that_stops_early_proves_the_bound_that_it_reached() {
    let mut stopped_in_the_tree = 0;
    for instance in
        [hard(700), hard(1200), hard(700).with_capacities(|_, edge| 6 * edge.capacity()).unwrap()]
    {
        for units in [0, 1, 5, 15, 30, 50, 80, 150] {
            for algorithm in [Algorithm::Exact, Algorithm::Anytime] {
                let solution = with_proof(&instance, algorithm, Some(units));
                assert_verified(&instance, &solution);
                let has_gap = solution.multicut().unwrap().status() == Status::Feasible;
                stopped_in_the_tree +=
                    usize::from(has_gap && has_branching(solution.proof().unwrap()));
            }
        }
    }
    assert!(stopped_in_the_tree > 0);
}

#[test]
#[ignore = "needs VeriPB"]
fn veripb_refuses_corrupted_proofs() {
    let instance = hard(700);
    let solution = with_proof(&instance, Algorithm::Exact, Some(u64::MAX));
    let (proof, weight) = (solution.proof().unwrap(), solution.multicut().unwrap().weight());
    assert_verified(&instance, &solution);
    let (steps, conclusion) = proof.split_at(proof.find("conclusion").unwrap());
    for (what, corrupted) in [
        (
            "a higher bound",
            proof.replace(
                &format!("BOUNDS {weight} : @total {weight}"),
                &format!("BOUNDS {0} : @total {0}", weight + 1),
            ),
        ),
        (
            "a lower weight",
            proof.replace(
                &format!("BOUNDS {weight} : @total {weight}"),
                &format!("BOUNDS {0} : @total {0}", weight - 1),
            ),
        ),
        ("a cut edge left out", format!("{steps}{}", conclusion.replacen(" x", " ~x", 1))),
        ("odd sets that are not halved", proof.replace(" 2 d ;", " ;")),
        ("other multipliers", proof.replace(" * +", "0 * +")),
        ("a definition that is no definition", proof.replacen("y1 -> 0", "y1 -> 1", 1)),
    ] {
        assert!(corrupted != proof && verdict(&instance, &corrupted).is_none(), "{what}");
    }
}

/// A binary tree with heavy inner edges, whose leaves fall into a few groups, all pairs within each.
fn grouped(leaves: usize, groups: usize, seed: usize) -> Instance {
    let group = |leaf: usize| ((leaf + 1 + 100 * seed).wrapping_mul(0x9e37_79b9) >> 9) % groups;
    let all = (0..leaves).flat_map(|a| (0..a).map(move |b| (a, b)));
    let pairs =
        all.filter(|&(a, b)| group(a) == group(b)).map(|(a, b)| (leaves - 1 + a, leaves - 1 + b));
    let edges = (1..2 * leaves - 1)
        .map(|vertex| ((vertex - 1) / 2, vertex, if vertex < leaves - 1 { 3 } else { 1 }));
    Instance::new(2 * leaves - 1, edges, pairs).unwrap()
}

fn has_cliques(proof: &str) -> bool {
    proof.contains("pol @apart")
}

#[test]
fn groups_of_pairs_are_proven_with_cliques() {
    let with_cliques = (0..5).filter(|&seed| {
        has_cliques(with_proof(&grouped(48, 4, seed), Algorithm::Exact, None).proof().unwrap())
    });
    assert!(with_cliques.count() > 0);
}

#[test]
#[ignore = "needs VeriPB"]
fn veripb_accepts_cliques() {
    for seed in 0..40 {
        let instance = grouped(24 + seed, 2 + seed % 4, seed);
        assert_verified(&instance, &with_proof(&instance, Algorithm::Exact, None));
    }
}
