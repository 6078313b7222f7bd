//! Seeded random graphs against a simple model.
