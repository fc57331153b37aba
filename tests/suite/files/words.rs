//! Words and straight-line programs, against the operators.

use gfmat::io::{Program, Word};
use gfmat::{ErrorKind, Gf, Matrix, Result, Rng};

use super::matrix;

fn generators() -> [Matrix; 2] {
    let (field, mut rng) = (Gf::new(49).unwrap(), Rng::new(1));
    [0; 2].map(|_| Matrix::random_invertible(&field, 5, &mut rng).unwrap())
}

#[test]
fn words() -> Result<()> {
    let generators = generators();
    let [a, b] = &generators;
    let (x, y, one) = (&a.inverse()?, &b.inverse()?, &Matrix::identity(a.field(), 5)?);
    for (text, value) in [
        ("a", a.try_clone()),
        ("a+b+ab", a + b + (a * b)?),
        (" a - b - a*b ", a - b - (a * b)?),
        ("-a^2b^-1", Ok(-(a * a * y)?)),
        ("ab^2", a * b * b),
        ("(ab)^(-2)", y * x * y * x),
        ("a^{0} + 9", one.scaled(3)),
        ("2a - 3(a+1)b*-1", (a + one)?.scaled(3) * b + a.scaled(2)?),
        ("2^3 a/b", a * y),
        ("a^b a", y * a * b * a),
        ("[a,b]", x * y * a * b),
        ("700000000000000000000001a", a.try_clone()),
        ("a^100000000000000000001 a^-100000000000000000000", a.try_clone()),
        ("1/2", one.scaled(4)),
    ] {
        assert_eq!(text.parse::<Word>()?.evaluate(&generators)?, value?, "{text}");
    }
    let long = vec!["a"; 7 * 3000 + 1].join("+");
    assert_eq!(&long.parse::<Word>()?.evaluate(&generators)?, a);
    let shapes = [matrix(3, "1 2"), matrix(3, "1 / 2")];
    assert_eq!("2ab".parse::<Word>()?.evaluate(&shapes)?, matrix(3, "1"));
    Ok(())
}

#[test]
fn bad_words() -> Result<()> {
    let deep = "(".repeat(100_000);
    for text in
        ["", "a+", "(a", "a)", "A", "a^", "a2", "a^2^3", "a^(2*3)", "a/bc", "a**2", "é", &deep]
    {
        assert_eq!(text.parse::<Word>().unwrap_err().kind(), ErrorKind::Parse, "{text}");
    }
    assert!("a+)".parse::<Word>().unwrap_err().to_string().contains("character 3"));
    let fault = |text: &str, a| Ok(text.parse::<Word>()?.evaluate(&[a]).unwrap_err().kind());
    assert_eq!(fault("ac", matrix(2, "1"))?, ErrorKind::InvalidArgument);
    assert_eq!(fault("a^-1", matrix(2, "0"))?, ErrorKind::Singular);
    assert_eq!(fault("a+1", matrix(2, "1 0"))?, ErrorKind::Shape);
    Ok(())
}

#[test]
fn programs() -> Result<()> {
    let generators = generators();
    let [a, b] = &generators;
    let (x, y) = (&a.inverse()?, &b.inverse()?);
    let run = |text: &str| text.parse::<Program>()?.apply(&generators);
    assert_eq!(run("#N/A\nmu 1 2 3 # ab\r\nmu 3 2 1")?, [(a * b * b)?, b.clone()]);
    let text = "inp 1 u\ninp 1 v\npwr -2 u 2A\niv v w\ncj u v 13B\ncom u v c\ncp u t\ncjr u w\n\
                echo \"Classes 1A 2A 3A 4A 5A 6A 7A\"\noup 4 2A w 13B c\nop 3 t u w";
    let expected =
        [x * x, y.try_clone(), y * a * b, x * y * a * b, a.try_clone(), b * a * y, y.try_clone()];
    assert_eq!(run(text)?, expected.map(Result::unwrap));
    assert_eq!(text.parse::<Program>()?.classes().unwrap()[6], "7A");

    let check =
        |order: u64| format!("inp 1\nchor 1 {order}").parse::<Program>()?.apply(&[matrix(7, "3")]);
    assert!(check(6).is_ok());
    for wrong in [1, 3, 12] {
        assert!(check(wrong).unwrap_err().to_string().contains("line 2"));
    }
    for (text, cause) in [
        ("mu 1 2 3\nmu 1 4 3", "line 2, column 1: the register '4'"),
        ("mu 1 2", "2 arguments"),
        ("times 1 2 3", "unknown command"),
        ("rand 1", "black-box"),
        ("oup 2 1", "announced"),
        ("inp 3", "takes 3 generators"),
        ("", "no commands"),
    ] {
        assert!(run(text).unwrap_err().to_string().contains(cause), "{text}");
    }
    Ok(())
}

#[test]
fn programs_of_comments() -> Result<()> {
    let generators = generators();
    for text in ["# The generators are standard.\n", "\n#\n\n", "echo \"nothing to do\""] {
        assert_eq!(text.parse::<Program>()?.apply(&generators)?, generators, "{text}");
    }
    for text in ["", " \n\n", "# none\ninp 0"] {
        assert_eq!(text.parse::<Program>().unwrap_err().kind(), ErrorKind::Parse, "{text}");
    }
    Ok(())
}

#[test]
fn class_names() -> Result<()> {
    let all = Some("1A 2A 13B'");
    for (echoes, expected) in [
        ("Classes 1A 2A / 13B'", all),
        ("Classes / 1A / 2A 13B'", all),
        ("Classes 1A / Classes 2A / 13B'", all),
        ("Here are 3 / 5A / Classes 1A / 2A 13B' / done / 7A", all),
        ("Classes 1A 2A 13B' / 7A", all),
        ("Classes of A5 / Classes 1A 2A 13B'", all),
        ("Classes 1A 2A / done", None),
        ("Classes 1A / 2A is central / 2B 3A", None),
        ("Classes 1A / 2 3", None),
        ("Classes 1A 2A / 3A 4A", None),
        ("Classes are as follows", None),
        ("1A 2A 3A", None),
    ] {
        let lines: String = echoes.split('/').map(|line| format!("echo \"{line}\"\n")).collect();
        let program: Program = format!("mu 1 2 3\n{lines}oup 3").parse()?;
        assert_eq!(program.classes().map(|names| names.join(" ")).as_deref(), expected, "{echoes}");
    }
    Ok(())
}
