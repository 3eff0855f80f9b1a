//! Four sections: `Nodes:` as `1: (4,1)`, `Edges:` as `(2,1): 4`, `Origin:` and `Destinations:`.

use super::fields::{self, number};
use crate::InputError;
use crate::builtin::graph::network::{Draft, Ways};
use crate::error::refuse;
use crate::reading::cells::{excerpt, tokens, unpadded};
use crate::reading::lines::Line;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Nodes,
    Edges,
    Origin,
    Destinations,
}

/// The section that a line opens, and the rest of the line.
fn heading(line: &str) -> Option<(Section, &str)> {
    let (label, rest) = line.split_once(':')?;
    let section = match unpadded(label).to_lowercase().as_str() {
        "nodes" => Section::Nodes,
        "edges" => Section::Edges,
        "origin" => Section::Origin,
        "destinations" | "destination" => Section::Destinations,
        _ => return None,
    };
    Some((section, rest))
}

/// `None` unless the text opens with its nodes, perhaps after a title.
pub(super) fn read(text: &str) -> Option<Result<Draft, InputError>> {
    let opens = |line: Line| {
        heading(line.text)
            .is_some_and(|(section, rest)| section == Section::Nodes && unpadded(rest).is_empty())
    };
    let titles = fields::spoken(text).take(3).position(opens)?;
    let (mut draft, mut spots, mut section) = (Draft::default(), Vec::new(), Section::Nodes);
    let read = fields::until_end(fields::spoken(text).skip(titles), |line| {
        let text;
        (section, text) = heading(line.text).unwrap_or((section, line.text));
        if unpadded(text).is_empty() {
            Ok(())
        } else {
            add(&mut draft, &mut spots, section, Line { text, ..line })
        }
    });
    Some(read.and_then(|()| {
        if spots.is_empty() {
            refuse!(line 1, "found no node");
        }
        draft.form = "PathFinder graph";
        draft.fact("nodes", "each has its coordinates");
        draft.coordinates = Some(spots);
        Ok(draft)
    }))
}

fn add(
    draft: &mut Draft,
    spots: &mut Vec<[f64; 2]>,
    section: Section,
    line: Line,
) -> Result<(), InputError> {
    let parts: Vec<&str> = line.text.split(':').flat_map(tokens).collect();
    let number = |text: &str| {
        number(text)?.ok_or_else(|| InputError::new(format!("`{}` is not a number", excerpt(text))))
    };
    match (section, &parts[..]) {
        (Section::Nodes, &[name, x, y]) => {
            if draft.names.add(name) as usize != spots.len() {
                refuse!("the node {} is listed twice", excerpt(name));
            }
            spots.push([number(x)?, number(y)?]);
        }
        (Section::Edges, &[from, to, cost]) => {
            let ends = [draft.names.require(from)?, draft.names.require(to)?];
            draft.add(ends, number(cost)?, Ways::One, line.number)?;
        }
        (Section::Origin, &[name]) if draft.start.is_none() => {
            draft.start = draft.names.require(name).map(|_| Some(name.into()))?
        }
        (Section::Destinations, names) => {
            names.iter().try_for_each(|name| draft.names.require(name).map(drop))?;
            let all = draft.goal.iter().map(String::as_str).chain(names.iter().copied());
            draft.goal = Some(all.collect::<Vec<_>>().join(";"));
        }
        (Section::Nodes, _) => {
            refuse!("a node is `NAME: (X,Y)`, not `{}`", excerpt(line.text.trim()))
        }
        (Section::Edges, _) => {
            refuse!("an edge is `(FROM,TO): COST`, not `{}`", excerpt(line.text.trim()))
        }
        (Section::Origin, _) => refuse!("the origin is one node"),
    }
    Ok(())
}
