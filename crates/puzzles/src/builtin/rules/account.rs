//! What was read from a rule file, for `show`.

use std::slice;

use super::book::Book;
use super::goals;
use super::wording::{counted, ranges};

/// In one line, and then by headings.
pub(super) fn of(book: &Book) -> (String, Vec<(String, String)>) {
    let (file, cells) = (&book.file, &book.file.cells);
    let gist = format!(
        "{} on {}, with {}",
        counted(file.rules.len(), "rule"),
        counted(cells.count(), "cell"),
        counted(file.goals.len(), "goal")
    );
    let mut facts = vec![("form".into(), "PSVN".into()), ("size".into(), gist.clone())];
    for (place, domain) in cells.domains.iter().enumerate() {
        let own: Vec<usize> =
            (0..cells.count()).filter(|&it| cells.domain_of[it] == place).collect();
        if !own.is_empty() {
            facts.push((
                format!("domain {}", domain.name),
                format!("{}, in {}", domain.listed(), ranges(&own)),
            ));
        }
    }
    if let Some((text, goal)) = file.first_goal.as_ref().zip(file.goals.first()) {
        let only =
            goals::states(slice::from_ref(goal), (&cells.layout.sizes, &cells.domain_of), None, 1);
        let remark = if only.is_some() { "" } else { ", a pattern that several states match" };
        facts.push(("first goal".into(), format!("{text}{remark}")));
    }
    let system = book.system();
    let in_units = |cost: Option<&u32>| f64::from(*cost.unwrap_or(&0)) / f64::from(file.cost_scale);
    let (least, most) = (in_units(system.costs.iter().min()), in_units(system.costs.iter().max()));
    let costs =
        if least < most { format!("from {least} to {most}") } else { format!("all {most}") };
    facts.push(("costs".into(), costs));
    let starred = file.rules.iter().filter(|rule| rule.starred.is_some()).count();
    let traits = [
        (
            system.rules.len() > file.rules.len(),
            format!(
                "{} in all, by variables that only a right side has",
                counted(system.rules.len(), "move")
            ),
        ),
        (system.permutations.is_some(), "each only permutes".into()),
        (system.inverses.is_some(), "each can be undone".into()),
        (
            starred > 0,
            format!("{starred} have stars, which count from a start for which they are proved"),
        ),
    ];
    let traits: Vec<String> = traits.into_iter().filter(|it| it.0).map(|it| it.1).collect();
    facts.extend((!traits.is_empty()).then(|| ("rules".into(), traits.join("; "))));
    if !book.abstractions.is_empty() {
        facts.push(("given".into(), counted(book.abstractions.len(), "abstraction")));
    }
    (gist, facts)
}
