//! The `searchlab` binary, used as a user would. One test binary, since linking is what takes time.

mod check;
mod claims;
mod compare;
mod encodings;
mod extending;
mod fairness;
mod figures;
mod lectures;
mod library;
mod maps;
mod order_of_steps;
mod paper;
mod races;
mod report;
mod resume;
mod rules;
mod run;
mod safety;
mod show;
#[cfg(unix)]
mod slurm;
mod sokoban;
mod solve;
#[cfg(unix)]
mod solvers;
mod stored;
mod trace;

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

/// A working folder with a cache of its own.
struct Lab(TempDir);

struct Ran {
    code: Option<i32>,
    out: String,
    err: String,
}

type Row = HashMap<String, String>;

impl Lab {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn edit(&self, name: &str, change: impl FnOnce(String) -> String) {
        self.write(name, change(self.read(name)));
    }

    /// The names of the files in a folder, sorted.
    fn list(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<String> = fs::read_dir(self.path(folder))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    fn program(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("XDG_CACHE_HOME", self.path("cache"));
        command
    }

    /// Arguments are split at spaces, except between single quotes.
    fn command(&self, line: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_searchlab"));
        for (index, part) in line.split('\'').enumerate() {
            command.args(if index % 2 == 1 {
                vec![part]
            } else {
                part.split_whitespace().collect()
            });
        }
        command
    }

    /// Runs `searchlab` and checks its exit code.
    #[track_caller]
    fn expect(&self, code: i32, line: &str) -> Ran {
        let ran = Ran::from(&mut self.command(line));
        assert_eq!(ran.code, Some(code), "{line}\n{}{}", ran.out, ran.err);
        ran
    }

    fn rows(&self, folder: &str) -> Vec<Row> {
        csv::Reader::from_path(self.path(folder).join("results.csv"))
            .unwrap()
            .deserialize()
            .map(Result::unwrap)
            .collect()
    }

    /// Gives the rows of a folder these times, in turn.
    fn retime(&self, folder: &str, seconds: &[f64]) {
        let mut times = seconds.iter().cycle();
        self.edit(&format!("{folder}/results.csv"), |text| {
            let mut rows: Vec<Vec<String>> =
                text.lines().map(|line| line.split(',').map(String::from).collect()).collect();
            for row in &mut rows[1..] {
                row[15] = times.next().unwrap().to_string();
                row[17] = "0".into();
            }
            rows.iter().map(|row| row.join(",") + "\n").collect()
        });
    }

    /// The lines of `results.csv`, up to their times.
    fn counts(&self, folder: &str) -> Vec<String> {
        let text = self.read(&format!("{folder}/results.csv"));
        let headings = text.lines().next().unwrap().rsplit(',');
        let dropped = 1 + headings.take_while(|&heading| heading != "seconds").count();
        text.lines().map(|line| line.rsplitn(dropped + 1, ',').last().unwrap().into()).collect()
    }
}

impl Ran {
    fn from(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            code: output.status.code(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    fn prints(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no `{text}` in:\n{}", self.out);
        self
    }

    #[track_caller]
    fn says(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no `{text}` in:\n{}", self.err);
        self
    }

    fn json(&self) -> Vec<serde_json::Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// Eight quick runs.
const SMALL_SUITE: &str = r#"
[[experiment]]
name = "rows"
puzzle = "checkers"
sizes = [6, 8]
algorithms = ["bfs", "dfs", "astar"]
heuristics = ["mismatch", "half-displacement"]
"#;

fn map_lab() -> Lab {
    Lab::new().with("roads.txt", ROADS).with("guesses.txt", GUESSES).with("rooms.txt", ROOMS)
}

const ROADS: &str = "Ashby Denton 4\nAshby Colby 3\nAshby Bray 2\nBray Elm 7\nColby Elm 4\nColby Frome 6\n\
                     Denton Frome 3\nElm Harwell 5\nFrome Garth 2\nGarth Harwell 2\n";
const GUESSES: &str = "Ashby 9\nBray 10\nColby 7\nDenton 7\nElm 5\nFrome 4\nGarth 2\nHarwell 0\n";
const ROOMS: &str = "S..#...\n.#.#.#.\n.#...#G\n";
const TRIP: &str = "graph roads.txt --start Ashby --goal Harwell --estimates guesses.txt";

fn small_lab() -> Lab {
    Lab::new().with("suite.toml", SMALL_SUITE)
}
