mod print;

use std::collections::BTreeMap;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use print::Solved;

use super::Jobs;
use super::target::Target;
use crate::failure::{Exit, Failure, Result, refuse};
use crate::registry::Registry;
use crate::report::draw::{Figure, ImageFormat, Strip};
use crate::results::Verdict;
use crate::runner::{Pool, Request};
use crate::suite::Allowance;
use crate::{console, units};

/// Solve instances, in parallel, and print them in order
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab solve tiles --start '8 6 7/2 5 4/3 0 1'
  searchlab solve tiles boards.txt --goal spiral --json
  searchlab solve checkers --size 12 --algorithm astar --heuristic mismatch
  searchlab solve knights --size 3x3 --draw knights.svg")]
pub(super) struct Solve {
    #[command(flatten)]
    target: Target,
    /// The algorithm [default: the quickest that proves the optimum, or else the best that fits]
    #[arg(short, long, value_name = "A")]
    algorithm: Option<String>,
    /// The heuristic [default: the strongest admissible one that is quick to build]
    #[arg(long, value_name = "H")]
    heuristic: Option<String>,
    /// Print one JSON object for each instance
    #[arg(long)]
    json: bool,
    /// Draw the solution as SVG or PNG; with several instances the files are numbered
    #[arg(long, value_name = "FILE")]
    draw: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    limits: Allowance,
}

impl Solve {
    pub(super) fn run(&self, registry: &Registry) -> Result<Exit> {
        let request = self.request(registry)?;
        self.draw.as_deref().map(ImageFormat::of).transpose()?;
        let (kind, tasks) = self.target.load(registry)?;
        for task in &tasks {
            let checked = request.steps(registry, &kind, &task.instance(&kind)?);
            checked.map_err(
                |failure| {
                    if tasks.len() > 1 { failure.at(&task.name) } else { failure }
                },
            )?;
        }
        if let Some((method, heuristic)) = request
            .method
            .as_ref()
            .filter(|method| !method.is_informed())
            .zip(self.heuristic.as_ref())
        {
            console::warn(format!(
                "{} uses no heuristic, so {heuristic} has no effect",
                method.name()
            ));
        }
        let cancel = console::catch_interrupts();
        let (pool, workshop, limits) = (
            Pool::new(self.jobs.jobs, tasks.len()),
            console::workshop(&cancel),
            self.limits.limits(&cancel),
        );
        // The next instance to print, those that wait for it, and the worst end so far.
        let queue = Mutex::new((0, BTreeMap::new(), Exit::Done));
        pool.for_each(&tasks, &cancel, |index, task| {
            let instance = task.instance(&kind)?;
            let chosen = match request.solve(registry, &kind, &instance, &limits, &pool, &workshop)
            {
                Err(failure) if failure.exit == Exit::Interrupted => return Ok(()),
                chosen => chosen?,
            };
            let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
            let (next, waiting, exit) = &mut *queue;
            waiting.insert(index, Solved { kind: &kind, task: task.clone(), instance, chosen });
            while let Some(solved) = waiting.remove(next) {
                *exit = (*exit).max(self.present(&solved, *next, tasks.len())?);
                *next += 1;
            }
            Ok(())
        })?;
        let (.., exit) = queue.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(if cancel.is_cancelled() { Exit::Interrupted } else { exit })
    }

    fn request(&self, registry: &Registry) -> Result<Request> {
        let (method, implied) =
            self.algorithm.as_deref().map(|name| registry.method(name, &[])).transpose()?.unzip();
        let implied = implied.flatten();
        if let Some((implied, named)) = implied
            .zip(self.heuristic.as_ref())
            .filter(|(implied, named)| !named.eq_ignore_ascii_case(implied))
        {
            refuse!("this algorithm's name implies the heuristic {implied}, not {named}");
        }
        Ok(Request { method, heuristic: self.heuristic.clone().or(implied.map(String::from)) })
    }

    fn present(&self, solved: &Solved, index: usize, count: usize) -> Result<Exit> {
        let is_terminal = io::stdout().is_terminal();
        let mut out = BufWriter::new(io::stdout().lock());
        if self.json {
            solved.write_json(&mut out)?;
        } else {
            out.write_all(if index > 0 { b"\n" } else { b"" })?;
            solved.write_text(&mut out, is_terminal)?;
        }
        out.flush()?;
        if let Some(path) = &self.draw {
            draw(solved, &if count > 1 { numbered(path, index + 1) } else { path.clone() })?;
        }
        let say = |message: &str| {
            console::say(format!(
                "{}{message}",
                if count > 1 { format!("{}: ", solved.task.name) } else { String::new() }
            ))
        };
        let (advice, exit) = match solved.chosen.run.measured.status {
            Verdict::Solved => return Ok(Exit::Done),
            Verdict::Unsolvable => {
                solved
                    .kind
                    .family
                    .advice(&solved.task.statement)
                    .iter()
                    .for_each(|advice| say(&format!("unsolvable as read, but {advice}")));
                return Ok(Exit::No);
            }
            Verdict::Failed => (
                format!("error: {}", solved.chosen.run.fault.as_deref().unwrap_or_default()),
                Exit::Failed,
            ),
            Verdict::Exhausted => (
                "the search ran dry, which proves nothing; widen it or try another algorithm"
                    .into(),
                Exit::NoAnswer,
            ),
            Verdict::NodeLimit => {
                ("stopped at the node limit; raise it with --node-limit".into(), Exit::NoAnswer)
            }
            Verdict::TimeLimit => (
                format!(
                    "stopped at {}; raise that with --time-limit",
                    units::seconds(self.limits.time().as_secs_f64())
                ),
                Exit::NoAnswer,
            ),
            Verdict::MemoryLimit => (
                format!(
                    "stopped at {}; raise that with --memory-limit",
                    units::bytes(self.limits.memory() as f64)
                ),
                Exit::NoAnswer,
            ),
        };
        say(&advice);
        Ok(exit)
    }
}

/// `out.svg` as `out-3.svg`.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}

fn draw(solved: &Solved, path: &Path) -> Result<()> {
    let Some(answer) = &solved.chosen.run.answer else {
        console::warn(format!("there is no solution to draw in {}", path.display()));
        return Ok(());
    };
    let title = format!("{}, by {}", solved.kind.name, solved.chosen.setup);
    let strip = Strip::new(String::new(), &title, &solved.instance, answer.moves());
    let strip = strip.ok_or_else(|| {
        Failure::writing(path, "the puzzle does not read back the moves that it prints")
    })?;
    Figure::Strip(strip).save(path)
}
