//! Whether searches may use the kernels that their puzzles have.

use searchlab_puzzles::Searcher;
use serde::{Deserialize, Serialize};

/// In files it is `true` or `false`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "bool", into = "bool")]
pub(crate) enum Kernels {
    #[default]
    On,
    Off,
}

impl Kernels {
    #[expect(clippy::trivially_copy_pass_by_ref, reason = "serde fixes the signature")]
    pub(crate) fn are_on(&self) -> bool {
        *self == Self::On
    }

    pub(crate) fn allowed_in(self, searcher: Searcher) -> Searcher {
        if self.are_on() { searcher } else { searcher.without_kernels() }
    }
}

impl From<bool> for Kernels {
    fn from(are_on: bool) -> Self {
        if are_on { Self::On } else { Self::Off }
    }
}

impl From<Kernels> for bool {
    fn from(kernels: Kernels) -> Self {
        kernels.are_on()
    }
}
