//! Any puzzle whose states are rows of values, from a file of rules.
//!
//! | stage | files |
//! |---|---|
//! | reading | `psvn/` and `given`, into a `rule` for each |
//! | compiling | `layout` packs states, `index` finds the rules that apply, `moves` applies them |
//! | analysing | `system` finds inverses and permutations, `stars` proves stars, `pruning` finds redundant sequences |
//! | searching | a `book` holds all that instances share; `space` and `puzzle` are one instance |
//! | estimating | `heuristics`, with the pattern databases of `pdb/` |

mod abstraction;
mod account;
mod book;
mod domain;
mod examples;
mod given;
mod goals;
mod heuristics;
mod index;
mod layout;
mod moves;
mod pdb;
mod pruning;
mod psvn;
mod puzzle;
mod rule;
mod setups;
mod space;
mod stars;
mod starts;
mod system;
mod task;
#[cfg(test)]
mod tests;
mod values;
mod wording;

use book::Book;
use given::Given;
use space::Space;

use crate::error::refuse;
use crate::reading::cells;
use crate::reading::lines::{Line, lines};
use crate::{Dimensions, Family, InputError, Instance, Map, MapFiles, MapPart, Random, Statement};

/// A puzzle from a rule file in PSVN, which is its [`Map`]. Without one, a start names a built-in
/// example: `A A A in hanoi-3`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct RuleFiles;

impl Family for RuleFiles {
    fn name(&self) -> &'static str {
        "rules"
    }

    fn summary(&self) -> &'static str {
        "any puzzle, with --rules FILE; or an example, `A A A in hanoi-3`"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["hanoi-3", "topspin-6", "lights-out-3", "hanoi-6"]
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        let Some((state, example)) = start.rsplit_once(" in ") else {
            refuse!(
                "`{}` is a state, but under which rules? Name their file with --rules, or an example, as in `A A A in hanoi-3`",
                cells::excerpt(start)
            );
        };
        let book = examples::book(example)?;
        let task = book.task(state, goal)?;
        let written = in_example(&book.file.cells.text(&task.start), &book);
        Ok(setups::instance(Space::new(book, task)).written_as(&written))
    }

    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let book = examples::book(size)?;
        Ok(statement(in_example(&book.random_start(None, random)?, &book), None))
    }

    fn generate_towards(
        &self,
        size: &str,
        goal: &str,
        random: &mut Random,
    ) -> Result<Statement, InputError> {
        let book = examples::book(size)?;
        Ok(statement(in_example(&book.random_start(Some(goal), random)?, &book), Some(goal)))
    }

    fn standard(&self, size: &str) -> Result<Vec<Statement>, InputError> {
        let book = examples::book(size)?;
        let start = examples::standard_start(&book);
        Ok(start.iter().map(|start| statement(in_example(start, &book), None)).collect())
    }

    /// As in a rule file, `;` begins a comment, unless it stands between values.
    fn read(&self, text: &str, _: Dimensions) -> Result<Vec<Statement>, InputError> {
        let uncommented = lines(text).map(|line| {
            let text = line.text.split_once(" ;").map_or(line.text, |(state, _)| state);
            Line { text: if text.starts_with(';') { "" } else { text }, ..line }
        });
        Ok(uncommented.filter(|line| !line.is_empty()).map(Line::statement).collect())
    }

    fn is_map(&self, text: &str) -> bool {
        psvn::is_rule_file(text)
    }

    fn read_map(&self, files: &MapFiles) -> Result<Map, InputError> {
        const MOST_ABSTRACTIONS: usize = 32;
        if files.estimates.or(files.coordinates).is_some() {
            refuse!("estimates and coordinates are for a graph");
        }
        if files.abstractions.len() > MOST_ABSTRACTIONS {
            refuse!("there may be up to {MOST_ABSTRACTIONS} abstractions");
        }
        let mut file = psvn::read(files.map)?;
        let given = |(place, text): (usize, &&str)| {
            Given::read(text, &file.cells).map_err(|it| it.in_part(MapPart::Abstraction(place)))
        };
        let given = files.abstractions.iter().enumerate().map(given).collect::<Result<_, _>>()?;
        let warnings = std::mem::take(&mut file.warnings);
        let book = Book::new(file, given);
        let (gist, facts) = account::of(&book);
        let mut map = Map::new(book);
        (map.gist, map.facts, map.warnings) = (gist, facts, warnings);
        Ok(map)
    }

    fn instance_on(&self, map: &Map, query: &Statement) -> Result<Instance, InputError> {
        let book = map.data::<Book>()?;
        let task = book.task(&query.start, query.goal.as_deref())?;
        Ok(setups::instance(Space::new(book, task)))
    }

    fn has_rule_files(&self) -> bool {
        true
    }

    fn generate_on(
        &self,
        map: &Map,
        goal: Option<&str>,
        random: &mut Random,
    ) -> Result<Statement, InputError> {
        Ok(statement(map.data::<Book>()?.random_start(goal, random)?, goal))
    }
}

fn in_example(state: &str, book: &Book) -> String {
    format!("{state} in {}", book.example.unwrap_or_default())
}

fn statement(start: String, goal: Option<&str>) -> Statement {
    Statement { start, goal: goal.map(String::from), ..Statement::default() }
}
