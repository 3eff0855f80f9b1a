mod print;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::arguments::{Jobs, KernelFlag, LimitFlags, Setups, Target};
use super::console::Interrupts;
use crate::context::Context;
use crate::failure::{Exit, Result};
use crate::host::machine;
use crate::lab::solve::{SolveOrder, Solved};
use crate::numbers::units;
use crate::results::RunStatus;
use crate::runner::{Chosen, Finished};
use crate::suite::limits::StatedLimits;

/// Solve instances, in parallel, and print them in order
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab solve tiles --start \"8 6 7/2 5 4/3 0 1\"
  searchlab solve tiles boards.txt --goal spiral --json
  searchlab solve checkers --size 12 --algorithm astar --heuristic mismatch
  searchlab solve knights --size 3x3 --draw knights.svg
  searchlab solve tiles --size 3x3 -a bfs,astar,idastar --heuristic misplaced,manhattan
  searchlab solve tiles --size 7x7 --improve 10s
  searchlab solve graph roads.txt --start Ashby --goal Harwell --estimates guesses.txt

Without an algorithm, it is the quickest that proves the optimum, or else the best that fits. Without
a heuristic, it is the strongest admissible one that is quick to build. Several of either are a race.")]
pub(super) struct Solve {
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    setups: Setups,
    /// Where a proof is out of reach, spend this long on a shorter solution, such as 10s
    #[arg(long, value_name = "TIME", value_parser = units::parse_duration)]
    improve: Option<Duration>,
    /// Print one JSON object for each instance and set-up
    #[arg(long)]
    json: bool,
    /// Draw the solution as SVG, PNG or PDF; with several instances the files are numbered
    #[arg(long, value_name = "FILE")]
    draw: Option<PathBuf>,
    #[command(flatten)]
    kernels: KernelFlag,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Solve {
    pub(super) fn run(self, context: &Context, interrupts: &Interrupts) -> Result<Exit> {
        let order = SolveOrder {
            sources: self.target.sources(),
            puzzle: self.target.puzzle,
            wish: self.setups.wish(),
            improve: self.improve,
            draw: self.draw,
            kernels: self.kernels.chosen(),
            jobs: self.jobs.jobs,
            limits: self.limits.stated(),
        };
        let solving = order.prepare(context)?;
        interrupts.catch();
        let (is_terminal, several, mut exit) =
            (io::stdout().is_terminal(), solving.instances.len() > 1, Exit::Done);
        let (mut out, mut flushed, mut could_improve) =
            (BufWriter::with_capacity(1 << 16, io::stdout()), Instant::now(), false);
        let mut last_gist = String::new();
        let ended = solving.run(context, |solved| {
            if self.json {
                if let Some(gist) = print::gist(&solved).filter(|gist| **gist != last_gist) {
                    context.listener.say(&format!("{} {gist}", print::heading_of_gist(&solved)));
                    gist.clone_into(&mut last_gist);
                }
                solved.runs.iter().try_for_each(|chosen| print::json(&solved, chosen, &mut out))?;
            } else {
                out.write_all(if solved.index > 0 { b"\n" } else { b"" })?;
                print::text(&solved, order.wish.is_race(), &mut out, is_terminal)?;
            }
            let (advice, end) = endings(&solved, order.limits);
            // Thousands of quick answers are not worth a write each.
            let is_quick = solved.runs.iter().all(|chosen| chosen.run.measured.seconds < 0.005)
                && flushed.elapsed() < FLUSH_PERIOD;
            if !is_quick || !advice.is_empty() || solved.index < 100 {
                out.flush()?;
                flushed = Instant::now();
            }
            let name = if several { format!("{}: ", solved.named.name) } else { String::new() };
            for advice in advice {
                context.listener.say(&format!("{name}{advice}"));
            }
            could_improve |= solved
                .runs
                .iter()
                .all(|it| it.run.measured.cost.is_some() && !it.run.measured.optimal)
                && solved.instance.improver().is_some();
            exit = exit.max(end);
            Ok(())
        });
        out.flush()?;
        ended?;
        if could_improve && order.improve.is_none() && order.wish.algorithms.is_empty() {
            context.listener.say(
                "note: this is not proved optimal; --improve 10s looks for a shorter solution",
            );
        }
        Ok(if context.cancel.is_cancelled() { Exit::Interrupted } else { exit })
    }
}

const FLUSH_PERIOD: Duration = Duration::from_millis(50);

/// In a race the best answer counts, unless something failed or the answers disagree.
fn endings(solved: &Solved, limits: StatedLimits) -> (Vec<String>, Exit) {
    let mut all: Vec<_> =
        solved.runs.iter().map(|chosen| ending(solved, &chosen.run, limits)).collect();
    let cheapest = solved
        .runs
        .iter()
        .filter_map(|chosen| Some((chosen.run.measured.cost?, &chosen.setup)))
        .min_by_key(|&(cost, _)| cost);
    for (Chosen { setup, run }, (cost, finder)) in
        solved.runs.iter().zip(cheapest.into_iter().cycle())
    {
        if run.measured.bound.is_some_and(|bound| cost.is_below(bound))
            || run.measured.status == RunStatus::Unsolvable
        {
            all.push((vec![format!("error: the answers disagree: {setup} rules out the cost of {cost} that {finder} found")], Exit::Failed));
        }
    }
    all.into_iter()
        .min_by_key(|&(_, exit)| (exit != Exit::Failed, exit))
        .unwrap_or((Vec::new(), Exit::NoAnswer))
}

/// What to tell the user about how a search ended, and the exit code for it.
fn ending(solved: &Solved, run: &Finished, limits: StatedLimits) -> (Vec<String>, Exit) {
    let given = limits.memory_on(machine::memory());
    if let Some(dispute) =
        solved.named.statement.optimum.as_ref().and_then(|stated| run.measured.dispute_with(stated))
    {
        let readings = solved.puzzle.family.advice(&solved.named.statement).into_iter();
        let advice = readings.filter(|_| run.measured.status == RunStatus::Unsolvable);
        return ([format!("error: {dispute}")].into_iter().chain(advice).collect(), Exit::Failed);
    }
    let advice = match run.measured.status {
        RunStatus::Solved => return (Vec::new(), Exit::Done),
        RunStatus::Unsolvable => {
            let readings = solved.puzzle.family.advice(&solved.named.statement).into_iter();
            return (
                readings.map(|advice| format!("unsolvable as read, but {advice}")).collect(),
                Exit::No,
            );
        }
        RunStatus::Failed => {
            return (
                vec![format!("error: {}", run.fault.as_deref().unwrap_or_default())],
                Exit::Failed,
            );
        }
        RunStatus::ClaimedUnsolvable => {
            "the algorithm found no solution, which proves nothing; try a built-in one".into()
        }
        RunStatus::Exhausted => {
            "the search ran dry after dropping states, which proves nothing; try a wider search, another algorithm or an admissible heuristic".into()
        }
        RunStatus::NodeLimit => "stopped at the node limit; raise it with --node-limit".into(),
        RunStatus::TimeLimit => format!(
            "stopped at {}; raise that with --time-limit",
            units::seconds(limits.time().as_secs_f64())
        ),
        RunStatus::MemoryLimit if given < limits.memory() => format!(
            "stopped at {}, which is all that this machine or job can give; --memory-limit cannot raise that",
            units::bytes(given as f64)
        ),
        RunStatus::MemoryLimit => {
            format!("stopped at {}; raise that with --memory-limit", units::bytes(given as f64))
        }
    };
    (vec![advice], Exit::NoAnswer)
}
