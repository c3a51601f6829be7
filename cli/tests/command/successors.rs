//! Penalties, quotas, limits and profits, and real and infinite capacities, in every command.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

/// A star with the centre `o`, and three pairs of its leaves.
fn star() -> Sandbox {
    Sandbox::with(&[
        ("e.csv", "from,to,cost\no,a,4\no,b,5\no,c,6\n"),
        ("p.csv", "from,to,fine,most,gain\na,b,9,1,1\nb,c,1.5,inf,2.5\na,c,inf,2,1\n"),
    ])
}

const STAR: &str = "e.csv --pairs p.csv";

#[test]
fn each_problem_has_its_optimum_and_verify_confirms_it() {
    let sandbox = star();
    for (flags, part, field, optimum) in [
        ("--penalty fine", "multicut", "cost", json!(5.5)),
        ("--penalty #3", "multicut", "cost", json!(5.5)),
        ("--penalty 1", "multicut", "cost", json!(3)),
        ("--separate 2", "multicut", "weight", json!(4)),
        ("--separate 67%", "multicut", "weight", json!(9)),
        ("--limit 1", "flow", "value", json!(3)),
        ("--limit most", "flow", "value", json!(7)),
        ("--profit gain", "flow", "profit", json!(13.5)),
        ("--profit gain --limit 2", "flow", "profit", json!(9)),
    ] {
        for algorithm in ["exact", "anytime --work-limit 5", "ilp"] {
            let answer = sandbox.json(&format!("solve {STAR} {flags} -a {algorithm}"));
            assert_eq!(answer[part][field], optimum, "{flags} by {algorithm}");
            assert!(answer.get(if part == "flow" { "multicut" } else { "flow" }).is_none());
            sandbox.write("s.json", answer.to_string());
            sandbox.succeed(&format!("verify e.csv s.json --pairs p.csv {flags}"));
        }
    }
}

#[test]
fn verify_refuses_an_answer_that_breaks_its_terms() {
    let sandbox = star();
    let refusal = |solved: &str, checked: &str, change: fn(&mut Value)| {
        let mut answer = sandbox.json(&format!("solve {STAR} {solved} -a exact"));
        change(&mut answer);
        sandbox.write("s.json", answer.to_string());
        let outcome = sandbox.run(&format!("verify e.csv s.json --pairs p.csv {checked}"));
        assert_eq!(outcome.code, Some(1), "{solved}, {checked}: {outcome:?}");
        outcome.out + &outcome.err
    };
    let (fines, gains) = ("--penalty fine", "--profit gain");
    assert!(refusal(fines, fines, |it| it["multicut"]["cost"] = json!(5)).contains("5.5"));
    assert!(refusal(fines, fines, |it| it["multicut"]["connected"] = json!([1])).contains("pair"));
    assert!(refusal(gains, gains, |it| it["flow"]["profit"] = json!(14)).contains("13.5"));
    assert!(refusal("--separate 2", "--separate 3", |_| ()).contains("3"));
    assert!(refusal("--separate 2", "", |_| ()).contains("b – c"));
    assert!(refusal("--penalty 1", fines, |_| ()).contains("a – c"));
    assert!(refusal("--limit 2", "--limit most", |_| ()).contains("a – b"));
    // The cut is still feasible, but no longer the best, and its evidence no longer shows that.
    refusal("--separate 3", "--separate 1", |it| it["multicut"]["certified"] = json!(true));
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    let sandbox = star();
    sandbox.write("ring.csv", "from,to\na,b\nb,c\nc,a\n");
    for (line, message) in [
        ("--penalty 1 --separate 2", "penalties and a quota together"),
        ("--penalty 1 --limit 2", "penalties and limits together"),
        ("--separate 2 --problem flow", "flow with a quota"),
        ("--profit gain --problem multicut", "multicut with profits"),
        ("--separate 2 -a primal-dual", "lagrangian"),
        ("--penalty 1 -a exact --proof x.pbp", "a proof with penalties"),
        ("--separate 4", "there are only 3"),
        ("--limit gain", "line 3"),
        ("--profit fine", "line 4"),
        ("--penalty price", "no column `price`"),
    ] {
        sandbox.refuse(&format!("solve {STAR} {line}"), message);
    }
    sandbox.refuse("solve ring.csv --pairs p.csv --separate 2 -a exact", "a quota needs a tree");
    let on_cycles = sandbox.json("solve ring.csv --pairs p.csv --penalty 0.5 -a exact");
    assert_eq!(on_cycles["multicut"]["cost"], 1.5);
}

#[test]
fn decimals_come_back_in_the_inputs_unit() {
    let sandbox = Sandbox::with(&[
        ("e.csv", "from,to,weight\no,a,0.25\no,b,0.5\no,c,7\n"),
        ("p.csv", "from,to\na,c\nb,c\n"),
        ("thirds.csv", "from,to,weight\no,a,0.3333333333333333\no,b,1e-20\no,c,7000\n"),
    ]);
    let outcome = sandbox.run(&format!("solve {STAR}"));
    assert!(outcome.out.contains("weight 0.75 (optimal)") && !outcome.out.contains("flow"));
    assert!(outcome.err.contains("only the cut is computed"), "{outcome:?}");
    sandbox.refuse(&format!("solve {STAR} --problem flow"), "--scale");
    assert_eq!(sandbox.json(&format!("solve {STAR} --scale 4"))["flow"]["value"], 3);

    let rounded = sandbox.json("solve thirds.csv --pairs p.csv");
    let note = rounded["notes"][0].as_str().unwrap();
    let moved: f64 = note.rsplit_once("by at most ").expect(note).1.parse().unwrap();
    let error = (rounded["multicut"]["weight"].as_f64().unwrap() - 1.0 / 3.0).abs();
    assert!(0.0 < error && error <= moved && moved < 1e-6, "{error} {note}");
}

#[test]
fn pairs_that_nothing_can_separate_are_named_unless_they_may_stay() {
    let sandbox = star();
    for edges in ["o,a,inf\no,b,Inf\no,c,6\n", "from;to;cost\no;a;∞\no;b;Infinity\no;c;6\n"] {
        sandbox.write("e.csv", edges);
        sandbox.refuse(&format!("solve {STAR}"), "pair 1 (a – b)");
        sandbox.refuse(&format!("solve {STAR} --separate 3"), "lower the quota to 2");
        let cut = &sandbox.json(&format!("solve {STAR} --penalty 100"))["multicut"];
        assert_eq!((&cut["cost"], &cut["connected"]), (&json!(106), &json!([1])));
        assert_eq!(sandbox.json(&format!("solve {STAR} --separate 2"))["multicut"]["weight"], 6);
    }
}

#[test]
fn the_native_format_keeps_the_terms() {
    let sandbox = star();
    for flags in ["--penalty fine", "--separate 2", "--limit most --profit gain"] {
        sandbox.succeed(&format!("convert {STAR} {flags} -o x.mc"));
        let [given, stored] = [format!("{STAR} {flags}"), "x.mc".into()].map(|input| {
            let mut answer = sandbox.json(&format!("solve {input}"));
            answer["seconds"].take();
            answer
        });
        assert_eq!(given, stored);
    }
}

#[test]
fn members_in_different_parts_make_no_pair_and_older_solutions_still_verify() {
    let sandbox = Sandbox::with(&[
        ("e.csv", "from,to,weight\na,b,2\nc,d,3\n"),
        ("g.csv", "vertex,group\na,x\nb,x\nc,x\nd,x\n"),
    ]);
    assert!(sandbox.succeed("solve e.csv --groups g.csv").contains(", 2 pairs"));
    // As it was stored when every two members were a pair, so that c – d was the sixth.
    let routes = json!([
        {"pair": 1, "source": "a", "sink": "b", "amount": 2},
        {"pair": 6, "source": "c", "sink": "d", "amount": 3},
    ]);
    let cut = json!({"status": "optimal", "weight": 5, "edges": [["a", "b"], ["c", "d"]]});
    let stored = json!({"multicut": cut, "flow": {"value": 5, "routes": routes}});
    sandbox.write("s.json", stored.to_string());
    assert!(sandbox.succeed("verify e.csv s.json --groups g.csv").contains("proven optimal"));
}

#[test]
fn a_drawing_shows_the_terms_and_no_invented_vertex() {
    let sandbox = star();
    sandbox.succeed(&format!("draw {STAR} --penalty fine -a exact -o x.svg"));
    let drawing = sandbox.read("x.svg");
    for text in ["cost 5.5", "4 vertices, 3 edges", "penalty 1.5, left connected"] {
        assert!(drawing.contains(text), "{text}");
    }
}

#[test]
fn a_suite_records_costs_and_profits_and_plots_the_cost_of_a_quota() {
    let suite = r#"
        algorithms = ["lagrangian", "colouring", "exact"]
        [[instances]]
        family = "random-tree"
        parameters = { vertices = 20, separate = ["50%", "100%"] }
        [[instances]]
        specs = ["random-tree:vertices=20,penalty=1..30", "random-tree:vertices=20,profit=1..9"]
    "#;
    let sandbox = Sandbox::with(&[("s.toml", suite)]);
    sandbox.succeed("run s.toml --out out");
    let mut rows = sandbox.rows("out/runs.csv");
    rows.retain(|row| row["algorithm"] == "exact" && row["status"] == "optimal");
    assert_eq!(rows.len(), 4);
    for row in rows {
        sandbox.succeed(&format!("generate {} -o x.mc", row["instance"]));
        let part = &sandbox.json("solve x.mc -a ilp")[&row["problem"]];
        assert_eq!(part.get("cost").unwrap_or(&part["profit"]).to_string(), row["value"]);
    }
    assert!(sandbox.read("out/plots/cost-by-quota.svg").contains("0 of 2 are unproven"));
}

#[test]
fn a_hunt_keeps_the_terms_of_its_find() {
    let sandbox = Sandbox::with(&[]);
    for (flags, mark) in
        [("--penalty 3", "penalty="), ("--separate 60%", "\nq "), ("-a lp --profit 3", "profit=")]
    {
        sandbox.succeed(&format!("hunt {flags} --tries 500 -o worst.mc"));
        assert!(sandbox.read("worst.mc").contains(mark), "{flags}");
    }
}
