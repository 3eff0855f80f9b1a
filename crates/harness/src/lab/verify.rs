//! Replays someone's moves, and finds out how good they are.

use std::path::Path;

use searchlab_puzzles::{Instance, Playback, PlaybackEnd};

use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::host::files::decode;
use crate::inputs::Sources;
use crate::results::Measurement;
use crate::runner::{Attempts, Pool, Request, Timing};
use crate::suite::Kernels;
use crate::suite::limits::StatedLimits;

/// How long to look for the optimum.
const QUICK_SECONDS: f64 = 3.0;

pub(crate) struct Verified {
    pub(crate) instance: Instance,
    pub(crate) playback: Playback,
    /// What a quick search proved, if the moves reach the goal.
    pub(crate) best: Measurement,
}

pub(crate) fn verify(
    context: &Context,
    puzzle: &str,
    sources: &Sources,
    moves: &Path,
) -> Result<Verified> {
    let puzzle = context.registry.named_puzzle(puzzle)?;
    let named = sources.load_one(&puzzle, &*context.listener)?;
    let (instance, file, list) =
        (named.build(&puzzle)?, decode::name_of(moves), decode::read_text(moves)?);
    let mut playback =
        instance.play(&list, &|_| false).map_err(|error| Failure::in_file(&file, &error))?;
    // Each letter is a move to whoever wrote it, however a search would group them.
    if puzzle.family.joins_moves() {
        playback.moves = playback.words;
    }
    for note in &playback.notes {
        context.listener.warn(&format!("{file}, {note}"));
    }
    if playback.end != PlaybackEnd::Goal {
        for advice in puzzle.family.advice_on_moves(&named.statement, &list) {
            context.listener.say(&format!("the moves fail as read, but {advice}"));
        }
    }
    for line in &playback.titles {
        context
            .listener
            .warn(&format!("{file}, line {line}: holds no move, and was skipped as a title"));
    }
    let search = || {
        let quick = StatedLimits { seconds: Some(QUICK_SECONDS), ..StatedLimits::default() };
        let (limits, workshop) = (quick.limits(&context.cancel), context.workshop(quick.time()));
        let (registry, pool) = (context.registry, &Pool::new(None, 1));
        let attempts = Attempts {
            registry,
            puzzle: &puzzle,
            instance: &instance,
            limits: &limits,
            pool,
            workshop: &workshop,
            timing: Timing::Once,
            kernels: Kernels::On,
        };
        attempts.solve(&Request::default()).ok()
    };
    let chosen = (playback.end == PlaybackEnd::Goal).then(search).flatten();
    Ok(Verified {
        best: chosen.map(|chosen| chosen.run.measured).unwrap_or_default(),
        instance,
        playback,
    })
}
