//! Folds, separators and lookaheads.

use pratt_runtime::pratt;

pratt! { grammar NoList; pub e -> usize { "x" fold(n = 0) { n += 1 } => n } }
pratt! { grammar NoStart; pub e -> usize { "x"+ fold(n) { n += 1 } => n } }
pratt! { grammar TwoTokens; pub e -> usize { "x"+ sep(("," ",")) => 0 } }
pratt! { grammar NoRule; pub e -> usize { "x" !end => 0 } }
pratt! { grammar Code; pub e -> usize { "x" &("y" do {}) "y" => 0 } }

fn main() {}
