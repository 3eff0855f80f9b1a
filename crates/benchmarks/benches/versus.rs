//! `cargo bench --bench versus`: this engine beside the `pathfinding` crate on long searches.
//!
//! Each side runs in a process of its own, so that its peak memory can be read.

mod peer;
#[path = "peer/scenario.rs"]
mod scenario;

use std::error::Error;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use clap::Parser;
use peer::{Race, Work};
use scenario::Scenario;
use searchlab::engine::{Algorithm, Limits};
use searchlab::puzzles::{Dimensions, Family, Tiles};

#[derive(Parser)]
struct Options {
    /// Only this race
    #[arg(value_parser = ["idastar", "astar", "bfs", "maps"])]
    race: Option<String>,
    /// A file of 4x4 boards, by its absolute path [default: ten seeded ones]
    #[arg(long)]
    boards: Option<PathBuf>,
    /// Moving AI scenarios, by their absolute paths [default: a seeded map]
    #[arg(long, num_args = 1.., value_name = "FILE")]
    scenario: Vec<PathBuf>,
    /// At most this many queries of each scenario, evenly spread
    #[arg(long, default_value_t = 200)]
    queries: usize,
    /// How often the two sides take turns; each one's fastest round counts
    #[arg(long, default_value_t = 3)]
    rounds: usize,
    /// Tiny instances, to see that it works
    #[arg(long)]
    test: bool,
    /// Runs one side, on these instances
    #[arg(long, hide = true, num_args = 2..)]
    side: Vec<String>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(serde::Serialize, serde::Deserialize)]
struct Lap {
    costs: Vec<u32>,
    expanded: u64,
    seconds: f64,
    peak_megabytes: Option<f64>,
}

impl Lap {
    fn rate(&self) -> f64 {
        self.expanded as f64 / self.seconds / 1e6
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = Options::parse();
    if let (Some(race), [side, instances @ ..]) = (&options.race, &options.side[..]) {
        println!("{}", serde_json::to_string(&run_side(race, side, instances)?)?);
        return Ok(());
    }
    let only = options.race.as_deref().or((!options.scenario.is_empty()).then_some("maps"));
    if only != Some("maps") {
        race_on_puzzles(&options)?;
    }
    if only.is_none_or(|race| race == "maps") {
        race_on_maps(&options)?;
    }
    Ok(())
}

/// The sides take turns on each query. The ratios are of time, since jumps expand far fewer nodes.
fn race_on_maps(options: &Options) -> Result<(), Box<dyn Error>> {
    let algorithms: [Algorithm; 2] = ["astar".parse()?, "jps".parse()?];
    let print = |name: &str, [theirs, astar, jps]: [f64; 3]| {
        println!(
            "| {name} | {theirs:.3} | {astar:.3} | {jps:.4} | {:.1} | {:.0} |",
            theirs / astar,
            theirs / jps
        );
    };
    println!(
        "\n| scenario | pathfinding, s | astar, s | jps, s | astar, ratio | jps, ratio |\n|---|--:|--:|--:|--:|--:|"
    );
    let mut means = [1.0; 3];
    for path in options.scenario.iter().map(Some).chain(options.scenario.is_empty().then_some(None))
    {
        let scenario = path.map_or_else(
            || Scenario::seeded(if options.test { 32 } else { 1024 }),
            |path| Scenario::read(path),
        )?;
        let mut sums = [0.0; 3];
        for query in
            scenario.queries.iter().step_by(scenario.queries.len().div_ceil(options.queries.max(1)))
        {
            let (mut best, mut costs) = ([f64::MAX; 3], [None; 3]);
            for side in (0..3).cycle().take(3 * options.rounds.max(1)) {
                let started = Instant::now();
                costs[side] = if side == 0 {
                    scenario.theirs(query)
                } else {
                    query.searcher.search(&algorithms[side - 1], &Limits::default()).cost
                };
                best[side] = best[side].min(started.elapsed().as_secs_f64());
            }
            assert_eq!(costs, [costs[0]; 3], "the sides disagree");
            (0..3).for_each(|side| sums[side] += best[side]);
        }
        print(
            &path
                .and_then(|path| path.file_name())
                .map_or("seeded".into(), |name| name.to_string_lossy()),
            sums,
        );
        (0..3).for_each(|side| means[side] *= sums[side].powf(1.0 / options.scenario.len() as f64));
    }
    if options.scenario.len() > 1 {
        print("geometric mean", means);
    }
    Ok(())
}

fn race_on_puzzles(options: &Options) -> Result<(), Box<dyn Error>> {
    let boards = match &options.boards {
        Some(path) => Tiles::default()
            .read(&std::fs::read_to_string(path)?, Dimensions::default())?
            .iter()
            .map(as_one_start)
            .collect(),
        None if options.test => peer::seeded_boards(1, 100_000),
        None => peer::seeded_boards(10, 3_000_000),
    };
    let row = vec![if options.test { "12" } else { "24" }.to_owned()];
    println!(
        "| search | side | expansions | seconds | million a second | peak MB | ratio |\n|---|---|--:|--:|--:|--:|--:|"
    );
    for (race, instances) in [("idastar", &boards), ("astar", &boards), ("bfs", &row)] {
        if options.race.as_ref().is_none_or(|only| only == race) {
            // One round of the peer's breadth-first search takes over a minute, and averages out noise.
            report(race, instances, if race == "bfs" { 1 } else { options.rounds })?;
        }
    }
    Ok(())
}

/// Without slashes, a board has the goal `blank-first`.
fn as_one_start(statement: &searchlab::puzzles::Statement) -> String {
    match statement.goal.as_deref() {
        Some("blank-first") => statement.start.replace('/', " "),
        _ => statement.start.clone(),
    }
}

fn report(race: &str, instances: &[String], rounds: usize) -> Result<(), Box<dyn Error>> {
    const SIDES: [&str; 2] = ["searchlab", "pathfinding"];
    let mut laps = [Vec::new(), Vec::new()];
    for _ in 0..rounds.max(1) {
        for (side, laps) in SIDES.iter().zip(&mut laps) {
            let output = Command::new(std::env::current_exe()?)
                .args([race, "--side", side])
                .args(instances)
                .output()?;
            laps.push(
                serde_json::from_slice::<Lap>(&output.stdout)
                    .map_err(|_| String::from_utf8_lossy(&output.stderr).into_owned())?,
            );
        }
    }
    let best = laps.map(|mut laps| {
        laps.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
        laps.remove(0)
    });
    assert_eq!(best[0].costs, best[1].costs, "the two sides disagree");
    for (side, lap) in SIDES.iter().zip(&best) {
        let peak = lap.peak_megabytes.map_or("unknown".into(), |peak| format!("{peak:.0}"));
        println!(
            "| {race} | {side} | {} | {:.2} | {:.2} | {peak} | {:.1} |",
            lap.expanded,
            lap.seconds,
            lap.rate(),
            lap.rate() / best[1].rate()
        );
    }
    Ok(())
}

fn run_side(race: &str, side: &str, instances: &[String]) -> Result<Lap, Box<dyn Error>> {
    let prepare = |instance: &String| {
        Ok(if race == "bfs" {
            Race::checkers(instance.parse()?)
        } else {
            Race::tiles(race, instance)
        })
    };
    let races = instances.iter().map(prepare).collect::<Result<Vec<Race>, Box<dyn Error>>>()?;
    let started = Instant::now();
    let works: Vec<Work> =
        races.iter().map(if side == "searchlab" { Race::ours } else { Race::theirs }).collect();
    Ok(Lap {
        seconds: started.elapsed().as_secs_f64(),
        costs: works.iter().map(|work| work.cost).collect(),
        expanded: works.iter().map(|work| work.expanded).sum(),
        peak_megabytes: peak_megabytes(),
    })
}

/// The peak resident memory of this process, on Linux.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .trim_matches(|letter: char| !letter.is_ascii_digit())
        .parse()
        .ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
