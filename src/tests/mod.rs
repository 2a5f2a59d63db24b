//! Tests that span the folders.

mod readers;
