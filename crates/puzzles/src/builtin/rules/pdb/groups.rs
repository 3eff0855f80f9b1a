//! Factors that drop cells: what a few cells hold together.
//!
//! A file may spend four cells on one disc, with a 1 in just one of them. As a group they have four
//! contents and not sixteen. The contents are those that the start can lead to.

use super::factors::{
    Factor, Factors, Group, MOST_FACTORS, MOST_STEPS, Name, Reader, Step, is_key,
};
use super::ranking::Digit;
use super::site::Subject;
use crate::builtin::rules::abstraction::{Abstraction, Projection};
use crate::builtin::rules::rule::{Item, Rule};

const MOST_CONTENTS: usize = 256;
const MOST_BITS: u32 = u16::BITS;
const MOST_MOVES: usize = 200_000;

/// Whole clusters where they are small enough, or else orbits, or else single cells.
pub(super) fn outline(Subject { system, task, .. }: Subject) -> Vec<Group> {
    let whole = |cells: &Vec<usize>| {
        let bits: u32 = cells.iter().map(|&it| system.layout.fields[it].mask.count_ones()).sum();
        if cells.len() == 1 || bits > MOST_BITS {
            return None;
        }
        let all = Projection::new(system, cells).reachable(&task.start, MOST_CONTENTS)?;
        let ways: usize = cells.iter().map(|&cell| system.layout.sizes[cell]).product();
        let contents = all.iter().map(|packed| packed[0] as u16).collect();
        (all.len() < ways).then(|| Group { cells: cells.clone(), contents })
    };
    let mut is_free = vec![true; system.layout.cells()];
    let mut groups = Vec::new();
    for cells in system.clusters.iter().chain(&system.orbits) {
        if cells.iter().all(|&cell| is_free[cell])
            && let Some(group) = whole(cells)
        {
            for &cell in cells {
                is_free[cell] = false;
            }
            groups.push(group);
        }
    }
    let mut is_fixed = vec![true; system.layout.cells()];
    system.rules.iter().flat_map(Rule::changes).for_each(|part| is_fixed[part.cell] = false);
    for cell in (0..system.layout.cells()).filter(|&cell| is_free[cell]) {
        let all = 0..system.layout.sizes[cell] as u16;
        let contents = if is_fixed[cell] { vec![task.start[cell].into()] } else { all.collect() };
        groups.push(Group { cells: vec![cell], contents });
    }
    groups.sort_by_key(|group| group.cells[0]);
    groups
}

/// `None` if the rules carry so many values between groups that they cannot be spelled out.
pub(super) fn factors(outline: &[Group], subject: Subject) -> Option<Factors> {
    let Subject { system, task, .. } = subject;
    let (rules, moves) = spelled_out(outline, subject)?;
    let is_in_a_goal = |group: &Group| {
        let mut parts = task.goals.patterns.iter().flat_map(|goal| &goal.parts);
        parts.any(|part| group.cells.contains(&part.cell))
    };
    let mut groups: Vec<&Group> = outline.iter().filter(|it| it.contents.len() > 1).collect();
    groups.sort_by_key(|group| !is_in_a_goal(group));
    groups.truncate(MOST_FACTORS);
    groups.sort_by_key(|group| group.cells[0]);
    if moves.len() * groups.iter().map(|it| it.contents.len()).sum::<usize>() > MOST_STEPS {
        return None;
    }

    let owners = owners(groups.iter().copied(), system.layout.cells());
    let among = |cells: &mut dyn Iterator<Item = usize>| {
        let mut all: Vec<usize> = cells.filter_map(|cell| owners[cell]).collect();
        all.sort_unstable();
        all.dedup();
        all
    };
    let changed: Vec<Vec<usize>> =
        moves.iter().map(|rule| among(&mut rule.changes().map(|part| part.cell))).collect();
    let joint_changes =
        |group: usize| changed.iter().filter(|it| it.len() > 1 && it.contains(&group)).count();
    let are_keys: Vec<bool> =
        (0..groups.len()).map(|group| is_key(joint_changes(group), moves.len())).collect();
    // A move is charged to one of the groups that it changes, if possible no key.
    let payers: Vec<Option<usize>> =
        changed.iter().map(|it| it.iter().copied().min_by_key(|&group| are_keys[group])).collect();

    let is_possible = possible_among(outline, subject);
    let mut reader = Reader::default();
    let mut all = Vec::new();
    for (slot, group) in groups.iter().enumerate() {
        let view = Abstraction::projection(system, &group.cells);
        for (&cell, own) in group.cells.iter().zip(&view.layout.fields) {
            reader.add(system.layout.fields[cell], |it| Some((slot, u16::from(it) << own.shift)));
        }
        let mut values = vec![0; 1 << view.layout.fields[group.cells.len() - 1].end()];
        for (value, &content) in group.contents.iter().enumerate() {
            values[usize::from(content)] = value as u8;
        }
        let (count, own_moves) = (group.contents.len(), view.moves(&moves));
        let mut steps = vec![Step::Forbidden; moves.len() * count];
        let mut goals = vec![Vec::new(); task.goals.patterns.len()];
        let own_goals = view.moves(&task.goals.patterns);
        for (value, &content) in group.contents.iter().enumerate() {
            own_moves.children(&[content.into()], &mut [0], &mut |rule, child| {
                let (rule, next) = (rule as usize, values[child[0] as usize]);
                steps[rule * count + value] =
                    if payers[rule] == Some(slot) { Step::Paid(next) } else { Step::Free(next) };
            });
            own_goals.applicable(&[content.into()], |goal| {
                if is_possible(&task.goals.patterns[goal as usize]) {
                    goals[goal as usize].push(value as u8);
                }
            });
        }
        reader.values.push(values);
        all.push(Factor {
            name: Name::Cells(group.cells.clone()),
            digit: Digit::Content(count),
            steps,
            goals: goals.into_iter().map(FromIterator::from_iter).collect(),
            is_key: are_keys[slot],
        });
    }
    let involved = moves.iter().map(|rule| among(&mut rule.parts.iter().map(|part| part.cell)));
    Some(Factors { all, rules, involved: involved.collect(), reader })
}

fn owners<'a>(groups: impl Iterator<Item = &'a Group>, cells: usize) -> Vec<Option<usize>> {
    let mut owners = vec![None; cells];
    for (number, group) in groups.enumerate() {
        for &cell in &group.cells {
            owners[cell] = Some(number);
        }
    }
    owners
}

/// Whether the cells that never change allow a rule or a goal.
fn possible_among(groups: &[Group], Subject { task, .. }: Subject) -> impl Fn(&Rule) -> bool {
    let fixed = owners(groups.iter().filter(|it| it.contents.len() == 1), task.start.len());
    move |rule| {
        let mut parts = rule.parts.iter().filter(|part| fixed[part.cell].is_some());
        parts.all(|part| rule.range(part.before).contains(task.start[part.cell]))
    }
}

/// A move for each value of the variables that link two groups, each after its rule. A move that
/// the cells which never change forbid is left out.
fn spelled_out(groups: &[Group], subject: Subject) -> Option<(Vec<usize>, Vec<Rule>)> {
    let system = subject.system;
    let owners = owners(groups.iter(), system.layout.cells());
    let is_possible = possible_among(groups, subject);
    let (mut rules, mut moves) = (Vec::new(), Vec::new());
    for (number, rule) in system.rules.iter().enumerate() {
        let mut homes = vec![None; rule.ranges.len()];
        let mut links = Vec::new();
        for part in &rule.parts {
            for item in [part.before, part.after] {
                if let Item::Variable(variable) = item
                    && *homes[variable as usize].get_or_insert(owners[part.cell])
                        != owners[part.cell]
                    && !links.contains(&(variable as usize))
                {
                    links.push(variable as usize);
                }
            }
        }
        if rule.ways(&links) > MOST_MOVES - moves.len() {
            return None;
        }
        moves.extend(rule.grounded(&links, &system.layout.sizes).into_iter().filter(&is_possible));
        rules.resize(moves.len(), number);
    }
    Some((rules, moves))
}
