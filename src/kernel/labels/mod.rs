//! Moving whole rows between packed words and bytes.
