//! A puzzle's notation, without its type.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use searchlab_engine::Algorithm;
use searchlab_engine::internal::Precision;

use super::playback::{self, At, Playback, Position};
use crate::{InputError, Notation, Random, Scene};

/// The part of [`Notation`] that can be called without knowing the puzzle's type.
pub(super) trait AnyPuzzle: Send + Sync {
    fn start_position(&self) -> Position;
    fn goal(&self) -> Option<String>;
    fn size_text(&self) -> String;
    fn known_unsolvable(&self) -> bool;
    fn start_text(&self) -> String;
    fn scale(&self) -> u32;
    fn scene_with_goals(&self) -> Option<(Scene, Vec<usize>)>;
    fn start_place(&self) -> usize;
    fn lack(&self, algorithm: &Algorithm) -> Option<&'static str>;
    fn layers(&self, depth: usize, most: usize) -> Option<Vec<Vec<String>>>;
    fn cost_precision(&self) -> Precision;
    fn playback(&self, moves: &str, keep: &dyn Fn(usize) -> bool) -> Result<Playback, InputError>;
    fn scramble(&self, moves: u64, random: &mut Random) -> Option<String>;
}

impl<P: Notation> AnyPuzzle for P {
    fn start_position(&self) -> Position {
        Position::of(self, &self.start())
    }

    fn goal(&self) -> Option<String> {
        self.goal_text()
    }

    fn size_text(&self) -> String {
        self.size()
    }

    fn known_unsolvable(&self) -> bool {
        self.is_unsolvable()
    }

    fn start_text(&self) -> String {
        self.state_text(&self.start())
    }

    fn scale(&self) -> u32 {
        self.cost_scale()
    }

    fn scene_with_goals(&self) -> Option<(Scene, Vec<usize>)> {
        let scene = self.scene()?;
        Some((
            scene,
            self.goals().unwrap_or_default().iter().map(|goal| self.place(goal)).collect(),
        ))
    }

    fn start_place(&self) -> usize {
        self.place(&self.start())
    }

    fn lack(&self, algorithm: &Algorithm) -> Option<&'static str> {
        algorithm.lack(self)
    }

    fn layers(&self, depth: usize, most: usize) -> Option<Vec<Vec<String>>> {
        let mut next = self.goals()?;
        // By text and hash, so that no set is compiled for each puzzle.
        let mut seen = HashSet::new();
        let hasher = RandomState::new();
        let mut layers = Vec::new();
        while layers.len() <= depth && seen.len() <= most {
            let mut layer = Vec::new();
            for state in std::mem::take(&mut next) {
                let text = self.state_text(&state);
                if seen.insert((text.clone(), hasher.hash_one(&state))) {
                    layer.push(text);
                    self.predecessors(&state, |before| next.push(before));
                }
            }
            layers.push(layer);
            if layers.last().is_some_and(Vec::is_empty) {
                break;
            }
        }
        Some(layers)
    }

    fn cost_precision(&self) -> Precision {
        self.precision()
    }

    fn playback(&self, moves: &str, keep: &dyn Fn(usize) -> bool) -> Result<Playback, InputError> {
        playback::play(&mut At(self, self.start()), moves, keep)
    }

    fn scramble(&self, moves: u64, random: &mut Random) -> Option<String> {
        let goal = self.goals().filter(|_| self.is_reversible())?.into_iter().next()?;
        Some(self.state_text(&random_walk(self, goal, moves, random)))
    }
}

/// Makes random moves, and turns back only where nothing else is left.
pub(crate) fn random_walk<P: Notation>(
    puzzle: &P,
    mut state: P::State,
    moves: u64,
    random: &mut Random,
) -> P::State {
    let mut last = None;
    let mut choices = Vec::new();
    for _ in 0..moves {
        choices.clear();
        if let Some(last) = last {
            puzzle.moves_after(&state, last, |step, legal| choices.extend(legal.then_some(step)));
        }
        if choices.is_empty() {
            puzzle.moves(&state, |step| choices.push(step));
        }
        let Some(&step) = choices.get(random.below(choices.len())) else {
            break;
        };
        state = puzzle.apply(&state, step);
        last = Some(step);
    }
    state
}
