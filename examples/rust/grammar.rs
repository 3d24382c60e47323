use pratt_runtime::pratt;
use proc_macro2::{Ident, Literal};

use super::tree::{Block, Else, Entry, Expr, Member, Node, Parameter, Path, Segment, Type};

pratt! {
    /// Rust's operator expressions. A block holds at most one expression, and stands only after `if` or `else`.
    pub grammar Rust;
    tokens proc_macro2;

    scanner {
        // Tokens that no row reads, and that must not pass for a name or for two operators.
        spellings "..." "->" "<-" "=>" "abstract" "async" "become" "box" "break" "continue" "do" "dyn" "enum" "extern"
            "final" "fn" "for" "impl" "in" "let" "loop" "macro" "match" "mod" "override" "priv" "pub" "ref" "static"
            "struct" "trait" "try" "type" "typeof" "unsafe" "unsized" "use" "virtual" "where" "while" "yield";
        // As in `Vec<Box<T>>` and `|a||b| c`.
        split ">>" ">=" ">>=" "||";
    }

    // Each left operand has a written floor, so that no tighter operator can follow `a..` or `a as T`.
    pub expr -> Node {
        prefix open {
            // Even in a condition, a struct literal may follow.
            "return" value without() => Expr::Return(Some(value)).into(),
            moves @ "move"? parameters:parameters body
                => Expr::Closure { moves: moves.is_some(), parameters, body }.into(),
        }
        right assign {
            a:or op @ ("=" | "+=" | "-=" | "*=" | "/=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>=") b
                => binary(a, op.token, b),
        }
        nonassoc range {
            // Rust takes a `|` here for the start of a closure, whatever follows.
            a? ".." (b | !"|") => Expr::Range(a, "..", b).into(),
            a? "..=" b => Expr::Range(a, "..=", Some(b)).into(),
        }
        left or          { a:or "||" b => binary(a, "||", b) }
        left and         { a:and "&&" b => binary(a, "&&", b) }
        nonassoc compare { a:bit_or op @ ("==" | "!=" | "<" | ">" | "<=" | ">=") b => binary(a, op.token, b) }
        left bit_or      { a:bit_or "|" b => binary(a, "|", b) }
        left bit_xor     { a:bit_xor "^" b => binary(a, "^", b) }
        left bit_and     { a:bit_and "&" b => binary(a, "&", b) }
        left shift       { a:shift op @ ("<<" | ">>") b => binary(a, op.token, b) }
        left sum         { a:sum op @ ("+" | "-") b => binary(a, op.token, b) }
        left product     { a:product op @ ("*" | "/" | "%") b => binary(a, op.token, b) }
        postfix cast     { a:cast "as" t:ty => Expr::Cast(a, t).into() }
        prefix unary {
            op @ ("-" | "!" | "*") a => Expr::Unary(op.token, a).into(),
            "&" op:borrow a => Expr::Unary(op, a).into(),
            "&&" op:borrow a => Expr::Unary("&", Expr::Unary(op, a).into()).into(),
        }
        postfix access {
            a:access "?" => Expr::Try(a).into(),
            f:access "(" arguments* sep(",", trailing) ")" => Expr::Call(f, arguments).into(),
            a:access "[" index "]" => Expr::Index(a, index).into(),
            a:access "." "await" => Expr::Await(a).into(),
            a:access "." Literal(indices) => tuple_fields(a, &indices)?,
            a:access "." Ident(name) => Expr::Field(a, Member::Named(name)).into(),
            a:access "." Ident(name) ("::" generics:generics)? "(" arguments* sep(",", trailing) ")"
                => Expr::Method(a, Segment { name, generics }, arguments).into(),
        }
        atom {
            Literal(literal) => Expr::Literal(literal.to_string()).into(),
            word @ ("true" | "false") => Expr::Literal(word.token.into()).into(),
            "_" => Expr::Underscore.into(),
            path:path => Expr::Path(path).into(),
            #[name(struct_literal)]
            path:path "{" entries:entry* sep(",", trailing) "}" => Expr::Struct(path, entries).into(),
            "(" ")" => Expr::Tuple(Vec::new()).into(),
            "(" e ")" => e,
            "(" first "," rest* sep(",", trailing) ")" => Expr::Tuple(prepend(first, rest)).into(),
            "[" "]" => Expr::Array(Vec::new()).into(),
            "[" first ("," rest* sep(",", trailing))? "]"
                => Expr::Array(prepend(first, rest.unwrap_or_default())).into(),
            "[" element ";" length "]" => Expr::Repeat { element, length }.into(),
            e:conditional => e,
            "return" !"|" => Expr::Return(None).into(),
        }

        assert error a "&&" b "==" c "==" d;
        assert error a ".." "+" b;
    }

    borrow -> &'static str {
        "mut" => "&mut ",
        Ident("raw") "const" => "&raw const ",
        Ident("raw") "mut" => "&raw mut ",
        => "&",
    }

    conditional -> Node {
        "if" condition:expr without(struct_literal) then:block ("else" otherwise:otherwise)?
            => Expr::If { condition, then, otherwise }.into(),
    }

    #[expected("`if` or a block")]
    otherwise -> Else { e:conditional => Else::If(e), b:block => Else::Block(b) }

    block -> Block {
        "{" e:expr? "}" => e,
        // Here `if` starts a statement, which no operator continues: `{ if a { b } -c }` is no subtraction.
        #[greedy]
        "{" &"if" e:conditional "}" => Some(e),
    }

    #[expected("a field")]
    entry -> Entry {
        Ident(name) => Entry::Shorthand(name),
        Ident(name) ":" value:expr => Entry::Field(Member::Named(name), value),
        Literal(index) ":" value:expr => Entry::Field(tuple_index(&index.to_string())?, value),
        ".." base:expr? &"}" => Entry::Base(base),
    }

    #[expected("`|`")]
    parameters -> Vec<Parameter> {
        "||" => Vec::new(),
        "|" parameters:parameter* sep(",", trailing) "|" => parameters,
    }

    parameter -> Parameter {
        (mutable @ "mut"? Ident(name) | "_") (":" ty:ty)?
            => Parameter { mutable: mutable.flatten().is_some(), name, ty },
    }

    path -> Path { global @ "::"? segments:segment+ sep("::") => Path { global: global.is_some(), segments } }

    #[expected("a name")]
    segment -> Segment { name:name ("::" generics:generics)? => Segment { name, generics } }

    name -> Ident {
        Ident(name) => name,
        word @ ("self" | "Self" | "super" | "crate") => Ident::new(word.token, word.span),
    }

    generics -> Vec<Type> { "<" types:ty* sep(",", trailing) ">" => unboxed(types) }

    #[expected("a type")]
    ty -> Box<Type> {
        global @ "::"? segments:type_segment+ sep("::")
            => Type::Path(Path { global: global.is_some(), segments }).into(),
        "_" => Type::Underscore.into(),
        op @ ("&" => "&", "&" "mut" => "&mut ", "*" "const" => "*const ", "*" "mut" => "*mut ") t
            => Type::Pointer(op, t).into(),
        op @ ("&&" => "&", "&&" "mut" => "&mut ") t => Type::Pointer("&", Type::Pointer(op, t).into()).into(),
        "(" ")" => Type::Tuple(Vec::new()).into(),
        "(" t ")" => t,
        "(" first "," rest* sep(",", trailing) ")" => Type::Tuple(unboxed(prepend(first, rest))).into(),
        "[" t "]" => Type::Slice(t).into(),
        "[" t ";" length:expr "]" => Type::Array(t, length).into(),
    }

    #[expected("a name")]
    type_segment -> Segment {
        name:name ("::"? generics:generics | !"<") => Segment { name, generics },
        _:name "<<" => Err("`<<` after a type opens its generics; put the cast in parentheses")?,
    }
}

fn binary(left: Node, operator: &'static str, right: Node) -> Node {
    Expr::Binary(left, operator, right).into()
}

fn prepend<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    rest.insert(0, first);
    rest
}

fn unboxed<T>(items: impl IntoIterator<Item = Box<T>>) -> Vec<T> {
    items.into_iter().map(|item| *item).collect()
}

/// In `pair.0.1`, the lexer sees one number, `0.1`.
fn tuple_fields(owner: Node, indices: &Literal) -> Result<Node, &'static str> {
    indices.to_string().split('.').try_fold(owner, |owner, index| Ok(Expr::Field(owner, tuple_index(index)?).into()))
}

fn tuple_index(text: &str) -> Result<Member, &'static str> {
    text.parse().map(Member::Index).map_err(|_| "a field is a name or a plain integer")
}
