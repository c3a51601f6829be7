//! `treecut draw`

use crate::picture::{AWKWARD_NAMES, ONE_DROP, Picture, awkward_star, frames};
use crate::sandbox::{Sandbox, THREE_LEAVES};

const SHAPES: [&str; 7] =
    ["prufer", "recursive", "binary", "caterpillar", "path", "spider", "star"];
/// A triangle with a parallel edge, a loop and a tail.
const CYCLES: &str =
    "p multicut 4 6 1\ne 1 2 1\ne 2 3 5\ne 3 1 1\ne 1 2 2\ne 2 2 7\ne 3 4 9\nd 1 4\n";

fn generated(spec: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    sandbox.succeed(&format!("generate {spec} -o a.mc"));
    sandbox
}

/// Whether two rectangles overlap by more than `depth`.
fn overlap(a: [f64; 4], b: [f64; 4], depth: f64) -> bool {
    (0..2).all(|axis| a[axis] + depth < b[axis + 2] && b[axis] + depth < a[axis + 2])
}

fn assert_boxes_are_clear(picture: &Picture, case: &str) {
    let (boxes, [width, height], lines) =
        (picture.boxes(), picture.size(), picture.wires().concat());
    for it in boxes.iter().chain(&lines) {
        assert!(it[0] > 0.0 && it[1] > 0.0 && it[2] < width && it[3] < height, "{case}: clipped");
    }
    for (index, &it) in boxes.iter().enumerate() {
        assert!(
            !boxes[..index].iter().any(|&other| overlap(it, other, -2.0)),
            "{case}: boxes touch"
        );
        assert!(!lines.iter().any(|&line| overlap(it, line, 0.5)), "{case}: an edge crosses a box");
    }
}

#[test]
fn a_picture_shows_the_loads_the_cut_and_the_paths() {
    let svg = Sandbox::with(&[("a.mc", ONE_DROP)]).succeed("draw a.mc");
    let picture = Picture::parse(&svg);
    assert!(svg.contains("Multicut of weight 3 (optimal) · Flow of value 3 (optimal)"));
    assert_eq!(picture.texts("label"), ["2/9", "2/9", "3/3", "1/9", "1/1"]);
    assert_eq!(picture.texts("edge cut"), ["2 – 3"]);
    assert_eq!(picture.texts("edge saturated"), ["2 – 3", "3 – 4"]);
    assert_eq!(picture.texts("path"), ["pair 1, 4 – 5: flow 1", "pair 2, 3 – 6: flow 2"]);
    assert_eq!(picture.all("cut-mark").len(), 1);
}

#[test]
fn only_the_chosen_parts_are_drawn() {
    let sandbox = Sandbox::with(&[("a.mc", THREE_LEAVES)]);
    let labels =
        |flags| Picture::parse(&sandbox.succeed(&format!("draw a.mc {flags}"))).texts("label");
    assert_eq!(labels("--problem multicut"), ["1"; 3]);
    assert_eq!(labels("--algorithm lp"), ["1/1 d=0.5"; 3]);
    assert!(Picture::parse(&sandbox.succeed("draw a.mc --problem flow")).all("cut").is_empty());
    assert_eq!(Picture::parse(&sandbox.succeed("draw a.mc --root 3")).texts("vertex")[0], "3");
}

#[test]
fn nothing_touches_in_a_tree_of_any_shape() {
    for (shape, vertices) in SHAPES.iter().flat_map(|shape| [1, 30, 200].map(|n| (shape, n))) {
        let spec = format!(
            "random-tree:shape={shape},vertices={vertices},pairs={},shuffle=true",
            vertices - 1
        );
        let svg = generated(&spec).succeed("draw a.mc");
        let picture = Picture::parse(&svg);
        assert!(picture.boxes().len() == vertices && !svg.contains("leaves out"), "{spec}");
        assert!(picture.size()[0] < 5000.0, "{spec}: {:?}", picture.size());
        assert_boxes_are_clear(&picture, &spec);
        let wires = picture.wires();
        for (index, wire) in wires.iter().enumerate() {
            let touches = |&other: &[f64; 4]| wire.iter().any(|&line| overlap(line, other, -0.5));
            // The rectangles around nested arcs overlap, though the arcs do not.
            let straight = wires[..index].iter().flat_map(|other| other.iter().step_by(2));
            assert!(!straight.into_iter().any(touches), "{spec}: edges touch");
        }
    }
}

#[test]
fn a_forest_is_drawn_whole() {
    let sandbox = Sandbox::with(&[("a.mc", "p multicut 5 2 2\ne 1 2 0\ne 4 3 2\nd 1 2\nd 2 3\n")]);
    let svg = sandbox.succeed("draw a.mc --root 4");
    assert_eq!(Picture::parse(&svg).texts("vertex"), ["4", "3", "1", "2", "5"]);
    assert_boxes_are_clear(&Picture::parse(&svg), "forest");
    assert!(sandbox.succeed("draw a.mc --steps").contains("no capacity on 1 – 2"));
}

#[test]
fn a_graph_with_cycles_is_saturated_and_keeps_every_edge() {
    let sandbox = Sandbox::with(&[("a.mc", CYCLES)]);
    let outcome = sandbox.run("draw a.mc");
    assert!(outcome.err.contains("solved by saturate"), "{outcome:?}");
    let picture = Picture::parse(&outcome.out);
    assert_eq!(picture.texts("label"), ["1/1", "1/1", "4/9", "2/2", "3/5", "0/7"]);
    assert_boxes_are_clear(&picture, "cycles");
    sandbox.refuse("draw a.mc --algorithm minimal", "a.mc, line 4: the edge 3 – 1 closes a cycle");
    sandbox.refuse("draw a.mc --steps", "a.mc, line 4: the edge 3 – 1 closes a cycle");
}

#[test]
fn a_grid_has_its_sources_in_a_column_and_its_sinks_in_a_row() {
    let sandbox = generated("grid:k=6");
    let svg = sandbox.succeed("draw a.mc");
    let picture = Picture::parse(&svg);
    let (names, boxes) = (picture.texts("vertex"), picture.boxes());
    let middle = |name: &str, axis: usize| {
        let it = boxes[names.iter().position(|other| other == name).unwrap()];
        ((it[axis] + it[axis + 2]) / 2.0).round() as i64
    };
    let file = sandbox.read("a.mc");
    let pairs = file.lines().filter_map(|line| line.strip_prefix("d ")?.split_once(' '));
    let places: Vec<_> = pairs.map(|(source, sink)| (middle(source, 0), middle(sink, 1))).collect();
    assert_eq!(places, [places[0]; 6]);
    assert!(sandbox.succeed("draw a.mc --to dot").contains("layout=neato"));
}

#[test]
fn a_large_tree_gives_a_small_picture_that_says_what_it_leaves_out() {
    let sandbox = generated("random-tree:shape=recursive,vertices=20000");
    let outcome = sandbox.run("draw a.mc");
    for text in [&outcome.out, &outcome.err] {
        assert!(text.contains("leaves out 19800 of 20000 vertices"));
    }
    assert!(outcome.out.len() < 300_000);
    let picture = Picture::parse(&outcome.out);
    let count = |more: &roxmltree::Node| {
        more.text().unwrap().trim_end_matches(" more").parse::<usize>().unwrap()
    };
    assert_eq!(picture.all("more").iter().map(count).sum::<usize>(), 19800);
    // Primal-dual cuts only saturated edges, so the loads must count the paths that are not drawn.
    assert!(!picture.all("edge cut").is_empty());
    assert_eq!(picture.all("edge cut"), picture.all("edge cut saturated"));
    assert_eq!(
        Picture::parse(&sandbox.succeed("draw a.mc --around 19999")).texts("vertex")[0],
        "19999"
    );
}

#[test]
fn a_given_solution_is_checked_and_its_claims_are_not_repeated() {
    let boast = r#"{"multicut": {"edges": [["1", "3"], ["1", "4"]], "lower_bound": 2}}"#;
    let short = r#"{"multicut": {"edges": [["1", "3"]]}}"#;
    let foreign = r#"{"multicut": {"edges": [["2", "3"]]}}"#;
    let sandbox = Sandbox::with(&[
        ("a.mc", THREE_LEAVES),
        ("boast", boast),
        ("short", short),
        ("foreign", foreign),
    ]);
    let svg = sandbox.succeed("draw a.mc boast");
    assert_eq!(Picture::parse(&svg).texts("edge cut"), ["1 – 3", "1 – 4"]);
    assert!(!svg.contains("optimal"));
    for invalid in ["short", "foreign"] {
        assert_eq!(sandbox.run(&format!("draw a.mc {invalid} -o a.svg")).code, Some(1));
        assert!(!sandbox.path("a.svg").exists());
    }
    sandbox.refuse("draw a.mc boast --problem flow", "has no flow");
    sandbox.refuse("draw a.mc boast --steps", "leave out the solution file");
}

#[test]
fn the_extension_chooses_the_format() {
    let sandbox = Sandbox::with(&[("a.mc", THREE_LEAVES)]);
    for (file, start) in
        [("a.svg", "<svg"), ("a.DOT", "graph"), ("a.gv", "graph"), ("a.html", "<!DOCTYPE")]
    {
        sandbox.succeed(&format!("draw a.mc -o {file}"));
        assert!(sandbox.read(file).starts_with(start), "{file}");
    }
    sandbox.refuse("draw a.mc -o a.png", "cannot write .png");
    sandbox.refuse("draw a.mc --steps -o a.svg", "writes an HTML page");
    sandbox.refuse("draw a.mc --steps --algorithm ilp", "leave out --algorithm");
    sandbox.refuse("draw a.mc --root 9", "no vertex `9`");
}

#[test]
fn names_stay_text() {
    let sandbox = Sandbox::with(&[("a.mc", &awkward_star())]);
    let svg = sandbox.succeed("draw a.mc");
    assert_eq!(Picture::parse(&svg).texts("vertex"), AWKWARD_NAMES.map(|(_, shown)| shown));
    let page = sandbox.succeed("draw a.mc --steps");
    assert!(
        page.matches("</script>").count() == 1 && !page.contains("<b>") && !page.contains("<!--")
    );
    assert!(frames(&page)[3]["text"].as_str().unwrap().contains("(<b>&\" – </script><!--)"));
    let dot = sandbox.succeed("draw a.mc --to dot");
    for label in [r#""<b>&amp;\"\n"#, r#""back\\\n"#, r#""\\N\n"#] {
        assert!(dot.contains(label), "{label}");
    }
}

#[test]
fn the_steps_follow_both_passes() {
    let steps = frames(&Sandbox::with(&[("a.mc", ONE_DROP)]).succeed("draw a.mc --steps"));
    let titles: Vec<_> = steps.iter().map(|step| step["title"].as_str().unwrap()).collect();
    let expected = [
        "Start",
        "Pass 1: route pair 1",
        "Pass 1: the frontier of 2",
        "Pass 1: route pair 2",
        "Pass 1: the frontier of 1",
        "Pass 1 is done",
        "Pass 2: keep 2 – 3",
        "Pass 2: drop 3 – 4",
        "Result: M ≤ 2F",
    ];
    assert_eq!(titles, expected);
    assert!(
        steps[7]["text"].as_str().unwrap().contains("The kept edge 2 – 3 lies between it and 2")
    );
}

#[test]
fn the_steps_add_up_to_the_solution_at_any_size() {
    for (shape, vertices) in SHAPES.iter().flat_map(|shape| [60, 3000].map(|n| (shape, n))) {
        let sandbox =
            generated(&format!("random-tree:shape={shape},vertices={vertices},shuffle=true"));
        let solution = sandbox.json("solve a.mc --root 7");
        let (flow, weight) = (&solution["flow"]["value"], &solution["multicut"]["weight"]);
        let steps = frames(&sandbox.succeed("draw a.mc --root 7 --steps"));
        assert_eq!(steps.last().unwrap()["totals"], format!("F = {flow}, M = {weight}"), "{shape}");
        assert!(steps.len() < 1000, "{shape}");
    }
}
