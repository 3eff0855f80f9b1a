//! JSON, also as Python prints it. `serde_json` would lose the lines, and refuses Python's `NaN`.

use super::attributes::Text;
use super::tree::{Cursor, Kind, Value, check_depth};
use crate::InputError;
use crate::error::refuse;
use crate::reading::cells::excerpt;

pub(super) fn parse(text: &str) -> Result<Value<'_>, InputError> {
    let mut cursor = Cursor::new(text);
    let whole = value(&mut cursor, 0)?;
    cursor.skip_blanks();
    if cursor.rest.is_empty() { Ok(whole) } else { Err(expected("the end of the file", &cursor)) }
}

fn expected(what: &str, cursor: &Cursor) -> InputError {
    let found = cursor.rest.lines().next();
    let found = found.map_or("the file ends".into(), |rest| format!("found `{}`", excerpt(rest)));
    InputError::new(format!("this is not valid JSON: expected {what}, but {found}"))
        .on_line(cursor.line)
}

fn value<'a>(cursor: &mut Cursor<'a>, depth: usize) -> Result<Value<'a>, InputError> {
    cursor.skip_blanks();
    let line = cursor.line;
    check_depth(depth, line)?;
    let kind = if cursor.eat("{") {
        Kind::Record(sequence(cursor, "}", |cursor| field(cursor, depth + 1))?)
    } else if cursor.eat("[") {
        Kind::List(sequence(cursor, "]", |cursor| value(cursor, depth + 1))?)
    } else if cursor.eat("(") {
        Kind::List(sequence(cursor, ")", |cursor| value(cursor, depth + 1))?)
    } else if cursor.rest.starts_with(['"', '\'']) {
        Kind::Quoted(unescaped(cursor.escaped_string()?).map_err(|error| error.on_line(line))?)
    } else {
        match cursor.take_while(|letter| letter.is_alphanumeric() || "+-._".contains(letter)) {
            "" => return Err(expected("a value", cursor)),
            word => Kind::Bare(word),
        }
    };
    Ok(Value { line, kind })
}

fn field<'a>(cursor: &mut Cursor<'a>, depth: usize) -> Result<(Text<'a>, Value<'a>), InputError> {
    let key = match value(cursor, depth)?.kind {
        Kind::Bare(key) => key.into(),
        Kind::Quoted(key) => key,
        _ => refuse!(line cursor.line, "this is not valid JSON: a key is a string"),
    };
    cursor.skip_blanks();
    if !cursor.eat(":") {
        return Err(expected("`:`", cursor));
    }
    Ok((key, value(cursor, depth)?))
}

fn sequence<'a, T>(
    cursor: &mut Cursor<'a>,
    close: &str,
    item: impl Fn(&mut Cursor<'a>) -> Result<T, InputError>,
) -> Result<Vec<T>, InputError> {
    let mut items = Vec::new();
    loop {
        cursor.skip_blanks();
        if cursor.eat(close) {
            return Ok(items);
        }
        items.push(item(cursor)?);
        cursor.skip_blanks();
        if !cursor.eat(",") && !cursor.rest.starts_with(close) {
            return Err(expected(&format!("`,` or `{close}`"), cursor));
        }
    }
}

fn unescaped(text: &str) -> Result<Text<'_>, InputError> {
    if !text.contains('\\') {
        return Ok(text.into());
    }
    // In UTF-16, since a letter may be escaped as two halves.
    let mut units = Vec::new();
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        let letter = match if letter == '\\' { letters.next() } else { None } {
            Some('u') => {
                let digits: String = letters.by_ref().take(4).collect();
                let Ok(unit) = u16::from_str_radix(&digits, 16) else {
                    refuse!("this is not valid JSON: `\\u{}` is no letter", excerpt(&digits));
                };
                units.push(unit);
                continue;
            }
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('b') => '\u{8}',
            Some('f') => '\u{c}',
            other => other.unwrap_or(letter),
        };
        units.extend_from_slice(letter.encode_utf16(&mut [0; 2]));
    }
    Ok(String::from_utf16_lossy(&units).into())
}
