//! Short fingerprints of input files and programs.

/// FNV-1a, which is the same in every release. It notices edits, and is no defence against forgery.
pub(crate) fn digest(bytes: &[u8]) -> String {
    let hash = bytes.iter().fold(0xcbf2_9ce4_8422_2325u64, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    format!("{hash:016x}")
}

pub(crate) fn digest_of_file(path: &str) -> Option<String> {
    std::fs::read(path).ok().map(|bytes| digest(&bytes))
}
