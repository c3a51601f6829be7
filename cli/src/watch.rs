//! Shows a search's figures live on a terminal, and lets Ctrl-C end it with the best so far.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressStyle};
use treecut::{Bounded, Observer, Options, Progress};

/// What a shell reports for a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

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
    options.observer = Some(Observer::new(move |progress| {
        is_searching.store(true, Ordering::Relaxed);
        if progress.is_last {
            line.finish_and_clear()
        } else {
            line.set_message(describe(progress))
        }
    }));
}

fn describe(progress: &Progress) -> String {
    let part = |name: &str, sign: char, part: Option<Bounded>| {
        let text = |part: Bounded| {
            format!(
                "  {name} {} ({sign} {}, gap {:.2}%)",
                part.value,
                part.bound,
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
