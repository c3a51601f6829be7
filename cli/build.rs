//! Finds the commit that is being built, for result manifests.

use std::path::Path;
use std::process::Command;

fn git(arguments: &[&str]) -> Option<String> {
    let output = Command::new("git")
        .args(arguments)
        .output()
        .ok()
        .filter(|output| output.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
}

/// A package records its commit. A checkout is asked, unless it is some other project's.
fn commit() -> Option<String> {
    if let Ok(info) = std::fs::read_to_string(".cargo_vcs_info.json") {
        return Some(info.split("\"sha1\"").nth(1)?.split('"').nth(1)?.to_owned());
    }
    git(&["rev-parse", "--show-prefix"]).filter(|prefix| prefix == "cli/")?;
    if let Some(log) =
        git(&["rev-parse", "--git-path", "logs/HEAD"]).filter(|log| Path::new(log).exists())
    {
        println!("cargo::rerun-if-changed={log}");
    }
    let sources = ["src", "../src", "../generators", "../experiments", "../draw", "../python/src"];
    sources.iter().for_each(|folder| println!("cargo::rerun-if-changed={folder}"));
    let is_clean = git(&[&["diff", "--quiet", "HEAD", "--"][..], &sources].concat()).is_some();
    Some(git(&["rev-parse", "HEAD"])? + if is_clean { "" } else { "-modified" })
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-env=TREECUT_COMMIT={}", commit().unwrap_or_default());
}
