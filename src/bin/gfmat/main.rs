//! The `gfmat` command: a thin layer of arguments, files and reports around the library.
//! docs/command.md is its manual.

mod arguments;
mod commands;
mod deliver;
mod destination;
mod failure;
mod input;
mod known;
mod notation;
mod progress;
mod reading;
mod report;
mod session;
mod signals;

use std::process::ExitCode;

use clap::Parser;

use arguments::Arguments;
use failure::Result;
use session::Session;

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

fn run(arguments: Arguments) -> Result<()> {
    signals::survive_file_size_limit();
    let mut session = Session::new(arguments.common)?;
    let report = arguments.command.run(&mut session).map_err(|fault| session.explain(fault))?;
    deliver::deliver(report, &session)
}
