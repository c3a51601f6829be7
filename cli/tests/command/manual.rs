//! The README's commands print what it says they do.

use std::path::Path;

use crate::sandbox::Sandbox;

#[test]
fn the_readme_shows_real_output_and_a_current_picture() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let read = |name: &str| std::fs::read_to_string(root.join(name)).unwrap();
    let sandbox = Sandbox::with(&[]);
    ["examples/links.csv", "examples/pairs.csv"]
        .iter()
        .for_each(|name| sandbox.write(name, read(name)));
    let untimed = |text: &str| {
        Vec::from_iter(text.lines().map(|line| line.split(" took ").next().unwrap().to_owned()))
    };

    let readme = read("README.md");
    let blocks = readme.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let commands: Vec<_> = blocks.flat_map(|block| block.split("\n$ treecut ").skip(1)).collect();
    assert!(commands.len() >= 3);
    for command in commands {
        let (line, shown) = command.split_once('\n').unwrap_or((command, ""));
        assert_eq!(untimed(&sandbox.succeed(line)), untimed(shown), "{line}");
    }
    assert_eq!(sandbox.read("examples/network.svg"), read("examples/network.svg"));
}
