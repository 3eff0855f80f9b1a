//! Sorting a stack of pancakes by flipping some from the top.

mod rules;

use rules::{Gaps, Rules, Stack};
use searchlab_engine::internal::Plain;

use crate::error::refuse;
use crate::family::reads_with;
use crate::reading::lines::narrowed;
use crate::reading::{self, Board, Form, Line, Notes, Size, Token, cells, grids};
use crate::{Effort, Family, InputError, Instance, Random, Statement};

const MOST_PANCAKES: usize = 255;

/// A stack from the top, numbered from 0 or from 1: `3 2 5 1 6 4`.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Pancakes;

impl Family for Pancakes {
    fn name(&self) -> &'static str {
        "pancakes"
    }

    fn summary(&self) -> &'static str {
        "sort a stack by flips, `3 2 5 1 6 4`"
    }

    fn sample_sizes(&self) -> &'static [&'static str] {
        &["5", "7", "9", "12"]
    }

    fn instance(&self, start: &str, goal: Option<&str>) -> Result<Instance, InputError> {
        let start = parse(start)?;
        let sorted = |stack: &[u8]| {
            let mut sorted = stack.to_vec();
            sorted.sort_unstable();
            sorted
        };
        let goal = goal
            .map(parse)
            .transpose()
            .map_err(|error| InputError::new(format!("in the goal, {error}")))?;
        let goal = goal.unwrap_or_else(|| sorted(&start));
        if sorted(&goal) != sorted(&start) {
            refuse!("the goal has other pancakes than the start");
        }
        Ok(if start.len() < 32 { build::<32>(&start, goal) } else { build::<256>(&start, goal) })
    }

    fn generate(&self, size: &str, random: &mut Random) -> Result<Statement, InputError> {
        let Ok(count @ 1..=MOST_PANCAKES) = size.trim().parse() else {
            refuse!("a pancakes size is a number from 1 to {MOST_PANCAKES}, not `{size}`");
        };
        let mut stack: Vec<String> = (1..=count).map(|pancake| pancake.to_string()).collect();
        random.shuffle(&mut stack);
        Ok(Statement::new(&stack.join(" ")))
    }

    reads_with!(|text, reading| reading::instances(text, reading, &StackForm));
}

fn parse(text: &str) -> Result<Vec<u8>, InputError> {
    let text = narrowed(text);
    let mut tokens: Vec<&str> = cells::tokens(&text).take(MOST_PANCAKES + 1).collect();
    if let [packed] = tokens[..]
        && packed.len() <= 10
    {
        tokens = packed.split_inclusive(|_| true).collect();
    }
    if !(1..=MOST_PANCAKES).contains(&tokens.len()) {
        refuse!("a stack has from 1 to {MOST_PANCAKES} pancakes");
    }
    let least = usize::from(!tokens.iter().any(|token| cells::number(token) == Some(0)));
    let (most, mut stack) = (least + tokens.len() - 1, Vec::new());
    for token in tokens {
        match cells::number(token) {
            Some(pancake) if pancake > most => refuse!(
                "pancake {pancake} is too large: this stack is numbered from {least} to {most}"
            ),
            Some(pancake) if stack.contains(&(pancake as u8)) => {
                refuse!("pancake {pancake} appears twice")
            }
            Some(pancake) => stack.push(pancake as u8),
            None => refuse!("`{}` is not the number of a pancake", cells::excerpt(token)),
        }
    }
    Ok(stack)
}

fn build<const ROOM: usize>(start: &[u8], goal: Vec<u8>) -> Instance
where
    Stack<ROOM>: Plain,
{
    Instance::builtin(Rules::<ROOM>::new(start, goal), &[])
        .heuristic("gap-3", |rules| Gaps::ignoring(rules, 3))
        .heuristic("gap-2", |rules| Gaps::ignoring(rules, 2))
        .heuristic("gap-1", |rules| Gaps::ignoring(rules, 1))
        .heuristic("gap", |rules| Gaps::ignoring(rules, 0))
        .attempt(
            "idastar",
            Some("gap"),
            Effort::NodesPerSecond(30_000_000 / (start.len() * ROOM / 32) as u64),
        )
        .attempt("weighted-astar", Some("gap"), Effort::Unbounded)
        .build()
}

struct StackForm;

impl Form for StackForm {
    fn token(&self, token: &str) -> Token {
        if cells::mostly(token, |letter| letter.is_ascii_digit()) {
            Token::Data
        } else {
            Token::other(token)
        }
    }

    /// A stack on each line, perhaps after a line with its size; or one stack in a column.
    fn boards(&self, lines: &[Line], _: Size, _: &mut Notes) -> Result<Vec<Board>, InputError> {
        let spoken: Vec<Line> = lines
            .iter()
            .copied()
            .filter(|line| !line.is_empty() && !grids::is_frame(*line))
            .collect();
        let column = spoken
            .iter()
            .take(MOST_PANCAKES + 1)
            .map(|line| line.numbers().map(|[pancake]| pancake.to_string()))
            .collect::<Option<Vec<_>>>();
        if let Some(stack) = column
            .map(|column| column.join(" "))
            .filter(|stack| spoken.len() > 1 && parse(stack).is_ok())
        {
            return Ok(vec![
                Statement { line: Some(spoken[0].number), ..Statement::new(&stack) }.into(),
            ]);
        }
        let is_size = |index: usize| {
            spoken.get(index + 1).is_some_and(|next| {
                next.tokens().nth(1).is_some()
                    && spoken[index].numbers() == Some([next.tokens().count()])
            })
        };
        let board = |line: Line| {
            let statement = line.statement();
            parse(&statement.start)
                .map(|_| statement.into())
                .map_err(|error| error.on_line(line.number))
        };
        (0..spoken.len())
            .filter(|&index| !is_size(index))
            .map(|index| board(spoken[index]))
            .collect()
    }
}
