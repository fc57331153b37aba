//! Normal forms, similarity, centralizers, orders and normal bases.
