//! Plain arrays: the fallback, and the definition of each operation.

use bytemuck::{Pod, Zeroable, cast};

use crate::{Backend, Kernel, backend::Sealed};

#[inline(never)]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Portable)
}

#[derive(Clone, Copy)]
struct Portable;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(16))]
struct Lanes([i16; 8]);

/// Applies `op` to `N` lanes of type `T`.
#[inline(always)]
fn zip<T: Pod, const N: usize>(a: Lanes, b: Lanes, op: impl Fn(T, T) -> T) -> Lanes {
    let (mut a, b): ([T; N], [T; N]) = (cast(a), cast(b));
    for i in 0..N {
        a[i] = op(a[i], b[i]);
    }
    cast(a)
}

macro_rules! lanewise {
    ($($name:ident: [$ty:ty; $lanes:literal] $op:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, a: Lanes, b: Lanes) -> Lanes {
            zip::<$ty, $lanes>(a, b, $op)
        }
    )*};
}

impl Sealed for Portable {}

impl Backend for Portable {
    type V = Lanes;
    const REGISTERS: usize = 16;

    lanewise! {
        add: [i16; 8] i16::wrapping_add;
        sub: [i16; 8] i16::wrapping_sub;
        mul: [i16; 8] i16::wrapping_mul;
        min: [i16; 8] i16::min;
        max: [i16; 8] i16::max;
        add32: [i32; 4] i32::wrapping_add;
        sub32: [i32; 4] i32::wrapping_sub;
        and: [i16; 8] |a, b| a & b;
        or: [i16; 8] |a, b| a | b;
        xor: [i16; 8] |a, b| a ^ b;
    }

    #[inline(always)]
    fn splat(self, x: i16) -> Lanes {
        Lanes([x; 8])
    }

    #[inline(always)]
    fn tile8(self, row: &[i16; 8]) -> Lanes {
        Lanes(*row)
    }

    #[inline(always)]
    fn tile16(self, row: &[i16; 16]) -> Lanes {
        cast::<_, [Lanes; 2]>(*row)[0]
    }

    #[inline(always)]
    fn abs(self, a: Lanes) -> Lanes {
        zip::<i16, 8>(a, a, |a, _| a.wrapping_abs())
    }

    #[inline(always)]
    fn shr(self, a: Lanes, count: u32) -> Lanes {
        zip::<i16, 8>(a, a, |a, _| a >> count)
    }

    #[inline(always)]
    fn one_hot(self, a: Lanes) -> Lanes {
        zip::<u16, 8>(a, a, |a, _| 1_u16.unbounded_shl(a.into()))
    }

    #[inline(always)]
    fn count_equal(self, counts: Lanes, a: Lanes, b: Lanes) -> Lanes {
        self.add(counts, zip::<i16, 8>(a, b, |a, b| i16::from(a == b)))
    }

    #[inline(always)]
    fn above(self, a: Lanes, b: Lanes) -> u32 {
        (0..8).fold(0, |bits, i| bits | u32::from(a.0[i] as u16 > b.0[i] as u16) << i)
    }

    #[inline(always)]
    fn splat64(self, x: u64) -> Lanes {
        cast([x; 2])
    }

    #[inline(always)]
    fn shl64(self, a: Lanes, count: u32) -> Lanes {
        zip::<u64, 2>(a, a, |a, _| a << count)
    }

    #[inline(always)]
    fn subset_xor64(self, a: Lanes) -> Lanes {
        let [low, high]: [u64; 2] = cast(a);
        cast([low, low ^ high])
    }
}
