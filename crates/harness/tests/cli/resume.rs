//! Nothing is lost, and nothing is overwritten or mixed in silently.

use std::process::{Child, Stdio};
use std::time::Duration;

use searchlab::puzzles::Random;

use crate::{Lab, SMALL_SUITE, small_lab};

const MANY_RUNS: &str = "[[experiment]]\npuzzle = 'tiles'\nsizes = ['2x3']\ncount = 400\nalgorithms = ['bfs', 'dfs', 'astar']\nheuristics = ['manhattan']";
const ENDLESS: &str = "[[experiment]]\npuzzle = 'tiles'\nsizes = ['2x2', '6x6']\nalgorithms = ['iddfs']\ntime-limit = '10m'";

fn start(lab: &Lab, line: &str) -> Child {
    lab.command(line).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

fn lines_written(lab: &Lab) -> usize {
    std::fs::read_to_string(lab.path("out/results.csv")).map_or(0, |text| text.lines().count())
}

fn wait_for_lines(lab: &Lab, child: &mut Child, lines: usize) {
    while lines_written(lab) < lines && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
}

#[test]
fn a_run_that_is_killed_again_and_again_ends_with_the_same_counts() {
    let lab = Lab::new().with("suite.toml", MANY_RUNS);
    lab.expect(0, "run suite.toml --out calm");
    let mut random = Random::new(1, 0);
    for round in 0..24 {
        let before = lines_written(&lab);
        let mut child = start(&lab, "run suite.toml --out out --resume --jobs 2");
        // Some kills fall into the start, and some among the rows.
        if round % 2 == 1 {
            wait_for_lines(&lab, &mut child, before + 1 + random.below(60));
        }
        std::thread::sleep(Duration::from_micros(random.below(20_000) as u64));
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(lines_written(&lab) + 1 >= before);
    }
    let kept = lab.read("out/results.csv");
    lab.expect(0, "run suite.toml --out out --resume");
    assert_eq!(lab.counts("out"), lab.counts("calm"));
    let finished = lab.read("out/results.csv");
    assert!(kept.lines().count() > 12 && kept.lines().all(|line| finished.contains(line)));
}

#[test]
fn a_line_torn_anywhere_is_run_again() {
    let lab = Lab::new().with("suite.toml", SMALL_SUITE.replace("rows", "rädchen"));
    lab.expect(0, "run suite.toml --out out");
    let (whole, counts) = (lab.read("out/results.csv"), lab.counts("out"));
    let last_line = whole.trim_end().rfind('\n').unwrap() + 1;
    for cut in [0, 20, last_line, last_line + 2, last_line + 50, whole.len() - 3, whole.len() - 1] {
        lab.write("out/results.csv", &whole.as_bytes()[..cut]);
        lab.expect(0, "run suite.toml --out out --resume").says(if cut < last_line {
            "8 runs to do"
        } else {
            "1 run to do"
        });
        assert_eq!(lab.counts("out"), counts);
    }
}

#[test]
fn results_are_never_replaced_or_mixed_without_a_flag() {
    let lab = small_lab();
    lab.expect(0, "run suite.toml --out out --filter bfs");
    let before = lab.read("out/results.csv");
    lab.expect(2, "run suite.toml --out out").says("--overwrite");
    lab.expect(2, "run suite.toml --out out --resume --node-limit 9").says("another suite");
    lab.expect(2, "run suite.toml --out out --resume --shard 1/2").says("another shard");
    assert_eq!(lab.read("out/results.csv"), before);
    lab.expect(0, "run suite.toml --out out --resume").says("6 runs to do");
    lab.edit("suite.toml", |suite| suite.replace("[6, 8]", "[6]"));
    lab.expect(2, "run suite.toml --out out --resume").says("`rows` is new or has changed");
    lab.expect(0, "run suite.toml --out out --overwrite");
    assert_eq!(lab.rows("out").len(), 4);
}

#[test]
fn a_second_writer_is_refused() {
    let lab = Lab::new().with("suite.toml", ENDLESS);
    let mut first = start(&lab, "run suite.toml --out out --jobs 2");
    wait_for_lines(&lab, &mut first, 2);
    let second = ["run suite.toml --out out --resume", "report out"]
        .map(|line| crate::Ran::from(&mut lab.command(line)));
    first.kill().unwrap();
    first.wait().unwrap();
    assert_eq!(second.map(|ran| ran.says("another process").code), [Some(2); 2]);
}

#[cfg(unix)]
#[test]
fn an_interrupt_keeps_the_finished_rows_and_writes_the_report() {
    for signal in ["INT", "TERM"] {
        let lab = Lab::new().with("suite.toml", ENDLESS);
        let mut child = start(&lab, "run suite.toml --out out --jobs 2");
        wait_for_lines(&lab, &mut child, 2);
        lab.program("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert_eq!(lab.rows("out").len(), 1);
        assert!(lab.read("out/report.md").contains("they lack 1 run"));
    }
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_stops_the_run_and_loses_nothing() {
    let lab = Lab::new().with("suite.toml", format!("repeats = 60\n{SMALL_SUITE}"));
    let limited = "ulimit -f 16; exec \"$0\" run suite.toml --out out";
    let ran =
        crate::Ran::from(lab.program("sh").args(["-c", limited, env!("CARGO_BIN_EXE_searchlab")]));
    assert_eq!(ran.says("cannot write").code, Some(4));
    assert!((10..480).contains(&lines_written(&lab)));
    lab.expect(0, "run suite.toml --out out --resume");
    lab.expect(0, "run suite.toml --out calm");
    assert_eq!(lab.counts("out"), lab.counts("calm"));
}
