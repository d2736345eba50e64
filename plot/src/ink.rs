//! Where the data lie, so that labels and the legend can keep off them.

use crate::marks;
use crate::plane::Plane;
use crate::scene::{Position, Rectangle};
use crate::series::{Line, Series};
use crate::style::Look;

/// Positions on the curves, their points, their bars and their arrows.
pub fn of_series(series: &[Series], plane: &Plane, look: &Look) -> Vec<Position> {
    let mut ink = Vec::new();
    for series in series {
        ink.extend(series.points.iter().filter_map(|point| plane.locate(point)));
        if series.line != Line::None {
            ink.extend(marks::segments(series, plane).iter().flat_map(|line| dots(line)));
        }
        for stroke in marks::strokes(series, plane, look) {
            ink.extend(dots(&stroke).chain([stroke[1]]));
        }
    }
    ink
}

/// Positions a few pixels apart along a line.
pub fn dots(line: &[Position]) -> impl Iterator<Item = Position> {
    line.windows(2).flat_map(|pair| {
        let ((x, y), (right, down)) = (pair[0], (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
        let count = (right.hypot(down) / 4.0).clamp(1.0, 500.0) as u32;
        (0..count).map(move |step| {
            let share = f64::from(step) / f64::from(count);
            (x + share * right, y + share * down)
        })
    })
}

/// Tells at once whether a rectangle holds ink: a summed-area table over the plot.
pub struct Coverage {
    area: Rectangle,
    sums: Vec<[u32; Self::CELLS + 1]>,
}

impl Coverage {
    const CELLS: usize = 160;

    pub fn new(area: Rectangle, ink: impl IntoIterator<Item = Position>) -> Self {
        let mut this = Self { area, sums: vec![[0; Self::CELLS + 1]; Self::CELLS + 1] };
        for dot in ink.into_iter().filter(|&dot| area.grown(1.0).contains(dot)) {
            let (column, row) = this.cell(dot);
            this.sums[row + 1][column + 1] = 1;
        }
        for row in 1..=Self::CELLS {
            let mut in_row = 0;
            for column in 1..=Self::CELLS {
                in_row += this.sums[row][column];
                this.sums[row][column] = this.sums[row - 1][column] + in_row;
            }
        }
        this
    }

    fn cell(&self, (x, y): Position) -> (usize, usize) {
        let index = |share: f64| ((share * Self::CELLS as f64) as usize).min(Self::CELLS - 1);
        let area = self.area;
        (index((x - area.left) / area.width()), index((y - area.top) / area.height()))
    }

    pub fn is_clear(&self, place: Rectangle) -> bool {
        let (left, top) = self.cell((place.left, place.top));
        let (right, bottom) = self.cell((place.right, place.bottom));
        let (above, below) = (&self.sums[top], &self.sums[bottom + 1]);
        below[right + 1] - below[left] == above[right + 1] - above[left]
    }
}
