//! The textbook's table, for people and for programs.

use std::io::{self, Write};

use searchlab_engine::{Event, Side};
use serde::Serialize;

use super::record::{Ending, Trace};
use super::steps::Step;
use crate::numbers::amount::Amount;
use crate::numbers::units;
use crate::render::table::{Cell, Table};

pub(crate) const HEADINGS: [&str; 7] = ["Step", "State", "g", "h", "f", "Frontier", "Note"];

#[derive(Serialize)]
struct JsonNode<'a> {
    state: &'a str,
    g: Amount,
    /// `None` for an uninformed search, and at a dead end.
    h: Option<Amount>,
    f: Option<Amount>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    backward: bool,
}

#[derive(Serialize)]
struct JsonStep<'a> {
    step: usize,
    #[serde(flatten)]
    node: JsonNode<'a>,
    frontier: Vec<JsonNode<'a>>,
    goal: bool,
    note: Option<String>,
    algorithm: &'a str,
    heuristic: Option<&'a str>,
}

pub(super) fn number(value: f64) -> String {
    if value.is_finite() { units::exact(value) } else { "∞".into() }
}

impl Trace {
    /// A frontier shows as many nodes as fit `room` characters, and at least one.
    pub(crate) fn table(&self, room: usize) -> Table {
        let mut table = Table::new(
            String::new(),
            &format!("{}: {}", self.label(), self.conclusion()),
            HEADINGS,
        );
        let cell = |value: f64| Cell::number(number(value), number(value).parse().unwrap_or(value));
        self.for_each_step(|step| {
            let node = &self.nodes[step.node];
            table.rows.push(vec![
                Cell::number(step.number.to_string(), step.number as f64),
                Cell::text(self.text(step.node)),
                cell(node.g.0),
                node.h.map_or(Cell::text(""), cell),
                cell(self.f(step.node)),
                Cell::text(self.listing(step.frontier.nodes(), room)),
                Cell::text(self.note(step)),
            ]);
        });
        let formula = match self.weights {
            _ if self.setup.heuristic().is_none() => "g".into(),
            [0.0, _] => "h".into(),
            [_, 1.0] => "g + h".into(),
            [_, weight] => format!("g + {weight} h"),
        };
        table.notes.push(format!("{}, with f = {formula}. The frontier is in the order in which it would be taken, each node with its f.", self.setup));
        table
    }

    pub(super) fn listing(
        &self,
        nodes: impl ExactSizeIterator<Item = usize>,
        room: usize,
    ) -> String {
        let (count, mut shown, mut length) = (nodes.len(), Vec::new(), 0);
        for node in nodes {
            let side = if self.nodes[node].side == Side::Backward { ", backward" } else { "" };
            let entry = format!("{} ({}{side})", self.text(node), number(self.f(node)));
            length += entry.chars().count() + 2;
            if length > room && !shown.is_empty() {
                shown.push(format!("and {} more", units::count((count - shown.len()) as u64)));
                break;
            }
            shown.push(entry);
        }
        shown.join(", ")
    }

    fn is_goal(&self, step: &Step) -> bool {
        step.number == self.taken.len() && matches!(self.ending, Ending::Solved(_))
    }

    pub(super) fn note(&self, step: &Step) -> String {
        if self.is_goal(step) {
            return "goal".into();
        }
        let mut notes = Vec::from_iter(step.pass.map(|pass| {
            pass.limit.map_or("new pass".into(), |limit| format!("new pass, limit {limit}"))
        }));
        notes.extend((self.nodes[step.node].side == Side::Backward).then(|| "backward".into()));
        for moment in step.moments {
            match moment.event {
                Event::Solution => {
                    notes.push(format!("a solution of cost {}", self.nodes[moment.node].g))
                }
                Event::Reopened => notes.push(format!("reopens {}", self.text(moment.node))),
                _ => {}
            }
        }
        notes.join("; ")
    }

    /// An object a line.
    pub(crate) fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let finite = |value: f64| value.is_finite().then_some(Amount(value));
        let json = |node: usize| JsonNode {
            state: self.text(node),
            g: self.nodes[node].g,
            h: self.nodes[node].h.and_then(finite),
            f: finite(self.f(node)),
            backward: self.nodes[node].side == Side::Backward,
        };
        self.each_step(|step| {
            let object = JsonStep {
                step: step.number,
                node: json(step.node),
                frontier: step.frontier.nodes().map(json).collect(),
                goal: self.is_goal(step),
                note: Some(self.note(step)).filter(|note| !note.is_empty()),
                algorithm: &self.setup.algorithm,
                heuristic: self.setup.heuristic(),
            };
            serde_json::to_writer(&mut *out, &object)?;
            writeln!(out)
        })
    }
}
