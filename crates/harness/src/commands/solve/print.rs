//! A solved instance, for people and for programs.

use std::io::{self, Write};

use searchlab_puzzles::Answer;

use crate::lab::solve::Solved;
use crate::numbers::units;
use crate::render::table::{Cell, Table};
use crate::results::{Measurement, RunStatus};
use crate::runner::Chosen;

/// On a terminal, a longer solution shows only its two ends.
const MOST_MOVES_SHOWN: usize = 100;

pub(super) fn json(solved: &Solved, chosen: &Chosen, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, &solved.json(chosen))?;
    writeln!(out)
}

pub(super) fn gist<'a>(solved: &'a Solved) -> Option<&'a str> {
    Some(solved.named.loaded_map()?.map.gist.as_str()).filter(|gist| !gist.is_empty())
}

pub(super) fn heading_of_gist(solved: &Solved) -> &'static str {
    if solved.puzzle.family.has_rule_files() { "rules:" } else { "map:" }
}

pub(super) fn text(
    solved: &Solved,
    is_race: bool,
    out: &mut impl Write,
    is_terminal: bool,
) -> io::Result<()> {
    let start = solved.instance.start();
    writeln!(out, "{}: {}", solved.puzzle.name, solved.named.name)?;
    if let Some(gist) = gist(solved) {
        writeln!(out, "{:7} {gist}", heading_of_gist(solved))?;
    }
    for line in start.to_string().lines() {
        writeln!(out, "  {line}")?;
    }
    writeln!(out, "start:  {}", start.text)?;
    writeln!(out, "goal:   {}", solved.instance.goal().as_deref().unwrap_or("fixed by the rules"))?;
    match &solved.runs[..] {
        [only] if !is_race => {
            match &only.run.answer {
                Some(answer) if answer.moves().len() == 0 => {}
                Some(answer) if solved.puzzle.family.joins_moves() => {
                    writeln!(out, "moves:  {}", answer.moves().collect::<String>())?
                }
                Some(answer) => moves(answer, out, is_terminal)?,
                None => {}
            }
            result(only, out)
        }
        all => write!(out, "\n{}", race(all).to_text()),
    }
}

fn race(runs: &[Chosen]) -> Table {
    let mut table = Table::bare([
        "Set-up",
        "Result",
        "Cost",
        "Optimal",
        "Expanded",
        "Generated",
        "Stored",
        "Memory",
        "Time",
        "Kernel",
    ]);
    for Chosen { setup, run } in runs {
        let Measurement {
            status,
            cost,
            optimal,
            expanded,
            generated,
            stored,
            peak_bytes,
            seconds,
            ..
        } = run.measured;
        let mut row = vec![Cell::text(setup.to_string()), Cell::text(status.name())];
        row.push(cost.map_or(Cell::text("none"), |cost| Cell::number(cost.to_string(), cost.0)));
        let proof = if optimal { "proved" } else { "not proved" };
        row.push(Cell::text(cost.map_or("n/a", |_| proof)));
        row.extend(
            [expanded, generated, stored].map(|count| Cell::count(count.unwrap_or(0) as f64)),
        );
        let bytes = peak_bytes.unwrap_or(0) as f64;
        row.extend([Cell::bytes(bytes), Cell::seconds(seconds)]);
        row.push(Cell::text(if run.measured.kernel == Some(true) { "yes" } else { "no" }));
        table.rows.push(row);
    }
    table
}

fn moves(answer: &Answer, out: &mut impl Write, is_terminal: bool) -> io::Result<()> {
    let count = answer.moves().len();
    let hidden = if is_terminal {
        MOST_MOVES_SHOWN / 2..count.saturating_sub(MOST_MOVES_SHOWN / 2)
    } else {
        0..0
    };
    let (mut index, mut written) = (0, writeln!(out, "moves:"));
    answer.each_move(&mut |text| {
        if written.is_ok() && !hidden.contains(&index) {
            written = ["  ", text, "\n"].iter().try_for_each(|part| out.write_all(part.as_bytes()));
        } else if written.is_ok() && index == hidden.start {
            written = writeln!(
                out,
                "  … {} more; send the output to a file to see all",
                units::count(hidden.len() as u64)
            );
        }
        index += 1;
    });
    written
}

fn result(Chosen { setup, run }: &Chosen, out: &mut impl Write) -> io::Result<()> {
    let measured = &run.measured;
    let bound = measured
        .bound
        .map(|bound| format!("; no solution costs less than {bound}"))
        .unwrap_or_default();
    match (measured.status, measured.cost) {
        (RunStatus::Solved, Some(cost)) if measured.optimal => {
            writeln!(out, "result: solved at cost {cost}, proved optimal")?
        }
        (RunStatus::Solved, Some(cost)) => {
            writeln!(out, "result: solved at cost {cost}, not proved optimal{bound}")?
        }
        (status, _) => writeln!(out, "result: {status}{bound}")?,
    }
    if run.solutions.len() > 1 {
        let costs: Vec<String> = run
            .solutions
            .iter()
            .map(|it| format!("{} after {}", it.cost, units::seconds(it.seconds)))
            .collect();
        writeln!(out, "found:  {}", costs[costs.len().saturating_sub(6)..].join(", "))?;
    }
    let [expanded, generated, stored] = [measured.expanded, measured.generated, measured.stored]
        .map(|count| units::count(count.unwrap_or(0)));
    let kernel = if measured.kernel == Some(true) { ", by a kernel" } else { "" };
    let (memory, time) =
        (units::bytes(measured.peak_bytes.unwrap_or(0) as f64), units::seconds(measured.seconds));
    writeln!(
        out,
        "search: {setup}{kernel}; {expanded} expanded, {generated} generated, {stored} stored, {memory}, {time}"
    )
}
