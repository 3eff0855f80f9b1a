//! The command line: one subcommand a file.

mod arguments;
mod audit;
mod check;
mod compare;
mod console;
mod generate;
mod list;
mod report;
mod run;
mod show;
mod solve;
mod trace;
mod verify;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use console::{Console, Interrupts, conclude};

use crate::context::Context;
use crate::failure::{Exit, Result};
use crate::inputs::registry::Registry;
use crate::lab::gate;

const LICENCES: [&str; 2] = [include_str!("../../LICENSE"), include_str!("../../LICENSE-DejaVu")];

/// Compares state-space search algorithms on puzzles
#[derive(Parser)]
#[command(
    name = "searchlab",
    version,
    after_help = "\
Examples:
  searchlab run
  searchlab solve tiles --start \"8 6 7/2 5 4/3 0 1\"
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
    Show(show::Show),
    Trace(trace::Trace),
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
    /// Print the licences of searchlab and of the font in its charts
    Licences,
    /// What `check --instructions` runs under callgrind
    #[command(hide = true)]
    CountedSearch {
        search: PathBuf,
    },
}

/// Runs the `searchlab` command line on the process's arguments.
pub fn main(registry: &Registry) -> ExitCode {
    ExitCode::from(execute(registry, CommandLine::parse(), std::env::current_exe().ok()))
}

/// Like [`main`], for a process that is another program, such as an interpreter. The first argument
/// is the command's name. It returns the exit code, but exits after help and on bad usage.
pub fn main_with(registry: &Registry, arguments: Vec<OsString>) -> u8 {
    execute(registry, CommandLine::parse_from(arguments), None)
}

fn execute(registry: &Registry, line: CommandLine, program: Option<PathBuf>) -> u8 {
    let (context, interrupts) = Console::context(registry);
    let context = Context { program, ..context };
    let exit = line.command.run(&context, &interrupts).unwrap_or_else(|failure| {
        if !failure.message.is_empty() {
            context.listener.say(&format!("error: {failure}"));
        }
        failure.exit
    });
    exit as u8
}

impl Command {
    fn run(self, context: &Context, interrupts: &Interrupts) -> Result<Exit> {
        // The others have nothing to save, and `solve` first waits for its input.
        if matches!(self, Self::Run(_) | Self::Report(_) | Self::Check(_) | Self::Audit(_)) {
            interrupts.catch();
        }
        match self {
            Self::Run(command) => command.run(context),
            Self::Report(command) => command.run(context),
            Self::Compare(command) => command.run(context),
            Self::Check(command) => command.run(context),
            Self::Solve(command) => command.run(context, interrupts),
            Self::Show(command) => command.run(context),
            Self::Trace(command) => command.run(context),
            Self::Verify(command) => command.run(context),
            Self::Generate(command) => command.run(context),
            Self::Audit(command) => command.run(context),
            Self::List => list::run(context.registry),
            Self::Licences => conclude(&LICENCES.join("\n"), Exit::Done),
            Self::CountedSearch { search } => {
                gate::run_counted(context, &search).map(|()| Exit::Done)
            }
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
