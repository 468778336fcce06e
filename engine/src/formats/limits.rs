//! What keeps a bad file from taking the program down.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::{Error, Result};

/// The size of the largest file that the engine reads.
pub const MAX_FILE_BYTES: usize = 256 << 20;

/// Runs a library's decoder, so that a panic in it is only another way of refusing the file.
pub(super) fn contain<T>(decode: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(decode))
        .unwrap_or_else(|_| Err(Error::new("the file is damaged in a way that stops its decoder")))
}
