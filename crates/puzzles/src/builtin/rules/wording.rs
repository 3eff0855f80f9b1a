//! Numbers and cells in messages.

/// `12,345`.
pub(super) fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

pub(super) fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// `cells 1-4, 7`, from cells in rising order that count from 0.
pub(super) fn ranges(cells: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{}-{}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    };
    let runs: Vec<String> = cells.chunk_by(|one, next| one + 1 == *next).map(range).collect();
    format!("{} {}", if cells.len() == 1 { "cell" } else { "cells" }, runs.join(", "))
}
