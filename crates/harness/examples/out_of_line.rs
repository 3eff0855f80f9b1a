//! A new heuristic for the built-in tiles: the tiles outside their goal row, plus those outside
//! their goal column. Audit it, then race it against Manhattan distance:
//!
//! ```sh
//! cargo run --release --example out_of_line -- audit tiles --size 3x3 --heuristic out-of-line
//! cargo run --release --example out_of_line -- run crates/harness/examples/out_of_line.toml
//! ```

use searchlab::Registry;
use searchlab::puzzles::{CellHeuristic, GoalCells};

fn main() -> std::process::ExitCode {
    let out_of_line = CellHeuristic::new("out-of-line", |goal: &GoalCells| {
        let columns = goal.columns;
        let mut homes = vec![0; goal.goals[0].len()];
        for (cell, &tile) in goal.goals[0].iter().enumerate() {
            homes[usize::from(tile)] = cell;
        }
        move |cells: &[u16]| {
            let tiles = cells.iter().enumerate().filter(|&(_, &tile)| tile != 0);
            let strays = tiles.map(|(cell, &tile)| {
                let home = homes[usize::from(tile)];
                u32::from(cell / columns != home / columns)
                    + u32::from(cell % columns != home % columns)
            });
            strays.sum()
        }
    });
    searchlab::main(&Registry::builtin().heuristic("tiles", out_of_line.admissible()))
}
