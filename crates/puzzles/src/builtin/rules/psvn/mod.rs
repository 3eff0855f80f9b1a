//! Reads PSVN, the format of Robert Holte, Broderick Arneson and Neil Burch.

mod cells;
mod costs;
mod sides;
mod words;

pub(super) use cells::Cells;
use costs::Decimal;
use searchlab_engine::Cost;
use sides::{Sides, Stars, Suspects};
pub(super) use words::{Word, Words};

use super::rule::Rule;
use crate::InputError;
use crate::error::refuse;

/// A rule with a choice counts once for each child.
const MOST_RULES: usize = 1_000_000;

pub(super) struct RuleFile {
    pub(super) cells: Cells,
    pub(super) rules: Vec<WrittenRule>,
    pub(super) goals: Vec<Rule>,
    /// As it is written.
    pub(super) first_goal: Option<String>,
    /// How many units of a rule's cost make 1.
    pub(super) cost_scale: u32,
    pub(super) warnings: Vec<String>,
}

pub(super) struct WrittenRule {
    pub(super) label: String,
    pub(super) cost: Cost,
    pub(super) plain: Rule,
    /// With its stars as tests, if that differs.
    pub(super) starred: Option<Rule>,
}

pub(super) fn is_rule_file(text: &str) -> bool {
    Words::new(text).any(|word| word.is("=>"))
        || Words::new(text).skip(1).any(|it| it.is("goal"))
            && Cells::read(&mut Words::new(text)).is_ok()
}

pub(super) fn read(text: &str) -> Result<RuleFile, InputError> {
    let mut words = Words::new(text);
    let cells = Cells::read(&mut words)?;
    let (mut rules, mut goals, mut costs) = (Vec::new(), Vec::new(), Vec::new());
    let mut suspects = Suspects::default();
    let (mut moves, mut first_goal, mut label_line) = (0_usize, None, None);
    while let Some(first) = words.peek() {
        if opens_goal(&words, &cells) {
            words.next();
            let goal = Sides::goal(&mut words, &cells)?;
            goals.push(goal.rule(Stars::Ignored, &mut suspects)?);
            first_goal.get_or_insert_with(|| goal.left_text());
            continue;
        }
        let sides = Sides::read(&mut words, &cells).map_err(|error| {
            if label_line != Some(first.line) {
                return error;
            }
            first.fault(
                "follows a label, which is one word; or else it begins a rule that is cut short",
            )
        })?;
        let plain = sides.rule(Stars::Ignored, &mut suspects)?;
        let starred = sides.has_stars().then(|| sides.rule(Stars::Tested, &mut suspects));
        let starred = starred.transpose()?.filter(|starred| *starred != plain);
        moves = moves.saturating_add(plain.ways(&plain.choices()));
        if moves > MOST_RULES {
            refuse!(line first.line, "with this rule there are over {MOST_RULES} moves; a variable that only the right side has makes one for each value");
        }
        let (label, cost) = label_and_cost(&mut words)?;
        label_line = label.as_ref().map(|it| it.line);
        let label = label.map(|it| it.text.to_owned());
        let label = label.unwrap_or_else(|| format!("rule_{}", rules.len() + 1));
        rules.push(WrittenRule { label, cost: 0, plain, starred });
        costs.push(cost.unwrap_or(Decimal::one(first.line)));
    }
    let cost_scale = costs::scale(&costs);
    for (rule, cost) in rules.iter_mut().zip(&costs) {
        rule.cost = cost.in_units(cost_scale)?;
    }
    Ok(RuleFile { cells, rules, goals, first_goal, cost_scale, warnings: suspects.warnings() })
}

/// A value may be called `goal` too.
fn opens_goal(words: &Words, cells: &Cells) -> bool {
    let is_left_side = || words.clone().nth(cells.count()).is_some_and(|word| word.is("=>"));
    words.peek().is_some_and(|word| word.is("goal"))
        && !(cells.domain(0).value("goal").is_some() && is_left_side())
}

fn label_and_cost<'a>(
    words: &mut Words<'a>,
) -> Result<(Option<Word<'a>>, Option<Decimal>), InputError> {
    let (mut label, mut cost) = (None, None);
    loop {
        if label.is_none() && words.skip_keyword("label") {
            label = Some(words.expect("a label")?);
        } else if cost.is_none() && words.skip_keyword("cost") {
            cost = Some(Decimal::read(words.expect("a cost")?)?);
        } else {
            return Ok((label, cost));
        }
    }
}
