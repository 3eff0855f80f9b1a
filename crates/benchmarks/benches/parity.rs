//! `cargo bench --bench parity`: without kernels, searches that expand about the same nodes should
//! take about the same time. Otherwise a ranking by time would rank their code.

use std::error::Error;
use std::time::Instant;

use searchlab::engine::Limits;
use searchlab::puzzles::{Family, Grids, Pancakes, Random, Tiles, Workshop};

const ROUNDS: usize = 15;

fn main() -> Result<(), Box<dyn Error>> {
    let is_trial = std::env::args().any(|argument| argument == "--test");
    let limits = Limits::default().with_nodes(if is_trial { 1000 } else { u64::MAX });
    let (tiles, grid, pancakes) = (Tiles::default(), Grids::grid(), Pancakes::default());
    let pairs: [(&dyn Family, &str, &str, [&str; 2]); 5] = [
        (&tiles, "4x4", "manhattan", ["arastar:weight=1", "astar"]),
        (&grid, "600x600", "octile", ["arastar:weight=1", "astar"]),
        (&pancakes, "12", "gap-3", ["arastar:weight=1", "astar"]),
        (&tiles, "4x4", "manhattan", ["bts", "idastar"]),
        (&grid, "600x600", "octile", ["bfs", "uniform-cost"]),
    ];
    println!("| instance | searches | expansions | ns each | ratio |\n|---|---|--:|--:|--:|");
    for (family, size, heuristic, names) in pairs {
        let statement = family.generate(size, &mut Random::new(1, 0))?;
        let instance = family.instance(&statement.start, statement.goal.as_deref())?;
        let searcher = instance.prepare(Some(heuristic), &Workshop::default())?.without_kernels();
        let mut expanded = [0; 2];
        let mut nanoseconds = [f64::MAX; 2];
        for side in (0..2).cycle().take(2 * ROUNDS) {
            let algorithm = names[side].parse()?;
            let started = Instant::now();
            expanded[side] = searcher.search(&algorithm, &limits).counts.expanded;
            let each = started.elapsed().as_nanos() as f64 / expanded[side] as f64;
            nanoseconds[side] = nanoseconds[side].min(each);
        }
        let [one, other] = nanoseconds;
        println!(
            "| {} {size}, {heuristic} | `{}` / `{}` | {} / {} | {one:.0} / {other:.0} | {:.2} |",
            family.name(),
            names[0],
            names[1],
            expanded[0],
            expanded[1],
            one / other
        );
    }
    Ok(())
}
