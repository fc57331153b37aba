//! Two vectors of floating-point numbers, used as one of twice the length.

use super::{Floats, Isa};

/// Each operation on two vectors in turn. A long chain of dependent operations fills the CPU's
/// scheduler before it reaches the next pass of a loop; two chains side by side keep it busy.
#[derive(Clone, Copy)]
pub struct Twice<S>(pub S);

impl<S: Isa> Isa for Twice<S> {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.run(work)
    }
}

macro_rules! both {
    ($($name:ident($($arg:ident),*);)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: Self::V),*) -> Self::V {
            [self.0.$name($($arg[0]),*), self.0.$name($($arg[1]),*)]
        }
    )*};
}

impl<S: Floats> Floats for Twice<S> {
    type V = [S::V; 2];
    const LANES: usize = 2 * S::LANES;

    #[inline(always)]
    fn splat(self, x: f64) -> Self::V {
        [self.0.splat(x); 2]
    }

    #[inline(always)]
    fn load(self, from: &[f64]) -> Self::V {
        [self.0.load(&from[..Self::LANES]), self.0.load(&from[S::LANES..])]
    }

    #[inline(always)]
    fn store(self, to: &mut [f64], a: Self::V) {
        self.0.store(&mut to[..Self::LANES], a[0]);
        self.0.store(&mut to[S::LANES..], a[1]);
    }

    both! {
        add(a, b);
        sub(a, b);
        mul(a, b);
        mul_add(a, b, c);
        cross(a, b, c, d);
    }
}
