//! Edge lengths and odd sets of edges as evidence for a flow's bound.

use serde_json::{Value, json};
use treecut::formats::{Source, read_solution, write_solution};
use treecut::{Instance, Solution, check};

/// Three leaves with every two a pair, and one more pair apart. The LP allows 8.5, and 8 fit.
fn instance() -> Instance {
    let edges = [(0, 1, 3), (0, 2, 3), (0, 3, 3), (0, 4, 4)];
    Instance::new(5, edges, [(1, 2), (1, 3), (2, 3), (0, 4)]).unwrap()
}

fn read(text: String) -> Result<Solution, String> {
    let source = Source::from_bytes("flow.json", text).unwrap();
    read_solution(&instance(), &source).map_err(|error| error.to_string())
}

fn claiming_8(odd_sets: Value, length: f64) -> Result<Solution, String> {
    let evidence = json!({"lengths": [{"edge": 4, "length": length}], "odd_sets": odd_sets});
    let flow = json!({"upper_bound": 8, "certified": true, "routes": [], "evidence": evidence});
    let solution = read(json!({"flow": flow}).to_string())?;
    check(&instance(), &solution).map_err(|error| error.to_string())?;
    Ok(solution)
}

#[test]
fn an_odd_set_proves_a_bound_below_the_lp_and_survives_a_round_trip() {
    let solution = claiming_8(json!([{"edges": [1, 2, 3], "multiplier": 1}]), 1.0).unwrap();
    assert_eq!(check(&instance(), &solution).unwrap().flow_upper_bound(), Some(8));
    let evidence = solution.flow().unwrap().evidence().unwrap();
    let set = &evidence.odd_sets()[0];
    assert_eq!((evidence.lengths().len(), set.edges().len(), set.multiplier()), (1, 3, 1.0));

    let mut written = Vec::new();
    write_solution(&instance(), &solution, &mut written).unwrap();
    assert_eq!(read(String::from_utf8(written).unwrap()), Ok(solution));
}

#[test]
fn tampered_multipliers_and_malformed_sets_are_refused() {
    for (edges, multiplier, length, refusal) in [
        (json!([1, 2, 3]), 0.5, 1.0, "only 12 is proven"),
        (json!([1, 2, 3]), 1.0, 0.5, "only 12 is proven"),
        (json!([1, 2, 3]), 0.0, 1.0, "no bound is proven"),
        (json!([1, 2]), 1.0, 1.0, "no bound is proven"),
        (json!([1, 2, 3, 4]), 1.0, 1.0, "only 10 is proven"),
        (json!([1, 2, 3]), -1.0, 1.0, "multiplier -1 is not between 0 and 1"),
        (json!([1, 2, 3]), 1e30, 1.0, "is not between 0 and 1"),
        (json!([1, 2, 3]), 1.0, -0.5, "has length -0.5"),
        (json!([1, 2, 3, 2]), 1.0, 1.0, "lists edge 2 twice"),
        (json!([1]), 1.0, 1.0, "fewer than two edges"),
        (json!([1, 2, 5]), 1.0, 1.0, "no edge 5"),
        (json!([0, 1, 2]), 1.0, 1.0, "no edge 0"),
    ] {
        let sets = json!([{"edges": edges, "multiplier": multiplier}]);
        let message = claiming_8(sets, length).unwrap_err();
        assert!(message.contains(refusal), "{message}");
    }
}
