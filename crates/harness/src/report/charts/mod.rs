//! Chooses the charts of one experiment. Unless all are wanted, each must have something to tell.

mod effort;
mod growth;
mod plot;
mod rivals;
mod trades;

pub(super) use effort::Effort;
pub(super) use plot::Charts;

use crate::render::draw::Figure;

impl Charts<'_> {
    pub(super) fn all(&self) -> Vec<Figure> {
        let mut all = self.against_size();
        let leaders = self.leaders(|_| true);
        let others = [
            self.against_depth(&leaders),
            self.solved_against_time(&leaders),
            self.leading_pair(),
            self.heuristics(),
            self.cost_against_effort(),
            self.cost_against_time(),
            self.effort_against_weight(),
        ];
        all.extend(others.into_iter().flatten());
        all
    }
}
