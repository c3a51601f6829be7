//! Whatever the manual points to in the repository exists.

use std::path::Path;

use crate::page::{Page, project_root};

#[test]
fn every_link_anchor_and_source_path_exists() {
    for page in Page::all() {
        assert_eq!(dead_references(&page), Vec::<&str>::new(), "in {}", page.path);
    }
}

#[test]
fn a_dead_reference_of_each_kind_is_found() {
    let markdown = "# The `lp` model\n\
        [a](#the-lp-model) [b](../README.md#limits) [c](https://example.org) `src/lib.rs`\n\
        [d](#gone) [e](../README.md#gone) ![f](gone.svg) `src/gone.rs` `cli/src/gone/`";
    assert_eq!(
        dead_references(&Page::parse("docs/page.md", markdown)),
        ["#gone", "../README.md#gone", "gone.svg", "src/gone.rs", "cli/src/gone/"]
    );
}

fn dead_references(page: &Page) -> Vec<&str> {
    let mut dead = Vec::new();
    for link in &page.links {
        if !link.contains("://") && !leads_somewhere(page, link) {
            dead.push(link.as_str());
        }
    }
    for word in page.code_spans.iter().flat_map(|span| span.split_whitespace()) {
        let is_source_path = word.starts_with("src/") || word.contains("/src/");
        if is_source_path && !project_root().join(word).exists() {
            dead.push(word);
        }
    }
    dead
}

fn leads_somewhere(page: &Page, link: &str) -> bool {
    let folder = Path::new(&page.path).parent().unwrap();
    let exists = |file: &str| project_root().join(folder).join(file).exists();
    match link.split_once('#') {
        None => exists(link),
        Some(("", anchor)) => has_anchor(page, anchor),
        Some((file, anchor)) => {
            exists(file) && has_anchor(&Page::read(&folder.join(file).to_string_lossy()), anchor)
        }
    }
}

fn has_anchor(page: &Page, anchor: &str) -> bool {
    page.headings.iter().any(|heading| anchor_of(heading) == anchor)
}

/// GitHub's rule: lower case, a hyphen for each space, and no other punctuation than `-` and `_`.
fn anchor_of(heading: &str) -> String {
    let hyphenated = heading.to_lowercase().replace(' ', "-");
    hyphenated.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
}
