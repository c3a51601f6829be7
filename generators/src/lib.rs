//! Seeded instance families, named by spec strings.
