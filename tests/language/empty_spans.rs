//! The span of a rule that read nothing lies inside that of the row that called it.

use std::ops::Range;

use pratt_runtime::pratt;

/// A span, which has been checked against its children's.
type Node = Range<usize>;

fn node(span: Range<usize>, children: impl IntoIterator<Item = Node>) -> Node {
    for child in children {
        assert!(span.start <= child.start && child.end <= span.end, "{child:?} is outside {span:?}");
    }
    span
}

pratt! {
    grammar G;
    pub file -> Vec<Node> { all:item* => all }
    item -> Node {
        first:marks Ident(_) last:marks => node(span, [first, last]),
        "let" a:marks b:dots c:tail => node(span, [a, b, c]),
        "[" inside:marks "]" => node(span, [inside.clone()]).start..inside.start,
        "{" e:expr "}" => e,
    }
    expr -> Node {
        postfix field { e "@" m:dots => node(span, [e, m]) }
        atom          { Number(_) => span }
    }
    tail -> Node { a:stars ("=" Number(_))? b:wrapped => node(span, [a, b]) }
    wrapped -> Node { s:signs => s }
    marks -> Node { "!"* => span }
    dots -> Node { "."* => span }
    stars -> Node { "*"* => span }
    signs -> Node { "+"* => span }
}

#[test]
fn a_child_lies_inside_its_parent_whatever_is_left_out() {
    let parts = ["!", ".", "*", "= 1", "+"];
    for present in 0..1 << parts.len() {
        let parts = parts.iter().enumerate().filter(|(index, _)| present >> index & 1 == 1).map(|(_, part)| *part);
        let statement = ["let"].into_iter().chain(parts).collect::<Vec<_>>().join("  ");
        let end = 2 + statement.len();
        assert_eq!(G::file(&format!("  {statement}  ;")).unwrap_err().span().start, end + 2);
        assert_eq!(G::file(&format!("  {statement}  [] ")).unwrap()[0], 2..end);
    }
}

#[test]
fn parents_keep_their_own_spans() {
    assert_eq!(G::file("  a   b  {  1  @  }  [  ] ").unwrap(), [2..3, 6..7, 12..16, 21..24]);
}
