//! The same number of each of many tallies, in few bits.
//!
//! Differences wrap around, so that every value comes back exactly.

use super::bits::{Reader, Writer, unzigzag, zigzag};

/// A centre, a flag for the sparse form, and the distances from the centre. The sparse form has
/// the number of values off the centre, and for each the places skipped and its distance. The
/// other form has a width, and every distance. An empty column takes no bits.
pub(super) fn write(values: &[i128]) -> Writer {
    if values.is_empty() {
        return Writer::default();
    }
    let centre = median(values);
    let distances: Vec<_> = values.iter().map(|value| zigzag(value.wrapping_sub(centre))).collect();
    let start = |is_sparse, size: usize| {
        let mut writer = Writer::default();
        writer.number(zigzag(centre));
        writer.flag(is_sparse);
        writer.number(size as u128);
        writer
    };
    let dense = |width: u32| {
        let mut writer = start(false, width as usize);
        distances.iter().for_each(|&distance| writer.near(distance, width));
        writer
    };
    let off_centre = distances.iter().filter(|&&distance| distance > 0).count();
    let sparse = || {
        let (mut writer, mut next) = (start(true, off_centre), 0);
        for (place, distance) in (0..).zip(&distances).filter(|it| *it.1 > 0) {
            writer.number(place - next);
            writer.number(distance - 1);
            next = place + 1;
        }
        writer
    };
    if off_centre == 0 {
        return sparse();
    }
    match median(&distances).checked_ilog2() {
        Some(width) => shorter(dense(width), dense(width + 1)),
        None => shorter(sparse(), dense(0)),
    }
}

pub(super) fn read(reader: &mut Reader, count: usize) -> Option<Vec<i128>> {
    if count == 0 {
        return Some(Vec::new());
    }
    let centre = unzigzag(reader.number()?);
    let at = |distance| centre.wrapping_add(unzigzag(distance));
    let mut values = vec![centre; count];
    if reader.flag()? {
        let mut next = 0;
        for _ in 0..reader.size(count)? {
            let place = next + reader.size(count)?;
            *values.get_mut(place)? = at(reader.number()?.checked_add(1)?);
            next = place + 1;
        }
    } else {
        let width = reader.size(u128::BITS as usize)? as u32;
        for value in &mut values {
            *value = at(reader.near(width)?);
        }
    }
    Some(values)
}

fn median<T: Copy + Ord>(values: &[T]) -> T {
    *values.to_vec().select_nth_unstable(values.len() / 2).1
}

fn shorter(first: Writer, second: Writer) -> Writer {
    if second.bits_written() < first.bits_written() { second } else { first }
}

/// Error rates have this many sums for the whole frame, and then as many for each level.
const PERIOD: usize = 6;

/// Columns of sums, each told as its difference from what those before it predict.
///
/// A column starts with a flag and a factor. The factor adds that multiple of the previous column
/// to the prediction, since squares follow their sums. The flag adds what the earlier levels leave
/// of the whole frame's sum, which is often just the last level's.
pub(super) struct Predictor {
    previous: Vec<i128>,
    /// For each place in the period, its first column minus its later ones.
    rests: Vec<Vec<i128>>,
    columns: usize,
}

impl Predictor {
    pub fn after(previous: Vec<i128>) -> Self {
        Self { previous, rests: Vec::new(), columns: 0 }
    }

    pub fn write(&mut self, values: Vec<i128>) -> Writer {
        let attempt = |adds_rest, factor| {
            let predicted = self.predict(adds_rest, factor).zip(&values);
            let misses: Vec<_> = predicted.map(|(guess, it)| it.wrapping_sub(guess)).collect();
            let mut writer = Writer::default();
            writer.flag(adds_rest);
            writer.number(zigzag(factor));
            writer.append(&write(&misses));
            writer
        };
        let mut best = attempt(false, 0);
        if values.iter().any(|&value| value != values[0]) {
            best = shorter(best, attempt(true, 0));
            best = shorter(best, attempt(false, slope(&self.previous, &values)));
        }
        self.learn(values);
        best
    }

    pub fn read(&mut self, reader: &mut Reader) -> Option<&[i128]> {
        let (adds_rest, factor) = (reader.flag()?, unzigzag(reader.number()?));
        let mut values = read(reader, self.previous.len())?;
        for (value, guess) in values.iter_mut().zip(self.predict(adds_rest, factor)) {
            *value = value.wrapping_add(guess);
        }
        self.learn(values);
        Some(&self.previous)
    }

    fn predict(&self, adds_rest: bool, factor: i128) -> impl Iterator<Item = i128> {
        let rests = self.rests.get(self.columns % PERIOD).filter(|_| adds_rest);
        self.previous.iter().enumerate().map(move |(place, previous)| {
            previous.wrapping_mul(factor).wrapping_add(rests.map_or(0, |rests| rests[place]))
        })
    }

    fn learn(&mut self, values: Vec<i128>) {
        if let Some(rests) = self.rests.get_mut(self.columns % PERIOD) {
            rests.iter_mut().zip(&values).for_each(|(rest, it)| *rest = rest.wrapping_sub(*it));
        } else {
            self.rests.push(values.clone());
        }
        (self.previous, self.columns) = (values, self.columns + 1);
    }
}

/// Of the least-squares line, rounded; 0 if there is none.
fn slope(xs: &[i128], ys: &[i128]) -> i128 {
    let (mut sum_x, mut sum_y, mut sum_xx, mut sum_xy) = (0.0, 0.0, 0.0, 0.0);
    for (x, y) in xs.iter().zip(ys) {
        let (x, y) = (x.wrapping_sub(xs[0]) as f64, y.wrapping_sub(ys[0]) as f64);
        (sum_x, sum_y, sum_xx, sum_xy) = (sum_x + x, sum_y + y, sum_xx + x * x, sum_xy + x * y);
    }
    let count = xs.len() as f64;
    ((count * sum_xy - sum_x * sum_y) / (count * sum_xx - sum_x * sum_x)).round() as i128
}
