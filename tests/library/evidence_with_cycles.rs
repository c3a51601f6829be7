//! Evidence about a forest holds in a graph with cycles exactly if no pair crosses one.

use serde_json::{Value, json};
use treecut::formats::{Source, read_solution};
use treecut::{Instance, Proven, check};

/// Checks a solution on the three-leaf star with these further edges. The last pair has no path.
fn check_on_star(further: &[(usize, usize)], solution: &Value) -> Result<Proven, String> {
    let edges = [(0, 1), (0, 2), (0, 3)].iter().chain(further).map(|&(u, v)| (u, v, 1));
    let instance = Instance::new(7, edges, [(1, 2), (1, 3), (2, 3), (0, 6)]).unwrap();
    let source = Source::from_bytes("a.json", solution.to_string()).unwrap();
    let solution = read_solution(&instance, &source).unwrap();
    check(&instance, &solution).map_err(|violation| violation.to_string())
}

/// Each kind of evidence for the star's optima: a cut of 2 and a flow of 1. The cut also takes
/// the further edges, so that it is a multicut whatever they are.
fn evidence(further: &[(usize, usize)]) -> [Value; 3] {
    let cut = [(0, 1), (0, 2), (0, 3)].iter().chain(further).map(|&(u, v)| [u + 1, v + 1]);
    let of_pairs = json!([{"pairs": [1, 2, 3], "multiplier": 1}]);
    let of_edges = json!([{"edges": [1, 2, 3], "multiplier": 1}]);
    [
        json!({"multicut": {"edges": Vec::from_iter(cut), "odd_sets": of_pairs}}),
        json!({"flow": {"routes": [], "evidence": {"odd_sets": of_edges}}}),
        json!({"flow": {"routes": [], "odd_set_cover": {"edges": [], "sets": [[1, 2, 3]]}}}),
    ]
}

#[test]
fn evidence_is_accepted_exactly_if_no_pair_crosses_a_cycle() {
    // Every three further edges on six vertices, with loops and parallel edges.
    let edges = Vec::from_iter((0..6).flat_map(|u| (0..=u).map(move |v| (u, v))));
    let (count, mut outcomes) = (edges.len(), [0; 2]);
    for code in 0..count.pow(3) {
        let further = [1, count, count * count].map(|place| edges[code / place % count]);
        if !further.is_sorted() {
            continue;
        }
        // An edge of the star lies on a cycle if the further edges join two of its vertices.
        let mut piece = [0, 1, 2, 3, 4, 5];
        for (u, v) in further {
            piece = piece.map(|label| if label == piece[u] { piece[v] } else { label });
        }
        let is_crossed = (0..4).any(|vertex| piece[..vertex].contains(&piece[vertex]));
        outcomes[usize::from(is_crossed)] += 1;
        let [cut, flow, cover] = evidence(&further).map(|it| check_on_star(&further, &it));
        if is_crossed {
            for refusal in [cut, flow, cover].map(Result::unwrap_err) {
                assert!(refusal.ends_with("crosses a cycle"), "{further:?}: {refusal}");
            }
        } else {
            assert_eq!(cut.unwrap().cut_lower_bound(), 2, "{further:?}");
            assert_eq!([flow, cover].map(|it| it.unwrap().flow_upper_bound()), [Some(1); 2]);
        }
    }
    assert!(outcomes.iter().all(|&cases| cases > 100), "{outcomes:?}");
}

#[test]
fn beside_an_uncrossed_cycle_a_cover_must_still_be_whole_and_a_route_have_its_path() {
    let triangle = [(1, 4), (4, 5), (5, 1)];
    let refusal = |flow| check_on_star(&triangle, &json!({"flow": flow})).unwrap_err();
    let cover = json!({"edges": [5], "sets": [[1, 2], [1, 4, 6]]});
    assert!(refusal(json!({"routes": [], "odd_set_cover": cover})).contains("misses pair 2"));
    assert!(refusal(json!({"routes": [{"pair": 1, "amount": 1}]})).contains("has no path"));
}
