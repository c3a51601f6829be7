//! Drawings in the programs that show them. `make test-browser` runs these.

use std::process::Command;

use serde_json::{Value, json};

use crate::picture::{AWKWARD_NAMES, ONE_DROP, awkward_star};
use crate::sandbox::{Outcome, Sandbox};

/// Keeps the browser to local files.
const FLAGS: &str = "--headless --disable-gpu --disable-background-networking \
    --disable-component-update --no-first-run --no-proxy-server --window-size=500,700 \
    --virtual-time-budget=5000 --dump-dom";

/// Opens the steps of `a.mc` at `#2`, and returns what the function `probe` in viewers.js found.
fn browse(sandbox: &Sandbox, probe: &str) -> Value {
    let driver = format!("<head><script>{}\nreport({probe});</script>", include_str!("viewers.js"));
    sandbox.write("a.html", sandbox.succeed("draw a.mc --steps").replacen("<head>", &driver, 1));
    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args(FLAGS.split_whitespace()).arg("--host-resolver-rules=MAP * ~NOTFOUND");
    // Chromium's sandbox refuses to start as root.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        browser.arg("--no-sandbox");
    }
    browser.arg(format!("--user-data-dir={}", sandbox.path("profile").display()));
    browser.arg(format!("file://{}#2", sandbox.path("a.html").display()));
    let outcome = Outcome::of(browser);
    let report = outcome.out.lines().find(|line| line.starts_with("{\"errors\""));
    let mut report: Value = serde_json::from_str(report.expect(&outcome.err)).unwrap();
    assert_eq!(report["errors"], json!([]));
    report["found"].take()
}

#[test]
#[ignore = "needs Chromium"]
fn in_a_browser_every_control_changes_the_step() {
    let expected = json!({
        "opened": "#2, Step 2 of 9: 1 path, 1 saturated, 0 frontier, 0 cut, 0 dropped",
        "next": "#3, Step 3 of 9: 1 path, 1 saturated, 1 frontier, 0 cut, 0 dropped",
        "right": "#4, Step 4 of 9: 2 path, 2 saturated, 1 frontier, 0 cut, 0 dropped",
        "slider": "#7, Step 7 of 9: 2 path, 2 saturated, 1 frontier, 1 cut, 0 dropped",
        "back": "#6, Step 6 of 9: 2 path, 2 saturated, 2 frontier, 0 cut, 0 dropped",
        "end": "#9, Step 9 of 9: 2 path, 2 saturated, 0 frontier, 1 cut, 1 dropped",
        "left": "#8, Step 8 of 9: 2 path, 2 saturated, 0 frontier, 1 cut, 1 dropped",
        "address": "#1, Step 1 of 9: 0 path, 0 saturated, 0 frontier, 0 cut, 0 dropped",
    });
    assert_eq!(browse(&Sandbox::with(&[("a.mc", ONE_DROP)]), "controls"), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn in_a_narrow_browser_every_step_scrolls_into_view() {
    let sandbox = Sandbox::with(&[]);
    sandbox.succeed("generate random-tree:vertices=200 -o a.mc");
    let expected = json!({"scrolled": true, "outOfView": [], "pageOverflows": false});
    assert_eq!(browse(&sandbox, "scrolling"), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn in_a_browser_names_stay_text_and_fit_their_boxes() {
    let expected = json!({"names": AWKWARD_NAMES.map(|(_, shown)| shown), "spilling": []});
    assert_eq!(browse(&Sandbox::with(&[("a.mc", &awkward_star())]), "names"), expected);
}

#[test]
#[ignore = "needs Graphviz"]
fn in_graphviz_names_stay_text() {
    let sandbox = Sandbox::with(&[("a.mc", &awkward_star())]);
    sandbox.succeed("draw a.mc -o a.dot");
    let mut graphviz = Command::new("dot");
    graphviz.arg("-Tjson").arg(sandbox.path("a.dot"));
    let outcome = Outcome::of(graphviz);
    assert_eq!((outcome.code, outcome.err.as_str()), (Some(0), ""));
    let graph: Value = serde_json::from_str(&outcome.out).unwrap();
    let first_line = |node: &Value| {
        node["_ldraw_"].as_array().unwrap().iter().find_map(|it| it.get("text")).unwrap().clone()
    };
    let names: Vec<_> = graph["objects"].as_array().unwrap().iter().map(first_line).collect();
    assert_eq!(names, AWKWARD_NAMES.map(|(_, shown)| shown));
}
