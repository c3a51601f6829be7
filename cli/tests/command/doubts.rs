//! What the command says about its input, and the forms of its answers.

use crate::page::project_root;
use crate::sandbox::{Outcome, Sandbox, THREE_LEAVES};

#[test]
fn strict_makes_a_doubt_an_error_in_every_command_that_reads() {
    let sandbox = Sandbox::with(&[
        ("links.csv", "from,to\na,NULL\nb,NULL\n"),
        ("ends.txt", "a\nb\n"),
        ("cut.json", r#"{"multicut": {"edges": []}}"#),
        ("zeros.mc", &THREE_LEAVES.replace(" 1\n", " 0\n")),
        ("sets.txt", "1 2\n0 0\n2 1 2\n"),
        ("s.toml", "[[instances]]\nspecs = 'tree:file=links.csv'"),
    ]);
    for line in [
        "solve links.csv",
        "verify links.csv cut.json",
        "draw links.csv",
        "convert links.csv",
        "multiway-cut links.csv --terminals ends.txt",
        "vertex-cover links.csv",
        "matching links.csv",
        "set-cover sets.txt",
        "generate tree:file=links.csv",
        "hunt --from zeros.mc",
        "run s.toml --out out",
    ] {
        let refused = sandbox.run(&format!("{line} --strict"));
        assert!(refused.code == Some(2) && refused.out.is_empty(), "{line}: {refused:?}");
        assert!(refused.err.contains("without --strict"), "{line}: {refused:?}");
        assert!(sandbox.run(line).err.contains("warning: "), "{line}");
    }
    assert_eq!(sandbox.run("generate tree:file=links.csv,missing= --strict").code, Some(0));
}

#[test]
fn the_examples_raise_no_doubt_and_take_a_line_for_each_file() {
    for (flags, lines) in [
        ("small.mc", 0),
        ("links.csv --pairs pairs.csv", 2),
        (r"families.nwk --group-by ^([^|]+)\|", 2),
        (r"families.nwk --group-by ^([^|]+)\| --tree all", 2),
    ] {
        let mut command = Sandbox::with(&[]).command(&format!("solve {flags} --strict"));
        command.current_dir(project_root().join("examples"));
        let outcome = Outcome::of(command);
        assert_eq!((outcome.code, outcome.err.lines().count()), (Some(0), lines), "{outcome:?}");
    }
}

#[test]
fn one_error_gives_the_whole_command() {
    let sandbox = Sandbox::with(&[
        ("net.csv", "Nr,Von,Nach,Kosten (cost)\n1,a,b,0.5\n2,b,c,1.5\n3,c,a,2\n"),
        ("p.csv", "Nr,Hier,Dort\n1,a,c\n2,b,c\n"),
    ]);
    let error = sandbox.run("solve net.csv --pairs p.csv").err;
    let command = error.trim_end().rsplit_once("need: treecut ").expect(&error).1;
    let flags =
        "--columns Von,Nach --pair-columns Hier,Dort --capacity 'Kosten (cost)' --algorithm exact";
    assert_eq!(command, format!("solve net.csv --pairs p.csv {flags}"));
    let line = command.replace("'Kosten (cost)'", "4");
    assert!(sandbox.succeed(&line).contains("weight 3.5 (optimal)"));
    sandbox.refuse(&format!("{line} --problem flow"), "--scale 10");
    let without_exact = line.replace(" --algorithm exact", "");
    sandbox.refuse(&without_exact, &format!("or run: treecut {line} --time-limit 60"));
}

#[test]
fn an_extension_that_names_a_format_gets_it_or_a_refusal() {
    let sandbox = Sandbox::with(&[
        ("f.nwk", "((a1:1,b1:2):1,(a2:3,b2:4):1);\n(a3,a4);\n"),
        ("ring.csv", "from,to\na,b\nb,c\nc,a\n"),
    ]);
    let solve = "solve f.nwk --group-by ^. -a exact";
    sandbox.succeed(&format!("{solve} --tree all -o pieces.nwk --parts-csv p.csv --only-named"));
    let mut pieces = Vec::from_iter(sandbox.read("pieces.nwk").lines().map(String::from));
    pieces.sort();
    assert_eq!(pieces, ["(a1:1,b1:2);", "(a2:3,b2:4);", "a3;", "a4;"]);
    assert_eq!(sandbox.rows("p.csv").len(), 6);
    for (line, remedy) in [
        (format!("{solve} -o cut.csv"), "--cut-csv"),
        (format!("{solve} -o cut.svg"), "treecut draw"),
        (format!("{solve} --problem flow -o cut.nwk"), "need a multicut"),
        ("solve ring.csv -a exact -o cut.nwk".into(), "--parts-csv"),
        ("vertex-cover ring.csv -o cut.nwk".into(), "writes no .nwk"),
        ("generate tight -o cut.gml".into(), ".graphml"),
    ] {
        sandbox.refuse(&line, remedy);
        assert!(!sandbox.path(line.rsplit(' ').next().unwrap()).exists());
    }
    sandbox.succeed(&format!("{solve} -o summary.txt"));
    sandbox.succeed(&format!("{solve} --json -o answer.csv"));
}
