//! The library's tests, in one binary so that they link once.

mod anytime;
mod baselines;
mod brute_force;
mod checker;
mod cut_matching;
mod exact_flow;
mod figure_3;
mod graph_formats;
mod graph_writers;
mod graphml;
mod json_forms;
mod known_values;
mod matching;
mod mutations;
mod named_formats;
mod native_format;
mod newick;
mod primal_dual;
mod random;
mod realization;
mod saved_forms;
mod set_cover;
mod set_system_formats;
mod star;
mod tables;
mod wording;
