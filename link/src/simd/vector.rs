//! The sixteen-lane vector, held in as many registers as the instruction set needs.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Sub};

use bytemuck::{Pod, Zeroable, cast};

use super::integers::{Integer, IntegerLanes};

/// The logical width. It is fixed so that results do not depend on the processor.
pub(crate) const LANES: usize = 16;

/// One vector in memory, on a cache line of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Lanes(pub [f32; LANES]);

impl Lanes {
    pub const fn splat(value: f32) -> Self {
        Self([value; LANES])
    }
}

/// What [`Simd::transpose`] takes.
pub(crate) type Square = [Lanes; LANES];

/// The first sixteen values, or all of them and zeros.
#[inline(always)]
pub(crate) fn padded(values: &[f32]) -> Lanes {
    #[cold]
    fn short(values: &[f32]) -> Lanes {
        let mut lanes = Lanes::default();
        lanes.0[..values.len()].copy_from_slice(values);
        lanes
    }
    match values.first_chunk() {
        Some(&values) => Lanes(values),
        None => short(values),
    }
}

/// What holds a [`Vector`].
pub(crate) trait Registers<S: pulp::Simd>:
    Pod + AsRef<[S::f32s]> + AsMut<[S::f32s]>
{
}

impl<S: pulp::Simd, const COUNT: usize> Registers<S> for [S::f32s; COUNT] {}

/// Proof that the processor has an instruction set.
pub(crate) trait Simd: IntegerLanes {
    type Registers: Registers<Self>;

    #[inline(always)]
    fn splat(self, value: f32) -> Vector<Self> {
        Vector::build(
            self,
            #[inline(always)]
            |_| self.splat_f32s(value),
        )
    }

    #[inline(always)]
    fn splat_bits(self, bits: u32) -> Vector<Self> {
        self.splat(f32::from_bits(bits))
    }

    #[inline(always)]
    fn load(self, lanes: &Lanes) -> Vector<Self> {
        Vector { simd: self, registers: cast(*lanes) }
    }

    /// Loads the first sixteen values, at any alignment.
    #[inline(always)]
    fn load_slice(self, values: &[f32]) -> Vector<Self> {
        let values: &[f32; LANES] = values.first_chunk().expect("sixteen values to load");
        Vector { simd: self, registers: cast(*values) }
    }

    #[inline(always)]
    fn part(self, register: Self::f32s) -> Part<Self> {
        Vector { simd: self, registers: [register] }
    }

    #[inline(always)]
    fn splat_part(self, value: f32) -> Part<Self> {
        self.part(self.splat_f32s(value))
    }

    /// All ones in the lanes whose bits `mask` has, and else 0.
    #[inline(always)]
    fn lane_mask(self, mask: u16) -> Vector<Self> {
        const BITS: [u32; LANES] =
            [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];
        let (own, zero) = (self.load(&cast(BITS)) & self.splat_bits(mask.into()), self.splat(0.0));
        zero.if_less_as::<i32>(own, self.splat_bits(u32::MAX), zero)
    }

    /// Asks for a cache line that will be needed soon. Any address is harmless.
    #[inline(always)]
    fn prefetch(self, _: *const Lanes) {}

    /// Exchanges the rows and the columns of a square of values.
    #[inline(always)]
    fn transpose(self, rows: [Lanes; LANES]) -> [Lanes; LANES] {
        let mut columns = rows;
        for (index, row) in rows.iter().enumerate() {
            for (column, &value) in columns.iter_mut().zip(&row.0) {
                column.0[index] = value;
            }
        }
        columns
    }

    /// Rearranges the bytes in each 16 of a register as `order` says. `None` where shifts do as well.
    #[inline(always)]
    fn shuffle_bytes(self, _register: Self::f32s, _order: &[u8; 32]) -> Option<Self::f32s> {
        None
    }

    /// See [`Vector::permute`].
    fn permute_registers(self, registers: Self::Registers, table: &Lanes) -> Self::Registers;

    /// See [`Vector::bits_to_float`].
    #[inline(always)]
    fn integers_to_floats(self, register: Self::f32s) -> Self::f32s {
        let mut register = [register];
        for value in bytemuck::cast_slice_mut::<_, f32>(&mut register) {
            *value = value.to_bits().cast_signed() as f32;
        }
        register[0]
    }
}

/// Sixteen `f32`. Every operation is exactly rounded and works lane by lane.
#[derive(Clone, Copy)]
pub(crate) struct Vector<S: Simd, R = <S as Simd>::Registers> {
    simd: S,
    registers: R,
}

/// The lanes of a vector that one register holds. A kernel with many live values takes its vectors
/// part by part, so that they stay in registers.
pub(crate) type Part<S> = Vector<S, [<S as pulp::Simd>::f32s; 1]>;

/// A vector whose every register is `$body`, with each operand bound to its own register.
macro_rules! map {
    ($simd:expr, |$($name:ident = $operand:tt),+| $body:expr) => {
        Vector::build(
            $simd,
            #[inline(always)]
            |index| {
                $(let $name = $operand.registers.as_ref()[index];)+
                cast($body)
            },
        )
    };
}

impl<S: Simd> Part<S> {
    #[inline(always)]
    pub fn register(self) -> S::f32s {
        self.registers[0]
    }
}

impl<S: Simd> Vector<S> {
    #[inline(always)]
    pub fn lanes(self) -> Lanes {
        cast(self.registers)
    }

    /// Moves the lanes as one of [`Rotations`](super::Rotations)' tables says.
    #[inline(always)]
    pub fn permute(self, table: &Lanes) -> Self {
        Self { simd: self.simd, registers: self.simd.permute_registers(self.registers, table) }
    }

    /// Bit `k` is the top bit of byte `k`. A lane's sign is in the last of its bytes.
    #[inline(always)]
    pub fn byte_signs(self) -> u64 {
        let mut signs = 0;
        for (index, &register) in self.registers.as_ref().iter().enumerate() {
            signs |= self.simd.byte_signs(register) << (index * size_of::<S::f32s>());
        }
        signs
    }
}

impl<S: Simd, R: Registers<S>> Vector<S, R> {
    #[inline(always)]
    fn build(simd: S, register: impl Fn(usize) -> S::f32s) -> Self {
        #[inline(always)]
        fn fill<S: Simd, R: Registers<S>>(register: impl Fn(usize) -> S::f32s) -> R {
            let mut registers = R::zeroed();
            for index in 0..const { size_of::<R>() / size_of::<S::f32s>() } {
                registers.as_mut()[index] = register(index);
            }
            registers
        }

        // Sixteen scalar copies of every operation in every kernel take minutes to compile.
        #[inline(never)]
        fn fill_out_of_line<S: Simd, R: Registers<S>>(register: impl Fn(usize) -> S::f32s) -> R {
            fill::<S, R>(register)
        }

        let registers = if const { size_of::<R>() == LANES * size_of::<S::f32s>() } {
            fill_out_of_line::<S, R>(register)
        } else {
            fill::<S, R>(register)
        };
        Self { simd, registers }
    }

    #[inline(always)]
    pub fn splat(self, value: f32) -> Self {
        Self::build(
            self.simd,
            #[inline(always)]
            |_| self.simd.splat_f32s(value),
        )
    }

    #[inline(always)]
    pub fn splat_bits(self, bits: u32) -> Self {
        self.splat(f32::from_bits(bits))
    }

    /// `self * factor + term`, rounded once.
    #[inline(always)]
    pub fn mul_add(self, factor: Self, term: Self) -> Self {
        map!(self.simd, |a = self, b = factor, c = term| self.simd.mul_add_f32s(a, b, c))
    }

    /// Instruction sets disagree on NaN, and on +0 against -0: pass neither.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        map!(self.simd, |a = self, b = other| self.simd.min_f32s(a, b))
    }

    /// Instruction sets disagree on NaN, and on +0 against -0: pass neither.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        map!(self.simd, |a = self, b = other| self.simd.max_f32s(a, b))
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self & self.splat_bits(0x7fff_ffff)
    }

    /// The sign bit alone: +0 or -0.
    #[inline(always)]
    pub fn sign_bit(self) -> Self {
        self & self.splat_bits(0x8000_0000)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        map!(self.simd, |a = self| self.simd.sqrt_f32s(a))
    }

    /// `if self < other { then } else { otherwise }`
    #[inline(always)]
    pub fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        let simd = self.simd;
        map!(simd, |a = self, b = other, c = then, d = otherwise| {
            simd.select_f32s(simd.less_than_f32s(a, b), c, d)
        })
    }

    /// The bits of `then` where this has a 1, and else those of `otherwise`.
    #[inline(always)]
    pub fn choose(self, then: Self, otherwise: Self) -> Self {
        otherwise ^ (self & (then ^ otherwise))
    }

    /// Adds the lanes' bits as wrapping integers.
    #[inline(always)]
    pub fn add_bits(self, other: Self) -> Self {
        map!(self.simd, |a = self, b = other| self.simd.add_u32s(cast(a), cast(b)))
    }

    /// Subtracts the lanes' bits as wrapping integers.
    #[inline(always)]
    pub fn sub_bits(self, other: Self) -> Self {
        map!(self.simd, |a = self, b = other| self.simd.sub_u32s(cast(a), cast(b)))
    }

    /// The value of each lane's bits as a signed integer.
    #[inline(always)]
    pub fn bits_to_float(self) -> Self {
        map!(self.simd, |a = self| self.simd.integers_to_floats(a))
    }

    /// The low half of the product of the lanes' bits.
    #[inline(always)]
    pub fn mul_bits(self, other: Self) -> Self {
        map!(self.simd, |a = self, b = other| self.simd.mul_u32s(cast(a), cast(b)))
    }

    /// `if self < other { then } else { otherwise }`, for integers.
    #[inline(always)]
    pub fn if_less_as<T: Integer>(self, other: Self, then: Self, otherwise: Self) -> Self {
        map!(self.simd, |a = self, b = other, c = then, d = otherwise| {
            self.simd.if_less_lanes::<T>([a, b, c, d])
        })
    }

    #[inline(always)]
    pub fn shift_left(self, bits: u32) -> Self {
        let simd = self.simd;
        map!(simd, |a = self| simd.wrapping_dyn_shl_u32s(cast(a), simd.splat_u32s(bits)))
    }

    /// Shifts zeros in.
    #[inline(always)]
    pub fn shift_right(self, bits: u32) -> Self {
        let simd = self.simd;
        map!(simd, |a = self| simd.wrapping_dyn_shr_u32s(cast(a), simd.splat_u32s(bits)))
    }
}

macro_rules! integer_operations {
    ($($method:ident = $instruction:ident;)+) => {
        impl<S: Simd, R: Registers<S>> Vector<S, R> {$(
            #[inline(always)]
            pub fn $method<T: Integer>(self, other: Self) -> Self {
                map!(self.simd, |a = self, b = other| self.simd.$instruction::<T>(a, b))
            }
        )+}
    };
}

integer_operations! {
    add_as = add_lanes;
    sub_as = sub_lanes;
    saturating_add_as = saturating_add_lanes;
    saturating_sub_as = saturating_sub_lanes;
    min_as = min_lanes;
    max_as = max_lanes;
}

macro_rules! operator {
    ($($trait:ident :: $method:ident = $instruction:ident;)+) => {$(
        impl<S: Simd, R: Registers<S>> $trait for Vector<S, R> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                map!(self.simd, |a = self, b = other| self.simd.$instruction(cast(a), cast(b)))
            }
        }

        impl<S: Simd, R: Registers<S>> $trait<f32> for Vector<S, R> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f32) -> Self {
                self.$method(self.splat(other))
            }
        }
    )+};
}

operator! {
    Add::add = add_f32s;
    Sub::sub = sub_f32s;
    Mul::mul = mul_f32s;
    Div::div = div_f32s;
    BitAnd::bitand = and_u32s;
    BitOr::bitor = or_u32s;
    BitXor::bitxor = xor_u32s;
}

impl<S: Simd, R: Registers<S>> Neg for Vector<S, R> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self ^ -0.0
    }
}
