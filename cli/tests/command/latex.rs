//! `tables.tex` and `report --paper` under pdflatex. `make test-latex` runs these.

use std::path::Path;
use std::process::Command;

use crate::manual::{assert_current, follow};
use crate::page::Page;
use crate::sandbox::Sandbox;

/// Compiles the article, and `out/tables.tex` at each standard size.
fn assert_fits(sandbox: &Sandbox) {
    compile(&sandbox.path("out/paper"), "article");
    for size in ["10pt", "11pt", "12pt"] {
        let preamble = r"\usepackage[T1]{fontenc}\usepackage{booktabs,longtable}";
        let body = r"\begin{document}\input{out/tables.tex}\end{document}";
        sandbox.write("paper.tex", format!(r"\documentclass[{size}]{{article}}{preamble}{body}"));
        compile(&sandbox.path(""), "paper");
    }
}

/// Nothing may stick out, or be left out.
fn compile(folder: &Path, name: &str) {
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-halt-on-error", "-interaction=batchmode", "-draftmode", name]);
    let ran = pdflatex.current_dir(folder).output().expect("pdflatex is installed");
    let log = std::fs::read(folder.join(format!("{name}.log"))).unwrap();
    let log = String::from_utf8_lossy(&log);
    let faults = ["Overfull", "Missing character", "Float too large", "multiply defined"];
    assert!(ran.status.success() && !faults.iter().any(|it| log.contains(it)), "{log}");
}

#[test]
#[ignore = "needs pdflatex"]
fn the_tables_and_figures_of_the_reference_run_fit_the_page() {
    let sandbox = Sandbox::with(&[]);
    let reference = Path::new(env!("CARGO_MANIFEST_DIR")).join("../results/reference");
    for name in ["runs.csv", "claims.csv"] {
        sandbox.write(&format!("out/{name}"), std::fs::read(reference.join(name)).unwrap());
    }
    sandbox.succeed("report out --paper");
    assert_fits(&sandbox);
}

#[test]
#[ignore = "needs pdflatex"]
fn any_name_compiles_and_fits() {
    let characters = Vec::from_iter((' '..='\u{45f}').chain("木🌲\u{202e}\u{feff}’–…".chars()));
    let mut names = Vec::from_iter(characters.chunks(60).map(String::from_iter));
    names.extend(["W", "m", "木", "-", "Œ"].map(|letter| letter.repeat(400)));
    let mut table = csv::Writer::from_writer(Vec::new());
    let header = "instance,family,algorithm,problem,status,value,bound,seconds,message";
    table.write_record(header.split(',')).unwrap();
    for name in &names {
        table
            .write_record([name, name, name, "multicut", "feasible", "3", "2", "0.5", ""])
            .unwrap();
        table.write_record([name, name, name, "flow", "error", "", "", "", name]).unwrap();
    }
    let sandbox = Sandbox::with(&[]);
    sandbox.write("out/runs.csv", table.into_inner().unwrap());
    sandbox.succeed("report out --paper");
    assert_fits(&sandbox);
}

#[test]
#[ignore = "needs pdflatex and python3"]
fn the_manuals_walk_ends_in_an_article_and_a_benchmark_set() {
    let page = Page::read("docs/publish.md");
    let sandbox = follow(&page);
    assert_current(&sandbox, "results/mine/plots/cut-ratio.svg", "examples/cut-ratio.svg");
    let lines = page.blocks.iter().flat_map(|block| block.text.lines());
    let report = lines.filter_map(|line| line.strip_prefix("treecut ")).next_back().unwrap();
    sandbox.succeed(report);
    compile(&sandbox.path("results/mine/paper"), "article");
    assert!(
        sandbox.read("results/mine/paper/figure-cut-ratio.tex").contains(r"\label{fig:cut-ratio}")
    );
    assert!(sandbox.succeed("run my-set --out again").contains("best-known"));
}
