//! tree-sitter's grammars of the same languages.

use pratt_runtime::Error;
use tree_sitter::{Node, Parser};

use crate::language::Reading;

pub fn reader(language: &str) -> impl FnMut(&str) -> Reading {
    let (grammar, is_statement): (_, fn(Node<'_>, Node<'_>) -> bool) = match language {
        "lua" => (tree_sitter_lua::LANGUAGE, is_lua_statement),
        "python" => (tree_sitter_python::LANGUAGE, is_python_statement),
        "json" => (tree_sitter_json::LANGUAGE, is_json_value),
        _ => unreachable!("no grammar of {language}"),
    };
    let mut parser = Parser::new();
    parser.set_language(&grammar.into()).expect("the grammar fits this version of tree-sitter");
    move |text| {
        let tree = parser.parse(text, None).expect("the parse has no time limit");
        let (mut errors, mut statements) = (Vec::new(), Vec::new());
        let mut pending = vec![(tree.root_node(), false)];
        while let Some((node, is_in_error)) = pending.pop() {
            // An error inside another is not counted again, and a statement inside one counts as kept.
            if !is_in_error && (node.is_error() || node.is_missing()) {
                errors.push(Error::custom(node.byte_range(), node.kind()));
            }
            for child in node.children(&mut node.walk()) {
                statements.extend(is_statement(node, child).then(|| child.byte_range()));
                pending.push((child, is_in_error || node.is_error()));
            }
        }
        // A missing token that the grammar hides, such as the end of a line, has no node.
        if errors.is_empty() && tree.root_node().has_error() {
            errors.push(Error::custom(0..0, "MISSING"));
        }
        Reading { errors, statements }
    }
}

fn is_lua_statement(parent: Node<'_>, node: Node<'_>) -> bool {
    let kind = node.kind();
    (parent.is_error() || matches!(parent.kind(), "chunk" | "block"))
        && (kind == "function_call" || kind.ends_with("_declaration") || kind.ends_with("_statement"))
        && kind != "empty_statement"
}

fn is_python_statement(_: Node<'_>, node: Node<'_>) -> bool {
    node.kind().ends_with("_statement") || node.kind().ends_with("_definition")
}

fn is_json_value(parent: Node<'_>, node: Node<'_>) -> bool {
    matches!(node.kind(), "object" | "array" | "string" | "number" | "true" | "false" | "null")
        && parent.child_by_field_name("key") != Some(node)
}
