//! Powers, changes of the field and Brauer characters, mostly on A5 = SL(2, 4).

use gfmat::{Gf, Matrix};
use serde_json::json;

use crate::support::{Desk, assert_base_change};

/// A desk with `v`, the natural module. Its generators have the orders 2 and 3, and their product
/// 5.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.put("v", "1 4 2 2\n12\n01\n1 4 2 2\n01\n11\n");
    desk
}

#[test]
fn powers() {
    let desk = desk();
    assert_eq!(desk.json("exterior-power v --degree 2")["matrices"], json!([[[1]], [[1]]]));
    let cube = json!([[1, 2, 3, 1], [0, 1, 0, 3], [0, 0, 1, 2], [0, 0, 0, 1]]);
    assert_eq!(desk.json("symmetric-power v --degree 3")["matrices"][0], cube);
    assert_eq!(desk.run("exterior-power m24.m1 m24.m2 --degree 9 -o w"), "dimension 220\n");
    desk.fails("symmetric-power m24.m1 m24.m2 --degree 1000", 1, &["degree 1000", "too large"]);
}

#[test]
fn changes_of_the_field() {
    let desk = desk();
    assert_eq!(desk.json("twist v --power -1")["matrices"][0], json!([[1, 3], [0, 1]]));
    assert_eq!(desk.run("extend-scalars v --to 64"), desk.run("convert v --field 64"));
    desk.fails("restrict-scalars v --to 8", 1, &["GF(8) is not a subfield of GF(4)"]);

    desk.run("twist v -o w");
    desk.run("tensor v w -o steinberg");
    let answer = desk.run("least-field steinberg -o small --transform t");
    assert_eq!(answer, "dimension 4\nthe least field is GF(2)\n");
    for (a, b) in desk.matrices("steinberg").iter().zip(desk.matrices("small")) {
        assert_base_change(&desk.matrix("t"), a, &b.extend_scalars(a.field()).unwrap());
    }
    assert_eq!(desk.run("absolute-split small"), "absolutely irreducible\n");

    assert_eq!(desk.run("restrict-scalars v -o blown"), "dimension 4\n");
    let answer = desk.json("absolute-split blown -o parts --transform t");
    assert_eq!(answer, json!({ "field": 4, "splitting_degree": 2, "dim": 2 }));
    let field = Gf::new(4).unwrap();
    for (i, a) in (1..).zip(desk.matrices("blown")) {
        let blocks = [1, 2].map(|part| desk.matrix(&format!("parts/conjugate{part}.m{i}")));
        let form = Matrix::block_diagonal(&field, &blocks).unwrap();
        assert_base_change(&desk.matrix("t"), &a.extend_scalars(&field).unwrap(), &form);
    }
    desk.fails("absolute-split m24.m1 m24.m2 -o none", 1, &["has 2 composition factors"]);
}

/// The MeatAxe's format cannot hold the input's field, but can hold the result's.
#[test]
fn leaving_another_modulus() {
    let desk = Desk::new();
    desk.put("a", "3 0\n0 1\n");
    desk.run("extend-scalars a --field 8 --field-modulus 1,0,1,1 --to 8 -o b");
    assert_eq!(desk.matrix("b").to_rows(), [[2, 0], [0, 1]]);
}

#[test]
fn brauer_characters() {
    let desk = desk();
    assert_eq!(desk.run("brauer-character v -w b -w ab -w 1"), "-1\nE(5)+E(5)^4\n2\n");
    desk.fails("brauer-character v -w b -w a", 1, &["the word a:", "2 divides the order"]);
    desk.fails("brauer-character v", 1, &["generator 1:", "2 divides the order"]);
    desk.fails("brauer-character v -w a+1", 1, &["the word a+1:", "singular"]);
    desk.fails("brauer-character v -w b --program v", 2, &["--program"]);

    desk.put("classes", "mu 1 2 3\nmu 3 3 4\necho \"Classes 2A 3A 5A 5B\"\noup 4 1 2 3 4\n");
    let line = "brauer-character v --program classes";
    let table = "2A    no value: 2-singular\n3A    -1\n5A    E(5)+E(5)^4\n5B    E(5)^2+E(5)^3\n";
    assert_eq!(desk.run(line), table);
    let list = "# classes: 2A 3A 5A 5B\n[ fail, -1, E(5)+E(5)^4, E(5)^2+E(5)^3 ]\n";
    assert_eq!(desk.run(&format!("{line} --format gap")), list);
    let answer = desk.json(line);
    assert_eq!((&answer["classes"][3], &answer["values"][0]), (&json!("5B"), &json!(null)));
    let value = json!({ "text": "E(5)^2+E(5)^3", "conductor": 5, "coefficients": [0, 0, 1, 1, 0] });
    assert_eq!(answer["values"][3], value);
}
