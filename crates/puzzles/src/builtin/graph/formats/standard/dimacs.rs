//! The `.gr` files of the 9th DIMACS Implementation Challenge.

use super::attributes::number;
use super::{numbered, overrides};
use crate::InputError;
use crate::builtin::graph::network::{Draft, Ways};
use crate::builtin::graph::options::Options;
use crate::error::refuse;
use crate::reading::cells::excerpt;

const FORM: &str = "DIMACS graph";

pub(super) fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split_ascii_whitespace()
        .map(|field| field.trim_end_matches([',', ';']))
        .filter(|field| !field.is_empty())
}

pub(super) fn is_comment(line: &str) -> bool {
    fields(line)
        .next()
        .is_none_or(|first| first.eq_ignore_ascii_case("c") || first.starts_with('#'))
}

/// The line `p …` with its number, if it is among the first that are no comments.
pub(super) fn problem(text: &str) -> Option<(&str, usize)> {
    let is_title = |line: &str| !line.contains(|letter: char| letter.is_ascii_digit());
    let lines = text.lines().zip(1..).filter(|(line, _)| !is_comment(line));
    let is_problem =
        |line: &str| fields(line).next().is_some_and(|it| it.eq_ignore_ascii_case("p"));
    lines.take(5).find(|(line, _)| !is_title(line)).filter(|(line, _)| is_problem(line))
}

/// `None` unless the problem is `p sp NODES ARCS`.
pub(super) fn read(text: &str, options: &Options) -> Option<Result<Draft, InputError>> {
    let (problem, line) = problem(text)?;
    let lower = problem.to_lowercase();
    let draft = match fields(&lower).collect::<Vec<_>>()[1..] {
        ["sp", nodes, count] => match (nodes.parse(), count.parse()) {
            (Ok(nodes), Ok(count)) => arcs(text, line, (nodes, count), options),
            _ => Err(InputError::new(format!(
                "the problem is `p sp NODES ARCS`, not `{}`",
                excerpt(problem)
            ))),
        },
        ["aux", "sp", "co", _] => Err(InputError::new(
            "these are coordinates, which go to --coordinates; the graph is the `.gr` file",
        )),
        ["aux", "sp", _, _] => {
            Err(InputError::new("these are queries; the graph is the `.gr` file"))
        }
        _ => return None,
    };
    Some(draft.map_err(|error| error.on_line(line)))
}

fn arcs(
    text: &str,
    first_line: usize,
    (nodes, count): (u32, u32),
    options: &Options,
) -> Result<Draft, InputError> {
    overrides::allow(options, FORM, &[])?;
    let ways = overrides::ways(Some(Ways::One), options)?;
    let has_costs = !overrides::ignores_costs(options);
    let mut draft = Draft::default();
    let (mut found, mut last) = (0_u64, first_line);
    for (text, line) in text.lines().zip(1..).skip(first_line) {
        let (ends, cost) = match plain_arc(text.as_bytes(), nodes) {
            Some(arc) => arc,
            None if is_comment(text) => continue,
            None => arc(text, nodes).map_err(|error| error.on_line(line))?,
        };
        draft.add(ends, if has_costs { cost } else { 1.0 }, ways, line)?;
        (found, last) = (found + 1, line);
    }
    if found != u64::from(count) {
        refuse!(line last, "line {first_line} announces {count} arcs, but the file has {found}");
    }
    let cost = if has_costs { "each arc's last number" } else { "1 for each edge" };
    draft.fact("cost", cost);
    numbered::name(&mut draft, nodes)?;
    draft.form = FORM;
    Ok(draft)
}

/// A faultless arc in whole numbers with single spaces, in one pass: the USA has 58 million.
fn plain_arc(line: &[u8], nodes: u32) -> Option<([u32; 2], f64)> {
    let mut rest = line.strip_prefix(b"a")?;
    let mut numbers = [0_u32; 3];
    for number in &mut numbers {
        let [b' ', b'0'..=b'9', ..] = rest else { return None };
        rest = &rest[1..];
        while let [digit @ b'0'..=b'9', after @ ..] = rest {
            *number = number.checked_mul(10)?.checked_add(u32::from(digit - b'0'))?;
            rest = after;
        }
    }
    let [from, to, cost] = numbers;
    let is_node = |node| (1..=nodes).contains(&node);
    (rest.is_empty() && is_node(from) && is_node(to)).then(|| ([from - 1, to - 1], cost.into()))
}

fn arc(line: &str, nodes: u32) -> Result<([u32; 2], f64), InputError> {
    let mut parts = fields(line);
    let [Some("a" | "A"), Some(from), Some(to), Some(cost), None] =
        std::array::from_fn(|_| parts.next())
    else {
        refuse!("an arc is `a FROM TO COST`, not `{}`", excerpt(line));
    };
    let Some(cost) = number(cost) else { refuse!("the cost `{}` is not a number", excerpt(cost)) };
    Ok(([numbered::node(from, nodes)?, numbered::node(to, nodes)?], cost))
}
