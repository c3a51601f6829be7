//! The lightest cut against the share of pairs that it must separate.

use treecut::formats::Quota;

use super::{Drawing, Plot, drawing};
use crate::record::Objective::Multicut;
use crate::report::analysis::Analysis;
use crate::report::case::Case;
use crate::report::category::Category;
use crate::report::chart::panels::{Panel, Panels, Series};
use crate::report::chart::{Palette, Scale, Style};
use crate::report::reference::quotient;
use crate::report::sample::{Sample, group};

pub(super) const PLOT: Plot = Plot {
    name: "cost-by-quota",
    title: "How does the cost grow with the share of pairs to separate?",
    caption: "Each cut ÷ the cut for the largest quota on the same instance, as a mean.",
    draw,
};

const KEY: &str = "separate";

fn draw(analysis: &Analysis, _: &Palette) -> Drawing {
    let sweeps = group(analysis.cases.iter().filter_map(|case| {
        let (spec, pairs) = (case.parameters.spec.as_ref()?, case.parameters.pairs?);
        let quota = spec.get(KEY)?.parse::<Quota>().ok()?.of(pairs);
        let percent = (100 * quota).checked_div(pairs)?;
        Some((spec.clone().with(KEY, 0).ok()?.to_string(), (percent, case)))
    }));
    let cost = |case: &Case| case.evidence.best(Multicut).map(|cost| cost as f64);
    let (mut shares, mut unproven) = (Vec::new(), 0);
    for (_, sweep) in sweeps.iter().filter(|(_, sweep)| sweep.len() > 1) {
        let &(_, fullest) = sweep.iter().max_by_key(|(percent, _)| percent)?;
        let keys = analysis.splits[&fullest.family].keys.iter().copied().filter(|&it| it != KEY);
        let category = Category::apart(fullest, &Vec::from_iter(keys));
        for &(percent, case) in sweep {
            let share = cost(case).zip(cost(fullest)).and_then(|(own, full)| quotient(own, full));
            shares.extend(share.map(|share| (category.clone(), (percent, share))));
            unproven += usize::from(share.is_some() && !case.is_proven(Multicut));
        }
    }
    let subtitle =
        format!("From the best cuts found; {unproven} of {} are unproven.", shares.len());
    let (mut legend, mut series) = (Vec::new(), Vec::new());
    for (category, shares) in group(shares) {
        let means = Sample::by_key(shares).into_iter().map(|(x, ys)| (x as f64, 100.0 * ys.mean()));
        let style = Style::nth(legend.len());
        legend.push((category.to_string(), style));
        series.push(Series::Curve(style, means.collect()));
    }
    drawing(Panels {
        subtitle,
        x: ("pairs to separate (%)", Scale::Linear),
        y: ("cost (% of that for the largest quota)", Scale::Linear),
        panels: Vec::from_iter((!series.is_empty()).then(|| Panel::new("", series))),
        legend,
    })
}
