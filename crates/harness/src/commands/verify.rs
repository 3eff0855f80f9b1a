use std::path::PathBuf;

use searchlab_puzzles::PlaybackEnd;

use super::arguments::Target;
use super::console::conclude;
use crate::context::Context;
use crate::failure::{Exit, Result};
use crate::host::files::decode;
use crate::lab::verify::{Verified, verify};
use crate::numbers::amount::Amount;
use crate::numbers::units::counted;
use crate::results::Measurement;

/// Replay someone's moves
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab verify tiles board.txt --moves moves.txt
  echo RR | searchlab verify tiles --start \"1 2 3/4 5 6/0 7 8\" --moves -

For tiles a move is `8 left`, a bare tile number, or the way that the blank goes: `Up;Left;` or `UL`.")]
pub(super) struct Verify {
    #[command(flatten)]
    target: Target,
    /// The moves, one a line; - is standard input
    #[arg(long, value_name = "FILE")]
    moves: PathBuf,
}

impl Verify {
    pub(super) fn run(&self, context: &Context) -> Result<Exit> {
        let Verified { instance, playback, best } =
            verify(context, &self.target.puzzle, &self.target.sources(), &self.moves)?;
        let file = decode::name_of(&self.moves);
        let goal = instance.goal().map(|goal| format!("goal: {goal}\n")).unwrap_or_default();
        let (moves, board) = (counted(playback.moves, "move"), &playback.last);
        let cost = Amount::of(playback.precise_cost, &instance);
        match playback.end {
            PlaybackEnd::Goal => conclude(
                &format!("valid: {moves}, cost {cost}; {}\n", against_optimum(&best, cost)),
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

fn against_optimum(measured: &Measurement, cost: Amount) -> String {
    match measured.bound {
        Some(bound) if !bound.is_below(cost) && !cost.is_below(bound) => "that is optimal".into(),
        Some(optimum) if measured.optimal => {
            format!("{} more than the optimum of {optimum}", cost.minus(optimum))
        }
        Some(bound) => format!("the optimum is not quick to find, but is at least {bound}"),
        None => "the optimum is not quick to find".into(),
    }
}
