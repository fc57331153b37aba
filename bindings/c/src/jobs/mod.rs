//! Jobs by name. Each takes a record of arguments and gives one value; docs/c.md lists them.

mod call;
mod constructions;
mod files;
mod forms;
mod large;
mod matrices;
mod structure;

use std::ffi::c_char;

use gfmat::Matrix;
use gfmat_host::{is_small, is_small_module, is_small_poly};

use crate::arguments::{checked, give, invalid, string};
use crate::options::{run_saved, Options};
use crate::status::{Failure, Result, Status};
use crate::value::Value;
use call::Call;

/// The name of a job, those of its arguments, and its work.
type Job = (&'static str, &'static str, fn(&Call) -> Result<Value>);

/// Whether a matrix is too small for some job to be handed to another thread.
type IsSmall = fn(&Matrix) -> bool;

const GROUPS: [(&[Job], IsSmall); 8] = [
    (matrices::JOBS, gfmat_host::is_small_matrix),
    (forms::JOBS, gfmat_host::is_small_matrix),
    (forms::ORDER, gfmat_host::has_small_order),
    (structure::MEATAXE, |a| is_small(a.field(), 4 * a.rows())),
    (structure::JOBS, |_| false),
    (constructions::JOBS, |_| false),
    (large::JOBS, |_| false),
    (files::JOBS, |_| false),
];

/// The jobs that can save their state.
const SAVED: [&str; 6] = ["rank", "charpoly", "minpoly", "invariant-factors", "frobenius", "chop"];

fn find(name: &str) -> Result<(&'static Job, IsSmall)> {
    let search = |&(jobs, is_small): &(&'static [Job], IsSmall)| {
        jobs.iter().find(|job| job.0 == name).map(|job| (job, is_small))
    };
    GROUPS.iter().find_map(search).ok_or_else(|| invalid(format!("there is no job '{name}'")))
}

fn check_names(&(job, names, _): &Job, arguments: &Value) -> Result {
    let Value::Record(members) = arguments else {
        return Err(invalid("the arguments must be a record".into()));
    };
    for name in members.iter().map(|(name, _)| name.to_string_lossy()) {
        if name != "field" && !names.split(' ').any(|known| known == name) {
            return Err(invalid(format!("the job '{job}' has no argument '{name}'")));
        }
    }
    Ok(())
}

/// Whether the work is small. It is so only if there is a matrix or the like to judge it by.
fn is_small_work(arguments: &Value, is_small: IsSmall) -> bool {
    let verdict = |value: &Value| match value {
        Value::Matrix(a) => Some(is_small(a)),
        Value::Module(m) => Some(is_small_module(m) && m.generators().iter().all(is_small)),
        Value::Poly(f) => (!is_small_poly(f)).then_some(false),
        Value::Integer(digits) => (digits.count_bytes() > 20).then_some(false),
        Value::Permutation(_) | Value::Text(_) => Some(false),
        _ => None,
    };
    arguments.search(&verdict).is_some()
        && arguments.search(&|value| verdict(value).filter(|small| !small)).is_none()
}

/// Does the job that has this name, on a record of arguments. There is one for each command of
/// `gfmat` but `bench`, under the same name. docs/c.md lists their arguments and answers.
#[no_mangle]
pub unsafe extern "C" fn gfmat_call(
    job: *const c_char,
    arguments: Option<&Value>,
    options: Option<&Options>,
    result: Option<&mut *mut Value>,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let job = unsafe { string(job) };
    checked!([job, arguments, result], {
        let (job @ (name, _, work), is_small) = find(&job.to_string_lossy())?;
        check_names(job, arguments)?;
        let defaults = Options::default();
        let Options { factoring, seed, checkpoint, .. } = options.unwrap_or(&defaults);
        if checkpoint.is_some() && !SAVED.contains(name) {
            let message = format!("the job '{name}' cannot use a checkpoint");
            return Err(Failure(Status::GfmatUnsupported, message));
        }
        *result = give(run_saved(options, is_small_work(arguments, is_small), |options| {
            work(&Call { arguments, options, factoring, seed: *seed })
        })?);
    })
}
