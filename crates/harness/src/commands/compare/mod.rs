mod statistics;

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use statistics::{Ratio, Trend};

use super::conclude;
use crate::console;
use crate::failure::{Exit, Result, refuse};
use crate::report::{Cell, Table, grouped, mean};
use crate::results::{Key, MANIFEST_FILE, Origin, Results, Row, Verdict};
use crate::units::{self, counted};

/// The chance of calling noise a change, for the mean and for all single runs together.
const RISK: f64 = 0.01;
/// How much two processes of one binary differ without any cause: in the mean, and in one run.
const MEAN_DRIFT: f64 = 1.15;
const RUN_DRIFT: f64 = 2.0;
/// With rounds from separate processes, the intervals take in that drift themselves.
const INTERLEAVED_DRIFT: f64 = 1.02;
const MOST_ROWS: usize = 20;

/// Show what changed between two result folders
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab compare before after
  searchlab compare before after --markdown > comment.md

A folder of result folders counts each as one round. The exit code is 1 if answers or counts
changed, or if the mean time rose beyond the noise.")]
pub(super) struct Compare {
    /// The results before
    old: PathBuf,
    /// The results after
    new: PathBuf,
    /// Print Markdown, for a pull request
    #[arg(long)]
    markdown: bool,
}

struct Side {
    origin: Origin,
    /// The rows of each combination. In a folder of rounds, `repeat` is the round.
    runs: Vec<Vec<Row>>,
    has_rounds: bool,
}

impl Side {
    fn read(folder: &Path) -> Result<Self> {
        let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
        let mut rounds: Vec<PathBuf> = entries
            .map(|entry| entry.path())
            .filter(|path| path.join(MANIFEST_FILE).exists())
            .collect();
        rounds.sort();
        let has_rounds = !rounds.is_empty() && !folder.join(MANIFEST_FILE).exists();
        let Results { manifest, mut rows } =
            Results::read(if has_rounds { &rounds[0] } else { folder })?;
        if has_rounds {
            rows.clear();
            for (path, repeat) in rounds.iter().zip(1..) {
                rows.extend(
                    Results::read(path)?
                        .rows
                        .into_iter()
                        .map(|row| Row { key: Key { repeat, ..row.key }, ..row }),
                );
            }
        }
        Ok(Self {
            origin: manifest.origin,
            runs: grouped(rows, |row| row.key.combination()),
            has_rounds,
        })
    }
}

/// The mean logarithm of the times of each round.
fn by_round<'a>(rows: impl Iterator<Item = &'a Row>) -> Vec<f64> {
    let mut rounds: BTreeMap<u32, Vec<f64>> = BTreeMap::new();
    rows.for_each(|row| {
        rounds.entry(row.key.repeat).or_default().push(row.measured.seconds.max(1e-9).ln())
    });
    rounds.into_values().filter_map(mean).collect()
}

/// One value a round for many runs, which may differ in their number of repeats: each run's
/// typical time, and how that round deviates from it.
fn overall(runs: &[&[Row]]) -> Vec<f64> {
    let rounds: Vec<Vec<f64>> = runs.iter().map(|rows| by_round(rows.iter())).collect();
    let centre = |rounds: &[f64]| mean(rounds.iter().copied()).unwrap_or(0.0);
    let level = mean(rounds.iter().map(|run| centre(run))).unwrap_or(0.0);
    let deviation = |round: usize| {
        mean(
            rounds
                .iter()
                .filter(|run| run.len() > 1)
                .filter_map(|run| Some(run.get(round)? - centre(run))),
        )
    };
    (0..rounds.iter().map(Vec::len).max().unwrap_or(0))
        .map(|round| level + deviation(round).unwrap_or(0.0))
        .collect()
}

fn interval_text(ratio: &Ratio) -> String {
    ratio.interval(RISK).map_or("needs repeats".into(), |(low, high)| {
        format!(
            "{low:.2} to {}",
            if high < 1e3 { format!("{high:.2}") } else { "over 1,000".into() }
        )
    })
}

fn trend_text(trend: Trend) -> &'static str {
    match trend {
        Trend::Slower => "slower",
        Trend::Faster => "faster",
        Trend::Noise => "noise",
        Trend::Unknown => "unknown",
    }
}

impl Compare {
    pub(super) fn run(&self) -> Result<Exit> {
        let (old, new) = (Side::read(&self.old)?, Side::read(&self.new)?);
        let before: HashMap<Key, &[Row]> =
            old.runs.iter().map(|rows| (rows[0].key.combination(), &rows[..])).collect();
        let pairs: Vec<(&[Row], &[Row])> = new
            .runs
            .iter()
            .filter_map(|rows| Some((*before.get(&rows[0].key.combination())?, &rows[..])))
            .collect();
        if pairs.is_empty() {
            refuse!("{} and {} have no run in common", self.old.display(), self.new.display());
        }
        let mut parts = Vec::new();
        for difference in old.origin.differences(&new.origin) {
            let warning = format!("{difference}, so the times may not compare");
            if self.markdown {
                parts.push(format!("Warning: {}.\n", crate::report::escape_markdown(&warning)))
            } else {
                console::warn(warning)
            }
        }
        if old.runs.len().max(new.runs.len()) > pairs.len() {
            let (gone, added) = (old.runs.len() - pairs.len(), new.runs.len() - pairs.len());
            parts.push(format!(
                "Not compared: {} only in the old results, and {added} only in the new.\n",
                counted(gone, "run")
            ));
        }
        let changed = self.answers(&pairs, &mut parts);
        let drifts = if old.has_rounds && new.has_rounds {
            [INTERLEAVED_DRIFT; 2]
        } else {
            [MEAN_DRIFT, RUN_DRIFT]
        };
        let (trend, outliers) = self.times(&pairs, drifts, &mut parts);
        parts.push(match (changed, trend, outliers) {
            (0, Trend::Noise, 0) => "Verdict: no change.\n".into(),
            (0, Trend::Unknown, _) => "Verdict: no change in answers and counts. Judging times takes solved runs with repeats.\n".into(),
            (0, Trend::Noise, _) => format!("Verdict: the mean is within the noise, but the time of {} is not.\n", counted(outliers, "run")),
            (0, ..) => format!("Verdict: {}.\n", trend_text(trend)),
            _ => format!("Verdict: the answers or counts of {} changed.\n", counted(changed, "run")),
        });
        conclude(
            &parts.join("\n"),
            if changed > 0 || trend == Trend::Slower { Exit::No } else { Exit::Done },
        )
    }

    fn show(&self, mut table: Table) -> String {
        let more = table.rows.len().saturating_sub(MOST_ROWS);
        table.rows.truncate(MOST_ROWS);
        table.notes.extend((more > 0).then(|| format!("{} not shown.", counted(more, "more row"))));
        if self.markdown { table.to_markdown() } else { table.to_text() }
    }

    /// Returns how many runs changed.
    fn answers(&self, pairs: &[(&[Row], &[Row])], parts: &mut Vec<String>) -> usize {
        let worst = |rows: &'_ [Row]| {
            rows.iter().rev().max_by_key(|row| row.measured.status).unwrap_or(&rows[0]).clone()
        };
        let mut table = Table::new(
            String::new(),
            "Answers and counts that differ",
            ["Run", "Field", "Old", "New", "Change"],
        );
        let mut changed = 0;
        for (old, new) in pairs {
            let changes = worst(new).changes_since(&worst(old));
            changed += usize::from(!changes.is_empty());
            table.rows.extend(
                changes.iter().map(|change| change.cells(&new[0].key).map(Cell::text).into()),
            );
        }
        parts.push(if changed > 0 {
            self.show(table)
        } else {
            format!("Answers and counts are the same in all {}.\n", counted(pairs.len(), "run"))
        });
        changed
    }

    /// Returns the trend of the mean, and how many single runs moved beyond the noise.
    fn times(
        &self,
        pairs: &[(&[Row], &[Row])],
        [mean_drift, run_drift]: [f64; 2],
        parts: &mut Vec<String>,
    ) -> (Trend, usize) {
        let is_solved =
            |rows: &[Row]| rows.iter().all(|row| row.measured.status == Verdict::Solved);
        let (old, new): (Vec<&[Row]>, Vec<&[Row]>) =
            pairs.iter().copied().filter(|(old, new)| is_solved(old) && is_solved(new)).unzip();
        let Some(whole) = Ratio::new(&overall(&old), &overall(&new)) else {
            return (Trend::Unknown, 0);
        };
        let judged = |(old, new): (&&[Row], &&[Row])| {
            let rounds = [old, new].map(|rows| by_round(rows.iter()));
            let ratio = Ratio::new(&rounds[0], &rounds[1])?;
            // The more runs there are, the more of them look odd by chance.
            let trend = ratio.trend(RISK / pairs.len() as f64, run_drift);
            Some((
                new[0].key.to_string(),
                rounds.map(|rounds| mean(rounds).unwrap_or(0.0).exp()),
                ratio,
                trend,
            ))
        };
        let mut runs: Vec<_> = old.iter().zip(&new).filter_map(judged).collect();
        let is_real = |trend: Trend| matches!(trend, Trend::Slower | Trend::Faster);
        runs.sort_by(|one, other| {
            is_real(other.3)
                .cmp(&is_real(one.3))
                .then(other.2.value().ln().abs().total_cmp(&one.2.value().ln().abs()))
        });
        let mut table = Table::new(
            String::new(),
            "Times, with the largest ratios first",
            ["Run", "Old", "New", "New / old", "99% interval", "Reading"],
        );
        for (name, [old, new], ratio, trend) in &runs {
            let value = Cell::number(format!("{:.2}", ratio.value()), ratio.value());
            table.rows.push(vec![
                Cell::text(name),
                Cell::seconds(*old),
                Cell::seconds(*new),
                value,
                Cell::text(interval_text(ratio)),
                Cell::text(trend_text(*trend)),
            ]);
        }
        let trend = whole.trend(RISK, mean_drift);
        parts.push(self.show(table));
        let (solved, value) = (units::counted(runs.len(), "run"), whole.value());
        parts.push(format!("Geometric mean of new / old time over the {solved} that both solved: {value:.2} (99% interval: {}), {}.\n", interval_text(&whole), trend_text(trend)));
        (trend, runs.iter().filter(|run| is_real(run.3)).count())
    }
}
