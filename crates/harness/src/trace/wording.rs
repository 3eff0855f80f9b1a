//! An algorithm's discipline, in the words of tables, trees and the player.

use searchlab_engine::internal::{Arrival, Key, Limit, Score};

use super::search::Trace;
use super::steps::Entry;
use crate::numbers::units;

pub(super) fn number(value: f64) -> String {
    if value.is_finite() { units::exact(value) } else { "∞".into() }
}

/// As many texts as fit `room` characters, and at least one.
pub(super) fn listed(texts: impl ExactSizeIterator<Item = String>, room: usize) -> String {
    let (count, mut shown, mut length) = (texts.len(), Vec::new(), 0);
    for text in texts {
        length += text.chars().count() + 2;
        if length > room && !shown.is_empty() {
            shown.push(format!("and {} more", units::count((count - shown.len()) as u64)));
            break;
        }
        shown.push(text);
    }
    shown.join(", ")
}

impl Trace {
    pub(super) fn score_name(&self) -> &'static str {
        match self.discipline.score {
            Score::Cost => "g",
            Score::Depth => "depth",
            Score::F(_) | Score::BackedUp => "f",
            Score::Priority(_) => "priority",
        }
    }

    pub(super) fn limit_name(&self) -> Option<&'static str> {
        Some(match self.discipline.limit? {
            Limit::F | Limit::Alternative => "f-limit",
            Limit::Depth | Limit::FixedDepth(_) => "limit",
            Limit::Width => "width",
        })
    }

    pub(super) fn has_key(&self, key: Key) -> bool {
        self.discipline.keys.contains(&key)
    }

    pub(super) fn waits_for(&self) -> Option<&'static str> {
        self.discipline
            .keys
            .iter()
            .find_map(|key| if let Key::Ready(what) = key { Some(*what) } else { None })
    }

    /// What stands in brackets after a node of the frontier.
    pub(super) fn values(&self, (place, score): Entry) -> String {
        let node = &self.nodes[place.node];
        let more = [
            node.h.filter(|_| self.has_key(Key::LowEstimate)).map(|h| format!("h {}", number(h))),
            self.has_key(Key::Shallow).then(|| format!("depth {}", node.depth)),
            place.must_wait(self).then(|| "waiting".into()),
            place.is_backward.then(|| "backward".into()),
        ];
        more.into_iter().flatten().fold(number(score), |all, it| format!("{all}, {it}"))
    }

    pub(super) fn listing(
        &self,
        entries: impl ExactSizeIterator<Item = Entry>,
        room: usize,
    ) -> String {
        listed(
            entries.map(|entry| format!("{} ({})", self.text(entry.0.node), self.values(entry))),
            room,
        )
    }

    /// What the numbers are, and how they decide.
    pub(super) fn rule(&self) -> String {
        let (name, discipline) = (self.score_name(), self.discipline);
        let meaning = match discipline.score {
            Score::Cost | Score::Depth => String::new(),
            Score::F([0.0, _]) => ", which is h".into(),
            Score::F([_, 1.0]) => " = g + h".into(),
            Score::F([_, weight]) => format!(" = g + {weight} h"),
            Score::BackedUp => ": g + h, or a higher value that was backed up".into(),
            Score::Priority(formula) => format!(" = {formula}"),
        };
        let key = |key: &Key| match key {
            Key::Ready(_) => "one that is not waiting".into(),
            Key::LowScore => format!("the lowest {name}"),
            Key::LowEstimate => "the lowest h".into(),
            Key::HighCost => "the highest g".into(),
            Key::Deep => "the deepest".into(),
            Key::Shallow => "the least deep".into(),
            Key::Name => "the first by name".into(),
        };
        let mut tests: Vec<String> = discipline.keys.iter().map(key).collect();
        match discipline.arrival {
            Arrival::Oldest if self.has_key(Key::Deep) => {
                tests.push("the first that was generated".into())
            }
            Arrival::Oldest => tests.push("the oldest".into()),
            Arrival::Newest => tests.push("the newest".into()),
            Arrival::Other => {}
        }
        let mut rule = format!("Each node of the frontier has its {name}{meaning}.");
        if !tests.is_empty() {
            rule =
                format!("{rule} They stand in the order of their turn: {}.", tests.join(", then "));
        }
        let more = [
            self.waits_for().map(|what| format!("A node that is waiting does so for {what}.")),
            discipline.ends.map(|ends| format!("Of the two ends, {ends}.")),
        ];
        more.into_iter().flatten().fold(rule, |all, it| format!("{all} {it}"))
    }
}
