//! What `--against` says of one answer, and of a folder of them.

use std::io::{self, Write};
use std::path::Path;

use serde_json::json;

use crate::commands::console::conclude;
use crate::failure::{Exit, Result, refuse};
use crate::host::files::{Destination, Marking};
use crate::lab::trace::{Marked, Tracing};
use crate::numbers::units::counted;
use crate::render::table::csv::guarded_lines;
use crate::trace::Difference;

const HEADINGS: [&str; 9] =
    ["file", "verdict", "states", "step", "given", "taken", "reason", "matches", "cost"];

pub(super) fn of_file(tracing: &Tracing, path: &Path, is_json: bool) -> Result<Exit> {
    let marked = tracing.mark(path)?;
    let cost = marked.wrong_cost().map(|cost| format!("cost: {cost}\n")).unwrap_or_default();
    let text = if is_json { as_json(&marked) } else { as_text(&marked) + &cost };
    conclude(&text, if marked.difference.is_some() { Exit::No } else { Exit::Done })
}

pub(super) fn of_folder(
    tracing: &Tracing,
    folder: &Path,
    out: Option<&Path>,
    overwrite: bool,
) -> Result<Exit> {
    if out.is_some_and(|path| !path.extension().is_some_and(|it| it.eq_ignore_ascii_case("csv"))) {
        refuse!("marks are written as CSV, so --out must end in .csv");
    }
    let destination = out.map(|path| Destination::new(path.into(), Marking::None)).transpose()?;
    let marks = tracing.mark_folder(folder, out)?;
    let right =
        marks.iter().filter(|(_, it)| it.as_ref().is_ok_and(|it| it.difference.is_none())).count();
    let (summary, exit) = (
        format!("{right} of {} right", counted(marks.len(), "answer")),
        if right == marks.len() { Exit::Done } else { Exit::No },
    );
    let table = guarded_lines(
        [HEADINGS.map(String::from)].into_iter().chain(marks.into_iter().map(row)).collect(),
    );
    let Some(destination) = destination else {
        io::stdout().write_all(&table)?;
        return Ok(exit);
    };
    let are_marks = |old: &[u8]| overwrite && old.starts_with(HEADINGS.join(",").as_bytes());
    destination.stream(&|file| file.write_all(&table), are_marks)?;
    conclude(&format!("{summary}\nwrote {}\n", destination.path.display()), exit)
}

fn row((name, marked): (String, Result<Marked>)) -> [String; 9] {
    let mut row = <[String; 9]>::default();
    let [file, verdict, states, step, given, taken, reason, matches, cost] = &mut row;
    *file = name;
    match marked {
        Err(failure) => (*verdict, *reason) = ("unreadable".into(), failure.to_string()),
        Ok(marked) => {
            (*states, *matches) = (marked.length.to_string(), marked.alternatives.join("; "));
            *cost = marked.wrong_cost().unwrap_or_default();
            *verdict = if marked.difference.is_some() { "wrong" } else { "right" }.into();
            if let Some(it) = marked.difference {
                (*step, *reason) = (it.step.to_string(), it.reason);
                (*given, *taken) = (it.theirs.unwrap_or_default(), it.ours.unwrap_or_default());
            }
        }
    }
    row
}

fn as_text(Marked { trace, length, difference, alternatives, .. }: &Marked) -> String {
    let Some(Difference { step, theirs, ours, frontier, reason }) = difference else {
        return format!("the order is that of {}: {}\n", trace.setup, counted(*length, "state"));
    };
    let [theirs, ours] = [theirs, ours].map(|state| state.as_deref().unwrap_or("nothing"));
    let others = if alternatives.is_empty() {
        String::new()
    } else {
        format!("the order is exactly that of: {}\n", alternatives.join("; "))
    };
    format!(
        "step {step} differs: the order has {theirs}, but {} takes {ours}\nfrontier: {frontier}\nreason: {reason}\n{others}",
        trace.setup
    )
}

fn as_json(marked @ Marked { difference, alternatives, .. }: &Marked) -> String {
    let mut object = difference.as_ref().map_or(json!({ "same": true }), |it| {
        json!({ "same": false, "step": it.step, "given": it.theirs, "taken": it.ours, "frontier": it.frontier, "reason": it.reason, "alternatives": alternatives })
    });
    if let Some(cost) = marked.wrong_cost() {
        object["wrong_cost"] = cost.into();
    }
    format!("{object}\n")
}
