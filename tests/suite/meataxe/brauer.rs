//! Brauer characters.
