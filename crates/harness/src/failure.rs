//! Exit codes, and the errors that lead to them.

use std::fmt::{self, Display};
use std::io;
use std::path::Path;

use searchlab_engine::NameError;
use searchlab_puzzles::{InputError, SetupError};

/// In rising order of gravity, so that the worst of several is their maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Done = 0,
    No = 1,
    BadInput = 2,
    NoAnswer = 3,
    Failed = 4,
    Interrupted = 130,
}

/// Why some work was not done. It prints as a sentence that names the file, line and cause.
#[derive(Debug)]
pub struct Failure {
    pub(crate) exit: Exit,
    /// A command prints nothing for an empty one.
    pub(crate) message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    /// That of the command: 2 bad input, 3 no answer, 4 something failed, 130 cancelled.
    pub fn exit_code(&self) -> u8 {
        self.exit as u8
    }

    pub(crate) fn new(exit: Exit, message: impl Display) -> Self {
        Self { exit, message: message.to_string() }
    }

    pub(crate) fn input(message: impl Display) -> Self {
        Self::new(Exit::BadInput, message)
    }

    pub(crate) fn writing(path: &Path, cause: impl Display) -> Self {
        Self::new(Exit::Failed, format!("cannot write {}: {cause}", path.display()))
    }

    /// Names the file, the line or the option that the failure is about.
    pub(crate) fn at(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    pub(crate) fn in_file(file: &str, error: &InputError) -> Self {
        Self::input(error).on_line(file, error.line().unwrap_or(1))
    }

    pub(crate) fn on_line(self, file: impl Display, line: usize) -> Self {
        self.at(format!("{file}, line {line}"))
    }
}

/// Returns a [`Failure`] for bad input, with a formatted message.
macro_rules! refuse {
    ($($message:tt)+) => {
        return Err($crate::failure::Failure::input(format!($($message)+)))
    };
}

pub(crate) use refuse;

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Self::input(error)
    }
}

impl From<NameError> for Failure {
    fn from(error: NameError) -> Self {
        Self::input(error)
    }
}

impl From<SetupError> for Failure {
    fn from(error: SetupError) -> Self {
        let exit = match error {
            SetupError::Cancelled => Exit::Interrupted,
            SetupError::BrokenPromise(_) => Exit::Failed,
            _ => Exit::BadInput,
        };
        Self::new(exit, error)
    }
}

/// For standard output only; errors on files name their file. A reader that has seen enough,
/// such as `head`, is no failure.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::new(Exit::Done, ""),
            _ => Self::writing(Path::new("to standard output"), error),
        }
    }
}

impl Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Failure {}
