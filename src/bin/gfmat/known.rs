//! Known irreducible modules, which give their names to composition factors.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use gfmat::meataxe::{Factor, Module, Structure};
use serde_json::{Value, json};

use crate::failure::{Failure, Result};
use crate::input::Generators;
use crate::session::Session;

/// The input of a command that names composition factors.
#[derive(Args)]
pub struct NamedModule {
    #[command(flatten)]
    generators: Generators,
    /// Name the factors after these irreducible modules: a folder as `chop -o` writes it, or a file with
    /// the generators of one. May be repeated
    #[arg(long, value_name = "PATH")]
    known: Vec<PathBuf>,
}

impl NamedModule {
    /// The module, and the known modules with their names.
    pub fn read(&self, session: &mut Session) -> Result<(Module, Vec<(String, Module)>)> {
        let module = self.generators.read(session)?;
        let mut known = Vec::new();
        for (name, files) in
            self.known.iter().map(|path| modules_at(path)).collect::<Result<Vec<_>>>()?.concat()
        {
            known.push((name, session.read_module_over(&files, module.field())?));
        }
        Ok((module, known))
    }

    /// The module, chopped and with its factors named.
    pub fn structure(&self, session: &mut Session) -> Result<Structure> {
        let (module, known) = self.read(session)?;
        let mut structure = Structure::new(&module, &session.options)?;
        structure.name_factors(&known)?;
        Ok(structure)
    }
}

/// The name and the files of each module at a path. In a folder, the generators of the module `NAME` are
/// `NAME.m1`, `NAME.m2` and so on. Any other file there is an error, unless it is hidden.
fn modules_at(path: &Path) -> Result<Vec<(String, Vec<PathBuf>)>> {
    let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    if !path.is_dir() {
        return Ok(vec![(stem(path), vec![path.into()])]);
    }
    let fault = |path: &Path, cause: &dyn std::fmt::Display| {
        Failure::Other(format!("{}: {cause}", path.display()))
    };
    let mut modules: BTreeMap<String, BTreeMap<usize, PathBuf>> = BTreeMap::new();
    for entry in fs::read_dir(path).map_err(|cause| fault(path, &cause))? {
        let file = entry.map_err(|cause| fault(path, &cause))?.path();
        if stem(&file).starts_with('.') {
            continue;
        }
        let number = file
            .extension()
            .and_then(|extension| extension.to_str()?.strip_prefix('m')?.parse().ok());
        let number = number
            .ok_or_else(|| fault(&file, &"known modules must be named NAME.m1, NAME.m2, ..."))?;
        if modules.entry(stem(&file)).or_default().insert(number, file.clone()).is_some() {
            return Err(fault(&file, &"another file has the same name and number"));
        }
    }
    if modules.is_empty() {
        return Err(fault(path, &"the folder holds no modules"));
    }
    let list = |(name, files): (String, BTreeMap<usize, PathBuf>)| match (1..=files.len())
        .find(|number| !files.contains_key(number))
    {
        Some(number) => Err(fault(path, &format!("{name}.m{number} is missing"))),
        None => Ok((name, files.into_values().collect())),
    };
    modules.into_iter().map(list).collect()
}

/// The JSON list of some factors, each given by its index and a multiplicity.
pub fn type_list(counts: &[(usize, usize)], factors: &[Factor]) -> Value {
    let entry = |&(index, multiplicity): &(usize, usize)| json!({ "dim": factors[index].dimension(), "multiplicity": multiplicity, "name": factors[index].name() });
    counts.iter().map(entry).collect()
}
