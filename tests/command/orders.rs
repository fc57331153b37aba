//! Orders from the table of factors, and their primitive parts.

use serde_json::json;

use crate::support::Desk;

/// x^137 + x^21 + 1 is primitive, and 2^137 - 1 is the product of two primes of 20 and 22 digits.
#[test]
fn the_table_needs_no_effort() {
    let (desk, mut trinomial) = (Desk::new(), [0; 138]);
    (trinomial[0], trinomial[21], trinomial[137]) = (1, 1, 1);
    desk.put_blocks("a", 2, &[&trinomial], 1);
    let order = "174224571863520493293247799005065324265471";
    assert_eq!(
        desk.run("order a --effort 0"),
        format!("order {order}\nprojective order {order}\n")
    );
}

/// Over GF(4), the roots of these polynomials have the orders 5 and 7.
#[test]
fn primitive_parts_are_listed_on_request() {
    let desk = Desk::new();
    desk.put_blocks("a", 4, &[&[1, 1, 1, 1, 1], &[1, 1, 0, 1]], 1);
    assert_eq!(
        desk.run("order a --ppd"),
        "order 35\nprojective order 35\n\
         ppd part for 4^2 - 1, large, basic: 5\nppd part for 4^3 - 1, large: 7\n"
    );
    let expected = json!([
        { "degree": 2, "value": "5", "exact": true, "large": true, "basic": true },
        { "degree": 3, "value": "7", "exact": true, "large": true, "basic": false },
    ]);
    assert_eq!(desk.json("order a --ppd")["ppd_parts"], expected);

    desk.put("cycle.g", "[(1,2,3,4,5)]");
    assert!(desk.run("order cycle.g --ppd --field 2").ends_with("for 2^4 - 1, basic: 5\n"));
    desk.fails("order cycle.g --ppd", 2, &["--ppd needs --field"]);
}

/// x^17 + x + 92 is primitive over GF(1049), and (1049^17 - 1) / 1048 has two long primes.
#[test]
fn an_order_that_is_not_exact_says_what_is_known() {
    let (desk, mut trinomial) = (Desk::new(), [0; 18]);
    (trinomial[0], trinomial[1], trinomial[17]) = (92, 1, 1);
    desk.put_blocks("a", 1049, &[&trinomial], 1);
    let cofactor = "2151899658544088891742898386970887404477997051601";
    let expected = format!(
        "order divides 2255190842154205158546557509545489999892940910077848\n\
         projective order divides {cofactor}\n\
         not factored: {cofactor}\n\
         order is 1048 times a divisor above 1 of each such number\n\
         try a larger --effort, or --known-primes\n\
         ppd part for 1049^1 - 1, large, basic: 1048\n\
         ppd part for 1049^17 - 1, large, basic: a divisor above 1 of {cofactor}\n"
    );
    assert_eq!(desk.run("order a --effort 0"), expected);
    assert_eq!(
        desk.json("order a --effort 0")["ppd_parts"][1],
        json!({ "degree": 17, "value": cofactor, "exact": false, "large": true, "basic": true })
    );
}
