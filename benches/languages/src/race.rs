//! Two parsers on the same inputs.

use std::hint::black_box;
use std::path::Path;
use std::rc::Rc;

use harness::{Contestant, Pass, Race};

/// The lines of a corpus that `run` has made.
pub fn corpus(file: &str) -> Result<Vec<String>, String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/corpora").join(file);
    let text = std::fs::read_to_string(&path)
        .map_err(|error| format!("cannot read {}: {error}; `benches/languages/run` makes it", path.display()))?;
    Ok(text.lines().map(String::from).collect())
}

/// Whether a parser gave a tree. The optimiser cannot leave out the building of it.
pub fn is_tree<T, E>(outcome: Result<T, E>) -> bool {
    black_box(&outcome).is_ok()
}

/// Each parser says whether it accepts an input, and both must accept all.
pub fn between(
    name: &str,
    inputs: Vec<String>,
    (peer_name, peer): (&'static str, impl FnMut(&str) -> bool + 'static),
    pratt: impl FnMut(&str) -> bool + 'static,
) -> Result<Race<'static>, String> {
    if inputs.is_empty() {
        return Err(format!("{name} has no inputs"));
    }
    let (inputs, size): (Rc<[String]>, _) = (inputs.as_slice().into(), inputs.iter().map(String::len).sum());
    println!("{name}: {} inputs, {size} bytes", inputs.len());
    Ok(Race {
        name: name.into(),
        size,
        baseline: contestant(peer_name, inputs.clone(), peer),
        subject: contestant("pratt", inputs, pratt),
        peers: Vec::new(),
    })
}

fn contestant(
    name: &'static str,
    inputs: Rc<[String]>,
    mut accepts: impl FnMut(&str) -> bool + 'static,
) -> Contestant<'static> {
    Contestant::new(name, move |pass| {
        if pass == Pass::Check {
            inputs.iter().for_each(|input| assert!(accepts(input), "{name} refuses {input}"));
        }
        parse_each(&inputs, &mut accepts)
    })
}

/// Out of line, so that a profiler can count it alone.
#[inline(never)]
fn parse_each(inputs: &[String], accepts: &mut impl FnMut(&str) -> bool) -> u64 {
    inputs.iter().map(|input| u64::from(accepts(input))).sum()
}
