//! Stacks as they are typed and filed.

use crate::error::refuse;
use crate::reading::lines::narrowed;
use crate::reading::{Board, Form, Line, Notes, Size, Token, cells, grids};
use crate::{InputError, Statement};

pub(super) const MOST_PANCAKES: usize = 255;
/// Whole sizes up to this are told apart exactly.
const LARGEST: f64 = 1e15;
const SIGNS: [char; 3] = ['+', '-', '−'];

pub(super) fn sorted(stack: &[f64]) -> Vec<f64> {
    let mut sorted = stack.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted
}

fn size(token: &str) -> Result<f64, InputError> {
    let shown = cells::excerpt(token);
    match token.trim_matches(SIGNS).parse::<f64>() {
        Ok(_) if token.trim_matches(SIGNS) != token => refuse!(
            "`{shown}` has a sign, which means burnt pancakes; that is another puzzle, and sizes here have no sign"
        ),
        Ok(size) if size <= LARGEST => Ok(size),
        Ok(_) => refuse!("`{shown}` is no size up to {LARGEST:e}"),
        Err(_) => refuse!("`{shown}` is not the size of a pancake"),
    }
}

/// The sizes from the top. A first number that counts the rest, and is among them, is their count.
pub(super) fn parse(text: &str) -> Result<Vec<f64>, InputError> {
    let text = narrowed(text);
    let mut tokens: Vec<&str> = cells::tokens(&text).take(MOST_PANCAKES + 2).collect();
    if let [packed] = tokens[..]
        && packed.len() <= 10
        && packed.bytes().all(|letter| letter.is_ascii_digit())
    {
        tokens = packed.split_inclusive(|_| true).collect();
    } else if opens_with_count(&text) && tokens[1..].contains(&tokens[0]) {
        tokens.remove(0);
    }
    if !(1..=MOST_PANCAKES).contains(&tokens.len()) {
        refuse!("a stack has from 1 to {MOST_PANCAKES} pancakes");
    }
    let mut stack = Vec::new();
    for token in tokens {
        let size = size(token)?;
        if stack.contains(&size) {
            refuse!("pancake {size} appears twice");
        }
        stack.push(size);
    }
    Ok(stack)
}

fn opens_with_count(text: &str) -> bool {
    let mut tokens = cells::tokens(text);
    tokens.next().and_then(cells::number).is_some_and(|count| count > 0 && count == tokens.count())
}

/// Whether it is a stack whose sizes count up from 0 or from 1.
fn is_numbered(text: &str) -> bool {
    parse(text).is_ok_and(|stack| {
        let counts_from =
            |least: u32| (least..).map(f64::from).take(stack.len()).eq(sorted(&stack));
        counts_from(0) || counts_from(1)
    })
}

/// Whether the first number could be either a pancake or the count of the others.
fn is_doubtful(text: &str) -> bool {
    opens_with_count(text)
        && !is_numbered(text)
        && parse(text).is_ok_and(|stack| stack.len() == cells::tokens(text).count())
}

/// One stack with a pancake on each line, unless the lines are stacks of packed digits.
fn column(lines: &[Line], notes: &mut Notes) -> Option<Statement> {
    let is_single = |line: &Line| line.tokens().count() == 1;
    if !(2..=MOST_PANCAKES + 1).contains(&lines.len()) || !lines.iter().all(is_single) {
        return None;
    }
    let mut sizes: Vec<&str> = lines.iter().flat_map(|line| line.tokens()).collect();
    let (whole, line) = (sizes.join(" "), lines[0].number);
    let packed = sizes.iter().filter(|size| size.len() > 1 && is_numbered(size)).count();
    if !is_numbered(&whole) && packed * 2 >= sizes.len() {
        return None;
    }
    if is_doubtful(&whole) {
        notes.add(
            line,
            "this is taken as the number of pancakes; write the stack on one line if it is a size",
        );
        sizes.remove(0);
    }
    Some(Statement { line: Some(line), ..Statement::new(&sizes.join(" ")) })
}

pub(super) struct StackForm;

impl Form for StackForm {
    fn token(&self, token: &str) -> Token {
        if cells::mostly(token.trim_matches(SIGNS), |letter| letter.is_ascii_digit()) {
            Token::Data
        } else {
            Token::other(token)
        }
    }

    /// A stack on each line, perhaps after a line with its size; or one stack in a column.
    fn boards(&self, lines: &[Line], _: Size, notes: &mut Notes) -> Result<Vec<Board>, InputError> {
        let spoken: Vec<Line> = lines
            .iter()
            .copied()
            .filter(|line| !line.is_empty() && !grids::is_frame(*line))
            .collect();
        if let Some(statement) = column(&spoken, notes) {
            parse(&statement.start).map_err(|error| error.on_line(spoken[0].number))?;
            return Ok(vec![statement.into()]);
        }
        let length = |line: &Line| cells::tokens(&line.statement().start).count();
        let mut boards = Vec::new();
        for (index, line) in spoken.iter().enumerate() {
            if let (Some([count]), Some(next)) = (line.numbers(), spoken.get(index + 1)) {
                let stacks = || spoken[1..].iter().filter(|line| length(line) > 1).count();
                if length(next) > 1 && count == length(next) {
                    continue;
                }
                if index == 0
                    && !is_numbered(line.text)
                    && [stacks(), spoken.len() - 1].contains(&count)
                {
                    notes.add(line.number, "this is taken as the number of stacks");
                    continue;
                }
                if length(next) > 1 && !is_numbered(line.text) {
                    refuse!(line line.number, "this line announces {count} pancakes, but the next has {}", length(next));
                }
            }
            let statement = line.statement();
            parse(&statement.start).map_err(|error| error.on_line(line.number))?;
            if is_doubtful(&statement.start) {
                notes.add(line.number, "the first number is taken as a pancake; if it counts the others, put it on a line of its own");
            }
            boards.push(statement.into());
        }
        Ok(boards)
    }
}
