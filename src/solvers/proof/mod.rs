//! Proofs of a multicut's bound in VeriPB's format, about the model of `write_opb`.
//!
//! A *lemma* proves that some edges' weights add up to a bound. If multipliers on the instance
//! itself prove the bound, one lemma is the whole proof. Otherwise the reductions are replayed, each
//! component of the kernel has a lemma, and these are added up.

mod clique;
mod lemma;
mod text;

use crate::model::Multicut;
use crate::solvers::engine::Chapter;
use crate::solvers::lp::first_order::Multipliers;
use crate::solvers::reductions::Part;
use crate::solvers::reductions::forest::{Transcript, Variable};
use crate::solvers::tree_cut::Visit;
use crate::support::sort_by_number;
use crate::tree::TreeInstance;
pub(crate) use lemma::Derivation;
use lemma::Lemma;
use text::{Name, Text, put};

/// The proof of one component's bound. `rooted` is the instance of `component`, a part of the kernel.
pub(crate) fn chapter(
    transcript: &Transcript,
    component: &Part,
    rooted: &TreeInstance,
    derivation: Derivation,
) -> Chapter {
    let (tree, names) = (&rooted.tree, Name::among(transcript.variables.len()));
    let variable = |position: usize| {
        let in_kernel = component.edge_of[tree.edge[position].index()];
        names(transcript.variables[transcript.kernel_edges[in_kernel.index()].index()])
    };
    let mut text = Text::default();
    // Each lemma defines these labels anew.
    for (index, demand) in rooted.demands.iter().enumerate() {
        text.clause(format_args!("p{index}"), tree.path(demand).map(variable));
    }
    let id = component.edge_of[0].index();
    let lemma = Lemma { id, rooted, variable: &variable, row: &|pair| format!("@p{pair}") };
    let result = lemma.write(derivation, &mut text);
    Chapter { text: text.0, result }
}

/// For a bound that these multipliers prove on the instance itself.
pub(crate) fn by_multipliers(
    rooted: &TreeInstance,
    cut: &Multicut,
    multipliers: Multipliers,
) -> String {
    // The model has a constraint for each pair that has a path, in the order of the input.
    let mut order = Vec::from_iter(0..rooted.demands.len());
    sort_by_number(&mut order, |&index| rooted.demands[index].pair.0.into());
    let mut constraint = vec![0; order.len()];
    for (index, number) in order.into_iter().zip(1u32..) {
        constraint[index] = number;
    }
    let names = Name::among(rooted.instance.edges.len());
    let lemma = Lemma {
        id: 0,
        rooted,
        variable: &|position| names(rooted.tree.edge[position].0),
        row: &|pair| constraint[pair as usize].to_string(),
    };
    let visits = vec![Visit { decisions: Vec::new(), duals: vec![multipliers] }];
    let mut text = opening(rooted);
    let result =
        lemma.write(Derivation { visits, bound: cut.lower_bound, granularity: 1 }, &mut text);
    conclude(text, rooted, cut, result)
}

/// For a bound that the kernel's offset and its components' chapters add up to.
pub(crate) fn by_reductions(
    rooted: &TreeInstance,
    cut: &Multicut,
    transcript: &Transcript,
    chapters: Vec<Chapter>,
) -> String {
    let edges = transcript.variables.len();
    let (mut text, name) = (opening(rooted), Name::among(edges));
    // Each with its factor. Their sum has no more of any edge than the objective does.
    let mut summands = Vec::new();
    for (definition, fresh) in transcript.definitions.iter().zip(edges as Variable..) {
        let (defined, count) = (name(fresh), definition.inputs.len());
        put!(text, "red {count} {defined}");
        text.terms("1 ~", definition.inputs.iter().copied().map(&name));
        put!(text, " >= {count} : {defined} -> 1 ;\n@{defined} red 1 ~{defined}");
        text.terms("1 ", definition.inputs.iter().copied().map(&name));
        put!(text, " >= 1 : {defined} -> 0 ;\n");
        summands.push((defined.to_string(), definition.weight));
    }
    for (index, (path, amount)) in transcript.routed.iter().enumerate() {
        text.clause(format_args!("routed{index}"), path.iter().copied().map(&name));
        summands.push((format!("routed{index}"), *amount));
    }
    for chapter in chapters {
        text.0 += &chapter.text;
        summands.extend(chapter.result.map(|label| (label, 1)));
    }
    summands.retain(|&(_, factor)| factor > 0);
    let result = (!summands.is_empty()).then(|| {
        put!(text, "@total pol");
        for (index, (label, factor)) in summands.iter().enumerate() {
            put!(text, " @{label} {factor} *{}", if index > 0 { " +" } else { "" });
        }
        put!(text, " ;\n");
        "total".to_owned()
    });
    conclude(text, rooted, cut, result)
}

fn opening(rooted: &TreeInstance) -> Text {
    Text(format!("pseudo-Boolean proof version 3.0\nf {} ;\n", rooted.demands.len()))
}

fn conclude(
    mut text: Text,
    rooted: &TreeInstance,
    cut: &Multicut,
    result: Option<String>,
) -> String {
    let result = result.unwrap_or_else(|| {
        put!(text, "@nothing rup >= 0 ;\n");
        "nothing".to_owned()
    });
    // VeriPB takes no empty solution in the conclusion, but it does as a step.
    let has_edges = !rooted.instance.edges.is_empty();
    if !has_edges {
        put!(text, "sol ;\n");
    }
    put!(
        text,
        "output NONE ;\nconclusion BOUNDS {} : @{result} {}{}",
        cut.lower_bound,
        cut.weight,
        if has_edges { " :" } else { "" }
    );
    let mut cut_edges = cut.edges.iter().peekable();
    for edge in rooted.instance.edge_ids() {
        let sign = if cut_edges.next_if_eq(&&edge).is_some() { "" } else { "~" };
        put!(text, " {sign}x{}", edge.index() + 1);
    }
    put!(text, " ;\nend pseudo-Boolean proof ;\n");
    text.0
}
