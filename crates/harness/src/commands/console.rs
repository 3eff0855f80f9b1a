//! The terminal: messages and progress bars on standard error, results on standard output, and
//! the signals that interrupt a command.

use std::collections::HashMap;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};
use searchlab_engine::Cancel;
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::context::Context;
use crate::failure::{Exit, Result};
use crate::host::listener::Listener;
use crate::inputs::registry::Registry;

pub(super) struct Console {
    screen: MultiProgress,
    /// By activity. `None` unless standard error is a terminal.
    bars: Option<Mutex<HashMap<String, ProgressBar>>>,
}

impl Console {
    pub(super) fn context(registry: &Registry) -> (Context<'_>, Interrupts) {
        let console = Self {
            screen: MultiProgress::new(),
            bars: io::stderr().is_terminal().then(Mutex::default),
        };
        let flag = Arc::new(AtomicBool::new(false));
        let cancel = Cancel::from(Arc::clone(&flag));
        (
            Context { registry, listener: Arc::new(console), cancel, ..Context::silent(registry) },
            Interrupts(flag),
        )
    }
}

impl Listener for Console {
    fn say(&self, message: &str) {
        // There is nowhere left to report that standard error is closed.
        let _ = self.screen.suspend(|| writeln!(io::stderr(), "{message}"));
    }

    fn warn(&self, message: &str) {
        self.say(&format!("warning: {message}"));
    }

    fn show(&self, subject: &str, state: Option<&str>) {
        let Some(bars) = &self.bars else { return };
        let mut bars = bars.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(state) = state else { return drop(bars.remove(subject)) };
        let bar = bars
            .entry(subject.into())
            .or_insert_with(|| self.screen.add(ProgressBar::new_spinner()));
        bar.set_message(state.to_owned());
        bar.force_draw();
    }

    fn advance(&self, activity: &str, done: u64, total: u64, detail: &str) {
        let Some(bars) = &self.bars else { return };
        let mut bars = bars.lock().unwrap_or_else(PoisonError::into_inner);
        if done == total {
            bars.remove(activity);
            return;
        }
        let bar = bars.entry(activity.into()).or_insert_with(|| {
            let counter = if detail.is_empty() { "{percent}%" } else { "{pos}/{len}" };
            let style = ProgressStyle::with_template(&format!(
                "{{elapsed:>4}} {{bar:30}} {counter} {{wide_msg}}"
            ));
            self.screen.add(
                ProgressBar::new(total)
                    .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())),
            )
        });
        bar.set_position(done);
        bar.set_message(if detail.is_empty() { activity } else { detail }.to_owned());
    }
}

/// The flag behind a context's `cancel`.
pub(super) struct Interrupts(Arc<AtomicBool>);

impl Interrupts {
    /// From now on, Ctrl-C and SIGTERM cancel the work. A second Ctrl-C exits at once.
    pub(super) fn catch(&self) {
        // If a handler cannot be set, the signal still ends the process, and nothing is lost.
        let _ = signal_hook::flag::register_conditional_shutdown(SIGINT, 130, Arc::clone(&self.0));
        for signal in [SIGINT, SIGTERM] {
            let _ = signal_hook::flag::register(signal, Arc::clone(&self.0));
        }
        // A write past the file size limit is to fail like any other, not to kill the process.
        #[cfg(unix)]
        let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
    }
}

/// Prints a command's last words. Its exit code stands even if nobody reads them.
pub(super) fn conclude(text: &str, exit: Exit) -> Result<Exit> {
    match io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(exit),
    }
}

/// Names the first contradictions, and says whether there are any.
pub(super) fn tell_contradictions(context: &Context, contradictions: &[String]) -> bool {
    const MOST_SHOWN: usize = 20;
    for contradiction in contradictions.iter().take(MOST_SHOWN) {
        context.listener.say(&format!("error: the answers disagree: {contradiction}"));
    }
    !contradictions.is_empty()
}
