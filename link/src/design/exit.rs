//! Code rates by EXIT matching (eq. 72).

use super::RisingCurve;

/// The least progress that counts as a start.
const FIRST_STEP: f64 = 0.005;

/// The decoder outputs at which the tunnel is measured. No decoder's extrinsic output reaches 1.
fn checkpoints() -> impl Iterator<Item = f64> {
    (0..25).map(|step| f64::from(step) * 0.04).chain([0.99, 0.999])
}

/// The EXIT functions of codes of several rates. Those of rates in between are interpolated.
#[derive(Clone, Debug)]
pub struct DecoderFamily {
    /// Rising from 0.
    rates: Vec<f64>,
    /// Per checkpoint, the input information that each rate needs to get there.
    needs: Vec<Vec<f64>>,
}

impl DecoderFamily {
    /// Each member is a rate, in rising order, and its output information against its input.
    pub fn new(members: &[(f64, RisingCurve)]) -> Self {
        let needs = |output: f64| {
            let of_members = members.iter().map(|(_, curve)| curve.inverse(output.max(FIRST_STEP)));
            [0.0].into_iter().chain(of_members).collect()
        };
        let rates = [0.0].into_iter().chain(members.iter().map(|member| member.0)).collect();
        Self { rates, needs: checkpoints().map(needs).collect() }
    }

    /// The highest rate whose curve stays `tunnel` under the estimator's EXIT function.
    pub fn highest_rate(&self, estimator: &dyn Fn(f64) -> f64, tunnel: f64) -> f64 {
        let passing = |(output, needs): (f64, &Vec<f64>)| {
            let input = estimator(output) - tunnel;
            let Some(best) = needs.iter().rposition(|&need| need < input) else { return 0.0 };
            let Some(next) = needs.get(best + 1) else { return self.rates[best] };
            let share = (input - needs[best]) / (next - needs[best]);
            self.rates[best] + share * (self.rates[best + 1] - self.rates[best])
        };
        checkpoints().zip(&self.needs).map(passing).fold(1.0, f64::min)
    }
}
