//! tree-sitter's grammar of Lua.

use tree_sitter::{Node, Parser};

use crate::score::Reading;

pub fn lua() -> impl FnMut(&str) -> Reading {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into()).expect("the grammar fits this version of tree-sitter");
    move |text| {
        let tree = parser.parse(text, None).expect("the parse has no time limit");
        let (mut errors, mut statements) = (Vec::new(), Vec::new());
        let mut pending = vec![(tree.root_node(), false)];
        while let Some((node, is_in_error)) = pending.pop() {
            // An error inside another is not counted again, and a statement inside one counts as kept.
            if !is_in_error && (node.is_error() || node.is_missing()) {
                errors.push(format!("{}: {}", node.start_position().row + 1, node.kind()));
            }
            let holds_statements = node.is_error() || matches!(node.kind(), "chunk" | "block");
            for child in node.children(&mut node.walk()) {
                statements.extend((holds_statements && is_statement(child)).then(|| child.byte_range()));
                pending.push((child, is_in_error || node.is_error()));
            }
        }
        Reading { errors, statements: Some(statements) }
    }
}

fn is_statement(node: Node<'_>) -> bool {
    let kind = node.kind();
    kind == "function_call"
        || kind.ends_with("_declaration")
        || kind.ends_with("_statement") && kind != "empty_statement"
}
