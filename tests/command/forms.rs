//! Normal forms, similarity, orders and centralizers.

use gfmat::{Algorithm, Matrix};
use serde_json::json;

use crate::support::{Desk, assert_base_change};

/// Over GF(3): x + 1 twice, (x + 1)^2, and x^2 + 1.
const BLOCKS: &[&[u64]] = &[&[1, 1], &[1, 1], &[1, 2, 1], &[1, 0, 1]];

/// Runs a command that writes a form and a transform for the file `a`, checks both, and gives the
/// form's rows as digits.
fn form(desk: &Desk, command: &str) -> Vec<String> {
    desk.run(&format!("{command} a -o form --transform t"));
    assert_base_change(&desk.matrix("t"), &desk.matrix("a"), &desk.matrix("form"));
    desk.run(&format!("{command} a -o alone"));
    assert_eq!(desk.text("alone"), desk.text("form"));
    desk.text("form").lines().skip(1).map(String::from).collect()
}

#[test]
fn frobenius_and_jordan_forms() {
    let desk = Desk::new();
    desk.put_blocks("a", 3, BLOCKS, 1);
    for algorithm in Algorithm::ALL {
        let with = |command: &str| format!("{command} --algorithm {algorithm}");
        let factors = json!([[1, 1], [1, 1], [1, 2, 2, 2, 1]]);
        assert_eq!(desk.json(&with("frobenius a"))["invariant_factors"], factors);
        let divisors = json!([[[1, 1], 1], [[1, 1], 1], [[1, 1], 2], [[1, 0, 1], 1]]);
        assert_eq!(desk.json(&with("jordan a"))["elementary_divisors"], divisors);
        assert_eq!(form(&desk, &with("frobenius"))[2..], ["000100", "000010", "000001", "002111"]);
        assert_eq!(form(&desk, &with("jordan"))[2..], ["000100", "002100", "000001", "000020"]);
    }
    assert_eq!(form(&desk, "jordan --generalized")[1..4], ["020000", "002100", "000200"]);
    assert_eq!(desk.run("frobenius a"), "x + 1  (2 times)\nx^4 + 2*x^3 + 2*x^2 + 2*x + 1\n");
    assert_eq!(desk.run("jordan a"), "x + 1  (2 times)\n(x + 1)^2\nx^2 + 1\n");
    assert_eq!(
        desk.run("frobenius a --format magma"),
        "[Polynomial(GF(3), [1,1]),\n Polynomial(GF(3), [1,1]),\n Polynomial(GF(3), [1,2,2,2,1])]\n"
    );
    assert_eq!(desk.run("jordan a --generalized -o -"), desk.text("form"));
}

#[test]
fn other_forms() {
    let desk = Desk::new();
    desk.put_blocks("a", 3, BLOCKS, 1);
    for command in ["hessenberg", "hessenberg --shift"] {
        for (i, row) in form(&desk, command).iter().enumerate() {
            assert!(row.chars().skip(i + 2).all(|c| c == '0'), "{command}");
            let is_shift = row.chars().nth(i + 1) == Some('1') && command.ends_with("shift");
            assert!(!is_shift || row.replace('0', "") == "1", "{command}");
        }
    }
    assert!(form(&desk, "zigzag").concat().replace('0', "").len() < 12);
    assert!(form(&desk, "primary")[..4].iter().all(|row| row.ends_with("00")));
    let components = json!([
        { "irreducible": [1, 1], "exponent": 2, "dim": 4 },
        { "irreducible": [1, 0, 1], "exponent": 1, "dim": 2 },
    ]);
    assert_eq!(desk.json("primary a")["components"], components);
}

#[test]
fn similarity() {
    let desk = Desk::new();
    let (a, b) = (desk.put_blocks("a", 3, BLOCKS, 1), desk.put_blocks("b", 3, BLOCKS, 2));
    assert_eq!(desk.run("similar a b"), "similar\n");
    assert_eq!(desk.json("similar a b --transform t")["similar"], true);
    assert_base_change(&desk.matrix("t"), &a, &b);

    // The characteristic and the minimal polynomial are the same.
    desk.put_blocks("c", 3, &[&[1, 2, 1], &[1, 2, 1], &[1, 0, 1]], 3);
    assert_eq!(desk.run("similar a c"), "not similar\n");
    assert_eq!(desk.json("similar a c --transform none")["similar"], false);
    assert!(!desk.path("none").exists());
}

#[test]
fn orders() {
    let desk = Desk::new();
    assert_eq!(desk.run("order m24.m2"), "order 10\nprojective order 10\n");
    desk.put_blocks("a", 3, &[&[1, 0, 1]], 1);
    let expected = json!({
        "field": 3, "order": "4", "projective_order": "2", "exact": true, "scalar": 2,
        "primes": [["2", 2]], "cofactors": [],
    });
    assert_eq!(desk.json("order a"), expected);
}

/// x^17 + x + 92 is primitive over GF(1049), and (1049^17 - 1) / 1048 has two long primes.
#[test]
fn known_primes_settle_an_order() {
    let desk = Desk::new();
    let mut trinomial = [0; 18];
    (trinomial[0], trinomial[1], trinomial[17]) = (92, 1, 1);
    desk.put_blocks("a", 1049, &[&trinomial], 1);
    let order = "2255190842154205158546557509545489999892940910077848";
    let (cofactor, prime) =
        ("2151899658544088891742898386970887404477997051601", "601688074314352719829");
    let answer = desk.json("order a --effort 0");
    assert_eq!((&answer["exact"], &answer["cofactors"]), (&json!(false), &json!([cofactor])));
    assert!(desk.run("order a --effort 0").starts_with(&format!("order divides {order}\n")));

    desk.put("primes", &format!("# From a table.\r\n7, 15\r\n{prime}"));
    for help in [format!("--known-primes 3,{prime}"), "--known-primes-file primes".into()] {
        let answer = desk.json(&format!("order a --effort 0 {help}"));
        assert_eq!((&answer["exact"], &answer["order"]), (&json!(true), &json!(order)));
    }
    desk.put("primes", "7\nseven\n");
    desk.fails("order a --known-primes-file primes", 1, &["primes: line 2", "seven"]);
}

/// The algebra is that of all 2x2 matrices over GF(4), and GL(2, 4) has order 180.
#[test]
fn centralizers() {
    let desk = Desk::new();
    let a = desk.put_blocks("a", 2, &[&[1, 1, 1], &[1, 1, 1]], 1);
    let answer = desk.json("centralizer a -o basis");
    assert_eq!(answer, json!({ "field": 2, "dim": 8, "group_order": "180" }));
    let basis = desk.matrices("basis");
    assert!(basis.iter().all(|b| b * &a == &a * b));
    let flat: Vec<_> = basis.iter().map(|b| b.to_rows().concat()).collect();
    assert_eq!(Matrix::from_rows(a.field(), &flat).unwrap().rank().unwrap(), 8);

    desk.put("units", &desk.run("centralizer a --random 10"));
    let units = desk.matrices("units");
    assert!(units.len() == 10 && units.iter().any(|t| *t != units[0]));
    units.iter().for_each(|t| assert_base_change(t, &a, &a));
}
