//! The library's tests, in one binary so that they link once.

mod anytime;
mod baselines;
mod brute_force;
mod checker;
mod cut_matching;
mod exact_flow;
mod figure_3;
mod known_values;
mod matching;
mod native_format;
mod primal_dual;
mod random;
mod realization;
mod set_cover;
mod set_system_formats;
mod star;
