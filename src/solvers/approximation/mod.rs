//! The quick algorithms, which give up the optimum for speed. The paper's is [`primal_dual`].

pub(crate) mod colouring;
pub(crate) mod lagrangian;
pub(crate) mod lp_rounding;
pub(crate) mod minimal;
pub(crate) mod primal_dual;
pub(crate) mod region_growing;
pub(crate) mod rounding;
pub(crate) mod saturate;
pub(crate) mod spanning;
