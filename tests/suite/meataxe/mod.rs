//! The MeatAxe.

mod brauer;
mod built;
mod condensation;
mod constructions;
mod examples;
mod fields;
mod gap;
mod hard;
mod homomorphisms;
mod inputs;
mod invariant_forms;
mod lattices;
mod oracle;
mod orbits;
mod spinning;
mod summands;
