//! Times one search, replays its solution, and turns a crash into a result.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use cpu_time::{ProcessTime, ThreadTime};
use searchlab_engine::{Limits, Status};
use searchlab_puzzles::{Answer, Instance, Searcher, SetupError, Workshop};

use super::pool::{Company, Pool};
use super::solver;
use crate::registry::{Kind, Method};
use crate::results::{Measurement, Verdict};

/// A search shorter than this is repeated until the repeats have taken this long.
const SHORTEST_TIMING: Duration = Duration::from_micros(500);
const BATCHES: usize = 5;

/// One set-up on one instance.
pub(crate) struct Subject<'a> {
    pub(crate) kind: &'a Kind,
    pub(crate) instance: &'a Instance,
    pub(crate) method: &'a Method,
    pub(crate) heuristic: Option<&'a str>,
}

#[derive(Default)]
pub(crate) struct Finished {
    pub(crate) measured: Measurement,
    /// The solution, if one of ours found it and it replays.
    pub(crate) answer: Option<Answer>,
    /// Why it failed, if it did.
    pub(crate) fault: Option<String>,
}

impl Finished {
    pub(super) fn failed(measured: Measurement, fault: String) -> Self {
        let measured = Measurement {
            status: Verdict::Failed,
            cost: None,
            optimal: false,
            bound: None,
            ..measured
        };
        Self { measured, answer: None, fault: Some(fault) }
    }
}

/// A run, or why there was none: it was cancelled, or its tables were not to be built.
pub(super) type Attempted = Result<Finished, SetupError>;

impl Subject<'_> {
    pub(crate) fn measure(&self, limits: &Limits, pool: &Pool, workshop: &Workshop) -> Attempted {
        let company = if self.method.is_threaded() { Company::Alone } else { Company::Welcome };
        let ran_out = |run: &Attempted| {
            run.as_ref().is_ok_and(|run| run.measured.status == Verdict::MemoryLimit)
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
        pool.admit(limits, company, guarded, ran_out)
    }

    fn run(&self, limits: &Limits, workshop: &Workshop) -> Attempted {
        if let Method::Program(program) = self.method {
            return solver::run(program, self.instance, limits);
        }
        let started = Instant::now();
        // No table is built for a search that will not start.
        let heuristic = self.heuristic.filter(|_| !self.instance.is_unsolvable());
        let searcher = match self.kind.prepare(self.instance, heuristic, workshop) {
            Err(SetupError::Unavailable(cause)) => {
                return Ok(Finished::failed(Measurement::default(), cause));
            }
            prepared => prepared?,
        };
        let setup_seconds = started.elapsed().as_secs_f64();

        let clock = Clock::start(self.method.is_threaded());
        let answer = self.method.search(&searcher, limits).ok_or(SetupError::Cancelled)?;
        let (mut seconds, mut cpu_seconds) = clock.per_search(1);
        if seconds < SHORTEST_TIMING.as_secs_f64() && answer.status != Status::TimeLimit {
            (seconds, cpu_seconds) = self.time_by_repeating(&searcher, limits);
        }
        // A cancelled repeat ends early, and would spoil the mean.
        if limits.cancel.is_cancelled()
            && (answer.status == Status::Cancelled || seconds < SHORTEST_TIMING.as_secs_f64())
        {
            return Err(SetupError::Cancelled);
        }
        Ok(judge(
            answer,
            Measurement { seconds, cpu_seconds, setup_seconds, ..Measurement::default() },
        ))
    }

    /// The mean over a batch of searches. The median batch counts, so that one interruption by
    /// the system does not.
    fn time_by_repeating(&self, searcher: &Searcher, limits: &Limits) -> (f64, f64) {
        let mut batches = [(); BATCHES].map(|()| {
            let (clock, mut searches) = (Clock::start(self.method.is_threaded()), 0);
            while searches == 0 || clock.wall.elapsed() < SHORTEST_TIMING / BATCHES as u32 {
                std::hint::black_box(self.method.search(searcher, limits));
                searches += 1;
            }
            clock.per_search(searches)
        });
        batches.sort_by(|one, other| one.0.total_cmp(&other.0));
        batches[BATCHES / 2]
    }
}

fn judge(answer: Answer, times: Measurement) -> Finished {
    let Answer { cost, optimal, bound, counts, .. } = answer;
    let [expanded, generated, stored, peak_bytes] =
        [counts.expanded, counts.generated, counts.stored, counts.peak_bytes].map(Some);
    let measured =
        Measurement { cost, optimal, bound, expanded, generated, stored, peak_bytes, ..times };
    let status = match answer.status {
        Status::Solved => match answer.replay() {
            Ok(replayed) if Some(replayed) == cost => Verdict::Solved,
            Ok(replayed) => {
                return Finished::failed(
                    measured,
                    format!("the solution costs {replayed}, which is not what the search said"),
                );
            }
            Err(error) => {
                return Finished::failed(
                    measured,
                    format!("the solution does not replay: {error}"),
                );
            }
        },
        Status::Unsolvable => Verdict::Unsolvable,
        Status::Exhausted => Verdict::Exhausted,
        Status::NodeLimit => Verdict::NodeLimit,
        Status::TimeLimit => Verdict::TimeLimit,
        Status::MemoryLimit => Verdict::MemoryLimit,
        Status::Overflow => return Finished::failed(measured, "the cost overflows".into()),
        other => return Finished::failed(measured, format!("the search ended as {other:?}")),
    };
    Finished {
        measured: Measurement { status, ..measured },
        answer: Some(answer).filter(|_| status == Verdict::Solved),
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
