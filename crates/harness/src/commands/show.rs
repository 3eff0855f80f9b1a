use std::fmt::Write;
use std::path::PathBuf;

use super::arguments::Target;
use super::console::conclude;
use crate::context::Context;
use crate::failure::{Exit, Result};
use crate::lab::show::Shown;
use crate::numbers::units;
use crate::render::wrap;

const MOST_INSTANCES: usize = 3;
const LINE: usize = 100;

/// Print what is read from a file, and search nothing
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab show graph roads.txt --estimates guesses.txt --draw roads.svg
  searchlab show graph:from=origin:to=destination:cost=minutes flights.csv
  searchlab show maze:wall=X maze.txt
  searchlab show tiles boards.txt")]
pub(super) struct Show {
    #[command(flatten)]
    target: Target,
    /// Draw the map or the first instance as SVG, PNG or PDF, with estimates and without a solution
    #[arg(long, value_name = "FILE")]
    draw: Option<PathBuf>,
}

impl Show {
    pub(super) fn run(&self, context: &Context) -> Result<Exit> {
        let shown = Shown::read(context, &self.target.puzzle, &self.target.sources())?;
        if let Some(path) = &self.draw {
            shown.draw(path)?;
        }
        let mut text = String::new();
        for map in shown.maps() {
            let _ =
                writeln!(text, "{}: {}\n{}", shown.puzzle.name, map.name(), facts(&map.map.facts));
        }
        text += &instances(&shown)?;
        conclude(&text, Exit::Done)
    }
}

fn facts(facts: &[(String, String)]) -> String {
    let indent = facts.iter().map(|(heading, _)| heading.chars().count() + 2).max().unwrap_or(0);
    let mut text = String::new();
    for (heading, fact) in facts {
        let mut heading = format!("{heading}:");
        for line in wrap::within(fact, LINE.saturating_sub(indent + 2)) {
            let _ = writeln!(text, "  {:indent$}{line}", std::mem::take(&mut heading));
        }
    }
    text
}

fn instances(shown: &Shown) -> Result<String> {
    let mut text = match shown.instances().len() {
        0 => "No query is marked; name one with --start and --goal.\n".into(),
        count @ ..=MOST_INSTANCES => format!("{}:\n", units::counted(count, "instance")),
        count => format!("{}, of which the first are:\n", units::counted(count, "instance")),
    };
    for named in shown.instances().iter().take(MOST_INSTANCES) {
        let instance = named.build(&shown.puzzle)?;
        let (start, goal) = (instance.start(), instance.goal());
        let _ = writeln!(text, "\n{}", named.name);
        for line in start.to_string().lines().filter(|&line| line != start.text) {
            let _ = writeln!(text, "  {line}");
        }
        let mut all = vec![
            ("size".into(), named.size.clone()),
            ("start".into(), start.text),
            ("goal".into(), goal.unwrap_or_else(|| "fixed by the rules".into())),
        ];
        all.extend(named.statement.optimum.iter().map(|it| ("stated optimum".into(), it.clone())));
        text += &facts(&all);
    }
    Ok(text)
}
