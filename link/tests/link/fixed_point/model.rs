//! The arithmetic of docs/fixed-point.md, one integer at a time.

use std::collections::BTreeSet;

use fadelab_link::ldpc::{Rounding, Schedule};

/// A decoder's fields, with the scale in 32nds and the offset in steps.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    pub schedule: Schedule,
    pub step: f64,
    pub channel_bits: u32,
    pub message_bits: u32,
    pub belief_bits: u32,
    pub rounding: Rounding,
    pub scale: i64,
    pub offset: i64,
}

/// What a decoder needs of a code.
#[derive(Debug)]
pub struct Wiring {
    pub checks: Vec<Vec<usize>>,
    pub sent_columns: Vec<usize>,
    pub data_columns: Vec<usize>,
    /// For each column, whether it is shortened or left out.
    pub is_known: Vec<bool>,
}

/// Where a value can be clipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Saturation {
    Channel,
    Difference,
    Message,
    Belief,
    NewRound,
}

/// One word in a decoder.
pub struct Model<'a> {
    wiring: &'a Wiring,
    format: Format,
    llrs: Vec<f32>,
    /// Of each column's LLRs.
    sums: Vec<f32>,
    pub channel: Vec<i64>,
    pub beliefs: Vec<i64>,
    pub messages: Vec<Vec<i64>>,
    /// Each with whether the value was negative.
    pub clipped: BTreeSet<(Saturation, bool)>,
}

pub fn largest(bits: u32) -> i64 {
    (1 << (bits - 1)) - 1
}

impl<'a> Model<'a> {
    pub fn new(wiring: &'a Wiring, format: Format) -> Self {
        let messages = wiring.checks.iter().map(|check| vec![0; check.len()]).collect();
        let (llrs, sums, channel, beliefs, clipped) = Default::default();
        Self { wiring, format, llrs, sums, channel, beliefs, messages, clipped }
    }

    fn saturate(&mut self, place: Saturation, value: i64) -> i64 {
        let most = largest(match place {
            Saturation::Channel => self.format.channel_bits,
            Saturation::Message => self.format.message_bits,
            _ => self.format.belief_bits,
        });
        if value.abs() > most {
            self.clipped.insert((place, value < 0));
        }
        value.clamp(-most, most)
    }

    fn units(&self, llr: f32) -> i64 {
        ((llr * (1.0 / self.format.step) as f32).round_ties_even() as i32).into()
    }

    pub fn begin_round(&mut self, llrs: &[f32]) {
        let mut sums = vec![0.0f32; self.wiring.is_known.len()];
        for (&column, llr) in self.wiring.sent_columns.iter().zip(llrs) {
            sums[column] += llr;
        }
        let before = std::mem::take(&mut self.channel);
        for (sum, &is_known) in sums.iter().zip(&self.wiring.is_known) {
            let value = match is_known {
                true => largest(self.format.belief_bits),
                false => self.saturate(Saturation::Channel, self.units(*sum)),
            };
            self.channel.push(value);
        }
        (self.llrs, self.sums) = (llrs.to_vec(), sums);
        if before.is_empty() {
            self.beliefs = self.channel.clone();
        } else if self.format.schedule == Schedule::Flooding {
            self.add_up(Saturation::NewRound);
        } else {
            for (column, old) in before.into_iter().enumerate() {
                let moved = self.beliefs[column] + self.channel[column] - old;
                self.beliefs[column] = self.saturate(Saturation::NewRound, moved);
            }
        }
    }

    /// True if all checks hold after it.
    pub fn iterate(&mut self) -> bool {
        let is_layered = self.format.schedule == Schedule::Layered;
        for (check, columns) in self.wiring.checks.iter().enumerate() {
            let mut inputs = Vec::with_capacity(columns.len());
            for (edge, &column) in columns.iter().enumerate() {
                let difference = self.beliefs[column] - self.messages[check][edge];
                inputs.push(self.saturate(Saturation::Difference, difference));
            }
            for (edge, &column) in columns.iter().enumerate() {
                let message = self.message(inputs[..edge].iter().chain(&inputs[edge + 1..]));
                self.messages[check][edge] = message;
                if is_layered {
                    self.beliefs[column] =
                        self.saturate(Saturation::Belief, inputs[edge] + message);
                }
            }
        }
        if !is_layered {
            self.add_up(Saturation::Belief);
        }
        let ones = |check: &Vec<usize>| check.iter().filter(|&&it| self.beliefs[it] < 0).count();
        self.wiring.checks.iter().all(|check| ones(check) % 2 == 0)
    }

    fn message<'b>(&mut self, others: impl Iterator<Item = &'b i64> + Clone) -> i64 {
        let Format { message_bits, scale, offset, rounding, .. } = self.format;
        let sign = if others.clone().filter(|&&it| it < 0).count() % 2 == 1 { -1 } else { 1 };
        let smallest = others.map(|it| it.abs()).min().unwrap_or(largest(message_bits));
        let size = self.saturate(Saturation::Message, sign * smallest).abs();
        // Exact in f64, and found without the kernels' bias and shift.
        let scaled = (size * scale) as f64 / 32.0;
        let rounded = match rounding {
            Rounding::Down => scaled.floor(),
            Rounding::Up => scaled.ceil(),
            _ => scaled.round(),
        };
        sign * (rounded as i64 - offset).max(0)
    }

    fn add_up(&mut self, place: Saturation) {
        let mut sums = self.channel.clone();
        for (columns, messages) in self.wiring.checks.iter().zip(&self.messages) {
            columns.iter().zip(messages).for_each(|(&column, message)| sums[column] += message);
        }
        self.beliefs = sums.into_iter().map(|sum| self.saturate(place, sum)).collect();
    }

    pub fn data(&self) -> Vec<u8> {
        self.wiring.data_columns.iter().map(|&it| u8::from(self.beliefs[it] < 0)).collect()
    }

    pub fn posterior(&self) -> Vec<f32> {
        self.wiring.sent_columns.iter().map(|&column| self.llr(self.beliefs[column])).collect()
    }

    pub fn extrinsic(&self) -> Vec<f32> {
        let most = largest(self.format.channel_bits);
        let extrinsic = |(&column, own): (&usize, &f32)| {
            // A shortened column is sent only as padding, and takes nothing from the channel.
            let (channel, sum) = match self.wiring.is_known[column] {
                true => (0, 0.0),
                false => (self.channel[column], self.sums[column]),
            };
            self.llr(self.beliefs[column] - channel + self.units(sum - own).clamp(-most, most))
        };
        self.wiring.sent_columns.iter().zip(&self.llrs).map(extrinsic).collect()
    }

    fn llr(&self, units: i64) -> f32 {
        units as f32 * self.format.step as f32
    }
}
