//! Splits text into cells. What stands within quotes or brackets stays together.

use std::borrow::Cow;

use crate::builtin::graph::formats::fields::is_number;
use crate::reading::Line;

pub(super) type Cells<'a> = Vec<Cow<'a, str>>;

/// The place and value of each byte outside quotes and brackets, the outermost brackets included.
pub(super) fn outer(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let bytes = text.as_bytes();
    let (mut quote, mut depth, mut has_apostrophes) = (None, 0_usize, true);
    bytes.iter().copied().enumerate().filter(move |&(place, byte)| {
        if let Some(open) = quote {
            let is_closing = byte == open && (open == b'"' || ends_word(bytes, place));
            quote = if is_closing { None } else { quote };
            return false;
        }
        match byte {
            b'"' => quote = Some(byte),
            // The apostrophes of `L'Aquila` and `'s-Hertogenbosch` open nothing.
            b'\''
                if has_apostrophes
                    && (place == 0 || b" \t\n,;|:([{>".contains(&bytes[place - 1])) =>
            {
                has_apostrophes =
                    (place + 1..bytes.len()).any(|end| bytes[end] == byte && ends_word(bytes, end));
                quote = has_apostrophes.then_some(byte);
            }
            b'(' | b'[' | b'{' => {
                depth += 1;
                return depth == 1;
            }
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && quote.is_none()
    })
}

fn ends_word(bytes: &[u8], place: usize) -> bool {
    bytes.get(place + 1).is_none_or(|next| b" \t\n,;|:)]}-".contains(next))
}

/// What stands before and after the first `sign`.
pub(super) fn halves(text: &str, sign: u8) -> Option<(&str, &str)> {
    let (place, _) = outer(text).find(|&(_, byte)| byte == sign)?;
    Some((text[..place].trim(), text[place + 1..].trim()))
}

/// What stands within the brackets that open the text, and what follows them.
pub(super) fn group(text: &str) -> Option<(&str, &str)> {
    if !text.starts_with(['(', '[', '{']) {
        return None;
    }
    let (end, _) = outer(text).nth(1)?;
    Some((&text[1..end], &text[end + 1..]))
}

/// The text within its brackets, if one pair holds it all.
pub(super) fn inside(text: &str) -> Option<&str> {
    let (inner, rest) = group(text.trim())?;
    rest.trim_matches([',', ';', ' ']).is_empty().then_some(inner)
}

pub(super) fn unquoted(cell: &str) -> Cow<'_, str> {
    let within = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    match within('"') {
        Some(inner) if inner.contains("\\u") => unescaped(inner).into(),
        Some(inner) if inner.contains('"') => inner.trim().replace("\"\"", "\"").into(),
        Some(inner) => inner.trim().into(),
        None => within('\'').unwrap_or(cell).into(),
    }
}

/// JSON writes `é` as `\u00e9`.
fn unescaped(text: &str) -> String {
    let mut parts = text.split("\\u");
    let mut units: Vec<u16> = parts.next().unwrap_or_default().encode_utf16().collect();
    for part in parts {
        match part.get(..4).and_then(|digits| u16::from_str_radix(digits, 16).ok()) {
            Some(unit) => units.extend([unit].into_iter().chain(part[4..].encode_utf16())),
            None => units.extend("\\u".encode_utf16().chain(part.encode_utf16())),
        }
    }
    String::from_utf16_lossy(&units)
}

/// What stands between the cells of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Separator(u8);

impl Separator {
    /// Any run of spaces and tabs.
    pub(super) const SPACE: Self = Self(b' ');
    pub(super) const TAB: Self = Self(b'\t');
    pub(super) const COMMA: Self = Self(b',');
    pub(super) const SEMICOLON: Self = Self(b';');
    const BAR: Self = Self(b'|');

    /// The one that splits most of the first lines, and else spaces.
    pub(super) fn of<'a>(lines: impl Iterator<Item = Line<'a>>) -> Self {
        let sample: Vec<&str> = lines.take(20).map(|line| line.text).collect();
        let most = |holds: &dyn Fn(&str) -> bool| {
            sample.iter().filter(|line| holds(line)).count() * 2 > sample.len()
        };
        let splits = |separator: &Self| {
            most(&|line| {
                separator
                    .parts(inside(line).unwrap_or(line))
                    .filter(|part| !part.is_empty())
                    .nth(1)
                    .is_some()
            })
        };
        match [Self::TAB, Self::SEMICOLON, Self::BAR, Self::COMMA].into_iter().find(splits) {
            Some(Self::COMMA) if most(&has_commas_within_cells) => Self::SPACE,
            found => found.unwrap_or(Self::SPACE),
        }
    }

    /// With their quotes.
    pub(super) fn parts(self, text: &str) -> impl Iterator<Item = &str> {
        let is_space = self == Self::SPACE;
        let text = match self {
            Self::SPACE => text.trim_matches([',', ';']),
            Self::BAR => text.trim().trim_matches('|'),
            _ => text,
        };
        let splits = move |&(place, byte): &(usize, u8)| {
            let is_blank = || {
                byte.is_ascii_whitespace()
                    || byte >= 0xc2 && text[place..].starts_with(char::is_whitespace)
            };
            byte == self.0 || is_space && is_blank()
        };
        let mut start = 0;
        let ends = outer(text).filter(splits).map(|(place, _)| place).chain([text.len()]);
        let parts = ends.map(move |end| {
            let part = text[start..end].trim();
            start = text.ceil_char_boundary(end + 1);
            part
        });
        parts.filter(move |part| !is_space || !part.is_empty())
    }

    /// Without quotes, the brackets of a tuple, and the empty cells that end a spreadsheet's row.
    pub(super) fn fill<'a>(self, line: &'a str, cells: &mut Cells<'a>) {
        cells.clear();
        // Large files have such lines, which need no search for quotes and brackets.
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b' ' | b'.');
        if self == Self::SPACE && line.bytes().all(is_plain) {
            cells.extend(line.split_ascii_whitespace().map(Cow::from));
            return;
        }
        cells.extend(self.parts(inside(line).unwrap_or(line)).map(unquoted));
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }

    pub(super) fn cells(self, line: &str) -> Cells<'_> {
        let mut cells = Vec::new();
        self.fill(line, &mut cells);
        cells
    }
}

/// As in `a b 1,5`, `1 2,4 5,21` and `Bath,UK York,UK 4`.
fn has_commas_within_cells(line: &str) -> bool {
    let [spaced, commas] = [Separator::SPACE, Separator::COMMA]
        .map(|separator| separator.parts(line).take(64).collect::<Vec<_>>());
    if spaced.iter().any(|part| part.starts_with(',') || part.ends_with(',')) {
        return false;
    }
    let is_edge = spaced.len() == 3 && is_number(spaced[2]);
    let is_numeric = |part: &&str| part.split(',').all(is_number);
    spaced.len() > 1 && spaced.iter().all(is_numeric)
        || is_edge && !spaced[..2].iter().any(|name| name.contains(','))
        || is_edge && commas.len() > 2 && !commas[2..].iter().any(|part| is_number(part))
}

pub(super) fn width(body: &[Cells]) -> usize {
    body.iter().map(Vec::len).max().unwrap_or(0)
}
