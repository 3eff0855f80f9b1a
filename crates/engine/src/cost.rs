//! Costs: the public 32 bits, and the two forms in which a search stores them.

/// The cost of a move or a path. Sums are checked: see [`Status::Overflow`](crate::Status).
pub type Cost = u32;

/// What a puzzle's costs need. A map or a Python problem may need more than a [`Cost`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    /// Each is a [`Cost`], though a sum may need more.
    Whole,
    /// Some have fractions, or are too high for a [`Cost`].
    Real,
}

impl Precision {
    /// By how much two sums of the same costs may differ. That is less than 1 wherever whole numbers
    /// add up exactly.
    pub fn slack(self, sum: f64) -> f64 {
        if self == Self::Real { (sum * 1e-11).min((sum * 2e-15).max(0.25)) } else { 0.0 }
    }
}

/// The [`Cost`] nearest to a precise one.
pub fn rounded(cost: f64) -> Cost {
    (cost + 0.5) as Cost
}

/// A cost as tables and queues hold it. Arithmetic with estimates is in `f64`, where whole numbers
/// are exact up to 2⁵³.
pub(crate) trait PathCost: Copy + Ord + Send + Sync + 'static {
    const ZERO: Self;
    const IS_WIDE: bool;

    fn whole(cost: Cost) -> Self;

    /// `precise` is asked only by a form that can hold its answer.
    fn either(whole: impl FnOnce() -> Cost, precise: impl FnOnce() -> f64) -> Self;

    /// The highest, if it does not fit.
    #[inline(always)]
    fn nearest(cost: f64) -> Self {
        Self::either(|| cost as Cost, || cost)
    }

    fn value(self) -> f64;

    /// Near enough to break ties by.
    fn depth(self) -> u32;

    /// `None` if the sum does not fit.
    fn plus(self, other: Self) -> Option<Self>;

    /// Whether it is lower by more than rounding could explain.
    fn beats(self, known: Self) -> bool;
}

impl PathCost for Cost {
    const ZERO: Self = 0;
    const IS_WIDE: bool = false;

    #[inline(always)]
    fn whole(cost: Cost) -> Self {
        cost
    }

    #[inline(always)]
    fn either(whole: impl FnOnce() -> Cost, _: impl FnOnce() -> f64) -> Self {
        whole()
    }

    #[inline(always)]
    fn value(self) -> f64 {
        self.into()
    }

    #[inline(always)]
    fn depth(self) -> u32 {
        self
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Option<Self> {
        self.checked_add(other)
    }

    #[inline(always)]
    fn beats(self, known: Self) -> bool {
        self < known
    }
}

/// The bits of an `f64` that is not negative, which sort as the numbers do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Wide(u64);

impl Wide {
    /// Sums of the same costs in another order differ by a few units in the last place.
    const NOISE: u64 = 15;

    fn new(cost: f64) -> Self {
        Self(cost.to_bits())
    }
}

impl PathCost for Wide {
    const ZERO: Self = Self(0);
    const IS_WIDE: bool = true;

    #[inline(always)]
    fn whole(cost: Cost) -> Self {
        Self::new(cost.into())
    }

    #[inline(always)]
    fn either(_: impl FnOnce() -> Cost, precise: impl FnOnce() -> f64) -> Self {
        // Adding zero turns -0, whose bits sort last, into 0.
        Self::new(precise() + 0.0)
    }

    #[inline(always)]
    fn value(self) -> f64 {
        f64::from_bits(self.0)
    }

    #[inline(always)]
    fn depth(self) -> u32 {
        self.value() as u32
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Option<Self> {
        Some(Self::new(self.value() + other.value()))
    }

    #[inline(always)]
    fn beats(self, known: Self) -> bool {
        self.0 + Self::NOISE < known.0
    }
}
