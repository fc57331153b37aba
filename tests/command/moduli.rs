//! `--field-modulus` and `--assume-conway`.

use serde_json::json;

use crate::support::Desk;

/// The Conway polynomial of GF(8) is x^3 + x + 1, and this is x^3 + x^2 + 1.
const OTHER: &str = "--field 8 --field-modulus 1,0,1,1";

/// The file holds z. Its cube is z + 1, with the label 3, under the Conway polynomial, and z^2 + 1,
/// with the label 5, under the other.
#[test]
fn files_mean_another_modulus_only_on_request() {
    let desk = Desk::new();
    desk.put("z", "1 8 1 1\n2\n");
    desk.put("z.csv", "2\n");
    assert_eq!(desk.run("trace z -w a^3"), "3\n");
    desk.fails(&format!("trace z -w a^3 {OTHER}"), 1, &["--assume-conway"]);
    assert_eq!(desk.run(&format!("trace z -w a^3 {OTHER} --assume-conway")), "5\n");

    desk.fails(&format!("power z.csv -e 3 {OTHER} -o cube"), 1, &["--assume-conway"]);
    desk.run(&format!("power z.csv -e 3 {OTHER} --assume-conway -o cube"));
    assert_eq!(desk.matrix("cube").to_rows(), [[5]]);

    // GAP writes logarithms, which are then taken to the root of the other modulus.
    desk.run(&format!("convert cube {OTHER} --assume-conway -o cube.g"));
    assert!(desk.text("cube.g").contains("Z(8)^3"));
    let answer = desk.json(&format!("convert cube.g {OTHER} --assume-conway"));
    assert_eq!(answer["matrices"], json!([[[5]]]));
}

#[test]
fn the_assumption_needs_a_primitive_modulus() {
    let desk = Desk::new();
    desk.put("z", "1 9 1 1\n3\n");
    desk.fails("trace z --assume-conway", 2, &["needs --field-modulus"]);
    desk.fails("trace z --assume-conway --field-modulus 2,1,1", 2, &["needs --field"]);
    desk.fails("trace z --assume-conway --field 9 --field-modulus 1,0,1", 1, &["not primitive"]);
}
