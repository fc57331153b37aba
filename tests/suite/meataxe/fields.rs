//! Changing the field of a module.
