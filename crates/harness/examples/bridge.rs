//! The bridge-and-torch puzzle, with the whole harness. Two walkers at most cross at a time, with
//! the torch, at the pace of the slower.
//!
//! `cargo run --release --example bridge -- solve bridge --start "1 2 5 10"`

use searchlab::engine::{Cost, Heuristic, Puzzle};
use searchlab::puzzles::{Family, InputError, Instance, Notation, Random, Statement};

/// Each walker's minutes.
struct Bridge(Vec<Cost>);

impl Bridge {
    fn minutes(&self, walkers: u32) -> impl Iterator<Item = Cost> {
        (0..self.0.len())
            .filter(move |walker| walkers >> walker & 1 == 1)
            .map(|walker| self.0[walker])
    }
}

impl Puzzle for Bridge {
    /// The walkers who are still waiting, and whether the torch is with them.
    type State = (u32, bool);
    /// The walkers who cross.
    type Move = u32;

    fn start(&self) -> (u32, bool) {
        ((1 << self.0.len()) - 1, true)
    }
    fn is_goal(&self, &(waiting, _): &(u32, bool)) -> bool {
        waiting == 0
    }
    fn moves(&self, &(waiting, torch): &(u32, bool), visit: impl FnMut(u32)) {
        let here = if torch { waiting } else { !waiting };
        let pairs =
            (0..self.0.len()).flat_map(|one| (0..=one).map(move |other| 1 << one | 1 << other));
        pairs.filter(|pair| pair & !here == 0).for_each(visit);
    }
    fn apply(&self, &(waiting, torch): &(u32, bool), walkers: u32) -> (u32, bool) {
        (waiting ^ walkers, !torch)
    }
    fn cost(&self, walkers: u32) -> Cost {
        self.minutes(walkers).max().unwrap_or(0)
    }
}

impl Notation for Bridge {
    fn size(&self) -> String {
        self.0.len().to_string()
    }
    fn state_text(&self, &(waiting, _): &(u32, bool)) -> String {
        self.minutes(waiting).map(|it| it.to_string()).collect::<Vec<_>>().join(" ")
    }
    fn move_text(&self, &(_, torch): &(u32, bool), walkers: u32) -> String {
        format!("{} {}", self.state_text(&(walkers, torch)), if torch { "over" } else { "back" })
    }
}

/// The slowest walker who is waiting has yet to cross.
struct Slowest;

impl Heuristic<Bridge> for Slowest {
    type Estimate = u32;
    const ADMISSIBLE: bool = true;

    fn estimate(&self, bridge: &Bridge, &(waiting, _): &(u32, bool)) -> u32 {
        bridge.cost(waiting)
    }
}

struct Bridges;

impl Family for Bridges {
    fn name(&self) -> &'static str {
        "bridge"
    }
    fn sample_sizes(&self) -> &'static [&'static str] {
        &["4", "6", "8"]
    }
    fn instance(&self, start: &str, _goal: Option<&str>) -> Result<Instance, InputError> {
        let minutes = start.split_whitespace().map(str::parse).collect::<Result<Vec<_>, _>>().ok();
        let minutes = minutes
            .filter(|it| it.len() <= 30)
            .ok_or(InputError::new("give the minutes of at most 30 walkers"))?;
        Ok(Instance::builder(Bridge(minutes)).heuristic("slowest", |_| Slowest).build())
    }
    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let walkers: u8 =
            size.parse().map_err(|_| InputError::new("a size is a number of walkers"))?;
        let minutes: Vec<_> = (0..walkers).map(|_| (1 + random.below(20)).to_string()).collect();
        Ok(Statement::new(&minutes.join(" ")))
    }
}

fn main() -> std::process::ExitCode {
    searchlab::main(&searchlab::Registry::builtin().puzzle(Bridges))
}
