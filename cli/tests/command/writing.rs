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

/// Each command that writes files, with its input `in`, up to a flag that takes an output.
const WRITERS: [&str; 16] = [
    "solve in -o",
    "solve in -a exact --proof",
    "solve in --cut-csv",
    "solve in --parts-csv",
    "solve in --flow-csv",
    "solve other -a exact --initial in --proof",
    "draw in --to svg -o",
    "draw other in --to svg -o",
    "convert in --to native -o",
    "convert in --pairs-out",
    "hunt --from in -o",
    "multiway-cut other --terminals in --cut-csv",
    "vertex-cover in -o",
    "matching in -o",
    "cut-matching in -o",
    "set-cover in -o",
];

/// The inputs are unreadable, so a refusal of the output shows that this is looked at first.
#[test]
fn an_output_that_cannot_be_written_is_refused_before_any_work() {
    let sandbox = Sandbox::with(&[("in", ""), ("other", ""), ("folder/file", "")]);
    symlink("nowhere/out", sandbox.path("dangling")).unwrap();
    for writer in WRITERS.into_iter().chain(["generate nothing -o"]) {
        for output in ["nowhere/out", "folder", "new/", "in/out", "dangling"] {
            sandbox.refuse(&format!("{writer} {output}"), &format!("cannot write {output}"));
        }
    }
    let read_only = shell(&sandbox, "\"$0\" solve in --cut-csv new -o /dev/fd/3 3<other");
    assert!(read_only.err.contains("cannot write /dev/fd/3"), "{read_only:?}");
    assert_eq!(sandbox.path(".").read_dir().unwrap().count(), 4);
}

#[test]
fn no_output_replaces_an_input_or_another_output_under_any_spelling() {
    let sandbox = Sandbox::with(&[("in", THREE_LEAVES), ("other", ""), ("folder/file", "")]);
    for (target, link) in [("in", "to-in"), ("new", "to-new"), (".", "here")] {
        symlink(target, sandbox.path(link)).unwrap();
    }
    let spellings = |name| ["./", "folder/../", "to-", "here/"].map(|way| format!("{way}{name}"));
    for writer in WRITERS {
        for output in spellings("in") {
            sandbox.refuse(&format!("{writer} {output}"), "would be overwritten");
        }
    }
    for output in spellings("new") {
        sandbox.refuse(&format!("solve in --cut-csv new -o {output}"), "would be overwritten");
    }
    for redirected in ["solve - -o in < in", "solve in --cut-csv log > log"] {
        let outcome = shell(&sandbox, &format!("\"$0\" {redirected}"));
        assert!(outcome.err.contains("would be overwritten"), "{outcome:?}");
    }
    assert!(sandbox.read("in") == THREE_LEAVES && !sandbox.path("new").exists());

    shell(&sandbox, "\"$0\" solve in --cut-csv /dev/stdout --parts-csv - > log");
    assert!(sandbox.read("log").contains("checked"));
    sandbox.succeed("solve in --cut-csv /dev/null -o /dev/null");
}

#[test]
fn only_a_json_answer_may_replace_the_initial_solution() {
    let sandbox = Sandbox::with(&[("star.mc", THREE_LEAVES)]);
    sandbox.succeed("solve star.mc --json -o best");
    let resume = "solve star.mc -a exact --initial best -o ./best";
    sandbox.refuse(resume, "would be overwritten");
    sandbox.refuse(&format!("{resume} --json --proof best"), "would be overwritten");
    sandbox.succeed(&format!("{resume} --json"));
    assert!(sandbox.read("best").contains("\"exact\""));
}

#[cfg(target_os = "linux")]
#[test]
fn an_output_that_fails_late_is_reported_and_loses_no_other() {
    let sandbox = Sandbox::with(&[("star.mc", THREE_LEAVES), ("ends", "2\n3\n")]);
    for (line, failures) in [
        ("solve star.mc -a exact --cut-csv FULL --flow-csv FULL --proof FULL -o kept", 3),
        ("solve star.mc --cut-csv FULL --parts-csv kept -o FULL", 2),
        ("multiway-cut star.mc --terminals ends --cut-csv FULL -o kept", 1),
        ("convert star.mc --to csv -o FULL --pairs-out kept", 1),
        ("generate random-tree:vertices=9 --pairs-out FULL -o kept", 1),
    ] {
        sandbox.write("kept", "");
        let outcome = sandbox.run(&line.replace("FULL", "/dev/full"));
        let reported = outcome.err.matches("error: cannot write /dev/full").count();
        assert_eq!((outcome.code, reported), (Some(2), failures), "{line}: {outcome:?}");
        assert_ne!(sandbox.read("kept"), "", "{line}");
    }
}
