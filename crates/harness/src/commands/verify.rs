use std::path::PathBuf;

use searchlab_engine::{Cancel, Cost};
use searchlab_puzzles::{Instance, PlaybackEnd};

use super::conclude;
use super::target::Target;
use crate::failure::{Exit, Failure, Result};
use crate::registry::{Kind, Registry};
use crate::runner::{Pool, Request};
use crate::suite::Allowance;
use crate::units::counted;
use crate::{console, decode};

/// How long to look for the optimum.
const QUICK_SECONDS: f64 = 3.0;

/// Replay someone's moves
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab verify tiles board.txt --moves moves.txt
  echo RR | searchlab verify tiles --start '1 2 3/4 5 6/0 7 8' --moves -

For tiles a move is `8 left`, a bare tile number, or the way that the blank goes: `Up;Left;` or `UL`.")]
pub(super) struct Verify {
    #[command(flatten)]
    target: Target,
    /// The moves, one a line; - is standard input
    #[arg(long, value_name = "FILE")]
    moves: PathBuf,
}

impl Verify {
    pub(super) fn run(&self, registry: &Registry) -> Result<Exit> {
        let (kind, task) = self.target.load_one(registry)?;
        let (instance, file) = (task.instance(&kind)?, decode::name_of(&self.moves));
        let playback = instance
            .play(&decode::read_text(&self.moves)?, &|_| false)
            .map_err(|error| Failure::in_file(&file, &error))?;
        for line in &playback.titles {
            console::warn(format!(
                "{file}, line {line}: holds no move, and was skipped as a title"
            ));
        }
        let goal = instance.goal().map(|goal| format!("goal: {goal}\n")).unwrap_or_default();
        let (moves, board) = (counted(playback.moves, "move"), &playback.last);
        match playback.end {
            PlaybackEnd::Goal => conclude(
                &format!(
                    "valid: {moves}, cost {}; {}\n",
                    playback.cost,
                    against_optimum(registry, &kind, &instance, playback.cost)
                ),
                Exit::Done,
            ),
            PlaybackEnd::Illegal { line, text } => conclude(
                &format!(
                    "move {} is illegal: `{text}` ({file}, line {line}). The board at that point:\n{board}",
                    playback.moves + 1
                ),
                Exit::No,
            ),
            _ => conclude(
                &format!("the goal was not reached. The board after {moves}:\n{board}{goal}"),
                Exit::No,
            ),
        }
    }
}

fn against_optimum(registry: &Registry, kind: &Kind, instance: &Instance, cost: Cost) -> String {
    let cancel = Cancel::default();
    let limits = Allowance { seconds: Some(QUICK_SECONDS), ..Allowance::default() }.limits(&cancel);
    let chosen = Request::default().solve(
        registry,
        kind,
        instance,
        &limits,
        &Pool::new(None, 1),
        &console::workshop(&cancel),
    );
    let measured = chosen.map(|chosen| chosen.run.measured).unwrap_or_default();
    match measured.bound {
        Some(bound) if bound == cost => "that is optimal".into(),
        Some(optimum) if measured.optimal => {
            format!("{} more than the optimum of {optimum}", cost.saturating_sub(optimum))
        }
        Some(bound) => format!("the optimum is not quick to find, but is at least {bound}"),
        None => "the optimum is not quick to find".into(),
    }
}
