//! Spells out lists of algorithms and heuristics, and pairs the two.
//!
//! `N` is a name as the user gave it: a word of the command line, or a suite's with its line. Each
//! item keeps its name, since what was named must apply, while the rest of `all` may be skipped.

use std::borrow::Borrow;
use std::collections::HashSet;

use super::algorithm::AnyAlgorithm;
use crate::failure::Result;

/// An item of a list, and the name that asked for it, unless `all` or a default did.
pub(crate) struct Listed<'n, N, T> {
    pub(crate) item: T,
    pub(crate) named: Option<&'n N>,
}

/// An algorithm, with the heuristic that its name implies.
pub(crate) type ListedAlgorithm<'n, N> = Listed<'n, N, (AnyAlgorithm, Option<&'static str>)>;

/// An algorithm with a heuristic, and the names that asked for each.
pub(crate) struct Pair<'n, N> {
    pub(crate) algorithm: AnyAlgorithm,
    pub(crate) heuristic: Option<&'static str>,
    pub(crate) algorithm_named: Option<&'n N>,
    pub(crate) heuristic_named: Option<&'n N>,
    /// Whether one name gave both.
    pub(crate) is_alias: bool,
}

impl<N, T> Listed<'_, N, T> {
    pub(crate) fn unnamed(item: T) -> Self {
        Self { item, named: None }
    }
}

pub(crate) fn is_all(name: &str) -> bool {
    name.trim().eq_ignore_ascii_case("all")
}

/// The items that a list means. The word `all` means `all`, unless a user gave something that name.
pub(crate) fn spell_out<'n, N: Borrow<str>, T: Clone>(
    names: &'n [N],
    all: &[T],
    find: impl Fn(&N) -> Result<T>,
) -> Result<Vec<Listed<'n, N, T>>> {
    let mut items = Vec::new();
    for name in names {
        match find(name) {
            Err(_) if is_all(name.borrow()) => {
                items.extend(all.iter().cloned().map(Listed::unnamed))
            }
            found => items.push(Listed { item: found?, named: Some(name) }),
        }
    }
    Ok(items)
}

/// Each informed algorithm with each heuristic, or alone if there is none, and the other algorithms
/// once. Of equal pairs the first stays.
pub(crate) fn pairs<'n, N>(
    algorithms: &[ListedAlgorithm<'n, N>],
    heuristics: &[Listed<'n, N, &'static str>],
) -> Vec<Pair<'n, N>> {
    let mut pairs = Vec::new();
    for Listed { item: (algorithm, implied), named } in algorithms {
        let pair = |heuristic, heuristic_named| Pair {
            algorithm: algorithm.clone(),
            heuristic,
            algorithm_named: *named,
            heuristic_named,
            is_alias: implied.is_some(),
        };
        if implied.is_some() {
            pairs.push(pair(*implied, *named));
        } else if algorithm.is_informed() && !heuristics.is_empty() {
            pairs.extend(heuristics.iter().map(|it| pair(Some(it.item), it.named)));
        } else {
            pairs.push(pair(None, None));
        }
    }
    let mut seen = HashSet::new();
    pairs.retain(|pair| seen.insert((pair.algorithm.name(), pair.heuristic)));
    pairs
}
