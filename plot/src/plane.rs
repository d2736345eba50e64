//! From values to positions.

use crate::scale::Scale;
use crate::scene::{Position, Rectangle};
use crate::series::Point;

/// The plot area, and where values fall in it.
pub struct Plane {
    pub area: Rectangle,
    pub x: Scale,
    pub y: Scale,
}

impl Plane {
    pub fn column(&self, x: f64) -> f64 {
        self.area.left + self.x.share(x) * self.area.width()
    }

    pub fn row(&self, y: f64) -> f64 {
        self.area.bottom - self.y.share(y) * self.area.height()
    }

    pub fn locate(&self, point: &Point) -> Option<Position> {
        (self.x.takes(point.x) && self.y.takes(point.y))
            .then(|| (self.column(point.x), self.row(point.y)))
    }
}
