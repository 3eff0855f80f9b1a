//! The arguments that say which instances a command is about.

use std::path::PathBuf;

use searchlab_puzzles::{Dimensions, Statement};

use crate::failure::{Result, refuse};
use crate::inputs::{self, Task};
use crate::registry::{Kind, Registry};

#[derive(clap::Args)]
pub(super) struct Target {
    /// The puzzle, with its options, such as tiles or knights:turns=free
    puzzle: String,
    /// Files of instances in any known format; - is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// An instance in the puzzle's notation: START or 'START -> GOAL'
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    start: Option<String>,
    /// The standard instance of this size, or else the first seeded one
    #[arg(long, value_name = "Z", conflicts_with_all = ["start", "files"])]
    size: Option<String>,
    /// The goal, in place of the default or the file's own
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    goal: Option<String>,
    /// Read a file's two dimensions as the width, then the height
    #[arg(long)]
    width_first: bool,
}

impl Target {
    /// Reads and checks every instance.
    pub(super) fn load(&self, registry: &Registry) -> Result<(Kind, Vec<Task>)> {
        let kind = registry.kind(&self.puzzle)?;
        let goal = self.goal.as_deref().map(crate::decode::plain_typing);
        let dimensions =
            if self.width_first { Dimensions::WidthFirst } else { Dimensions::HeightFirst };
        let mut tasks = Vec::new();
        for path in &self.files {
            tasks.extend(inputs::from_file(
                &kind,
                path,
                &crate::decode::name_of(path),
                dimensions,
                goal.as_deref(),
            )?);
        }
        if let Some(start) = &self.start {
            let statement = Statement::new(&crate::decode::plain_typing(start));
            tasks.push(Task::new(&kind, "start".into(), statement, goal.as_deref())?);
        }
        if let Some(size) = &self.size {
            tasks.extend(inputs::of_size(&kind, size, goal.as_deref())?.into_iter().take(1));
        }
        if tasks.is_empty() {
            refuse!(
                "name an instance: a file, --start, or --size (such as --size {})",
                kind.family.sample_sizes().first().unwrap_or(&"1")
            );
        }
        Ok((kind, tasks))
    }

    pub(super) fn load_one(&self, registry: &Registry) -> Result<(Kind, Task)> {
        let (kind, mut tasks) = self.load(registry)?;
        if tasks.len() > 1 {
            refuse!(
                "this takes one instance, but {} were given; pass one with --start",
                tasks.len()
            );
        }
        Ok((kind, tasks.remove(0)))
    }
}
