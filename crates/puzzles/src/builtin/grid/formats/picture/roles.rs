//! Gives each symbol its role: by an option, by custom, or by the numbers around it.

use super::sheet::{Sheet, Symbol};
use super::{codes, marks};
use crate::InputError;
use crate::builtin::grid::formats::account::Account;
use crate::builtin::grid::formats::legend::{
    BLANK, Legend, Numbers, Role, Visit, number, spelled, usual_role,
};
use crate::builtin::grid::terrain::{Marked, WALL};

const HIGHEST_COST: f64 = 1e15;
/// More different costs than this are told as one range.
const MOST_COSTS_TOLD: usize = 10;

pub(super) fn marked(
    sheet: Sheet,
    legend: &Legend,
    account: &mut Account,
) -> Result<Marked, InputError> {
    let roles = roles(&sheet, legend, account)?;
    marks::check_goal_letters(&sheet, &roles, legend, account)?;
    marks::note_margin(&sheet, &roles, account);
    let start = marks::start(&sheet, &roles, legend, account)?;
    tell(&sheet.symbols, &roles, account);
    let cost = |role: &Role| match *role {
        Role::Wall => None,
        Role::Cost(cost) => Some(cost),
        _ => Some(1.0),
    };
    let is_byte = |cost: f64| cost.fract() == 0.0 && cost < WALL.into();
    let are_bytes = roles.iter().filter_map(cost).all(is_byte);
    let weight = |role| cost(role).map_or(WALL, |cost| if are_bytes { cost as u8 } else { 1 });
    let weights: Vec<u8> = roles.iter().map(weight).collect();
    let goals =
        (0..sheet.cells.len()).filter(|&cell| roles[sheet.cells[cell] as usize] == Role::Goal);
    let goals = goals.map(|cell| sheet.spot(cell)).collect();
    let Sheet { width, cells, fences, indent, .. } = sheet;
    let mut map = Marked { width, fences, start, goals, ..Marked::default() };
    map.weights = cells.iter().map(|&cell| weights[cell as usize]).collect();
    map.weights.chunks_mut(width).for_each(|row| row[..indent].fill(WALL));
    if !are_bytes {
        map.costs = cells.iter().map(|&cell| cost(&roles[cell as usize]).unwrap_or(0.0)).collect();
    }
    Ok(map)
}

fn roles(sheet: &Sheet, legend: &Legend, account: &mut Account) -> Result<Vec<Role>, InputError> {
    let symbols = &sheet.symbols;
    let has = |text: &str| symbols.iter().any(|it| it.text == text) && !legend.names(text);
    let has_goal = ["G", "E", "B", "g", "e", "b"].into_iter().any(has);
    let is_pacman = has("%") && (has(".") || has("o")) && (has("P") || has("p") || !has_goal);
    let numbers =
        || symbols.iter().filter(|it| number(it.text).is_some() && !legend.names(it.text));
    let is_ghost =
        |symbol: &Symbol| symbol.count == 1 && ["1", "2", "3", "4"].contains(&symbol.text);
    let are_ghosts =
        is_pacman && has("P") && legend.numbers == Numbers::Unsaid && numbers().all(is_ghost);
    let has_numbers = numbers().next().is_some() && !are_ghosts;
    let by_custom = |text: &str| match (text, number(text)) {
        (".", _) if is_pacman && !legend.has_option_for(Role::Goal) => Some(Role::Goal),
        ("G" | "o", _) if is_pacman => Some(Role::Free),
        (_, Some(_)) if are_ghosts => Some(Role::Free),
        // Among numbers, a blank may as well be a wall or a slip.
        (BLANK, _) if has_numbers && sheet.fences.is_empty() => None,
        (_, Some(-1.0 | f64::INFINITY)) => Some(Role::Wall),
        (_, Some(cost)) => (0.0..=HIGHEST_COST).contains(&cost).then_some(Role::Cost(cost.abs())),
        (_, None) => usual_role(text).filter(|&role| {
            !matches!(role, Role::Start | Role::Goal) || !legend.has_option_for(role)
        }),
    };
    let mut roles = Vec::new();
    for symbol in symbols {
        let Some(role) = legend.role(symbol.text)?.or_else(|| by_custom(symbol.text)) else {
            return Err(unexplained(symbol, sheet));
        };
        roles.push(role);
    }
    let dots = symbols.iter().find(|it| it.text == "." && it.count > 1);
    if let Some(Symbol { count, line, .. }) = dots
        .filter(|_| is_pacman && !legend.has_option_for(Role::Goal) && legend.visit == Visit::Any)
    {
        account.notes.add(*line, &format!("each of the {count} dots is a goal, and the nearest wins; with the option visit=all a path must collect them all"));
    }
    for key in legend.idle(&symbols.iter().map(|symbol| symbol.text)) {
        if key != "free" || !legend.names(BLANK) {
            account.notes.add(
                sheet.lines[0],
                &format!("the option {key} names no symbol of this map; letter case counts"),
            );
        }
    }
    if legend.numbers == Numbers::Unsaid {
        codes::settle(sheet, &mut roles, legend, account)?;
    }
    Ok(roles)
}

fn unexplained(symbol: &Symbol, sheet: &Sheet) -> InputError {
    let name = spelled(symbol.text);
    let cause = match number(symbol.text) {
        Some(cost) if cost < 0.0 => format!("the cost `{name}` is negative"),
        Some(_) => format!("the cost `{name}` is above {HIGHEST_COST:e}"),
        None if symbol.text == BLANK => "a cell among the numbers is empty".into(),
        None => format!("`{name}` is no cell that is known"),
    };
    let below = &sheet.cells[sheet.width..];
    let recurs = below.iter().any(|&cell| sheet.symbols[cell as usize].text == symbol.text);
    let header = if !recurs && sheet.lines.last() != Some(&symbol.line) {
        ", or leave this line out with header=yes"
    } else {
        ""
    };
    let advice = format!(
        "give it a role with the option wall={name}, free={name}, start={name} or goal={name}"
    );
    InputError::new(format!("{cause}; {advice}{header}")).on_line(symbol.line)
}

fn tell(symbols: &[Symbol], roles: &[Role], account: &mut Account) {
    let costs = || {
        symbols.iter().zip(roles).filter_map(|(symbol, role)| match role {
            Role::Cost(cost) => Some((*cost, symbol.count)),
            _ => None,
        })
    };
    let are_many = costs().count() > MOST_COSTS_TOLD;
    for (symbol, role) in symbols.iter().zip(roles) {
        let role = match role {
            Role::Wall => "wall",
            Role::Free => "free",
            Role::Start => "start",
            Role::Goal => "goal",
            Role::Cost(_) if are_many => continue,
            Role::Cost(_) => "the cost of entering",
        };
        account.symbol(format!("symbol {}", spelled(symbol.text)), role, symbol.count);
    }
    if are_many {
        let least = costs().map(|it| it.0).fold(f64::INFINITY, f64::min);
        let most = costs().map(|it| it.0).fold(0.0, f64::max);
        let role = format!("the cost of entering, from {least} to {most}");
        account.symbol("numbers".into(), &role, costs().map(|it| it.1).sum());
    }
}
