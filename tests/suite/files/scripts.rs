//! GAP and Magma text.

use gfmat::io::{Format, format_polynomial};
use gfmat::{Gf, Poly, Result};

use super::{holds, refused};

#[test]
fn gap_elements() {
    holds(
        "[[Z(9),Z(3^2)^2,Z(3,2)^8,0*Z(3),Z(9)*0,Z(3),-Z(9)^4,Z(9)^-1]]",
        0,
        9,
        &["3 4 1 0 0 2 1 5"],
    );
    holds("[[0,Z(3,2),Z(3,2),Z(3),Z(3),Z(3)+1,Z(3) +1,Z(3),0]]", 0, 9, &["0 3 3 2 2 0 0 2 0"]);
    holds("[[Z(2^2),Z(2)^0]]", 0, 4, &["2 1"]);
    holds("[[Z(2^2),Z(2)^0]]", 16, 16, &["6 1"]);
    holds("a := [[Z(2)^0]]; b := [[Z(4)]];", 0, 4, &["1", "2"]);
    holds("z := Z(9);; m := [[z^3, 0*z, z+1, 1/z, 5]];", 0, 9, &["7 0 4 5 2"]);
    holds("[[Z(3)^0+2*Z(3,11)^3]]", 0, 177_147, &["55"]);
    holds("[[ZmodpZObj( 243, 65537 ), Z(65537)]]", 0, 65537, &["243 3"]);
    holds("[[Z(7)^100000000000000000000000]]", 0, 7, &["4"]);
}

#[test]
fn gap_factors() {
    holds("[[1,2,-1]]*Z(7)^0", 0, 7, &["1 2 6"]);
    holds("MeatAxe.Matrix := [\n[1,2,-1]\n]*Z(7);", 0, 7, &["3 6 4"]);
    holds("m := Z(7)*[[1,2]]*2;", 0, 7, &["6 5"]);
    holds("m := -[[1,8]]*One(GF(7));", 0, 7, &["6 6"]);
    holds("m := [[1,2]]*Z(7)^0", 0, 7, &["1 2"]);
    holds("m := [[Z(7)]]", 0, 7, &["3"]);
    holds("m := [[1,2]]*Z(9);", 0, 9, &["3 6"]);
    holds("gens := [[[1]],[[2]]]*Z(7);", 0, 7, &["3", "6"]);
    holds("gens := [[[1]]*Z(7),[[2]]*Z(7)^0];", 0, 7, &["3", "2"]);
    holds("m := [[1,2]]; m := m*Z(7);", 0, 7, &["3 6"]);
    holds("a := [[1]]; b := [[2]]; g := Group(a*Z(7), b*Z(7)^0);", 0, 7, &["3", "2"]);
    holds("a := [[1]]*Z(7); a*Z(7); Print(-a, a*2);", 0, 7, &["3"]);
}

#[test]
fn gap_wrappers() {
    for text in [
        "g := Group([[[1]],[[2]]]*Z(3)^0);",
        "Group([ [ [ Z(3)^0 ] ], [ [ Z(3) ] ] ])",
        "local r;\nr := rec(size := 2^4, name := \"x\", ok := true, generators := [[[Z(3)^0]], [[Z(3)]]]);\nreturn r;",
        "return [ImmutableMatrix(GF(3), [[1]]), Matrix(GF(3), [[2]])];",
        "gens := [];\ngens[1] := [[Z(3)^0]];\ngens[2] := [[Z(3)]];",
        "gens := [[[Z(3)^0]]]; gens[2] := [[Z(3)]]; gens := Immutable(gens);",
        "gens := []; Add(gens, [[Z(3)^0]]); Add(gens, [[Z(3)]]);",
        "m := GModuleByMats([[[1]], [[2]]], GF(3));",
        "a := [[Z(3)^0]]\nb := [[Z(3)]]\n",
        "Generator 1:\n[[Z(3)^0]]\nGenerator 2:\n[[Z(3)]]",
    ] {
        holds(text, 0, 3, &["1", "2"]);
    }
}

#[test]
fn sessions() {
    holds(
        "gap> m := [[1,2],\n> [0,1]]*Z(3)^0;\n[ [ Z(3)^0, Z(3) ], [ 0*Z(3), Z(3)^0 ] ]\ngap> ",
        0,
        3,
        &["1 2 / 0 1"],
    );
    holds("gap> m := RandomMat(1,1,GF(3));\n[ [ Z(3) ] ]\ngap> Order(m);\n2\n", 0, 3, &["2"]);
    holds("gap> Print(m);\n[ [ Z(3) ] ]\n", 0, 3, &["2"]);
    holds("gap> [[Z(3)]];\n[ [ Z(3) ] ]\n", 0, 3, &["2"]);
    holds("gap> [[Z(3)]]", 0, 3, &["2"]);
    holds("gap> a := [[Z(3)]];;\ngap> Order(a);\n2\ngap> b := [[1]]*Z(3)^0;;", 0, 3, &["2", "1"]);
    holds(
        "> F := GF(3);\n> a := Matrix(F, 1, 2,\n> [1, 2]);\n> a;\n[1 2]\n> b := Matrix(F, [[2]]);",
        0,
        3,
        &["1 2", "2"],
    );
}

#[test]
fn permutations() {
    let both = ["0 1 0 / 1 0 0 / 0 0 1", "0 1 0 / 0 0 1 / 1 0 0"];
    for text in [
        "g := Group((1,2), (1,2,3));",
        "[ ( 1, 2), ( 1, 2,\n 3) ]",
        "MeatAxe.Perms := [\n PermList([2,1,3]),\n PermList([2,3,1])\n];",
        "G<x,y> := PermutationGroup<3|\\[2,1,3], \\[2,3,1]>;",
        "G := PermutationGroup<3|[[2,1,3], [2,3,1]]>;",
        "x := Sym(3)!(1,2); y := Sym(3)![2,3,1];",
    ] {
        holds(text, 2, 2, &both);
    }
    holds("a := (); b := (1,2);", 2, 2, &["1 0 / 0 1", "0 1 / 1 0"]);
    refused("a := (1,2)(2,3);", 2, &["two cycles"]);
    refused("a := PermList([1,1]);", 2, &["not a permutation"]);
    refused("a := (1,2)*(2,3); b := (1,2);", 2, &["never run"]);
}

#[test]
fn magma() {
    for text in [
        "F<w> := GF(9);\nm := Matrix(F, 2, 2, [w, w^2, 5, 0]);",
        "F := GF(3, 2); /* x := 1;\n*/ m := Matrix(F, [[F.1, F.1^2], [-1, 0]]); // done",
        "F<w> := FiniteField(3^2); print #F;\nm := GL(2, F)![w, w+1, F!2, 0];",
        "F<w> := GF(9); m := MatrixAlgebra(F, 2)![[w, w^2], [2, 0]];",
        "F<w> := GF(9); s := [F | w, w^2, 2, 0]; m := Matrix(2, s);",
        "F<w> := GF(9); G<x> := MatrixGroup<2, F |\n[w, w^2, 2, 0]\n>;",
        "F<w> := GF(9); V := VectorSpace(F, 2); U := sub<V | V![1, 0]>; m := Matrix([[w, w^2], [2, 0]]);",
        "F<w> := GF(9); gens := [GL(2, 9) | [w, w^2, 2, 0]];",
        "F := GF(9);\nx := CambridgeMatrix(1, F, 2, [\n\"34\",\n\"20\"]);\nG<x> := MatrixGroup<2, F | x>;",
        "F := GF(9); x := CambridgeMatrix(3, F, 2, \\[3, 4, 2, 0]);\nfor i in [1..2] do print Matrix(F, [[0]]); end for;",
    ] {
        holds(text, 0, 9, &["3 4 / 2 0"]);
    }
    holds("F := GF(7); m := Matrix(F, 1, 1, [F.1]);", 0, 7, &["1"]);
    holds("G := MatrixGroup<1, GF(7) | [[2], [3]]>;", 0, 7, &["2", "3"]);
    holds("x := CambridgeMatrix(1, GF(4), 1, [\"2\"]);", 16, 16, &["6"]);
}

/// Passing over any of these would give a wrong matrix, or lose a generator.
#[test]
fn what_would_have_to_be_run_is_refused() {
    let good = "a := [[Z(5)]];\n";
    for bad in [
        "b := Reversed([[1]]*Z(5));",
        "b := ([[0]]*Z(5))^-1;",
        "b := [[1]]*Z(5) + a;",
        "b := [[Z(5)]]*a;",
        "b := [[x]]*Z(5);",
        "b := List([[1]], i -> AsList(GF(5)){i});",
        "b := [[1], [1, 2]]*Z(5);",
        "b := [[Z(5), Z(7)]];",
        "b := [[Z(6)]];",
        "b := [[Z(5)/0]];",
        "b := [[1]]*Z(5)",
        "b := [[1",
        "second: [[Z(5)]]",
        "b [[Z(5)]]",
        "[Z(5)]",
        "F<w> := GF(5); b := elt<GL(1, F) | 2>;",
        "a := a + 1;",
        "a[1][1] := Z(5)^0;",
        "a *:= 2;",
        "if true then b := [[Z(5)]];",
        "b := Matrix(GF(5), 2, 2, [1, 2, 3]);",
        "b := Matrix(GF(5), 1, 1, [<1, 1, 1>]);",
        "K<w> := ext<GF(5) | f>; b := Matrix(K, 1, 1, [2]);",
        "b := CambridgeMatrix(3, GF(5), 1, [5]);",
    ] {
        refused(format!("{good}{bad}"), 0, &["line 2"]);
    }
    refused("gap> a;\n[ [ Z(5) ] ]\ngap> b;\n[ [ Z(5), ... ] ]", 0, &["line 4"]);
    refused("m := [[1]] mod 5;", 5, &["mod"]);
    refused(format!("{good}b := [[1]];"), 0, &["line 2", "--field"]);
    refused(format!("{good}b := [[Z(7)]];"), 0, &["GF(5)", "GF(7)"]);
    refused("m := RandomMat(2, 2, GF(5));", 0, &["no matrix"]);
    refused("z = Z(9)\n 1 2\n 3 4\n", 9, &["line 3", "residue"]);
}

#[test]
fn polynomials_to_paste() -> Result<()> {
    let f = Poly::new(&Gf::new(9)?, &[2, 0, 4, 1])?;
    let gap = "UnivariatePolynomial(GF(9), [Z(9)^4,0*Z(9),Z(9)^2,Z(9)^0])";
    assert_eq!(format_polynomial(&f, Format::Gap)?, gap);
    let magma = "Polynomial(GF(9), [GF(9).1^4,0,GF(9).1^2,GF(9).1^0])";
    assert_eq!(format_polynomial(&f, Format::Magma)?, magma);
    assert!(format_polynomial(&f, Format::Sms).is_err());
    Ok(())
}
