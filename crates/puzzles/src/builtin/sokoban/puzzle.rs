//! A game as the engine and the harness see it, with states of `N` numbers.

use searchlab_engine::{Cost, Heuristic, Puzzle};

use super::area::Cell;
use super::game::{Counted, Game, Pruning, Step};
use super::generator::size_text;
use super::heuristics::Guide;
use super::level::{self, BOX, GOAL, PLAYER, WALL};
use super::lurd;
use crate::{Colour, Grid, Notation, Picture, Piece};

pub(super) struct Warehouse<const N: usize>(pub(super) Game);

fn state<const N: usize>(player: Cell, boxes: &[Cell]) -> [Cell; N] {
    let mut state = [0; N];
    state[0] = player;
    state[1..=boxes.len()].copy_from_slice(boxes);
    state
}

impl<const N: usize> Puzzle for Warehouse<N> {
    type State = [Cell; N];
    type Move = Step;

    fn start(&self) -> [Cell; N] {
        state(self.0.level.player, &self.0.level.boxes)
    }

    fn is_goal(&self, state: &[Cell; N]) -> bool {
        self.0.is_solved(state)
    }

    fn moves(&self, state: &[Cell; N], mut visit: impl FnMut(Step)) {
        self.0.moves(state, Pruning::Off, &mut visit);
    }

    fn searched_moves(&self, state: &[Cell; N], mut visit: impl FnMut(Step)) {
        self.0.moves(state, self.0.pruning, &mut visit);
    }

    /// A step straight back undoes one that pushed nothing, unless it pushes.
    fn moves_after(&self, state: &[Cell; N], last: Step, mut offer: impl FnMut(Step, bool)) {
        let undone = last.way.behind(last.to);
        self.searched_moves(state, |step| offer(step, last.is_push || step.to != undone));
    }

    fn apply(&self, state: &[Cell; N], step: Step) -> [Cell; N] {
        let mut child = self.play(state, step);
        self.0.normalise(&mut child);
        child
    }

    /// Where only pushes cost, only a list of moves that someone wrote has other steps.
    fn cost(&self, step: Step) -> Cost {
        (step.is_push || self.0.counted == Counted::Moves).into()
    }

    fn has_unit_costs(&self) -> bool {
        true
    }

    fn is_unsolvable(&self) -> bool {
        let level = &self.0.level;
        level.is_hopeless || level.boxes.iter().any(|&it| !level.live.has(it))
    }

    fn goals(&self) -> Option<Vec<[Cell; N]>> {
        let players = if self.0.level.is_hopeless { Vec::new() } else { self.0.last_players() };
        Some(players.into_iter().map(|player| state(player, &self.0.level.goals)).collect())
    }

    fn predecessors(&self, after: &[Cell; N], mut visit: impl FnMut([Cell; N])) {
        self.0.predecessors(after, &mut [0; N], &mut |it| visit(state(it[0], &it[1..])));
    }

    fn moves_into(&self, state: &[Cell; N], mut visit: impl FnMut([Cell; N], Cost)) {
        self.predecessors(state, |before| visit(before, 1));
    }
}

impl<const N: usize> Heuristic<Warehouse<N>> for Guide {
    type Estimate = u32;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, Warehouse(game): &Warehouse<N>, state: &[Cell; N]) -> u32 {
        self.of(&game.level, game.position(state))
    }

    fn update(
        &self,
        Warehouse(game): &Warehouse<N>,
        estimate: &mut u32,
        parent: &[Cell; N],
        step: Step,
        child: &[Cell; N],
    ) {
        if step.is_push {
            *estimate =
                self.after_push(&game.level, game.position(parent), step, game.position(child));
        }
    }

    fn is_consistent(&self) -> bool {
        true
    }
}

impl<const N: usize> Notation for Warehouse<N> {
    fn size(&self) -> String {
        size_text(&self.0.level)
    }

    fn state_text(&self, state: &[Cell; N]) -> String {
        level::written(&cells(&self.0, state), self.0.level.width)
    }

    fn move_text(&self, state: &[Cell; N], step: Step) -> String {
        let mut text = String::new();
        lurd::write(&self.0, self.0.position(state), step, &mut text);
        text
    }

    fn play(&self, state: &[Cell; N], step: Step) -> [Cell; N] {
        let mut child = *state;
        self.0.play(&mut child, step);
        child
    }

    fn picture(&self, state: &[Cell; N]) -> Option<Picture> {
        Some(picture(&self.0, state))
    }

    fn cells(&self, state: &[Cell; N], cells: &mut Vec<u16>) {
        self.0.level.write_cells(self.0.position(state), cells);
    }

    fn move_words(&self, line: &str) -> Vec<String> {
        lurd::words(line)
    }

    fn is_move_word(&self, word: &str) -> bool {
        lurd::way(word).is_some()
    }

    fn read_move(&self, state: &[Cell; N], words: &[String]) -> Option<(Step, usize)> {
        lurd::read(&self.0, self.0.position(state), words)
    }
}

fn cells(game: &Game, state: &[Cell]) -> Vec<u16> {
    let mut cells = Vec::new();
    game.level.write_cells(game.position(state), &mut cells);
    cells
}

fn picture(game: &Game, state: &[Cell]) -> Picture {
    let piece = |contents| {
        let colour = match contents {
            WALL => Colour::Black,
            BOX => Colour::Red,
            _ if contents == BOX + GOAL => Colour::Blue,
            0 | PLAYER => Colour::White,
            _ => Colour::Neutral,
        };
        Some(Piece::new(if contents == 0 { ' ' } else { level::symbol_of(contents) }, colour))
    };
    Picture::new(Grid::Square, game.level.width, cells(game, state).into_iter().map(piece))
}
