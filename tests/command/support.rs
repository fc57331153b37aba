//! A folder to run the command in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use gfmat::io::Format;
use gfmat::{Gf, Matrix, Poly, Rng};
use serde_json::Value;
use tempfile::TempDir;

pub const GFMAT: &str = env!("CARGO_BIN_EXE_gfmat");

/// A temporary folder. It starts with the bundled generators of M24, `m24.m1` and `m24.m2`.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        for name in ["m24.m1", "m24.m2"] {
            let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/data");
            fs::copy(data.join(name), desk.path(name)).unwrap();
        }
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn matrices(&self, name: &str) -> Vec<Matrix> {
        gfmat::io::read(self.path(name)).unwrap()
    }

    pub fn matrix(&self, name: &str) -> Matrix {
        let [matrix] = self.matrices(name).try_into().unwrap();
        matrix
    }

    /// The names in a folder, sorted, with hidden ones.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Saves a dense matrix that is similar to the companion matrices of these polynomials.
    pub fn put_blocks(&self, name: &str, q: u64, blocks: &[&[u64]], seed: u64) -> Matrix {
        let field = Gf::new(q).unwrap();
        let companion = |block: &&[u64]| Poly::new(&field, block).unwrap().companion().unwrap();
        let blocks: Vec<_> = blocks.iter().map(companion).collect();
        let form = Matrix::block_diagonal(&field, &blocks).unwrap();
        let t = Matrix::random_invertible(&field, form.rows(), &mut Rng::new(seed)).unwrap();
        let a = (&t * &form * &t.inverse().unwrap()).unwrap();
        gfmat::io::write(self.path(name), &a, Format::MeatAxe).unwrap();
        a
    }

    /// A program that will run in this folder, with no standard input.
    pub fn program(&self, name: &str) -> Command {
        let mut command = Command::new(name);
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    /// `gfmat` with the words of `line` as its arguments.
    pub fn command(&self, line: &str) -> Command {
        let mut command = self.program(GFMAT);
        command.args(line.split_whitespace());
        command
    }

    /// Standard output of a run that must succeed without any message.
    #[track_caller]
    pub fn run(&self, line: &str) -> String {
        success(line, self.command(line).output().unwrap())
    }

    /// The object that `--json` prints, without its `seconds`.
    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        let mut value: Value = serde_json::from_str(&self.run(&format!("{line} --json"))).unwrap();
        let seconds = value.as_object_mut().unwrap().remove("seconds");
        assert!(seconds.unwrap().as_f64().unwrap() >= 0.0);
        value
    }

    /// Checks that a run fails with this status and these words, and leaves nothing behind.
    #[track_caller]
    pub fn fails(&self, line: &str, status: i32, words: &[&str]) {
        let before = self.list(".");
        let output = self.command(line).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{line}: {message}");
        for word in words {
            assert!(message.contains(word), "{line}: '{word}' is not in: {message}");
        }
        assert!(output.stdout.is_empty(), "{line}");
        assert_eq!(self.list("."), before, "{line}");
    }
}

#[track_caller]
pub fn success(line: &str, output: Output) -> String {
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{line}");
    assert!(output.status.success(), "{line}: {}", output.status);
    String::from_utf8(output.stdout).unwrap()
}

/// Checks that `T` is invertible, and that `T A = B T`.
#[track_caller]
pub fn assert_base_change(t: &Matrix, a: &Matrix, b: &Matrix) {
    assert_eq!((t.rank().unwrap(), t.rows()), (a.rows(), a.rows()));
    assert_eq!((t * a).unwrap(), (b * t).unwrap());
}
