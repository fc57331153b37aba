//! Other people's files, in ../shared/public. They are not distributed with this crate.

use std::fs;
use std::path::{Path, PathBuf};

use gfmat::io::{self, Format, Inputs, Object, Program, Word};
use gfmat::{ErrorKind, Gf, Matrix, Poly, Result};

use super::{objects, over, skipped, written};

fn public() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/public");
    if !folder.is_dir() {
        skipped("the real files of ../shared/public are missing");
    }
    folder.is_dir().then_some(folder)
}

fn files(folder: PathBuf) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = paths.filter(|path| path.is_file()).collect();
    assert!(!files.is_empty());
    files
}

fn name(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

fn contents(path: &Path) -> Vec<Object> {
    objects(fs::read(path).unwrap(), 0).unwrap_or_else(|fault| panic!("{path:?}: {fault}"))
}

#[test]
fn every_file_is_read() -> Result<()> {
    let Some(public) = public() else { return Ok(()) };
    for folder in ["atlas", "atlasrep", "groupatlas", "orb", "meataxe64/text", "recog/magma"] {
        for path in files(public.join(folder)) {
            let mut inputs = Inputs::new(&over(0));
            inputs.read(&path)?;
            // That one would expand to 4.3 GB.
            assert!(name(&path) == "f322a" || !inputs.into_objects()?.is_empty());
        }
    }
    let sizes = [
        (24, 121),
        (112, 4),
        (121, 121),
        (64, 5),
        (16, 5),
        (55, 11),
        (93, 2),
        (24, 13),
        (48, 3),
        (96, 17),
        (80, 71),
        (24, 5),
        (84, 7),
        (72, 251),
        (20, 5),
    ];
    for (k, size) in (1..).zip(sizes) {
        let generators =
            io::read_generators([public.join(format!("recog/gap/challenge{k}.g"))], &over(0))?;
        assert!(generators.len() >= 2);
        for a in generators {
            assert_eq!(((a.rows(), a.field().order()), a.rank()?), (size, size.0));
        }
    }
    for path in files(public.join("linbox")) {
        assert_eq!(io::read_with(path, &over(101))?.len(), 1);
    }
    for path in files(public.join("atlasrep/slp")) {
        let refusal = Program::read(&path).err().map(|fault| fault.kind());
        assert_eq!(refusal, name(&path).contains("find").then_some(ErrorKind::Unsupported));
    }
    Ok(())
}

#[test]
fn encodings_of_one_object_agree() -> Result<()> {
    let Some(public) = public() else { return Ok(()) };
    let text = |name: &str| contents(&public.join(format!("cmeataxe/text/{name}.txt")));
    for (folder, format) in [("standard", Format::CMeatAxe), ("largefield", Format::CMeatAxeLarge)]
    {
        for path in files(public.join(format!("cmeataxe/bin-{folder}"))) {
            let expected = text(name(&path));
            assert!(contents(&path) == expected, "{path:?}");
            assert!(written(&expected, format)? == fs::read(&path).unwrap(), "{path:?}");
        }
    }
    let printed = |name: &str| contents(&public.join(format!("cmeataxe/expected/{name}.expected")));
    for (gap, source) in [("x2", "Mat2"), ("x25", "Mat25"), ("x67", "Mat67"), ("p1", "Perm1")] {
        assert_eq!(printed(gap), text(source), "{gap}");
    }
    let a5 = public.join("groupatlas/A5G1-f4r2aB0.m1");
    assert_eq!(io::read(a5.with_extension("m1.gz"))?, io::read(a5)?);
    let linbox = |name: &str| io::read_with(public.join("linbox").join(name), &over(65537));
    assert_eq!(linbox("matrix-market-array.matrix")?, linbox("sms.matrix")?);
    assert_eq!(linbox("matrix-market-coordinate.matrix")?, linbox("sms.matrix")?);
    Ok(())
}

#[test]
fn meataxe64_output_is_identical() -> Result<()> {
    let Some(public) = public() else { return Ok(()) };
    for path in files(public.join("meataxe64/bin-generated")) {
        let (stem, found) = (name(&path).trim_end_matches(".m64"), contents(&path));
        assert!(written(&found, Format::Meataxe64)? == fs::read(&path).unwrap(), "{stem}");
        if let [Object::Polynomial(factors)] = &found[..] {
            let a = io::read(public.join("cmeataxe/text/Mat9.txt"))?;
            assert_eq!(&factors[0] * &factors[1], a[0].charpoly());
            continue;
        }
        let folders =
            ["atlas", "groupatlas", "meataxe64/text"].map(|folder| format!("{folder}/{stem}"));
        let mut sources = folders.into_iter().chain([format!("cmeataxe/text/{stem}.txt")]);
        let source = sources.find(|source| public.join(source).exists()).unwrap();
        assert!(contents(&public.join(source)) == found, "{stem}");
    }
    Ok(())
}

/// A polynomial as the C MeatAxe prints it: `x^5+12x^2+4`.
fn polynomial(field: &Gf, text: &str) -> Result<Poly> {
    let mut labels = Vec::new();
    for term in text.split('+') {
        let (label, power) = match term.split_once('x') {
            Some((label, power)) => (label, power.trim_start_matches('^').parse().unwrap_or(1)),
            None => (term, 0),
        };
        labels.resize(labels.len().max(power + 1), 0);
        labels[power] = label.parse().unwrap_or(1);
    }
    Poly::new(field, &labels)
}

#[test]
fn characteristic_polynomials_are_those_of_the_c_meataxe() -> Result<()> {
    let Some(public) = public() else { return Ok(()) };
    let log = fs::read_to_string(public.join("cmeataxe/expected/zcp.log.expected")).unwrap();
    let mut checked = 0;
    for section in log.split("----- zcp ").filter(|section| !section.starts_with('-')) {
        let mut lines = section.lines();
        let path = public.join(format!("cmeataxe/text/{}.txt", lines.next().unwrap()));
        if let Some(a) = path.exists().then(|| io::read(&path)).transpose()? {
            let factors = lines.skip(1).map(|line| polynomial(a[0].field(), line));
            let product = factors.reduce(|f, g| f * g?).unwrap();
            assert_eq!(a[0].charpoly(), product, "{path:?}");
            checked += 1;
        }
    }
    assert!(checked >= 23, "only {checked}");
    Ok(())
}

#[test]
fn atlas_generators_have_their_orders() -> Result<()> {
    let Some(public) = public() else { return Ok(()) };
    for (stem, [a, b, ab], degree) in [
        ("atlas/J4G1-f2r112B0", [2, 4, 37], 45),
        ("atlas/LyG1-f5r111B0", [2, 5, 14], 56),
        ("atlas/Co1G1-f2r24B0", [2, 3, 40], 12),
        ("atlas/J2G1-f5r14B0", [2, 3, 7], 9),
        ("atlas/J1G1-f11r7B0", [2, 3, 7], 4),
        ("atlasrep/Bmax4G0-f2r180B0", [2, 30, 30], 48),
    ] {
        let paths = [1, 2].map(|i| public.join(format!("{stem}.m{i}")));
        let generators = io::read_generators(paths, &over(0))?;
        let orders: Program = format!("chor 1 {a}\nchor 2 {b}\nmu 1 2 3\nchor 3 {ab}").parse()?;
        orders.apply(&generators)?;
        let element: Matrix = "a+b+ab".parse::<Word>()?.evaluate(&generators)?;
        assert_eq!(element.minpoly()?.degree(), Some(degree), "{stem}");
    }
    Ok(())
}
