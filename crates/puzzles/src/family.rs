use std::sync::Arc;

use searchlab_engine::Name;

use crate::{InputError, Instance, Random, text};

/// A kind of puzzle, such as `tiles`: how its instances are written, read and generated.
pub trait Family: Send + Sync {
    /// The name on the command line and in suites, in lower case.
    fn name(&self) -> &'static str;

    /// A few sizes in rising order, for the built-in suites. The first must be quick for every
    /// algorithm and suit every heuristic.
    fn sample_sizes(&self) -> &'static [&'static str];

    /// Parses a start, and a goal if it is not the default one.
    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError>;

    /// A solvable instance of a size, which depends on nothing but `random`.
    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError>;

    /// One line for `list`, with the options if there are any.
    fn summary(&self) -> &'static str {
        ""
    }

    /// The well-known instances of a size, if there are any.
    fn standard(&self, _size: &str) -> Result<Vec<Statement>, InputError> {
        Ok(Vec::new())
    }

    /// The family with the options in `name`; `None` if that is this one.
    fn configure(&self, name: &Name) -> Result<Option<Arc<dyn Family>>, InputError> {
        name.allow(&[])?;
        Ok(None)
    }

    /// Finds the instances in a file's text. The default reads one a line, skipping `#` comments.
    fn read(&self, text: &str, _dimensions: Dimensions) -> Result<Vec<Statement>, InputError> {
        Ok(text::lines(text).map(text::Line::statement).collect())
    }

    /// Readings under which an unsolvable instance would be solvable, in words.
    fn advice(&self, _unsolvable: &Statement) -> Vec<String> {
        Vec::new()
    }
}

/// How a file orders a board's two dimensions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dimensions {
    /// Rows, then columns.
    #[default]
    HeightFirst,
    /// Columns, then rows.
    WidthFirst,
}

/// An instance as text, not yet checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    /// The start, in the puzzle's notation.
    pub start: String,
    /// The goal, unless it is the default one.
    pub goal: Option<String>,
    /// What its source calls it, such as its number in a list.
    pub label: Option<String>,
    /// The line of the file on which it begins.
    pub line: Option<usize>,
    /// The start and goal if the file's two dimensions were meant the other way round.
    pub(crate) other_reading: Option<Box<Statement>>,
}

impl Statement {
    /// Splits `START` or `START -> GOAL`.
    pub fn new(line: &str) -> Self {
        let (start, goal) = match line.split_once("->") {
            Some((start, goal)) => (start, Some(goal.trim().to_owned())),
            None => (line, None),
        };
        Self { start: start.trim().to_owned(), goal, ..Self::default() }
    }
}

impl std::fmt::Display for Statement {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.start)?;
        self.goal.iter().try_for_each(|goal| write!(out, " -> {goal}"))
    }
}

/// A set-up to try when the user names none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The algorithm's name, with its options.
    pub algorithm: &'static str,
    /// The heuristic, for an informed algorithm.
    pub heuristic: Option<&'static str>,
    /// When to give up and go on to the next attempt.
    pub effort: Effort,
}

/// How long an [`Attempt`] may last. Nodes, unlike seconds, make the choice repeatable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// This many expansions.
    Nodes(u64),
    /// This many expansions for each second of the time limit.
    NodesPerSecond(u64),
    /// Until a limit.
    Unbounded,
}
