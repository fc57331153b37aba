//! Results that are not unique still depend on the seed alone.

use gfmat::krylov::SparseForm;
use gfmat::{Gf, Matrix, Options, Result, Rng};

use crate::support::{on_each_backend, random_blocks, with_blocks};

fn choices(field: &Gf) -> Result<Vec<Vec<Vec<u64>>>> {
    let rng = &mut Rng::new(5);
    let deficient = (Matrix::random(field, 300, 90, rng)? * &Matrix::random(field, 90, 120, rng)?)?;
    let order: Vec<usize> = (0..300).map(|i| if i % 3 == 1 { i - 1 } else { i }).collect();
    let deficient = deficient.select_rows(&order)?;
    let a = with_blocks(field, &random_blocks(field, 200, rng)?, rng)?;
    let results = [
        deficient.echelon_transform()?.1,
        deficient.nullspace()?,
        SparseForm::with_basis(&a, &Options::new().seed(3))?.1,
        a,
    ];
    Ok(results.iter().map(Matrix::to_rows).collect())
}

#[test]
fn every_backend_makes_the_same_choices() -> Result<()> {
    for q in [2, 3, 4, 7, 9, 251, 65521] {
        let fields = on_each_backend(&Gf::new(q)?);
        let expected = choices(&fields[0])?;
        for field in &fields[1..] {
            assert!(choices(field)? == expected, "{field} on {}", field.backend());
        }
    }
    Ok(())
}
