//! One instance, whatever the width of its states.

use std::sync::{Arc, OnceLock};

use super::abstraction::Abstraction;
use super::book::{Book, Reading};
use super::system::System;
use super::task::Task;

/// A search from both ends starts from no more goals than this, and gives a state no more
/// predecessors by one rule.
const MOST_LISTED: usize = 10_000;

pub(super) struct Space {
    pub(super) book: Arc<Book>,
    pub(super) reading: Arc<Reading>,
    pub(super) task: Task,
    goal_states: OnceLock<Option<Vec<Vec<u8>>>>,
}

impl Space {
    pub(super) fn new(book: Arc<Book>, task: Task) -> Self {
        let reading = Arc::clone(book.reading_from(&task.start));
        Self { book, reading, task, goal_states: OnceLock::new() }
    }

    #[inline(always)]
    pub(super) fn system(&self) -> &System {
        &self.reading.system
    }

    fn list_goals(&self, most: usize) -> Option<Vec<Vec<u8>>> {
        let all: Vec<usize> = (0..self.task.start.len()).collect();
        self.task.goal_states(self.system(), &Abstraction::projection(self.system(), &all), most)
    }

    /// `None` unless a search can go backwards from them.
    pub(super) fn goal_states(&self) -> Option<&[Vec<u8>]> {
        let list = || {
            (self.system().backward.fan_out() <= MOST_LISTED).then(|| self.list_goals(MOST_LISTED))
        };
        self.goal_states.get_or_init(|| list().flatten()).as_deref()
    }

    /// Whether the rules only permute, and no goal has the start's values.
    pub(super) fn has_wrong_pieces(&self) -> bool {
        self.system().permutations.is_some() && self.list_goals(0).is_some()
    }

    pub(super) fn goal_text(&self) -> Option<String> {
        let cells = &self.book.file.cells;
        let shape = (&cells.layout.sizes[..], &cells.domain_of[..]);
        let only = super::goals::states(&self.task.goals.patterns, shape, None, 1)?;
        only.first().map(|goal| cells.text(goal))
    }

    pub(super) fn size(&self) -> String {
        self.book.example.map_or_else(|| self.task.start.len().to_string(), String::from)
    }

    pub(super) fn state_text(&self, state: &[u64]) -> String {
        self.book.file.cells.text(&self.system().layout.unpack(state))
    }

    /// The label, with a number if other moves of the state would read the same.
    pub(super) fn move_text(&self, state: &[u64], step: u32) -> String {
        let label = |rule: u32| &self.book.file.rules[self.system().written[rule as usize]].label;
        let words = move_words(label(step));
        let mut alike = Vec::new();
        self.system().forward.applicable(state, |rule| {
            if rule == step || move_words(label(rule)) == words {
                alike.push(rule);
            }
        });
        if alike.len() == 1 {
            return label(step).clone();
        }
        format!("{}~{}", label(step), alike.iter().filter(|&&rule| rule <= step).count())
    }

    /// The move whose text is the longest start of `words`. Letter case counts only where it must,
    /// as between a cube's `R` and `r`.
    pub(super) fn read_move(&self, state: &[u64], words: &[String]) -> Option<(u32, usize)> {
        let (mut exact, mut alike) = (Vec::new(), Vec::new());
        self.system().forward.applicable(state, |rule| {
            let printed = move_words(&self.move_text(state, rule));
            let Some(written) = words.get(..printed.len()) else { return };
            if written == printed {
                exact.push((rule, printed.len()));
            } else if written.join(" ").to_lowercase() == printed.join(" ").to_lowercase() {
                alike.push((rule, printed.len()));
            }
        });
        exact.into_iter().max_by_key(|it| it.1).or_else(|| alike.pop().filter(|_| alike.is_empty()))
    }
}

/// Signs belong to a label, since `U` and `U'` are two moves. What a list puts around it does not.
pub(super) fn move_words(line: &str) -> Vec<String> {
    let unquoted = |word: &str| {
        let inner = word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        inner.unwrap_or(word).to_owned()
    };
    let parts = line.split(|it: char| it.is_whitespace() || ",\"[]".contains(it));
    let words: Vec<String> = parts.filter(|it| !it.is_empty()).map(unquoted).collect();
    if words.is_empty() { line.split_whitespace().map(String::from).collect() } else { words }
}
