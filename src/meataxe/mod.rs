//! The MeatAxe: modules given by generating matrices, their composition factors, and how those fit
//! together. Start from [`Module`]; docs/meataxe.md is the manual.
//!
//! ```
//! use gfmat::Gf;
//! use gfmat::meataxe::Module;
//!
//! // The alternating group on five points, over GF(2).
//! let module = Module::from_permutations(&Gf::new(2)?, &[[1, 2, 3, 4, 0], [1, 2, 0, 3, 4]])?;
//! let composition = module.exterior_square()?.chop()?;
//! let types: Vec<_> = composition
//!     .factors()
//!     .iter()
//!     .map(|factor| (factor.dimension(), factor.multiplicity(), factor.splitting_degree()))
//!     .collect();
//! assert_eq!(types, [(1, 2, 1), (4, 1, 1), (4, 1, 2)]);
//! # Ok::<(), gfmat::Error>(())
//! ```
//!
//! The method is Parker's, with the irreducibility test of Holt and Rees and its extension by
//! Ivanyos and Lux. Every answer is proven, and no search gives up. The seed affects the running
//! time, and which basis, submodule or witness is returned where there are several.

mod brauer;
mod chop;
mod composition;
mod constructions;
mod hom;
mod invariant;
mod irreducible;
mod isomorphism;
mod ivanyos_lux;
mod large;
mod lattice;
mod leads;
mod module;
mod names;
mod norton;
mod peak;
mod piece;
mod points;
mod saved;
mod search;
mod series;
mod spin;
mod structure;
mod submodule;
mod subspace;
mod summands;
mod witness;
mod word;

pub use brauer::CyclotomicInteger;
pub use composition::{Composition, Factor};
pub use constructions::{AbsoluteSplit, LeastField};
pub use hom::Homomorphisms;
pub use invariant::{FormSpace, InvariantForms, Sign};
pub use irreducible::Irreducibility;
pub use large::{Condensation, Orbit, StructuredModule};
pub use lattice::{Cover, Lattice, Submodules};
pub use module::Module;
pub use peak::Peakword;
pub use series::{Series, SubmoduleFamily};
pub use structure::Structure;
pub use submodule::Submodule;
pub use subspace::Split;
pub use summands::{AutomorphismGroup, Decomposition, Summand};
pub use witness::Witness;
pub use word::Word;
