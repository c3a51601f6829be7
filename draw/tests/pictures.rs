//! What a picture refuses, and when it calls a value optimal.

use treecut::{Algorithm, EdgeId, Instance, Multicut, Options, Problem, Solution, VertexId, solve};
use treecut_draw::{DrawError, Focus, Picture, PictureOptions, Trust};

/// Three leaves, every two of them a pair. The least cut is 2 and the largest flow is 1.
fn star() -> Instance {
    Instance::new(4, [(0, 1, 1), (0, 2, 1), (0, 3, 1)], [(1, 2), (1, 3), (2, 3)]).unwrap()
}

fn cut_of(instance: &Instance, edges: &[usize]) -> Solution {
    let edges = edges.iter().map(|&edge| EdgeId::new(edge));
    Solution::new("mine").with_multicut(Multicut::new(instance, edges))
}

#[test]
fn a_wrong_solution_is_refused_whoever_is_trusted() {
    let star = star();
    let too_small = cut_of(&star, &[0]);
    let mut options = PictureOptions::default();
    for trust in [Trust::Checker, Trust::Solver] {
        options.trust = trust;
        assert!(matches!(Picture::new(&star, &too_small, &options), Err(DrawError::Invalid(_))));
    }
}

#[test]
fn a_bound_without_evidence_counts_only_when_the_solver_is_trusted() {
    // With four leaves the least cut is 3, but no flow, even a fractional one, exceeds 2.
    let edges = [(0, 1, 1), (0, 2, 1), (0, 3, 1), (0, 4, 1)];
    let star = Instance::new(5, edges, [(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)]).unwrap();
    let exact = solve(&star, &Options::new(Algorithm::Ilp)).unwrap();
    let mut options = PictureOptions::default();
    assert!(Picture::new(&star, &exact, &options).unwrap().dot().contains("weight 3 ·"));
    options.trust = Trust::Solver;
    assert!(Picture::new(&star, &exact, &options).unwrap().dot().contains("weight 3 (optimal)"));
}

#[test]
fn a_missing_part_or_vertex_is_an_error() {
    let star = star();
    let cut = cut_of(&star, &[0, 1]);
    let mut options = PictureOptions::default();
    options.problem = Problem::Flow;
    assert!(matches!(Picture::new(&star, &cut, &options), Err(DrawError::NothingToDraw(_))));
    options.focus = Focus::Around(VertexId::new(4));
    assert!(matches!(Picture::new(&star, &cut, &options), Err(DrawError::NoSuchVertex(_))));
}

#[test]
fn steps_are_drawn_only_for_the_answer_that_they_lead_to() {
    let steps = |instance: &Instance, solution: &Solution| {
        Picture::new(instance, solution, &PictureOptions::default()).unwrap().steps()
    };
    let star = star();
    assert!(steps(&star, &solve(&star, &Options::default()).unwrap()).is_ok());
    assert!(matches!(steps(&star, &cut_of(&star, &[0, 1, 2])), Err(DrawError::NotPrimalDual)));

    let triangle = Instance::new(3, [(0, 1, 1), (1, 2, 1), (2, 0, 1)], [(0, 1)]).unwrap();
    assert!(matches!(steps(&triangle, &cut_of(&triangle, &[0, 1])), Err(DrawError::NotATree(_))));
}

#[test]
fn an_unsolved_instance_shows_its_pairs_and_no_values() {
    let svg = Picture::unsolved(&star(), &PictureOptions::default()).unwrap().svg();
    assert!(svg.contains("<title>Instance</title>") && svg.contains("source and sink of a pair"));
    assert!(!svg.contains("Multicut") && !svg.contains("used/capacity"));
}
