//! A failed or cancelled write leaves everything as it was.

use std::fs;
use std::path::Path;

use gfmat::io::{self, Format, Outputs};
use gfmat::{Cancel, ErrorKind, Gf, Matrix, Options, Result};

use super::{matrix, written};

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn files_are_replaced_and_compressed() -> Result<()> {
    let (folder, a, b) = (tempfile::tempdir().unwrap(), matrix(3, "1 2"), matrix(3, "2 / 2"));
    for name in ["a", "a.gz"] {
        let path = folder.path().join(name);
        io::write(&path, &a, Format::Gap)?;
        io::write(&path, &[&io::read(&path)?[0], &b], Format::Meataxe64)?;
        assert_eq!(io::read(&path)?, [a.clone(), b.clone()]);
        assert_eq!(fs::read(&path).unwrap().starts_with(&[0x1f, 0x8b]), name == "a.gz");
    }
    assert_eq!(names(folder.path()), ["a", "a.gz"]);
    Ok(())
}

#[test]
fn failure_and_cancellation_leave_no_trace() -> Result<()> {
    let (folder, a) = (tempfile::tempdir().unwrap(), matrix(4, "1 2"));
    let (old, new) = (folder.path().join("old"), folder.path().join("new"));
    fs::write(&old, "precious").unwrap();
    assert_eq!(io::write(&old, &a, Format::Sms).unwrap_err().kind(), ErrorKind::Unsupported);
    for path in [folder.path().into(), new.join("a"), old.join("a"), folder.path().join("new/")] {
        assert_eq!(io::write(path, &a, Format::MeatAxe).unwrap_err().kind(), ErrorKind::Io);
    }

    let (cancel, large) = (Cancel::new(), Matrix::zeros(&Gf::new(2)?, 1000, 1000)?);
    let switch = cancel.clone();
    let halfway = move |p: gfmat::Progress| {
        if p.done > 500 {
            switch.cancel();
        }
    };
    let options = Options::new().cancel(&cancel).progress(halfway);
    let outcome = io::write_with(&old, &large, Format::MeatAxe, &options);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);

    let mut outputs = Outputs::new(&Options::new());
    outputs.add(&old, &a, Format::MeatAxe)?;
    outputs.add(&new, &a, Format::MeatAxe)?;
    assert!(outputs.add(folder.path().join("./new"), &a, Format::Gap).is_err());
    drop(outputs);
    assert_eq!(names(folder.path()), ["old"]);
    assert_eq!(fs::read(&old).unwrap(), b"precious");
    Ok(())
}

#[test]
fn text_appears_with_the_other_files_or_not_at_all() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let [a, text, broken] = ["a", "text.gz", "broken"].map(|name| folder.path().join(name));
    Outputs::check(&text)?;
    assert_eq!(Outputs::check(a.join("b")).unwrap_err().kind(), ErrorKind::Io);
    let mut outputs = Outputs::new(&Options::new());
    outputs.add(&a, &matrix(3, "1"), Format::MeatAxe)?;
    outputs.add_text(&text, |writer| writeln!(writer, "1 3 1 2\n12"))?;
    let fault = outputs.add_text(&broken, |_| Err(std::io::Error::other("no ink"))).unwrap_err();
    assert!(fault.to_string().ends_with("broken: cannot write: no ink"), "{fault}");
    assert!(!a.exists() && !text.exists());
    outputs.commit()?;
    assert_eq!(names(folder.path()), ["a", "text.gz"]);
    assert!(fs::read(&text).unwrap().starts_with(&[0x1f, 0x8b]));
    assert_eq!(io::read(&text)?, [matrix(3, "1 2")]);
    Ok(())
}

#[test]
fn a_closed_pipe_is_an_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let outcome = io::write_to(writer, &matrix(2, "1"), Format::MeatAxe);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Io);
}

#[cfg(unix)]
#[test]
fn links_permissions_and_descriptors() -> Result<()> {
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let (folder, a) = (tempfile::tempdir().unwrap(), matrix(2, "1"));
    let [link, target, usual, log] =
        ["link", "target", "usual", "log"].map(|n| folder.path().join(n));
    let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    symlink("target", &link).unwrap();
    fs::write(&usual, "").unwrap();
    io::write(&link, &a, Format::MeatAxe)?;
    assert_eq!(mode(&target), mode(&usual));
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    io::write(&link, &a, Format::Gap)?;
    assert!(link.is_symlink() && mode(&target) == 0o640);
    assert_eq!(fs::read(&target).unwrap(), written(&a, Format::Gap)?);

    fs::write(&log, "before\n").unwrap();
    let open = fs::OpenOptions::new().append(true).open(&log).unwrap();
    io::write(format!("/dev/fd/{}", open.as_raw_fd()), &a, Format::Json)?;
    assert_eq!(fs::read(&log).unwrap(), b"before\n[[1]]\n");
    Ok(())
}
