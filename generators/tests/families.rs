//! Each family has the properties that its name promises, and never changes.

use std::collections::BTreeSet;

use treecut::formats::write_native;
use treecut::{Algorithm, Backend, Instance, Options, Status, TreeInstance, solve};
use treecut_generators::{Family, Spec};

fn generate(spec: &str) -> Instance {
    spec.parse::<Spec>()
        .and_then(|spec| spec.generate())
        .unwrap_or_else(|error| panic!("{spec}: {error}"))
}

fn cut_and_flow(instance: &Instance, options: &Options) -> (u64, u64) {
    let solution = solve(instance, options).unwrap();
    (solution.multicut().unwrap().weight(), solution.flow().unwrap().value())
}

fn fractional(instance: &Instance, backend: Backend) -> f64 {
    let mut options = Options::new(Algorithm::Lp);
    options.backend = backend;
    let relaxed = solve(instance, &options).unwrap().fractional().cloned().unwrap();
    assert_eq!(relaxed.status(), Status::Optimal);
    relaxed.value()
}

type Choices<'a> = &'a [(&'a str, &'a str)];

/// Every combination of one setting from each `a|b|c` list.
fn combinations(family: &str, lists: Choices) -> Vec<String> {
    lists.iter().fold(vec![format!("{family}:")], |specs, (key, values)| {
        let with = |spec: &String| {
            values.split('|').map(|value| format!("{spec}{key}={value},")).collect::<Vec<_>>()
        };
        specs.iter().flat_map(with).collect()
    })
}

const SHAPES: &str = "prufer|recursive|binary|caterpillar|path|spider|star";

/// FNV-1a, over every choice of each family. A new value here breaks users' stored specs.
#[test]
fn specs_keep_their_bytes() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "((A:3,B:1):4,(C:1,(D:5,E:9):2)F:6);").unwrap();
    let path = file.path().display().to_string().replace('%', "%25").replace(',', "%2C");
    let golden: &[(&str, Choices, u64)] = &[
        (
            "random-tree",
            &[
                ("shape", SHAPES),
                ("capacities", "uniform|unit|heavy-tailed|load"),
                ("ends", "uniform|leaves|nearby|ancestor"),
                ("shuffle", "false|true"),
                ("inner-factor", "1|7"),
                ("seed", "7"),
            ],
            0xe1ef_bb83_fb12_8a83,
        ),
        (
            "vertex-cover",
            &[
                ("graph", "random|regular|preferential|bipartite|complete"),
                ("weights", "unit|uniform"),
            ],
            0x30d6_b02f_3ae6_39fb,
        ),
        (
            "3d-matching",
            &[("kind", "random|planted|bounded"), ("seed", "0|1")],
            0x1fe9_b612_c3bc_2aed,
        ),
        (
            "random-network",
            &[
                ("cycles", "0|5|81"),
                ("capacities", "uniform|unit|heavy-tailed|load"),
                ("ends", "uniform|nearby|ancestor"),
                ("seed", "7"),
            ],
            0x76a3_d7e5_e8e4_3db9,
        ),
        (
            "random-tree",
            &[
                ("shape", "prufer|binary|caterpillar|star"),
                ("capacities", "nearly-equal|nearly-load"),
                ("ends", "nearby-leaves|groups"),
                ("seed", "7"),
            ],
            0x852f_bc4a_69c9_6481,
        ),
        (
            "vertex-cover",
            &[
                ("graph", "lattice|geometric|line"),
                ("degree", "4|6|8"),
                ("weights", "nearly-equal"),
            ],
            0x9a67_d774_a6f7_02a5,
        ),
        ("grid", &[("k", "1|2|6")], 0xaf69_7e34_0d1b_30f9),
        ("tight", &[("kind", "cut|flow|gap")], 0x6b04_d50f_a045_f657),
        (
            "tree",
            &[
                ("file", &path),
                ("capacity", "length"),
                ("capacities", "given|uniform|unit|heavy-tailed|load"),
                ("ends", "uniform|leaves|nearby|ancestor"),
                ("seed", "7"),
            ],
            0xfcf6_c8b3_6ead_6df9,
        ),
    ];
    let hash = |family, lists| {
        let mut bytes = Vec::new();
        combinations(family, lists)
            .iter()
            .for_each(|spec| write_native(&generate(spec), &mut bytes).unwrap());
        bytes.iter().fold(0xcbf2_9ce4_8422_2325u64, |hash, &byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        })
    };
    let found: Vec<_> =
        golden.iter().map(|&(family, lists, _)| (family, hash(family, lists))).collect();
    assert_eq!(found, golden.iter().map(|&(family, _, hash)| (family, hash)).collect::<Vec<_>>());
    assert!(Family::all().iter().all(|family| golden.iter().any(|row| row.0 == family.name())));
}

#[test]
fn every_shape_is_a_tree_of_the_asked_size() {
    for n in [2, 3, 4, 17, 200] {
        let (size, ends) = (n.to_string(), "uniform|leaves|nearby|ancestor");
        for spec in combinations(
            "random-tree",
            &[("shape", SHAPES), ("vertices", &size), ("ends", ends), ("seed", "0|1")],
        ) {
            let instance = generate(&spec);
            assert_eq!(
                (instance.vertex_count(), instance.edges().len(), instance.pairs().len()),
                (n, n - 1, n)
            );
            assert!(TreeInstance::new(&instance).is_ok(), "{spec}");
        }
    }
}

#[test]
fn pairs_per_vertex_is_a_way_to_give_the_number_of_pairs() {
    let plain: Spec = "random-tree:vertices=10,pairs=3".parse().unwrap();
    for density in ["1/4", "0.25", "3e-1"] {
        let spec = Spec::new("random-tree").and_then(|it| it.with("vertices", 10)).unwrap();
        let spec = spec.with("pairs-per-vertex", density).unwrap();
        assert_eq!(spec.generate().unwrap(), plain.generate().unwrap());
        assert_eq!(spec.canonical().to_string(), plain.canonical().to_string());
    }
    for wrong in ["-1", "1/0", "nan", "many", "1e30", "1,pairs=5"] {
        let spec = format!("random-tree:pairs-per-vertex={wrong}").parse::<Spec>();
        assert!(spec.and_then(|it| it.generate()).is_err(), "{wrong}");
    }
}

#[test]
fn a_network_grows_from_a_tree_to_the_whole_grid() {
    let with = |cycles: usize| generate(&format!("random-network:side=6,cycles={cycles}"));
    let (tree, some, whole) = (with(0), with(4), with(1000));
    assert!(TreeInstance::new(&tree).is_ok() && tree.edges().len() == 35);
    assert!(some.edges().len() == 39 && some.edges().starts_with(tree.edges()));
    assert!(whole.edges().starts_with(some.edges()) && whole.pairs() == tree.pairs());
    let steps = whole.edges().iter().map(|edge| edge.ends().map(|end| end.index()));
    let distinct =
        BTreeSet::from_iter(steps.filter(|[u, v]| v - u == 6 || v - u == 1 && v % 6 > 0));
    assert_eq!((whole.edges().len(), distinct.len()), (60, 60));
}

#[test]
fn pairs_of_any_kind_are_drawn_on_a_users_network() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let ring = (0..12).map(|vertex| format!("v{vertex},v{}\n", (vertex + 1) % 12));
    std::fs::write(&file, format!("from,to\n{}", String::from_iter(ring))).unwrap();
    let path = file.path().display().to_string().replace('%', "%25").replace(',', "%2C");
    let near = generate(&format!("tree:file={path},ends=nearby,reach=2,pairs=200,capacities=load"));
    let apart = near.pairs().iter().map(|[s, t]| (12 + s.index() - t.index()) % 12);
    assert_eq!(Vec::from_iter(BTreeSet::from_iter(apart)), [1, 2, 10, 11]);
    assert_eq!(generate(&format!("tree:file={path},pairs-per-vertex=1/3")).pairs().len(), 4);
}

#[test]
fn prufer_trees_are_uniform() {
    let mut counts = std::collections::BTreeMap::<_, u32>::new();
    for seed in 0..3200 {
        let tree = generate(&format!("random-tree:vertices=4,pairs=0,seed={seed}"));
        let edges = tree.edges().iter().map(|edge| BTreeSet::from(edge.ends()));
        *counts.entry(edges.collect::<BTreeSet<_>>()).or_default() += 1;
    }
    assert_eq!(counts.len(), 16);
    assert!(counts.values().all(|count| (150..250).contains(count)), "{counts:?}");
}

#[test]
fn load_capacities_are_three_to_six_times_the_crossing_pairs() {
    let instance = generate("random-tree:capacities=load,vertices=300");
    for (edge, crossing) in
        instance.edges().iter().zip(TreeInstance::new(&instance).unwrap().crossings())
    {
        assert!((3 * crossing..=(6 * crossing).max(1)).contains(&edge.capacity()));
    }
}

#[test]
fn ancestor_pairs_have_no_gap_and_nearby_pairs_are_short() {
    for spec in combinations("random-tree", &[("shape", SHAPES), ("shuffle", "false|true")]) {
        let (cut, flow) =
            cut_and_flow(&generate(&format!("{spec}ends=ancestor")), &Options::default());
        assert_eq!(cut, flow, "{spec}");
        let nearby = generate(&format!("{spec}ends=nearby,reach=3"));
        assert!(TreeInstance::new(&nearby).unwrap().crossings().iter().sum::<u64>() <= 300);
    }
}

#[test]
fn regular_graphs_are_regular() {
    for degree in [0, 3, 4, 19] {
        let star = generate(&format!("vertex-cover:graph=regular,vertices=20,degree={degree}"));
        assert_eq!(TreeInstance::new(&star).unwrap().crossings(), [degree; 20]);
    }
}

#[test]
fn planted_triples_hold_a_perfect_matching() {
    for seed in 0..10 {
        let instance =
            generate(&format!("3d-matching:kind=planted,elements=5,triples=9,seed={seed}"));
        assert_eq!(cut_and_flow(&instance, &Options::new(Algorithm::Ilp)).1, 5 + 9);
    }
}

#[test]
fn tight_families_reach_their_factors() {
    let (paper, exact) = (Options::default(), Options::new(Algorithm::Ilp));
    let (cut, flow) = (generate("tight:kind=cut,size=5"), generate("tight:kind=flow,size=5"));
    assert_eq!((cut_and_flow(&cut, &paper).0, cut_and_flow(&cut, &exact).0), (10, 5));
    assert_eq!((cut_and_flow(&flow, &paper).1, cut_and_flow(&flow, &exact).1), (5, 10));
    let gap = generate("tight:kind=gap,size=10");
    assert_eq!((cut_and_flow(&gap, &exact).0, fractional(&gap, Backend::Microlp)), (9, 5.0));
}

#[test]
fn grids_have_their_known_values_on_every_back_end() {
    let sizes = [(8, 7), (15, 15), (24, 26), (35, 40), (48, 57), (63, 77), (80, 100)];
    for &backend in Backend::ALL.iter().filter(|backend| backend.ensure_available().is_ok()) {
        for (k, size) in (2u64..).zip(sizes) {
            let (grid, mut options) =
                (generate(&format!("grid:k={k}")), Options::new(Algorithm::Ilp));
            assert_eq!((grid.vertex_count(), grid.edges().len()), size);
            assert!((fractional(&grid, backend) - k.div_ceil(2) as f64).abs() < 1e-9);
            options.backend = backend;
            if k > 6 {
                options.problem = treecut::Problem::Multicut;
            }
            let solution = solve(&grid, &options).unwrap();
            assert_eq!(solution.multicut().unwrap().lower_bound(), k.div_ceil(2));
            assert_eq!(solution.multicut().unwrap().status(), Status::Optimal);
            assert!(
                solution
                    .flow()
                    .is_none_or(|flow| flow.upper_bound() == Some(1) && flow.value() == 1)
            );
        }
    }
}

#[test]
fn a_spec_prints_in_one_form_and_names_its_faults() {
    let spec: Spec = "Random-Tree: seed=7 ,Vertices=1e3".parse().unwrap();
    assert_eq!(spec.to_string(), "random-tree:vertices=1000,seed=7");
    for (spec, message) in [
        ("random-tre", "did you mean `random-tree`"),
        ("random-tree:vertexes=5", "unknown random-tree key `vertexes`"),
        ("random-tree:seed=1,seed=2", "given twice"),
        ("random-tree:vertices=1e18", "out of range"),
        ("vertex-cover:graph=complete,vertices=1e7", "more than the limit"),
        ("vertex-cover:graph=regular,vertices=5,degree=3", "make one of them even"),
    ] {
        let error = spec.parse::<Spec>().and_then(|spec| spec.generate()).expect_err(spec);
        assert!(error.to_string().contains(message), "{spec}: {error}");
    }
}

fn degrees_of_pairs(star: &Instance) -> Vec<usize> {
    let mut degrees = vec![0; star.vertex_count()];
    star.pairs().iter().flatten().for_each(|end| degrees[end.index()] += 1);
    degrees
}

#[test]
fn lattices_have_the_edges_of_their_kind() {
    // Four rows of five: 16 edges across, 15 down, and 12 for each diagonal.
    for (degree, edges) in [(4, 31), (6, 43), (8, 55)] {
        let star =
            generate(&format!("vertex-cover:graph=lattice,vertices=20,width=5,degree={degree}"));
        assert_eq!(star.pairs().len(), edges);
        assert_eq!(degrees_of_pairs(&star).into_iter().max(), Some(degree));
    }
}

#[test]
fn geometric_and_line_graphs_have_about_their_degree_and_many_triangles() {
    for graph in ["geometric", "line"] {
        let star = generate(&format!("vertex-cover:graph={graph},vertices=2000,degree=10"));
        assert!((9300..10_500).contains(&star.pairs().len()), "{graph}: {}", star.pairs().len());
        let mut around = vec![BTreeSet::new(); star.vertex_count()];
        for &[u, v] in star.pairs() {
            assert!(around[u.index()].insert(v) && around[v.index()].insert(u));
        }
        let is_in_triangle =
            |[u, v]: &&[treecut::VertexId; 2]| !around[u.index()].is_disjoint(&around[v.index()]);
        assert!(star.pairs().iter().filter(is_in_triangle).count() > 9000);
    }
}

#[test]
fn groups_are_disjoint_cliques_of_leaves_while_the_leaves_last() {
    let tree = generate("random-tree:shape=binary,vertices=63,ends=groups,group-size=6,pairs=75");
    let degrees = degrees_of_pairs(&tree);
    assert!(degrees[..31].iter().all(|&degree| degree == 0));
    assert_eq!(degrees.iter().filter(|&&degree| degree == 5).count(), 30);
    let error =
        "random-tree:shape=path,ends=groups".parse::<Spec>().unwrap().generate().unwrap_err();
    assert!(error.to_string().contains("a group of 5 needs more than the 2 leaves"), "{error}");
}

#[test]
fn nearby_leaves_are_within_reach_and_nearly_equal_capacities_differ_by_3() {
    let star =
        generate("random-tree:shape=star,ends=nearby-leaves,reach=3,capacities=nearly-equal");
    let apart =
        BTreeSet::from_iter(star.pairs().iter().map(|[u, v]| u.index().abs_diff(v.index())));
    assert_eq!(apart, BTreeSet::from([1, 2, 3]));
    let capacities = BTreeSet::from_iter(star.edges().iter().map(|edge| edge.capacity()));
    assert_eq!(capacities, BTreeSet::from_iter(10_000..=10_003));

    let tree = generate("random-tree:capacities=nearly-load");
    let loads = TreeInstance::new(&tree).unwrap().crossings();
    assert!(tree.edges().iter().zip(loads).all(|(it, load)| it.capacity() / 10_000 == load.max(1)));
}
