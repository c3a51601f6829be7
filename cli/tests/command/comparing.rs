//! `compare`, and what the report says of a user's algorithms.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

/// A folder in which `mine` and `primal-dual` have these cuts, and `-` stands for a timeout.
fn folder(cuts: &[(&str, &str)]) -> Sandbox {
    let mut runs =
        "instance,family,algorithm,problem,status,value,seconds,own_seconds\n".to_owned();
    for (seed, (mine, paper)) in cuts.iter().enumerate() {
        let spec = format!("\"random-tree:shape={},seed={seed}\"", ["binary", "star"][seed % 2]);
        for (algorithm, cut, own) in [("mine", mine, "0.001"), ("primal-dual", paper, "")] {
            let outcome =
                if *cut == "-" { "timeout,".to_owned() } else { format!("feasible,{cut}") };
            runs += &format!("{spec},random-tree,{algorithm},multicut,{outcome},0.5,{own}\n");
        }
    }
    Sandbox::with(&[("out/runs.csv", &runs)])
}

#[test]
fn instances_with_one_answer_are_counted_apart_and_a_zero_has_no_ratio() {
    let sandbox = folder(&[
        ("1", "4"),
        ("2", "2"),
        ("4", "8"),
        ("-", "3"),
        ("5", "0"),
        ("0", "0"),
        ("7", "-"),
        ("-", "-"),
    ]);
    let duels = sandbox.json("compare out mine primal-dual --by shape");
    let counts = |duel: &Value| {
        json!(
            ["group", "instances", "wins", "ties", "losses", "only_a", "only_b"]
                .map(|key| &duel[key])
        )
    };
    assert_eq!(counts(&duels[0]), json!(["all", 5, 2, 2, 1, 1, 1]));
    assert_eq!(counts(&duels[1]), json!(["random-tree: shape=binary", 3, 2, 0, 1, 1, 0]));
    assert!((duels[0]["ratio"].as_f64().unwrap() - 0.125f64.powf(0.25)).abs() < 1e-12);
    assert_eq!(duels[2]["p"], 1.0);
    assert_eq!(sandbox.json("compare out primal-dual mine")[0]["wins"], 1);
    sandbox.refuse("compare out mine greedy", "the algorithms are primal-dual, mine");
    sandbox.refuse("compare out mine primal-dual --by colour", "no instance has the key");
}

#[test]
fn the_larger_flow_wins() {
    let runs = "instance,family,algorithm,problem,status,value\na,file,x,flow,feasible,6\na,file,y,flow,feasible,3\n";
    let duel = &Sandbox::with(&[("out/runs.csv", runs)]).json("compare out x y")[0];
    assert_eq!(json!([duel["wins"], duel["ratio"], duel["interval"]]), json!([1, 2.0, null]));
}

#[test]
fn the_report_opens_with_the_users_algorithm_and_names_it_on_the_axes() {
    let sandbox = folder(&[("1", "4"), ("2", "2"), ("4", "8"), ("-", "3")]);
    sandbox.succeed("report out");
    let summary = sandbox.read("out/summary.md");
    let first = summary.lines().find(|line| line.starts_with("- ")).unwrap();
    assert!(
        first.starts_with("- mine’s cut") && first.contains("it wins 2, ties 1 and loses 0"),
        "{first}"
    );
    assert!(summary.contains("1. [Which algorithm is better?](#which-algorithm-is-better)"));
    let times = sandbox.read("out/plots/pairwise-time.svg");
    for text in ["mine: seconds", "primal-dual: seconds", "For mine: own_seconds"] {
        assert!(times.contains(text), "{text}");
    }
}

#[test]
fn a_paper_shows_only_what_was_chosen_and_keeps_the_users_files() {
    let sandbox = folder(&[("1", "4"), ("2", "2"), ("4", "8"), ("3", "3")]);
    sandbox.write("out/paper/notes.tex", "mine");
    sandbox.succeed("report out --paper");
    assert!(sandbox.read("out/paper/table-comparison.tex").contains(r"\label{tab:comparison}"));
    sandbox.succeed("report out --paper --by shape --algorithms primal-dual --group shape=binary");
    let ratios = sandbox.read("out/paper/table-cut-ratios.tex");
    // The cuts of `mine` still bound the optima.
    assert!(
        ratios.contains("3.000") && !ratios.contains("mine") && !ratios.contains("star"),
        "{ratios}"
    );
    assert!(!sandbox.path("out/paper/table-comparison.tex").exists());
    assert_eq!(sandbox.read("out/paper/notes.tex"), "mine");
    sandbox.refuse("report out --paper --group shape=path", "no instance is in the group");
}

#[test]
fn a_figure_with_too_many_algorithms_for_a_page_is_split_and_loses_none() {
    let names = Vec::from_iter((10..30).map(|number| format!("a-rival-with-a-long-name-{number}")));
    let rows = names.iter().map(|name| format!("a,b,{name},multicut,feasible,3,0.5\n"));
    let header = "instance,family,algorithm,problem,status,value,seconds\n".to_owned();
    let sandbox = Sandbox::with(&[("out/runs.csv", &(header + &String::from_iter(rows)))]);
    sandbox.succeed("report out --paper");
    let parts = [1, 2, 3].map(|part| {
        sandbox.read(&format!("out/paper/figure-solved-by-time-cut-answered-part-{part}.tex"))
    });
    for name in &names {
        let in_a_legend = format!("{{{name}}}");
        assert_eq!(parts.iter().filter(|part| part.contains(&in_a_legend)).count(), 1, "{name}");
    }
}
