//! The instances on which each heuristic did worst, and how to get them again.

use super::analysis::{Analysis, Case, Name, PROBLEMS, is_heuristic};
use super::reference::Kind;
use super::sample::group;
use super::tables::Table;
use super::text::ratio;

const EACH: usize = 3;

pub(super) fn table(analysis: &Analysis) -> Table {
    let mut rows = Vec::new();
    for (problem, noun) in PROBLEMS {
        let ratios = analysis
            .cases
            .iter()
            .flat_map(|case| case.ratios(problem).map(move |found| (case, found)));
        let ratios =
            ratios.filter(|(_, (row, _, ratio))| is_heuristic(&row.algorithm) && *ratio != 1.0);
        for (algorithm, mut found) in group(ratios.map(|(case, (row, kind, ratio))| {
            (Name::algorithm(&row.algorithm), (kind, ratio, case))
        })) {
            // A ratio against a bound may be no fault of the algorithm, so it comes last.
            found.sort_by(|a, b| {
                a.0.cmp(&b.0)
                    .then((b.1 - 1.0).abs().total_cmp(&(a.1 - 1.0).abs()))
                    .then(a.2.vertices.cmp(&b.2.vertices))
            });
            let row = |&(kind, value, case): &(Kind, f64, &Case)| {
                vec![
                    algorithm.text.to_owned(),
                    noun.to_owned(),
                    kind.name().to_owned(),
                    command(case),
                    ratio(value),
                ]
            };
            rows.extend(found.iter().take(EACH).map(row));
        }
    }
    Table {
        title: "The worst instances",
        caption: "Each is a file, or the command that rebuilds it. Of equal ratios, the smallest instances are shown.",
        header: vec!["algorithm", "part", "against", "instance", "ratio"],
        word_columns: 4,
        rows,
    }
}

fn command(case: &Case) -> String {
    let word = shlex::try_quote(case.instance).unwrap_or_default();
    if case.family.text == "file" {
        word.into_owned()
    } else {
        format!("treecut generate {word} -o worst.mc")
    }
}
