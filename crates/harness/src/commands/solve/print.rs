//! A solved instance, for people and for programs.

use std::io::{self, Write};

use searchlab_puzzles::{Answer, Instance};
use serde::{Serialize, Serializer};

use crate::inputs::Task;
use crate::registry::Kind;
use crate::results::{Measurement, Verdict};
use crate::runner::Chosen;
use crate::units;

/// On a terminal, a longer solution shows only its two ends.
const MOST_MOVES_SHOWN: usize = 100;

pub(super) struct Solved<'a> {
    pub(super) kind: &'a Kind,
    pub(super) task: Task,
    pub(super) instance: Instance,
    pub(super) chosen: Chosen,
}

#[derive(Serialize)]
struct Json<'a> {
    puzzle: &'a str,
    instance: &'a str,
    start: String,
    goal: Option<String>,
    algorithm: &'a str,
    heuristic: Option<&'a str>,
    #[serde(flatten)]
    measured: &'a Measurement,
    #[serde(serialize_with = "stream_moves")]
    moves: &'a Option<Answer>,
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "serde fixes the signature")]
fn stream_moves<S: Serializer>(answer: &&Option<Answer>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(answer.iter().flat_map(Answer::moves))
}

impl Solved<'_> {
    pub(super) fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let Chosen { setup, run } = &self.chosen;
        let json = Json {
            puzzle: &self.kind.name,
            instance: &self.task.name,
            start: self.instance.start().text,
            goal: self.instance.goal(),
            algorithm: &setup.algorithm,
            heuristic: setup.heuristic(),
            measured: &run.measured,
            moves: &run.answer,
        };
        serde_json::to_writer(&mut *out, &json)?;
        writeln!(out)
    }

    pub(super) fn write_text(&self, out: &mut impl Write, is_terminal: bool) -> io::Result<()> {
        let (Chosen { setup, run }, start) = (&self.chosen, self.instance.start());
        let measured = &run.measured;
        writeln!(out, "{}: {}", self.kind.name, self.task.name)?;
        for line in start.to_string().lines() {
            writeln!(out, "  {line}")?;
        }
        writeln!(out, "start:  {}", start.text)?;
        writeln!(
            out,
            "goal:   {}",
            self.instance.goal().as_deref().unwrap_or("fixed by the rules")
        )?;
        if let Some(moves) = run.answer.as_ref().map(Answer::moves).filter(|moves| moves.len() > 0)
        {
            let hidden = if is_terminal {
                MOST_MOVES_SHOWN / 2..moves.len().saturating_sub(MOST_MOVES_SHOWN / 2)
            } else {
                0..0
            };
            writeln!(out, "moves:")?;
            for (index, text) in moves.enumerate() {
                if !hidden.contains(&index) {
                    writeln!(out, "  {text}")?;
                } else if index == hidden.start {
                    writeln!(
                        out,
                        "  … {} more; send the output to a file to see all",
                        units::count(hidden.len() as u64)
                    )?;
                }
            }
        }
        let bound = measured
            .bound
            .map(|bound| format!("; no solution costs less than {bound}"))
            .unwrap_or_default();
        match (measured.status, measured.cost) {
            (Verdict::Solved, Some(cost)) if measured.optimal => {
                writeln!(out, "result: solved at cost {cost}, proved optimal")?
            }
            (Verdict::Solved, Some(cost)) => {
                writeln!(out, "result: solved at cost {cost}, not proved optimal{bound}")?
            }
            (status, _) => writeln!(out, "result: {status}{bound}")?,
        }
        let [expanded, generated, stored] =
            [measured.expanded, measured.generated, measured.stored]
                .map(|count| units::count(count.unwrap_or(0)));
        let (memory, time) = (
            units::bytes(measured.peak_bytes.unwrap_or(0) as f64),
            units::seconds(measured.seconds),
        );
        writeln!(
            out,
            "search: {setup}; {expanded} expanded, {generated} generated, {stored} stored, {memory}, {time}"
        )
    }
}
