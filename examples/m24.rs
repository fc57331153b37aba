//! A tutorial of the MeatAxe: from the permutations of M24 to its 11-dimensional modules over GF(2).
//!
//! Run it with `cargo run --release --example m24`.

use gfmat::meataxe::{Composition, Module};
use gfmat::{Gf, Matrix, Result};

/// M24 permutes the projective line over GF(23). The point at infinity has this number.
const INFINITY: usize = 23;

fn main() -> Result<()> {
    // 1. Permutations give a module, with one basis vector for each point.
    let field = Gf::new(2)?;
    let points = Module::from_permutations(&field, &generators())?;

    // 2. Chopping finds its composition factors. Two have dimension 11, and are listed apart because
    //    they are not isomorphic.
    let composition = points.chop()?;
    println!("the 24 points: {}", describe(&composition));
    let [_, first, second] = composition.factors() else { unreachable!("there are three types") };

    // 3. Each factor comes with a proof of irreducibility that can be checked again.
    let witness = first.witness();
    assert!(witness.verify(first.module())?);
    println!("irreducible by {} of the word {}", witness.polynomial(), witness.word());

    // 4. The two are dual to each other, and `isomorphism` gives the change of basis.
    assert!(first.module().isomorphism(second.module())?.is_none());
    let dual = first.module().dual()?;
    let change = dual.isomorphism(second.module())?.expect("the factors are dual");
    assert_eq!(&dual.in_basis(&change)?, second.module());

    // 5. The same by hand. The non-squares and infinity are a word of the Golay code, which spins to
    //    the whole code. Splitting gives the action on the code and on the cocode.
    let word = Matrix::from_fn(&field, 1, 24, |_, t| u64::from(t == INFINITY || !is_square(t)))?;
    let code = points.spin(&word)?;
    let halves = points.split(&code)?;
    println!("the Golay code: {}", describe(&halves.submodule.chop()?));
    println!("its cocode: {}", describe(&halves.quotient.chop()?));

    // 6. Constructions lead to new irreducible modules.
    let eleven = first.module();
    println!("the exterior square of 11: {}", describe(&eleven.exterior_square()?.chop()?));
    println!("11 times its dual: {}", describe(&eleven.tensor_product(&dual)?.chop()?));
    Ok(())
}

/// The dimensions of the factors, from the bottom of the series to its top.
fn describe(composition: &Composition) -> String {
    let dimension = |&index: &usize| composition.factors()[index].dimension().to_string();
    composition.series().iter().map(dimension).collect::<Vec<_>>().join(" + ")
}

/// Conway's generators, each as its list of images: `t + 1` and `-1/t`, which generate PSL(2, 23),
/// and the map that sends a square to `t^3 / 9` and any other `t` to `9 t^3`.
fn generators() -> [Vec<usize>; 3] {
    let shift = |t| if t == INFINITY { t } else { (t + 1) % 23 };
    let invert = |t| match t {
        INFINITY => 0,
        _ => (1..23).find(|s| s * t % 23 == 22).unwrap_or(INFINITY),
    };
    // The inverse of 9 is 18.
    let cube = |t| match t {
        INFINITY => t,
        _ => t * t * t * if is_square(t) { 18 } else { 9 } % 23,
    };
    [(0..24).map(shift).collect(), (0..24).map(invert).collect(), (0..24).map(cube).collect()]
}

fn is_square(t: usize) -> bool {
    (0..23).any(|s| s * s % 23 == t)
}
