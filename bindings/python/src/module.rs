//! Modules.

use gfmat::Matrix;
use gfmat::meataxe::{Module, Structure, Witness};
use gfmat_host::is_small_module;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyMapping, PyTuple};

use crate::field::{PyField, describe, field_of};
use crate::generators::matrices;
use crate::integers::{from_big, list, size};
use crate::matrix::PyMatrix;
use crate::module_results;
use crate::results::{Object, copy};
use crate::spaces::{PyAutomorphismGroup, PyHomomorphisms};
use crate::submodules::{PyLattice, PySubmoduleFamily, basis};
use crate::vectors::rows_of;
use crate::work::{Work, exception};

/// A space of row vectors, on which square matrices act from the right. These generators need not
/// be invertible. Only a module without any needs its `field` and its `dimension`.
///
/// A submodule is given by its basis. Where a method takes `known`, that is a dictionary of
/// irreducible modules, and the composition factors that are isomorphic to them get their names.
#[pyclass(name = "Module", module = "gfmat", frozen, eq, hash)]
#[derive(PartialEq, Hash)]
pub struct PyMeatAxeModule(pub Module);

/// The names and the modules in a dictionary.
fn named(known: Option<&Bound<'_, PyAny>>) -> PyResult<Vec<(String, Module)>> {
    let Some(known) = known else { return Ok(Vec::new()) };
    list(&known.cast::<PyMapping>()?.items()?.into_any(), |item| {
        let (name, module): (String, Bound<'_, PyMeatAxeModule>) = item.extract()?;
        Ok((name, module.get().0.clone()))
    })
}

impl PyMeatAxeModule {
    fn work<'py>(&self, py: Python<'py>) -> Work<'py> {
        Work::new(py, is_small_module(&self.0))
    }

    /// Work that needs the composition factors with their names and peakwords.
    fn ask<R: Send>(
        &self,
        py: Python<'_>,
        known: Option<&Bound<'_, PyAny>>,
        seed: u64,
        question: impl FnOnce(&Structure) -> gfmat::Result<R> + Send,
    ) -> PyResult<R> {
        let known = named(known)?;
        Work::new(py, false).seed(seed).run(|o| {
            let mut structure = Structure::new(&self.0, o)?;
            structure.name_factors(&known)?;
            question(&structure)
        })
    }
}

#[pymethods]
impl PyMeatAxeModule {
    #[new]
    #[pyo3(signature = (generators, field = None, dimension = None))]
    fn new(
        generators: &Bound<'_, PyAny>,
        field: Option<&Bound<'_, PyAny>>,
        dimension: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let generators = matrices(generators)?;
        let first = generators.first();
        let field = field.map(field_of).transpose()?.or(first.map(|a| a.field().clone()));
        let dimension = dimension.map(size).transpose()?.or(first.map(Matrix::rows));
        let missing =
            || PyValueError::new_err("without generators, give the field and the dimension");
        let (field, dimension) = field.zip(dimension).ok_or_else(missing)?;
        Module::new(&field, dimension, generators).map(Self).map_err(exception)
    }

    /// The field of the entries.
    #[getter]
    fn field(&self) -> PyField {
        PyField(self.0.field().clone())
    }

    /// The dimension of the space.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// Copies of the generating matrices.
    #[getter]
    fn generators(&self) -> PyResult<Vec<PyMatrix>> {
        self.0.generators().iter().map(copy).collect()
    }

    /// The composition factors with their multiplicities, and a composition series.
    #[pyo3(signature = (*, known = None, seed = 0, checkpoint = None))]
    fn chop<'py>(
        &self,
        py: Python<'py>,
        known: Option<&Bound<'_, PyAny>>,
        seed: u64,
        checkpoint: Option<&Bound<'_, PyAny>>,
    ) -> Object<'py> {
        let known = named(known)?;
        let chop = |o: &gfmat::Options| {
            let mut found = self.0.chop_with(o)?;
            found.name_factors(&known, o).map(|()| found)
        };
        let work = self.work(py).seed(seed).checkpoint(checkpoint)?;
        work.run_and_convert(chop, |found| module_results::composition(py, found))
    }

    /// Whether the module is irreducible. One of dimension 0 is not.
    #[pyo3(signature = (*, seed = 0))]
    fn is_irreducible(&self, py: Python<'_>, seed: u64) -> PyResult<bool> {
        self.work(py).seed(seed).run(|o| self.0.is_irreducible_with(o))
    }

    /// An invertible T with `T @ A == B @ T` for each generator A and its counterpart B in `other`,
    /// or None if there is none.
    #[pyo3(signature = (other, *, seed = 0))]
    fn isomorphism(&self, py: Python<'_>, other: &Self, seed: u64) -> PyResult<Option<PyMatrix>> {
        let work = Work::new(py, is_small_module(&self.0) && is_small_module(&other.0)).seed(seed);
        Ok(work.run(|o| self.0.isomorphism_with(&other.0, o))?.map(PyMatrix))
    }

    /// A witness that the module is irreducible, or a submodule, as an `Irreducibility`.
    #[pyo3(signature = (*, seed = 0))]
    fn irreducibility<'py>(&self, py: Python<'py>, seed: u64) -> Object<'py> {
        module_results::irreducibility(
            py,
            self.work(py).seed(seed).run(|o| self.0.irreducibility_with(o))?,
        )
    }

    /// Whether the text of a witness proves the module irreducible. Nothing is searched for.
    fn verify(&self, py: Python<'_>, witness: &str) -> PyResult<bool> {
        self.work(py).run(|o| Witness::parse(&self.0, witness)?.verify_with(&self.0, o))
    }

    /// Whether the module is irreducible over every extension of its field.
    #[pyo3(signature = (*, seed = 0))]
    fn is_absolutely_irreducible(&self, py: Python<'_>, seed: u64) -> PyResult<bool> {
        self.work(py).seed(seed).run(|o| self.0.is_absolutely_irreducible_with(o))
    }

    /// The degree of the splitting field of an irreducible module over its field.
    #[pyo3(signature = (*, seed = 0))]
    fn splitting_degree(&self, py: Python<'_>, seed: u64) -> PyResult<usize> {
        self.work(py).seed(seed).run(|o| self.0.splitting_degree_with(o))
    }

    /// The reduced echelon basis of the submodule that a vector or the rows of a matrix generate.
    fn spin(&self, py: Python<'_>, vectors: &Bound<'_, PyAny>) -> PyResult<PyMatrix> {
        let rows = rows_of(self.0.field(), vectors)?;
        self.work(py).run(|o| self.0.spin_with(&rows, o)).map(PyMatrix)
    }

    /// Parker's standard basis of that submodule.
    fn standard_basis(&self, py: Python<'_>, vectors: &Bound<'_, PyAny>) -> PyResult<PyMatrix> {
        let rows = rows_of(self.0.field(), vectors)?;
        self.work(py).run(|o| self.0.standard_basis_with(&rows, o)).map(PyMatrix)
    }

    /// The actions on the span of some vectors, which must be invariant, and on its quotient.
    fn split<'py>(&self, py: Python<'py>, vectors: &Bound<'_, PyAny>) -> Object<'py> {
        let rows = rows_of(self.0.field(), vectors)?;
        module_results::split(py, self.work(py).run(|o| self.0.split_with(&rows, o))?)
    }

    /// The reduced echelon basis of the vectors that every generator fixes.
    fn fixed_space(&self, py: Python<'_>) -> PyResult<PyMatrix> {
        self.work(py).run(|o| self.0.fixed_space_with(o)).map(basis)
    }

    /// The module in the basis of the rows of T: each generator A becomes T A T^-1.
    fn in_basis(&self, py: Python<'_>, basis: &PyMatrix) -> PyResult<Self> {
        self.work(py).run(|o| self.0.in_basis_with(&basis.0, o)).map(Self)
    }

    /// The dual module, on which each generator acts by the transpose of its inverse.
    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        self.work(py).run(|o| self.0.dual_with(o)).map(Self)
    }

    /// The module of the transposed generators, which need not be invertible.
    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        self.work(py).pass(|| self.0.transpose()).map(Self)
    }

    /// The direct sum, with the basis of this module first.
    fn direct_sum(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        Work::new(py, false).pass(|| self.0.direct_sum(&other.0)).map(Self)
    }

    /// The tensor product, whose generators are Kronecker products.
    fn tensor_product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        Work::new(py, false).run(|_| self.0.tensor_product(&other.0)).map(Self)
    }

    /// The exterior power, with the ascending tuples of basis vectors in lexicographic order.
    fn exterior_power(
        &self,
        py: Python<'_>,
        #[pyo3(from_py_with = size)] degree: usize,
    ) -> PyResult<Self> {
        Work::new(py, false).run(|o| self.0.exterior_power_with(degree, o)).map(Self)
    }

    /// The symmetric power: the action on homogeneous polynomials, in lexicographic order.
    fn symmetric_power(
        &self,
        py: Python<'_>,
        #[pyo3(from_py_with = size)] degree: usize,
    ) -> PyResult<Self> {
        Work::new(py, false).run(|o| self.0.symmetric_power_with(degree, o)).map(Self)
    }

    /// The Galois twist: each entry is raised to the power p^`power`, where p is the
    /// characteristic.
    #[pyo3(signature = (power = 1))]
    fn twist(&self, py: Python<'_>, power: i64) -> PyResult<Self> {
        self.work(py).run(|o| self.0.twist_with(power, o)).map(Self)
    }

    /// The module over a field that contains its own.
    fn extend_scalars(&self, py: Python<'_>, field: &Bound<'_, PyAny>) -> PyResult<Self> {
        let field = field_of(field)?;
        Work::new(py, false).run(|o| self.0.extend_scalars_with(&field, o)).map(Self)
    }

    /// The same vectors as a module of a larger dimension over a subfield.
    fn restrict_scalars(&self, py: Python<'_>, subfield: &Bound<'_, PyAny>) -> PyResult<Self> {
        let subfield = field_of(subfield)?;
        Work::new(py, false).run(|o| self.0.restrict_scalars_with(&subfield, o)).map(Self)
    }

    /// The module in the same dimension over the least field that allows it, as a `LeastField`.
    #[pyo3(signature = (*, seed = 0))]
    fn least_field<'py>(&self, py: Python<'py>, seed: u64) -> Object<'py> {
        module_results::least_field(
            py,
            Work::new(py, false).seed(seed).run(|o| self.0.least_field_with(o))?,
        )
    }

    /// The constituents of an irreducible module over its splitting field, as an `AbsoluteSplit`.
    #[pyo3(signature = (*, seed = 0))]
    fn absolute_split<'py>(&self, py: Python<'py>, seed: u64) -> Object<'py> {
        module_results::absolute_split(
            py,
            Work::new(py, false).seed(seed).run(|o| self.0.absolute_split_with(o))?,
        )
    }

    /// The homomorphisms from this module to another with as many generators.
    #[pyo3(signature = (target, *, seed = 0))]
    fn homomorphisms(&self, py: Python<'_>, target: &Self, seed: u64) -> PyResult<PyHomomorphisms> {
        let found =
            Work::new(py, false).seed(seed).run(|o| self.0.homomorphisms_with(&target.0, o))?;
        Ok(PyHomomorphisms(found, self.0.field().clone()))
    }

    /// The homomorphisms from this module to itself.
    #[pyo3(signature = (*, seed = 0))]
    fn endomorphisms(&self, py: Python<'_>, seed: u64) -> PyResult<PyHomomorphisms> {
        let found = Work::new(py, false).seed(seed).run(|o| self.0.endomorphisms_with(o))?;
        Ok(PyHomomorphisms(found, self.0.field().clone()))
    }

    /// The group of its automorphisms.
    #[pyo3(signature = (*, seed = 0))]
    fn automorphisms(&self, py: Python<'_>, seed: u64) -> PyResult<PyAutomorphismGroup> {
        Work::new(py, false)
            .seed(seed)
            .run(|o| self.0.automorphisms_with(o))
            .map(PyAutomorphismGroup)
    }

    /// The invariant bilinear, quadratic and unitary forms, as `InvariantForms`.
    #[pyo3(signature = (*, seed = 0))]
    fn invariant_forms<'py>(&self, py: Python<'py>, seed: u64) -> Object<'py> {
        module_results::invariant_forms(
            py,
            Work::new(py, false).seed(seed).run(|o| self.0.invariant_forms_with(o))?,
        )
    }

    /// The basis of the sum of all irreducible submodules.
    #[pyo3(signature = (*, seed = 0))]
    fn socle(&self, py: Python<'_>, seed: u64) -> PyResult<PyMatrix> {
        Work::new(py, false).seed(seed).run(|o| self.0.socle_with(o)).map(basis)
    }

    /// The basis of the intersection of all maximal submodules.
    #[pyo3(signature = (*, seed = 0))]
    fn radical(&self, py: Python<'_>, seed: u64) -> PyResult<PyMatrix> {
        Work::new(py, false).seed(seed).run(|o| self.0.radical_with(o)).map(basis)
    }

    /// The socle series as a `Series`, or only its lowest `layers`.
    #[pyo3(signature = (*, layers = None, known = None, seed = 0))]
    fn socle_series<'py>(
        &self,
        py: Python<'py>,
        layers: Option<usize>,
        known: Option<&Bound<'_, PyAny>>,
        seed: u64,
    ) -> Object<'py> {
        let found = self.ask(py, known, seed, |s| s.socle_layers(layers.unwrap_or(usize::MAX)))?;
        module_results::series(py, found, false)
    }

    /// The radical series as a `Series`, or only its highest `layers`.
    #[pyo3(signature = (*, layers = None, known = None, seed = 0))]
    fn radical_series<'py>(
        &self,
        py: Python<'py>,
        layers: Option<usize>,
        known: Option<&Bound<'_, PyAny>>,
        seed: u64,
    ) -> Object<'py> {
        let found =
            self.ask(py, known, seed, |s| s.radical_layers(layers.unwrap_or(usize::MAX)))?;
        module_results::series(py, found, true)
    }

    /// The indecomposable summands, as a `Decomposition`.
    #[pyo3(signature = (*, known = None, seed = 0))]
    fn decompose<'py>(
        &self,
        py: Python<'py>,
        known: Option<&Bound<'_, PyAny>>,
        seed: u64,
    ) -> Object<'py> {
        module_results::decomposition(py, self.ask(py, known, seed, Structure::decompose)?)
    }

    /// The number of submodules. A search that meets more than `limit` of them raises ValueError.
    #[pyo3(signature = (*, limit = 100_000, seed = 0))]
    fn submodule_count<'py>(&self, py: Python<'py>, limit: usize, seed: u64) -> Object<'py> {
        from_big(
            py,
            &Work::new(py, false).seed(seed).run(|o| self.0.submodule_count_with(limit, o))?,
        )
    }

    /// All submodules with their inclusions. More than `limit` raise ValueError.
    #[pyo3(signature = (*, limit = 10_000, known = None, seed = 0))]
    fn lattice(
        &self,
        py: Python<'_>,
        limit: usize,
        known: Option<&Bound<'_, PyAny>>,
        seed: u64,
    ) -> PyResult<PyLattice> {
        self.ask(py, known, seed, |structure| structure.lattice(limit)).map(PyLattice)
    }

    /// The irreducible submodules.
    #[pyo3(signature = (*, known = None, seed = 0))]
    fn minimal_submodules(
        &self,
        py: Python<'_>,
        known: Option<&Bound<'_, PyAny>>,
        seed: u64,
    ) -> PyResult<PySubmoduleFamily> {
        self.ask(py, known, seed, Structure::minimal_submodules).map(PySubmoduleFamily)
    }

    /// The submodules whose quotients are irreducible.
    #[pyo3(signature = (*, known = None, seed = 0))]
    fn maximal_submodules(
        &self,
        py: Python<'_>,
        known: Option<&Bound<'_, PyAny>>,
        seed: u64,
    ) -> PyResult<PySubmoduleFamily> {
        self.ask(py, known, seed, Structure::maximal_submodules).map(PySubmoduleFamily)
    }

    /// A `Peakword` for each composition factor.
    #[pyo3(signature = (*, known = None, seed = 0))]
    fn peakwords<'py>(
        &self,
        py: Python<'py>,
        known: Option<&Bound<'_, PyAny>>,
        seed: u64,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let found = self.ask(py, known, seed, |structure| {
            let pairs = structure.factors().iter().cloned().zip(structure.peakwords());
            pairs
                .map(|(factor, word)| Ok((word.to_matrix()?, factor, word)))
                .collect::<gfmat::Result<Vec<_>>>()
        })?;
        found
            .into_iter()
            .map(|(a, factor, word)| module_results::peakword(py, &factor, &word, a))
            .collect()
    }

    fn __repr__(&self) -> String {
        let (n, field, count) =
            (self.0.dimension(), describe(self.0.field()), self.0.generators().len());
        let plural = if count == 1 { "" } else { "s" };
        format!("<Module of dimension {n} over {field}, with {count} generator{plural}>")
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (py.get_type::<Self>(), (self.generators()?, self.field(), self.dimension()))
            .into_pyobject(py)
    }
}
