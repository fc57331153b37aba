//! Orbits, condensation, and work on permutations whose matrices would not fit in memory.

use serde_json::json;

use crate::support::Desk;

/// With `a`, this word generates the subgroup 23:11 of M24.
const K: &str = "--subgroup-word a --subgroup-word b^5ab^5a^3b^5";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.put("m24.g", include_str!("../../examples/data/m24-points.g"));
    desk
}

/// The dense matrix over GF(251) would take 26 TB.
#[test]
fn permutations_of_five_million_points_are_never_dense() {
    let desk = Desk::new();
    desk.put("big.g", "[(1,2,3,4)(5,6)(5099998,5099999,5100000), (1,2)]");
    let answer = desk.json("order big.g --word a^2b");
    assert_eq!(
        (&answer["order"], &answer["exact"], answer.get("field")),
        (&json!("12"), &json!(true), None)
    );
    assert_eq!(desk.run("order big.g --word 2a --field 251"), "order 300\nprojective order 12\n");
    assert_eq!(desk.run("rank big.g --word ab --field 251"), "5100000\n");
    assert_eq!(desk.run("determinant big.g --word b --field 251"), "250\n");
    assert_eq!(
        desk.json("trace big.g --word a+b --field 251")["trace"],
        (2 * 5_100_000 - 11) % 251
    );
    assert_eq!(desk.run("minpoly big.g --word a^3 --field 251"), "x^4 + 250\n");
    desk.fails("order big.g --word a+b", 1, &["--field"]);
    desk.put("wide.g", "a := (1,2,3)(999999,1000000);");
    desk.fails("minpoly wide.g --word a+a^2 --field 251", 1, &["memory", "--epsilon"]);
    desk.fails("minpoly big.g --word a --field 251 --algorithm block", 1, &["memory"]);
}

#[test]
fn orbits_are_written_as_permutations() {
    let desk = desk();
    assert_eq!(desk.run("orbit m24.g --set 2,1 -o pairs --members list"), "orbit of size 276\n");
    assert!(
        desk.text("list").starts_with("1 2\n2 3\n23 24\n")
            && desk.text("list").lines().count() == 276
    );
    assert_eq!(desk.json("order pairs --word b")["order"], "10");
    assert_eq!(desk.json("orbit m24.g --tuple 1,2,3 -o triples")["size"], 24 * 23 * 22);
    assert_eq!(
        desk.json("convert m24.g --word a^23")["permutations"],
        json!([(1..=24).collect::<Vec<_>>()])
    );
    desk.put("square", "inp 2\nmu 2 2 3\noup 1 3\n");
    assert_eq!(desk.json("slp m24.g --program square")["permutations"][0][1], 14);

    // The first basis vector of the Golay code is a dodecad.
    desk.put("v", "1 0 0 0 0 0 0 0 0 0 0 0");
    for option in ["vector", "line", "subspace"] {
        assert_eq!(
            desk.json(&format!("orbit m24.m1 m24.m2 --{option} v -o p --members all"))["size"],
            2576
        );
        assert_eq!(desk.matrix("all").rows(), 2576);
    }
    desk.fails("orbit m24.g --tuple 1,2,3,4 --limit 1000", 1, &["limit of 1000", "--limit"]);
    desk.fails("orbit m24.g --set 1,25", 1, &["only 24 points"]);
    desk.fails("orbit m24.g --set 0", 2, &["0"]);
    desk.fails("orbit m24.m1 m24.m2 --tuple 1", 1, &["not a permutation"]);
    desk.fails("orbit m24.m1 m24.m2 --line m24.m1", 2, &["no line"]);
}

/// The steps of the tutorial in docs/condensation.md.
#[test]
fn condensing_and_uncondensing_gives_an_irreducible_module() {
    let desk = desk();
    desk.run("orbit m24.g --tuple 1,2,3 -o triples");
    let text = desk.run(&format!(
        "condense triples --field 5 {K} --word b --word ab^2 --word a^3b^-1ab -o small"
    ));
    assert!(text.starts_with("dimension 48\nresults are about the algebra"), "{text}");
    assert_eq!(
        desk.json("chop small")["names"],
        json!(["1a", "1b", "1c", "1d", "5a", "7a", "14a"])
    );
    desk.run("submodules small --minimal -o least.{}");
    desk.run(&format!("uncondense triples --field 5 {K} --vectors least.3 -o vectors"));
    let answer = desk.json("split triples --field 5 --vectors vectors --submodule simple");
    assert_eq!(answer["submodule_dim"], 253);
    assert!(desk.run("irreducible simple").starts_with("irreducible\n"));

    desk.fails(
        &format!("condense triples --field 11 {K}"),
        1,
        &["characteristic 11 divides the order"],
    );
    desk.run("orbit m24.g --set 1,2 -o pairs");
    desk.fails("condense triples --field 2 --subgroup pairs", 1, &["sizes differ"]);
    desk.fails(
        &format!("uncondense triples --field 5 {K} --vectors vectors"),
        1,
        &["condensed module", "48"],
    );
    desk.fails("condense triples --field 2", 2, &["--subgroup"]);
}

/// The tensor product of two permutation modules is the permutation module on pairs of points.
#[test]
fn a_tensor_product_condenses_as_its_permutations_do() {
    let desk = desk();
    let words = "--field 3 --word b --word ab --word b^2";
    desk.run("convert m24.g --word a --word b^5ab^5a^3b^5 -o k");
    desk.run("convert m24.g --word b --word ab --word b^2 -o g");
    desk.run("tensor m24.g m24.g --field 3 -o product");
    desk.run(&format!("condense product {K} {words} -o direct"));
    assert_eq!(desk.json(&format!("condense m24.g --with m24.g {K} {words} -o first"))["dim"], 6);
    desk.run("condense g --subgroup k --with g --with-subgroup k --field 3 -o second");
    assert_eq!(desk.text("first"), desk.text("second"));
    assert_eq!(desk.run("isomorphic first direct"), "isomorphic\n");

    desk.put("row", "1 2 0 1 0 0");
    desk.run("uncondense --subgroup k --with-subgroup k --field 3 --vectors row -o tensor");
    assert_eq!(desk.json("spin k --with k --field 3 --vectors tensor -o fixed")["dim"], 1);
    assert_eq!(
        desk.run("spin m24.g --with m24.g --field 3 --vectors tensor"),
        desk.run("spin product --vectors tensor")
    );
    desk.fails(&format!("condense m24.g --with m24.g {K} --field 3 --word a+b"), 1, &["no sums"]);
    desk.fails("condense g --subgroup k --with g --field 3", 2, &["--with-subgroup"]);
    desk.fails("condense g --subgroup k --with k --with-subgroup k --field 3", 2, &["3 and 2"]);
}

/// For a cycle `a` of odd length, `a + a^2` over GF(2) has each eigenvalue at most twice.
/// So a block of vectors generates the whole space.
#[test]
fn sums_of_permutations_have_the_minimal_polynomial_of_their_matrix() {
    let desk = desk();
    let points: Vec<_> = (1..=2501).map(|i| i.to_string()).collect();
    desk.put("cycle.g", &format!("[({})]", points.join(",")));
    desk.run("orbit m24.g --tuple 1,2,3 -o triples");
    let dense = |input: &str| desk.json(&format!("minpoly {input} --algorithm block"));

    let input = "cycle.g --word a+a^2 --field 2";
    let found = desk.json(&format!("minpoly {input} --epsilon 1e-9 --seed 1"));
    assert_eq!((&found["minpoly"], &found["proven"]), (&dense(input)["minpoly"], &json!(true)));

    // This word has hundreds of invariant factors, so only the dense matrix gives a proof.
    let input = "triples --word a+a^2 --field 2";
    let found = desk.json(&format!("minpoly {input} --epsilon 1e-9 --seed 1"));
    let proven = desk.json(&format!("minpoly {input}"));
    assert_eq!((&found["proven"], &proven["proven"]), (&json!(false), &json!(true)));
    assert_eq!(found["minpoly"], proven["minpoly"]);
}
