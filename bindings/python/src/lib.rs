//! The native part of the Python package. Comments on what it exports become docstrings, and
//! python/gfmat/_native.pyi has the types.

mod entries;
mod field;
mod files;
mod integers;
mod matrix;
mod module;
mod poly;
mod results;
mod show;
mod work;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    gfmat_host::prepare();
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<field::PyField>()?;
    module.add_class::<matrix::PyMatrix>()?;
    module.add_class::<module::PyMeatAxeModule>()?;
    module.add_class::<poly::PyPoly>()?;
    module.add_function(wrap_pyfunction!(files::read, module)?)?;
    module.add_function(wrap_pyfunction!(files::write, module)?)?;
    module.add_function(wrap_pyfunction!(work::set_threads, module)?)
}
