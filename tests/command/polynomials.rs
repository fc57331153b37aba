//! The polynomials of a matrix, as they are printed.

use gfmat::{Algorithm, Field, Gf, Vector};
use serde_json::json;

use crate::support::Desk;

/// The answers are GAP's.
#[test]
fn the_bundled_example() {
    let desk = Desk::new();
    let run = |command: &str| desk.run(&format!("{command} m24.m1 m24.m2 --word a+b+ab --factor"));
    assert_eq!(run("minpoly"), "(x + 1)^3 * (x^8 + x^7 + x^6 + x^5 + x^4 + x^2 + 1)\n");
    assert_eq!(run("charpoly"), "(x + 1)^4 * (x^8 + x^7 + x^6 + x^5 + x^4 + x^2 + 1)\n");
}

#[test]
fn every_notation_and_every_algorithm() {
    let desk = Desk::new();
    // x^2, x and x^2 + 1.
    desk.put_blocks("a", 3, &[&[0, 0, 1], &[0, 1], &[1, 0, 1]], 1);
    for algorithm in Algorithm::ALL {
        let run = |command: &str| desk.run(&format!("{command} a --algorithm {algorithm}"));
        assert_eq!(run("charpoly"), "x^5 + x^3\n");
        assert_eq!(run("minpoly --factor"), "x^2 * (x^2 + 1)\n");
    }
    assert_eq!(desk.json("charpoly a"), json!({ "field": 3, "charpoly": [0, 0, 0, 1, 0, 1] }));
    let expected = json!({
        "field": 3, "minpoly": [0, 0, 1, 0, 1], "factors": [[[0, 1], 2], [[1, 0, 1], 1]],
        "proven": true, "error_bound": 0.0,
    });
    assert_eq!(desk.json("minpoly a --factor"), expected);
    assert_eq!(
        desk.run("minpoly a --format gap"),
        "UnivariatePolynomial(GF(3), [0,0,1,0,1]*Z(3)^0)\n"
    );
    assert_eq!(desk.run("minpoly a --factor -o f.magma"), "");
    assert_eq!(desk.text("f.magma"), "Polynomial(GF(3), [0,1])^2 * Polynomial(GF(3), [1,0,1])\n");
}

#[test]
fn monte_carlo_says_when_it_is_not_proven() {
    let desk = Desk::new();
    desk.put_blocks("zero", 2, &[&[0, 1][..]; 40], 1);
    let answer = desk.json("minpoly zero --epsilon 0.01");
    assert_eq!((&answer["minpoly"], &answer["proven"]), (&json!([0, 1]), &json!(false)));
    assert!((1e-9..=0.01).contains(&answer["error_bound"].as_f64().unwrap()));
    assert!(desk.run("minpoly zero --epsilon 0.01").starts_with("x\nnot proven"));
    assert!(desk.run("minpoly zero --epsilon 0.01 --format gap").contains("\n# not proven"));

    desk.put_blocks("identity", 2, &[&[1, 1][..]; 40], 1);
    assert_eq!(desk.run("minpoly identity --epsilon 0.01"), "x + 1\n");
    desk.put_blocks("cyclic", 2, &[&[1, 1, 0, 0, 1]], 1);
    assert_eq!(desk.run("minpoly cyclic --epsilon 0.01 --factor"), "x^4 + x + 1\n");
}

#[test]
fn monte_carlo_reports_a_seed_that_repeats_the_run() {
    let desk = Desk::new();
    // A run misses the square about once in four.
    desk.put_blocks("a", 2, &[&[0, 1], &[0, 1], &[0, 1], &[0, 1], &[0, 1], &[0, 0, 1]], 1);
    let mut seeds = std::collections::HashSet::new();
    for _ in 0..12 {
        let answer = desk.json("minpoly a --epsilon 0.45");
        let seed: u64 = answer["seed"].as_str().unwrap().parse().unwrap();
        assert!(seeds.insert(seed));
        assert_eq!(desk.json(&format!("minpoly a --epsilon 0.45 --seed {seed}")), answer);
    }
    desk.put_blocks("zero", 2, &[&[0, 1][..]; 40], 1);
    assert!(desk.run("minpoly zero --epsilon 0.01 --seed 17").ends_with("(seed 17)\n"));
    assert_eq!(desk.json("minpoly a --epsilon 0.45 --seed 0")["seed"], "0");
    assert!(desk.json("minpoly a").get("seed").is_none());
    for line in
        ["random --field 5 --dim 9", "frobenius a --transform -", "centralizer a --random 1"]
    {
        assert_eq!(desk.run(line), desk.run(&format!("{line} --seed 0")));
    }
}

#[test]
fn a_cyclic_vector_has_the_minimal_polynomial_as_its_order() {
    let desk = Desk::new();
    let a = desk.put_blocks("a", 2, &[&[0, 0, 1], &[0, 1], &[1, 1]], 1);
    let answer = desk.json("cyclic-vector a -o v");
    assert_eq!((&answer["minpoly"], &answer["cyclic"]), (&json!([0, 0, 1, 1]), &json!(false)));
    let v: Vector = desk.matrix("v").row(0).unwrap();
    assert_eq!(answer["vector"], json!(v.to_vec()));
    assert_eq!(a.order_polynomial(&v).unwrap().coefficients(), [0, 0, 1, 1]);
}

#[test]
fn the_rows_of_a_normal_basis_are_independent_conjugates() {
    let desk = Desk::new();
    for extension in ["--degree 6", "--modulus 2,1,0,0,0,0,1"] {
        let answer = desk.json(&format!("normal-basis --field 3 {extension} -o basis"));
        let modulus: Vec<u64> = serde_json::from_value(answer["modulus"].clone()).unwrap();
        let large = Gf::with_modulus(3, &modulus).unwrap();
        let label = |digits: &Vec<u64>| digits.iter().rev().fold(0, |sum, digit| 3 * sum + digit);
        let mut conjugate = label(&serde_json::from_value(answer["element"].clone()).unwrap());
        for row in desk.matrix("basis").to_rows() {
            assert_eq!(label(&row), conjugate);
            conjugate = large.pow(&conjugate, 3);
        }
        assert_eq!(desk.run("rank basis"), "6\n");
    }
}

#[test]
fn a_random_normal_element_follows_the_seed() {
    let desk = Desk::new();
    let run = |more: &str| desk.json(&format!("normal-basis --field 2 --degree 40 {more}"));
    let first = run("--random --seed 1 -o basis");
    assert_eq!(desk.run("rank basis"), "40\n");
    assert_eq!(run("--random --seed 1 --algorithm augot-camion"), first);
    assert_ne!(run("--random --seed 2")["element"], first["element"]);
    assert_eq!(run("")["modulus"], first["modulus"]);
}

/// The conjugates of a fifth root of unity `x` over GF(2) are `x`, `x^2`, `x^4` and `x^3`.
#[test]
fn a_callers_element_is_tested_and_gives_a_table_and_conversions() {
    let desk = Desk::new();
    let command = "normal-basis --field 2 --modulus 1,1,1,1,1";
    let files = "--table table --inverse inverse -o basis";
    let no = desk.json(&format!("{command} --element 0,1,0,0,1 {files}"));
    let expected =
        json!({"field": 2, "modulus": [1, 1, 1, 1, 1], "element": [1, 0, 1, 1], "normal": false});
    assert_eq!((no, desk.list(".").len()), (expected, 2));

    let conversions = "--to-normal 0,0,0,1 --to-polynomial 0,0,1,0";
    let yes = desk.json(&format!("{command} --element 0,1 {files} {conversions}"));
    assert_eq!((&yes["normal"], &yes["complexity"]), (&json!(true), &json!(7)));
    assert_eq!(yes["coordinates"], json!([0, 0, 0, 1]));
    assert_eq!(yes["polynomial"], json!([1, 1, 1, 1]));
    let table = [[0, 1, 0, 0], [0, 0, 0, 1], [1, 1, 1, 1], [0, 0, 1, 0]];
    assert_eq!(desk.matrix("table").to_rows(), table);
    assert!((desk.matrix("basis") * desk.matrix("inverse")).unwrap().is_identity());
    assert_eq!(
        desk.run(&format!("{command} --element 0,1 --complexity")),
        "modulus: x^4 + x^3 + x^2 + x + 1\nelement: x\nnormal\ncomplexity: 7\n"
    );

    desk.fails(&format!("{command} --to-polynomial 1,0"), 2, &["4 coordinates"]);
    desk.fails(&format!("{command} --element 0,1 --random"), 2, &["--random"]);
    desk.fails(&format!("{command} --element 0,2"), 1, &["GF(2)"]);
    desk.fails(&format!("{command} --table out -o out"), 2, &["two results"]);
    desk.fails(&format!("{command} --algorithm eberly"), 1, &["augot-camion"]);
    desk.fails("normal-basis --field 2 --degree 4 --element 0,1", 2, &["--element"]);
}

#[test]
fn the_empty_matrix_is_ordinary() {
    let desk = Desk::new();
    desk.run("random --field 4 --dim 0 -o empty");
    assert_eq!(desk.run("minpoly empty --factor"), "1\n");
    assert_eq!(desk.json("charpoly empty")["charpoly"], json!([1]));
    assert_eq!(desk.json("frobenius empty -o f --transform t")["invariant_factors"], json!([]));
    assert_eq!(desk.json("jordan empty -o f --transform t")["elementary_divisors"], json!([]));
    assert_eq!(desk.json("primary empty -o f --transform t")["components"], json!([]));
    assert_eq!(desk.json("order empty")["order"], "1");
    assert_eq!(desk.json("centralizer empty -o basis")["group_order"], "1");
    assert_eq!(desk.json("cyclic-vector empty")["vector"], json!([]));
    assert_eq!(desk.json("chop empty")["factors"], json!([]));
    assert_eq!(desk.run("irreducible empty"), "not irreducible\n");
}
