//! The `gfmat` command: a thin layer of arguments, files and reports around the library.
//! docs/command.md is its manual.

mod arguments;
mod commands;
mod deliver;
mod destination;
mod failure;
mod input;
mod known;
mod launch;
mod notation;
mod progress;
mod reading;
mod report;
mod session;
mod signals;

use std::process::ExitCode;
use std::sync::Arc;

use clap::Parser;

use arguments::Arguments;
use failure::{Result, require};
use launch::Role;
use session::Session;

fn main() -> ExitCode {
    run().unwrap_or_else(|failure| failure.report())
}

fn run() -> Result<ExitCode> {
    signals::survive_file_size_limit();
    // Every rank reads the arguments, but only the first says what is wrong with them.
    let (parsed, interrupted) = (Arguments::try_parse(), Arc::default());
    let common = parsed.as_ref().ok().map(|arguments| &arguments.common);
    session::start_threads(common.and_then(|common| common.threads))?;
    let cluster = match launch::start(&interrupted, common.is_some_and(|c| c.checkpoint.is_some()))?
    {
        Role::Alone => None,
        Role::Leader(cluster) => Some(cluster),
        Role::Worker => return Ok(ExitCode::SUCCESS),
    };
    let Arguments { command, common } = match parsed {
        Ok(arguments) => arguments,
        Err(complaint) => {
            let _ = complaint.print();
            return Ok(ExitCode::from(complaint.exit_code() as u8));
        }
    };
    require!(
        common.checkpoint.is_none() || command.can_be_saved(),
        "only charpoly, minpoly, frobenius, rank and chop take --checkpoint"
    );
    let mut session = Session::new(common, interrupted)?;
    if let Some(cluster) = cluster {
        session.lead(cluster, command.can_be_distributed());
    }
    let report = command.run(&mut session).map_err(|fault| session.explain(fault));
    let outcome = report.and_then(|report| deliver::deliver(report, &session));
    session.end(outcome).map(|()| ExitCode::SUCCESS)
}
