//! Pairs the runs of two result folders, and finds what changed.

use std::collections::{BTreeSet, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::statistics::{Design, Timings};
use super::times::Times;
use crate::failure::{Result, refuse};
use crate::host::listener::Listener;
use crate::inputs::NamedInstance;
use crate::numbers::stats::{grouped, median};
use crate::results::{self, Change, MANIFEST_FILE, Origin, Results, Row, RunStatus};
use crate::suite::Key;

/// An outside solver's memory is a whole process's, and moves by less than this without cause.
const PROCESS_MEMORY_TOLERANCE: f64 = 4.0;

pub(crate) struct Comparison {
    /// What makes the times hard to compare.
    pub(crate) caveats: Vec<String>,
    pub(crate) common: usize,
    /// Of those, how many ended at a time or memory limit.
    pub(crate) at_limits: usize,
    pub(crate) only_old: Vec<Key>,
    pub(crate) only_new: usize,
    pub(crate) changes: Vec<(Key, Change)>,
    /// `None` if no run did the same work on both sides.
    pub(crate) times: Option<Times>,
    /// Whether all timed runs were solved, and none ended alike in another way.
    pub(crate) all_solved: bool,
}

/// One result folder, or a folder of them, each a round.
struct Side {
    origin: Origin,
    rounds: Vec<OsString>,
    /// The rows of each set-up on each instance, with their round.
    runs: Vec<Vec<(usize, Row)>>,
    /// By name, for Python's problems that were only numbered. The start of one is `NAME @DIGEST`.
    digests: HashMap<String, String>,
}

impl Side {
    fn read(folder: &Path, listener: &dyn Listener) -> Result<Self> {
        let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
        let mut paths: Vec<PathBuf> = entries
            .map(|entry| entry.path())
            .filter(|path| path.join(MANIFEST_FILE).exists())
            .collect();
        paths.sort();
        if paths.is_empty() || folder.join(MANIFEST_FILE).exists() {
            paths = vec![folder.to_owned()];
        }
        let mut rounds =
            paths.iter().map(|path| Results::read(path, listener)).collect::<Result<Vec<_>>>()?;
        let instances = rounds[0].manifest.suite.experiments.iter().flat_map(|it| &it.instances);
        let digest = |it: &NamedInstance| {
            let digest = it.statement.start.strip_prefix(&it.name)?.strip_prefix(" @")?;
            Some((it.name.clone(), digest.to_owned()))
        };
        let digests = instances.filter_map(digest).collect();
        let rows = rounds
            .iter_mut()
            .enumerate()
            .flat_map(|(round, results)| results.rows.drain(..).map(move |row| (round, row)));
        Ok(Self {
            digests,
            runs: grouped(rows, |(_, row)| row.key.combination()),
            origin: rounds.remove(0).manifest.origin,
            rounds: paths.iter().map(|path| path.file_name().unwrap_or_default().into()).collect(),
        })
    }

    /// A number says nothing of a problem, so each takes the name that its like has in `old`.
    fn rename_after(&mut self, old: &Self) {
        let names: HashMap<_, _> =
            old.digests.iter().map(|(name, digest)| (digest, name)).collect();
        for (_, Row { key, .. }) in self.runs.iter_mut().flatten() {
            if let Some(digest) = self.digests.get(&key.instance).filter(|_| !names.is_empty()) {
                key.instance = names.get(digest).map_or(digest, |name| name).clone();
            }
        }
    }
}

type Rows<'a> = &'a [(usize, Row)];

pub(crate) fn compare(
    old_folder: &Path,
    new_folder: &Path,
    listener: &dyn Listener,
) -> Result<Comparison> {
    let (old, mut new) = (Side::read(old_folder, listener)?, Side::read(new_folder, listener)?);
    new.rename_after(&old);
    let mut unmatched: HashMap<Key, Rows> =
        new.runs.iter().map(|rows| (rows[0].1.key.combination(), &rows[..])).collect();
    let (mut pairs, mut only_old) = (Vec::new(), Vec::new());
    for rows in &old.runs {
        let key = rows[0].1.key.combination();
        match unmatched.remove(&key) {
            Some(new_rows) => pairs.push((key, [&rows[..], new_rows])),
            None => only_old.push(key),
        }
    }
    if pairs.is_empty() {
        let hint = if new.digests.is_empty() {
            ""
        } else {
            "; problems that differ in what they hold need a name to be matched"
        };
        refuse!(
            "{} and {} have no run in common{hint}",
            old_folder.display(),
            new_folder.display()
        );
    }
    // Rounds are pairs if they have the same names.
    let place_in_new =
        |(place, name)| Some([place, new.rounds.iter().position(|other| other == name)?]);
    let rounds: Vec<[usize; 2]> = old.rounds.iter().enumerate().filter_map(place_in_new).collect();
    let design = if rounds.len() > 1 { Design::Interleaved } else { Design::Separate };
    let timed: Vec<_> = pairs.iter().filter(|(_, sides)| did_the_same_work(*sides)).collect();
    let timings = |(key, sides): &&(Key, [Rows; 2])| {
        let [old, new] = [0, 1].map(|side| match design {
            Design::Separate => Some(sides[side].iter().map(|(_, row)| log_time(row)).collect()),
            Design::Interleaved => {
                rounds.iter().map(|round| time_in_round(sides[side], round[side])).collect()
            }
        });
        Some((key.clone(), Timings { old: old?, new: new? }))
    };
    let timings: Vec<_> = timed.iter().filter_map(timings).collect();
    let mut caveats = old.origin.differences(&new.origin);
    caveats.extend(
        (timings.len() < timed.len()).then(|| "some runs are missing from some rounds".into()),
    );
    let kernels_differ = pairs.iter().any(|(_, sides)| {
        let [old, new] = sides.map(|rows| rows[0].1.measured.kernel);
        old.zip(new).is_some_and(|(old, new)| old != new)
    });
    caveats.extend(kernels_differ.then(|| "some runs used a kernel on one side only".into()));
    Ok(Comparison {
        caveats,
        common: pairs.len(),
        at_limits: pairs.iter().filter(|(_, it)| it[1][0].1.measured.is_circumstantial()).count(),
        only_old,
        only_new: unmatched.len(),
        changes: pairs.iter().flat_map(|(_, sides)| changes(*sides)).collect(),
        times: Times::judge(&timings, design),
        all_solved: timed
            .iter()
            .all(|(_, sides)| sides[0][0].1.measured.status == RunStatus::Solved),
    })
}

fn log_time(row: &Row) -> f64 {
    row.measured.seconds.max(1e-9).ln()
}

fn time_in_round(rows: Rows, wanted: usize) -> Option<f64> {
    median(rows.iter().filter(|&&(round, _)| round == wanted).map(|(_, row)| log_time(row)))
}

/// A search that the clock or the machine's memory ended has no time of its own.
fn did_the_same_work(sides: [Rows; 2]) -> bool {
    let status = sides[0][0].1.measured.status;
    let all_alike = sides.iter().copied().flatten().all(|(_, row)| row.measured.status == status);
    let is_cut = sides.iter().copied().flatten().any(|(_, row)| row.measured.is_circumstantial());
    all_alike && !is_cut && status != RunStatus::Failed
}

/// Holds every repeat against the other side's of the same number, or else its first.
fn changes([old, new]: [Rows; 2]) -> Vec<(Key, Change)> {
    let (mut found, mut fields) = (Vec::new(), BTreeSet::new());
    for index in 0..old.len().max(new.len()) {
        let [old, new] = [old, new].map(|rows| &rows.get(index).unwrap_or(&rows[0]).1);
        let mut changes = results::changes(old, new);
        if let (None, [Some(_), Some(_)]) =
            (new.measured.stored, [old, new].map(|row| row.measured.peak_bytes))
        {
            changes.extend(Change::beyond(
                PROCESS_MEMORY_TOLERANCE,
                "peak_bytes",
                [old, new].map(|row| row.measured.peak_bytes),
            ));
        }
        changes.retain(|change| {
            fields.insert((change.field, change.direction == results::Direction::Worse))
        });
        found.extend(changes.into_iter().map(|change| (new.key.clone(), change)));
    }
    found
}
