//! `--algorithm anytime`.

use crate::corpus::corpus;
use crate::sandbox::Sandbox;

fn with_hard_tree() -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    sandbox.succeed("generate random-tree:shape=recursive,vertices=2000,capacities=load -o a.mc");
    sandbox
}

#[test]
fn verify_confirms_the_bounds_from_the_file_alone() {
    let sandbox = with_hard_tree();
    for problem in ["both", "multicut", "flow"] {
        sandbox.succeed(&format!(
            "solve a.mc -a anytime --problem {problem} --work-limit 20 --json -o a.json"
        ));
        let verdict = sandbox.succeed("verify a.mc a.json");
        assert!(verdict.contains("proven") && !verdict.contains("not confirmed"), "{verdict}");
    }
}

/// Linux shows when the handler is in place. A signal before the first answer ends the command.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_the_best_so_far() {
    use std::process::{Command, Stdio};

    let sandbox = with_hard_tree();
    let child = sandbox
        .command("solve a.mc -a anytime --time-limit 600")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let ticks = || {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
        stat.split(' ').nth(13).unwrap().parse::<u64>().unwrap()
    };
    while ticks() < 20 {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    assert!(
        Command::new("sh")
            .args(["-c", "kill -INT $0", &child.id().to_string()])
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success()
            && String::from_utf8_lossy(&output.stdout).contains("checked     anytime")
    );
}

#[test]
fn a_suite_records_the_gaps_and_plots_them() {
    let sandbox = with_hard_tree();
    sandbox
        .write("s.toml", "algorithms = 'anytime'\nwork_limit = 20\n[[instances]]\nfiles = 'a.mc'");
    sandbox.succeed("run s.toml --out out");
    assert!(sandbox.rows("out/runs.csv").iter().all(|row| row["gaps"].contains(':')));
    assert!(sandbox.read("out/plots/gap-by-time.svg").contains("gap, %"));
}

#[test]
#[ignore = "needs the corpus"]
fn it_reaches_the_published_optima_of_the_corpus() {
    let optima = [
        ("karate.graph", 14),
        ("jazz.graph", 158),
        ("netscience.graph", 899),
        ("vc-exact_001.gr", 2586),
        ("vc-exact_005.gr", 129),
        ("frb30-15-1.mis", 420),
    ];
    for (file, optimum) in optima {
        let answer =
            corpus().json(&format!("vertex-cover data/graphs/{file} -a anytime --work-limit 2000"));
        assert_eq!(answer["cover"]["weight"], optimum, "{file}");
    }
}
