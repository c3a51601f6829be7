//! The manual's commands print what it says they do, and draw the pictures that it shows.
//!
//! Each page is followed from top to bottom, in a folder that holds a copy of `examples/`:
//!
//! - A block below a paragraph that ends in "this as `NAME`:" is saved under that name.
//! - In a `console` block, `$ treecut …` and `$ cat FILE` must print the lines below them. Times
//!   and standard error are not compared. An argument may be in single quotes, but has no spaces.
//! - A command must succeed, unless `$ echo $?` follows and shows its exit code.
//!
//! `python/tests/test_docs.py` runs the examples in Python.

use crate::page::{Block, Page, files_in, project_root};
use crate::sandbox::Sandbox;

#[test]
fn the_readme_shows_real_output_and_a_current_picture() {
    let sandbox = follow(&Page::read("README.md"));
    sandbox.succeed("draw examples/small.mc -o small.svg");
    assert_current(&sandbox, "small.svg", "examples/small.svg");
}

#[test]
fn the_tutorial_shows_a_current_picture() {
    let sandbox = follow(&Page::read("docs/tutorial.md"));
    assert_current(&sandbox, "network.svg", "examples/network.svg");
}

#[test]
fn the_page_on_groups_shows_a_current_picture() {
    assert_current(&follow(&Page::read("docs/groups.md")), "families.svg", "examples/families.svg");
}

#[test]
fn every_other_page_shows_real_output() {
    for page in Page::all() {
        if !["README.md", "docs/tutorial.md", "docs/groups.md", "docs/publish.md"]
            .contains(&page.path.as_str())
        {
            follow(&page);
        }
    }
}

#[test]
#[should_panic(expected = "wrong.md: treecut verify")]
fn a_page_with_wrong_output_is_caught() {
    let markdown = "```console\n$ treecut solve examples/star.mc -o star.json\n\
                    $ treecut verify examples/star.mc star.json\ninvalid\n```";
    follow(&Page::parse("wrong.md", markdown));
}

/// Does what the page tells its reader to do, and returns the folder as that leaves it.
pub fn follow(page: &Page) -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    for example in files_in("examples") {
        sandbox.write(&example, std::fs::read(project_root().join(&example)).unwrap());
    }
    for block in &page.blocks {
        if let Some(name) = name_to_save_as(block) {
            sandbox.write(name, &block.text);
        } else if block.language == "console" {
            replay(&sandbox, page, &block.text);
        }
    }
    sandbox
}

fn name_to_save_as(block: &Block) -> Option<&str> {
    let (_, name) = block.introduction.strip_suffix("`:")?.rsplit_once("this as `")?;
    Some(name)
}

fn replay(sandbox: &Sandbox, page: &Page, transcript: &str) {
    let transcript = format!("\n{}", transcript.trim_end());
    let mut steps = transcript.split("\n$ ").skip(1).peekable();
    while let Some(step) = steps.next() {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        let context = format!("{}: {command}", page.path);
        let printed = match command.split_once(' ') {
            Some(("cat", file)) => sandbox.read(file),
            Some(("treecut", arguments)) => {
                let shown_code = steps.next_if(|next| next.starts_with("echo $?\n"));
                let code = shown_code.and_then(|echo| echo.lines().nth(1)).unwrap_or("0");
                let outcome = sandbox.run(&arguments.replace('\'', ""));
                assert_eq!(outcome.code, code.parse().ok(), "{context}: {outcome:?}");
                outcome.out
            }
            _ => panic!("{context}: only treecut and cat can be run; use an `sh` block"),
        };
        assert_eq!(without_times(&printed), without_times(shown), "{context}");
    }
}

fn without_times(text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    for line in text.lines() {
        let time = line.find(" took ").or(line.find("\"seconds\": "));
        lines.push(&line[..time.unwrap_or(line.len())]);
    }
    lines
}

pub fn assert_current(sandbox: &Sandbox, drawn: &str, stored: &str) {
    let stored_picture = std::fs::read_to_string(project_root().join(stored)).unwrap();
    assert!(sandbox.read(drawn) == stored_picture, "{stored} is out of date; draw it again");
}
