//! Specs with one canonical form are one instance, and a key that it keeps has an effect.

use std::collections::HashMap;

use treecut_generators::Spec;

fn combinations(family: &str, keys: &[(&str, &[&str])]) -> Vec<Spec> {
    let mut specs = vec![Spec::new(family).unwrap()];
    for (key, values) in keys {
        let with_each =
            |spec: Spec| values.iter().map(move |it| spec.clone().with(key, it).unwrap());
        specs = specs.into_iter().flat_map(with_each).collect();
    }
    specs
}

#[test]
fn the_canonical_spec_builds_the_same_instance() {
    let seeds: (&str, &[&str]) = ("seed", &["0", "1"]);
    let trees = combinations(
        "random-tree",
        &[
            ("shape", &["prufer", "caterpillar", "spider", "star", "path"]),
            ("vertices", &["9"]),
            ("pairs", &["0", "6"]),
            (
                "capacities",
                &["uniform", "unit", "heavy-tailed", "load", "nearly-equal", "nearly-load"],
            ),
            ("max-capacity", &["1", "9"]),
            ("inner-factor", &["3"]),
            ("ends", &["leaves", "nearby", "ancestor", "nearby-leaves", "groups"]),
            ("group-size", &["2"]),
            ("reach", &["2"]),
            ("legs", &["2", "20"]),
            ("shuffle", &["false", "true"]),
            seeds,
        ],
    );
    let stars = combinations(
        "vertex-cover",
        &[
            (
                "graph",
                &[
                    "random",
                    "regular",
                    "preferential",
                    "bipartite",
                    "complete",
                    "lattice",
                    "geometric",
                    "line",
                ],
            ),
            ("width", &["3", "20"]),
            ("vertices", &["8"]),
            ("degree", &["3", "4", "20"]),
            ("weights", &["given", "unit", "uniform", "nearly-equal"]),
            ("max-weight", &["7"]),
            seeds,
        ],
    );
    let kinds: (&str, &[&str]) = ("kind", &["random", "planted", "bounded"]);
    let gadgets = combinations("3d-matching", &[kinds, ("occurrences", &["4"]), seeds]);
    let networks = combinations(
        "random-network",
        &[
            ("side", &["3"]),
            ("cycles", &["0", "4", "9"]),
            ("pairs", &["0", "5"]),
            ("capacities", &["uniform", "unit", "load"]),
            ("max-capacity", &["9"]),
            ("ends", &["uniform", "nearby"]),
            ("reach", &["2"]),
            seeds,
        ],
    );
    for spec in [trees, stars, gadgets, networks].concat() {
        assert_eq!(spec.canonical().generate().unwrap(), spec.generate().unwrap(), "{spec}");
    }
}

#[test]
fn specs_of_one_instance_have_one_canonical_form() {
    let trees = combinations(
        "random-tree",
        &[
            ("shape", &["prufer", "spider"]),
            ("capacities", &["uniform", "unit", "load"]),
            ("max-capacity", &["9", "100"]),
            ("ends", &["uniform", "nearby"]),
            ("reach", &["2", "4"]),
            ("legs", &["2", "3"]),
        ],
    );
    let stars = combinations(
        "vertex-cover",
        &[
            ("graph", &["random", "preferential", "complete", "lattice"]),
            ("width", &["5", "7"]),
            ("degree", &["3", "4"]),
            ("weights", &["given", "unit", "uniform"]),
            ("max-weight", &["7", "8"]),
            ("seed", &["0", "1"]),
        ],
    );
    let mut forms = HashMap::new();
    for spec in [trees, stars].concat() {
        let form = spec.canonical().to_string();
        let first = forms.entry(format!("{:?}", spec.generate().unwrap())).or_insert(form.clone());
        assert_eq!(*first, form);
    }
}
