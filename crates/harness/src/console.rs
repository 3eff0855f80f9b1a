//! Standard error: messages and progress bars. Also the signals that interrupt a command.

use std::fmt::Display;
use std::io::Write;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};
use searchlab_engine::Cancel;
use searchlab_puzzles::{Progress, Workshop};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::machine;

/// Draws nothing unless standard error is a terminal.
static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

pub(crate) fn say(message: impl Display) {
    // There is nowhere left to report that standard error is closed.
    let _ = BARS.suspend(|| writeln!(std::io::stderr(), "{message}"));
}

pub(crate) fn warn(message: impl Display) {
    say(format!("warning: {message}"));
}

/// A bar that disappears when it is dropped.
pub(crate) fn progress_bar(total: u64, counter: &str) -> ProgressBar {
    let template = format!("{{elapsed:>4}} {{bar:30}} {counter} {{wide_msg}}");
    let style =
        ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar());
    BARS.add(ProgressBar::new(total).with_style(style))
}

/// From now on, Ctrl-C and SIGTERM set the returned flag. A second Ctrl-C exits at once.
pub(crate) fn catch_interrupts() -> Cancel {
    let flag = Arc::new(AtomicBool::new(false));
    // If a handler cannot be set, the signal still ends the process, and nothing is lost.
    let _ = signal_hook::flag::register_conditional_shutdown(SIGINT, 130, Arc::clone(&flag));
    for signal in [SIGINT, SIGTERM] {
        let _ = signal_hook::flag::register(signal, Arc::clone(&flag));
    }
    // A write past the file size limit is to fail like any other, not to kill the process.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
    flag.into()
}

/// Tables go to the user's cache folder, and their builds show a bar.
pub(crate) fn workshop(cancel: &Cancel) -> Workshop {
    let mut workshop = Workshop::default();
    workshop.cache = machine::cache_folder();
    workshop.cancel = cancel.clone();
    workshop.progress = Some(Arc::new(BuildBar::default()));
    workshop
}

#[derive(Default)]
struct BuildBar(Mutex<Option<ProgressBar>>);

impl Progress for BuildBar {
    fn advance(&self, table: &str, done: u64, total: u64) {
        let mut bar = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        bar.get_or_insert_with(|| {
            progress_bar(total, "{percent}%").with_message(format!("building a {table}"))
        })
        .set_position(done);
        if done == total {
            *bar = None;
        }
    }

    fn warn(&self, message: &str) {
        warn(message);
    }
}
