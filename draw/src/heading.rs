//! What a picture says in words: its values, and what it leaves out.

use std::fmt::Display;

use treecut::{PairId, PairTerm, Problem, Status};

use crate::amount::Amount;
use crate::options::Trust;
use crate::scene::{Scene, Subject};
use crate::text::{LONGEST_NAME, counted, printable};

/// "Multicut of weight 2 · flow of value 1".
pub fn values(subject: &Subject) -> String {
    let instance = subject.instance;
    let has = |term| instance.term(term, PairId::new(0)).is_some();
    let part = |name: &str, value: &dyn Display, optimal: bool| {
        format!("{name} {value}{}", if optimal { " (optimal)" } else { "" })
    };
    let cut = subject.cut().map(|cut| {
        let bound = match subject.trust {
            Trust::Solver => cut.lower_bound(),
            Trust::Checker => subject.proven.cut_lower_bound(),
        };
        let name = if has(PairTerm::Penalty) { "Multicut of cost" } else { "Multicut of weight" };
        let value =
            part(name, &instance.amount(Problem::Multicut, cut.cost()), bound == cut.cost());
        match cut.connected().len() {
            0 => value,
            count => format!("{value} · {} left connected", counted(count, "pair")),
        }
    });
    let flow = subject.flow().map(|flow| {
        let bound = match subject.trust {
            Trust::Solver => flow.upper_bound(),
            Trust::Checker => subject.proven.flow_upper_bound(),
        };
        let name = if has(PairTerm::Profit) { "Flow of profit" } else { "Flow of value" };
        part(name, &instance.amount(Problem::Flow, flow.profit()), bound == Some(flow.profit()))
    });
    let fractional = subject.fractional().map(|lp| {
        part(
            "Fractional flow of value",
            &Amount::from(instance.real_amount(lp.value())),
            lp.status() == Status::Optimal,
        )
    });
    let parts: Vec<_> = [cut, flow, fractional].into_iter().flatten().collect();
    if parts.is_empty() { "Instance".into() } else { parts.join(" · ") }
}

/// "links.csv · 4 vertices, 3 edges, 3 pairs · primal-dual".
pub fn origin(subject: &Subject) -> String {
    let instance = subject.instance;
    let sizes = [
        counted(instance.vertex_count(), "vertex"),
        counted(instance.edges().len(), "edge"),
        counted(instance.pairs().len(), "pair"),
    ];
    let parts =
        [printable(&subject.name), sizes.join(", "), printable(subject.solution.algorithm())];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
}

impl Scene<'_> {
    /// One sentence for each kind of thing that the picture leaves out.
    pub fn omissions(&self) -> Vec<String> {
        let (instance, excerpt) = (self.subject.instance, &self.excerpt);
        let cut = self.subject.cut().map_or(0, |cut| cut.edges().len());
        let hidden = [
            (instance.vertex_count(), excerpt.nodes.len(), "vertex"),
            (instance.edges().len(), excerpt.links.len(), "edge"),
            (cut, self.is_cut.iter().filter(|&&is_cut| is_cut).count(), "cut edge"),
            (self.flows.hidden + self.flows.strands.len(), self.flows.strands.len(), "flow path"),
        ];
        let hidden: Vec<String> = (hidden.into_iter().filter(|(all, shown, _)| shown < all))
            .map(|(all, shown, noun)| format!("{} of {}", all - shown, counted(all, noun)))
            .collect();
        let mut sentences = Vec::new();
        if !hidden.is_empty() {
            let count = "its numbers count everything";
            sentences.push(format!("the picture leaves out {}; {count}", hidden.join(", ")));
        }
        if self.membership.is_empty() && self.pairs.len() < instance.pairs().len() {
            let (marked, all) = (self.pairs.len(), instance.pairs().len());
            sentences.push(format!("only pairs with a drawn path are marked: {marked} of {all}"));
        }
        let mut names = excerpt.nodes.iter().map(|node| instance.name(node.vertex));
        if names.any(|name| name.chars().count() > LONGEST_NAME) {
            sentences.push(format!("names are cut short after {LONGEST_NAME} characters"));
        }
        sentences
    }
}
