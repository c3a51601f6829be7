use super::*;
use crate::record::Objective::{self, Flow, Fractional, Multicut};
use crate::record::Row;
use crate::record::RunStatus::{self, Error, Feasible, Invalid, Optimal, Timeout};
use case::Case;

#[derive(Debug, PartialEq)]
enum Kind {
    Optimum,
    Bound,
}

fn row(algorithm: &str, problem: Objective, status: RunStatus, value: &str, bound: &str) -> Row {
    Row {
        instance: "a.mc".to_owned(),
        family: "file".to_owned(),
        vertices: Some(4),
        pairs: Some(3),
        algorithm: algorithm.to_owned(),
        problem,
        status,
        value: value.parse().ok(),
        bound: bound.parse().ok(),
        seconds: Some(0.5),
        ..Row::default()
    }
}

fn cut(value: &str, bound: &str) -> Row {
    row("primal-dual", Multicut, Feasible, value, bound)
}

fn flow(value: &str, bound: &str) -> Row {
    row("primal-dual", Flow, Feasible, value, bound)
}

fn lp(value: &str) -> Row {
    row("lp", Fractional, Optimal, value, "")
}

fn reference(rows: &[Row], problem: Objective) -> Option<(u64, Kind)> {
    let case = Case::new(&Vec::from_iter(rows), &Default::default());
    Some((
        case.evidence.bound(problem)?,
        if case.is_proven(problem) { Kind::Optimum } else { Kind::Bound },
    ))
}

fn report(rows: &[Row]) -> Derived {
    derive(&analyse(rows), &Input { title: "suite", ..Input::default() }).unwrap()
}

fn analyse(rows: &[Row]) -> Analysis<'_> {
    Analysis::new(rows, &[], &[], &Selection::default()).unwrap()
}

fn file<'a>(derived: &'a Derived, path: &str) -> &'a str {
    &derived.files.iter().find(|(name, _)| name == path).unwrap().1
}

/// Consistent rows with varied sizes and ratios, some with unproven optima.
fn sweep(instances: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    for i in 0..instances {
        let family = ["random-tree", "vertex-cover", "3d-matching", "tight", "grid"][i % 5];
        let (best, status) = (100 + i % 97, if i % 11 == 0 { Feasible } else { Optimal });
        let excess = (i % 13 * (i % 7)).saturating_sub(9);
        let [heavy, best, most, light] =
            [best + excess, best, best - i % 9, best - i % 9 - excess / 5].map(|n| n.to_string());
        let group = [
            cut(&heavy, &light),
            flow(&light, &heavy),
            row("minimal", Multicut, Feasible, &best, &light),
            row("minimal", Flow, Feasible, &light, &best),
            row("ilp", Multicut, status, &best, &light),
            row("ilp", Flow, status, &most, &best),
            lp(&most),
        ];
        let vertices = 4 << (i % 17);
        rows.extend(group.into_iter().map(|row| Row {
            instance: format!("{family}:seed={i}"),
            family: family.to_owned(),
            vertices: Some(vertices),
            pairs: Some(2 + i % 7),
            seconds: Some(vertices as f64 * 1e-2 / 4f64.powi(row.algorithm.len() as i32 - 2)),
            ..row
        }));
    }
    rows
}

#[test]
fn a_reference_is_the_best_bound_until_a_value_meets_it() {
    assert_eq!(reference(&[cut("9", "5"), cut("8", "6")], Multicut), Some((6, Kind::Bound)));
    assert_eq!(reference(&[cut("9", "8"), cut("8", "6")], Multicut), Some((8, Kind::Optimum)));
    let proof = row("ilp", Flow, Optimal, "7", "");
    assert_eq!(reference(&[flow("5", "9"), proof], Flow), Some((7, Kind::Optimum)));
    assert_eq!(reference(&[flow("5", "")], Flow), None);
}

#[test]
fn cuts_and_flows_bound_each_other_exactly() {
    let rows = [cut("9007199254740993", ""), flow("9007199254740992", "")];
    assert_eq!(reference(&rows, Multicut), Some((1 << 53, Kind::Bound)));
    assert_eq!(reference(&rows, Flow), Some(((1 << 53) + 1, Kind::Bound)));
}

#[test]
fn the_rounded_lp_proves_optima_but_its_noise_does_not() {
    let rows = [cut("2", ""), flow("1", ""), lp("1.5")];
    assert_eq!(reference(&rows, Multicut), Some((2, Kind::Optimum)));
    assert_eq!(reference(&rows, Flow), Some((1, Kind::Optimum)));
    assert_eq!(reference(&[cut("4", ""), lp("3.00000001")], Multicut), Some((3, Kind::Bound)));
    assert_eq!(reference(&[flow("2", ""), lp("2.99999999")], Flow), Some((3, Kind::Bound)));
}

#[test]
fn failed_runs_feed_no_reference() {
    for status in [Invalid, Error, Timeout] {
        let derived = report(&[cut("9", "6"), row("ilp", Multicut, status, "7", "7")]);
        let lines: Vec<_> = file(&derived, "ratios.csv").lines().skip(1).collect();
        assert_eq!(lines, ["a.mc,file,primal-dual,multicut,9,6,bound,1.5,0.5,1,1.5,4,3"]);
    }
}

#[test]
fn zero_over_zero_is_one_and_more_over_zero_is_empty() {
    let derived = report(&[cut("0", "0"), cut("3", "0")]);
    assert!(file(&derived, "ratios.csv").contains(",0,0,optimum,1,"));
    assert!(file(&derived, "ratios.csv").contains(",3,0,optimum,,"));
}

#[test]
fn impossible_results_are_announced() {
    let summary = |rows: &[Row]| file(&report(rows), "summary.md").to_owned();
    let rows = [cut("5", "3"), row("ilp", Multicut, Optimal, "6", "6")];
    assert!(summary(&rows).contains("at least 6 and at most 5"));
    assert_eq!(reference(&rows, Multicut), None);
    assert!(summary(&[lp("1.25"), lp("1.5")]).contains("both 1.25 and 1.5"));
    assert!(summary(&[cut("5", ""), flow("2", "")]).contains("has cut 5 and flow 2"));
    assert!(!summary(&[cut("4", ""), flow("2", "")]).contains("Warning"));
}

#[test]
fn an_unproven_optimum_widens_the_mean_and_is_not_left_out() {
    let other = |row| Row { instance: "b.mc".to_owned(), ..row };
    let proven = [cut("6", "3"), row("ilp", Multicut, Optimal, "4", "4")];
    let open = [cut("9", "4"), row("ilp", Multicut, Feasible, "6", "5")].map(other);
    let derived = report(&[proven, open].concat());
    let summary = file(&derived, "summary.md");
    assert!(summary.contains("1 of 2 integer optima (50%)"));
    assert!(summary.contains("cut ÷ optimum is at least 1.500 and at most 1.650 on average"));
    assert!(
        file(&derived, "ratios.csv").contains("primal-dual,multicut,9,5,bound,1.8,0.5,1.5,1.8,4,3")
    );
    assert!(file(&derived, "plots/cut-ratio.svg").contains(">\n≥1.500 ≤1.650\n<"));
}

#[test]
fn a_flow_lies_between_its_bound_and_the_best_and_a_missing_bound_is_open() {
    let derived = report(&[flow("4", "10"), row("ilp", Flow, Feasible, "5", "8")]);
    assert!(file(&derived, "ratios.csv").contains("flow,4,8,bound,0.5,0.5,0.5,0.8,4,3"));
    let derived = report(&[row("mine", Multicut, Feasible, "5", "")]);
    assert!(file(&derived, "ratios.csv").contains("multicut,5,,,,0.5,1,,4,3"));
    assert!(derived.table.contains("≥1.000  ≥1.000"));
}

#[test]
fn plots_without_data_are_omitted() {
    let paths = |rows: &[Row]| report(rows).files.into_iter().map(|f| f.0).collect::<Vec<_>>();
    let pages = ["ratios.csv", "summary.md", "report.html", "tables.tex"];
    assert_eq!(paths(&[]), pages);
    assert_eq!(paths(&[Row { vertices: None, ..row("ilp", Flow, Error, "", "") }]), pages);
    let instant = Row { vertices: Some(1), seconds: Some(0.0), ..lp("0") };
    assert_eq!(paths(&[instant])[4..], ["plots/runtime.svg"]);
}

#[test]
fn the_order_of_rows_does_not_matter() {
    let mut rows = sweep(60);
    rows.extend([cut("4", "2"), cut("3", "2"), flow("2", "4"), flow("3", "4")]);
    let forward = report(&rows);
    rows.reverse();
    assert!(forward == report(&rows));
}

#[test]
fn a_large_sweep_gives_every_plot_in_little_space() {
    let derived = report(&sweep(2500));
    let size = |suffix| derived.files.iter().filter(move |f| f.0.ends_with(suffix));
    assert_eq!(size(".svg").count(), 13);
    assert!(size(".svg").chain(size(".md")).map(|f| f.1.len()).sum::<usize>() < 1_000_000);
    assert!(derived.table.lines().all(|line| line.chars().count() < 110));
}

#[test]
fn hostile_names_stay_text() {
    let name = "<b>&\"a|b\n\u{1b}";
    let own = || name.to_owned();
    let rename =
        |row| Row { instance: own(), family: own(), algorithm: own(), message: own(), ..row };
    let rows = [cut("3", "2"), flow("2", "3"), row("", Flow, Invalid, "", "")].map(rename);
    let claim = crate::record::Claim {
        name: own(),
        statement: own(),
        instances: 1,
        observed: own(),
        verdict: crate::record::Verdict::Holds,
        largest: None,
        counterexample: None,
    };
    let derived = derive(
        &analyse(&rows),
        &Input { title: name, claims: &[claim], notices: &[own()], builds: &[own()] },
    )
    .unwrap();
    for (path, content) in &derived.files[1..] {
        let escaped = if path.ends_with(".tex") { "\\textless{}" } else { "&lt;b&gt;&amp;" };
        assert!(!content.contains("<b>") && content.contains(escaped), "{path}");
        assert!(path.ends_with(".html") || !content.contains('\u{1b}'), "{path}");
    }
    let summary = file(&derived, "summary.md");
    assert!(summary.contains("a\\|b") && !summary.contains("a|b"));
    assert!(!derived.table.contains('\u{1b}'));
    let mut ratios = csv::Reader::from_reader(file(&derived, "ratios.csv").as_bytes());
    assert_eq!(&ratios.records().next().unwrap().unwrap()[0], name);
}

#[test]
fn counts_are_grouped_and_shares_never_round_to_none_or_all() {
    assert_eq!([999, 1000, 1234567].map(text::thousands), ["999", "1,000", "1,234,567"]);
    assert_eq!([0, 1, 999, 1000].map(|n| text::percent(n, 1000)), ["0%", "<1%", "99%", "100%"]);
}
