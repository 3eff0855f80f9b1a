//! Why a search takes one node and not another. Each reason is checked against the nodes' values.

use std::cmp::Ordering;

use searchlab_engine::Event;
use searchlab_engine::internal::{Arrival, Key, Limit};

use super::record::Moment;
use super::search::Trace;
use super::steps::{Entry, Frontier};
use super::wording::number;

impl Trace {
    /// Why the step with this index does not take a state. `frontier` is the one before the step.
    pub(super) fn why_not(&self, index: usize, state: &str, frontier: &Frontier) -> String {
        let (ours, name) = (self.taken[index], self.text(self.taken[index]));
        let theirs = frontier.entries().filter(|(place, _)| self.text(place.node) == state);
        // Of a state that both ends hold, the entry at our end is the rival.
        let own = frontier.entry(ours);
        let theirs = theirs
            .min_by_key(|(place, _)| Some(place.is_backward) != own.map(|it| it.0.is_backward));
        match (own, theirs, self.meeting()) {
            (None, ..) if index == 0 => format!("a search begins with its start, {name}"),
            (.., Some(meeting)) if self.is_goal(index) => {
                format!(
                    "the ends have met at {}, and the search is over",
                    self.text(meeting.nodes[0])
                )
            }
            _ if self.pass_before(index).is_some() => format!("a new pass begins, from {name}"),
            (Some(ours), Some(theirs), _) => self.precedence(ours, theirs),
            (None, ..) if self.is_goal(index) => {
                format!("the search has found its goal, {name}, and ends")
            }
            (None, Some(_), _) => format!("{} has already chosen {name}", self.label()),
            (_, None, _) => self.absence(index, state),
        }
    }

    /// Why a state is not in the frontier: the last thing that happened to it in this pass.
    fn absence(&self, index: usize, state: &str) -> String {
        let (first, end) = (self.start_of_pass(index), self.spans[index].start);
        let step_of = |moment: usize| self.spans.partition_point(|span| span.start <= moment);
        let latest = |wanted: &dyn Fn(&Moment) -> bool| {
            (first..end)
                .rfind(|&at| wanted(&self.moments[at]) && self.text(self.moments[at].node) == state)
        };
        let Some(at) =
            latest(&|it| matches!(it.event, Event::Expanded | Event::Pruned | Event::Solution))
                .or_else(|| latest(&|it| it.event == Event::Duplicate))
        else {
            let when = if first > 0 { "in this pass" } else { "yet" };
            return format!(
                "{state} is not in the frontier, since it has not been generated {when}"
            );
        };
        let (moment, step, limit) = (&self.moments[at], step_of(at), self.moments[first].score);
        match moment.event {
            Event::Expanded => {
                format!("{state} was expanded at step {step}, and is not in the frontier again")
            }
            Event::Solution => format!("{state} was taken as a solution at step {step}"),
            Event::Duplicate => format!("{state} was dropped as a duplicate at step {step}"),
            _ if self.lies_below(moment, Some(limit)) => {
                format!(
                    "{state} lies at depth {}, below the limit of {limit}",
                    number(moment.score)
                )
            }
            _ if self.nodes[moment.node].h == Some(f64::INFINITY) => {
                format!("{state} is a dead end")
            }
            _ if self.discipline.limit == Some(Limit::F) && moment.score > limit => format!(
                "{state} was pruned at step {step}, since its f of {} is above the limit of {}",
                number(moment.score),
                number(limit)
            ),
            _ if self.discipline.limit == Some(Limit::Alternative) => {
                format!("{state} was forgotten at step {step}, when the search left its subtree")
            }
            _ if self.has_key(Key::Shallow) => {
                format!("{state} was dropped from the beam at step {step}")
            }
            _ => format!("{state} was pruned at step {step}"),
        }
    }

    /// Why one node of the frontier goes before another: the first key on which they differ.
    fn precedence(&self, ours: Entry, theirs: Entry) -> String {
        let [name, other] = [ours, theirs].map(|(place, _)| self.text(place.node));
        let [node, rival] = [ours, theirs].map(|(place, _)| &self.nodes[place.node]);
        if let Some(rule) = self.discipline.ends.filter(|_| node.side != rival.side) {
            return format!("{other} is at the other end; of the two ends, {rule}");
        }
        let mut ties = Vec::new();
        let after = |ties: &[String], reason: String| match ties {
            [] => reason,
            _ => format!("{name} and {other} tie at {}, and {reason}", ties.join(" and ")),
        };
        for &key in self.discipline.keys {
            let (label, [own, others]) = self.values_of(key, ours, theirs);
            let order = match key {
                Key::Name => ours.0.turn[1].cmp(&theirs.0.turn[1]),
                Key::HighCost | Key::Deep => others.total_cmp(&own),
                _ => own.total_cmp(&others),
            };
            let [own, others] = [own, others].map(number);
            let reason = match (order, key) {
                (Ordering::Greater, _) => return self.exception(ours, theirs),
                (Ordering::Equal, Key::Ready(_) | Key::Name) => continue,
                (Ordering::Equal, _) => {
                    ties.push(format!("{label} = {own}"));
                    continue;
                }
                (_, Key::Ready(what)) => format!("{other} is waiting for {what}"),
                (_, Key::Name) => format!("{name} comes first by name"),
                (_, Key::Deep) => {
                    format!(
                        "{name} lies at depth {own} and {other} at {others}, and the deeper goes first"
                    )
                }
                (_, Key::Shallow) => {
                    format!(
                        "{name} lies at depth {own} and {other} at {others}, and a layer is finished first"
                    )
                }
                (_, Key::HighCost) => {
                    format!("{name} has g = {own}, which is higher than the {others} of {other}")
                }
                _ => format!(
                    "{name} has {label} = {own}, which is lower than the {others} of {other}"
                ),
            };
            return after(&ties, reason);
        }
        let is_next = ours.0.turn[..2] == theirs.0.turn[..2] && ours.0.turn < theirs.0.turn;
        match self.discipline.arrival {
            _ if self.has_key(Key::Deep)
                && node.parent == rival.parent
                && ours.0.node < theirs.0.node =>
            {
                ties.retain(|tie| !tie.starts_with("depth"));
                let parent = node.parent.map_or("", |parent| self.text(parent));
                after(&ties, format!("{name} comes before {other} among the children of {parent}"))
            }
            Arrival::Oldest if is_next => after(
                &ties,
                format!("{name} entered the frontier before {other}, and the oldest goes first"),
            ),
            Arrival::Newest if is_next => after(
                &ties,
                format!("{name} entered the frontier after {other}, and the newest goes first"),
            ),
            _ => after(&ties, self.exception(ours, theirs)),
        }
    }

    /// What a key is called, and its values for two nodes, with the digits that a table shows.
    fn values_of(&self, key: Key, ours: Entry, theirs: Entry) -> (&'static str, [f64; 2]) {
        let value = |(place, score): Entry| {
            let node = &self.nodes[place.node];
            let value = match key {
                Key::Ready(_) => u8::from(place.must_wait(self)).into(),
                Key::LowScore => score,
                Key::LowEstimate => node.h.unwrap_or(0.0),
                Key::HighCost => node.g.0,
                Key::Deep | Key::Shallow => node.depth.into(),
                Key::Name => 0.0,
            };
            number(value).parse().unwrap_or(value)
        };
        let label = match key {
            Key::LowEstimate => "h",
            Key::HighCost => "g",
            Key::Deep | Key::Shallow => "depth",
            _ => self.score_name(),
        };
        (label, [ours, theirs].map(value))
    }

    /// Where the table cannot tell: chance, digits that it does not show, or a batch of nodes.
    fn exception(&self, ours: Entry, theirs: Entry) -> String {
        let [name, other] = [ours, theirs].map(|(place, _)| self.text(place.node));
        format!(
            "{} takes {name} before {other}, by a choice that its table does not show",
            self.label()
        )
    }
}
