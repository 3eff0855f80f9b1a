use crate::{Dimensions, Statement};

/// What the user has said about how a file is meant.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The order of two stated dimensions.
    pub dimensions: Dimensions,
    /// The goal that is to replace each instance's own. The caller does that.
    pub goal: Option<String>,
    /// The label of the one instance that is wanted. The caller picks it.
    #[doc(hidden)]
    pub label: Option<String>,
}

impl From<Dimensions> for Reading {
    fn from(dimensions: Dimensions) -> Self {
        Self { dimensions, ..Self::default() }
    }
}

/// What a file holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Contents {
    /// The instances.
    pub statements: Vec<Statement>,
    /// In words, what was assumed where the file allows two readings.
    pub assumptions: Vec<String>,
}

impl From<Vec<Statement>> for Contents {
    fn from(statements: Vec<Statement>) -> Self {
        Self { statements, assumptions: Vec::new() }
    }
}
