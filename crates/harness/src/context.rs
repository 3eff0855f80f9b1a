//! What all work of the library is done with.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use searchlab_engine::Cancel;
use searchlab_puzzles::{Answer, Progress, Workshop};

use crate::host::listener::{Listener, Silence};
use crate::host::machine;
use crate::inputs::registry::Registry;
use crate::numbers::units;

/// About how fast two cores fill a table. It only decides whether to warn.
const ENTRIES_PER_SECOND: f64 = 20e6;
const SHORT_BUILD: Duration = Duration::from_millis(100);
const LONG_BUILD: Duration = Duration::from_secs(2);

#[derive(Clone)]
pub(crate) struct Context<'a> {
    pub(crate) registry: &'a Registry,
    pub(crate) listener: Arc<dyn Listener>,
    pub(crate) cancel: Cancel,
    /// The executable that runs this command line, if it is one.
    pub(crate) program: Option<PathBuf>,
    pub(crate) own_cost: Option<OwnCost>,
}

/// The cost of a solution to the instance of this name, as the caller's own code adds it up.
pub(crate) type OwnCost = Arc<dyn Fn(&str, &Answer) -> Option<f64> + Send + Sync>;

impl<'a> Context<'a> {
    pub(crate) fn silent(registry: &'a Registry) -> Self {
        let (listener, cancel) = (Arc::new(Silence), Cancel::default());
        Self { registry, listener, cancel, program: None, own_cost: None }
    }

    /// Tables go to the user's cache folder. A build that is long, or longer than the searches'
    /// `time_limit`, is announced.
    pub(crate) fn workshop(&self, time_limit: Duration) -> Workshop {
        let mut workshop = Workshop::default();
        workshop.cache = machine::cache_folder();
        workshop.memory = Some(machine::memory());
        workshop.cancel = self.cancel.clone();
        workshop.progress = Some(Arc::new(BuildWatcher {
            listener: Arc::clone(&self.listener),
            patience: time_limit.clamp(SHORT_BUILD, LONG_BUILD),
            announced: AtomicBool::new(false),
            said: Mutex::default(),
        }));
        workshop
    }
}

struct BuildWatcher {
    listener: Arc<dyn Listener>,
    patience: Duration,
    announced: AtomicBool,
    /// Each message is given once, however many searches have cause for it.
    said: Mutex<HashSet<String>>,
}

impl BuildWatcher {
    fn is_news(&self, message: &str) -> bool {
        self.said.lock().unwrap_or_else(PoisonError::into_inner).insert(message.into())
    }
}

impl Progress for BuildWatcher {
    fn advance(&self, table: &str, done: u64, total: u64) {
        let is_long = total as f64 / ENTRIES_PER_SECOND > self.patience.as_secs_f64();
        if is_long && !self.announced.swap(true, Relaxed) {
            self.listener.warn(&format!(
                "building a {table} ({} entries) comes first, and the time limit does not cover that; it is cached for the next time",
                units::count(total)
            ));
        }
        self.listener.advance(&format!("building a {table}"), done, total, "");
    }

    fn warn(&self, message: &str) {
        if self.is_news(message) {
            self.listener.warn(message);
        }
    }

    fn note(&self, message: &str) {
        if self.is_news(message) {
            self.listener.say(&format!("note: {message}"));
        }
    }
}
