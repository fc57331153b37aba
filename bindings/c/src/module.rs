//! Modules and their composition factors.

use gfmat::meataxe::{Composition, Module};
use gfmat::{Gf, Matrix};
use gfmat_host::is_small_module;

use crate::arguments::{array, array_mut, checked, fill, give, give_any, handles, item};
use crate::options::{run, run_saved, Options};
use crate::status::Status;

/// The module with copies of these generators, which need not be invertible.
#[no_mangle]
pub unsafe extern "C" fn gfmat_module_new(
    field: Option<&Gf>,
    dimension: usize,
    generators: *const Option<&Matrix>,
    len: usize,
    result: Option<&mut *mut Module>,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let generators = unsafe { array(generators, len, "generators") };
    checked!([field, result], {
        let copies = handles(generators?, "generators")?.into_iter().map(Matrix::try_clone);
        *result = give(Module::new(field, dimension, copies.collect::<gfmat::Result<_>>()?)?);
    })
}

#[no_mangle]
pub extern "C" fn gfmat_module_free(module: Option<Box<Module>>) {
    drop(module);
}

/// The field of the entries.
#[no_mangle]
pub extern "C" fn gfmat_module_field(
    module: Option<&Module>,
    result: Option<&mut *const Gf>,
) -> Status {
    checked!([module, result], *result = module.field())
}

/// The dimension of the space.
#[no_mangle]
pub extern "C" fn gfmat_module_dimension(
    module: Option<&Module>,
    result: Option<&mut usize>,
) -> Status {
    checked!([module, result], *result = module.dimension())
}

/// The number of generators.
#[no_mangle]
pub extern "C" fn gfmat_module_generators_len(
    module: Option<&Module>,
    result: Option<&mut usize>,
) -> Status {
    checked!([module, result], *result = module.generators().len())
}

/// One generator.
#[no_mangle]
pub extern "C" fn gfmat_module_generator(
    module: Option<&Module>,
    index: usize,
    result: Option<&mut *const Matrix>,
) -> Status {
    checked!([module, result], *result = item(module.generators(), index)?)
}

/// Whether the module is irreducible. One of dimension 0 is not.
#[no_mangle]
pub extern "C" fn gfmat_module_is_irreducible(
    module: Option<&Module>,
    options: Option<&Options>,
    result: Option<&mut bool>,
) -> Status {
    checked!([module, result], {
        *result = run(options, is_small_module(module), |o| module.is_irreducible_with(o))?;
    })
}

/// An invertible T with T A = B T for each generator A and its counterpart B in `other`. If there
/// is none, the call succeeds and the result is null.
#[no_mangle]
pub extern "C" fn gfmat_module_isomorphism(
    module: Option<&Module>,
    other: Option<&Module>,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([module, other, result], {
        let is_small = is_small_module(module) && is_small_module(other);
        *result = give_any(run(options, is_small, |o| module.isomorphism_with(other, o))?);
    })
}

/// The composition factors with their multiplicities, and a composition series.
#[no_mangle]
pub extern "C" fn gfmat_module_chop(
    module: Option<&Module>,
    options: Option<&Options>,
    result: Option<&mut *mut Composition>,
) -> Status {
    checked!([module, result], {
        *result = give(run_saved(options, is_small_module(module), |o| module.chop_with(o))?);
    })
}

#[no_mangle]
pub extern "C" fn gfmat_composition_free(composition: Option<Box<Composition>>) {
    drop(composition);
}

/// The number of isomorphism types of factors.
#[no_mangle]
pub extern "C" fn gfmat_composition_factors_len(
    composition: Option<&Composition>,
    result: Option<&mut usize>,
) -> Status {
    checked!([composition, result], *result = composition.factors().len())
}

/// One isomorphism type; they ascend by dimension. The degree of the splitting field over the
/// module's field is 1 if the factor is absolutely irreducible.
#[no_mangle]
pub extern "C" fn gfmat_composition_factor(
    composition: Option<&Composition>,
    index: usize,
    module: Option<&mut *const Module>,
    multiplicity: Option<&mut usize>,
    splitting_degree: Option<&mut usize>,
) -> Status {
    checked!([composition, module, multiplicity, splitting_degree], {
        let factor = item(composition.factors(), index)?;
        *module = factor.module();
        (*multiplicity, *splitting_degree) = (factor.multiplicity(), factor.splitting_degree());
    })
}

/// The number of steps in the series.
#[no_mangle]
pub extern "C" fn gfmat_composition_series_len(
    composition: Option<&Composition>,
    result: Option<&mut usize>,
) -> Status {
    checked!([composition, result], *result = composition.series().len())
}

/// Copies the index of the factor of each step, from the least submodule up.
#[no_mangle]
pub unsafe extern "C" fn gfmat_composition_series(
    composition: Option<&Composition>,
    series: *mut usize,
    len: usize,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let series = unsafe { array_mut(series, len, "series") };
    checked!([composition], fill(series?, composition.series())?)
}

/// The basis T whose leading rows span the submodules of the series. For each generator A,
/// T A T^-1 is block lower triangular, with the factors' generators on its diagonal.
#[no_mangle]
pub extern "C" fn gfmat_composition_basis(
    composition: Option<&Composition>,
    result: Option<&mut *const Matrix>,
) -> Status {
    checked!([composition, result], *result = composition.basis())
}
