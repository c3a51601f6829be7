//! `tables.tex` under pdflatex. `make test-latex` runs these.

use std::path::Path;
use std::process::Command;

use crate::sandbox::Sandbox;

/// Compiles `out/tables.tex` at each standard size. Nothing may stick out, or be left out.
fn assert_fits(sandbox: &Sandbox) {
    for size in ["10pt", "11pt", "12pt"] {
        let preamble = r"\usepackage[T1]{fontenc}\usepackage{booktabs,longtable}";
        let body = r"\begin{document}\input{out/tables.tex}\end{document}";
        sandbox.write("paper.tex", format!(r"\documentclass[{size}]{{article}}{preamble}{body}"));
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-halt-on-error", "-interaction=batchmode", "-draftmode", "paper.tex"]);
        let ran = pdflatex.current_dir(sandbox.path("")).output().expect("pdflatex is installed");
        let log = String::from_utf8_lossy(&std::fs::read(sandbox.path("paper.log")).unwrap())
            .into_owned();
        let is_clean = !log.contains("Overfull") && !log.contains("Missing character");
        assert!(ran.status.success() && is_clean, "at {size}: {log}");
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn the_tables_of_the_reference_run_fit_the_page() {
    let sandbox = Sandbox::with(&[]);
    let reference = Path::new(env!("CARGO_MANIFEST_DIR")).join("../results/reference");
    for name in ["runs.csv", "claims.csv"] {
        sandbox.write(&format!("out/{name}"), std::fs::read(reference.join(name)).unwrap());
    }
    sandbox.succeed("report out");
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
    sandbox.succeed("report out");
    assert_fits(&sandbox);
}
