//! The MeatAxe.

mod brauer;
mod built;
mod constructions;
mod examples;
mod fields;
mod gap;
mod hard;
mod inputs;
mod oracle;
mod spinning;
