//! A printed witness is read back, and proves only what is true.

use gfmat::meataxe::{Irreducibility, Module, Witness, Word};
use gfmat::{ErrorKind, Gf, Matrix, Poly, Result, Rng};

fn module(q: u64, generators: &[[[u64; 2]; 2]]) -> Result<Module> {
    let field = Gf::new(q)?;
    let matrices = generators.iter().map(|rows| Matrix::from_rows(&field, rows));
    Module::from_matrices(matrices.collect::<Result<_>>()?)
}

#[test]
fn what_is_printed_is_read_back() -> Result<()> {
    let (mut rng, mut found) = (Rng::new(1), 0);
    for q in [2, 3, 9, 256, u64::MAX - 58] {
        let field = Gf::new(q)?;
        for (n, count) in [(1, 0), (1, 2), (2, 1), (3, 1), (4, 2), (9, 12), (30, 2)] {
            let generators = (0..count).map(|_| Matrix::random(&field, n, n, &mut rng));
            let module = Module::new(&field, n, generators.collect::<Result<_>>()?)?;
            let Irreducibility::Irreducible(witness) = module.irreducibility()? else { continue };
            let text = witness.to_string();
            for text in [text.replace(' ', ""), text.replace(' ', "\r\n "), text] {
                assert_eq!(Witness::parse(&module, &text)?, witness, "{text}");
            }
            let word = Word::parse(&module, &witness.word().to_string())?;
            assert!(Witness::new(word, witness.polynomial().clone())?.verify(&module)?);
            found += 1;
        }
    }
    assert!(found >= 20);
    Ok(())
}

/// Over GF(4) the label 2 is not twice the identity, which is zero.
#[test]
fn a_word_means_what_it_says() -> Result<()> {
    let module = module(4, &[[[1, 2], [0, 3]], [[0, 1], [1, 1]]])?;
    let (a, b) = (&module.generators()[0], &module.generators()[1]);
    let z = Matrix::scalar(module.field(), 2, 2)?;
    let w1 = ((a + &z) * b.scaled(3)?)?;
    let w2 = (&w1 * (&w1 + a + b)?)?;
    let w3 = (&w1 + ((&w2 + b) * (&w2 + &z)?)?)?;
    let text = "w1 = (g1 + 2)*(3*g2); w2 = (w1)*(w1 + g2 + g1); w3 = w1 + (w2 + g2)*(w2 + 1 + 3)";
    assert_eq!(Word::parse(&module, text)?.evaluate(&module)?, w3);
    Ok(())
}

#[test]
fn a_false_witness_is_not_verified() -> Result<()> {
    let holds = |module: &Module, p: &str| {
        Witness::parse(module, &format!("w1 = (g1)*(1); p = {p}"))?.verify(module)
    };
    let rotation = module(3, &[[[0, 1], [2, 0]]])?;
    assert!(holds(&rotation, "x^2 + 1")?);
    assert!(!holds(&rotation, "x^2 + x + 2")? && !holds(&rotation, "1")?);
    // Over GF(5) the same polynomial is reducible, and so is the module.
    assert!(!holds(&module(5, &[[[0, 1], [4, 0]]])?, "x^2 + 1")?);
    // One null vector generates the module but not the transposed one, and the other the reverse.
    let triangular = module(3, &[[[0, 0], [0, 1]], [[1, 1], [0, 1]]])?;
    assert!(!holds(&triangular, "x")? && !holds(&triangular, "x + 2")?);
    Ok(())
}

#[test]
fn malformed_text_is_refused() -> Result<()> {
    let module = module(3, &[[[0, 1], [2, 0]]])?;
    for (text, cause) in [
        ("", "character 1: expected 'w1'"),
        ("w2 = 0; p = x", "expected 'w1'"),
        ("w1 = 0", "expected ';', found the end"),
        ("w1 = 0; w2 = (w1)*(w1); p = x", "expected 'p'"),
        ("w1 = (g2)*(1); p = x", "character 8: there is no g2"),
        ("w1 = (g0)*(1); p = x", "no g0"),
        ("w1 = (3*g1)*(1); p = x", "3 is not a label of GF(3)"),
        ("w1 = (g1 − 1)*(1); p = x", "expected ')'"),
        ("w1 = (g1)*(1); w2 = (g1)*(w1); p = x", "expected 'w1'"),
        ("w1 = (g1)*(1); w2 = (w1)*(w1); w3 = (w2)*(w2); p = x", "expected 'w1'"),
        ("w1 = 0; p = x^18446744073709551615", "exceeds the dimension 2"),
        ("w1 = 0; p = x^18446744073709551616", "an exponent"),
        ("w1 = 0; p = x 1", "expected the end"),
        ("w1 = 0; p = 2*x", "monic"),
        ("w1 = 0; p = 0", "monic"),
    ] {
        let message = Witness::parse(&module, text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
    assert_eq!(Word::parse(&module, "w1 = 0; p = x").unwrap_err().kind(), ErrorKind::Parse);
    let foreign = Witness::new(Word::parse(&module, "w1 = 0")?, Poly::x(&Gf::new(5)?));
    assert_eq!(foreign.unwrap_err().kind(), ErrorKind::FieldMismatch);
    Ok(())
}
