//! `claims`.

use crate::sandbox::Sandbox;

#[test]
fn every_claim_holds_but_the_remark_on_grid_multicuts() {
    let sandbox = Sandbox::with(&[]);
    sandbox.succeed("run smoke --out out");
    assert!(sandbox.succeed("claims --out out").contains("evidence, not proof"));
    let rows = sandbox.rows("out/claims.csv");
    let others: Vec<_> = rows
        .iter()
        .filter(|row| row["verdict"] != "holds")
        .map(|row| [&row["claim"], &row["verdict"]])
        .collect();
    assert_eq!(
        (rows.len(), others),
        (27, vec![[&"section-6-multicut".to_owned(), &"differs".to_owned()]])
    );
    let small = rows.iter().filter(|row| row["largest"].parse::<usize>().unwrap() < 1000);
    assert!(small.map(|row| &row["claim"]).eq(["three-leaf-example", "figure-1"]));
    assert!(sandbox.read("out/report.html").contains("theorem-1.1"));
}
