//! What an axis shows.

use crate::numbers::units;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Count,
    Seconds,
    Ratio,
    /// A cost or a weight, which may have decimals.
    Number,
}

impl Unit {
    pub(super) fn label(self, value: f64) -> String {
        match self {
            Self::Count => units::short_count(value),
            Self::Number => units::exact(value),
            Self::Seconds => units::seconds(value),
            Self::Ratio => units::rounded(value) + "×",
        }
    }
}

pub(super) enum Spacing {
    /// Unless its values lie close together.
    Log(Unit),
    /// From zero.
    Linear(Unit),
    /// Value i stands for the i-th name.
    Categories(Vec<String>),
    /// Ticks at just these values, in rising order.
    Marks(Vec<f64>),
}

pub(crate) struct Axis {
    pub(super) title: String,
    pub(super) spacing: Spacing,
}

impl Axis {
    pub(crate) fn log(title: &str, unit: Unit) -> Self {
        Self { title: title.into(), spacing: Spacing::Log(unit) }
    }

    pub(crate) fn linear(title: &str, unit: Unit) -> Self {
        Self { title: title.into(), spacing: Spacing::Linear(unit) }
    }

    pub(crate) fn categories(title: &str, names: Vec<String>) -> Self {
        Self { title: title.into(), spacing: Spacing::Categories(names) }
    }

    /// For sizes, depths or weights. It is logarithmic if they lie far apart.
    pub(crate) fn marks(title: &str, mut values: Vec<f64>) -> Self {
        values.sort_by(f64::total_cmp);
        values.dedup();
        Self { title: title.into(), spacing: Spacing::Marks(values) }
    }

    /// A value in full.
    pub(super) fn reading(&self, value: f64) -> String {
        match &self.spacing {
            Spacing::Categories(names) => names.get(value as usize).cloned().unwrap_or_default(),
            Spacing::Log(Unit::Count) | Spacing::Linear(Unit::Count) => units::rounded(value),
            Spacing::Log(Unit::Number) | Spacing::Linear(Unit::Number) | Spacing::Marks(_) => {
                units::exact(value)
            }
            Spacing::Log(unit) | Spacing::Linear(unit) => unit.label(value),
        }
    }

    pub(super) fn names(&self) -> Option<&[String]> {
        if let Spacing::Categories(names) = &self.spacing { Some(names) } else { None }
    }

    /// The label of a tick.
    pub(super) fn label(&self, value: f64) -> String {
        match self.spacing {
            Spacing::Log(unit) | Spacing::Linear(unit) => unit.label(value),
            Spacing::Categories(_) | Spacing::Marks(_) => self.reading(value),
        }
    }

    /// Its heading in a file of numbers.
    pub(super) fn heading(&self) -> String {
        let is_time =
            matches!(self.spacing, Spacing::Log(Unit::Seconds) | Spacing::Linear(Unit::Seconds));
        self.title.clone() + if is_time { " (seconds)" } else { "" }
    }
}
