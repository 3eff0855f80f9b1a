//! Turns an algorithm's notes about states into events about nodes.

use std::collections::{HashMap, HashSet};

use crate::Cost;
use crate::cost::rounded;
use crate::note::{Note, Side, Turn};

/// What happens to a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// It is made as a child. These add up to [`Counts::generated`](crate::Counts).
    Generated,
    /// It enters the frontier, or gets another turn in it.
    Queued,
    /// It is taken from the frontier. These add up to [`Counts::expanded`](crate::Counts).
    Expanded,
    /// It is dropped, because another node has its state.
    Duplicate,
    /// It is dropped by a limit, a bound or a dead end.
    Pruned,
    /// Its state was expanded before, and is to be expanded again.
    Reopened,
    /// The frontier is emptied and the search begins again, perhaps with a new bound on g + h, on
    /// the depth or on the width. The node is the start.
    Pass(Option<Cost>),
    /// It is a solution, and better than any before.
    Solution,
}

/// A state, as one path reaches it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ObservedNode {
    /// Nodes are numbered from 0 as they appear.
    pub id: usize,
    /// The node that it is a child of.
    pub parent: Option<usize>,
    /// Equal states have equal numbers.
    pub state_id: usize,
    /// The end that its path comes from.
    pub side: Side,
    /// The cost of that path.
    pub cost: u64,
    /// The same before it is rounded, where a puzzle's costs have fractions.
    pub precise_cost: f64,
    /// For an informed algorithm, the estimate as a cost; infinite at a dead end.
    pub estimate: Option<f64>,
    /// In the frontier of its side, the lowest goes first. The last number only breaks ties.
    pub turn: [u64; 3],
    /// The first of those as a cost, for an algorithm that orders by a score. For a pass, its
    /// limit before that is rounded.
    #[doc(hidden)]
    pub score: f64,
}

/// Sees each step of a search. A closure will do.
pub trait Observer<S>: Send {
    /// Something has happened to a node, whose state this is.
    fn notice(&mut self, event: Event, node: &ObservedNode, state: &S);
}

impl<S, F: FnMut(Event, &ObservedNode, &S) + Send> Observer<S> for F {
    fn notice(&mut self, event: Event, node: &ObservedNode, state: &S) {
        self(event, node, state);
    }
}

type Key = (Side, u32);

/// States come as numbers, and the start's is 0.
#[derive(Default)]
pub(super) struct Witness {
    /// What is yet to be told, without estimates.
    events: Vec<(Event, ObservedNode)>,
    nodes: Vec<ObservedNode>,
    side: Side,
    current: Option<usize>,
    /// The children about which nothing has been said yet.
    pending: Vec<usize>,
    frontier: HashMap<Key, Vec<usize>>,
    closed: HashSet<Key>,
    /// Whether the search keeps one node for a state, so that expanding another is a reopening.
    is_graph_search: bool,
    arrivals: u64,
    is_solved: bool,
}

impl Witness {
    pub(super) fn hear(&mut self, note: Note<u32>) -> impl Iterator<Item = (Event, ObservedNode)> {
        match note {
            Note::Pass(limit) => {
                self.drop_pending();
                self.frontier.clear();
                self.closed.clear();
                let start = self.add(0, None, 0.0);
                self.nodes[start].score = limit.unwrap_or(f64::INFINITY);
                self.tell(Event::Pass(limit.map(rounded)), start);
            }
            Note::Side(side) => self.side = side,
            Note::Retreat => self.current = self.current.and_then(|node| self.nodes[node].parent),
            Note::Root(state, turn) => {
                let root = self.add(state, None, 0.0);
                self.queue(root, turn);
            }
            Note::Expanded(state) => self.expand(state),
            Note::Generated(state, cost) => {
                let before = self.current.map_or(0.0, |parent| self.nodes[parent].precise_cost);
                let child = self.add(state, self.current, before + cost);
                self.pending.push(child);
                self.tell(Event::Generated, child);
            }
            Note::Queued(state, turn) => {
                self.take_pending(state).into_iter().for_each(|child| self.queue(child, turn))
            }
            Note::Admitted(state, turn) => self.admit(state, turn),
            Note::Pruned(state) => {
                self.tell_any(Event::Pruned, |it| it.take_dearest_pending(state))
            }
            Note::BackedUp(turn) => self.current.into_iter().for_each(|it| self.queue(it, turn)),
            Note::Requeued(state, cost, turn) => {
                self.take_waiting(state, Some(cost)).into_iter().for_each(|it| self.queue(it, turn))
            }
            Note::Stale(state, cost) => {
                self.tell_any(Event::Duplicate, |it| it.take_waiting(state, Some(cost)))
            }
            Note::Abandoned(state, cost) => {
                self.tell_any(Event::Pruned, |it| it.take_waiting(state, Some(cost)))
            }
            Note::Solution(state, cost) => self.solve(state, cost),
            Note::End(solution) => self.conclude(solution),
        }
        self.events.drain(..)
    }

    fn conclude(&mut self, solution: Option<(u32, f64)>) {
        self.side = Side::Forward;
        match solution.filter(|_| !self.is_solved) {
            Some((goal, cost)) => self.solve(goal, cost),
            None if self.is_solved => {}
            None => self.drop_pending(),
        }
    }

    fn expand(&mut self, state: u32) {
        self.drop_pending();
        let node = self.take_waiting(state, None).unwrap_or_else(|| self.add(state, None, 0.0));
        if !self.closed.insert((self.side, state)) && self.is_graph_search {
            self.tell(Event::Reopened, node);
        }
        self.current = Some(node);
        self.tell(Event::Expanded, node);
    }

    fn admit(&mut self, state: u32, turn: Turn) {
        self.is_graph_search = true;
        let Some(node) = self.take_pending(state).or_else(|| self.take_waiting(state, None)) else {
            return;
        };
        for older in self.frontier.remove(&(self.side, state)).unwrap_or_default() {
            self.tell(Event::Duplicate, older);
        }
        if self.closed.remove(&(self.side, state)) {
            self.tell(Event::Reopened, node);
        }
        self.queue(node, turn);
    }

    fn solve(&mut self, state: u32, cost: f64) {
        let is_waiting = self
            .frontier
            .get(&(self.side, state))
            .is_some_and(|nodes| nodes.iter().any(|&node| self.costs(node, cost)));
        let child = if is_waiting { None } else { self.take_pending(state) };
        if child.is_none() {
            self.drop_pending();
        }
        // A search from both ends has no node for its whole path.
        let node = child
            .or_else(|| self.take_waiting(state, Some(cost)))
            .unwrap_or_else(|| self.add(state, None, cost));
        self.is_solved = true;
        self.tell(Event::Solution, node);
    }

    fn add(&mut self, state: u32, parent: Option<usize>, cost: f64) -> usize {
        let id = self.nodes.len();
        self.nodes.push(ObservedNode {
            id,
            parent,
            state_id: state as usize,
            side: self.side,
            cost: cost.round() as u64,
            precise_cost: cost,
            estimate: None,
            turn: [0; 3],
            score: 0.0,
        });
        id
    }

    fn queue(&mut self, id: usize, Turn { rank: [first, second], newest_first }: Turn) {
        self.arrivals += 1;
        let node = &mut self.nodes[id];
        node.turn = [first, second, if newest_first { !self.arrivals } else { self.arrivals }];
        self.frontier.entry((node.side, node.state_id as u32)).or_default().push(id);
        self.tell(Event::Queued, id);
    }

    fn take_pending(&mut self, state: u32) -> Option<usize> {
        let place =
            self.pending.iter().position(|&node| self.nodes[node].state_id == state as usize)?;
        Some(self.pending.remove(place))
    }

    /// Of siblings with one state, that is the one to be pruned.
    fn take_dearest_pending(&mut self, state: u32) -> Option<usize> {
        let node = |place: usize| &self.nodes[self.pending[place]];
        let places =
            (0..self.pending.len()).rev().filter(|&it| node(it).state_id == state as usize);
        let place = places.max_by_key(|&place| node(place).precise_cost.to_bits())?;
        Some(self.pending.remove(place))
    }

    /// With a cost, the newest node that has it. Without, the one whose turn is first.
    fn take_waiting(&mut self, state: u32, cost: Option<f64>) -> Option<usize> {
        let waiting = self.frontier.get(&(self.side, state))?;
        let place = match cost {
            Some(cost) => waiting.iter().rposition(|&node| self.costs(node, cost)),
            None => (0..waiting.len()).min_by_key(|&place| self.nodes[waiting[place]].turn),
        };
        Some(self.frontier.get_mut(&(self.side, state))?.remove(place?))
    }

    fn drop_pending(&mut self) {
        for child in std::mem::take(&mut self.pending) {
            self.tell(Event::Duplicate, child);
        }
    }

    fn tell_any(&mut self, event: Event, find: impl FnOnce(&mut Self) -> Option<usize>) {
        if let Some(node) = find(self) {
            self.tell(event, node);
        }
    }

    /// The search has added the same costs in the same order, so the sums are equal to the bit.
    fn costs(&self, node: usize, cost: f64) -> bool {
        self.nodes[node].precise_cost.to_bits() == cost.to_bits()
    }

    fn tell(&mut self, event: Event, node: usize) {
        self.events.push((event, self.nodes[node].clone()));
    }
}
