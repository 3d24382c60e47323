//! A tree on one line.

use rowan::NodeOrToken::{Node as Inner, Token};
use rowan::WalkEvent::{Enter, Leave};

use super::syntax::Node;

/// Each node as `(Kind children…)`, and each token as its text in quotes.
pub fn outline(tree: &Node) -> String {
    let pieces = tree.preorder_with_tokens().map(|event| match event {
        Enter(Inner(node)) => format!(" ({:?}", node.kind()),
        Leave(Inner(_)) => ")".into(),
        Enter(Token(token)) => format!(" {:?}", token.text()),
        Leave(Token(_)) => String::new(),
    });
    pieces.collect::<String>().trim_start().into()
}
