//! Modules given by generators, and their composition factors.
