//! Fills a dense table with each state's distance to a goal.
//!
//! The first digits choose a row, and the last a column. A move takes a whole row to one other row,
//! and its effect on the column is looked up. So no state is ranked, and all writes for a row stay
//! in the processor's cache. Distances spread in rounds, as in Bellman and Ford's algorithm, which
//! suits any costs. Each round works on all rows in parallel.

use std::ops::Range;

use rayon::prelude::*;

use super::factors::{MOST_FACTORS, Step};
use super::pattern::{Pattern, PatternMove};
use super::ranking::{Ranking, Tuples};
use super::site::{Distance, FARTHEST, Needs, Report, UNREACHED};
use crate::SetupError;

const MOST_COLUMNS: usize = 4096;
/// For all moves together, the most look-ups of a column.
const MOST_LINKS: usize = 1 << 24;
/// Tokens of a row and of a column may be on one place. Such entries stay empty, and may outnumber
/// the rest by no more than this.
const MOST_WASTE: usize = 3;
/// A counter may need a round for each state. Distances are cut off after this many rows in all.
const MOST_ROWS_VISITED: usize = 1 << 27;
const NO_COLUMN: u16 = u16::MAX;

/// The entries of one row that fell in the last round.
type Fallen = Vec<(u16, Distance)>;

/// The first digit that chooses the column.
fn split(pattern: &Pattern) -> usize {
    let count = |digits: Range<usize>| Ranking::of(&pattern.digits[digits]).count;
    let all = pattern.digits.len();
    let suits = |&split: &usize| {
        let columns = count(split..all);
        columns <= MOST_COLUMNS.min(MOST_LINKS / pattern.moves.len().max(1))
            && count(0..split) * columns <= MOST_WASTE * count(0..all)
    };
    (0..all).find(suits).unwrap_or(all)
}

pub(super) fn needs(pattern: &Pattern) -> Needs {
    let (first, last) = pattern.digits.split_at(split(pattern));
    let [entries, rows, columns] =
        [&pattern.digits[..], first, last].map(|it| Ranking::of(it).count);
    let per_row = columns * size_of::<Distance>() + pattern.moves.len().min(32) * size_of::<Edge>();
    // Two rounds may hold most entries between them, in lists that have room to spare.
    Needs { entries, bytes: rows * per_row + entries * 6 }
}

/// The digits that choose a row, or those that choose a column.
struct Half {
    digits: Range<usize>,
    ranking: Ranking,
    tuples: Tuples,
}

impl Half {
    fn new(pattern: &Pattern, digits: Range<usize>) -> Self {
        let own = &pattern.digits[digits.clone()];
        Self { ranking: Ranking::of(own), tuples: Tuples::new(own), digits }
    }

    /// Where a move leads, and what it costs for all that this half knows.
    fn after(&self, rank: usize, step: &PatternMove) -> Option<(usize, Distance)> {
        let mut values = [0; MOST_FACTORS];
        let mut cost = 0;
        let digits = self.tuples.get(rank).iter().zip(&step.steps[self.digits.clone()]);
        for ((&value, steps), next) in digits.zip(&mut values) {
            let own = steps[usize::from(value)];
            *next = own.next()?.into();
            if matches!(own, Step::Paid(_)) {
                cost = step.cost;
            }
        }
        Some((self.ranking.rank(&values), cost))
    }

    fn in_goal<'a>(&'a self, pattern: &'a Pattern, goal: usize) -> impl Iterator<Item = usize> {
        let allowed = &pattern.goals[goal][self.digits.clone()];
        (0..self.tuples.len()).filter(move |&rank| {
            self.tuples.get(rank).iter().zip(allowed).all(|(&value, set)| set.contains(value))
        })
    }
}

/// A move out of a row.
struct Edge {
    row: u32,
    step: u32,
    cost: Distance,
}

/// For one move, the columns from which it leads to each column, as linked lists.
struct Sources {
    first: Vec<u16>,
    /// For each column, the next in its list, and the cost of the move from it.
    links: Vec<(u16, Distance)>,
}

impl Sources {
    fn new(columns: &Half, step: &PatternMove) -> Self {
        let mut first = vec![NO_COLUMN; columns.tuples.len()];
        let link = |column: usize| match columns.after(column, step) {
            Some((to, cost)) => (std::mem::replace(&mut first[to], column as u16), cost),
            None => (NO_COLUMN, 0),
        };
        Self { links: (0..columns.tuples.len()).map(link).collect(), first }
    }
}

/// The entries by rank, in a byte each if that holds them, and else in two. A dead end has all bits set.
pub(super) fn entries(pattern: &Pattern, report: Report) -> Result<Vec<u8>, SetupError> {
    let split = split(pattern);
    let (rows, columns) =
        (Half::new(pattern, 0..split), Half::new(pattern, split..pattern.digits.len()));
    let width = columns.tuples.len();
    let is_state =
        |row: usize, column: usize| rows.tuples.taken[row] & columns.tuples.taken[column] == 0;
    let sources: Vec<Sources> = pattern.moves.iter().map(|it| Sources::new(&columns, it)).collect();
    let edges_from = |row: usize| {
        let edge = |(step, number)| {
            rows.after(row, step).map(|(row, cost)| Edge { row: row as u32, step: number, cost })
        };
        pattern.moves.iter().zip(0..).filter_map(edge).collect::<Vec<_>>()
    };
    let mut table = vec![UNREACHED; rows.tuples.len() * width];
    let mut fallen = vec![Fallen::new(); rows.tuples.len()];
    for goal in 0..pattern.goals.len() {
        let own_columns: Vec<usize> = columns.in_goal(pattern, goal).collect();
        for row in rows.in_goal(pattern, goal) {
            for &column in own_columns.iter().filter(|&&column| is_state(row, column)) {
                if std::mem::replace(&mut table[row * width + column], 0) != 0 {
                    fallen[row].push((column as u16, 0));
                }
            }
        }
    }
    let edges: Vec<Vec<Edge>> = (0..rows.tuples.len()).map(edges_from).collect();

    let mut reached = 0;
    for _ in 0..(MOST_ROWS_VISITED / edges.len()).max(256) {
        let count: usize = fallen.iter().map(Vec::len).sum();
        if count == 0 {
            break;
        }
        reached += count;
        report(reached)?;
        let spread_to =
            |(row, edges): (&mut [Distance], &Vec<Edge>)| spread(row, edges, &sources, &fallen);
        fallen = table.par_chunks_mut(width).zip(&edges).map(spread_to).collect();
    }
    // What has not spread yet bounds every distance that is still too high.
    let cut = fallen.iter().flatten().map(|&(_, distance)| distance).min().unwrap_or(UNREACHED);
    let farthest = table.iter().map(|&it| it.min(cut).wrapping_add(1)).max().unwrap_or(0);
    let bytes = if farthest <= u8::MAX.into() { 1 } else { 2 };
    let mut entries = Vec::with_capacity(Ranking::of(&pattern.digits).count * bytes);
    for (row, distances) in table.chunks(width).enumerate() {
        for (column, &distance) in distances.iter().enumerate() {
            if is_state(row, column) {
                let [low, high] = distance.min(cut).to_le_bytes();
                entries.push(low);
                if bytes == 2 {
                    entries.push(high);
                }
            }
        }
    }
    Ok(entries)
}

/// Lowers the entries of one row that have a move to an entry which has fallen.
fn spread(row: &mut [Distance], edges: &[Edge], sources: &[Sources], fallen: &[Fallen]) -> Fallen {
    let mut own = Fallen::new();
    for edge in edges {
        let Sources { first, links } = &sources[edge.step as usize];
        for &(target, distance) in &fallen[edge.row as usize] {
            let mut column = first[usize::from(target)];
            while let Some(&(next, cost)) = links.get(usize::from(column)) {
                let through = distance.saturating_add(cost.max(edge.cost)).min(FARTHEST);
                if through < row[usize::from(column)] {
                    row[usize::from(column)] = through;
                    own.push((column, through));
                }
                column = next;
            }
        }
    }
    own.retain(|&(column, distance)| row[usize::from(column)] == distance);
    own
}
