//! Products, words and elimination, on matrices small enough to check in the head.

use serde_json::json;

use crate::support::Desk;

/// Over GF(5): an invertible `a`, a `b` of rank 1, and a 3x2 matrix `tall`.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.put("a", "1 5 2 2\n12\n34\n");
    desk.put("b", "1 5 2 2\n12\n24\n");
    desk.put("tall", "1 5 3 2\n02\n04\n11\n");
    desk
}

#[test]
fn matrices_from_matrices() {
    let desk = desk();
    for (line, rows) in [
        ("mul a b", json!([[0, 0], [1, 2]])),
        ("mul tall a b", json!([[2, 4], [4, 3], [1, 2]])),
        ("inverse a", json!([[3, 1], [4, 2]])),
        ("transpose tall", json!([[0, 0, 1], [2, 4, 1]])),
        ("power a --exponent 2", json!([[2, 0], [0, 2]])),
        ("power a -e 0", json!([[1, 0], [0, 1]])),
        ("power a -e -1", json!([[3, 1], [4, 2]])),
        // The order of `a` is 8.
        ("power a -e 1000000000000000000000000000003", json!([[2, 4], [1, 3]])),
        ("power a b -e 1 --word -a+2(b+1)", json!([[3, 2], [1, 1]])),
        ("nullspace tall", json!([[3, 1, 0]])),
        ("nullspace a", json!([])),
        ("echelon b", json!([[1, 2]])),
        ("solve a b", json!([[1, 0], [2, 0]])),
    ] {
        let answer = desk.json(line);
        assert_eq!((&answer["matrix"], &answer["field"]), (&rows, &json!(5)), "{line}");
        desk.run(&format!("{line} -o out"));
        assert_eq!(json!(desk.matrix("out").to_rows()), rows, "{line}");
        assert_eq!(desk.run(line), desk.text("out"), "{line}");
    }
}

#[test]
fn numbers_from_matrices() {
    let desk = desk();
    for (command, input, value) in
        [("rank", "tall", 2), ("rank", "b", 1), ("determinant", "a", 3), ("trace", "a a -w ab", 4)]
    {
        let line = format!("{command} {input}");
        assert_eq!(desk.run(&line), format!("{value}\n"));
        assert_eq!(desk.json(&line), json!({ "field": 5, command: value }));
    }
}

#[test]
fn echelon_form_with_its_transform() {
    let desk = desk();
    let answer = desk.json("echelon tall -o form --transform t");
    assert_eq!([&answer["pivot_rows"], &answer["pivot_cols"]], [&json!([0, 2]), &json!([0, 1])]);
    assert_eq!((&answer["rank"], answer.get("matrix")), (&json!(2), None));
    assert_eq!(desk.json("mul t tall")["matrix"], json!([[1, 0], [0, 1], [0, 0]]));
    assert_eq!(desk.run("rank t"), "3\n");
    assert_eq!(desk.run("nullspace tall -o null"), "nullity 1\n");
}

#[test]
fn a_system_without_solution_is_an_answer() {
    let desk = desk();
    assert_eq!(desk.run("solve b a"), "not solvable\n");
    assert_eq!(desk.json("solve b a -o x"), json!({ "field": 5, "solvable": false }));
    assert!(!desk.path("x").exists());
}

#[test]
fn random_matrices_follow_the_seed() {
    let desk = Desk::new();
    let draw = |rest: &str| desk.run(&format!("random --dim 30 {rest}"));
    assert_eq!(draw("--field 9"), draw("--field 3^2 --seed 0 --threads 3"));
    assert_ne!(draw("--field 9"), draw("--field GF(9) --seed 1"));

    draw("--field 2 --invertible --count 20 -o many");
    let many = desk.matrices("many");
    assert!(many.len() == 20 && many[0] != many[1]);
    assert!(many.iter().all(|a| a.rank().unwrap() == 30));

    let answer = desk.json("random --field 18446744073709551557 --dim 2 --cols 7 -o wide");
    assert_eq!(answer, json!({ "field": u64::MAX - 58, "rows": 2, "cols": 7 }));
    assert_eq!(desk.run("rank wide"), "2\n");
}

#[test]
fn straight_line_programs_agree_with_words() {
    let desk = Desk::new();
    desk.put("program", "inp 2\nmu 1 2 3\npwr -2 3 4\ncj 1 2 5\necho \"Classes X Y\"\noup 2 4 5\n");
    let answer = desk.json("slp m24.m1 m24.m2 --program program -o values");
    assert_eq!(answer, json!({ "field": 2, "count": 2, "classes": ["X", "Y"] }));
    assert_eq!(desk.text("values"), desk.run("convert m24.m1 m24.m2 -w (ab)^-2 -w b^-1ab"));
}
