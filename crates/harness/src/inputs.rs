//! Turns files, sizes and typed lines into checked and named instances.

use std::path::Path;

use searchlab_puzzles::{Dimensions, Instance, Statement};

use crate::decode;
use crate::failure::{Failure, Result};
use crate::registry::Kind;

pub(crate) const DEFAULT_SEED: u64 = 1;

/// An instance that is known to parse. It stays text until it is searched, since a suite can
/// hold a million.
#[derive(Clone)]
pub(crate) struct Task {
    pub(crate) name: String,
    pub(crate) statement: Statement,
}

impl Task {
    /// `goal` replaces the statement's own.
    pub(crate) fn new(
        kind: &Kind,
        name: String,
        mut statement: Statement,
        goal: Option<&str>,
    ) -> Result<Self> {
        statement.goal = goal.map(str::to_owned).or(statement.goal);
        let task = Self { name, statement };
        task.instance(kind)?;
        Ok(task)
    }

    pub(crate) fn instance(&self, kind: &Kind) -> Result<Instance> {
        Ok(kind.family.instance(&self.statement.start, self.statement.goal.as_deref())?)
    }
}

/// The instances in a file, named after `shown`.
pub(crate) fn from_file(
    kind: &Kind,
    path: &Path,
    shown: &str,
    dimensions: Dimensions,
    goal: Option<&str>,
) -> Result<Vec<Task>> {
    let file = decode::name_of(path);
    let statements = kind
        .family
        .read(&decode::read_text(path)?, dimensions)
        .map_err(|error| Failure::in_file(&file, &error))?;
    if statements.is_empty() {
        return Err(Failure::input("found no instance").on_line(&file, 1));
    }
    let several = statements.len() > 1;
    let task = |(statement, number): (Statement, usize)| {
        let label = statement.label.clone().unwrap_or_else(|| number.to_string());
        let name = if several { format!("{shown}#{label}") } else { shown.to_owned() };
        let line = statement.line.unwrap_or(1);
        Task::new(kind, name, statement, goal).map_err(|failure| failure.on_line(&file, line))
    };
    statements.into_iter().zip(1..).map(task).collect()
}

/// The standard instances of a size, or else the first seeded one.
pub(crate) fn of_size(kind: &Kind, size: &str, goal: Option<&str>) -> Result<Vec<Task>> {
    let mut standard = kind.family.standard(size)?;
    if goal.is_some() {
        // Standard instances of one size differ in their goals, after which they are labelled.
        standard.truncate(1);
    }
    if standard.is_empty() {
        return Ok(vec![seeded(kind, size, DEFAULT_SEED, 0, goal)?]);
    }
    let task = |statement: Statement| {
        let name = statement
            .label
            .clone()
            .filter(|_| goal.is_none())
            .unwrap_or_else(|| format!("{}-{}", kind.family.name(), tidy(size)));
        Task::new(kind, name, statement, goal)
    };
    standard.into_iter().map(task).collect()
}

pub(crate) fn seeded(
    kind: &Kind,
    size: &str,
    seed: u64,
    index: u64,
    goal: Option<&str>,
) -> Result<Task> {
    // The leading word keeps a spreadsheet from reading the name as a date.
    let name = format!("seed{seed}-{}-{}", tidy(size), index + 1);
    Task::new(kind, name, kind.seeded(size, seed, index)?, goal)
}

fn tidy(size: &str) -> String {
    size.replace(' ', "").to_lowercase()
}
