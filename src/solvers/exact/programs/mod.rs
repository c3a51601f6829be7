//! `exact` and `anytime` with a quota or with profits: a quick answer, and then the integer program.

mod effort;
mod profits;
mod quota;

pub(crate) use profits::with_profits;
pub(crate) use quota::with_quota;
