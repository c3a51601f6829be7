//! `-o` replaces only the regular file that it names, and models suit the solvers that read them.

use std::os::unix::fs::symlink;
use std::process::Command;

use crate::sandbox::{Outcome, Sandbox, THREE_LEAVES};

fn shell(sandbox: &Sandbox, script: &str) -> Outcome {
    let mut shell = Command::new("sh");
    shell.args(["-ec", script, env!("CARGO_BIN_EXE_treecut")]).current_dir(sandbox.path("."));
    Outcome::of(shell)
}

#[test]
fn a_descriptor_is_written_through_and_keeps_what_came_before_and_after() {
    let sandbox = Sandbox::with(&[("star.mc", THREE_LEAVES)]);
    let instance = sandbox.succeed("convert star.mc");
    symlink("/dev/stdout", sandbox.path("link")).unwrap();
    for name in ["/dev/stdout", "/dev/fd/1", "/dev/fd/3", "link"] {
        for (redirect, kept) in [(">>", "old\n"), (">", "")] {
            sandbox.write("log", "old\n");
            let convert = format!("\"$0\" convert star.mc --to native -o {name} 3>&1");
            let outcome = shell(&sandbox, &format!("(echo a; {convert}; echo b) {redirect} log"));
            assert_eq!(
                sandbox.read("log"),
                format!("{kept}a\n{instance}b\n"),
                "{name}: {outcome:?}"
            );
        }
    }
    sandbox.refuse("convert star.mc --to native -o /dev/fd/77", "cannot write /dev/fd/77");
}

#[test]
fn links_and_pipes_stay_what_they_are() {
    let sandbox = Sandbox::with(&[("star.mc", THREE_LEAVES)]);
    let instance = sandbox.succeed("convert star.mc");
    symlink("not-yet.mc", sandbox.path("dangling.mc")).unwrap();
    sandbox.succeed("convert star.mc -o dangling.mc");
    assert!(sandbox.path("dangling.mc").is_symlink() && sandbox.read("not-yet.mc") == instance);

    symlink("circle.mc", sandbox.path("circle.mc")).unwrap();
    sandbox.refuse("convert star.mc -o circle.mc", "in a circle");

    let script = "mkfifo pipe.mc; \"$0\" convert star.mc -o pipe.mc & cat pipe.mc; test -p pipe.mc";
    let outcome = shell(&sandbox, script);
    assert_eq!((outcome.code, outcome.out), (Some(0), instance));
}

#[test]
fn a_flow_model_can_be_a_minimum_and_says_who_needs_that() {
    let sandbox = Sandbox::with(&[("star.mc", THREE_LEAVES)]);
    let plain = sandbox.run("convert star.mc --problem flow --to mps");
    assert!(
        plain.out.contains("OBJSENSE") && plain.err.contains("CBC") && plain.err.contains("GLPK")
    );
    let negated = sandbox.run("convert star.mc --problem flow --to mps --minimize");
    assert!(!negated.out.contains("OBJSENSE") && negated.out.contains("f1 objective -1"));
    assert_eq!(negated.err, "");
}
