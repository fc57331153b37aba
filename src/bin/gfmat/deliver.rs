//! Writing a finished report: first its files, all or none, and then standard output.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use gfmat::io::{Object, Outputs};
use gfmat::{Cancel, Matrix};

use crate::destination::{Destination, cannot_write, folder_of, is_replaced};
use crate::failure::{Failure, INTERRUPTED, Result};
use crate::report::Report;
use crate::session::Session;

pub fn deliver(report: Report, session: &Session) -> Result<()> {
    let report = report.key("seconds", session.started.elapsed().as_secs_f64());
    let answer_file = session.answer_file();
    let has_files = report.files.iter().any(|(to, _)| matches!(to, Destination::File(..)));
    if has_files || answer_file.is_some() {
        defer_interrupts(&session.cancel);
    }
    write_files(&report, session)?;
    if let Some(path) = answer_file {
        let written = replace(path, |file| write_answer(file, &report, session.common.json));
        written.map_err(|cause| cannot_write(path, cause.kind()))?;
    }
    let mut stdout = Stdout { inner: io::stdout().lock(), is_closed: false };
    let outcome = print(&mut stdout, &report, session);
    if stdout.is_closed { Err(Failure::ClosedPipe) } else { outcome }
}

/// Until now there was nothing to clean up, and a signal simply ended the process. From now on it
/// cancels the writers, which remove their temporary files.
fn defer_interrupts(cancel: &Cancel) {
    /// Only a writer that is stuck on a pipe takes so long to notice.
    const GRACE: Duration = Duration::from_secs(3);
    let cancel = cancel.clone();
    // This declines if a signal is ignored: under `nohup`, a hangup must not cancel the output.
    let _ = ctrlc::try_set_handler(move || {
        cancel.cancel();
        std::thread::sleep(GRACE);
        std::process::exit(INTERRUPTED.into());
    });
}

fn write_files(report: &Report, session: &Session) -> Result<()> {
    let mut new_folders = NewFolders(Vec::new());
    for destination in &session.destinations {
        if let Destination::Folder(folder, _) = destination {
            let missing = folder.ancestors().take_while(|path| !path.exists());
            new_folders.0.extend(missing.map(PathBuf::from));
            fs::create_dir_all(folder).map_err(|cause| cannot_write(folder, cause.kind()))?;
        }
    }
    let mut files = Vec::new();
    for (destination, objects) in &report.files {
        let Destination::File(path, format) = destination else { continue };
        match path.file_name().and_then(|name| name.to_str()).filter(|name| name.contains("{}")) {
            Some(pattern) => files.extend((1u64..).zip(objects.chunks(1)).map(|(number, one)| {
                (path.with_file_name(pattern.replace("{}", &number.to_string())), one, *format)
            })),
            None => files.push((path.clone(), &objects[..], *format)),
        }
    }
    // Pipes come first, so that no temporary file exists while one of them blocks.
    files.sort_by_cached_key(|(path, ..)| path.is_file() || !path.exists());
    let mut outputs = Outputs::new(&session.options);
    for (path, objects, format) in files {
        outputs.add(path, objects, format)?;
    }
    outputs.commit()?;
    new_folders.0.clear();
    Ok(())
}

/// Folders, innermost first, that are removed again if the files for them fail.
struct NewFolders(Vec<PathBuf>);

impl Drop for NewFolders {
    fn drop(&mut self) {
        self.0.iter().for_each(|folder| drop(fs::remove_dir(folder)));
    }
}

/// Like [`Outputs`], for text.
fn replace(path: &Path, write: impl FnOnce(&mut fs::File) -> io::Result<()>) -> io::Result<()> {
    if !is_replaced(path) {
        return write(&mut fs::File::create(path)?);
    }
    let mut builder = tempfile::Builder::new();
    let create = |name: &Path| fs::File::create_new(name);
    let mut file = builder.prefix(".gfmat-").suffix(".tmp").make_in(folder_of(path), create)?;
    if let Ok(old) = path.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    write(file.as_file_mut())?;
    file.persist(path)?;
    Ok(())
}

fn print(stdout: &mut Stdout, report: &Report, session: &Session) -> Result<()> {
    // A bar would be torn by output on its terminal. While files are written it stays.
    session.clear_progress();
    for (destination, objects) in &report.files {
        // Nothing else is printed, so that the next command of a pipeline can read them.
        if let Destination::Stdout(format) = destination {
            return Ok(gfmat::io::write_to_with(stdout, objects, *format, &session.options)?);
        }
    }
    if session.answer_file().is_some() && !session.common.json {
        return Ok(());
    }
    let written = write_answer(stdout, report, session.common.json);
    written.map_err(|cause| Failure::Other(format!("standard output: cannot write: {cause}")))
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

/// Matrices are written a row at a time: as JSON values they would take 256 times their memory.
fn write_json(writer: &mut impl Write, report: &Report) -> io::Result<()> {
    let keys = serde_json::to_string(&report.keys)?;
    let Some((_, objects)) = report.files.iter().find(|(to, _)| *to == Destination::Json) else {
        return writeln!(writer, "{keys}");
    };
    let (open, close) = if report.is_single { ("matrix\":", "") } else { ("matrices\":[", "]") };
    write!(writer, "{},\"{open}", &keys[..keys.len() - 1])?;
    for (i, object) in objects.iter().enumerate() {
        if let Object::Matrix(matrix) = object {
            writer.write_all(if i > 0 { b"," } else { b"" })?;
            write_rows(writer, matrix)?;
        }
    }
    writeln!(writer, "{close}}}")
}

fn write_rows(writer: &mut impl Write, matrix: &Matrix) -> io::Result<()> {
    writer.write_all(b"[")?;
    for (i, row) in (0..).map_while(|i| matrix.row(i)).enumerate() {
        writer.write_all(if i > 0 { b"," } else { b"" })?;
        serde_json::to_writer(&mut *writer, &row.to_vec())?;
    }
    writer.write_all(b"]")
}

/// Standard output, with a note of whether its reader has gone.
struct Stdout {
    inner: io::StdoutLock<'static>,
    is_closed: bool,
}

impl Stdout {
    fn watch<T>(&mut self, outcome: io::Result<T>) -> io::Result<T> {
        outcome.inspect_err(|cause| self.is_closed |= cause.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let outcome = self.inner.write(bytes);
        self.watch(outcome)
    }

    fn flush(&mut self) -> io::Result<()> {
        let outcome = self.inner.flush();
        self.watch(outcome)
    }
}
