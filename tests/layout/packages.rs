//! What `cargo package` would publish of each crate.

use std::path::Path;
use std::process::Command;

const PUBLISHED: [&str; 5] = [".", "generators", "experiments", "draw", "cli"];

fn packaged_files(folder: &Path) -> Vec<String> {
    let listing = Command::new(env!("CARGO"))
        .args(["package", "--list", "--allow-dirty", "--offline"])
        .args(["--package", &package_name(folder)])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(listing.status.success(), "{}", String::from_utf8_lossy(&listing.stderr));
    String::from_utf8(listing.stdout).unwrap().lines().map(str::to_owned).collect()
}

fn package_name(folder: &Path) -> String {
    let manifest = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap();
    let name = manifest.lines().find_map(|line| line.strip_prefix("name = ")).unwrap();
    name.trim_matches('"').to_owned()
}

/// The links and images of a Markdown page that lead to none of these files or their folders.
fn dead_links<'a>(page: &'a str, files: &[String]) -> Vec<&'a str> {
    let mut dead = Vec::new();
    for opening in ["](", "src=\"", "href=\""] {
        for rest in page.split(opening).skip(1) {
            let target = rest.split([')', '"', '#', ' ']).next().unwrap();
            let is_packaged = files.iter().any(|file| Path::new(file).starts_with(target));
            if !is_packaged && !target.contains("://") {
                dead.push(target);
            }
        }
    }
    dead
}

#[test]
fn every_package_has_its_licences_and_all_that_its_readme_links_to() {
    for name in PUBLISHED {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
        let files = packaged_files(&folder);
        for needed in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            assert!(files.iter().any(|file| file == needed), "{name} lacks {needed}");
        }
        let readme = std::fs::read_to_string(folder.join("README.md")).unwrap();
        assert_eq!(dead_links(&readme, &files), [""; 0], "in {name}/README.md");
    }
}

#[test]
fn a_link_to_a_file_that_is_not_packaged_is_dead() {
    let page = "[a](docs/a.md#top) [b](docs/) [c](#here) ![d](d.svg) <img src=\"e.svg\">";
    assert_eq!(dead_links(page, &["docs/a.md".to_owned()]), ["d.svg", "e.svg"]);
}
