use std::fmt::{self, Display};

use searchlab_engine::NameError;

/// Which of the files of a map an error is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapPart {
    /// The map itself, or any other text.
    #[default]
    Map,
    /// The estimates.
    Estimates,
    /// The coordinates.
    Coordinates,
    /// The abstraction at this place in the list.
    Abstraction(usize),
}

/// Text that does not describe what it should.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    line: Option<usize>,
    cause: String,
    part: MapPart,
}

impl InputError {
    /// An error whose line is not known yet.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into(), part: MapPart::Map }
    }

    /// Places the error on a line, counted from 1, unless it has one.
    pub fn on_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    /// Places the error in one of the files of a map.
    pub fn in_part(self, part: MapPart) -> Self {
        Self { part, ..self }
    }

    /// Which of the files of a map it is in.
    pub fn part(&self) -> MapPart {
        self.part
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
