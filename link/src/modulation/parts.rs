//! The independent parts of a constellation.

use num_complex::Complex32;

use super::Constellation;

/// Some bits of a label, and the points that they choose among. White noise keeps parts apart, so
/// square QAM is two short lists of amplitudes in place of one long list of points.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub axis: Axis,
    /// Rising places in the label, counted from its first bit.
    pub places: Vec<usize>,
    /// By the label that those bits make. A part of one axis has its amplitudes in `re`.
    pub points: Vec<Complex32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Real,
    Imaginary,
    Both,
}

impl Constellation {
    /// All of it as one part.
    pub(crate) fn whole(&self) -> Part {
        let (places, points) = ((0..self.bits_per_symbol()).collect(), self.points().to_vec());
        Part { axis: Axis::Both, places, points }
    }

    /// A part for each axis if no bit moves a point along both, and else one part.
    pub(crate) fn parts(&self) -> Vec<Part> {
        let (points, bits) = (self.points(), self.bits_per_symbol());
        let mask = |place: usize| 1 << (bits - 1 - place);
        let moves = |place: usize, along: fn(Complex32) -> f32| {
            (0..points.len()).any(|at| along(points[at]) != along(points[at ^ mask(place)]))
        };
        let (imaginary, real): (Vec<_>, Vec<_>) =
            (0..bits).partition(|&place| moves(place, |point| point.im));
        if imaginary.iter().any(|&place| moves(place, |point| point.re)) {
            return vec![self.whole()];
        }
        let part = |(axis, places): (Axis, Vec<usize>)| {
            let double = |labels: Vec<usize>, &place: &usize| {
                labels.into_iter().flat_map(|label| [label, label | mask(place)]).collect()
            };
            let along = |label: usize| match axis {
                Axis::Imaginary => points[label].im,
                _ => points[label].re,
            };
            let labels = places.iter().fold(vec![0], double);
            Part { axis, places, points: labels.into_iter().map(|it| along(it).into()).collect() }
        };
        let axes = [(Axis::Real, real), (Axis::Imaginary, imaginary)];
        axes.into_iter().filter(|(_, places)| !places.is_empty()).map(part).collect()
    }
}
