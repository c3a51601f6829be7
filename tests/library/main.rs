//! The library's tests, in one binary so that they link once.

mod baselines;
mod brute_force;
mod checker;
mod cut_matching;
mod exact_flow;
mod figure_3;
mod graphml;
mod known_values;
mod matching;
mod named_formats;
mod native_format;
mod newick;
mod primal_dual;
mod random;
mod realization;
mod set_cover;
mod set_system_formats;
mod star;
mod tables;
