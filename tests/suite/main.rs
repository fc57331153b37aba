//! The tests of the public interface. They form one program, so that it is compiled once.

mod backends;
mod bad_input;
mod checkpoints;
mod distributed;
mod elimination;
mod fields;
mod files;
mod forms;
mod gap;
mod manners;
mod meataxe;
mod naive;
mod narrowing;
mod polynomials;
mod polynomials_of_matrices;
mod products;
mod property;
mod rationals;
mod rows;
mod structured;
mod support;
mod wiedemann;
