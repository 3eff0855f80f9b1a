//! The harness against faulty extensions. This test is its own `searchlab` binary: given the
//! variable below, it runs the command line with a registry full of faults.

use std::process::{Command, ExitCode};

use searchlab::Registry;
use searchlab::puzzles::CellHeuristic;

const AS_SEARCHLAB: &str = "FAULTS_AS_SEARCHLAB";

fn faulty_registry() -> Registry {
    let inflated = |_: &_| {
        |cells: &[u16]| {
            50 * (1..).zip(cells).filter(|&(home, &tile)| tile != 0 && tile != home).count() as u32
        }
    };
    Registry::builtin()
        .heuristic("tiles", CellHeuristic::new("liar", inflated).admissible())
        .heuristic("tiles", CellHeuristic::new("modest", inflated))
        .heuristic("tiles", CellHeuristic::new("bomb", |_| |_: &[u16]| panic!("boom")))
        .uninformed_algorithm("idle", |space| Ok(vec![space.start()]))
}

/// The exit code, standard error and `results.csv` of a run beside `bfs`.
fn run(algorithm: &str, heuristic: &str) -> (Option<i32>, String, String) {
    let folder = tempfile::tempdir().unwrap();
    let suite = format!(
        "[[experiment]]\npuzzle = 'tiles'\ninstances = [{{ start = '8 6 7/2 5 4/3 0 1' }}]\nalgorithms = ['{algorithm}', 'bfs']\nheuristics = ['{heuristic}']"
    );
    std::fs::write(folder.path().join("suite.toml"), suite).unwrap();
    let mut command = Command::new(std::env::current_exe().unwrap());
    let output = command
        .env(AS_SEARCHLAB, "1")
        .current_dir(&folder)
        .args(["run", "suite.toml", "--out", "out"])
        .output()
        .unwrap();
    let results = std::fs::read_to_string(folder.path().join("out/results.csv")).unwrap();
    assert!(results.contains("bfs,,1,solved,31,true"), "the other run goes on");
    (output.status.code(), String::from_utf8(output.stderr).unwrap(), results)
}

fn main() -> ExitCode {
    if std::env::var_os(AS_SEARCHLAB).is_some() {
        return searchlab::main(&faulty_registry());
    }
    // Test runners ask for a list first; this file is one test.
    if std::env::args().any(|argument| argument == "--list") {
        return ExitCode::SUCCESS;
    }
    let (code, errors, _) = run("astar", "liar");
    assert!(
        code == Some(4) && errors.contains("the answers disagree"),
        "a false optimum fails loudly: {errors}"
    );
    let (code, errors, results) = run("astar", "modest");
    assert!(code == Some(0) && results.contains(",false,,"), "no claim, no proof: {errors}");
    let (code, errors, results) = run("astar", "bomb");
    assert!(
        code == Some(4) && errors.contains("panicked: boom") && results.contains("bomb,1,failed"),
        "a panic is a row: {errors}"
    );
    let (code, errors, results) = run("idle", "modest");
    assert!(
        code == Some(4) && errors.contains("does not replay") && results.contains("idle,,1,failed"),
        "a false solution fails: {errors}"
    );
    ExitCode::SUCCESS
}
