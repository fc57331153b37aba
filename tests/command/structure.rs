//! The commands for homomorphisms, series, summands, submodules and forms, on M24's 24 points.

use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix};
use serde_json::json;

use crate::support::Desk;

const M24: &str = "Group((1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23),
    (1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19),
    (3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16));";

/// A desk with the permutation module over GF(2) as `v`, and that module plus its submodule `11a` as `w`.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.put("points.g", M24);
    desk.run("convert points.g --field 2 -o v");
    desk.run("convert v --word a -o a");
    desk.run("chop v -o factors");
    desk.run("sum v --with factors/11a.m1 factors/11a.m2 factors/11a.m3 -o w");
    desk
}

fn module(desk: &Desk, name: &str) -> Module {
    Module::from_matrices(desk.matrices(name)).unwrap()
}

#[track_caller]
fn assert_maps(from: &Module, maps: &[Matrix], to: &Module) {
    for (a, b) in from.generators().iter().zip(to.generators()) {
        assert!(maps.iter().all(|t| (a * t).unwrap() == (t * b).unwrap()));
    }
}

/// The name that `chop` gives to the Golay code modulo its vector of ones, and to its dual.
fn code_and_cocode(desk: &Desk) -> [String; 2] {
    let series = desk.json("chop v")["series"].clone();
    [1, 2].map(|i| series[i].as_str().unwrap().to_string())
}

#[test]
fn homomorphisms_are_written() {
    let desk = desk();
    let (v, w) = (module(&desk, "v"), module(&desk, "w"));
    assert_eq!(desk.json("hom v w -o t"), json!({ "field": 2, "dim": 2 }));
    assert_maps(&v, &desk.matrices("t"), &w);
    assert_eq!(desk.run("endomorphisms w -o e"), "dimension 3\n");
    assert_maps(&w, &desk.matrices("e"), &w);
    assert_eq!([desk.matrices("t").len(), desk.matrices("e").len()], [2, 3]);
    assert_eq!(desk.json("automorphisms w -o g")["group_order"], "2");
    assert_maps(&w, &desk.matrices("g"), &w);
    assert_eq!(
        desk.run("automorphisms factors/11a.m1 factors/11a.m2 factors/11a.m3 -o g"),
        "group order 1\n"
    );
    assert!(desk.matrix("g").is_identity());
    assert_eq!(desk.json("fixed-space v -o f")["dim"], 1);
    assert_eq!(desk.matrix("f").to_rows(), [[1; 24]]);

    desk.run("dual v -o d");
    desk.run("sum factors/11a.m1 factors/11a.m2 factors/11a.m3 --with d -o x");
    desk.run("sum factors/11b.m1 factors/11b.m2 factors/11b.m3 --with d -o y");
    assert_eq!(desk.run("isomorphic w x --transform t"), "isomorphic\n");
    assert_eq!(w.in_basis(&desk.matrix("t")).unwrap(), module(&desk, "x"));
    assert_eq!(desk.run("isomorphic w y"), "not isomorphic\n");
    desk.fails("hom v --with a", 1, &["3 and 1"]);
}

#[test]
fn series_print_as_loewy_diagrams() {
    let desk = desk();
    let [code, cocode] = code_and_cocode(&desk);
    assert_eq!(desk.run("socle v -o s"), format!("1a\n{cocode}\n{code}\n1a\n"));
    assert_eq!(desk.matrix("s").to_rows(), [[1; 24]]);
    assert_eq!(
        desk.run("radical w --known factors --seed 5"),
        format!("1a 11a\n {cocode}\n {code}\n  1a\n")
    );
    assert_eq!(desk.run("socle v --layers 2 -o s"), format!("...\n{code}\n1a\n"));
    assert_eq!(desk.matrix("s").rows(), 12);
    let line = json!([{ "dim": 1, "multiplicity": 1, "name": "1a" }]);
    assert_eq!(
        desk.json("radical v --layers 1 -o r --transform t"),
        json!({ "field": 2, "layers": [line], "complete": false })
    );
    let top = desk.matrix("t").view(..23, ..).unwrap().to_matrix().unwrap();
    assert_eq!(top.echelon().unwrap().basis, desk.matrix("r"));
}

#[test]
fn known_modules_give_their_names() {
    let desk = desk();
    let [code, cocode] = code_and_cocode(&desk);
    desk.run(&format!(
        "convert factors/{code}.m1 factors/{code}.m2 factors/{code}.m3 -o golay.txt"
    ));
    assert_eq!(desk.run("socle v --known golay.txt"), " 1a\n 11a\ngolay\n 1a\n");
    // Alone, each factor of dimension 11 would be 11a.
    for name in [&code, &cocode] {
        let answer = desk.json(&format!(
            "chop factors/{name}.m1 factors/{name}.m2 factors/{name}.m3 --known factors"
        ));
        assert_eq!(answer["names"], json!([name]));
    }
    desk.fails("socle v --known factors --known golay.txt", 1, &["golay", "isomorphic"]);
    desk.fails("socle v --known a", 1, &["known module a", "3 and 1"]);
    desk.fails("socle v --known .", 1, &["NAME.m1"]);
    std::fs::remove_file(desk.path("factors/11a.m1")).unwrap();
    desk.fails("decompose v --known factors", 1, &["11a.m1 is missing"]);
}

#[test]
fn summands_and_peakwords_fill_folders() {
    let desk = desk();
    let text = desk.run("decompose w -o parts --transform t");
    // The factor that occurs twice in `w` comes last there.
    assert_eq!(text, "not indecomposable\ns1: 1 x 11: 11b\ns2: 1 x 24: 1a^2 11a 11b\n");
    desk.run("sum parts/s1.m1 parts/s1.m2 parts/s1.m3 --with parts/s2.m1 parts/s2.m2 parts/s2.m3 -o blocks");
    assert_eq!(module(&desk, "w").in_basis(&desk.matrix("t")).unwrap(), module(&desk, "blocks"));
    assert_eq!(desk.json("decompose v")["indecomposable"], true);

    let answer = desk.json("peakwords v -o peaks");
    for (peakword, nullity) in answer["peakwords"].as_array().unwrap().iter().zip([2, 1, 1]) {
        let file = |extension| {
            desk.matrix(&format!("peaks/{}.{extension}", peakword["name"].as_str().unwrap()))
        };
        assert_eq!(
            (&peakword["nullity"], file("peakword").rank().unwrap()),
            (&json!(nullity), 24 - nullity)
        );
        assert!(
            file("null").rank().unwrap() == nullity
                && (file("null") * file("peakword")).unwrap().is_zero()
        );
    }
}

#[test]
fn submodules_are_counted_listed_and_drawn() {
    let desk = desk();
    assert_eq!(desk.run("submodules v"), "5 submodules\n");
    let answer = desk.json("submodules v --list -o all --picture v.dot");
    let dimensions = [0, 1, 12, 23, 24];
    assert_eq!(
        answer["submodules"]
            .as_array()
            .unwrap()
            .iter()
            .map(|s| s["dim"].clone())
            .collect::<Vec<_>>(),
        dimensions
    );
    assert_eq!(answer["submodules"][4]["maximal"], json!([{ "number": 3, "factor": "1a" }]));
    assert_eq!(desk.matrices("all").iter().map(Matrix::rows).collect::<Vec<_>>(), dimensions);
    assert!(
        desk.text("v.dot").contains("s2 [label=\"12\"];")
            && desk.text("v.dot").contains("s3 -- s4 [label=\"1a\"];")
    );
    // Each of the five goes with 0 or with the summand, and the factor 11a gives one diagonal submodule.
    assert_eq!(
        desk.json("submodules w --picture w.SVG")["submodule_count"],
        desk.json("submodules w")["submodule_count"]
    );
    let picture = desk.text("w.SVG");
    assert!(
        picture.starts_with("<svg")
            && picture.contains(">35</text>")
            && picture.contains(">11b</text>")
    );
    assert_eq!(picture.matches("<ellipse").count(), 11);

    assert_eq!(desk.run("submodules v --maximal"), "1 maximal submodule\n1 with the quotient 1a\n");
    assert_eq!(desk.json("submodules w --minimal -o least")["submodule_count"], "2");
    assert_eq!(desk.matrices("least").iter().map(Matrix::rows).collect::<Vec<_>>(), [1, 11]);
    let chosen = |seed| {
        desk.json(&format!("submodules w --maximal --random --seed {seed}"))["dim"]
            .as_u64()
            .unwrap()
    };
    assert_eq!((0..12).map(chosen).collect::<std::collections::BTreeSet<_>>(), [24, 34].into());

    let identity = Matrix::identity(&Gf::new(2).unwrap(), 40).unwrap();
    gfmat::io::write(desk.path("one"), &identity, gfmat::io::Format::MeatAxe).unwrap();
    assert_eq!(desk.json("submodules one")["submodule_count"].as_str().unwrap().len(), 122);
    desk.fails(
        "submodules one --picture p.svg",
        1,
        &["limit of 10000", "1099511627775 minimal", "--limit"],
    );
    desk.fails("submodules one --minimal -o many", 1, &["1099511627775", "--random"]);
    desk.fails("submodules v --limit 4", 1, &["limit of 4"]);
    desk.fails("submodules v --picture p.png", 2, &[".svg or .dot"]);
    desk.fails("submodules v --picture p.dot -o p.dot", 2, &["two results"]);
    desk.fails("submodules v --random", 2, &["--minimal"]);
}

#[test]
fn forms_have_their_dimensions_and_sign() {
    let desk = desk();
    desk.run("chop points.g --field 25 -o odd");
    let expected = json!({
        "field": 25, "bilinear_dim": 1, "symmetric_dim": 1, "alternating_dim": 0, "quadratic_dim": 1,
        "unitary_dim": 1, "sign": "o", "indicator": "+",
    });
    assert_eq!(desk.json("invariant-forms odd/23a.m1 odd/23a.m2 odd/23a.m3 -o form"), expected);
    let (g, form) = (desk.matrix("odd/23a.m2"), desk.matrix("form"));
    assert_eq!((&g * &form * g.transpose().unwrap()).unwrap(), form);
    assert!(
        desk.run("invariant-forms factors/11a.m1 factors/11a.m2 factors/11a.m3")
            .ends_with("quadratic forms: dimension 0\nindicator o\n")
    );
    // The sum of the squares, and the sum of the products of two coordinates.
    assert_eq!(desk.json("invariant-forms v --kind quadratic -o q")["unitary_dim"], json!(null));
    assert!(
        desk.matrices("q").len() == 2 && desk.matrices("q").iter().all(|q| q.get(1, 0) == Some(0))
    );
    desk.fails("invariant-forms v --kind unitary", 2, &["square"]);
}
