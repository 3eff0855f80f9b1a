//! The command line: one subcommand a file.

mod audit;
mod check;
mod compare;
mod generate;
mod list;
mod report;
mod run;
mod solve;
mod target;
mod verify;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::console;
use crate::failure::{Exit, Result};
use crate::registry::Registry;

/// Compares state-space search algorithms on puzzles
#[derive(Parser)]
#[command(
    name = "searchlab",
    version,
    after_help = "\
Examples:
  searchlab run
  searchlab solve tiles --start '8 6 7/2 5 4/3 0 1'
  searchlab audit checkers --size 6

Exit codes: 0 done, 1 the answer is no, 2 bad usage or input, 3 stopped without an answer,
4 something failed, 130 interrupted"
)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Run),
    Report(report::Report),
    Compare(compare::Compare),
    Check(check::Check),
    Solve(solve::Solve),
    Verify(verify::Verify),
    Generate(generate::Generate),
    Audit(audit::Audit),
    /// List the puzzles, their heuristics, the algorithms and the suites
    List,
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(searchlab completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
    /// What `check --instructions` runs under callgrind
    #[command(hide = true)]
    CountedSearch {
        search: String,
    },
}

/// Runs the `searchlab` command line on the process's arguments.
pub fn main(registry: &Registry) -> ExitCode {
    let exit = CommandLine::parse().command.run(registry).unwrap_or_else(|failure| {
        if !failure.message.is_empty() {
            console::say(format!("error: {failure}"));
        }
        failure.exit
    });
    ExitCode::from(exit as u8)
}

impl Command {
    fn run(self, registry: &Registry) -> Result<Exit> {
        match self {
            Self::Run(command) => command.run(registry),
            Self::Report(command) => command.run(registry),
            Self::Compare(command) => command.run(),
            Self::Check(command) => command.run(registry),
            Self::Solve(command) => command.run(registry),
            Self::Verify(command) => command.run(registry),
            Self::Generate(command) => command.run(registry),
            Self::Audit(command) => command.run(registry),
            Self::List => list::run(registry),
            Self::CountedSearch { search } => check::run_counted(registry, &search),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(
                    shell,
                    &mut CommandLine::command(),
                    "searchlab",
                    &mut script,
                );
                io::stdout().write_all(&script)?;
                Ok(Exit::Done)
            }
        }
    }
}

/// Prints a command's last words. Its exit code stands even if nobody reads them.
fn conclude(text: &str, exit: Exit) -> Result<Exit> {
    match io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(exit),
    }
}

/// How many searches run at once.
#[derive(clap::Args)]
struct Jobs {
    /// How many searches run at once [default: the number of cores]
    #[arg(short, long, value_name = "N", value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..=4096))]
    jobs: Option<usize>,
}
