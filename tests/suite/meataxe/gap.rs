//! Composition factors against GAP's `MTX.CollectedFactors`, on modules that GAP builds.

use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix, Options, Result};

use super::oracle::{check_series, types};

/// Prints lines of numbers. A module is `q n k` and then the labels of its generators. A case is the
/// module, its number of types, and for each type `e multiplicity` and the factor.
const PROGRAM: &str = r#"
    Show := function(m)
        local basis, label;
        basis := CanonicalBasis(m.field);
        label := x -> ValuePol(List(Coefficients(basis, x), Int), Characteristic(m.field));
        Row(Concatenation([Size(m.field), m.dimension, Length(m.generators)],
            List(Flat(List(m.generators, g -> List(g, row -> List(row, x -> x)))), label)));
    end;;
    Case := function(m)
        local factors, f;
        Show(m);
        factors := MTX.CollectedFactors(m);
        Row([Length(factors)]);
        for f in factors do
            MTX.IsAbsolutelyIrreducible(f[1]);
            Row([MTX.DegreeFieldExt(f[1]), f[2]]);
            Show(f[1]);
        od;
    end;;
    Points := {g, q} -> PermutationGModule(g, GF(q));;
    Regular := {g, q} -> Points(Action(g, AsList(g), OnRight), q);;
    Sets := {g, k, q} -> Points(Action(g, Combinations(MovedPoints(g), k), OnSets), q);;
    Natural := {g, q} -> GModuleByMats(GeneratorsOfGroup(g), GF(q));;
    Tensor := TensorProductGModule;;

    for q in [2, 3, 4, 5, 7] do Case(Regular(AlternatingGroup(5), q)); od;
    for q in [2, 3, 101] do Case(Regular(SL(2, 3), q)); od;
    for q in [2, 3, 7] do Case(Regular(SL(3, 2), q)); od;
    Case(Regular(SL(2, 5), 3));
    Case(Regular(DihedralGroup(IsPermGroup, 126), 2));
    Case(Regular(SylowSubgroup(SymmetricGroup(8), 2), 2));
    for q in [2, 3, 9, 11] do Case(Sets(MathieuGroup(11), 3, q)); od;
    for q in [2, 3] do Case(Sets(MathieuGroup(24), 2, q)); od;
    for q in [2, 3] do Case(Tensor(Points(MathieuGroup(12), q), Points(MathieuGroup(12), q))); od;
    Case(Tensor(Points(PSL(2, 11), 2), Points(PSL(2, 11), 2)));
    v := Natural(SL(3, 4), 4);;
    Case(Tensor(Tensor(v, v), Tensor(v, DualGModule(v))));
    v := Natural(SL(2, 25), 25);;
    Case(Tensor(Tensor(Tensor(v, v), Tensor(v, v)), Tensor(v, v)));
    v := GModuleByMats(List(GeneratorsOfGroup(SL(3, 8)),
        g -> BlownUpMat(Basis(GF(8)), g)), GF(2));;
    Case(Tensor(v, v));
    Case(WedgeGModule(v));
"#;

fn read_module(line: Vec<u64>) -> Result<Module> {
    let (field, n) = (Gf::new(line[0])?, line[1] as usize);
    let matrix = |entries: &[u64]| Matrix::from_fn(&field, n, n, |i, j| entries[i * n + j]);
    Module::from_matrices(line[3..].chunks(n * n).map(matrix).collect::<Result<_>>()?)
}

#[test]
fn factors_are_those_of_gap() -> Result<()> {
    let Some(lines) = crate::gap::ask("comparing composition factors", PROGRAM) else {
        return Ok(());
    };
    let (mut lines, mut cases, mut not_absolute) = (lines.into_iter(), 0, 0);
    while let Some(line) = lines.next() {
        let module = read_module(line)?;
        let composition = module.chop_with(&Options::new().seed(cases))?;
        check_series(&module, &composition)?;
        let mut expected = Vec::new();
        for _ in 0..lines.next().unwrap()[0] {
            let (numbers, theirs) = (lines.next().unwrap(), read_module(lines.next().unwrap())?);
            let entry = [theirs.dimension(), numbers[0] as usize, numbers[1] as usize];
            let mut matches = Vec::new();
            for ours in composition.factors() {
                if let Some(t) = ours.module().isomorphism(&theirs)? {
                    assert_eq!(ours.module().in_basis(&t)?, theirs);
                    matches.push([ours.dimension(), ours.splitting_degree(), ours.multiplicity()]);
                }
            }
            assert_eq!(matches, [entry], "case {cases}");
            not_absolute += usize::from(entry[1] > 1);
            expected.push(entry);
        }
        expected.sort_unstable();
        assert_eq!(types(&composition), expected, "case {cases}");
        cases += 1;
    }
    assert!(cases == 27 && not_absolute >= 15, "{cases} cases, {not_absolute} with e > 1");
    Ok(())
}
