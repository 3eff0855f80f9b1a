mod marks;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use super::arguments::{LimitFlags, Setups, Target};
use crate::context::Context;
use crate::failure::{Exit, Result, refuse};
use crate::lab::trace::{MOST_STEPS, TraceOrder};
use crate::numbers::units;
use crate::trace::{Ending, Filling, TraceFormat};

/// Show a search step by step: as a table, a picture or a player
#[derive(clap::Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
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
    /// List every node of each frontier, however long
    #[arg(long)]
    full: bool,
    /// Leave the table blank after its first row, for a handout
    #[arg(long, conflicts_with_all = ["full", "json"])]
    blank: bool,
    /// Check an order of expansion; exit 1 and explain if it differs. A folder of them is marked into CSV
    #[arg(long, value_name = "FILE", conflicts_with_all = ["steps", "full", "blank", "tree"])]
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
            filling: match (self.full, self.blank) {
                (true, _) => Filling::Whole,
                (_, true) => Filling::Blank,
                _ => Filling::Short,
            },
            limits,
        };
        let tracing = order.prepare(context)?;
        match (&self.against, &self.out) {
            (Some(folder), _) if folder.is_dir() && self.json => {
                refuse!("a folder is marked into CSV, not JSON")
            }
            (Some(folder), out) if folder.is_dir() => {
                return marks::of_folder(&tracing, folder, out.as_deref(), self.overwrite);
            }
            (Some(_), Some(_)) => refuse!("with --against, --out is for the marks of a folder"),
            (Some(path), None) => return marks::of_file(&tracing, path, self.json),
            (None, _) => {}
        }
        let format = self.out.as_deref().map(TraceFormat::of).transpose()?;
        if (self.blank || self.full) && format.is_some_and(|format| !format.is_table()) {
            refuse!("--blank and --full are for a table, in .md, .csv or .tex");
        }
        // What is printed is a table too.
        let recording = tracing.record(format.or(Some(TraceFormat::Markdown)), self.tree)?;
        let is_set_out = self.full && !self.json && format != Some(TraceFormat::Csv);
        if is_set_out
            && limits
                .limits(&context.cancel)
                .memory
                .is_some_and(|it| recording.bytes_in_full() > it)
        {
            refuse!(
                "the whole frontiers would not fit the memory limit; write them to a .csv file, or use --json"
            );
        }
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
