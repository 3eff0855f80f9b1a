//! Tells numbers that are codes for walls, free cells, starts and goals from numbers that are costs.

use super::sheet::{Sheet, Symbol};
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{Legend, Role, number, spelled};
use crate::error::refuse;

/// A smaller map of costs may look like codes by chance.
const TELLING_CELLS: usize = 25;

/// A number that no option names, and its value.
type Unnamed<'a> = (&'a Symbol<'a>, f64);

pub(super) fn settle(
    sheet: &Sheet,
    roles: &mut [Role],
    legend: &Legend,
    account: &mut Account,
) -> Result<(), InputError> {
    let line = sheet.lines[0];
    let with_roles = || sheet.symbols.iter().zip(roles.iter().copied());
    let is_named = |role: Role| {
        with_roles()
            .any(|(it, its)| its == role && number(it.text).is_some() && legend.names(it.text))
    };
    let unnamed: Vec<Unnamed> = with_roles()
        .filter_map(|(it, role)| if let Role::Cost(cost) = role { Some((it, cost)) } else { None })
        .collect();
    let Some(&(first, _)) = unnamed.first() else { return Ok(()) };
    let has = |value: f64| roles.contains(&Role::Cost(value));
    let others: Vec<&Symbol> =
        unnamed.iter().filter(|it| ![0.0, 1.0].contains(&it.1)).map(|it| it.0).collect();
    let (has_zero, has_one, names_wall) = (has(0.0), has(1.0), is_named(Role::Wall));
    let names_ends = is_named(Role::Start) || is_named(Role::Goal);

    if !others.is_empty() || has_zero && has_one && names_wall {
        if names_ends {
            let code = others.first().unwrap_or(&first);
            return Err(doubt("a number marks the start or a goal, so", code));
        }
        // Whoever draws with letters needs no codes.
        if sheet.symbols.iter().all(|it| number(it.text).is_some()) {
            // A start and a goal stand once each, among codes for walls and free cells.
            let are_marks = (has_one || names_wall)
                && others.len() <= 2
                && others.iter().all(|symbol| symbol.count == 1);
            let is_large = sheet.cells.len() >= TELLING_CELLS;
            let is_wall = !has_one && others.len() == 1 && (!sheet.is_packed || is_large);
            if let Some(code) = others.first().filter(|_| has_zero && (is_wall || are_marks)) {
                return Err(doubt("beside 0,", code));
            }
            if let Some(code) = lone_mark(&unnamed).filter(|_| is_large) {
                return Err(doubt("two numbers stand once each among few others, so", code));
            }
        }
        if has_zero {
            account.notes.add(line, "0 is taken as a cell that costs nothing; the option wall=0, as in grid:wall=0, makes it a wall");
        }
        return Ok(());
    }

    let walls_unsaid = !names_wall
        && !legend.role("0")?.into_iter().chain(legend.role("1")?).any(|it| it == Role::Wall);
    let wall = if walls_unsaid
        && legend.role("1")? == Some(Role::Free)
        && !legend.has_option_for(Role::Wall)
    {
        Some(0.0)
    } else if walls_unsaid && has_one && (has_zero || is_named(Role::Free) && legend.names("0")) {
        account.notes.add(line, "on a map of only 0 and 1, 1 is taken as a wall; the option wall=0, as in grid:wall=0, says the opposite");
        Some(1.0)
    } else {
        None
    };
    // Two symbols seldom mean the very same thing.
    let floor = with_roles().find(|it| it.1 == Role::Free && sheet.fences.is_empty());
    if let Some((floor, _)) = floor.filter(|_| wall.is_none()) {
        let (name, floor) = (spelled(first.text), spelled(floor.text));
        if names_ends || !roles.contains(&Role::Wall) {
            refuse!(line first.line, "`{name}` would be a free cell just like `{floor}`: say what it is with the option wall={name} or free={name}, or give numbers=costs");
        }
        account.notes.add(first.line, &format!("`{name}` is taken as a free cell just like `{floor}`; the option wall={name} makes it a wall"));
    }
    for role in roles {
        if let Role::Cost(value) = *role {
            *role = if wall == Some(value) { Role::Wall } else { Role::Free };
        }
    }
    Ok(())
}

/// One of two numbers that stand once each among two or three others. Codes have a 0, or count up.
fn lone_mark<'a>(numbers: &[Unnamed<'a>]) -> Option<&'a Symbol<'a>> {
    let lone: Vec<&Symbol> = numbers.iter().map(|it| it.0).filter(|it| it.count == 1).collect();
    let has_zero = numbers.iter().any(|it| it.1 == 0.0);
    let count_up = numbers.iter().all(|it| it.1.fract() == 0.0 && it.1 <= numbers.len() as f64);
    (lone.len() == 2 && (4..=5).contains(&numbers.len()) && (has_zero || count_up)).then(|| lone[0])
}

fn doubt(reason: &str, code: &Symbol) -> InputError {
    let name = spelled(code.text);
    InputError::new(format!("{reason} `{name}` may be a code and no cost: say what it is with the option wall={name}, free={name}, start={name} or goal={name}, or give numbers=costs")).on_line(code.line)
}
