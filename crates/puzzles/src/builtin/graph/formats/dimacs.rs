//! The `.gr` files of the 9th DIMACS Implementation Challenge.

use crate::InputError;
use crate::builtin::graph::names::Names;
use crate::builtin::graph::network::{Draft, Ways};
use crate::error::refuse;
use crate::reading::cells::excerpt;

/// Nodes without arcs take memory but no room in the file, so their number is limited.
const MOST_LONE_NODES: usize = 1 << 20;

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split_ascii_whitespace()
        .map(|field| field.trim_end_matches([',', ';']))
        .filter(|field| !field.is_empty())
}

fn is_comment(line: &str) -> bool {
    fields(line)
        .next()
        .is_none_or(|first| first.eq_ignore_ascii_case("c") || first.starts_with('#'))
}

/// `None` unless one of the first lines that are no comments is `p sp NODES ARCS`.
pub(super) fn read(text: &str) -> Option<Result<Draft, InputError>> {
    let mut lines = text.lines().zip(1..).filter(|(line, _)| !is_comment(line));
    let is_problem = |line: &str| {
        fields(line).take(2).map(str::to_lowercase).eq(["p", "sp"]) && fields(line).count() == 4
    };
    let is_title =
        |line: &str| !is_problem(line) && !line.contains(|letter: char| letter.is_ascii_digit());
    let (problem, number) = lines
        .by_ref()
        .take(5)
        .find(|(line, _)| !is_title(line))
        .filter(|(line, _)| is_problem(line))?;
    Some(arcs(problem, number, lines).map_err(|error| error.on_line(number)))
}

fn arcs<'a>(
    problem: &str,
    first_line: usize,
    lines: impl Iterator<Item = (&'a str, usize)>,
) -> Result<Draft, InputError> {
    let counts: Option<Vec<u32>> =
        fields(problem).skip(2).map(|count| count.parse().ok()).collect();
    let Some(&[nodes, count]) = counts.as_deref() else {
        refuse!("the problem is `p sp NODES ARCS`, not `{}`", excerpt(problem))
    };
    let (mut draft, mut last) = (Draft::default(), first_line);
    for (line, number) in lines {
        let mut parts = fields(line);
        let (Some("a" | "A"), Some(from), Some(to), Some(cost), None) =
            (parts.next(), parts.next(), parts.next(), parts.next(), parts.next())
        else {
            refuse!(line number, "an arc is `a FROM TO COST`, not `{}`", excerpt(line));
        };
        let node = |field: &str| match field.parse::<u32>() {
            Ok(node @ 1..) if node <= nodes => Ok(node - 1),
            _ => {
                refuse!(line number, "unknown node `{}`; the nodes are 1 to {nodes}", excerpt(field))
            }
        };
        let Some(cost) = cost.parse::<f64>().ok().filter(|cost| cost.is_finite()) else {
            refuse!(line number, "the cost `{}` is not a number", excerpt(cost));
        };
        draft.add([node(from)?, node(to)?], cost, Ways::One, number)?;
        last = number;
    }
    if draft.arc_count() != count as usize {
        refuse!(line last, "line {first_line} announces {count} arcs, but the file has {}", draft.arc_count());
    }
    if nodes == 0 || nodes as usize > 2 * draft.arc_count() + MOST_LONE_NODES {
        refuse!("a graph has at least one node, and at most {MOST_LONE_NODES} without an arc");
    }
    draft.form = "DIMACS graph";
    draft.names = Names::numbered(nodes as usize);
    Ok(draft)
}
