//! Brauer character values: against GAP, and on matrices that are built from their eigenvalues.

use gfmat::io::Program;
use gfmat::meataxe::Module;
use gfmat::{ErrorKind, Field, Gf, Matrix, Poly, Result, Rng};

use super::fields::other_modulus;
use crate::support::{companions, conjugate};

/// A case is the line `q n` and the labels of a matrix, and then its value: the characters of the
/// text, and the conductor with the coefficients, to which 1000 is added.
const PROGRAM: &str = r#"
    Case := function(q, g)
        local basis, label, value;
        basis := CanonicalBasis(GF(q));
        label := x -> ValuePol(List(Coefficients(basis, x), Int), Characteristic(x));
        Row(Concatenation([q, Length(g)], List(Flat(List(g, row -> List(row, x -> x))), label)));
        value := BrauerCharacterValue(g);
        Row(List(String(value), IntChar));
        if value = fail then Row([0]); else
            Row(Concatenation([Conductor(value)], CoeffsCyc(value, Conductor(value)) + 1000));
        fi;
    end;;
    for pair in [[2, 8], [3, 5], [4, 4], [5, 4], [7, 3], [8, 3], [9, 3], [16, 2], [19, 2], [25, 2],
            [27, 2], [109, 1], [251, 1], [256, 1]] do
        q := pair[1];
        for i in [1 .. 4] do
            g := RandomInvertibleMat(pair[2], GF(q));
            Case(q, g);
            g := g ^ (Characteristic(g) ^ 3);
            for k in Intersection(DivisorsInt(Order(g)), [1 .. 60]) do
                h := g ^ (Order(g) / k);
                Case(q, h);
                Case(q, DirectSumMat(h, h, h ^ -1, h ^ 0, h ^ 6));
                Case(q, DirectSumMat(h, h ^ -1));
            od;
        od;
    od;
"#;

fn text(a: &Matrix) -> Result<String> {
    Ok(a.brauer_character_value()?.map_or("fail".into(), |value| value.to_string()))
}

#[track_caller]
fn assert_refused(a: &Matrix, kind: ErrorKind, words: &str) {
    let fault = a.brauer_character_value().unwrap_err();
    assert!(fault.kind() == kind && fault.to_string().contains(words), "{fault:?}");
}

fn sum(blocks: &[&Matrix]) -> Result<Matrix> {
    Matrix::block_diagonal(
        blocks[0].field(),
        &blocks.iter().map(|&a| a.clone()).collect::<Vec<_>>(),
    )
}

fn tensor(a: &Matrix, b: &Matrix) -> Result<Matrix> {
    let [a, b] = [a, b].map(|a| Module::from_matrices(vec![a.clone()]));
    Ok(a?.tensor_product(&b?)?.into_generators().remove(0))
}

/// The polynomial whose roots are the `n`-th roots of unity other than 1.
fn all_roots(field: &Gf, n: usize) -> Result<Poly> {
    Poly::new(field, &vec![1; n])
}

/// A matrix whose eigenvalues are one orbit of the roots of prime order `n`.
fn one_orbit(field: &Gf, n: usize) -> Result<Matrix> {
    all_roots(field, n)?.factor()?[0].0.companion()
}

#[test]
fn values_are_those_of_gap() -> Result<()> {
    let Some(lines) = crate::gap::ask("comparing Brauer characters", PROGRAM) else {
        return Ok(());
    };
    let (mut irrational, mut missing) = (0, 0);
    for case in lines.chunks(3) {
        let (field, n) = (Gf::new(case[0][0])?, case[0][1] as usize);
        let a = Matrix::from_fn(&field, n, n, |i, j| case[0][2 + i * n + j])?;
        let expected: String = case[1].iter().map(|&c| char::from(c as u8)).collect();
        assert_eq!(text(&a)?, expected, "{a:?}");
        let Some(value) = a.brauer_character_value()? else {
            missing += 1;
            continue;
        };
        let coefficients: Vec<_> = case[2][1..].iter().map(|&c| c as i64 - 1000).collect();
        assert_eq!((value.conductor(), value.coefficients()), (case[2][0], &coefficients[..]));
        assert_eq!(value.to_integer(), expected.parse().ok());
        irrational += usize::from(value.conductor() > 1);
    }
    assert!(irrational > 250 && missing > 2, "{irrational} irrational, {missing} without a value");
    Ok(())
}

#[test]
fn larger_fields_and_other_moduli_keep_the_value() -> Result<()> {
    let rng = &mut Rng::new(1);
    // The eigenvalues and the larger field need not fit into one field below 2^64.
    for (q, n, larger) in
        [(2, 7, 1 << 61), (2, 23, 256), (4, 5, 1 << 62), (8, 73, 64), (9, 41, 729)]
    {
        let a = conjugate(&one_orbit(&Gf::new(q)?, n)?, rng)?;
        let value = a.brauer_character_value()?.unwrap();
        assert_eq!(value.conductor(), n as u64);
        let larger = Gf::new(larger)?;
        for field in [other_modulus(a.field(), rng)?, other_modulus(&larger, rng)?, larger] {
            assert_eq!(a.extend_scalars(&field)?.brauer_character_value()?.unwrap(), value);
        }
    }
    // Modulo x^3 + x^2 + 1, the least root of Conway's x^3 + x + 1 is z + 1 = z^5.
    let field = Gf::with_modulus(2, &[1, 0, 1, 1])?;
    assert_eq!(text(&Matrix::scalar(&field, 2, 2)?)?, "2*E(7)^3");
    Ok(())
}

#[test]
fn values_that_need_no_large_conway_polynomial() -> Result<()> {
    // Over GF(2), the roots of order 67 lie in GF(2^66), and those of order 167 in GF(2^83).
    let field = Gf::new(2)?;
    let (seven, half) = (Poly::new(&field, &[1, 1, 0, 1])?.companion()?, one_orbit(&field, 167)?);
    assert_refused(&half, ErrorKind::Unsupported, "GF(2^83)");
    assert_eq!(text(&sum(&[&half, &half.inverse()?])?)?, "-1");
    let product = tensor(&seven, &all_roots(&field, 67)?.companion()?)?;
    assert_eq!(text(&product)?, "-E(7)-E(7)^2-E(7)^4");
    assert_eq!(text(&product.inverse()?)?, "-E(7)^3-E(7)^5-E(7)^6");
    assert_refused(&tensor(&seven, &half)?, ErrorKind::Unsupported, "E(1169)");

    // This prime is -1 modulo 17, and its square is above 2^64. Eigenvalues of the orders 17, 34
    // and 51 cancel, although none has the order 102.
    let field = Gf::new(4294967311)?;
    let g = one_orbit(&field, 17)?;
    let (negative, turned) = (-g.clone(), tensor(&g, &all_roots(&field, 3)?.companion()?)?);
    assert_refused(&g, ErrorKind::Unsupported, "GF(4294967311^2)");
    assert_refused(&sum(&[&g, &negative, &turned])?, ErrorKind::Unsupported, "E(102)");
    assert_eq!(text(&sum(&[&g, &negative])?)?, "0");
    assert_eq!(text(&sum(&[&g, &g, &negative, &turned, &Matrix::identity(&field, 3)?])?)?, "3");
    Ok(())
}

#[test]
fn huge_orders() -> Result<()> {
    // A permutation of an order above 10^10 has as its value the number of fixed points.
    let (field, mut images) = (Gf::new(2)?, Vec::new());
    for length in [1, 1, 3, 5, 7, 9, 11, 13, 17, 19, 23, 29, 67] {
        let start = images.len();
        images.extend((1..=length).map(|i| start + i % length));
    }
    assert_eq!(text(&Matrix::permutation(&field, &images)?)?, "2");

    let orbits = [7, 31, 73, 127].map(|n| one_orbit(&field, n).unwrap());
    assert_refused(&sum(&orbits.each_ref())?, ErrorKind::Unsupported, "conductor");
    let value = |q: u64, k: u64| {
        let field = Gf::new(q)?;
        Matrix::scalar(&field, 1, field.pow(&field.generator(), k))
    };
    assert_refused(&value(1 << 21, 1)?, ErrorKind::Unsupported, "order of an eigenvalue");
    assert_eq!(text(&value(65537, 40001)?)?, "-E(65536)^7233");
    assert_eq!(text(&value(1 << 38, 12345 * ((1 << 19) + 1))?)?, "E(524287)^12345");
    Ok(())
}

#[test]
fn matrices_without_a_value() -> Result<()> {
    let field = Gf::new(3)?;
    assert_eq!(text(&Matrix::zeros(&field, 0, 0)?)?, "0");
    assert_refused(&Matrix::zeros(&field, 2, 2)?, ErrorKind::Singular, "singular");
    assert_refused(&Matrix::zeros(&field, 2, 3)?, ErrorKind::Shape, "square");
    let f = Poly::new(&field, &[1, 0, 1])?;
    assert_eq!(text(&f.pow(2)?.companion()?)?, "fail");
    assert_eq!(text(&companions(&field, &[f.clone(), f])?)?, "0");

    let program: Program = "inp 1\npwr 3 1 2\necho \"Classes 6A 2A\"\noup 2 1 2".parse()?;
    let values = program.brauer_character(&[Matrix::from_rows(&field, &[[2, 1], [0, 2]])?])?;
    assert_eq!((&values[0], values[1].as_ref().unwrap().to_integer()), (&None, Some(-2)));
    let fault = program.brauer_character(&[Matrix::zeros(&field, 1, 1)?]).unwrap_err();
    assert!(fault.to_string().contains("class 6A: the matrix is singular"), "{fault}");
    Ok(())
}
