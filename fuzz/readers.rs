//! Feeds every reader. The first byte chooses one, and `FILE_BREAK` parts the files of the rest.

#![no_main]

use std::sync::LazyLock;
use std::{fs, path::PathBuf};

use searchlab::{Lab, Query, Registry};

/// Not a zero byte, of which gzip and PNG are full.
const FILE_BREAK: u8 = 0xfe;
const TRIP: &str = "S in S A 1; S B 4; A B 2; A C 5; B C 1; C G 3 -> G";

static REGISTRY: LazyLock<Registry> = LazyLock::new(Registry::builtin);
static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, rest)) = data.split_first() else { return };
    let mut parts = rest.split(|&byte| byte == FILE_BREAK);
    let mut write = |name: &str| {
        let path = FOLDER.path().join(name);
        parts.next().map(|bytes| fs::write(&path, bytes).map(|()| path).unwrap())
    };
    let (lab, families) = (Lab::new(&REGISTRY), REGISTRY.families().count());
    let choice = usize::from(choice) % (families + 3);
    let Some(family) = REGISTRY.families().nth(choice) else {
        return match choice - families {
            0 => suite(&mut write),
            1 => results(&lab, &mut write),
            _ => order(&mut write),
        };
    };
    let mut query = Query::new(family.name());
    query.files.extend(write("instances"));
    let text = |path| String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
    query.puzzle += &write("options").map(text).unwrap_or_default();
    let moves = write("moves").map(text).unwrap_or_default();
    (query.start, query.goal) = (write("start").map(text), write("goal").map(text));
    (query.estimates, query.coordinates) = (write("estimates"), write("coordinates"));
    query.abstractions.extend(write("abstraction"));
    for instance in lab.instances(&query).iter().flatten() {
        let _ = (instance.start(), instance.goal(), instance.play(&moves, &|_| false));
    }
});

type Write<'a> = &'a mut dyn FnMut(&str) -> Option<PathBuf>;

fn suite(write: Write) {
    let path = write("suite.toml").unwrap_or_default();
    // A suite can rightly ask for long work: many instances, deep ones, or other files.
    let text = fs::read_to_string(&path).unwrap_or_default();
    if !["count", "depths", "files", "map", "rules"].iter().any(|key| text.contains(key)) {
        let _ = searchlab::benchmarks(&REGISTRY, &path.to_string_lossy());
    }
}

fn results(lab: &Lab, write: Write) {
    let _ = ["results.csv", "run.json", "solutions.csv"].map(write);
    let _ = lab.compare(FOLDER.path(), FOLDER.path());
}

/// A student's answer, for `trace --against`.
fn order(write: Write) {
    let Some(path) = write("order") else { return };
    for (puzzle, start) in [("graph", TRIP), ("tiles", "1 2/0 3"), ("maze", "S.#/..G")] {
        let words = ["searchlab", "trace", puzzle, "--start", start, "--against"];
        let arguments = words.map(Into::into).into_iter().chain([path.clone().into()]);
        searchlab::main_with(&REGISTRY, arguments.collect());
    }
}
