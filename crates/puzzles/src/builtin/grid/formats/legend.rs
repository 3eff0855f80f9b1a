//! What the user has said about a map's symbols, through the options of the puzzle.

use searchlab_engine::Name;

use crate::InputError;
use crate::error::refuse;

/// The options that name symbols, in the order of [`ROLES`].
pub(crate) const SYMBOL_OPTIONS: [&str; 4] = ["wall", "free", "start", "goal"];
const ROLES: [Role; 4] = [Role::Wall, Role::Free, Role::Start, Role::Goal];

/// A space, or an empty cell of a spreadsheet.
pub(super) const BLANK: &str = " ";

/// For what cannot be typed in an option, or only with care in a shell.
const NAMES: [(&str, &str); 10] = [
    ("space", BLANK),
    ("empty", BLANK),
    ("colon", ":"),
    ("comma", ","),
    ("semicolon", ";"),
    ("equals", "="),
    ("hash", "#"),
    ("star", "*"),
    ("bar", "|"),
    ("quote", "\""),
];

const LONGEST_VALUE: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Wall,
    Free,
    Start,
    Goal,
    Cost(f64),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Header {
    #[default]
    Unsaid,
    Present,
    Absent,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Spacing {
    #[default]
    Unsaid,
    Packed,
    Spaced,
}

/// Whether numbers are known to be costs, or may be codes for walls, starts and goals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Numbers {
    #[default]
    Unsaid,
    Costs,
}

/// Which goals a path must enter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Visit {
    #[default]
    Any,
    All,
}

/// An option's value. It lies inline, since [`Grids`](crate::Grids) is `Copy`.
#[derive(Clone, Copy, Debug)]
struct Symbols {
    bytes: [u8; LONGEST_VALUE],
    length: u8,
}

impl Symbols {
    fn new(key: &str, value: &str) -> Result<Self, InputError> {
        if !(1..=LONGEST_VALUE).contains(&value.len()) {
            refuse!(
                "{key} takes symbols or numbers, in up to {LONGEST_VALUE} bytes, such as {key}=*, {key}=2,3 or {key}=space"
            );
        }
        let mut bytes = [0; LONGEST_VALUE];
        bytes[..value.len()].copy_from_slice(value.as_bytes());
        Ok(Self { bytes, length: value.len() as u8 })
    }

    fn value(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }

    /// Commas part the items. Each is a name, a number, or a word that also stands for its letters.
    fn contains(&self, symbol: &str) -> bool {
        let value = self.value();
        let matches = |item: &str| {
            if let Some((_, named)) = NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(item))
            {
                *named == symbol || item == symbol
            } else if let Some(value) = number(item) {
                number(symbol) == Some(value)
            } else {
                item == symbol || symbol.chars().count() == 1 && item.contains(symbol)
            }
        };
        value == symbol || value.split(',').map(str::trim).any(matches)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Legend {
    symbols: [Option<Symbols>; 4],
    pub(super) header: Header,
    pub(super) spacing: Spacing,
    pub(super) numbers: Numbers,
    pub(crate) visit: Visit,
}

impl Legend {
    pub(crate) fn new(name: &Name) -> Result<Self, InputError> {
        let mut legend = Self::default();
        for (symbols, key) in legend.symbols.iter_mut().zip(SYMBOL_OPTIONS) {
            *symbols = name.verbatim(key).map(|value| Symbols::new(key, value)).transpose()?;
        }
        if name.verbatim("header").is_some() {
            legend.header =
                name.choice("header", &[("yes", Header::Present), ("no", Header::Absent)])?;
        }
        if name.verbatim("cells").is_some() {
            legend.spacing =
                name.choice("cells", &[("packed", Spacing::Packed), ("spaced", Spacing::Spaced)])?;
        }
        if name.verbatim("numbers").is_some() {
            legend.numbers = name.choice("numbers", &[("costs", Numbers::Costs)])?;
        }
        legend.visit = name.choice("visit", &[("any", Visit::Any), ("all", Visit::All)])?;
        Ok(legend)
    }

    /// As if `free=` also named the space. `None` if its value has no room for that.
    pub(super) fn with_free_spaces(mut self) -> Option<Self> {
        let [_, free, ..] = &mut self.symbols;
        let value = free.map_or("space".into(), |it| format!("{},space", it.value()));
        *free = Some(Symbols::new("free", &value).ok()?);
        Some(self)
    }

    /// The options that name the symbol, with their roles.
    fn naming(&self, symbol: &str) -> impl Iterator<Item = (&'static str, Role)> {
        let options = self.symbols.iter().zip(SYMBOL_OPTIONS.into_iter().zip(ROLES));
        options
            .filter(move |(symbols, _)| symbols.as_ref().is_some_and(|it| it.contains(symbol)))
            .map(|(_, option)| option)
    }

    pub(super) fn names(&self, symbol: &str) -> bool {
        self.naming(symbol).next().is_some()
    }

    pub(super) fn names_letter(&self, letter: char) -> bool {
        self.names(letter.encode_utf8(&mut [0; 4]))
    }

    /// The role that an option gives the symbol.
    pub(super) fn role(&self, symbol: &str) -> Result<Option<Role>, InputError> {
        let mut options = self.naming(symbol);
        match (options.next(), options.next()) {
            (Some((one, _)), Some((other, _))) => {
                refuse!("the options {one} and {other} both name `{}`", spelled(symbol))
            }
            (only, _) => Ok(only.map(|(_, role)| role)),
        }
    }

    pub(super) fn has_option_for(&self, role: Role) -> bool {
        self.symbols.iter().zip(ROLES).any(|(symbols, its)| symbols.is_some() && its == role)
    }

    /// The options that name none of the symbols.
    pub(super) fn idle<'a>(
        &self,
        used: &(impl Iterator<Item = &'a str> + Clone),
    ) -> Vec<&'static str> {
        let is_idle = |symbols: &Symbols| !used.clone().any(|symbol| symbols.contains(symbol));
        let options = self.symbols.iter().zip(SYMBOL_OPTIONS);
        options.filter(|(it, _)| it.as_ref().is_some_and(is_idle)).map(|(_, key)| key).collect()
    }
}

/// The role of a symbol that is no number, unless an option says otherwise.
pub(super) fn usual_role(symbol: &str) -> Option<Role> {
    Some(match symbol {
        "#" | "%" | "@" | "X" | "x" | "█" => Role::Wall,
        BLANK | "." | "_" => Role::Free,
        "S" | "P" | "A" | "s" | "p" | "a" => Role::Start,
        "G" | "E" | "B" | "g" | "e" | "b" => Role::Goal,
        _ => return None,
    })
}

/// Also with a decimal comma, and as Python's truth values.
pub(super) fn number(symbol: &str) -> Option<f64> {
    match symbol {
        "True" | "true" | "TRUE" => Some(1.0),
        "False" | "false" | "FALSE" => Some(0.0),
        "∞" => Some(f64::INFINITY),
        _ if symbol.contains(',') => symbol.replace(',', ".").parse().ok(),
        _ => symbol.parse().ok().filter(|value: &f64| !value.is_nan()),
    }
}

/// As it is typed in an option.
pub(super) fn spelled(symbol: &str) -> String {
    let name = NAMES.iter().find(|(_, named)| *named == symbol && " :,".contains(symbol));
    name.map_or_else(|| crate::reading::cells::excerpt(symbol), |(name, _)| (*name).into())
}
