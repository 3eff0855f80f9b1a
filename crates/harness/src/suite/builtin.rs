//! The built-in suites. Each is a file, a sweep over every registered puzzle, or both.

use searchlab_puzzles::Family;

use crate::inputs::registry::Registry;

/// Names and summaries.
pub(crate) const BUILTIN_SUITES: [(&str, &str); 5] = [
    ("standard", "the five reports, and every algorithm on every puzzle at several sizes"),
    ("smoke", "every algorithm on every puzzle at its smallest size"),
    ("full", "long runs: 30-checkers, 15-puzzles, large boards"),
    ("check", "what `searchlab check` compares with its baseline"),
    ("bench", "what `cargo bench` times"),
];

pub(crate) fn is_builtin(name: &str) -> bool {
    BUILTIN_SUITES.iter().any(|(builtin, _)| builtin.eq_ignore_ascii_case(name))
}

pub(super) fn text(registry: &Registry, name: &str) -> Option<String> {
    // A puzzle without standard instances gets `count` seeded ones of each size.
    let sweep = |sizes: usize, count: u32, settings: &str| -> String {
        let experiment = |family: &dyn Family| {
            // The 15-puzzle needs higher limits, so it has an experiment of its own.
            let is_swept = |size: &&str| (family.name(), *size) != ("tiles", "4x4");
            let sizes = family.sample_sizes().iter().copied().take(sizes);
            let sizes: Vec<&str> = sizes.filter(is_swept).collect();
            let is_seeded = sizes
                .iter()
                .any(|size| family.standard(size).is_ok_and(|standard| standard.is_empty()));
            let count = if is_seeded { format!("count = {count}") } else { String::new() };
            format!(
                "\n[[experiment]]\npuzzle = {:?}\nsizes = {sizes:?}\n{count}\n{settings}\nkernels = false\n\
                 algorithms = [\"all\"]\nheuristics = [\"all\"]\n",
                family.name()
            )
        };
        registry.families().map(experiment).collect()
    };
    Some(match name.to_lowercase().as_str() {
        "standard" => {
            include_str!("../../suites/standard.toml").to_owned()
                + &sweep(usize::MAX, 3, "node-limit = 200_000")
        }
        "smoke" => sweep(1, 1, "repeats = 3\nnode-limit = 20_000"),
        "full" => include_str!("../../suites/full.toml").to_owned(),
        "check" => {
            include_str!("../../suites/check.toml").to_owned() + &sweep(2, 1, "node-limit = 20_000")
        }
        "bench" => {
            include_str!("../../suites/bench.toml").to_owned() + &sweep(1, 1, "node-limit = 20_000")
        }
        _ => return None,
    })
}
