use std::collections::BTreeMap;
use std::path::PathBuf;

use searchlab_engine::Flaw;
use searchlab_puzzles::{Instance, Position};

use super::arguments::{LimitFlags, Target};
use super::console::conclude;
use crate::context::Context;
use crate::failure::{Exit, Result};
use crate::lab::audit::{AuditOrder, Audited, as_json, states_by_distance};
use crate::numbers::amount::Amount;
use crate::numbers::units;
use crate::render::table::{Cell, Table};

const MOST_DEPTHS: usize = 500;

/// Walk a whole state space and judge heuristics by the true distances
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  searchlab audit knights --size 3x3
  searchlab audit tiles --size 3x3 --heuristic manhattan --draw manhattan.svg

The node limit bounds the number of states, and is 5,000,000 unless given. The exit code is 1 if a
heuristic that claims to be admissible or consistent is not.")]
pub(super) struct Audit {
    #[command(flatten)]
    target: Target,
    /// The heuristic [default: all that apply]
    #[arg(long, value_name = "H")]
    heuristic: Option<String>,
    /// Print one JSON object for each heuristic
    #[arg(long)]
    json: bool,
    /// Draw estimate against true distance, as SVG, PNG or PDF
    #[arg(long, value_name = "FILE")]
    draw: Option<PathBuf>,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Audit {
    pub(super) fn run(self, context: &Context) -> Result<Exit> {
        let order = AuditOrder {
            sources: self.target.sources(),
            puzzle: self.target.puzzle,
            heuristic: self.heuristic,
            draw: self.draw,
            limits: self.limits.stated(),
        };
        let (instance, audits) = order.run(context)?;
        let breaks_promise = audits.iter().any(Audited::breaks_promise);
        let output = if self.json {
            audits.iter().map(|audited| as_json(&instance, audited) + "\n").collect()
        } else {
            as_text(&instance, &audits)
        };
        conclude(&output, if breaks_promise { Exit::No } else { Exit::Done })
    }
}

fn as_text(instance: &Instance, audits: &[Audited]) -> String {
    let space = &audits[0].audit;
    let goal = instance.goal().map(|goal| format!(" -> {goal}")).unwrap_or_default();
    let mut parts =
        vec![format!("{}{goal}: {} states\n", instance.start_text(), units::count(space.states))];
    let mut table = Table::bare([
        "Heuristic",
        "Admissible",
        "Consistent",
        "Zero at the goal",
        "Mean estimate / distance",
    ]);
    for Audited { info, audit, .. } in audits {
        let answers = [audit.is_admissible(), audit.is_consistent(), audit.nonzero_goal.is_none()]
            .map(|yes| if yes { "yes" } else { "no" });
        let ratio = audit
            .mean_ratio
            .map_or_else(|| Cell::text("n/a"), |ratio| Cell::number(format!("{ratio:.3}"), ratio));
        table
            .rows
            .push([info.name].into_iter().chain(answers).map(Cell::text).chain([ratio]).collect());
    }
    parts.push(table.to_text());
    for Audited { info, audit, .. } in audits {
        let shown = |flaw: &Flaw<Position>| {
            let distance = flaw
                .precise_distance
                .map_or("infinite".into(), |distance| Amount::of(distance, instance).to_string());
            format!(
                "estimate {}, true distance {distance}:\n{}",
                Amount::rounded(flaw.estimate, instance),
                flaw.state
            )
        };
        match (&audit.overestimate, &audit.inconsistency) {
            (Some(flaw), _) => parts.push(format!("{} overestimates; {}", info.name, shown(flaw))),
            (None, Some((from, to))) => parts.push(format!(
                "{} is inconsistent; {}and one move later, {}",
                info.name,
                shown(from),
                shown(to)
            )),
            (None, None) => {
                parts.extend(audit.inconsistency_towards_start.iter().map(|(from, to)| {
                    format!(
                        "{}'s estimate towards the start is inconsistent, between\n{}and\n{}",
                        info.name, from.state, to.state
                    )
                }))
            }
        }
    }
    let mut rows: BTreeMap<Amount, [u64; 2]> = BTreeMap::new();
    for (distance, states) in states_by_distance(space, instance) {
        rows.entry(distance).or_default()[0] = states;
    }
    space
        .states_by_depth
        .iter()
        .zip(0_u32..)
        .for_each(|(&states, depth)| rows.entry(Amount(depth.into())).or_default()[1] = states);
    let mut depths = Table::bare([
        "Depth",
        "States that far from a goal",
        "States that many moves from the start",
    ]);
    depths.rows = rows
        .into_iter()
        .map(|(depth, [to_goal, from_start])| {
            vec![
                Cell::number(depth.to_string(), depth.0),
                Cell::count(to_goal as f64),
                Cell::count(from_start as f64),
            ]
        })
        .collect();
    // Where costs differ, hardly two states are equally far.
    parts.extend((depths.rows.len() <= MOST_DEPTHS).then(|| depths.to_text()));
    parts.join("\n")
}
