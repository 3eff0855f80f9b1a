//! The steps for programs, an object a line.

use std::io::{self, Write};

use searchlab_engine::Side;
use searchlab_engine::internal::Score;
use serde::Serialize;

use super::search::Trace;
use crate::numbers::amount::Amount;

#[derive(Serialize)]
struct JsonNode<'a> {
    state: &'a str,
    g: Amount,
    /// `None` for an uninformed search, and at a dead end.
    h: Option<Amount>,
    f: Option<Amount>,
    depth: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    priority: Option<Amount>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    backward: bool,
}

#[derive(Serialize)]
struct JsonStep<'a> {
    step: usize,
    #[serde(flatten)]
    node: JsonNode<'a>,
    limit: Option<Amount>,
    frontier: Vec<JsonNode<'a>>,
    pruned: Vec<JsonNode<'a>>,
    goal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<Vec<&'a str>>,
    note: Option<String>,
    algorithm: &'a str,
    heuristic: Option<&'a str>,
}

impl Trace {
    pub(crate) fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let finite = |value: f64| value.is_finite().then_some(Amount(value));
        let json = |node: usize, score: f64| JsonNode {
            state: self.text(node),
            g: self.nodes[node].g,
            h: self.nodes[node].h.and_then(finite),
            f: finite(self.f(node, score)),
            depth: self.nodes[node].depth,
            priority: matches!(self.discipline.score, Score::Priority(_)).then_some(Amount(score)),
            backward: self.nodes[node].side == Side::Backward,
        };
        self.each_step(|step| {
            let goal = self.is_goal(step.number - 1);
            let object = JsonStep {
                step: step.number,
                node: json(step.node, step.score),
                limit: step.limit.and_then(finite),
                frontier: step.frontier.entries().map(|(it, score)| json(it.node, score)).collect(),
                pruned: self.pruned(step).iter().map(|it| json(it.node, it.score)).collect(),
                goal,
                path: goal.then(|| self.solution.iter().map(|(text, _)| text.as_str()).collect()),
                note: Some(self.note(step)).filter(|note| !note.is_empty()),
                algorithm: &self.setup.algorithm,
                heuristic: self.setup.heuristic(),
            };
            serde_json::to_writer(&mut *out, &object)?;
            writeln!(out)
        })
    }
}
