use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use serde_json::json;

use super::arguments::{LimitFlags, Setups, Target};
use super::console::conclude;
use crate::context::Context;
use crate::failure::{Exit, Result};
use crate::lab::trace::{MOST_STEPS, Marked, TraceOrder};
use crate::numbers::units::{self, counted};
use crate::trace::{Difference, Ending, TraceFormat};

/// Show a search step by step: as a table, a picture or a player
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab trace graph roads.txt --start Ashby --goal Harwell --estimates guesses.txt
  searchlab trace tiles --start \"1 2 3/0 4 6/7 5 8\" --heuristic manhattan --out tree.pdf
  searchlab trace maze rooms.txt -a bfs,astar --out player.html
  searchlab trace graph roads.txt --start Ashby --goal Harwell -a dfs --against answer.txt

Without an algorithm, it is A*.")]
pub(super) struct Trace {
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    setups: Setups,
    /// The most steps [default: 50; in a player 10,000; in a player or picture of a map 300,000]
    #[arg(long, value_name = "N", value_parser = parse_steps)]
    steps: Option<usize>,
    /// Print one JSON object for each step
    #[arg(long)]
    json: bool,
    /// Write the table (.md, .csv, .tex), a picture (.svg, .png, .pdf), a player (.html) or a file for Posthoc (.trace.json)
    #[arg(long, value_name = "FILE", conflicts_with = "json")]
    out: Option<PathBuf>,
    /// Draw the search tree, even where there is a map or a graph
    #[arg(long, requires = "out")]
    tree: bool,
    /// Replace an earlier table in CSV, which cannot show whether it was edited
    #[arg(long, requires = "out")]
    overwrite: bool,
    /// Check an order of expansion; exit 1 and explain if it differs
    #[arg(long, value_name = "FILE", conflicts_with_all = ["out", "steps"])]
    against: Option<PathBuf>,
    #[command(flatten)]
    limits: LimitFlags,
}

fn parse_steps(text: &str) -> std::result::Result<usize, String> {
    match units::parse_count(text)? {
        steps @ 1..=MOST_STEPS => Ok(steps as usize),
        _ => Err(format!("a trace has from 1 to {} steps", units::count(MOST_STEPS))),
    }
}

impl Trace {
    pub(super) fn run(self, context: &Context) -> Result<Exit> {
        let (sources, limits) = (self.target.sources(), self.limits.stated());
        let order = TraceOrder {
            sources,
            puzzle: self.target.puzzle,
            wish: self.setups.wish(),
            steps: self.steps,
            limits,
        };
        let tracing = order.prepare(context)?;
        if let Some(path) = &self.against {
            let marked = tracing.mark(path)?;
            let text = if self.json { as_json(&marked) } else { as_text(&marked) };
            return conclude(
                &text,
                if marked.difference.is_some() { Exit::No } else { Exit::Done },
            );
        }
        let recording =
            tracing.record(self.out.as_deref().map(TraceFormat::of).transpose()?, self.tree)?;
        let (mut out, traces) = (BufWriter::new(io::stdout().lock()), &recording.traces);
        if let Some(path) = &self.out {
            let paths = recording.save_over(path, self.overwrite)?;
            traces
                .iter()
                .try_for_each(|trace| writeln!(out, "{}: {}", trace.setup, trace.conclusion()))?;
            paths.iter().try_for_each(|path| writeln!(out, "wrote {}", path.display()))?;
        } else if self.json {
            recording.write_json(&mut out)?;
        } else {
            write!(out, "{recording}")?;
        }
        out.flush()?;
        for trace in traces.iter().filter(|trace| !matches!(trace.ending, Ending::Solved(_))) {
            let advice =
                if trace.ending == Ending::OutOfSteps { "; --steps shows more" } else { "" };
            context.listener.say(&format!("note: {}: {}{advice}", trace.setup, trace.conclusion()));
        }
        let exit = |trace: &crate::trace::Trace| match trace.ending {
            Ending::Solved(_) | Ending::OutOfSteps => Exit::Done,
            Ending::Unsolvable => Exit::No,
            Ending::Stopped(_) => Exit::NoAnswer,
        };
        Ok(traces.iter().map(exit).min().unwrap_or(Exit::Done))
    }
}

fn as_text(Marked { trace, length, difference, alternatives }: &Marked) -> String {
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

fn as_json(Marked { difference, alternatives, .. }: &Marked) -> String {
    let object = difference.as_ref().map_or(json!({ "same": true }), |it| {
        json!({ "same": false, "step": it.step, "given": it.theirs, "taken": it.ours, "frontier": it.frontier, "reason": it.reason, "alternatives": alternatives })
    });
    format!("{object}\n")
}
