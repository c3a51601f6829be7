//! Value ÷ optimum: by category for every heuristic, and by one key at a time for the first.

use super::shared::{UP_TO_TWO, range_note, section, sections};
use super::{Drawing, Plot, drawing};
use crate::record::Objective;
use crate::report::analysis::Analysis;
use crate::report::category::Category;
use crate::report::chart::Palette;
use crate::report::chart::strips::{Section, Strip, Strips};

pub(super) const CUTS: Plot = Plot {
    name: "cut-ratio",
    title: "How close is the multicut to the minimum?",
    caption: "Cut weight ÷ optimum. The limit of 2 is proven for primal-dual and minimal on trees.",
    draw: |analysis, palette| draw(Objective::Multicut, analysis, palette, by_category),
};

pub(super) const FLOWS: Plot = Plot {
    name: "flow-ratio",
    title: "How close is the integral flow to the maximum?",
    caption: "Flow ÷ optimum. The limit of 1/2 is proven for primal-dual and minimal on trees.",
    draw: |analysis, palette| draw(Objective::Flow, analysis, palette, by_category),
};

pub(super) const CUTS_BY_KEY: Plot = Plot {
    name: "cut-by-key",
    title: "What does the cut’s ratio depend on?",
    caption: "The keys that matter, one at a time and the weightiest first. Each row pools all values of the others.",
    draw: |analysis, palette| draw(Objective::Multicut, analysis, palette, by_key),
};

pub(super) const FLOWS_BY_KEY: Plot = Plot {
    name: "flow-by-key",
    title: "What does the flow’s ratio depend on?",
    caption: CUTS_BY_KEY.caption,
    draw: |analysis, palette| draw(Objective::Flow, analysis, palette, by_key),
};

/// From 1 down. The limit of 1/2 falls on the edge of a bin.
const DOWN_TO_A_HALF: (f64, f64) = (1.0, 1.0 - 25.0 / 46.0);

fn draw(
    problem: Objective,
    analysis: &Analysis,
    palette: &Palette,
    sections: fn(&Analysis, Objective, &Palette) -> Vec<Section>,
) -> Drawing {
    let (axis_label, range, limit) = match problem {
        Objective::Flow => (
            "flow ÷ optimum (1 is best; the axis descends)",
            DOWN_TO_A_HALF,
            (0.5, "primal-dual’s limit: 1/2"),
        ),
        _ => ("cut weight ÷ optimum (1 is best)", UP_TO_TWO, (2.0, "primal-dual’s limit: 2")),
    };
    let sections = sections(analysis, problem, palette);
    let subtitle = range_note(&sections);
    drawing(Strips { subtitle, axis_label, range, limit, sections })
}

fn by_category(analysis: &Analysis, problem: Objective, palette: &Palette) -> Vec<Section> {
    sections(analysis.categories.iter().flat_map(|(category, members)| {
        let heuristics = members.ratios(problem).filter(|(name, _)| name.is_heuristic());
        heuristics.map(move |(name, ratios)| {
            let (label, style) = (name.text.to_owned(), palette.style(name.text));
            (category, Strip { label, style, ratios: ratios.clone() })
        })
    }))
}

/// A family is left out if its categories already show all that matters, or its kinds never mix.
fn by_key(analysis: &Analysis, problem: Objective, palette: &Palette) -> Vec<Section> {
    let mut sections = Vec::new();
    for (&family, split) in &analysis.splits {
        let adds =
            split.weighty.len() > 1 || split.weighty.iter().any(|key| !split.keys.contains(key));
        let Some(lead) = split.lead.filter(|_| adds && family.text != "tight") else { continue };
        for &key in &split.weighty {
            let strip = |(category, ratios): (Category, _)| Strip {
                label: if category.values.is_empty() {
                    format!("no {key}")
                } else {
                    category.settings()
                },
                style: palette.style(lead.text),
                ratios,
            };
            let strips = Vec::from_iter(
                analysis
                    .of_lead(family, &[key], problem)
                    .into_iter()
                    .filter(|it| !it.0.is_easy)
                    .map(strip),
            );
            let name = format!("{} on {}, by {key}", lead.text, family.text);
            sections.extend((!strips.is_empty()).then(|| section(family.text, name, strips)));
        }
    }
    sections
}
