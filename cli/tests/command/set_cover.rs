//! `treecut set-cover`

use serde_json::{Value, json};

use crate::corpus::corpus;
use crate::sandbox::Sandbox;

const PATH: &str = "2 4\n2 3 2 9\n2 1 2\n2 2 3\n";
const FANO_AND_MORE: &str = "p hs 5 6\n1 2\n4 5\n2 3\n1 3\n1 2 3\n3 4\n";

/// The JSON of a run that must say no.
fn refusal(sandbox: &Sandbox, line: &str) -> Value {
    let outcome = sandbox.run(&format!("{line} --json"));
    assert_eq!(outcome.code, Some(1), "{outcome:?}");
    let answer: Value = serde_json::from_str(&outcome.out).unwrap();
    assert!(answer["representable"] == false && answer.get("tree").is_none(), "{answer}");
    answer
}

#[test]
fn a_representable_system_gives_its_tree_and_cover() {
    let sandbox = Sandbox::with(&[("path.txt", PATH)]);
    let answer = sandbox.json("set-cover path.txt --algorithm ilp --time-limit 60 --explain");
    assert!(answer["representable"] == true && answer["algorithm"] == "ilp");
    assert!(answer["realization_seconds"].as_f64().unwrap() <= answer["seconds"].as_f64().unwrap());
    let cover = json!({"status": "optimal", "weight": 3, "lower_bound": 3, "sets": [2]});
    assert_eq!(answer["cover"], cover);
    let tree: Vec<[String; 2]> = serde_json::from_value(answer["tree"].clone()).unwrap();
    let meet = |a: usize, b: usize| tree[a].iter().any(|end| tree[b].contains(end));
    assert!(tree.len() == 4 && meet(0, 1) && meet(1, 2), "{tree:?}");

    assert_eq!(sandbox.succeed("set-cover path.txt -a ilp --scale 10 -o out.txt"), "");
    assert!(sandbox.read("out.txt").contains("weight 30 (optimal)"));
}

#[test]
fn no_names_the_element_and_explain_shrinks_it() {
    let sandbox = Sandbox::with(&[("fano.hgr", FANO_AND_MORE)]);
    let answer = refusal(&sandbox, "set-cover fano.hgr");
    assert!(answer["element"] == 5 && answer.get("minimal_elements").is_none());
    let answer = refusal(&sandbox, "set-cover fano.hgr --explain");
    assert_eq!(answer["minimal_elements"], json!([1, 3, 4, 5]));
    let text = sandbox.run("set-cover fano.hgr --explain");
    assert!(text.code == Some(1) && text.out.contains("element 5"), "{text:?}");
    assert!(text.out.contains("1, 3, 4, 5"), "{text:?}");
}

#[test]
fn bad_input_is_not_mistaken_for_a_no() {
    let sandbox = Sandbox::with(&[("path.txt", PATH), ("bare.txt", "1 1\n1\n0\n")]);
    sandbox.refuse("set-cover bare.txt", "bare.txt, line 3: element 1 is in no set");
    sandbox.refuse("set-cover path.txt --algorithm lp", "gives no cover");
}

#[test]
#[ignore = "needs the corpus"]
fn the_corpus_hitting_set_file_is_representable() {
    let answer = corpus().json("set-cover data/set-systems/exact_096.hgr");
    assert_eq!(answer["tree"].as_array().unwrap().len(), 200);
    let [weight, bound] =
        ["weight", "lower_bound"].map(|key| answer["cover"][key].as_u64().unwrap());
    assert!(bound <= weight && weight <= 2 * bound);
}

#[test]
#[ignore = "needs the corpus"]
fn the_corpus_or_library_files_have_no_tree() {
    for (file, element) in [("scp41.txt", 11), ("scpe1.txt", 3)] {
        let answer = refusal(&corpus(), &format!("set-cover data/set-systems/{file} --explain"));
        assert_eq!(answer["element"], element, "{file}");
        assert_eq!(answer["minimal_elements"].as_array().unwrap().last().unwrap(), element);
    }
}
