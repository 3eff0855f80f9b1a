//! One search, recorded.

use std::ops::Range;

use searchlab_engine::internal::{Discipline, Limit};
use searchlab_engine::{Algorithm, Event, Limits, ObservedNode, Status};
use searchlab_puzzles::{Instance, Searcher, StateView};

use super::record::{Meeting, Moment, Node, Record, Recorder, State};
use crate::numbers::amount::Amount;
use crate::numbers::units::counted;
use crate::suite::{Labels, Setup};

pub(crate) struct Trace {
    pub(crate) setup: Setup,
    pub(crate) ending: Ending,
    pub(super) discipline: Discipline,
    pub(super) is_informed: bool,
    pub(super) nodes: Vec<Node>,
    pub(super) states: Vec<State>,
    pub(super) moments: Vec<Moment>,
    pub(super) meetings: Vec<Meeting>,
    /// The node taken at each step: the expansions, then the goal.
    pub(super) taken: Vec<usize>,
    /// The moments of each step: from its expansion up to the next expansion or pass. The goal's
    /// begin at its solution if that ends the search, and else are none.
    pub(super) spans: Vec<Range<usize>>,
    /// The text and the place of each state of the solution, if it ends with one.
    pub(super) solution: Vec<(String, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Solved(Amount),
    Unsolvable,
    /// It would have gone on.
    OutOfSteps,
    Stopped(Status),
}

/// What is to be recorded.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) steps: usize,
    pub(crate) has_boards: bool,
}

impl Trace {
    /// The record counts towards the memory limit.
    pub(crate) fn record(
        instance: &Instance,
        searcher: &Searcher,
        (algorithm, heuristic): (&Algorithm, Option<&str>),
        Extent { steps, has_boards }: Extent,
        limits: &Limits,
    ) -> Self {
        let discipline = algorithm.discipline();
        let mut recorder = Recorder::new(instance, discipline, has_boards);
        let mut limits =
            limits.clone().with_nodes(limits.nodes.unwrap_or(u64::MAX).min(steps as u64));
        limits.cancel = limits.cancel.child();
        let (mut is_full, mut begun) = (false, 0);
        let has_fixed_depth = matches!(discipline.limit, Some(Limit::FixedDepth(_)));
        let mut watcher = |event, seen: &ObservedNode, view: &dyn StateView| {
            // A textbook lists a node at the depth limit as a step, though it counts as no expansion.
            let event =
                if has_fixed_depth && event == Event::Pruned { Event::Expanded } else { event };
            begun += usize::from(event == Event::Expanded);
            is_full |= event == Event::Expanded
                && limits.memory.is_some_and(|most| recorder.bytes as u64 > most);
            if is_full || begun > steps {
                limits.cancel.cancel()
            } else {
                recorder.notice(event, seen, view)
            }
        };
        let answer = searcher.observe(algorithm, &limits, &mut watcher);
        let Record { nodes, states, moments, meetings } = recorder.record;
        let nodes_of =
            |wanted| moments.iter().filter(move |it| it.event == wanted).map(|it| it.node);
        let (mut taken, mut solution): (Vec<usize>, _) =
            (nodes_of(Event::Expanded).collect(), Vec::new());
        let ending = match (answer.stopped_by.unwrap_or(answer.status), answer.precise_cost) {
            _ if is_full => Ending::Stopped(Status::MemoryLimit),
            _ if begun > steps => Ending::OutOfSteps,
            (Status::Solved, Some(cost)) if taken.len() < steps => {
                taken.extend(nodes_of(Event::Solution).next_back());
                answer.each_state(&mut |state| solution.push((state.text(), state.place())));
                Ending::Solved(Amount::of(cost, instance))
            }
            (Status::Solved | Status::NodeLimit, _) => Ending::OutOfSteps,
            (Status::Unsolvable, _) => Ending::Unsolvable,
            (other, _) => Ending::Stopped(other),
        };
        Self {
            setup: Setup {
                algorithm: algorithm.to_string(),
                heuristic: heuristic.unwrap_or_default().into(),
            },
            is_informed: algorithm.is_informed(),
            spans: spans(&moments, taken.len()),
            ending,
            discipline,
            nodes,
            states,
            moments,
            meetings,
            taken,
            solution,
        }
    }

    pub(crate) fn label(&self) -> String {
        Labels::default().setup(&self.setup)
    }

    /// How it ended, in words.
    pub(crate) fn conclusion(&self) -> String {
        let steps = counted(self.taken.len(), "step");
        match self.ending {
            Ending::Solved(cost) => format!("solved at cost {cost} in {steps}"),
            Ending::Unsolvable if self.taken.is_empty() => {
                "unsolvable, which is known without a search".into()
            }
            Ending::Unsolvable => format!("unsolvable, after {steps}"),
            Ending::OutOfSteps => format!("stopped early, after {steps}"),
            Ending::Stopped(Status::Exhausted) => {
                format!("ran dry after {steps}, which proves nothing")
            }
            Ending::Stopped(Status::MemoryLimit) => {
                format!("stopped at the memory limit, after {steps}")
            }
            Ending::Stopped(_) => format!("stopped at a limit, after {steps}"),
        }
    }

    pub(super) fn text(&self, node: usize) -> &str {
        &self.states[self.nodes[node].state].text
    }

    /// Whether the step with this index takes the goal.
    pub(super) fn is_goal(&self, index: usize) -> bool {
        index + 1 == self.taken.len() && matches!(self.ending, Ending::Solved(_))
    }

    /// Where the solution of a search from both ends has its two halves joined.
    pub(super) fn meeting(&self) -> Option<&Meeting> {
        self.meetings.last().filter(|_| !self.solution.is_empty())
    }

    /// The node that the step with this index takes. Two ends are joined where they have met.
    pub(super) fn chosen(&self, index: usize) -> usize {
        let meeting = self.meeting().filter(|_| self.is_goal(index));
        meeting.map_or(self.taken[index], |meeting| meeting.nodes[0])
    }

    /// The node and its ancestors, from the root down.
    pub(super) fn path(&self, node: usize) -> Vec<usize> {
        let mut path: Vec<usize> =
            std::iter::successors(Some(node), |&node| self.nodes[node].parent).collect();
        path.reverse();
        path
    }

    /// The path to the last step. Where two ends have met, it has a node of each for that state.
    pub(super) fn last_path(&self) -> Vec<usize> {
        match (self.meeting(), self.taken.last()) {
            (Some(&Meeting { nodes: [forward, backward], .. }), _) => self
                .path(forward)
                .into_iter()
                .chain(self.path(backward).into_iter().rev())
                .collect(),
            (None, last) => last.map(|&last| self.path(last)).unwrap_or_default(),
        }
    }

    /// Whether states differ by more than their place on the map, as when goals are collected.
    pub(super) fn shares_places(&self) -> bool {
        let mut places = std::collections::HashSet::new();
        !self.states.iter().all(|state| places.insert(state.place))
    }
}

fn spans(moments: &[Moment], steps: usize) -> Vec<Range<usize>> {
    let is_border =
        |index: &usize| matches!(moments[*index].event, Event::Expanded | Event::Pass(_));
    let ends_with_goal = moments.last().is_some_and(|last| last.event == Event::Solution);
    let end = moments.len() - usize::from(ends_with_goal);
    let firsts = (0..end).filter(|&index| moments[index].event == Event::Expanded);
    let mut spans: Vec<_> =
        firsts.map(|first| first..(first + 1..end).find(is_border).unwrap_or(end)).collect();
    spans.resize(steps, end..moments.len());
    spans
}
