use std::fmt::{self, Display};
use std::path::PathBuf;
use std::sync::Arc;

use searchlab_engine::Cancel;

/// Where a heuristic's tables are kept, and who watches them being built.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Workshop {
    /// The folder for tables. Without one they last as long as the process.
    pub cache: Option<PathBuf>,
    /// Gives [`SetupError::NotCached`] rather than build a table.
    pub cached_only: bool,
    /// The most bytes for building one table, where its size depends on the user's input.
    pub memory: Option<u64>,
    /// Stops a build.
    pub cancel: Cancel,
    /// Hears how a build is going.
    pub progress: Option<Arc<dyn Progress>>,
}

/// Watches tables being built.
pub trait Progress: Send + Sync {
    /// `done` of the `total` entries of `table` are filled. The last call has `done == total`.
    fn advance(&self, table: &str, done: u64, total: u64);
    /// Something went wrong that does not stop the search, such as a cache that is read-only.
    fn warn(&self, message: &str);
    /// Which tables a heuristic has chosen.
    fn note(&self, _message: &str) {}
}

/// Why a heuristic is not ready.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetupError {
    /// The instance has no such heuristic; the text says why.
    Unavailable(String),
    /// Its tables would have to be built.
    NotCached,
    /// The build was cancelled.
    Cancelled,
    /// The puzzle or the heuristic does not do what it promises; the text says where.
    BrokenPromise(String),
    /// Memory could not hold a table's build; the text says what it needs.
    TooLarge(String),
}

impl Display for SetupError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Unavailable(cause) | Self::BrokenPromise(cause) | Self::TooLarge(cause) => cause,
            Self::NotCached => "the heuristic's tables are not in the cache",
            Self::Cancelled => "building the heuristic's tables was cancelled",
        })
    }
}

impl std::error::Error for SetupError {}
