//! The state of as many words as a register has lanes, and an iteration on all of them.

use bytemuck::cast_slice;

use super::arithmetic::{Arithmetic, LLR_LIMIT, LogMap, MaxLog};
use super::code::{MEMORY, TurboCode};
use super::constituent::{BLOCK, Half, SOFT, STATES};
use super::settings::TurboSettings;
use crate::code::Decoding;
use crate::code::convolutional::{Buffer, MapRule, clipped};
use crate::llr::decide;
use crate::simd::{InstructionSet, Kernel, LANES, Lanes, Simd, padded};

/// Words in the lanes of registers.
pub(super) struct WordLanes {
    code: TurboCode,
    settings: TurboSettings,
    set: InstructionSet,
    /// The lanes of a register.
    pub width: usize,
    /// For each decoder, the systematic bit of each step. Those of the tails follow the data bits.
    orders: [Vec<u16>; 2],
    /// For each bit of the mother codeword, its register in `llrs`.
    places: Vec<u16>,
    /// Each systematic bit's channel LLR and prior, then each decoder's parity bits.
    llrs: Buffer,
    checkpoints: Buffer,
    /// Each decoder's [`Half::soft`].
    soft: Buffer,
    /// The second decoder's [`Half::signs`].
    signs: Vec<u64>,
    /// With rate matching, each lane's LLRs of the mother codeword.
    combined: Vec<Vec<f32>>,
}

impl WordLanes {
    pub fn new(code: &TurboCode, settings: TurboSettings, set: InstructionSet) -> Self {
        let (size, width) = (code.dimension(), set.run(Width));
        let tail = |decoder| (0..MEMORY).map(move |step| (size + decoder * MEMORY + step) as u16);
        let orders: [Vec<_>; 2] = [
            (0..size as u16).chain(tail(0)).collect(),
            code.interleaver.iter().copied().chain(tail(1)).collect(),
        ];
        let x = |decoder: usize, step: usize| 2 * orders[decoder][step];
        let z = |decoder, step| (2 * (size + 2 * MEMORY) + decoder * (size + MEMORY) + step) as u16;
        let body = (0..size).flat_map(|step| [x(0, step), z(0, step), z(1, step)]);
        let tails = (0..2 * MEMORY).map(|index| (index / MEMORY, size + index % MEMORY));
        let tails = tails.flat_map(|(decoder, step)| [x(decoder, step), z(decoder, step)]);
        let places = body.chain(tails).collect();
        let (mut llrs, checkpoints, soft): (Buffer, _, _) = Default::default();
        llrs.resize(llr_registers(size), width);
        let (code, signs, combined) = (code.clone(), vec![0; size], vec![Vec::new(); width]);
        Self {
            code,
            settings,
            set,
            width,
            orders,
            places,
            llrs,
            checkpoints,
            soft,
            signs,
            combined,
        }
    }

    /// The memory for sixteen lanes, with soft output.
    pub fn bytes(code: &TurboCode) -> usize {
        let (size, steps) = (code.dimension(), code.dimension() + MEMORY);
        let combined = if code.selection.is_some() { code.mother_length() } else { 0 };
        let registers =
            llr_registers(size) + steps.div_ceil(BLOCK) * STATES + 2 * SOFT * steps + combined;
        let tables =
            (2 * steps + code.mother_length()) * size_of::<u16>() + size * size_of::<u64>();
        registers * size_of::<Lanes>() + tables
    }

    /// Starts the words in these lanes, with priors of 0.
    pub fn load(&mut self, lanes: &[usize], words: &[Decoding]) {
        for &lane in lanes {
            assert_eq!(words[lane].llrs.len(), self.code.length(), "an LLR for each bit sent");
            if let Some(selection) = &self.code.selection {
                let sums = &mut self.combined[lane];
                sums.clear();
                sums.resize(self.places.len(), 0.0);
                for (&at, &llr) in selection.iter().zip(&words[lane].llrs) {
                    sums[usize::from(at)] += clipped(llr, LLR_LIMIT);
                }
            }
        }
        if lanes.is_empty() {
            return;
        }
        let llrs_of = |lane: usize| match self.code.selection {
            Some(_) => &self.combined[lane][..],
            None => &words[lane].llrs[..],
        };
        // The other lanes read some word too, and keep what they have.
        let mut load = Load {
            words: [llrs_of(lanes[0]); LANES],
            is_new: Lanes::default(),
            places: &self.places,
            size: self.code.dimension(),
            llrs: &mut self.llrs,
        };
        for &lane in lanes {
            (load.words[lane], load.is_new.0[lane]) = (llrs_of(lane), f32::from_bits(u32::MAX));
        }
        match self.settings.rule {
            MapRule::MaxLog => self.set.run((load, MaxLog)),
            MapRule::LogMap => self.set.run((load, LogMap)),
        }
    }

    /// What the second decoder last said of each data bit: all that a later round goes on from.
    pub fn priors(&mut self, lane: usize) -> impl Iterator<Item = &mut f32> {
        let priors = self.llrs.values_mut()[self.width + lane..].iter_mut();
        priors.step_by(2 * self.width).take(self.code.dimension())
    }

    /// Runs both decoders. The second one's LLRs are handed on with each lane's own scale. Returns
    /// each lane's margin: see [`Half::run`].
    pub fn iterate(&mut self, is_soft: bool, scales: Lanes) -> [f32; LANES] {
        match self.settings.rule {
            MapRule::MaxLog => {
                self.set.run(Iteration { lanes: self, is_soft, scales, _in: MaxLog })
            }
            MapRule::LogMap => {
                self.set.run(Iteration { lanes: self, is_soft, scales, _in: LogMap })
            }
        }
    }

    /// Fills in what `word` wants, as its latest iteration left it.
    pub fn unload(&self, lane: usize, word: &mut Decoding) {
        if word.iterations == 0 {
            (0..word.data.len()).for_each(|bit| word.data[bit] = decide(self.llr(3 * bit, lane)));
        } else {
            let decisions = self.signs.iter().map(|signs| (signs >> (4 * lane + 3)) as u8 & 1);
            word.data.iter_mut().zip(decisions).for_each(|(bit, it)| *bit = it);
        }
        word.extrinsic.clear();
        word.posterior.clear();
        if !word.wants_extrinsic && !word.wants_posterior {
            return;
        }
        let [mut extrinsic, mut posterior] = [(); 2].map(|()| vec![0.0; self.places.len()]);
        (0..self.places.len()).for_each(|at| posterior[at] = self.llr(at, lane));
        if word.iterations > 0 {
            self.add_soft_output(lane, &mut extrinsic, &mut posterior);
        }
        if let Some(selection) = &self.code.selection {
            // A bit's other copies are news to it too.
            let of_others = |at: usize, own| self.combined[lane][at] - clipped(own, LLR_LIMIT);
            let sent = selection.iter().map(|&at| usize::from(at));
            let copies = sent.clone().zip(&word.llrs);
            extrinsic = copies.map(|(at, &own)| extrinsic[at] + of_others(at, own)).collect();
            posterior = sent.map(|at| posterior[at]).collect();
        }
        if word.wants_extrinsic {
            word.extrinsic = extrinsic;
        }
        if word.wants_posterior {
            word.posterior = posterior;
        }
    }

    /// The LLR that a lane holds.
    fn read(&self, number: f32) -> f32 {
        match self.settings.rule {
            MapRule::MaxLog => MaxLog::read(number),
            MapRule::LogMap => LogMap::read(number),
        }
    }

    /// The channel LLR of a bit of the mother codeword.
    fn llr(&self, position: usize, lane: usize) -> f32 {
        self.read(self.llrs.values()[usize::from(self.places[position]) * self.width + lane])
    }

    /// Adds both decoders' output to the LLRs of the mother codeword. A posterior LLR is that of
    /// the last decoder to see the bit.
    fn add_soft_output(&self, lane: usize, extrinsic: &mut [f32], posterior: &mut [f32]) {
        let (size, width) = (self.code.dimension(), self.width);
        let mut soft = self.soft.values().chunks_exact(SOFT * width);
        for (decoder, order) in self.orders.iter().enumerate() {
            for (step, (&bit, soft)) in order.iter().zip(&mut soft).enumerate() {
                let [x, z] = match step.checked_sub(size) {
                    None => [3 * usize::from(bit), 3 * step + 1 + decoder],
                    Some(tail) => [0, 1].map(|k| 3 * size + 2 * (decoder * MEMORY + tail) + k),
                };
                let read = |index: usize| self.read(soft[index * width + lane]);
                (posterior[x], extrinsic[x]) = (read(0), extrinsic[x] + read(1));
                (posterior[z], extrinsic[z]) =
                    (posterior[z] + read(2), self.settings.scale * read(2));
            }
        }
    }
}

fn llr_registers(size: usize) -> usize {
    2 * (size + 2 * MEMORY) + 2 * (size + MEMORY)
}

struct Width;

impl Kernel for Width {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> usize {
        S::F32_LANES
    }
}

/// How many bits early a register is asked for.
const AHEAD: usize = 128;

/// Turns words into lanes, a square of values at a time.
struct Load<'a> {
    words: [&'a [f32]; LANES],
    /// All ones in the lanes to write.
    is_new: Lanes,
    places: &'a [u16],
    size: usize,
    llrs: &'a mut Buffer,
}

impl<A: Arithmetic> Kernel for (Load<'_>, A) {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Load { words, is_new, places, size, llrs } = self.0;
        let (llrs, width) = (llrs.registers::<S>(llr_registers(size)), S::F32_LANES);
        let (zero, limit) = (simd.splat_part(0.0), simd.splat_part(LLR_LIMIT));
        let is_new = simd.part(cast_slice(&[is_new])[0]);
        // Where a register has fewer lanes than a square has rows, a word gets several rows.
        let runs = LANES / width;
        for first in (0..places.len()).step_by(runs * LANES) {
            let mut rows = [Lanes::default(); LANES];
            for row in 0..LANES {
                let start = places.len().min(first + row / width * LANES);
                rows[row] = padded(&words[row % width][start..]);
            }
            for &place in places.iter().skip(first + AHEAD).take(runs * LANES) {
                simd.prefetch(llrs.as_ptr().wrapping_add(place.into()).cast());
            }
            let columns = simd.transpose(rows);
            let columns: &[S::f32s] = cast_slice(&columns);
            let places = &places[first..places.len().min(first + runs * LANES)];
            for index in 0..places.len() {
                let llr = simd.part(columns[index % LANES * runs + index / LANES]);
                let llr = A::from_llr(llr.min(limit).max(-limit));
                let to = &mut llrs[usize::from(places[index])];
                *to = is_new.choose(llr, simd.part(*to)).register();
            }
            for bit in first.div_ceil(3)..size.min((first + places.len()).div_ceil(3)) {
                let prior = &mut llrs[2 * bit + 1];
                *prior = is_new.choose(zero, simd.part(*prior)).register();
            }
        }
    }
}

struct Iteration<'a, A> {
    _in: A,
    lanes: &'a mut WordLanes,
    is_soft: bool,
    scales: Lanes,
}

impl<A: Arithmetic> Kernel for Iteration<'_, A> {
    type Output = [f32; LANES];

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> [f32; LANES] {
        let WordLanes { code, settings, orders, llrs, checkpoints, soft, signs, .. } = self.lanes;
        let (size, steps) = (code.dimension(), code.dimension() + MEMORY);
        let llrs = llrs.registers::<S>(llr_registers(size));
        let (systematic, parity) = llrs.split_at_mut(2 * (size + 2 * MEMORY));
        let systematic = systematic.as_chunks_mut().0;
        let checkpoints = checkpoints.registers::<S>(steps.div_ceil(BLOCK) * STATES);
        let soft_steps = if self.is_soft { steps } else { 0 };
        let soft = if self.is_soft { soft.registers::<S>(2 * SOFT * steps) } else { &mut [] };
        let mut margin = simd.splat_part(0.0);
        let scales = [simd.splat_part(settings.scale), simd.part(cast_slice(&[self.scales])[0])];
        for decoder in 0..2 {
            // No other decoder sees the bits of a tail, so they have no priors.
            for bit in &mut systematic[size..] {
                bit[1] = simd.splat_f32s(0.0);
            }
            let half = Half::<S> {
                systematic,
                order: &orders[decoder],
                parity: &parity[decoder * steps..],
                scales: (settings.scale, scales[decoder]),
                checkpoints: checkpoints.as_chunks_mut().0,
                soft: &mut soft.as_chunks_mut().0[decoder * soft_steps..][..soft_steps],
                signs: &mut signs[..decoder * size],
            };
            margin = half.run::<A>(simd);
        }
        let mut margins = [0.0; LANES];
        margins[..S::F32_LANES].copy_from_slice(cast_slice(&[margin.register()]));
        margins
    }
}
