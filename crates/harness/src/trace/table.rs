//! The textbook's table. From a step's row, a reader can work out the next step.

use std::io::{self, Write};

use searchlab_engine::internal::{Key, Limit, Score};
use searchlab_engine::{Event, Side};

use super::record::Moment;
use super::search::{Ending, Trace};
use super::steps::Step;
use super::wording::{listed, number};
use crate::numbers::units;
use crate::render::table::csv::guarded;
use crate::render::table::{Cell, Table};

/// How every table in CSV begins.
pub(super) const CSV_OPENING: &str = "Step,State,";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Step,
    State,
    End,
    Depth,
    G,
    H,
    F,
    Priority,
    Limit,
    Frontier,
    Dropped,
    Note,
}

/// How much of a table is written.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Filling {
    /// A long list is cut short.
    #[default]
    Short,
    Whole,
    /// Only the first row, and the numbers of the steps.
    Blank,
}

impl Trace {
    fn columns(&self) -> Vec<Column> {
        let (score, limit) = (self.discipline.score, self.discipline.limit);
        let has_layers = self.has_key(Key::Shallow);
        let columns = [
            (Column::Step, true),
            (Column::State, true),
            (Column::End, self.discipline.ends.is_some()),
            (
                Column::Depth,
                score == Score::Depth || has_layers || self.has_key(Key::Deep) && !self.is_informed,
            ),
            (Column::G, true),
            (Column::H, self.is_informed),
            (Column::F, self.is_informed),
            (Column::Priority, matches!(score, Score::Priority(_))),
            (Column::Limit, limit.is_some()),
            (Column::Frontier, true),
            (Column::Dropped, has_layers || limit == Some(Limit::F)),
            (Column::Note, true),
        ];
        columns.into_iter().filter(|it| it.1).map(|it| it.0).collect()
    }

    fn heading(&self, column: Column) -> &'static str {
        match column {
            Column::Step => "Step",
            Column::State => "State",
            Column::End => "End",
            Column::Depth => "Depth",
            Column::G => "g",
            Column::H => "h",
            Column::F => "f",
            Column::Priority => "Priority",
            Column::Limit => match self.discipline.limit {
                Some(Limit::Depth | Limit::FixedDepth(_)) => "Limit",
                Some(Limit::Width) => "Width",
                _ => "f-limit",
            },
            Column::Frontier => "Frontier",
            Column::Dropped if self.has_key(Key::Shallow) => "Dropped",
            Column::Dropped => "Pruned",
            Column::Note => "Note",
        }
    }

    /// A step's f, which may have been backed up.
    pub(super) fn f(&self, node: usize, score: f64) -> f64 {
        if self.discipline.score == Score::BackedUp { score } else { self.nodes[node].f }
    }

    /// What a limit, a bound or a dead end has cut off in a step.
    pub(super) fn pruned<'a>(&self, step: &Step<'a>) -> Vec<&'a Moment> {
        let is_shown = |it: &&Moment| it.event == Event::Pruned && !self.lies_below(it, step.limit);
        step.moments.iter().filter(is_shown).collect()
    }

    fn cell(&self, column: Column, step: &Step, room: usize) -> Cell {
        let value =
            |value: f64| Cell::number(number(value), number(value).parse().unwrap_or(value));
        let node = &self.nodes[step.node];
        // No end has a node for the whole path.
        let is_joined = self.is_goal(step.number - 1) && self.meeting().is_some();
        match column {
            Column::End | Column::Depth | Column::Priority if is_joined => Cell::default(),
            Column::Step => value(step.number as f64),
            Column::State => Cell::text(self.text(step.node)),
            Column::End => {
                Cell::text(if node.side == Side::Forward { "forward" } else { "backward" })
            }
            Column::Depth => value(node.depth.into()),
            Column::G => value(node.g.0),
            Column::H => node.h.map(value).unwrap_or_default(),
            Column::F => value(self.f(step.node, step.score)),
            Column::Priority => value(step.score),
            Column::Limit => step.limit.map(value).unwrap_or_default(),
            Column::Frontier => Cell::text(self.listing(step.frontier.entries(), room)),
            Column::Dropped => {
                let text = |it: &Moment| format!("{} ({})", self.text(it.node), number(it.score));
                Cell::text(listed(self.pruned(step).into_iter().map(text), room))
            }
            Column::Note => Cell::text(self.note(step)),
        }
    }

    /// A list shows as many nodes as fit `room` characters.
    pub(crate) fn table(&self, room: usize, filling: Filling) -> Table {
        let (columns, room) =
            (self.columns(), if filling == Filling::Whole { usize::MAX } else { room });
        let caption = format!("{}: {}", self.label(), self.conclusion());
        let mut table =
            Table::new(String::new(), &caption, columns.iter().map(|&it| self.heading(it)));
        self.for_each_step(|step| {
            table.rows.push(columns.iter().map(|&it| self.cell(it, step, room)).collect())
        });
        table.notes.push(format!("{}. {}", self.setup, self.rule()));
        if filling == Filling::Blank {
            table.caption = self.label();
            table.notes.push("Path: …, at cost …".into());
            leave_blank(&mut table);
        } else {
            table
                .notes
                .extend(self.route(2 * room.min(usize::MAX / 2)).map(|it| format!("Path: {it}.")));
        }
        table
    }

    /// Row by row, since whole frontiers can be far larger than the search.
    pub(super) fn write_csv(
        &self,
        out: &mut dyn Write,
        room: usize,
        filling: Filling,
    ) -> io::Result<()> {
        let (columns, room) =
            (self.columns(), if filling == Filling::Whole { usize::MAX } else { room });
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(columns.iter().map(|&it| self.heading(it)))?;
        self.each_step(|step| {
            let field = |&column: &Column| match column {
                _ if filling == Filling::Blank && step.number > 1 && column != Column::Step => {
                    String::new()
                }
                Column::Note if self.is_goal(step.number - 1) => {
                    format!(
                        "goal; path {}",
                        self.route(2 * room.min(usize::MAX / 2)).unwrap_or_default()
                    )
                }
                _ => guarded(&self.cell(column, step, room).text).into_owned(),
            };
            writer.write_record(columns.iter().map(field))
        })?;
        writer.flush()
    }

    /// The solution with its cost. One that is longer than `room` loses its middle.
    fn route(&self, room: usize) -> Option<String> {
        let Ending::Solved(cost) = self.ending else { return None };
        let mut texts: Vec<String> = self.solution.iter().map(|(text, _)| text.clone()).collect();
        let kept = (room / texts.iter().map(|it| it.chars().count() + 3).max()? / 2).max(1);
        if texts.len() > 2 * kept + 1 {
            let hidden = format!("… {} more …", units::count((texts.len() - 2 * kept) as u64));
            texts.splice(kept..texts.len() - kept, [hidden]);
        }
        let met = self.meeting().map(|it| format!("; the ends meet at {}", self.text(it.nodes[0])));
        Some(format!("{}, at cost {cost}{}", texts.join(" → "), met.unwrap_or_default()))
    }

    pub(super) fn note(&self, step: &Step) -> String {
        if self.is_goal(step.number - 1) {
            let met = self.meeting().map(|it| self.text(it.nodes[0]));
            return met.map_or("goal".into(), |it| format!("goal: the ends are joined at {it}"));
        }
        let limit = |limit: f64| limit.is_finite().then(|| number(limit));
        let mut notes = Vec::from_iter(step.opens_pass.then(|| {
            step.limit
                .and_then(limit)
                .map_or("new pass".into(), |it| format!("new pass, limit {it}"))
        }));
        let span = &self.spans[step.number - 1];
        for meeting in self.meetings.iter().filter(|it| span.contains(&it.moment)) {
            notes.push(format!(
                "the ends meet at {}, for a cost of {}",
                self.text(meeting.nodes[0]),
                meeting.cost
            ));
        }
        let depth = self.nodes[step.node].depth;
        for &Moment { event, node, score, .. } in step.moments {
            let (name, it) = (self.text(node), &self.nodes[node]);
            match event {
                Event::Solution => notes.push(format!("a solution of cost {}", it.g)),
                Event::Reopened => notes.push(format!("reopens {name}")),
                Event::Queued if self.discipline.score == Score::BackedUp && it.depth <= depth => {
                    notes.push(format!("backs up {} to {name}", number(score)))
                }
                _ => {}
            }
        }
        if let Some(next) = self.pass_before(step.number) {
            let name = self.limit_name().unwrap_or("limit");
            let with_limit = |it| format!("the next pass has {name} {it}");
            notes.push(limit(next.score).map_or("the pass ends".into(), with_limit));
        }
        notes.join("; ")
    }
}

/// Each blank keeps the room of the widest answer in its column, and so gives none away.
fn leave_blank(table: &mut Table) {
    for column in 1..table.headings.len() {
        let widest = table.rows.iter().map(|row| row[column].text.chars().count()).max();
        for row in table.rows.iter_mut().skip(1) {
            row[column] = Cell::text("\u{a0}".repeat(widest.unwrap_or(0).min(60)));
        }
    }
}
