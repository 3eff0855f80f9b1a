use std::path::PathBuf;

use super::arguments::{Jobs, KernelFlag, LimitFlags, MapFlags, Setups};
use super::console::{conclude, tell_contradictions};
use crate::context::Context;
use crate::failure::{Exit, Result, refuse};
use crate::host::files::shell_word;
use crate::lab::run::{FAILURES, OldResults, RunOrder};
use crate::numbers::units::counted;
use crate::results::HTML_FILE;
use crate::suite::{InlineSuite, Selection, Shard};

/// Run a suite, then write its report
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab run
  searchlab run smoke --filter knights --jobs 1
  searchlab run my-suite.toml --out results --resume
  searchlab run --puzzle tiles --size 3x3,3x4 --count 20 --algorithm bfs,astar
  searchlab run --puzzle grid arena.map.scen --algorithm astar,jps --heuristic octile

A suite file with [[solver]] entries runs the programs that it names.")]
pub(super) struct Run {
    /// A built-in suite (see `list`) or a suite file [default: standard]; with --puzzle, files of instances
    #[arg(value_name = "SUITE")]
    sources: Vec<PathBuf>,
    /// The result folder [default: a new one under bench-results/runs]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run only what the folder lacks
    #[arg(long)]
    resume: bool,
    /// Replace the folder's results
    #[arg(long, conflicts_with = "resume")]
    overwrite: bool,
    /// Check the suite and print the number of runs, without running them
    #[arg(long = "dry-run")]
    only_count: bool,
    /// Only the runs whose experiment/puzzle/instance/algorithm/heuristic/size contains TEXT
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// Only part I of N, counted from 1; `report` merges the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    kernels: KernelFlag,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten, next_help_heading = "In place of a suite")]
    inline: Inline,
}

#[derive(clap::Args)]
#[group(requires = "puzzle", multiple = true, args = ["size", "depth", "count", "seed", "repeats", "start", "goal", "width_first", "algorithm", "heuristic", "map", "estimates", "coordinates", "abstraction"])]
struct Inline {
    /// The puzzle, with its options. The folder then gets the suite file that says the same
    #[arg(long, value_name = "P")]
    puzzle: Option<String>,
    /// Sizes, joined by commas
    #[arg(long, value_name = "Z", value_delimiter = ',', visible_alias = "sizes")]
    size: Vec<String>,
    /// Optimal numbers of moves, joined by commas
    #[arg(long, value_name = "N", value_delimiter = ',', visible_alias = "depths")]
    depth: Vec<u32>,
    /// How many seeded instances of each size and depth
    #[arg(long, value_name = "N")]
    count: Option<u32>,
    /// Their seed
    #[arg(long, value_name = "N")]
    seed: Option<u32>,
    /// How often each run is made
    #[arg(long, value_name = "N")]
    repeats: Option<u32>,
    /// One instance, or a place on the map
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    start: Option<String>,
    /// The goal, in place of the default or the file's own
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    goal: Option<String>,
    /// Read a file's two dimensions as the width, then the height
    #[arg(long)]
    width_first: bool,
    #[command(flatten)]
    setups: Setups,
    #[command(flatten)]
    maps: MapFlags,
}

impl Inline {
    fn suite(self, files: &[PathBuf]) -> Option<InlineSuite> {
        let Self {
            puzzle,
            size,
            depth,
            count,
            seed,
            repeats,
            start,
            goal,
            width_first,
            setups,
            maps,
        } = self;
        Some(InlineSuite {
            puzzle: puzzle?,
            files: files.to_vec(),
            start,
            goal,
            maps: maps.paths(),
            width_first,
            sizes: size,
            depths: depth,
            count,
            seed,
            repeats,
            algorithms: setups.algorithm,
            heuristics: setups.heuristic,
        })
    }
}

impl Run {
    pub(super) fn run(self, context: &Context) -> Result<Exit> {
        let inline = self.inline.suite(&self.sources);
        if inline.is_none() && self.sources.len() > 1 {
            refuse!("name one suite; for files of instances, add --puzzle");
        }
        let order = RunOrder {
            suite: self
                .sources
                .first()
                .map_or("standard".into(), |suite| suite.to_string_lossy().into_owned()),
            suite_text: inline
                .map(|suite| suite.text(self.limits.stated(), self.kernels.chosen()))
                .transpose()?,
            out: self.out,
            old_results: match (self.resume, self.overwrite) {
                (true, _) => OldResults::Resume,
                (_, true) => OldResults::Overwrite,
                _ => OldResults::Refuse,
            },
            selection: Selection { filter: self.filter, shard: self.shard },
            kernels: self.kernels.chosen(),
            jobs: self.jobs.jobs,
            limits: self.limits.stated(),
        };
        if self.only_count {
            return conclude(&format!("{}\n", counted(order.count(context)?, "run")), Exit::Done);
        }
        let outcome = order.run(context)?;
        let (folder, failed) = (&outcome.folder, outcome.failed());
        let say = |message: String| context.listener.say(&message);
        let disagree = tell_contradictions(context, &outcome.results.contradictions());
        if failed > 0 {
            say(format!(
                "error: {} failed; the causes are in {}",
                counted(failed, "run"),
                folder.join(FAILURES).display()
            ));
        }
        let exit = conclude(
            &outcome.summary,
            if failed > 0 || disagree { Exit::Failed } else { Exit::Done },
        )?;
        say(format!("report: {}", folder.join(HTML_FILE).display()));
        if context.cancel.is_cancelled() {
            say(format!(
                "interrupted; to go on, add --out {} --resume",
                shell_word(&folder.to_string_lossy())
            ));
            return Ok(Exit::Interrupted);
        }
        Ok(exit)
    }
}
