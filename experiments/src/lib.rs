//! Suites, the runner, result files, plots and the report.

mod record;
mod report;
