//! Edges written as `a -> b: 4`.

use super::cells::{Separator, outer};
use super::columns::Direction;
use crate::builtin::graph::formats::fields::is_number;

/// What stands before and after an arrow, and the direction that it states.
pub(super) fn arrow(line: &str, separator: Separator) -> Option<(&str, Option<Direction>, &str)> {
    const ARROWS: [(&str, Option<Direction>); 9] = [
        ("<->", Some(Direction::Both)),
        ("↔", Some(Direction::Both)),
        ("-->", Some(Direction::Forward)),
        ("->", Some(Direction::Forward)),
        ("=>", Some(Direction::Forward)),
        ("→", Some(Direction::Forward)),
        ("<-", Some(Direction::Backward)),
        ("--", Some(Direction::Both)),
        (" - ", None),
    ];
    if !line.bytes().any(|byte| matches!(byte, b'-' | b'>' | 0xe2)) {
        return None;
    }
    let (before, (sign, direction), after) = outer(line).find_map(|(place, _)| {
        let rest = line.get(place..)?;
        let arrow = ARROWS.into_iter().find(|(sign, _)| rest.starts_with(sign))?;
        Some((&line[..place], arrow, &rest[arrow.0.len()..]))
    })?;
    // Dashes also stand within names, which another name then follows or precedes.
    let is_spaced = sign == " - " || before.ends_with(' ') && after.starts_with(' ');
    let (before, after) = (before.trim(), after.trim());
    let is_within_name = if separator == Separator::SPACE && is_spaced {
        direction.is_none() && separator.parts(before).nth(1).is_some()
    } else {
        separator.parts(before).nth(1).is_some()
            && (separator != Separator::SPACE || !sign.contains('>'))
            || (direction.is_none() || sign == "--")
                && separator
                    .parts(after)
                    .nth(1)
                    .is_some_and(|next| !is_number(next) || direction.is_none())
    };
    (!is_within_name && !before.is_empty() && !after.is_empty())
        .then_some((before, direction, after))
}

/// A name and its cost, from `b 4`, `b: 4`, `b, 4` or `b (4)`.
pub(super) fn name_and_cost(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_end_matches([',', ';', ' ']);
    let (place, _) = outer(text).filter(|(_, byte)| b" \t:,;=([{".contains(byte)).last()?;
    let name = text[..place].trim_end_matches([' ', '\t', ':', ',', ';', '=']);
    let cost = text[place..].trim_matches([' ', '\t', ':', ',', ';', '=', '(', ')', '[', ']']);
    (!name.is_empty() && (is_number(cost) || cost.starts_with('{'))).then_some((name, cost))
}
