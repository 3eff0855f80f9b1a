//! The values that a cell can hold, with their names.

use std::collections::HashMap;

use crate::reading::cells::excerpt;

pub(super) struct Domain {
    /// As the file first spells it, such as `colour`, `4` or `4N`.
    pub(super) name: String,
    pub(super) words: Vec<String>,
    /// By the word in lower case.
    values: HashMap<String, u8>,
}

impl Domain {
    pub(super) fn new(name: &str, words: Vec<String>) -> Self {
        let values = words.iter().enumerate().map(|(value, it)| (it.to_lowercase(), value as u8));
        Self { name: name.into(), values: values.collect(), words }
    }

    pub(super) fn size(&self) -> usize {
        self.words.len()
    }

    pub(super) fn is_named(&self, name: &str) -> bool {
        self.name.to_lowercase() == name.to_lowercase()
    }

    pub(super) fn value(&self, word: &str) -> Option<u8> {
        self.values.get(word).or_else(|| self.values.get(&word.to_lowercase())).copied()
    }

    /// Its values, or the first few and the last.
    pub(super) fn listed(&self) -> String {
        const MOST_LISTED: usize = 8;
        let mut shown: Vec<String> = self.words.iter().map(|word| excerpt(word)).collect();
        if shown.len() > MOST_LISTED {
            shown.splice(3..shown.len() - 1, ["…".into()]);
        }
        shown.join(" ")
    }
}
