//! `cut-matching`.

use serde_json::json;

use crate::sandbox::Sandbox;

fn with(json: &str) -> Sandbox {
    Sandbox::with(&[("a.json", &json.replace('\'', "\""))])
}

#[test]
fn singleton_cuts_give_a_plain_matching() {
    let path = with(
        "{'edges': [['b', 'c'], ['a', 'b'], ['c', 'd']], 'cuts': [['a'], ['b'], ['c'], ['a', 'b', 'c']]}",
    );
    let edges =
        json!([{"u": "a", "v": "b", "multiplicity": 1}, {"u": "c", "v": "d", "multiplicity": 1}]);
    let matching = json!({"status": "optimal", "size": 2, "upper_bound": 2, "edges": edges});
    assert_eq!(path.json("cut-matching a.json")["matching"], matching);
}

#[test]
fn a_limit_bounds_an_edge() {
    let sandbox = with(
        "{'edges': [{'u': 2, 'v': 1, 'limit': 2}, [2, 3]], 'cuts': [{'side': [2], 'b': 9}, {'side': [3], 'b': 4.0}]}",
    );
    assert_eq!(sandbox.json("cut-matching a.json --algorithm ilp")["matching"]["size"], 6);
    assert_eq!(sandbox.json("cut-matching a.json")["algorithm"], "primal-dual");
}

#[test]
fn faults_are_named() {
    for (cuts, message) in [
        (
            "[[1], {'side': [1, 2], 'name': 'west'}, [2, 3]]",
            "cut 2 (`west`) crosses cut 3 (`2, 3`)",
        ),
        ("[[5]]", "cut 1 (`5`) has the unknown vertex `5`"),
        ("[[1, 2, 3, 4]]", "cut 1 has no vertex on one of its sides"),
        ("[{'side': [1], 'b': 2}]", "edge 2 is in no cut and has no limit"),
        ("[{'side': [1], 'b': 0.5}]", "the b 0.5 is out of range"),
        ("[{'side': [1], 'bound': 2}]", "line 1: a cut is a list"),
    ] {
        with(&format!("{{'edges': [[1, 2], [3, 4]], 'cuts': {cuts}}}"))
            .refuse("cut-matching a.json", message);
    }
}
