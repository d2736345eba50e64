//! How a summary writes its numbers.

use fadelab_proto::Row;

#[derive(Clone, Copy)]
pub enum Notation {
    Scientific,
    Decimals(usize),
}

impl Notation {
    /// `decimals` are those of scientific notation.
    pub fn write(self, value: f64, decimals: usize, round: fn(f64) -> f64) -> String {
        let rounded = |places: i32| {
            let units = value * 10_f64.powi(places);
            // A value that is exact to these digits stays as it is.
            let units =
                if (units - units.round()).abs() < 1e-6 { units.round() } else { round(units) };
            units / 10_f64.powi(places) + 0.0
        };
        match self {
            Self::Decimals(places) => format!("{:.places$}", rounded(places as i32)),
            Self::Scientific if !value.is_normal() || value.abs() < 1e-300 => "0".to_owned(),
            Self::Scientific => {
                let text = format!(
                    "{:.decimals$e}",
                    rounded(decimals as i32 - value.abs().log10().floor() as i32)
                );
                if text.contains("e-") { text } else { text.replace('e', "e+") }
            }
        }
    }

    /// Rounded outwards, so that it is never narrower than what was measured.
    pub fn interval(self, row: &Row, decimals: usize) -> Option<String> {
        let low = row.low.map(|low| self.write(low, decimals, f64::floor));
        match (low, row.high.map(|high| self.write(high, decimals, f64::ceil))) {
            (Some(low), Some(high)) => Some(format!("{low} {high}")),
            (Some(low), None) => Some(format!("above {low}")),
            (None, high) => high.map(|high| format!("below {high}")),
        }
    }
}

/// The fewest decimals, from 1 to 6, that show each of these values as it was typed.
pub fn decimals(values: impl Iterator<Item = f64>) -> usize {
    let is_exact = |value: f64, places| (value * 10_f64.powi(places) + 1e-7).rem_euclid(1.0) < 2e-7;
    values
        .map(|value| (1..6).find(|&places| is_exact(value, places)).unwrap_or(6))
        .max()
        .unwrap_or(1) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interval_is_rounded_outwards() {
        let interval = |notation: Notation, low, high| {
            notation.interval(&Row { low, high, ..Row::default() }, 1).unwrap()
        };
        assert_eq!(interval(Notation::Scientific, Some(1.29e-4), Some(9.91e-4)), "1.2e-4 1.0e-3");
        assert_eq!(interval(Notation::Scientific, Some(0.0), Some(1.0)), "0 1.0e+0");
        assert_eq!(
            interval(Notation::Decimals(3), Some(-0.0001), Some(2.1000000001)),
            "-0.001 2.100"
        );
        assert_eq!(interval(Notation::Decimals(3), Some(60.0), None), "above 60.000");
        assert_eq!(
            [&[1.0, -2.0][..], &[0.1 + 0.2, 3.25], &[1.0 / 3.0]]
                .map(|it| decimals(it.iter().copied())),
            [1, 2, 6]
        );
    }
}
