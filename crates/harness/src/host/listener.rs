//! How the library tells its caller what is going on. It prints nothing itself.

/// Hears messages and progress, from any thread.
pub(crate) trait Listener: Send + Sync {
    fn say(&self, _message: &str) {}

    /// What was assumed of an input.
    fn note(&self, message: &str) {
        self.say(&format!("note: {message}"));
    }

    /// Something that the user should know, and that does not stop the work.
    fn warn(&self, _message: &str) {}

    /// The latest of a subject, in place of what was shown before. `None` ends it.
    fn show(&self, _subject: &str, _state: Option<&str>) {}

    /// The last call for an `activity` has `done == total`.
    fn advance(&self, _activity: &str, _done: u64, _total: u64, _detail: &str) {}
}

pub(crate) struct Silence;

impl Listener for Silence {}

/// Reports an activity's progress, and its end however that comes.
pub(crate) struct Activity<'a> {
    listener: &'a dyn Listener,
    name: &'a str,
    done: std::sync::atomic::AtomicU64,
    total: u64,
}

impl<'a> Activity<'a> {
    pub(crate) fn new(listener: &'a dyn Listener, name: &'a str, total: usize) -> Self {
        Self { listener, name, done: 0.into(), total: total as u64 }
    }

    /// Counts a step as it begins.
    pub(crate) fn begin(&self, step: &str) {
        let done = self.done.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
        self.listener.advance(self.name, done, self.total, step);
    }
}

impl Drop for Activity<'_> {
    fn drop(&mut self) {
        self.listener.advance(self.name, self.total, self.total, "");
    }
}
