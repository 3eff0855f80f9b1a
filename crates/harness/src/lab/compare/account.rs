//! A comparison in words, with its verdict.

use std::collections::HashSet;

use super::sides::Comparison;
use super::statistics::{Design, Ratio, Scope, Trend};
use super::times::Times;
use crate::host::listener::Listener;
use crate::numbers::units::counted;
use crate::render::table::{Cell, Table, markdown};
use crate::results::Direction;

const MOST_ROWS: usize = 20;

/// How new results compare with old ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Nothing got worse.
    NoWorse,
    /// Runs are missing, answers or counts changed, or memory or time rose.
    Worse,
    /// Only the times might have, and they are too noisy to tell.
    Unknown,
}

/// What a run counts as that only the old results have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Absent {
    Fault,
    LeftOut,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Markup {
    Plain,
    Markdown,
}

impl Comparison {
    pub(crate) fn account(
        &self,
        absent: Absent,
        markup: Markup,
        listener: &dyn Listener,
    ) -> (String, Verdict) {
        let Comparison {
            caveats,
            common,
            at_limits,
            only_old,
            only_new,
            changes,
            times,
            all_solved,
        } = self;
        let mut parts = Vec::new();
        for caveat in caveats.iter().map(|caveat| format!("{caveat}, so the times may not compare"))
        {
            if markup == Markup::Markdown {
                parts.push(markup.sentence(&format!("Warning: {caveat}.")));
            } else {
                listener.warn(&caveat);
            }
        }
        if only_old.len() + only_new > 0 {
            let gone = counted(only_old.len(), "run");
            parts.push(format!(
                "Not compared: {gone} only in the old results, and {only_new} only in the new.\n"
            ));
        }
        let mut table = Table::new(
            String::new(),
            "Answers, counts and memory that differ",
            ["Run", "Field", "Old", "New", "Change"],
        );
        let mut changes: Vec<_> = changes.iter().collect();
        changes.sort_by_key(|(_, change)| change.direction == Direction::Better);
        table.rows =
            changes.iter().map(|(key, change)| change.cells(key).map(Cell::text).into()).collect();
        if *at_limits > 0 {
            let runs = counted(*at_limits, "run");
            parts.push(format!(
                "Counts not compared: {runs} that ended at a time or memory limit.\n"
            ));
        }
        parts.push(if changes.is_empty() && *at_limits > 0 {
            format!("Nothing differs in the other {}.\n", counted(common - at_limits, "run"))
        } else if changes.is_empty() {
            format!("Answers, counts and memory are the same in all {}.\n", counted(*common, "run"))
        } else {
            markup.show(table)
        });
        if let Some(times) = times {
            let ended = if *all_solved { "solved" } else { "solved or ended alike" };
            parts.push(markup.show(times_table(times)));
            parts.push(format!(
                "Geometric mean of new / old time over the {} that both {ended}: {:.2}.\nMedian: {:.2} (99% interval: {}), {}.\n",
                counted(times.runs, "run"),
                times.geometric_mean,
                times.whole.value,
                interval(times.whole),
                reading(times.whole.trend)
            ));
        }
        let (words, verdict) = self.verdict(absent);
        parts.push(markup.sentence(&format!("Verdict: {words}.")));
        (parts.join("\n"), verdict)
    }

    fn verdict(&self, absent: Absent) -> (String, Verdict) {
        let Comparison { only_old, changes, times, .. } = self;
        let mut faults = Vec::new();
        if let Some(example) = only_old.first().filter(|_| absent == Absent::Fault) {
            let missing = counted(only_old.len(), "run");
            faults.push(format!(
                "the new results lack {missing}, such as {example} (--common leaves those out)"
            ));
        }
        let losses = changes.iter().filter(|(_, change)| change.direction == Direction::Worse);
        if let changed @ 1.. =
            losses.map(|(key, _)| key.combination()).collect::<HashSet<_>>().len()
        {
            faults.push(format!(
                "the answers, counts or memory of {} changed",
                counted(changed, "run")
            ));
        }
        let trend = times.as_ref().map_or(Trend::Unknown, Times::trend);
        let of_times =
            times.as_ref().map_or("no run did the same work on both sides".into(), explanation);
        faults.extend((trend == Trend::Slower).then(|| of_times.clone()));
        match trend {
            _ if !faults.is_empty() => (faults.join("; "), Verdict::Worse),
            Trend::Unknown => (format!("cannot judge the times: {of_times}"), Verdict::Unknown),
            Trend::Same if !changes.is_empty() => {
                ("as fast as before, with less memory or better bounds".into(), Verdict::NoWorse)
            }
            _ => (of_times, Verdict::NoWorse),
        }
    }
}

impl Markup {
    fn sentence(self, text: &str) -> String {
        (if self == Self::Markdown { markdown::escape(text) } else { text.into() }) + "\n"
    }

    fn show(self, mut table: Table) -> String {
        let more = table.rows.len().saturating_sub(MOST_ROWS);
        table.rows.truncate(MOST_ROWS);
        table.notes.extend((more > 0).then(|| format!("{} not shown.", counted(more, "more row"))));
        if self == Self::Markdown { table.to_markdown() } else { table.to_text() }
    }
}

/// The trend of the times, and where it shows.
fn explanation(times: &Times) -> String {
    let (trend, percent) = (times.trend(), (times.design.resolution() - 1.0) * 100.0);
    let part = times
        .parts
        .iter()
        .find(|part| part.ratio.trend == trend)
        .filter(|_| times.whole.trend != trend);
    let remedy = if times.design == Design::Interleaved {
        "add rounds"
    } else {
        "add runs or repeats, or interleave"
    };
    match (trend, part) {
        (Trend::Same, _) => "no change".into(),
        (Trend::Unknown, None) => {
            format!("the noise could hide a slowdown of {percent:.0}%; {remedy}")
        }
        (Trend::Unknown, Some(part)) => {
            format!(
                "{} took {:.1} times as long, but was timed only once; add repeats",
                part.name, part.ratio.value
            )
        }
        (_, None) => reading(trend).into(),
        (_, Some(part)) => format!(
            "{} in part: {} takes {:.2} times as long",
            reading(trend),
            part.name,
            part.ratio.value
        ),
    }
}

fn times_table(times: &Times) -> Table {
    let headings = ["Run", "Old", "New", "New / old", "Interval", "Reading"];
    let mut table =
        Table::new(String::new(), "Times, with changes and the largest ratios first", headings);
    for part in times
        .parts
        .iter()
        .filter(|part| part.scope == Scope::Run || part.ratio.trend != Trend::Same)
    {
        table.rows.push(vec![
            Cell::text(&part.name),
            Cell::seconds(part.seconds[0]),
            Cell::seconds(part.seconds[1]),
            Cell::number(format!("{:.2}", part.ratio.value), part.ratio.value),
            Cell::text(interval(part.ratio)),
            Cell::text(reading(part.ratio.trend)),
        ]);
    }
    table
}

fn interval(ratio: Ratio) -> String {
    match ratio.interval {
        Some((low, high)) if high < 1e6 => format!("{low:.2} to {high:.2}"),
        Some((low, _)) => format!("from {low:.2}"),
        None => "n/a".into(),
    }
}

fn reading(trend: Trend) -> &'static str {
    match trend {
        Trend::Slower => "slower",
        Trend::Faster => "faster",
        Trend::Same => "noise",
        Trend::Unknown => "unknown",
    }
}
