//! Shows a search's figures live on a terminal, and lets Ctrl-C end it with the best so far.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use indicatif::{ProgressBar, ProgressStyle};
use treecut::{Algorithm, Bounded, Observer, Options, Progress};

use crate::output::complain;

/// What a shell reports for a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// Away from a terminal, a search with no limit says after this long that it goes on, and again
/// whenever its time has doubled.
const FIRST_REMINDER_SECONDS: u64 = 10;

pub fn attach(options: &mut Options) {
    let is_searching = Arc::new(AtomicBool::new(false));
    let (cancel, has_answer) = (options.cancel.clone(), Arc::clone(&is_searching));
    // If no handler can be set, Ctrl-C ends the program as it always does.
    _ = ctrlc::set_handler(move || {
        if cancel.is_cancelled() || !has_answer.load(Ordering::Relaxed) {
            std::process::exit(INTERRUPTED);
        }
        cancel.cancel();
    });
    let style = ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
    let line = ProgressBar::no_length().with_style(style);
    let has_limit = options.time_limit.is_some() || options.work_limit.is_some();
    let reminds = line.is_hidden() && !has_limit && options.algorithm == Algorithm::Exact;
    let next_reminder = AtomicU64::new(FIRST_REMINDER_SECONDS);
    options.observer = Some(Observer::new(move |progress| {
        is_searching.store(true, Ordering::Relaxed);
        if progress.is_last {
            next_reminder.store(FIRST_REMINDER_SECONDS, Ordering::Relaxed);
            return line.finish_and_clear();
        }
        line.set_message(describe(progress));
        if reminds && progress.seconds as u64 >= next_reminder.load(Ordering::Relaxed) {
            next_reminder.store(2 * progress.seconds as u64, Ordering::Relaxed);
            let advice = "Ctrl-C or --time-limit ends it with the best so far";
            complain("note", format!("still searching after {}\n  {advice}", describe(progress)));
        }
    }));
}

fn describe(progress: &Progress) -> String {
    let part = |name: &str, sign: char, part: Option<Bounded>| {
        let text = |part: Bounded| {
            format!(
                "  {name} {} ({sign} {}, gap {:.2}%)",
                progress.amount(part.value),
                progress.amount(part.bound),
                100.0 * part.gap()
            )
        };
        part.map(text).unwrap_or_default()
    };
    format!(
        "{:.1} s{}{}",
        progress.seconds,
        part("cut", '≥', progress.multicut),
        part("flow", '≤', progress.flow)
    )
}
