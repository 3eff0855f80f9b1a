//! Times one search, replays its solution, and turns a crash into a result.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::{Duration, Instant};

use cpu_time::{ProcessTime, ThreadTime};
use searchlab_engine::{Improvement, Limits, Status};
use searchlab_puzzles::{Answer, Instance, Searcher, SetupError, Workshop};

use super::finished::{Attempted, Finished};
use super::pool::{Company, Pool};
use super::solver;
use crate::inputs::registry::{AnyAlgorithm, NamedPuzzle};
use crate::numbers::amount::Amount;
use crate::results::{Measurement, RunStatus, Solution};
use crate::suite::Kernels;

/// How much care the time of a short search gets.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Timing {
    /// None: it runs once.
    #[default]
    Once,
    /// It is repeated in batches, of which the median counts.
    Repeated,
    /// It is repeated in many batches, with the machine to itself, and the fastest counts.
    Alone,
}

const FEWEST_BATCHES: usize = 5;
const BATCH: Duration = Duration::from_micros(100);

impl Timing {
    /// How long the batches last together. A search that takes longer is not repeated.
    fn span(self) -> Duration {
        match self {
            Self::Once => Duration::ZERO,
            Self::Repeated => BATCH * FEWEST_BATCHES as u32,
            Self::Alone => Duration::from_millis(150),
        }
    }
}

/// One set-up on one instance.
pub(crate) struct Subject<'a> {
    pub(crate) puzzle: &'a NamedPuzzle,
    pub(crate) instance: &'a Instance,
    pub(crate) algorithm: &'a AnyAlgorithm,
    pub(crate) heuristic: Option<&'a str>,
    pub(crate) map: Option<&'a Path>,
    pub(crate) timing: Timing,
    pub(crate) kernels: Kernels,
}

impl Subject<'_> {
    pub(crate) fn measure(&self, limits: &Limits, pool: &Pool, workshop: &Workshop) -> Attempted {
        let company = if self.algorithm.is_threaded() || self.timing == Timing::Alone {
            Company::Alone
        } else {
            Company::Welcome
        };
        let ran_out = |run: &Attempted| {
            run.as_ref().is_ok_and(|run| {
                run.measured.stopped_by.unwrap_or(run.measured.status) == RunStatus::MemoryLimit
            })
        };
        let guarded = |limits: &Limits| {
            catch_unwind(AssertUnwindSafe(|| self.run(limits, workshop))).unwrap_or_else(|panic| {
                let message = panic
                    .downcast_ref::<String>()
                    .map(String::as_str)
                    .or(panic.downcast_ref::<&str>().copied());
                Ok(Finished::failed(
                    Measurement::default(),
                    format!("the search panicked: {}", message.unwrap_or("no message")),
                ))
            })
        };
        let mut run = pool.admit(limits, company, guarded, ran_out)?;
        run.measured.kernel.get_or_insert(false);
        if matches!(run.measured.status, RunStatus::Unsolvable | RunStatus::ClaimedUnsolvable) {
            let is_proved =
                matches!(self.algorithm, AnyAlgorithm::Engine(_)) || self.instance.is_unsolvable();
            run.measured.status =
                if is_proved { RunStatus::Unsolvable } else { RunStatus::ClaimedUnsolvable };
        }
        Ok(run)
    }

    fn run(&self, limits: &Limits, workshop: &Workshop) -> Attempted {
        if let AnyAlgorithm::Program(program) = self.algorithm {
            return solver::run(program, self.instance, self.map, limits);
        }
        let started = Instant::now();
        // No table is built for a search that will not start.
        let heuristic = self.heuristic.filter(|_| !self.instance.is_unsolvable());
        let searcher = match self.puzzle.prepare(self.instance, heuristic, workshop) {
            Err(SetupError::Unavailable(cause) | SetupError::BrokenPromise(cause)) => {
                return Ok(Finished::failed(Measurement::default(), cause));
            }
            prepared => self.kernels.allowed_in(prepared?),
        };
        let setup_seconds = started.elapsed().as_secs_f64();

        let clock = Clock::start(self.algorithm.is_threaded());
        let answer = self.algorithm.search(&searcher, limits).ok_or(SetupError::Cancelled)?;
        let (mut seconds, mut cpu_seconds) = clock.per_search(1);
        let is_short = seconds.min(cpu_seconds) < self.timing.span().as_secs_f64()
            && answer.stopped_by.unwrap_or(answer.status) != Status::TimeLimit;
        if is_short {
            (seconds, cpu_seconds) = self.time_by_repeating(&searcher, limits);
        }
        // A cancelled repeat ends early, and would spoil the mean. Where nothing is compared, an
        // anytime search still has its best solution to give.
        if limits.cancel.is_cancelled()
            && (answer.status == Status::Cancelled || self.timing != Timing::Once)
        {
            return Err(SetupError::Cancelled);
        }
        Ok(judge(
            answer,
            self.instance,
            Measurement { seconds, cpu_seconds, setup_seconds, ..Measurement::default() },
        ))
    }

    /// The mean over one batch of searches, chosen so that a disturbance does not count.
    fn time_by_repeating(&self, searcher: &Searcher, limits: &Limits) -> (f64, f64) {
        let batch = || {
            let (clock, mut searches) = (Clock::start(self.algorithm.is_threaded()), 0);
            while searches == 0 || clock.wall.elapsed() < BATCH {
                std::hint::black_box(self.algorithm.search(searcher, limits));
                searches += 1;
            }
            clock.per_search(searches)
        };
        let end = Instant::now() + self.timing.span();
        let mut batches = Vec::new();
        while batches.len() < FEWEST_BATCHES || Instant::now() < end {
            batches.push(batch());
        }
        batches.sort_by(|one, other| one.0.total_cmp(&other.0));
        batches[if self.timing == Timing::Alone { 0 } else { batches.len() / 2 }]
    }
}

pub(crate) fn solution(found: &Improvement, amount: impl Fn(f64) -> Amount) -> Solution {
    Solution {
        cost: amount(found.precise_cost),
        bound: found.precise_bound.map(amount),
        expanded: found.expanded,
        seconds: found.seconds,
    }
}

fn limit(status: Status) -> Option<RunStatus> {
    match status {
        Status::NodeLimit => Some(RunStatus::NodeLimit),
        Status::TimeLimit => Some(RunStatus::TimeLimit),
        Status::MemoryLimit => Some(RunStatus::MemoryLimit),
        _ => None,
    }
}

/// Replays the answer, and puts it in the terms of a row.
fn judge(answer: Answer, instance: &Instance, times: Measurement) -> Finished {
    let Answer { precise_cost: cost, optimal, precise_bound: bound, counts, .. } = answer;
    let [expanded, generated, stored, peak_bytes] =
        [counts.expanded, counts.generated, counts.stored, counts.peak_bytes].map(Some);
    let (amount, stopped_by) =
        (|cost: f64| Amount::of(cost, instance), answer.stopped_by.and_then(limit));
    let measured = Measurement {
        cost: cost.map(amount),
        optimal,
        bound: bound.map(amount),
        expanded,
        generated,
        stored,
        peak_bytes,
        stopped_by,
        kernel: Some(answer.kernel),
        ..times
    };
    let status = match answer.status {
        Status::Solved => match answer.replay_precisely() {
            Ok(replayed) if Some(replayed) == cost => RunStatus::Solved,
            Ok(replayed) => {
                return Finished::failed(
                    measured,
                    format!(
                        "the solution costs {}, which is not what the search said",
                        amount(replayed)
                    ),
                );
            }
            Err(error) => {
                return Finished::failed(
                    measured,
                    format!("the solution does not replay: {error}"),
                );
            }
        },
        Status::Unsolvable => RunStatus::Unsolvable,
        Status::Exhausted => RunStatus::Exhausted,
        Status::Overflow => {
            return Finished::failed(
                measured,
                "the cost overflows: its path needs more than 32 bits".into(),
            );
        }
        other => match limit(other) {
            Some(status) => status,
            None => return Finished::failed(measured, format!("the search ended as {other:?}")),
        },
    };
    Finished {
        measured: Measurement { status, ..measured },
        solutions: answer.improvements.iter().map(|found| solution(found, amount)).collect(),
        answer: Some(answer).filter(|_| status == RunStatus::Solved),
        fault: None,
    }
}

struct Clock {
    wall: Instant,
    cpu: CpuClock,
}

enum CpuClock {
    Thread(ThreadTime),
    /// For a search on several threads, which has the process to itself.
    Process(ProcessTime),
}

impl Clock {
    fn start(threaded: bool) -> Self {
        let cpu = if threaded {
            CpuClock::Process(ProcessTime::now())
        } else {
            CpuClock::Thread(ThreadTime::now())
        };
        Self { wall: Instant::now(), cpu }
    }

    /// Wall and CPU seconds.
    fn per_search(&self, searches: u32) -> (f64, f64) {
        let wall = self.wall.elapsed();
        let cpu = match &self.cpu {
            CpuClock::Thread(start) => start.elapsed(),
            CpuClock::Process(start) => start.elapsed(),
        };
        ((wall / searches).as_secs_f64(), (cpu / searches).as_secs_f64())
    }
}
