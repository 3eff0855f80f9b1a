//! The named values of a node or an edge.

use std::borrow::Cow;
use std::rc::Rc;

pub(super) type Text<'a> = Cow<'a, str>;

/// Copies share their values until one changes, since most are a file's defaults.
#[derive(Clone, Default)]
pub(super) struct Attributes<'a>(Rc<Vec<(Text<'a>, Text<'a>)>>);

impl<'a> Attributes<'a> {
    pub(super) fn set(&mut self, name: impl Into<Text<'a>>, value: impl Into<Text<'a>>) {
        let (name, value) = (name.into(), value.into());
        let pairs = Rc::make_mut(&mut self.0);
        match pairs.iter_mut().find(|(other, _)| *other == name) {
            Some((_, old)) => *old = value,
            None => pairs.push((name, value)),
        }
    }

    pub(super) fn update(&mut self, newer: &Self) {
        if self.0.is_empty() {
            self.clone_from(newer);
        } else {
            newer.0.iter().for_each(|(name, value)| self.set(name.clone(), value.clone()));
        }
    }

    /// An empty value counts as none.
    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (&**name, value.trim())).filter(|it| !it.1.is_empty())
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|(other, _)| *other == name).map(|(_, value)| value)
    }

    /// In any letter case, and also within a record: `x` finds `graphics.X`.
    pub(super) fn find(&self, word: &str) -> Option<&str> {
        self.iter().find(|(name, _)| leaf(name).eq_ignore_ascii_case(word)).map(|(_, value)| value)
    }
}

/// A name without the records that it lies in.
pub(super) fn leaf(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

pub(super) fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

/// Yes or no, however a format spells it.
pub(super) fn truth(text: &str) -> Option<bool> {
    match &*text.trim().to_lowercase() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}
