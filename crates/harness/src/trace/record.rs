//! Keeps what the engine's observer sees.

use std::collections::HashMap;

use searchlab_engine::internal::{Discipline, Limit, Score};
use searchlab_engine::{Event, ObservedNode, Side};
use searchlab_puzzles::{Instance, Picture, Piece, StateView};

use crate::numbers::amount::Amount;

/// Boards are kept until they have this many cells in all.
const MOST_CELLS: usize = 400_000;
/// A tree of up to so many states can show the board of each.
const STATES_WITH_BOARDS: usize = 1000;
/// About what the engine's observer and this record keep of each, with the slack of their tables.
const BYTES_OF_A_NODE: usize = 400;
const BYTES_OF_A_STATE: usize = 400;
const BYTES_OF_A_CELL: usize = size_of::<Option<Piece>>() + 16;

pub(super) struct Node {
    pub(super) parent: Option<usize>,
    pub(super) state: usize,
    pub(super) side: Side,
    pub(super) depth: u32,
    pub(super) g: Amount,
    /// Infinite at a dead end.
    pub(super) h: Option<f64>,
    pub(super) f: f64,
}

pub(super) struct State {
    pub(super) text: String,
    pub(super) place: usize,
    /// Only of the first states, and of those that were taken at one of the first steps.
    pub(super) picture: Option<Picture>,
}

#[derive(Clone, Copy)]
pub(super) struct Moment {
    pub(super) event: Event,
    pub(super) node: usize,
    pub(super) turn: [u64; 3],
    /// What the frontier shows of the node. For a pass it is the limit, which may be infinite.
    pub(super) score: f64,
}

/// The two ends know one state, by a cheaper path than before.
#[derive(Clone, Copy)]
pub(super) struct Meeting {
    pub(super) moment: usize,
    /// The forward node and the backward one.
    pub(super) nodes: [usize; 2],
    pub(super) cost: Amount,
}

#[derive(Default)]
pub(super) struct Record {
    pub(super) nodes: Vec<Node>,
    pub(super) states: Vec<State>,
    pub(super) moments: Vec<Moment>,
    pub(super) meetings: Vec<Meeting>,
}

pub(super) struct Recorder<'a> {
    pub(super) record: Record,
    pub(super) bytes: usize,
    instance: &'a Instance,
    discipline: Discipline,
    keeps_boards: bool,
    cells: usize,
    /// By the engine's numbers.
    node_numbers: HashMap<usize, usize>,
    state_numbers: HashMap<usize, usize>,
    /// The children of each node, if it can be expanded again. They are then the same nodes.
    children: HashMap<usize, Vec<usize>>,
    /// How many children the latest expansion has made.
    generated: usize,
    /// For each state, the latest node of each end with its exact cost.
    reached: HashMap<usize, [Option<(usize, f64)>; 2]>,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(instance: &'a Instance, discipline: Discipline, keeps_boards: bool) -> Self {
        Self {
            record: Record::default(),
            bytes: 0,
            instance,
            discipline,
            keeps_boards,
            cells: 0,
            node_numbers: HashMap::new(),
            state_numbers: HashMap::new(),
            children: HashMap::new(),
            generated: 0,
            reached: HashMap::new(),
        }
    }

    pub(super) fn notice(&mut self, event: Event, seen: &ObservedNode, view: &dyn StateView) {
        let state = self.state(seen, view, matches!(event, Event::Expanded | Event::Solution));
        let node =
            self.node_numbers.get(&seen.id).copied().unwrap_or_else(|| self.add(seen, state));
        match event {
            Event::Expanded => self.generated = 0,
            Event::Queued if self.discipline.ends.is_some() => self.reach(node, seen),
            _ => {}
        }
        let score = self.score(event, seen, &self.record.nodes[node]);
        self.record.moments.push(Moment { event, node, turn: seen.turn, score });
        self.bytes += 2 * size_of::<Moment>();
    }

    fn amount(&self, cost: f64) -> Amount {
        Amount::rounded(cost, self.instance)
    }

    fn state(&mut self, seen: &ObservedNode, view: &dyn StateView, is_taken: bool) -> usize {
        let states = &mut self.record.states;
        let number = *self.state_numbers.entry(seen.state_id).or_insert(states.len());
        if number == states.len() {
            states.push(State { text: view.text(), place: view.place(), picture: None });
            self.bytes += BYTES_OF_A_STATE + states[number].text.len();
        }
        let picture = &mut states[number].picture;
        let is_wanted = self.keeps_boards && (is_taken || number < STATES_WITH_BOARDS);
        if is_wanted && picture.is_none() && self.cells < MOST_CELLS {
            *picture = view.picture();
            let cells = picture.as_ref().map_or(0, |picture| picture.cells.len());
            self.cells += cells;
            self.bytes += cells * BYTES_OF_A_CELL;
        }
        number
    }

    fn add(&mut self, seen: &ObservedNode, state: usize) -> usize {
        let parent = seen.parent.and_then(|parent| self.node_numbers.get(&parent).copied());
        let mut number = self.record.nodes.len();
        if let Some(parent) = parent.filter(|_| self.discipline.score == Score::BackedUp) {
            let children = self.children.entry(parent).or_default();
            children.extend((children.len() == self.generated).then_some(number));
            number = children[self.generated];
            self.generated += 1;
        }
        if number == self.record.nodes.len() {
            let [of_g, of_h] =
                if let Score::F(weights) = self.discipline.score { weights } else { [1.0; 2] };
            self.record.nodes.push(Node {
                parent,
                state,
                side: seen.side,
                depth: parent.map_or(0, |parent| self.record.nodes[parent].depth + 1),
                g: self.amount(seen.precise_cost),
                h: seen.estimate.map(|estimate| self.amount(estimate).0),
                f: self.amount(of_g * seen.precise_cost + of_h * seen.estimate.unwrap_or(0.0)).0,
            });
        }
        self.bytes += BYTES_OF_A_NODE;
        self.node_numbers.insert(seen.id, number);
        number
    }

    fn score(&self, event: Event, seen: &ObservedNode, node: &Node) -> f64 {
        let has_turn = seen.turn != [0; 3] && seen.turn[0] != u64::MAX;
        match (event, self.discipline.score) {
            (Event::Pass(None), _) => f64::INFINITY,
            (Event::Pass(Some(_)), _) if self.discipline.limit == Some(Limit::F) => {
                self.amount(seen.score).0
            }
            (Event::Pass(Some(limit)), _) => limit.into(),
            (_, Score::Cost) => node.g.0,
            (_, Score::Depth) => node.depth.into(),
            (_, Score::BackedUp | Score::Priority(_)) if has_turn => self.amount(seen.score).0,
            _ => node.f,
        }
    }

    fn reach(&mut self, node: usize, seen: &ObservedNode) {
        let ends = self.reached.entry(self.record.nodes[node].state).or_default();
        ends[seen.side as usize] = Some((node, seen.precise_cost));
        let [Some(forward), Some(backward)] = *ends else { return };
        let cost = self.amount(forward.1 + backward.1);
        if self.record.meetings.last().is_none_or(|best| cost < best.cost) {
            let moment = self.record.moments.len();
            self.record.meetings.push(Meeting { moment, nodes: [forward.0, backward.0], cost });
        }
    }
}
