//! What the caller asks a chart of results to show.

use super::against::Against;
use crate::overlay::Overlay;

/// What to show. Whatever is left open follows from the measure.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Names from the results' `quantity` column, which must share their axes.
    pub quantities: Vec<String>,
    /// The horizontal axis. [`Self::set_against`] takes more than these.
    pub against: Option<Against>,
    /// Whether each level gets a curve beside that of the whole frame.
    pub levels: bool,
    /// Curves from elsewhere, to draw beside the jobs'.
    pub overlays: Vec<Overlay>,
    /// Whether capacity limits and outage probabilities are left out.
    pub hides_limits: bool,
    /// Whether the jobs' finite-length limits are drawn. The chart is then of the FER by default.
    pub shows_bounds: bool,
    key: Option<String>,
}

impl Selection {
    /// Names the horizontal axis: one of [`Against::COLUMNS`], else a swept key, else a column of
    /// the view `jobs`. The last words of a name are enough if no other ends in them.
    pub fn set_against(&mut self, name: &str) {
        self.against = Against::named(name.trim());
        self.key = self.against.is_none().then(|| name.trim().to_owned());
    }

    pub(super) fn key(&self) -> Option<&str> {
        self.key.as_deref().filter(|_| self.against.is_none())
    }
}
