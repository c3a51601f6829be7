//! The multicut as a pseudo-Boolean model, which is what proofs are about.

use std::io::{self, BufWriter, Write};

use crate::model::{Instance, PairId};
use crate::tree::TreeInstance;

/// Writes the multicut problem of a forest in the OPB format.
///
/// `xI` is true when the Ith edge is cut. The objective lists every edge, and each pair that has
/// a path gives one constraint, in the order of the input.
///
/// ```
/// let (path, mut text) = (treecut::Instance::new(3, [(0, 1, 5), (1, 2, 7)], [(0, 2)])?, Vec::new());
/// treecut::formats::write_opb(&path, &mut text)?;
/// assert!(String::from_utf8(text)?.ends_with("min: 5 x1 7 x2 ;\n1 x1 1 x2 >= 1 ;\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the instance has a cycle or is not of the paper's problem, or writing to `out` fails.
pub fn write_opb(instance: &Instance, out: impl Write) -> io::Result<()> {
    if let Some(terms) = instance.terms.any() {
        let reason =
            format!("an OPB model with {terms} is not supported\n  write an LP or MPS file");
        return Err(io::Error::new(io::ErrorKind::InvalidInput, reason));
    }
    let tree = TreeInstance::new(instance).map_err(|cycle| {
        io::Error::new(
            io::ErrorKind::InvalidInput,
            format!("OPB models are of forests, but {cycle}"),
        )
    })?;
    let mut out = BufWriter::new(out);
    writeln!(out, "* #variable= {} #constraint= {}", instance.edges.len(), tree.demands.len())?;
    write!(out, "min:")?;
    for (edge, number) in instance.edges.iter().zip(1..) {
        write!(out, " {} x{number}", edge.capacity)?;
    }
    writeln!(out, " ;")?;
    for (_, mut edges) in (0..instance.pairs.len()).filter_map(|pair| tree.path(PairId::new(pair)))
    {
        edges.sort_unstable();
        for edge in edges {
            write!(out, "1 x{} ", edge.index() + 1)?;
        }
        writeln!(out, ">= 1 ;")?;
    }
    out.flush()
}
