//! A rule file with all that its instances share.

use std::sync::{Arc, OnceLock};

use super::given::Given;
use super::moves::Moves;
use super::pdb::Library;
use super::psvn::RuleFile;
use super::rule::Rule;
use super::stars::Stars;
use super::starts;
use super::system::System;
use super::task::{Goals, Task};
use crate::error::refuse;
use crate::{InputError, Random};

pub(super) struct Book {
    /// The name of a built-in example.
    pub(super) example: Option<&'static str>,
    pub(super) file: RuleFile,
    pub(super) abstractions: Vec<Given>,
    goals: Arc<Goals>,
    plain: Arc<Reading>,
    stars: Option<Stars>,
    starred: OnceLock<Arc<Reading>>,
}

/// The rules with their stars ignored, or as tests.
pub(super) struct Reading {
    pub(super) system: System,
    pub(super) library: Library,
}

impl Reading {
    fn new(system: System) -> Arc<Self> {
        Arc::new(Self { system, library: Library::default() })
    }
}

impl Book {
    pub(super) fn new(file: RuleFile, abstractions: Vec<Given>) -> Self {
        let plain = Reading::new(System::new(&file, |rule| &rule.plain));
        Self {
            example: None,
            goals: Self::goals_of(file.goals.clone(), &file),
            stars: Stars::new(&file, &plain.system),
            starred: OnceLock::new(),
            file,
            abstractions,
            plain,
        }
    }

    fn goals_of(patterns: Vec<Rule>, file: &RuleFile) -> Arc<Goals> {
        Arc::new(Goals { test: Moves::new(&patterns, &file.cells.layout), patterns })
    }

    /// The file's goals, or one state in their place.
    fn goals(&self, typed: Option<&str>) -> Result<Arc<Goals>, InputError> {
        let cells = &self.file.cells;
        let Some(typed) = typed else {
            if self.goals.patterns.is_empty() {
                refuse!("the rules have no GOAL; add one, or name a state with --goal");
            }
            return Ok(Arc::clone(&self.goals));
        };
        let state =
            cells.state(typed).map_err(|error| InputError::new(format!("in the goal, {error}")))?;
        Ok(Self::goals_of(vec![Rule::of_state(&state, &cells.layout.sizes)], &self.file))
    }

    pub(super) fn system(&self) -> &System {
        &self.plain.system
    }

    fn starred(&self) -> &Arc<Reading> {
        if self.file.rules.iter().all(|rule| rule.starred.is_none()) {
            return &self.plain;
        }
        self.starred.get_or_init(|| {
            Reading::new(System::new(&self.file, |it| it.starred.as_ref().unwrap_or(&it.plain)))
        })
    }

    /// The rules as they hold from a start on.
    pub(super) fn reading_from(&self, start: &[u8]) -> &Arc<Reading> {
        let stars_hold = self.stars.as_ref().is_some_and(|stars| stars.hold_from(start));
        if stars_hold { self.starred() } else { &self.plain }
    }

    pub(super) fn task(&self, start: &str, goal: Option<&str>) -> Result<Task, InputError> {
        let start = self.file.cells.state(start)?;
        Ok(Task { goals: self.goals(goal)?, start })
    }

    pub(super) fn random_start(
        &self,
        goal: Option<&str>,
        random: &mut Random,
    ) -> Result<String, InputError> {
        let start = starts::random(&self.starred().system, &*self.goals(goal)?, random);
        Ok(self.file.cells.text(&start))
    }
}
