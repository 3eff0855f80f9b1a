//! The queries of the 9th DIMACS Implementation Challenge: `.p2p` has pairs, and `.ss` sources.

use super::dimacs::{fields, is_comment, problem};
use crate::error::refuse;
use crate::reading::cells::excerpt;
use crate::{InputError, Reading, Statement};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Pairs,
    Sources,
}

/// From `p aux sp p2p COUNT` or `p aux sp ss COUNT`: the kind, the count and the line.
fn header(text: &str) -> Option<(Kind, usize, usize)> {
    let (problem, line) = problem(text)?;
    match fields(&problem.to_lowercase()).collect::<Vec<_>>()[1..] {
        ["aux", "sp", "p2p", count] => Some((Kind::Pairs, count.parse().ok()?, line)),
        ["aux", "sp", "ss", count] => Some((Kind::Sources, count.parse().ok()?, line)),
        _ => None,
    }
}

pub(super) fn opens(text: &str) -> bool {
    header(text).is_some()
}

/// `None` if the text is no such file.
pub(crate) fn read(text: &str, reading: &Reading) -> Option<Result<Vec<Statement>, InputError>> {
    Some(statements(text, header(text)?, reading))
}

fn statements(
    text: &str,
    (kind, count, first_line): (Kind, usize, usize),
    reading: &Reading,
) -> Result<Vec<Statement>, InputError> {
    if kind == Kind::Sources && reading.goal.is_none() {
        refuse!(line first_line, "an `.ss` file names only sources; name the goal with --goal");
    }
    let mut statements = Vec::new();
    for (text, line) in text.lines().zip(1..).skip(first_line).filter(|(text, _)| !is_comment(text))
    {
        let (start, goal) = match (kind, &fields(text).collect::<Vec<_>>()[..]) {
            (Kind::Pairs, &["q" | "Q", start, goal]) => (start, Some(goal.into())),
            (Kind::Sources, &["s" | "S", start]) => (start, None),
            (Kind::Pairs, _) => {
                refuse!(line line, "a query is `q START GOAL`, not `{}`", excerpt(text))
            }
            (Kind::Sources, _) => {
                refuse!(line line, "a source is `s NODE`, not `{}`", excerpt(text))
            }
        };
        statements.push(Statement {
            start: start.into(),
            goal,
            line: Some(line),
            ..Statement::default()
        });
    }
    if statements.len() != count {
        refuse!(line first_line, "this line announces {count} queries, but the file has {}", statements.len());
    }
    Ok(statements)
}
