//! `verify` names what it ignores, checks all that it reads, and can be strict.

use serde_json::{Value, json};

use crate::sandbox::{Outcome, Sandbox, THREE_LEAVES};

fn verify(answer: &Value, flags: &str) -> Outcome {
    let sandbox = Sandbox::with(&[("star.mc", THREE_LEAVES), ("answer.json", &answer.to_string())]);
    sandbox.run(&format!("verify star.mc answer.json {flags}"))
}

fn answer_of(algorithm: &str) -> Value {
    Sandbox::with(&[("star.mc", THREE_LEAVES)]).json(&format!("solve star.mc -a {algorithm}"))
}

#[test]
fn our_own_answers_to_the_star_pass_the_strict_check_without_a_note() {
    for algorithm in treecut::Algorithm::ALL {
        let outcome = verify(&answer_of(algorithm.name()), "--strict");
        assert!(outcome.code == Some(0) && outcome.err.is_empty(), "{algorithm}: {outcome:?}");
    }
}

#[test]
fn each_unknown_key_is_named_once_and_fails_the_strict_check() {
    let mut answer = answer_of("ilp");
    answer["author"] = json!({"name": "me"});
    answer["multicut"]["value"] = json!(1);
    for route in answer["fractional"]["routes"].as_array_mut().unwrap() {
        route["colour"] = json!("red");
    }
    let outcome = verify(&answer, "");
    let keys: Vec<_> = outcome.err.lines().filter_map(|line| line.split('`').nth(1)).collect();
    assert_eq!(keys, ["author", "fractional.routes[].colour", "multicut.value"]);
    assert_eq!((outcome.code, verify(&answer, "--strict").code), (Some(0), Some(1)));
}

#[test]
fn a_claim_without_evidence_fails_only_the_strict_check() {
    let edges = json!([["1", "2"], ["1", "3"]]);
    for answer in [
        json!({"flow": {"status": "optimal", "routes": []}}),
        json!({"multicut": {"status": "optimal", "edges": edges}}),
        json!({"multicut": {"lower_bound": 1, "edges": edges}}),
    ] {
        assert_eq!(verify(&answer, "").code, Some(0), "{answer}");
        assert_eq!(verify(&answer, "--strict").code, Some(1), "{answer}");
    }
    assert_eq!(verify(&json!({"multicut": {"edges": edges}}), "--strict").code, Some(0));
}

#[test]
fn every_field_that_is_read_is_checked() {
    for (field, wrong) in [
        ("/fractional/lengths/0/ends", json!(["1", "4"])),
        ("/fractional/lengths/0/ends", json!(["1", "9"])),
        ("/fractional/routes/0/sink", json!("1")),
        ("/fractional/value", json!(1.25)),
        ("/multicut/weight", json!(1)),
        ("/flow/value", json!(0)),
        ("/flow", json!({"upper_bound": -3, "routes": []})),
        ("/flow", json!({"certified": true, "routes": []})),
        ("/seconds", json!(-1)),
    ] {
        let mut answer = answer_of("ilp");
        *answer.pointer_mut(field).unwrap() = wrong;
        let outcome = verify(&answer, "");
        assert!(
            outcome.code == Some(1) && outcome.out.starts_with("invalid"),
            "{field}: {outcome:?}"
        );
    }
}

#[test]
fn an_edge_with_three_items_is_not_called_bad_json() {
    let outcome = verify(&json!({"multicut": {"edges": [[1, 2, 1], [1, 3, 1]]}}), "");
    assert!(outcome.code == Some(2) && outcome.err.contains("too many items"), "{outcome:?}");
}
