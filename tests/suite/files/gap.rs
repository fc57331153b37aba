//! GAP with AtlasRep reads what we write, and we read what it writes.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use gfmat::io::{self, Format, Object, format_polynomial};
use gfmat::{Gf, Matrix, Result, Rng};

use super::{objects, over};
use crate::support::random_permutation;

/// `Element` states the meaning of a label independently of this crate.
const PRELUDE: &str = r#"
    SetUserPreference("AtlasRep", "AtlasRepAccessRemoteFiles", false);
    if LoadPackage("atlasrep", false : OnlyNeeded) <> true then QUIT_GAP(0); fi;
    Print("loaded\n");
    Element := function(q, label)
        local digits;
        digits := CoefficientsQadic(label, SmallestRootInt(q));
        return Sum([1 .. Length(digits)], i -> digits[i] * Z(q)^(i - 1), 0 * Z(q));
    end;
    Same := function(name, ours, theirs)
        if ours <> theirs then Print("differs: ", name, "\n"); fi;
    end;
"#;

/// Runs the script in the folder. `None` if GAP or AtlasRep is missing.
fn run(folder: &Path, script: &str) -> Option<String> {
    fs::write(folder.join("script.g"), format!("{PRELUDE}{script}Print(\"done\\n\"); QUIT;"))
        .unwrap();
    let mut gap = Command::new("gap");
    gap.args(["-q", "-A", "-r", "--quitonbreak", "script.g"])
        .current_dir(folder)
        .stdin(Stdio::null());
    let output = gap.output().ok().map(|output| [output.stdout, output.stderr].concat());
    let output = output
        .and_then(|text| Some(String::from_utf8_lossy(&text).split_once("loaded\n")?.1.into()));
    if output.is_none() {
        crate::gap::missing("exchanging files");
    }
    output
}

#[test]
fn both_ways() -> Result<()> {
    let (folder, mut rng) = (tempfile::tempdir().unwrap(), Rng::new(1));
    let (path, mut script) = (|name: &str| folder.path().join(name), String::new());
    let mut theirs = Vec::new();
    let orders = [2, 3, 4, 5, 7, 8, 9, 11, 16, 25, 125, 251, 256, 257, 625, 65537, 177_147];
    for q in orders {
        let field = Gf::new(q)?;
        let a = Matrix::random(&field, 3, if q < 10 { 83 } else { 31 }, &mut rng)?;
        let b = Matrix::random(&field, 4, 4, &mut rng)?;
        for (name, matrix) in [("a", &a), ("b", &b)] {
            let rows = matrix.to_rows();
            writeln!(script, "{name} := List({rows:?}, r -> List(r, x -> Element({q}, x)));")
                .unwrap();
        }
        let mut check = |name: &str, value: &str, expected: &str| {
            writeln!(script, "Same(\"{name}\", {value}, {expected});").unwrap();
        };
        for (format, reader, largest) in [
            (Format::MeatAxe, "ScanMeatAxeFile", 65536),
            (Format::MeatAxeKeyword, "ScanMeatAxeFile", 65536),
            (Format::CMeatAxe, "FFMatOrPermCMtxBinary", 256),
        ] {
            let name = format!("{q}.{format}");
            if q <= largest {
                io::write(path(&name), &a, format)?;
                check(&name, &format!("{reader}(\"{name}\")"), "a");
            }
        }
        let poly = format_polynomial(&b.charpoly()?, Format::Gap)?;
        check(
            &format!("{q} charpoly"),
            &poly,
            &format!("CharacteristicPolynomial(GF({q}), GF({q}), b, 1)"),
        );
        io::write(path(&format!("{q}.g")), &[&a, &b], Format::Gap)?;
        writeln!(script, "Read(\"{q}.g\"); Same(\"{q}.g\", gens, [a, b]);").unwrap();

        writeln!(script, "PrintTo(\"{q}.print\", \"x := \", a, \";\");").unwrap();
        writeln!(script, "PrintTo(\"{q}.string\", String(a));").unwrap();
        theirs.extend(["print", "string"].map(|kind| (format!("{q}.{kind}"), a.clone())));
        if q <= 256 {
            writeln!(script, "FileString(\"{q}.text\", MeatAxeString(a, {q}));").unwrap();
            writeln!(script, "CMtxBinaryFFMatOrPerm(a, {q}, \"{q}.bin\");").unwrap();
            theirs.extend(["text", "bin"].map(|kind| (format!("{q}.{kind}"), a.clone())));
        }
    }
    let mut images = random_permutation(300, &mut rng);
    images.extend([301, 300]);
    writeln!(script, "p := PermList({images:?} + 1);").unwrap();
    let permutation = [Object::Permutation(images)];
    for format in [Format::MeatAxe, Format::MeatAxeKeyword, Format::CMeatAxe, Format::Gap] {
        io::write(path(&format!("p.{format}")), &permutation, format)?;
    }
    script += r#"
        Same("p.meataxe", ScanMeatAxeFile("p.meataxe"), [p]);
        Same("p.meataxe-keyword", ScanMeatAxeFile("p.meataxe-keyword"), [p]);
        Same("p.cmeataxe", FFMatOrPermCMtxBinary("p.cmeataxe"), p);
        Read("p.gap"); Same("p.gap", m, p);
        PrintTo("p.print", p); FileString("p.text", MeatAxeString([p], 302));
        CMtxBinaryFFMatOrPerm(p, 302, "p.bin");
    "#;

    let Some(output) = run(folder.path(), &script) else { return Ok(()) };
    assert_eq!(output, "done\n");
    for (name, a) in theirs {
        assert_eq!(io::read_with(path(&name), &over(a.field().order()))?, [a], "{name}");
    }
    for name in ["p.print", "p.text", "p.bin"] {
        assert_eq!(objects(fs::read(path(name)).unwrap(), 0)?, permutation, "{name}");
    }
    Ok(())
}
