//! The role of each column of an edge list.

use std::borrow::Cow;

use super::cells::{Cells, width};
use super::reader::Table;
use crate::InputError;
use crate::builtin::graph::formats::fields::is_number;
use crate::builtin::graph::options::Column;
use crate::error::refuse;
use crate::reading::cells::excerpt;
use crate::reading::labels::{Role, role, words};

#[rustfmt::skip]
const COSTS: [&str; 10] = ["weight", "cost", "distance", "length", "dist", "km", "miles", "time", "minutes", "price"];
#[rustfmt::skip]
const COUNTERS: [&str; 12] = ["id", "index", "idx", "no", "nr", "number", "key", "edge", "link", "row", "unnamed", "label"];
pub(super) const AXES: [&[&str]; 2] =
    [&["x", "lon", "lng", "long", "longitude"], &["y", "lat", "latitude"]];

pub(super) fn has_word(name: &str, wanted: &[&str]) -> bool {
    words(name).iter().any(|word| wanted.contains(&word.as_str()))
}

pub(super) fn is_cost(name: &str) -> bool {
    has_word(name, &COSTS)
}

fn is_axis(name: &str) -> bool {
    AXES.iter().any(|axis| has_word(name, axis))
}

/// A column that only tells the rows apart. `id1` and `id2` are nodes.
pub(super) fn is_counter(name: &str) -> bool {
    words(name).iter().all(|word| COUNTERS.contains(&word.as_str()))
        && !name.ends_with(['1', '2'])
        && name != "0"
}

fn filled<'a>(body: &'a [Cells], column: usize) -> impl Iterator<Item = &'a str> {
    body.iter()
        .filter_map(move |row| row.get(column))
        .map(|cell| &**cell)
        .filter(|cell| !cell.is_empty())
}

/// Most do, so that one bad cell does not change a column's role.
pub(super) fn holds_numbers(body: &[Cells], column: usize) -> bool {
    filled(body, column).filter(|cell| is_number(cell)).count() * 2 > filled(body, column).count()
}

/// The columns whose names say `from` and `to`.
pub(super) fn named_ends(header: &[Cow<str>]) -> [Option<usize>; 2] {
    let ends: [(Role, &[&str]); 2] = [
        (Role::Start, &["src", "orig", "fromnode"]),
        (Role::Goal, &["dst", "dest", "tgt", "tonode"]),
    ];
    ends.map(|(end, others)| {
        header.iter().position(|name| {
            (role(name) == end || has_word(name, others))
                && !is_axis(name)
                && !is_cost(name)
                && !has_word(name, &["date"])
        })
    })
}

/// The columns of an edge's ends, as far as their names tell.
pub(crate) fn usual_ends(header: &[Cow<str>]) -> [Option<usize>; 2] {
    let named = named_ends(header);
    match paired_ends(header) {
        Some(pair) if named.contains(&None) => pair.map(Some),
        _ => named,
    }
}

/// Two neighbours such as `node1, node2`, `city_a, city_b` or `u, v`.
fn paired_ends(header: &[Cow<str>]) -> Option<[usize; 2]> {
    let is_pair = |pair: &[Cow<str>]| {
        let [one, other] = [0, 1].map(|side| pair[side].to_lowercase());
        let marks = [("1", "2"), ("a", "b"), ("u", "v"), ("i", "j"), ("tail", "head")];
        !is_axis(&one)
            && marks.iter().any(|(first, second)| {
                one.contains(first)
                    && one
                        .rsplit_once(first)
                        .is_some_and(|(before, after)| other == format!("{before}{second}{after}"))
            })
    };
    header.windows(2).position(is_pair).map(|first| [first, first + 1])
}

/// Which way an edge leads, by a cell of its own.
#[derive(Clone, Copy)]
pub(super) enum Direction {
    Forward,
    Backward,
    Both,
}

impl Direction {
    /// `yes` is what that word means in the cell's column.
    pub(super) fn of(cell: &str, yes: Option<Self>) -> Option<Self> {
        match (&*cell.to_lowercase(), yes) {
            ("directed" | "oneway" | "one-way" | "one way" | "forward", _) => Some(Self::Forward),
            (
                "undirected" | "mutual" | "both" | "twoway" | "two-way" | "two way"
                | "bidirectional",
                _,
            ) => Some(Self::Both),
            ("reverse" | "backward", _) | ("-1", Some(Self::Forward)) => Some(Self::Backward),
            ("yes" | "y" | "true" | "t" | "1" | "1.0", yes) => yes,
            ("no" | "n" | "false" | "f" | "0" | "0.0", Some(yes)) => {
                Some(if matches!(yes, Self::Both) { Self::Forward } else { Self::Both })
            }
            _ => None,
        }
    }

    /// What `yes` means under this name.
    pub(super) fn affirmed_by(name: &str) -> Option<Self> {
        match words(name).concat().trim_start_matches("is") {
            "oneway" | "directed" => Some(Self::Forward),
            "twoway" | "undirected" | "bidirectional" | "bothways" => Some(Self::Both),
            _ => None,
        }
    }
}

pub(super) struct Columns {
    pub(super) ends: [usize; 2],
    pub(super) cost: Option<usize>,
    /// With what `yes` means there.
    pub(super) direction: Option<(usize, Option<Direction>)>,
    /// How many have a role.
    pub(super) width: usize,
    /// Whether neither a header nor an option says where anything stands.
    pub(super) are_usual: bool,
}

/// The option `cost=none`.
pub(super) fn is_none(column: &Column) -> bool {
    matches!(column, Column::Named(name) if name.eq_ignore_ascii_case("none"))
}

pub(crate) fn listed(names: &[Cow<str>]) -> String {
    names.iter().take(20).map(|name| format!("`{}`", excerpt(name))).collect::<Vec<_>>().join(", ")
}

fn place(column: &Column, header: &[Cow<str>], width: usize) -> Result<usize, InputError> {
    let name = match column {
        Column::Numbered(number) if *number <= width => return Ok(number - 1),
        Column::Numbered(number) => refuse!("there is no column {number}; the file has {width}"),
        Column::Named(name) => name,
    };
    let exact = header.iter().position(|own| own == name);
    match exact.or_else(|| header.iter().position(|own| own.to_lowercase() == name.to_lowercase()))
    {
        Some(place) => Ok(place),
        None if header.is_empty() => {
            refuse!("no header names a column `{name}`; give its number from 1, or say header=yes")
        }
        None => refuse!("there is no column `{name}`; the columns are {}", listed(header)),
    }
}

impl Columns {
    /// `header` is empty if the file has none. `line` is where the columns are first seen.
    pub(super) fn of(
        table: &mut Table,
        header: &[Cow<str>],
        body: &[Cells],
        line: usize,
    ) -> Result<Self, InputError> {
        let options = table.options;
        let width = width(body).max(header.len());
        let holds_attributes =
            |column| filled(body, column).next().is_some_and(|cell| cell.starts_with('{'));
        let given = |column: &Option<Column>| {
            column.as_ref().map(|column| place(column, header, width)).transpose()
        };
        let ends = [given(&options.from)?, given(&options.to)?];
        let mut cost = match &options.cost {
            Some(Column::Named(_)) if header.is_empty() && holds_attributes(2) => Some(2),
            Some(column) if is_none(column) => None,
            column => given(column)?,
        };
        let is_direction = |&column: &usize| {
            let is_stated = || filled(body, column).all(|cell| Direction::of(cell, None).is_some());
            Direction::affirmed_by(&header[column]).is_some()
                || filled(body, column).next().is_some() && is_stated()
        };
        let direction = (0..header.len())
            .filter(|&column| !ends.contains(&Some(column)) && cost != Some(column))
            .find(is_direction);
        let ends = find_ends(ends, header, body, [cost, direction])?;
        let is_free = |column: &usize| !ends.contains(column) && direction != Some(*column);
        if options.cost.is_none() && header.is_empty() {
            cost = (0..width.max(3)).find(is_free);
            if width > 3 && ends != [0, 1] {
                refuse!(
                    "say which of the {width} columns is the cost, with the option cost=NUMBER or cost=none"
                );
            }
        } else if options.cost.is_none() {
            let free = (0..header.len()).filter(is_free);
            let numeric: Vec<usize> = free
                .clone()
                .filter(|&column| {
                    holds_numbers(body, column) && !is_counter(&header[column])
                        || holds_attributes(column)
                })
                .collect();
            let mut named = free.filter(|&column| is_cost(&header[column]));
            cost = named.clone().find(|column| numeric.contains(column)).or(named.next());
            match numeric[..] {
                [only] if cost.is_none() => {
                    cost = Some(only);
                    table.notes.add(line, &format!("the column `{}` is taken as the cost; with the option cost=none each edge costs 1", excerpt(&header[only])));
                }
                [_, ..] if cost.is_none() => {
                    let names: Vec<_> =
                        numeric.iter().map(|&column| header[column].clone()).collect();
                    refuse!(
                        "the cost may be any of {}; name it with the option cost=NAME, or say cost=none",
                        listed(&names)
                    );
                }
                [] if header.len() == 2 && width == 3 => cost = Some(2),
                _ => {}
            }
        }
        if ends[0] == ends[1] || cost.is_some_and(|cost| ends.contains(&cost)) {
            refuse!("the options from, to and cost must name three different columns");
        }
        let are_usual = header.is_empty() && ends == [0, 1] && options.cost.is_none();
        let direction = direction
            .filter(|_| options.ways.is_none())
            .map(|column| (column, Direction::affirmed_by(&header[column])));
        let width = if are_usual {
            3
        } else if header.is_empty() {
            body.first().map_or(0, Vec::len)
        } else {
            header.len()
        };
        let columns = Self {
            ends,
            cost,
            direction,
            width: width.max(cost.map_or(0, |cost| cost + 1)),
            are_usual,
        };
        columns.describe(table, header, body, line);
        Ok(columns)
    }

    fn describe(&self, table: &mut Table, header: &[Cow<str>], body: &[Cells], line: usize) {
        let name = |column: usize| match header.get(column).filter(|name| !name.is_empty()) {
            Some(name) => format!("column {}, `{}`", column + 1, excerpt(name)),
            None => format!("column {}", column + 1),
        };
        let cost = self.cost.filter(|&cost| filled(body, cost).next().is_some());
        let roles = [
            ("from", Some(self.ends[0])),
            ("to", Some(self.ends[1])),
            ("cost", cost),
            ("one way", self.direction.map(|(column, _)| column)),
        ];
        for (role, column) in roles {
            match column {
                Some(column) => table.draft.fact(role, name(column)),
                None if role == "cost" => table.draft.fact(role, "1 for each edge"),
                None => {}
            }
        }
        let unused: Vec<usize> = (0..self.width)
            .filter(|&column| {
                roles.iter().all(|role| role.1 != Some(column))
                    && filled(body, column).next().is_some()
            })
            .collect();
        let names = |columns: &[usize]| {
            columns.iter().map(|&column| name(column)).collect::<Vec<_>>().join("; ")
        };
        if !unused.is_empty() {
            table.draft.fact("left out", names(&unused));
        }
        let numeric: Vec<usize> =
            unused.into_iter().filter(|&column| holds_numbers(body, column)).collect();
        if !numeric.is_empty() {
            table.notes.add(line, &format!("these numbers are not used: {}; the options from, to and cost choose the columns", names(&numeric)));
        }
    }
}

/// `taken` are the columns that have other roles.
fn find_ends(
    given: [Option<usize>; 2],
    header: &[Cow<str>],
    body: &[Cells],
    taken: [Option<usize>; 2],
) -> Result<[usize; 2], InputError> {
    let named = named_ends(header);
    let known = [0, 1]
        .map(|side| given[side].or(named[side].filter(|&column| !given.contains(&Some(column)))));
    if let [Some(from), Some(to)] = known {
        return Ok([from, to]);
    }
    if let Some(pair) = paired_ends(header).filter(|_| given == [None; 2]) {
        return Ok(pair);
    }
    let mut free: Vec<usize> =
        (0..if header.is_empty() { width(body).max(2) } else { header.len() })
            .filter(|&column| !taken.contains(&Some(column)))
            .collect();
    if !header.is_empty() {
        if header.len() > 2
            && header[header.len() - 2..].iter().all(|name| is_axis(name))
            && header.len() <= 4
        {
            refuse!(
                "the columns {} are those of nodes, not edges; such a file goes to --coordinates, or else name the columns with the options from and to",
                listed(header)
            );
        }
        free.retain(|&column| filled(body, column).next().is_some() || body.is_empty());
        let cost =
            free.iter().position(|&column| is_cost(&header[column])).filter(|&place| place > 1);
        free.truncate(cost.unwrap_or(free.len()));
        free.retain(|&column| !is_cost(&header[column]) || header.len() <= 3 && column < 2);
        let is_index = |column: usize| {
            header[column].is_empty()
                || is_counter(&header[column]) && (cost.is_some() || header.len() > 3)
        };
        if free.len() > 2 && is_index(free[0]) {
            free.remove(0);
        }
        let is_clear =
            free.len() == 2 || free.len() == 3 && cost.is_none() && holds_numbers(body, free[2]);
        if !is_clear {
            refuse!(
                "which of {} are an edge's ends? Name them with the options from and to",
                listed(header)
            );
        }
    }
    let mut others = free.into_iter().filter(|&column| !given.contains(&Some(column)));
    match given.map(|end| end.or_else(|| others.next())) {
        [Some(from), Some(to)] => Ok([from, to]),
        _ => refuse!(
            "an edge needs two columns for its ends; name them with the options from and to"
        ),
    }
}
