use std::io::{self, BufWriter, Write};

use searchlab_puzzles::{Random, Statement};

use crate::failure::{Exit, Result, refuse};
use crate::inputs::DEFAULT_SEED;
use crate::registry::{Kind, Registry};

/// Print solvable instances, one a line; a seed gives the same ones on every machine
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab generate tiles --size 4x4 --count 100 --seed 7 > boards.txt
  searchlab generate tiles --size 5x5 --scramble 40")]
pub(super) struct Generate {
    /// The puzzle, with its options, such as tiles:blanks=2
    puzzle: String,
    /// The size, such as 4x4 or 12
    #[arg(long, value_name = "Z")]
    size: String,
    /// How many instances
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: u64,
    /// The seed
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    /// Make this many random moves from the goal, in place of a uniformly random start
    #[arg(long, value_name = "MOVES", value_parser = clap::value_parser!(u64).range(..=100_000_000))]
    scramble: Option<u64>,
}

impl Generate {
    pub(super) fn run(&self, registry: &Registry) -> Result<Exit> {
        let kind = registry.kind(&self.puzzle)?;
        // A bad size is an error even if no instance is wanted.
        kind.seeded(&self.size, self.seed, 0)?;
        let mut out = BufWriter::new(io::stdout().lock());
        for index in 0..self.count {
            let statement = kind.seeded(&self.size, self.seed, index)?;
            match self.scramble {
                Some(moves) => writeln!(
                    out,
                    "{}",
                    scrambled(&kind, &statement, moves, &mut Random::new(self.seed, index))?
                )?,
                None => writeln!(out, "{statement}")?,
            }
        }
        out.flush()?;
        Ok(Exit::Done)
    }
}

/// Keeps the statement's goal, and walks away from it.
fn scrambled(
    kind: &Kind,
    statement: &Statement,
    moves: u64,
    random: &mut Random,
) -> Result<Statement> {
    let instance = kind.family.instance(&statement.start, statement.goal.as_deref())?;
    let Some(start) = instance.scramble(moves, random) else {
        refuse!(
            "--scramble needs goals that can be listed and moves that can be undone, which {} does not have",
            kind.name
        );
    };
    let mut scrambled = Statement::new(&start);
    if kind.family.instance(&start, None)?.goal() != instance.goal() {
        scrambled.goal = instance.goal();
    }
    Ok(scrambled)
}
