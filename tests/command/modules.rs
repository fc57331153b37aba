//! The MeatAxe, on M24 and on the cyclic group of order 3.

use serde_json::json;

use crate::support::{Desk, assert_base_change};

#[test]
fn chopping_m24() {
    let desk = Desk::new();
    let answer = desk.json("chop m24.m1 m24.m2 -o new/factors --transform t");
    let factors = json!([{ "dim": 1, "multiplicity": 1 }, { "dim": 11, "multiplicity": 1 }]);
    assert_eq!((&answer["factors"], &answer["series"]), (&factors, &json!(["1a", "11a"])));
    assert_eq!(desk.list("new/factors"), ["11a.m1", "11a.m2", "1a.m1", "1a.m2"]);

    desk.run("change-basis m24.m1 m24.m2 --basis t -o triangular.m{}");
    for ending in ["m1", "m2"] {
        let rows = desk.matrix(&format!("triangular.{ending}")).to_rows();
        let corner: Vec<_> = rows[1..].iter().map(|row| row[1..].to_vec()).collect();
        assert_eq!(corner, desk.matrix(&format!("new/factors/11a.{ending}")).to_rows());
    }
}

/// M24 has two modules of dimension 11 over GF(2), dual to each other. The tensor product of the
/// two has the factors 1 and 120, and the exterior square of either has 11 and 44.
#[test]
fn new_modules_from_old() {
    let desk = Desk::new();
    desk.run("chop m24.m1 m24.m2 -o .");
    desk.run("convert 11a.m1 11a.m2 -o v");
    assert_eq!(desk.run("dual v -o w"), "dimension 11\n");
    assert_eq!(desk.run("isomorphic v w"), "not isomorphic\n");
    for (construction, factors) in [
        ("tensor v w", json!([[1, 1], [120, 1]])),
        ("sum 11a.m1 11a.m2 --with v", json!([[11, 2]])),
        ("sum v w", json!([[11, 1], [11, 1]])),
        ("exterior-square v", json!([[11, 1], [44, 1]])),
        ("symmetric-square v", json!([[11, 1], [11, 1], [44, 1]])),
    ] {
        desk.put("made", &desk.run(construction));
        let found = desk.json("chop made");
        let found = found["factors"].as_array().unwrap().iter();
        let found: Vec<_> = found.map(|f| json!([f["dim"], f["multiplicity"]])).collect();
        assert_eq!(json!(found), factors, "{construction}");
    }

    desk.run("random --field 2 --dim 11 --invertible -o basis");
    desk.run("change-basis v --basis basis -o u");
    assert_eq!(desk.json("isomorphic v --with u --transform t")["isomorphic"], true);
    for (a, b) in desk.matrices("v").iter().zip(desk.matrices("u")) {
        assert_base_change(&desk.matrix("t"), a, &b);
    }
}

#[test]
fn spinning_and_splitting() {
    let desk = Desk::new();
    desk.put("cycle", "permutation degree=3\n2 3 1\n");
    desk.put("seed", "1 1 0\n");
    let spin = "spin cycle --field 2 --vectors seed";
    assert_eq!(desk.json(spin)["matrix"], json!([[1, 0, 1], [0, 1, 1]]));
    assert_eq!(desk.json(&format!("{spin} --standard"))["matrix"], json!([[1, 1, 0], [0, 1, 1]]));

    // The seed's file names no field, and takes that of the module.
    desk.run("convert cycle --field 2 -o g");
    let answer = desk.json("split g --vectors seed --submodule s --quotient q --transform t");
    assert_eq!(answer, json!({ "field": 2, "submodule_dim": 2, "quotient_dim": 1 }));
    assert_eq!(desk.matrix("s").to_rows(), [[1, 1], [1, 0]]);
    assert_eq!(desk.matrix("q").to_rows(), [[1]]);
    assert_eq!(desk.matrix("t").to_rows(), [[1, 0, 1], [0, 1, 1], [0, 0, 1]]);

    let answer = desk.json("irreducible s");
    assert_eq!((&answer["irreducible"], &answer["splitting_degree"]), (&json!(true), &json!(2)));
    assert_eq!(answer["absolutely_irreducible"], false);
    assert_eq!(desk.run("irreducible q"), "irreducible\nabsolutely irreducible\n");
    assert_eq!(
        desk.run("irreducible s --field 4"),
        "not irreducible\na submodule has dimension 1\n"
    );

    // The only proper submodule of the Golay code is spanned by the word of 24 ones.
    assert_eq!(desk.json("irreducible m24.m1 m24.m2 -o ones")["submodule_dim"], 1);
    assert_eq!(desk.run("mul ones m24.m2"), desk.text("ones"));
}

#[test]
fn more_factors_than_letters() {
    let desk = Desk::new();
    let eigenvalues: Vec<[u64; 2]> = (0..28).map(|c| [c, 1]).collect();
    desk.put_blocks("a", 29, &eigenvalues.iter().map(|f| &f[..]).collect::<Vec<_>>(), 1);
    let answer = desk.json("chop a -o factors");
    assert_eq!(answer["names"].as_array().unwrap()[25..], ["1z", "1aa", "1ab"]);
    assert_eq!(desk.list("factors").len(), 28);
}
