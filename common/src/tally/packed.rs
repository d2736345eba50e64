//! The tallies of consecutive batches, in the form that is sent and stored.
//!
//! One tally is its own bytes. More are a format byte and a stream of bits: the numbers of tallies
//! and of sums, and then these columns.
//!
//! 1. The frames of each tally.
//! 2. How many failed frames each lists.
//! 3. The first of each list, minus the frames of the tallies before it.
//! 4. The steps from one failed frame to the next, list after list.
//! 5. A column for each sum. The first is predicted from the lengths of the lists.
//!
//! Tallies with details are few. They are another format byte, and a list of their own bytes.

use super::Tally;
use super::bits::{Reader, Writer};
use super::column::{self, Predictor};
use crate::Invalid;

const FORMAT: u8 = 1;
const LIST_FORMAT: u8 = 2;
/// No real tallies reach this: they have at least 12 sums if they list up to 16 failed frames.
const MOST_FAILED_FRAMES: usize = 2 * Tally::MOST_PACKED_SUMS;

impl Tally {
    /// The most sums, of all its tallies together, that a pack of several may hold.
    pub const MOST_PACKED_SUMS: usize = 1 << 20;

    /// Tallies in few bytes. For one tally these are [`Self::to_bytes`].
    ///
    /// # Panics
    ///
    /// If they differ in their numbers of sums, as tallies of one point never do.
    pub fn pack(tallies: &[Self]) -> Vec<u8> {
        let sums = match tallies {
            [] => return Vec::new(),
            [only] => return only.to_bytes(),
            [first, ..] => first.sums.len(),
        };
        assert!(tallies.iter().all(|it| it.sums.len() == sums), "tallies of different points");
        if tallies.iter().any(|tally| tally.details.is_some()) {
            let list = (LIST_FORMAT, Vec::from_iter(tallies.iter().map(Self::to_bytes)));
            return postcard::to_allocvec(&list).expect("lists of bytes always encode");
        }
        let each = |part: &dyn Fn(&Self) -> i128| tallies.iter().map(part).collect::<Vec<_>>();
        let lengths = each(&|tally| tally.failed_frames.len() as i128);
        let (mut firsts, mut steps, mut before) = (Vec::new(), Vec::new(), 0);
        for Self { frames, failed_frames, .. } in tallies {
            firsts.extend(failed_frames.first().map(|&first| i128::from(first) - before));
            steps.extend(failed_frames.windows(2).map(|it| i128::from(it[1]) - i128::from(it[0])));
            before += i128::from(*frames);
        }

        let mut writer = Writer::default();
        writer.number(tallies.len() as u128);
        writer.number(sums as u128);
        for values in [&each(&|tally| tally.frames.into()), &lengths, &firsts, &steps] {
            writer.append(&column::write(values));
        }
        let mut predictor = Predictor::after(lengths);
        for index in 0..sums {
            writer.append(&predictor.write(each(&|tally| tally.sums[index])));
        }
        [vec![FORMAT], writer.finish()].concat()
    }

    /// The reverse of [`Self::pack`] for `count` tallies. The bytes need not be trusted.
    pub fn unpack(bytes: &[u8], count: usize) -> Result<Vec<Self>, Invalid> {
        let mut reader = match (count, bytes) {
            (0, []) => return Ok(Vec::new()),
            (1, _) => return Ok(vec![Self::from_bytes(bytes)?]),
            (0, _) | (_, []) => return Err(undecodable()),
            (_, [FORMAT, bits @ ..]) => Reader::new(bits),
            (_, [LIST_FORMAT, list @ ..]) => {
                let list = postcard::from_bytes::<Vec<&[u8]>>(list).ok();
                let list = list.filter(|list| list.len() == count).ok_or_else(undecodable)?;
                return list.into_iter().map(Self::from_bytes).collect();
            }
            (_, [other, ..]) => return Err(refusal(format!("have the unknown format {other}"))),
        };
        let mut size = || reader.size(usize::MAX).ok_or_else(undecodable);
        let (packed, sums) = (size()?, size()?);
        if packed != count {
            return Err(refusal(format!("are {packed}, but should be {count}")));
        }
        let most = Self::MOST_PACKED_SUMS;
        if count.saturating_mul(sums.max(1)) > most {
            let problem = format!("are {count} of {sums} sums each, but {most} sums are the most");
            return Err(refusal(problem));
        }
        read(&mut reader, count, sums).filter(|_| reader.is_finished()).ok_or_else(undecodable)
    }
}

fn refusal(problem: String) -> Invalid {
    Invalid::new("tallies", problem)
}

fn undecodable() -> Invalid {
    refusal("cannot be decoded".to_owned())
}

fn read(reader: &mut Reader, count: usize, sums: usize) -> Option<Vec<Tally>> {
    let (frames, lengths) = (column::read(reader, count)?, column::read(reader, count)?);
    let failed = lengths.iter().try_fold(0usize, |sum, &it| sum.checked_add(it.try_into().ok()?));
    let failed = failed.filter(|&failed| failed <= MOST_FAILED_FRAMES)?;
    let lists = lengths.iter().filter(|&&length| length > 0).count();
    let mut firsts = column::read(reader, lists)?.into_iter();
    let mut steps = column::read(reader, failed - lists)?.into_iter();

    let (mut tallies, mut before) = (Vec::with_capacity(count), 0i128);
    for (frames, &length) in frames.into_iter().zip(&lengths) {
        let (mut failed_frames, mut frame) = (Vec::with_capacity(length as usize), before);
        for index in 0..length {
            frame = frame.checked_add(if index == 0 { firsts.next() } else { steps.next() }?)?;
            failed_frames.push(frame.try_into().ok()?);
        }
        let sums = Vec::with_capacity(sums);
        tallies.push(Tally { frames: frames.try_into().ok()?, sums, failed_frames, details: None });
        before += frames;
    }
    let mut predictor = Predictor::after(lengths);
    for _ in 0..sums {
        let values = predictor.read(reader)?;
        tallies.iter_mut().zip(values).for_each(|(tally, &sum)| tally.sums.push(sum));
    }
    Some(tallies)
}
