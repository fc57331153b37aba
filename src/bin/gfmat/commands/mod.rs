//! The list of commands. Their doc comments are the text of `--help`.

mod arithmetic;
mod bench;
mod brauer;
mod centralizer;
mod condensation;
mod constructions;
mod convert;
mod elimination;
mod fields;
mod forms;
mod homomorphisms;
mod info;
mod meataxe;
mod normal_basis;
mod orbit;
mod order;
mod polynomials;
mod random;
mod structure;
mod submodules;
mod witness;

use clap::Subcommand;
use gfmat::meataxe::{Module, Structure};
use gfmat::{Matrix, StructuredMatrix};

use crate::failure::Result;
use crate::input::{Generators, OneMatrix, TwoMatrices, TwoModules};
use crate::known::NamedModule;
use crate::report::Report;
use crate::session::Session;

#[derive(Subcommand)]
pub enum Command {
    /// Show the version and the instruction set in use, or what files hold
    Info(info::Info),
    /// Time product, rank and minimal polynomial on this machine, over --field or a few fields
    Bench(bench::Bench),
    /// Write the inputs, or words in them, in another format or over a larger field
    Convert(convert::Convert),
    /// Make a uniformly random matrix over --field; another --seed gives another
    Random(random::Random),
    /// Multiply matrices
    Mul(arithmetic::Mul),
    /// Invert a matrix
    Inverse(OneMatrix),
    /// Raise a matrix to any integer power
    Power(arithmetic::Power),
    /// Transpose a matrix
    Transpose(OneMatrix),
    /// Apply a straight-line program of the ATLAS to generators
    Slp(arithmetic::Slp),
    /// The rank
    Rank(OneMatrix),
    /// The determinant
    Determinant(OneMatrix),
    /// The trace
    Trace(OneMatrix),
    /// The reduced row echelon form, without its zero rows
    Echelon(elimination::Echelon),
    /// A basis of the vectors v with v A = 0
    Nullspace(OneMatrix),
    /// A matrix X with X A = B, if there is one
    Solve(TwoMatrices),
    /// The characteristic polynomial
    Charpoly(polynomials::Charpoly),
    /// The minimal polynomial, proven
    Minpoly(polynomials::Minpoly),
    /// The invariant factors; -o writes the Frobenius form
    Frobenius(forms::Form),
    /// The elementary divisors; -o writes the rational Jordan form
    Jordan(forms::Jordan),
    /// The primary decomposition; -o writes the block diagonal form
    Primary(forms::Form),
    /// A Hessenberg form
    Hessenberg(forms::Hessenberg),
    /// Storjohann's Zigzag form
    Zigzag(forms::Reduction),
    /// Whether two matrices are similar
    Similar(forms::Similar),
    /// The order and the projective order
    Order(order::Order),
    /// The dimension and the group order of the centralizer; -o writes a basis
    Centralizer(centralizer::Centralizer),
    /// A vector whose order polynomial is the minimal polynomial; -o writes it
    CyclicVector(polynomials::CyclicVector),
    /// A normal element of an extension of --field; -o writes the basis
    NormalBasis(normal_basis::NormalBasis),
    /// The composition factors of a module; -o names a folder for their generators
    Chop(meataxe::Chop),
    /// Whether a module is irreducible; if not, -o writes the basis of a submodule
    Irreducible(meataxe::Irreducible),
    /// Whether a witness that `irreducible` printed proves a module irreducible
    Verify(witness::Verify),
    /// Whether two modules are isomorphic
    Isomorphic(meataxe::Isomorphic),
    /// The dimension of Hom(A, B); -o writes a basis, of matrices T with A T = T B
    Hom(TwoModules),
    /// The dimension of a module's ring of endomorphisms; -o writes a basis
    Endomorphisms(Generators),
    /// The order of a module's group of automorphisms; -o writes generators
    Automorphisms(Generators),
    /// The socle series, as a Loewy diagram; -o writes a basis of the socle
    Socle(structure::Layers),
    /// The radical series, as a Loewy diagram; -o writes a basis of the radical
    Radical(structure::Layers),
    /// The indecomposable summands; -o names a folder for their generators
    Decompose(structure::Decompose),
    /// The number of submodules, a list or a picture of them; -o writes their bases
    Submodules(submodules::Submodules),
    /// The dimension of the space that all generators fix; -o writes a basis
    FixedSpace(Generators),
    /// A peakword for each composition factor; -o names a folder for them and their null spaces
    Peakwords(NamedModule),
    /// The invariant bilinear, quadratic and unitary forms, the sign and the indicator; -o writes a
    /// basis
    InvariantForms(homomorphisms::InvariantForms),
    /// A basis of the submodule that some vectors generate
    Spin(meataxe::Spin),
    /// The actions on a submodule and on its quotient
    Split(meataxe::Split),
    /// The permutations that the generators induce on an orbit of vectors, subspaces, tuples or sets
    Orbit(orbit::Orbit),
    /// The matrices e g e on the fixed space of a subgroup, also for a tensor product
    Condense(condensation::Condense),
    /// The vectors of a module that belong to vectors of its condensed module
    Uncondense(condensation::Uncondense),
    /// The generators in another basis
    ChangeBasis(constructions::ChangeBasis),
    /// The dual module
    Dual(Generators),
    /// The direct sum of two modules
    Sum(TwoModules),
    /// The tensor product of two modules
    Tensor(TwoModules),
    /// The exterior square of a module
    ExteriorSquare(Generators),
    /// The symmetric square of a module
    SymmetricSquare(Generators),
    /// An exterior power of a module
    ExteriorPower(constructions::Power),
    /// A symmetric power of a module
    SymmetricPower(constructions::Power),
    /// A Galois twist of a module: a power of the Frobenius map on all entries
    Twist(fields::Twist),
    /// A module over a larger field
    ExtendScalars(fields::ExtendScalars),
    /// A module over a subfield, with each entry blown up to a matrix
    RestrictScalars(fields::RestrictScalars),
    /// A module in the same dimension over the least field that allows it
    LeastField(fields::LeastField),
    /// The constituents of an irreducible module over its splitting field; -o names a folder for
    /// them
    AbsoluteSplit(fields::AbsoluteSplit),
    /// Brauer character values on words or on class representatives, in GAP's notation
    BrauerCharacter(brauer::BrauerCharacter),
}

impl Command {
    /// Whether it takes `--checkpoint`.
    pub fn can_be_saved(&self) -> bool {
        matches!(
            self,
            Self::Charpoly(_)
                | Self::Minpoly(_)
                | Self::Frobenius(_)
                | Self::Rank(_)
                | Self::Chop(_)
        )
    }

    /// Whether the ranks of MPI can share it.
    pub fn can_be_distributed(&self) -> bool {
        match self {
            Self::Charpoly(command) => command.can_be_distributed(),
            Self::Minpoly(command) => command.can_be_distributed(),
            _ => matches!(self, Self::Mul(_) | Self::Rank(_) | Self::Nullspace(_)),
        }
    }

    pub fn run(self, session: &mut Session) -> Result<Report> {
        match self {
            Self::Info(command) => command.run(session),
            Self::Bench(command) => command.run(session),
            Self::Convert(command) => command.run(session),
            Self::Random(command) => command.run(session),
            Self::Mul(command) => command.run(session),
            Self::Inverse(input) => arithmetic::map(&input, session, Matrix::inverse_with),
            Self::Power(command) => command.run(session),
            Self::Transpose(input) => arithmetic::map(&input, session, |a, _| a.transpose()),
            Self::Slp(command) => command.run(session),
            Self::Rank(input) => elimination::rank(&input, session),
            Self::Determinant(input) => arithmetic::scalar(
                "determinant",
                &input,
                session,
                StructuredMatrix::determinant_with,
            ),
            Self::Trace(input) => arithmetic::scalar("trace", &input, session, |a, _| a.trace()),
            Self::Echelon(command) => command.run(session),
            Self::Nullspace(input) => elimination::nullspace(&input, session),
            Self::Solve(inputs) => elimination::solve(inputs, session),
            Self::Charpoly(command) => command.run(session),
            Self::Minpoly(command) => command.run(session),
            Self::Frobenius(command) => command.frobenius(session),
            Self::Jordan(command) => command.run(session),
            Self::Primary(command) => command.primary(session),
            Self::Hessenberg(command) => command.run(session),
            Self::Zigzag(command) => command.run(session, Matrix::zigzag_form_with),
            Self::Similar(command) => command.run(session),
            Self::Order(command) => command.run(session),
            Self::Centralizer(command) => command.run(session),
            Self::CyclicVector(command) => command.run(session),
            Self::NormalBasis(command) => command.run(session),
            Self::Chop(command) => command.run(session),
            Self::Irreducible(command) => command.run(session),
            Self::Verify(command) => command.run(session),
            Self::Isomorphic(command) => command.run(session),
            Self::Hom(inputs) => homomorphisms::hom(inputs, session),
            Self::Endomorphisms(input) => homomorphisms::endomorphisms(&input, session),
            Self::Automorphisms(input) => homomorphisms::automorphisms(&input, session),
            Self::Socle(command) => command.run(session, Structure::socle_layers),
            Self::Radical(command) => command.run(session, Structure::radical_layers),
            Self::Decompose(command) => command.run(session),
            Self::Submodules(command) => command.run(session),
            Self::FixedSpace(input) => homomorphisms::fixed_space(&input, session),
            Self::Peakwords(input) => structure::peakwords(&input, session),
            Self::InvariantForms(command) => command.run(session),
            Self::Spin(command) => command.run(session),
            Self::Split(command) => command.run(session),
            Self::Orbit(command) => command.run(session),
            Self::Condense(command) => command.run(session),
            Self::Uncondense(command) => command.run(session),
            Self::ChangeBasis(command) => command.run(session),
            Self::Dual(input) => constructions::map(&input, session, Module::dual_with),
            Self::Sum(inputs) => constructions::combine(inputs, session, Module::direct_sum),
            Self::Tensor(inputs) => constructions::combine(inputs, session, Module::tensor_product),
            Self::ExteriorSquare(input) => {
                constructions::map(&input, session, |m, options| m.exterior_power_with(2, options))
            }
            Self::SymmetricSquare(input) => {
                constructions::map(&input, session, |m, options| m.symmetric_power_with(2, options))
            }
            Self::ExteriorPower(command) => command.run(session, Module::exterior_power_with),
            Self::SymmetricPower(command) => command.run(session, Module::symmetric_power_with),
            Self::Twist(command) => command.run(session),
            Self::ExtendScalars(command) => command.run(session),
            Self::RestrictScalars(command) => command.run(session),
            Self::LeastField(command) => command.run(session),
            Self::AbsoluteSplit(command) => command.run(session),
            Self::BrauerCharacter(command) => command.run(session),
        }
    }
}
