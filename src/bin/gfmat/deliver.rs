//! Writing a finished report: first its files, all or none, and then standard output.

use std::borrow::Borrow;
use std::error::Error;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use gfmat::Matrix;
use gfmat::io::{Format, Object, Outputs, Writable};

use crate::destination::{Destination, cannot_write};
use crate::failure::{Failure, Result};
use crate::report::Report;
use crate::session::Session;
use crate::signals;

pub fn deliver(report: Report, session: &Session) -> Result<()> {
    let report = session.account(report);
    write_files(&report, session)?;
    print(&report, session)
}

/// What one file is to hold.
enum Contents<'a> {
    Objects(Vec<&'a dyn Writable>, Format),
    Text(&'a str),
    /// The answer as it would be printed.
    Answer,
}

fn write_files(report: &Report, session: &Session) -> Result<()> {
    let files = list_files(report, session);
    if !files.is_empty() {
        signals::defer_interrupts(&session.interrupted);
    }
    let add = |outputs: &mut Outputs, (path, contents): (PathBuf, Contents<'_>)| match contents {
        Contents::Objects(objects, format) => outputs.add(path, &objects, format),
        Contents::Text(text) => outputs.add_text(path, |file| file.write_all(text.as_bytes())),
        Contents::Answer => {
            outputs.add_text(path, |text| write_answer(text, report, session.common.json))
        }
    };
    // Pipes and devices come first, so that nothing needs cleaning up while one of them blocks.
    let (regular, pipes): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|(path, _)| path.is_file() || !path.exists());
    pipes.into_iter().try_for_each(|pipe| add(&mut Outputs::new(&session.options), pipe))?;

    // After a failure these three are dropped in reverse order: the temporary files are removed,
    // then the new folders, and only then may a signal end the process.
    let _no_exit = signals::forbid_forced_exit();
    let new_folders = NewFolders::create(&session.destinations)?;
    let mut outputs = Outputs::new(&session.options);
    regular.into_iter().try_for_each(|file| add(&mut outputs, file))?;
    outputs.commit()?;
    new_folders.keep();
    Ok(())
}

/// Each file to be written. A name with `{}` becomes one numbered file for each matrix.
fn list_files<'a>(report: &'a Report, session: &Session) -> Vec<(PathBuf, Contents<'a>)> {
    let mut files = Vec::new();
    for (destination, objects) in report.contents() {
        let Destination::File(path, format) = destination else { continue };
        match path.file_name().and_then(|name| name.to_str()).filter(|name| name.contains("{}")) {
            Some(pattern) => files.extend((1u64..).zip(objects.chunks(1)).map(|(number, one)| {
                let name = pattern.replace("{}", &number.to_string());
                (path.with_file_name(name), Contents::Objects(one.to_vec(), *format))
            })),
            None => files.push((path.clone(), Contents::Objects(objects, *format))),
        }
    }
    files.extend(report.texts.iter().map(|(path, text)| (path.clone(), Contents::Text(text))));
    files.extend(session.answer_file().map(|path| (path.into(), Contents::Answer)));
    files
}

/// Folders, innermost first, that are removed again if the files for them fail.
struct NewFolders(Vec<PathBuf>);

impl NewFolders {
    fn create(destinations: &[Destination]) -> Result<Self> {
        let mut new = Self(Vec::new());
        for destination in destinations {
            if let Destination::Folder(folder, _) = destination {
                let is_missing = |path: &&Path| !path.as_os_str().is_empty() && !path.exists();
                new.0.extend(folder.ancestors().take_while(is_missing).map(PathBuf::from));
                fs::create_dir_all(folder).map_err(|cause| cannot_write(folder, cause.kind()))?;
            }
        }
        Ok(new)
    }

    /// Keeps the folders. A new folder survives a crash only once its parent is on the disk, so
    /// that is synced, where the file system can do so.
    fn keep(mut self) {
        for folder in self.0.drain(..) {
            let _ = fs::File::open(folder.join("..")).and_then(|parent| parent.sync_all());
        }
    }
}

impl Drop for NewFolders {
    fn drop(&mut self) {
        self.0.iter().for_each(|folder| drop(fs::remove_dir(folder)));
    }
}

/// Writes to standard output what no file has taken.
fn print(report: &Report, session: &Session) -> Result<()> {
    // The progress bar stays while files are written, but output on its terminal would tear it.
    session.clear_progress();
    let (mut stdout, is_json) = (io::stdout().lock(), session.common.json);
    let is_closed = |cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe;
    for (destination, objects) in report.contents() {
        // Matrices are printed alone, so that the next command of a pipeline can read them.
        if let Destination::Stdout(format) = destination {
            let written = gfmat::io::write_to_with(stdout, &objects, *format, &session.options);
            return written.map_err(|error| match error.source().and_then(|e| e.downcast_ref()) {
                Some(cause) if is_closed(cause) => Failure::ClosedPipe,
                _ => error.into(),
            });
        }
    }
    // With `--json`, standard output gets the object even if a file has it too, but only once.
    if session.answer_file().is_some_and(|path| !is_json || is_stdout(path)) {
        return Ok(());
    }
    write_answer(&mut stdout, report, is_json).map_err(|cause| match is_closed(&cause) {
        true => Failure::ClosedPipe,
        false => Failure::Other(format!("standard output: cannot write: {cause}")),
    })
}

/// Whether the path leads to the file, the pipe or the terminal that standard output goes to.
#[cfg(unix)]
fn is_stdout(path: &Path) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let stdout = io::stdout().as_fd().try_clone_to_owned().map(fs::File::from);
    match (stdout.and_then(|file| file.metadata()), fs::metadata(path)) {
        (Ok(a), Ok(b)) => (a.dev(), a.ino()) == (b.dev(), b.ino()),
        _ => false,
    }
}

#[cfg(not(unix))]
fn is_stdout(_: &Path) -> bool {
    false
}

fn write_answer(writer: &mut dyn Write, report: &Report, is_json: bool) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 16, writer);
    if is_json {
        write_json(&mut writer, report)?;
    } else {
        report.lines.iter().try_for_each(|line| writeln!(writer, "{line}"))?;
    }
    writer.flush()
}

/// Writes the report's keys, and any matrices that belong in the object. Those are written a row at
/// a time, since as JSON values they would take hundreds of times their memory.
fn write_json(writer: &mut impl Write, report: &Report) -> io::Result<()> {
    let keys = serde_json::to_string(&report.keys)?;
    if let Some((Destination::Json, matrix)) = &report.distributed {
        write!(writer, "{},\"matrix\":", &keys[..keys.len() - 1])?;
        write_rows(writer, matrix.bands())?;
        return writeln!(writer, "}}");
    }
    let Some((_, objects)) = report.files.iter().find(|(to, _)| *to == Destination::Json) else {
        return writeln!(writer, "{keys}");
    };
    let (open, close) = if report.is_single { ("matrix\":", "") } else { ("matrices\":[", "]") };
    write!(writer, "{},\"{open}", &keys[..keys.len() - 1])?;
    for (i, object) in objects.iter().enumerate() {
        if let Object::Matrix(matrix) = object {
            writer.write_all(if i > 0 { b"," } else { b"" })?;
            write_rows(writer, [Ok(matrix)].into_iter())?;
        }
    }
    writeln!(writer, "{close}}}")
}

/// Writes a matrix that comes in bands of rows.
fn write_rows(
    writer: &mut impl Write,
    bands: impl Iterator<Item = gfmat::Result<impl Borrow<Matrix>>>,
) -> io::Result<()> {
    let mut separator = "";
    writer.write_all(b"[")?;
    for band in bands {
        let band = band.map_err(io::Error::other)?;
        for row in (0..).map_while(|i| band.borrow().row(i)) {
            writer.write_all(std::mem::replace(&mut separator, ",").as_bytes())?;
            serde_json::to_writer(&mut *writer, &row.to_vec())?;
        }
    }
    writer.write_all(b"]")
}
