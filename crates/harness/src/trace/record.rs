//! Keeps what the engine's observer sees.

use std::collections::HashMap;

use searchlab_engine::{Algorithm, Event, Limits, ObservedNode, Side, Status};
use searchlab_puzzles::{Instance, Picture, Searcher, StateView};

use crate::numbers::amount::Amount;
use crate::numbers::units::counted;
use crate::suite::{Labels, Setup};

pub(crate) struct Trace {
    pub(crate) setup: Setup,
    pub(crate) ending: Ending,
    /// How f is made of g and h.
    pub(super) weights: [f64; 2],
    pub(super) nodes: Vec<Node>,
    pub(super) states: Vec<State>,
    pub(super) moments: Vec<Moment>,
    /// The node taken at each step: the expansions, then the goal.
    pub(super) taken: Vec<usize>,
    /// The places along the solution. A search from both ends has no node for its whole path.
    pub(super) solution: Option<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Solved(Amount),
    Unsolvable,
    /// It would have gone on.
    OutOfSteps,
    Stopped(Status),
}

pub(super) struct Node {
    pub(super) parent: Option<usize>,
    pub(super) state: usize,
    pub(super) side: Side,
    pub(super) g: Amount,
    /// Infinite at a dead end.
    pub(super) h: Option<f64>,
    pub(super) f: f64,
}

pub(super) struct State {
    pub(super) text: String,
    pub(super) place: usize,
    /// Only of the states that were taken at one of the first steps.
    pub(super) picture: Option<Picture>,
}

#[derive(Clone, Copy)]
pub(super) struct Moment {
    pub(super) event: Event,
    pub(super) node: usize,
    pub(super) turn: [u64; 3],
    /// For a pass, its bound in the puzzle's units, or its depth or width.
    pub(super) limit: Option<Amount>,
}

/// Boards are kept until they have this many cells in all.
const MOST_CELLS: usize = 2_000_000;

impl Trace {
    pub(crate) fn record(
        instance: &Instance,
        searcher: &Searcher,
        algorithm: &Algorithm,
        heuristic: Option<&str>,
        most_steps: usize,
        limits: &Limits,
    ) -> Self {
        let (mut nodes, mut states, mut moments) = (Vec::new(), Vec::<State>::new(), Vec::new());
        let (mut node_numbers, mut state_numbers, mut cells) = (HashMap::new(), HashMap::new(), 0);
        let bounds_cost = algorithm.is_informed() && algorithm.name() != "anytime-beam";
        let weights = match algorithm.name() {
            "greedy" => [0.0, 1.0],
            "weighted-astar" => [1.0, algorithm.weight().unwrap_or(1.0)],
            _ => [1.0, 1.0],
        };
        let mut watcher = |event, seen: &ObservedNode, view: &dyn StateView| {
            let state = *state_numbers.entry(seen.state_id).or_insert_with(|| {
                states.push(State { text: view.text(), place: view.place(), picture: None });
                states.len() - 1
            });
            if matches!(event, Event::Expanded | Event::Solution)
                && states[state].picture.is_none()
                && cells < MOST_CELLS
            {
                states[state].picture = view.picture();
                cells += states[state].picture.as_ref().map_or(0, |picture| picture.cells.len());
            }
            let parent = seen.parent.and_then(|parent| node_numbers.get(&parent).copied());
            let node = *node_numbers.entry(seen.id).or_insert_with(|| {
                let h = seen.estimate.map(|estimate| Amount::rounded(estimate, instance).0);
                nodes.push(Node {
                    parent,
                    state,
                    side: seen.side,
                    g: Amount::rounded(seen.precise_cost, instance),
                    h,
                    f: Amount::rounded(
                        weights[0] * seen.precise_cost + weights[1] * seen.estimate.unwrap_or(0.0),
                        instance,
                    )
                    .0,
                });
                nodes.len() - 1
            });
            let limit = if let Event::Pass(limit) = event { limit } else { None };
            let limit = limit.map(|limit| {
                if bounds_cost { Amount::of(limit, instance) } else { Amount(limit.into()) }
            });
            moments.push(Moment { event, node, turn: seen.turn, limit });
        };
        let limits =
            limits.clone().with_nodes(limits.nodes.unwrap_or(u64::MAX).min(most_steps as u64));
        let answer = searcher.observe(algorithm, &limits, &mut watcher);
        let nodes_of = |wanted| {
            moments.iter().filter(move |moment| moment.event == wanted).map(|moment| moment.node)
        };
        let mut taken: Vec<usize> = nodes_of(Event::Expanded).collect();
        let ending = match (answer.stopped_by.unwrap_or(answer.status), answer.precise_cost) {
            (Status::Solved, Some(cost)) if taken.len() < most_steps => {
                taken.extend(nodes_of(Event::Solution).next_back());
                Ending::Solved(Amount::of(cost, instance))
            }
            (Status::Solved | Status::NodeLimit, _) => Ending::OutOfSteps,
            (Status::Unsolvable, _) => Ending::Unsolvable,
            (other, _) => Ending::Stopped(other),
        };

        let setup = Setup {
            algorithm: algorithm.to_string(),
            heuristic: heuristic.unwrap_or_default().into(),
        };
        let mut places = Vec::new();
        answer.each_state(&mut |state| places.push(state.place()));
        let solution = matches!(ending, Ending::Solved(_)).then_some(places);
        Self { setup, ending, weights, nodes, states, moments, taken, solution }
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
            Ending::Stopped(_) => format!("stopped at a limit, after {steps}"),
        }
    }

    pub(super) fn text(&self, node: usize) -> &str {
        &self.states[self.nodes[node].state].text
    }

    pub(super) fn f(&self, node: usize) -> f64 {
        self.nodes[node].f
    }

    /// The node and its ancestors, from the root down.
    pub(super) fn path(&self, node: usize) -> Vec<usize> {
        let mut path: Vec<usize> =
            std::iter::successors(Some(node), |&node| self.nodes[node].parent).collect();
        path.reverse();
        path
    }
}
