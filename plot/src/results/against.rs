//! The horizontal axis.

use fadelab_proto::Row;

use crate::axis::Axis;

/// The column of the results that runs along the horizontal axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Against {
    Esn0,
    Ebn0,
    Level,
    X,
}

impl Against {
    /// The name of each one's column.
    pub const COLUMNS: [(&str, Self); 4] =
        [("esn0_db", Self::Esn0), ("ebn0_db", Self::Ebn0), ("level", Self::Level), ("x", Self::X)];

    /// The one whose column has this name.
    pub fn named(column: &str) -> Option<Self> {
        Self::COLUMNS.iter().find(|(name, _)| *name == column).map(|&(_, against)| against)
    }

    pub(super) fn name(self) -> &'static str {
        Self::COLUMNS[self as usize].0
    }

    pub(super) fn of(self, row: &Row) -> Option<f64> {
        match self {
            Self::Esn0 => row.esn0_db,
            Self::Ebn0 => row.ebn0_db,
            Self::Level => row.level.map(f64::from),
            Self::X => row.x,
        }
    }

    pub(super) fn axis(self, label_of_x: &str) -> Axis {
        match self {
            Self::Esn0 => Axis::linear("Es/N0 (dB)"),
            Self::Ebn0 => Axis::linear("Eb/N0 (dB)"),
            Self::Level => Axis::linear("Level").integers(),
            Self::X => Axis::linear(label_of_x),
        }
    }
}
