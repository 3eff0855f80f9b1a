//! `solutions.csv`: each solution of each anytime run, beside its row in `results.csv`.

use std::collections::HashMap;
use std::path::Path;

use super::row::{Row, Solution};
use crate::failure::{Failure, Result, refuse};
use crate::host::files::{self, Occupant, decode};
use crate::host::listener::Listener;
use crate::numbers::amount::Amount;
use crate::render::table::csv::{guarded, lines, unguarded};

pub(crate) const SOLUTIONS_FILE: &str = "solutions.csv";
const COLUMNS: [&str; 11] = [
    "experiment",
    "puzzle",
    "instance",
    "size",
    "algorithm",
    "heuristic",
    "repeat",
    "cost",
    "bound",
    "expanded",
    "seconds",
];

fn key_cells(Row { key, .. }: &Row) -> [String; 7] {
    let repeat = key.repeat.to_string();
    [
        &key.experiment,
        &key.puzzle,
        &key.instance,
        &key.size,
        &key.setup.algorithm,
        &key.setup.heuristic,
        &repeat,
    ]
    .map(String::clone)
}

pub(super) fn header() -> Vec<u8> {
    lines([COLUMNS])
}

pub(super) fn lines_of(row: &Row) -> Vec<u8> {
    let cells = |&Solution { cost, bound, expanded, seconds }: &Solution| {
        let figures = [
            cost.to_string(),
            bound.map(|bound| bound.to_string()).unwrap_or_default(),
            expanded.to_string(),
            format!("{seconds:.9}"),
        ];
        key_cells(row).map(|cell| guarded(&cell).into_owned()).into_iter().chain(figures)
    };
    if row.solutions.is_empty() { Vec::new() } else { lines(row.solutions.iter().map(cells)) }
}

/// Gives each row its solutions. A file that is not as searchlab wrote it is passed over.
pub(super) fn attach(folder: &Path, rows: &mut [Row], listener: &dyn Listener) {
    match read(&folder.join(SOLUTIONS_FILE)) {
        Ok(mut solutions) if !solutions.is_empty() => {
            for row in rows {
                row.solutions = solutions.remove(&key_cells(row)).unwrap_or_default();
            }
        }
        Err(failure) if rows.iter().any(Row::is_anytime) => {
            listener.warn(&format!("{failure}, so the report leaves it out"))
        }
        _ => {}
    }
}

pub(super) fn read(path: &Path) -> Result<HashMap<[String; 7], Vec<Solution>>> {
    let text = match files::occupant(path) {
        Occupant::Nothing => return Ok(HashMap::new()),
        Occupant::File(bytes) => decode::decode(&bytes).unwrap_or_default(),
        Occupant::Other => String::new(),
    };
    if !text.as_bytes().starts_with(&header()) {
        refuse!("{} is not as searchlab wrote it", path.display());
    }
    // A kill may have torn the last line.
    let whole = &text[..=text.rfind('\n').unwrap_or(0)];
    let mut all: HashMap<_, Vec<Solution>> = HashMap::new();
    for (record, line) in csv::Reader::from_reader(whole.as_bytes()).records().zip(2..) {
        let parsed = record.ok().and_then(|cells| {
            let number = |column: usize| {
                cells[column].parse().ok().filter(|number: &f64| (0.0..1e25).contains(number))
            };
            let solution = Solution {
                cost: Amount(number(7)?),
                bound: number(8).map(Amount),
                expanded: cells[9].parse().ok()?,
                seconds: number(10)?,
            };
            Some((std::array::from_fn(|column| unguarded(&cells[column])), solution))
        });
        let (key, solution) = parsed.ok_or_else(|| {
            Failure::input("this is not as searchlab wrote it").on_line(path.display(), line)
        })?;
        let earlier = all.entry(key).or_default();
        // A run that was made again starts afresh.
        if earlier.last().is_some_and(|last| last.cost <= solution.cost) {
            earlier.clear();
        }
        earlier.push(solution);
    }
    Ok(all)
}
