//! Whole numbers in a stream of bits. Each byte fills from its lowest bit.

fn length(value: u128) -> u32 {
    u128::BITS - value.leading_zeros()
}

/// 0, -1, 1, -2 and so on become 0, 1, 2, 3.
pub(super) fn zigzag(value: i128) -> u128 {
    ((value << 1) ^ (value >> 127)) as u128
}

pub(super) fn unzigzag(value: u128) -> i128 {
    (value >> 1) as i128 ^ -((value & 1) as i128)
}

#[derive(Default)]
pub(super) struct Writer {
    bytes: Vec<u8>,
    /// The `waiting` bits that follow `bytes`: fewer than 32.
    last: u64,
    waiting: u32,
}

impl Writer {
    pub fn bits_written(&self) -> usize {
        8 * self.bytes.len() + self.waiting as usize
    }

    /// The lowest `count` bits of `value`.
    fn bits(&mut self, mut value: u128, mut count: u32) {
        while count > 0 {
            let step = count.min(32);
            self.last |= (value as u64 & ((1 << step) - 1)) << self.waiting;
            self.waiting += step;
            if self.waiting >= 32 {
                self.bytes.extend_from_slice(&(self.last as u32).to_le_bytes());
                (self.last, self.waiting) = (self.last >> 32, self.waiting - 32);
            }
            (value, count) = (value >> step, count - step);
        }
    }

    pub fn flag(&mut self, flag: bool) {
        self.bits(flag.into(), 1);
    }

    /// For a value of about `width` bits: a 0 for each bit that it has more, a 1, and then its
    /// bits. A longer value leaves out its highest bit, which is known.
    pub fn near(&mut self, value: u128, width: u32) {
        let excess = length(value).saturating_sub(width);
        self.bits(0, excess);
        self.flag(true);
        self.bits(value, width + excess.saturating_sub(1));
    }

    /// For a value of any size: its length, and then all its bits but the highest.
    pub fn number(&mut self, value: u128) {
        self.near(length(value).into(), 0);
        self.bits(value, length(value).saturating_sub(1));
    }

    pub fn append(&mut self, other: &Self) {
        for &word in other.bytes.as_chunks().0 {
            self.bits(u32::from_le_bytes(word).into(), 32);
        }
        self.bits(other.last.into(), other.waiting);
    }

    /// Fills the last byte with zeros.
    pub fn finish(mut self) -> Vec<u8> {
        self.bytes.extend(&self.last.to_le_bytes()[..self.waiting.div_ceil(8) as usize]);
        self.bytes
    }
}

/// The reverse of [`Writer`]. It gives `None` at the end, and for what no writer writes.
pub(super) struct Reader<'a> {
    bytes: &'a [u8],
    /// The `waiting` bits that come before `bytes`: fewer than 8.
    next: u64,
    waiting: u32,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, next: 0, waiting: 0 }
    }

    fn bits(&mut self, count: u32) -> Option<u128> {
        let (mut value, mut done) = (0, 0);
        while done < count {
            let step = (count - done).min(32);
            while self.waiting < step {
                self.next |= u64::from(*self.bytes.split_off_first()?) << self.waiting;
                self.waiting += 8;
            }
            value |= u128::from(self.next & ((1 << step) - 1)) << done;
            (self.next, self.waiting, done) = (self.next >> step, self.waiting - step, done + step);
        }
        Some(value)
    }

    fn of_length(&mut self, length: u32) -> Option<u128> {
        match length {
            0 => Some(0),
            1..=u128::BITS => Some(1 << (length - 1) | self.bits(length - 1)?),
            _ => None,
        }
    }

    pub fn flag(&mut self) -> Option<bool> {
        Some(self.bits(1)? == 1)
    }

    /// `width` is at most 128.
    pub fn near(&mut self, width: u32) -> Option<u128> {
        for length in width..=u128::BITS {
            if self.flag()? {
                return if length == width { self.bits(width) } else { self.of_length(length) };
            }
        }
        None
    }

    pub fn number(&mut self) -> Option<u128> {
        let length = self.near(0)?.try_into().ok()?;
        self.of_length(length)
    }

    /// A number that is at most `most`.
    pub fn size(&mut self, most: usize) -> Option<usize> {
        self.number()?.try_into().ok().filter(|&size| size <= most)
    }

    pub fn is_finished(&self) -> bool {
        self.bytes.is_empty() && self.next == 0
    }
}
