//! The native part of the Python package. Comments on what it exports become docstrings, and
//! python/gfmat/_native.pyi has the types.

mod element;
mod entries;
mod field;
mod files;
mod forms;
mod generators;
mod integers;
mod matrix;
mod module;
mod module_results;
mod normal_basis;
mod orbit;
mod orders;
mod permutation;
mod pickles;
mod poly;
mod results;
mod scalars;
mod show;
mod spaces;
mod stacking;
mod structured;
mod structured_module;
mod submodules;
mod subscript;
mod vectors;
mod words;
mod work;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    gfmat_host::prepare();
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<element::PyElement>()?;
    module.add_class::<field::PyField>()?;
    module.add_class::<matrix::PyMatrix>()?;
    module.add_class::<module::PyMeatAxeModule>()?;
    module.add_class::<normal_basis::PyMultiplicationTable>()?;
    module.add_class::<normal_basis::PyNormalBasis>()?;
    module.add_class::<orbit::PyOrbit>()?;
    module.add_class::<permutation::PyPermutation>()?;
    module.add_class::<poly::PyPoly>()?;
    module.add_class::<spaces::PyAutomorphismGroup>()?;
    module.add_class::<spaces::PyCentralizer>()?;
    module.add_class::<spaces::PyFormSpace>()?;
    module.add_class::<spaces::PyHomomorphisms>()?;
    module.add_class::<structured::PyStructuredMatrix>()?;
    module.add_class::<structured_module::PyCondensation>()?;
    module.add_class::<structured_module::PyStructuredModule>()?;
    module.add_class::<submodules::PyLattice>()?;
    module.add_class::<submodules::PySubmoduleFamily>()?;
    module.add_class::<words::PyProgram>()?;
    module.add_class::<words::PyWord>()?;
    module.add_function(wrap_pyfunction!(files::file_format, module)?)?;
    module.add_function(wrap_pyfunction!(files::read, module)?)?;
    module.add_function(wrap_pyfunction!(files::read_objects, module)?)?;
    module.add_function(wrap_pyfunction!(files::read_structured, module)?)?;
    module.add_function(wrap_pyfunction!(files::write, module)?)?;
    module.add_function(wrap_pyfunction!(work::set_threads, module)?)
}
