//! The MeatAxe.

mod built;
mod constructions;
mod examples;
mod gap;
mod hard;
mod inputs;
mod oracle;
mod spinning;
