use std::fmt::{self, Display};
use std::str::FromStr;

/// `name` or `name:key=value:key=value`, the spelling of algorithms and puzzles.
/// Letter case and spaces around the parts do not matter.
#[derive(Clone, Debug, Eq)]
pub struct Name {
    pub(crate) base: String,
    options: Vec<(String, String)>,
    /// The value of each option in its own letter case.
    typed: Vec<String>,
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        (&self.base, &self.options) == (&other.base, &other.options)
    }
}

/// A name or an option that is not valid. The message says which ones are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NameError(pub(crate) String);

impl NameError {
    /// For a `name` that is none of the `valid` names of its `kind`, such as "puzzle".
    pub fn unknown(kind: &str, name: &str, valid: impl IntoIterator<Item = impl Display>) -> Self {
        const MOST_LISTED: usize = 40;
        let valid: Vec<String> = valid.into_iter().map(|name| name.to_string()).collect();
        let distance =
            |known: &str| strsim::osa_distance(&name.to_lowercase(), &known.to_lowercase());
        let is_near = |known: &&String| distance(known) <= name.chars().count().div_ceil(4).min(3);
        let nearest = valid.iter().filter(is_near).min_by_key(|known| distance(known));
        let hint = nearest.map(|known| format!("did you mean `{known}`? ")).unwrap_or_default();
        Self(match valid.len() {
            0 => format!("unknown {kind} `{name}`; there are none"),
            1..=MOST_LISTED => {
                format!("unknown {kind} `{name}`; {hint}valid: {}", valid.join(", "))
            }
            _ => format!("unknown {kind} `{name}`; {hint}there are {}", valid.len()),
        })
    }
}

impl Name {
    /// The part before the options.
    pub fn base(&self) -> &str {
        &self.base
    }

    /// Refuses any option that is not one of `keys`.
    pub fn allow(&self, keys: &[&str]) -> Result<(), NameError> {
        match self.options.iter().find(|(key, _)| !keys.contains(&key.as_str())) {
            Some((key, _)) => Err(NameError::unknown(&format!("{} option", self.base), key, keys)),
            None => Ok(()),
        }
    }

    /// The meaning of the word given for `key`. The first choice is the default.
    pub fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<T, NameError> {
        let given = self.value(key);
        let chosen = choices.iter().find(|(word, _)| given.is_none_or(|given| given == *word));
        chosen.map(|&(_, meaning)| meaning).ok_or_else(|| {
            let words = choices.iter().map(|(word, _)| word);
            NameError::unknown(&format!("{key} value"), given.unwrap_or_default(), words)
        })
    }

    /// The number given for `key`, which must lie in `range`.
    pub fn number<T>(
        &self,
        key: &str,
        range: std::ops::RangeInclusive<T>,
    ) -> Result<Option<T>, NameError>
    where
        T: FromStr + PartialOrd + Display,
    {
        let Some(text) = self.value(key) else {
            return Ok(None);
        };
        match text.replace('_', "").parse() {
            Ok(number) if range.contains(&number) => Ok(Some(number)),
            _ => Err(NameError(format!(
                "{key} must be a number from {} to {}, not `{text}`",
                range.start(),
                range.end()
            ))),
        }
    }

    /// The value given for `key`, in the letter case in which it was typed.
    pub fn verbatim(&self, key: &str) -> Option<&str> {
        Some(&self.typed[self.options.iter().position(|(given, _)| given == key)?])
    }

    /// As it prints, but with the values of these keys as they were typed.
    pub fn spelling(&self, verbatim: &[&str]) -> String {
        let option = |((key, lower), typed): (&(String, String), &String)| {
            format!(":{key}={}", if verbatim.contains(&key.as_str()) { typed } else { lower })
        };
        self.options
            .iter()
            .zip(&self.typed)
            .map(option)
            .fold(self.base.clone(), |all, it| all + &it)
    }

    fn value(&self, key: &str) -> Option<&str> {
        let option = self.options.iter().find(|(given, _)| given == key);
        option.map(|(_, value)| value.as_str())
    }
}

impl FromStr for Name {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        let mut parts = text.split(':');
        let base = parts.next().unwrap_or_default().trim().to_lowercase();
        let mut name = Self { base, options: Vec::new(), typed: Vec::new() };
        for part in parts {
            let Some((key, value)) = part.split_once('=') else {
                return Err(NameError(format!(
                    "in `{text}`, write the option `{part}` as key=value"
                )));
            };
            let key = &key.trim().to_lowercase();
            if name.value(key).is_some() {
                return Err(NameError(format!("in `{text}`, the option `{key}` is given twice")));
            }
            name.options.push((key.to_owned(), value.trim().to_lowercase()));
            name.typed.push(value.trim().to_owned());
        }
        Ok(name)
    }
}

impl Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.spelling(&[]))
    }
}

impl Display for NameError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for NameError {}
