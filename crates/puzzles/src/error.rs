use std::fmt::{self, Display};

use searchlab_engine::NameError;

/// Text that does not describe what it should.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    line: Option<usize>,
    cause: String,
}

impl InputError {
    /// An error whose line is not known yet.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    /// Places the error on a line, counted from 1, unless it has one.
    pub fn on_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    /// The line, if the text came from a file.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

/// Prints the cause alone; the caller knows the file.
impl Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.cause)
    }
}

impl std::error::Error for InputError {}

impl From<NameError> for InputError {
    fn from(error: NameError) -> Self {
        Self::new(error.to_string())
    }
}

/// Returns an [`InputError`] with a formatted cause.
macro_rules! refuse {
    (line $line:expr, $($cause:tt)+) => {
        return Err($crate::InputError::new(format!($($cause)+)).on_line($line))
    };
    ($($cause:tt)+) => {
        return Err($crate::InputError::new(format!($($cause)+)))
    };
}

pub(crate) use refuse;
