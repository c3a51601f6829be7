//! Paired comparisons: two algorithms' values on the same instances.

use serde::Serialize;

use super::analysis::Analysis;
use super::case::{Case, Name, PROBLEMS};
use super::inference::{geometric_mean, signed_rank_p};
use super::reference::quotient;
use super::selection::algorithm_among;
use super::table::Table;
use super::text::{printable, ratio, thousands, wrapped};
use crate::parallel;
use crate::record::{Number, Objective};

const ALL: &str = "all";

/// With more algorithms of the user's own, the report sets them against ours but not each other.
const MOST_IN_A_ROUND_ROBIN: usize = 4;

const HOW_TO_READ: &str = "A wins with a lighter cut or a larger flow. The ratio is the geometric mean of A’s value ÷ B’s, and p \
is from Wilcoxon’s signed-rank test. Instances count where both gave an answer; those where one ran \
and gave none are under “only A” and “only B”, and in no other figure.";

/// How an algorithm A did against another, B, on one problem in one group of instances.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Duel {
    /// `multicut` or `flow`.
    pub problem: String,
    /// `all`, or a family with some of its keys.
    pub group: String,
    /// Those on which both gave an answer.
    pub instances: usize,
    /// How often A has the lighter cut or the larger flow.
    pub wins: usize,
    /// How often the values are equal.
    pub ties: usize,
    /// How often B is better.
    pub losses: usize,
    /// The geometric mean of A's value ÷ B's, without the instances on which just one is 0.
    pub ratio: Option<f64>,
    /// Its 95% confidence interval, by Student's t on the logarithms.
    pub interval: Option<[f64; 2]>,
    /// Two-sided, by Wilcoxon's signed-rank test on the logarithms of the ratios other than 1.
    pub p: f64,
    /// The instances on which both ran, and only A gave an answer.
    pub only_a: usize,
    /// Those on which only B did.
    pub only_b: usize,
}

impl Duel {
    /// `None` if the two never ran on the same one of these cases.
    fn new<'c, 'a: 'c>(
        cases: impl Iterator<Item = &'c Case<'a>>,
        names: [Name; 2],
        problem: Objective,
        group: String,
    ) -> Option<Self> {
        let mut duel = Self { problem: problem.to_string(), group, ..Self::default() };
        let (mut ratios, mut differences, mut have_met) = (Vec::new(), Vec::new(), false);
        for case in cases {
            let row = |name: Name| {
                case.rows.iter().find(|it| it.problem == problem && it.name.text == name.text)
            };
            let [Some(a), Some(b)] = names.map(row) else { continue };
            have_met = true;
            match [a, b].map(|row| row.solved) {
                [Some(a), Some(b)] => {
                    duel.instances += 1;
                    ratios.extend(quotient(a.as_f64(), b.as_f64()).filter(|&ratio| ratio > 0.0));
                    differences.extend(difference(a, b));
                }
                [a, b] => {
                    duel.only_a += usize::from(a.is_some());
                    duel.only_b += usize::from(b.is_some());
                }
            }
        }
        let is_win = |is_larger: bool| is_larger == (problem == Objective::Flow);
        duel.wins = differences.iter().filter(|it| is_win(it.1)).count();
        (duel.ties, duel.losses) =
            (duel.instances - differences.len(), differences.len() - duel.wins);
        if !ratios.is_empty() {
            let (mean, interval) = geometric_mean(&ratios);
            (duel.ratio, duel.interval) = (Some(mean), interval);
        }
        have_met.then(|| Self { p: signed_rank_p(differences), ..duel })
    }

    pub(super) fn is_overall(&self) -> bool {
        self.group == ALL
    }

    /// As `0.031` or `<0.001`.
    pub(super) fn shown_p(&self) -> String {
        if self.p < 0.001 { "<0.001".to_owned() } else { format!("{:.3}", self.p) }
    }

    pub(super) fn shown_interval(&self) -> Option<String> {
        self.interval.map(|[low, high]| format!("[{}, {}]", ratio(low), ratio(high)))
    }

    fn cells(&self) -> Vec<String> {
        let figures = [self.ratio.map(ratio), self.shown_interval(), Some(self.shown_p())];
        let mut cells = vec![self.problem.clone(), self.group.clone()];
        cells.extend([self.wins, self.ties, self.losses].map(thousands));
        cells.extend(figures.map(|it| it.unwrap_or("-".to_owned())));
        cells.extend([self.only_a, self.only_b].map(thousands));
        cells
    }
}

/// The larger ÷ the smaller, and whether `a` is the larger. Reciprocal ratios then tie exactly.
fn difference(a: Number, b: Number) -> Option<(f64, bool)> {
    let order = match (a, b) {
        (Number::Whole(a), Number::Whole(b)) => a.cmp(&b),
        _ => a.as_f64().total_cmp(&b.as_f64()),
    };
    let (a, b) = (a.as_f64(), b.as_f64());
    order.is_ne().then(|| (a.max(b) / a.min(b), order.is_gt()))
}

/// For each problem: on all instances, and then in each category if they span several.
fn duels(analysis: &Analysis, names: [Name; 2]) -> Vec<Duel> {
    let mut duels = Vec::new();
    for (problem, _) in PROBLEMS {
        duels.extend(Duel::new(analysis.cases.iter(), names, problem, ALL.to_owned()));
        let parts = Vec::from_iter(analysis.categories.iter().filter_map(|(category, members)| {
            Duel::new(analysis.cases_of(members), names, problem, category.to_string())
        }));
        if parts.len() > 1 {
            duels.extend(parts);
        }
    }
    duels
}

/// Each pair of algorithms that the report compares, with its duels. The user's own come first.
pub(super) struct Tournament<'a>(pub Vec<([Name<'a>; 2], Vec<Duel>)>);

impl<'a> Tournament<'a> {
    pub fn new(analysis: &Analysis<'a>) -> Self {
        let mut entrants = Vec::from_iter(
            analysis.algorithms.iter().copied().filter(|it| it.is_heuristic() || it.is_own),
        );
        entrants.sort_by_key(|name| name.is_own);
        let is_crowded = entrants.iter().filter(|name| name.is_own).count() > MOST_IN_A_ROUND_ROBIN;
        let mut pairs = Vec::new();
        for (place, &a) in entrants.iter().enumerate() {
            let rivals = entrants[..place]
                .iter()
                .filter(|&&b| !(is_crowded && b.is_own) || b == entrants[0]);
            pairs.extend(rivals.map(|&b| [a, b]));
        }
        pairs.sort_by_key(|[a, _]| !a.is_own);
        Self(parallel::map(pairs, |names| (names, duels(analysis, names))))
    }

    pub fn table(&self) -> Option<Table> {
        let mut table = table(&[]);
        table.header.splice(..0, ["A", "B"]);
        table.word_columns += 2;
        for (names, duels) in &self.0 {
            let names = names.map(|name| name.text.to_owned());
            table.rows.extend(duels.iter().map(|duel| [&names[..], &duel.cells()].concat()));
        }
        Some(table).filter(|table| !table.rows.is_empty())
    }
}

fn table(duels: &[Duel]) -> Table {
    Table {
        name: "comparison",
        title: "Which algorithm is better?",
        caption: HOW_TO_READ,
        header: vec![
            "problem",
            "group",
            "wins",
            "ties",
            "losses",
            "ratio",
            "95% confidence",
            "p",
            "only A",
            "only B",
        ],
        word_columns: 2,
        rows: duels.iter().map(Duel::cells).collect(),
    }
}

/// Those of the two algorithms that a user has named, and the same as plain text.
pub(crate) fn duels_with_table(
    analysis: &Analysis,
    words: [&str; 2],
) -> Result<(Vec<Duel>, String), String> {
    let [a, b] = words.map(|word| {
        let text = algorithm_among(word, analysis.algorithms.iter().map(|name| name.text))?;
        Ok::<_, String>(
            *analysis.algorithms.iter().find(|name| name.text == text).expect("it is among them"),
        )
    });
    let [a, b] = [a?, b?];
    let duels = duels(analysis, [a, b]);
    if duels.is_empty() {
        return Err(format!(
            "{} and {} never ran on the same instance and integer problem\n  list both under `algorithms` of one group",
            a.text, b.text
        ));
    }
    let (rows, notes) = (table(&duels).aligned(), wrapped(HOW_TO_READ));
    let text =
        format!("A is {}, and B is {}.\n\n{rows}\n{notes}", printable(a.text), printable(b.text));
    Ok((duels, text))
}
