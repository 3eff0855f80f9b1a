use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use crate::context::Context;
use crate::failure::{Exit, Result};
use crate::inputs::DEFAULT_SEED;
use crate::inputs::maps::{MapPaths, Shelf};
use crate::lab::generate::GenerateOrder;

/// Print solvable instances, one a line; a seed gives the same ones on every machine
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab generate tiles --size 4x4 --count 100 --seed 7 > boards.txt
  searchlab generate tiles --size 5x5 --scramble 40
  searchlab generate tiles --size 3x3 --depth 20 --count 100
  searchlab generate rules --rules hanoi.psvn --count 10")]
pub(super) struct Generate {
    /// The puzzle, with its options, such as tiles:blanks=2
    puzzle: String,
    /// The size, such as 4x4 or 12
    #[arg(long, value_name = "Z", required_unless_present = "rules")]
    size: Option<String>,
    /// For the puzzle `rules`, their file: each start is a long random walk from a goal
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    rules: Option<PathBuf>,
    /// How many instances
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: u64,
    /// The seed
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// The goal, in place of the default
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    goal: Option<String>,
    /// Make this many random moves from the goal, in place of a uniformly random start
    #[arg(long, value_name = "MOVES", value_parser = clap::value_parser!(u64).range(..=100_000_000))]
    scramble: Option<u64>,
    /// Only instances whose optimal solutions have exactly this many moves
    #[arg(long, value_name = "N", conflicts_with = "scramble", value_parser = clap::value_parser!(u32).range(..=100_000))]
    depth: Option<u32>,
}

impl Generate {
    pub(super) fn run(self, context: &Context) -> Result<Exit> {
        let puzzle = context.registry.named_puzzle(&self.puzzle)?;
        let load = |path| {
            let paths = MapPaths { map: Some(path), ..MapPaths::default() };
            Shelf::default().load(&puzzle, paths, None, &*context.listener)
        };
        let order = GenerateOrder {
            size: self.size.unwrap_or_default(),
            rules: self.rules.map(load).transpose()?,
            seed: self.seed,
            goal: self.goal,
            scramble: self.scramble,
            depth: self.depth,
        };
        let instance = order.generator(context, &puzzle)?;
        // A bad size is an error even if no instance is wanted.
        instance(0)?;
        let mut out = BufWriter::new(io::stdout().lock());
        for index in 0..self.count {
            writeln!(out, "{}", instance(index)?)?;
        }
        out.flush()?;
        Ok(Exit::Done)
    }
}
