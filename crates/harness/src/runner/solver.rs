//! Runs an outside solver and judges what it prints.

use std::path::Path;

use searchlab_engine::Limits;
use searchlab_puzzles::{Instance, PlaybackEnd, SetupError};

use super::finished::{Attempted, Finished};
use super::process::{self, Ending, MOST_OUTPUT};
use crate::host::files::decode;
use crate::inputs::registry::Solver;
use crate::numbers::amount::Amount;
use crate::numbers::units;
use crate::results::{Measurement, RunStatus};

/// `map` is the path of the instance's map, which the solver gets as a third line.
pub(super) fn run(
    solver: &Solver,
    instance: &Instance,
    map: Option<&Path>,
    limits: &Limits,
) -> Attempted {
    let map = map
        .and_then(|path| std::path::absolute(path).ok())
        .map(|path| format!("{}\n", path.display()));
    let input = format!(
        "{}\n{}\n{}",
        instance.written_start(),
        instance.goal().unwrap_or_default(),
        map.unwrap_or_default()
    );
    let ended = match process::supervise(&solver.command, &solver.folder, input, limits) {
        Ok(ended) => ended,
        Err(error) => {
            return Ok(Finished::failed(
                Measurement::default(),
                format!("cannot run {}: {error}", solver.command[0]),
            ));
        }
    };
    let output = decode::plain_typing(&decode::decode(&ended.output).unwrap_or_default());
    let mut measured = Measurement {
        expanded: stated_count(&output, "expanded"),
        generated: stated_count(&output, "generated"),
        peak_bytes: Some(ended.peak_bytes).filter(|&bytes| bytes > 0),
        seconds: ended.wall.as_secs_f64(),
        cpu_seconds: ended.cpu.as_secs_f64(),
        ..Measurement::default()
    };
    let verdict = match ended.how {
        Ending::Cancelled => return Err(SetupError::Cancelled),
        Ending::TimeLimit => Ok((RunStatus::TimeLimit, None)),
        Ending::MemoryLimit => Ok((RunStatus::MemoryLimit, None)),
        Ending::Flooded => {
            Err(format!("it printed more than {}", units::bytes(MOST_OUTPUT as f64)))
        }
        Ending::Exited(status) if status.success() => judge(&output, instance),
        Ending::Exited(status) => Err(format!("it ended with {status}")),
    };
    Ok(match verdict {
        Ok((status, cost)) => {
            (measured.status, measured.cost) = (status, cost);
            Finished { measured, ..Finished::default() }
        }
        Err(cause) if ended.errors.is_empty() => Finished::failed(measured, cause),
        Err(cause) => Finished::failed(
            measured,
            format!("{cause}\n\nIts standard error:\n{}", String::from_utf8_lossy(&ended.errors)),
        ),
    })
}

fn judge(output: &str, instance: &Instance) -> Result<(RunStatus, Option<Amount>), String> {
    let mut spoken =
        output.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let first = spoken.next();
    if first.is_some_and(|line| line.eq_ignore_ascii_case("unsolvable")) && spoken.next().is_none()
    {
        return Ok((RunStatus::ClaimedUnsolvable, None));
    }
    let playback = instance
        .play(output, &|_| false)
        .map_err(|error| format!("line {} of its output: {error}", error.line().unwrap_or(1)))?;
    match playback.end {
        _ if !playback.titles.is_empty() => {
            Err(format!("line {} of its output is not a move", playback.titles[0]))
        }
        PlaybackEnd::Goal => {
            Ok((RunStatus::Solved, Some(Amount::of(playback.precise_cost, instance))))
        }
        PlaybackEnd::Illegal { line, text } => {
            Err(format!("line {line} of its output: `{text}` is illegal"))
        }
        _ if first.is_none() => Err("it printed no moves".into()),
        _ => Err("its moves do not reach the goal".into()),
    }
}

/// The number in the last line `# NAME N`.
fn stated_count(output: &str, name: &str) -> Option<u64> {
    let count = |line: &str| {
        line.trim()
            .strip_prefix('#')?
            .trim()
            .strip_prefix(name)?
            .trim_matches([' ', ':', '='])
            .parse()
            .ok()
    };
    output.lines().rev().find_map(count)
}
