use pratt_runtime::pratt;

use super::literal::{self, long_comment, long_string};
use super::syntax::{Arena, Node};
use super::tree::Binary::*;
use super::tree::Unary::*;
use super::tree::{
    Attribute, Block, Branch, Expr, Expression, Field, Function, FunctionName, GenericFor, Local, MethodCall, Name,
    NumericFor, Parameters, Stat, Statement,
};

pratt! {
    /// Lua 5.4, with the rules named as in section 9 of its manual.
    pub grammar Lua<'src>(arena: &'src Arena);

    scanner {
        whitespace " \t\r\n\x0b\x0c";
        line_comment "--";
        skip long_comment at "--[";
        // A first line such as `#!/usr/bin/lua`.
        skip r"\A#[^\r\n]*[\r\n]?";

        #[expected("a name")]
        class Ident = "[A-Za-z_][A-Za-z0-9_]*";
        class Number = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"
            | r"0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?";
        refuse r"(\.?[0-9][0-9.]*([eE][+-])?|0[xX][0-9a-fA-F.]*[pP][+-])[A-Za-z0-9_.]*" => "malformed number";
        class Str = r#""([^"\\\r\n]|\\(?s:.|\r\n|\n\r|z[[:space:]]*))*""#
            | r"'([^'\\\r\n]|\\(?s:.|\r\n|\n\r|z[[:space:]]*))*'"
            | long_string at "[[" "[=";
    }

    pub chunk -> Block<'src> { body:block => body }

    block -> Block<'src> {
        s:stat* fold(all = arena.list()) { all.push(s) } last:retstat? => Block { statements: all.finish(), last },
    }

    #[expected("a statement")]
    stat -> Statement<'src> {
        ";" => arena.node(span, Stat::Empty),
        first:head ("," next:head)* fold(vars = arena.list_from(first)) { vars.push(next) } "=" values:explist => {
            arena.node(span, Stat::Assign(vars.finish(), values))
        },
        call:head => arena.node(span, Stat::Call(call)),
        "::" label:name "::" => arena.node(span, Stat::Label(label)),
        "break" => arena.node(span, Stat::Break),
        "goto" label:name => arena.node(span, Stat::Goto(label)),
        "do" body:block "end" => arena.node(span, Stat::Do(body)),
        "while" condition:exp "do" body:block "end" => arena.node(span, Stat::While(condition, body)),
        "repeat" body:block "until" condition:exp => arena.node(span, Stat::Repeat(body, condition)),
        "if" b:branch+ sep("elseif") fold(branches = arena.list()) { branches.push(b) }
        ("else" otherwise:block)? "end" => {
            arena.node(span, Stat::If(branches.finish(), otherwise.map(|body| arena.add(body))))
        },
        "for" name:name "=" start:exp "," limit:exp ("," step:exp)? "do" body:block "end" => {
            arena.node(span, Stat::NumericFor(arena.add(NumericFor { name, start, limit, step, body })))
        },
        "for" name:name ("," next:name)* fold(names = arena.list_from(name)) { names.push(next) }
        "in" values:explist "do" body:block "end" => {
            arena.node(span, Stat::GenericFor(arena.add(GenericFor { names: names.finish(), values, body })))
        },
        "function" name:funcname f:funcbody "end" => arena.node(span, Stat::Function(name, f)),
        "local" "function" name:name f:funcbody "end" => arena.node(span, Stat::LocalFunction(name, f)),
        "local" names:attnamelist ("=" values:explist)? => {
            arena.node(span, Stat::Local(names, values.unwrap_or_default()))
        },
        recover => arena.node(span, Stat::Error);
    }

    #[expected("an expression")]
    branch -> Node<Branch<'src>> { condition:exp "then" body:block => Node::new(span, Branch { condition, body }) }

    #[expected("a statement")]
    retstat -> Statement<'src> {
        "return" values:explist? ";"? => arena.node(span, Stat::Return(values.unwrap_or_default())),
    }

    #[expected("a name")]
    attnamelist -> &'src [Local<'src>] {
        (name:name attribute:attrib?)+ sep(",") fold(all = arena.list()) { all.push(Local { name, attribute }) }
            => all.finish(),
    }

    attrib -> Attribute {
        "<" Ident("const") ">" => Attribute::Const,
        "<" Ident("close") ">" => Attribute::Close,
    }

    #[expected("a name")]
    funcname -> &'src FunctionName<'src> {
        n:name+ sep(".") fold(path = arena.list()) { path.push(n) } (":" method:name)? => {
            arena.add(FunctionName { path: path.finish(), method })
        },
    }

    /// The manual's `var` or `functioncall`. They start alike for any length, and differ in what may follow them.
    #[expected("a variable")]
    head -> Expression<'src> {
        postfix suffix {
            table "[" key:exp "]" &after_var => arena.node(span, Expr::Index(table, key)),
            table "." key:name &after_var => arena.node(span, Expr::Member(table, arena.add(key))),
            f arguments:args !("=" | ",") => arena.node(span, Expr::Call(f, arguments)),
            object ":" method:name arguments:args !("=" | ",") => {
                arena.node(span, Expr::MethodCall(arena.add(MethodCall { object, method, arguments })))
            },
        }
        atom {
            Ident(text) &after_var => arena.node(span, Expr::Variable(text)),
            "(" e:exp ")" &selector => arena.node(span, Expr::Parenthesised(e)),
        }
        recover => arena.node(span, Expr::Error);
    }

    after_var -> () { ("=" | ",") => (), _:selector => () }

    selector -> () { ("[" | "." | ":" | "(" | "{" | Str(_)) => () }

    #[expected("an expression")]
    explist -> &'src [Expression<'src>] { e:exp+ sep(",") fold(all = arena.list()) { all.push(e) } => all.finish() }

    #[expected("an expression")]
    exp -> Expression<'src> {
        left or  { a "or" b => arena.node(span, Expr::Binary(Or, a, b)) }
        left and { a "and" b => arena.node(span, Expr::Binary(And, a, b)) }
        left compare {
            a op @ (
                "<" => Less, ">" => Greater, "<=" => LessOrEqual, ">=" => GreaterOrEqual, "~=" => NotEqual, "==" => Equal,
            ) b => arena.node(span, Expr::Binary(op, a, b)),
        }
        left  bit_or  { a "|" b => arena.node(span, Expr::Binary(BitOr, a, b)) }
        left  bit_xor { a "~" b => arena.node(span, Expr::Binary(BitXor, a, b)) }
        left  bit_and { a "&" b => arena.node(span, Expr::Binary(BitAnd, a, b)) }
        left  shift   { a op @ ("<<" => ShiftLeft, ">>" => ShiftRight) b => arena.node(span, Expr::Binary(op, a, b)) }
        right concat  { a ".." b => arena.node(span, Expr::Binary(Concatenate, a, b)) }
        left  sum     { a op @ ("+" => Add, "-" => Subtract) b => arena.node(span, Expr::Binary(op, a, b)) }
        left  product {
            a op @ ("*" => Multiply, "/" => Divide, "//" => FloorDivide, "%" => Modulo) b => {
                arena.node(span, Expr::Binary(op, a, b))
            },
        }
        prefix unary {
            op @ ("not" => Not, "#" => Length, "-" => Negate, "~" => BitNot) a => arena.node(span, Expr::Unary(op, a)),
        }
        right power { a "^" b => arena.node(span, Expr::Binary(Power, a, b)) }
        atom {
            "nil" => arena.node(span, Expr::Nil),
            "false" => arena.node(span, Expr::False),
            "true" => arena.node(span, Expr::True),
            "..." => arena.node(span, Expr::Vararg),
            Number(text) => arena.node(span, Expr::Number(text)),
            "function" f:funcbody "end" => arena.node(span, Expr::Function(f)),
            e:string => e,
            e:prefixexp => e,
            e:tableconstructor => e,
        }
        recover => arena.node(span, Expr::Error);

        assert "-" a "^" "-" b "*" c == ("-" (a "^" ("-" b))) "*" c;
        assert a ".." b "+" c ".." d == a ".." ((b "+" c) ".." d);
        assert "not" a "==" b == ("not" a) "==" b;
    }

    #[expected("an expression")]
    prefixexp -> Expression<'src> {
        postfix suffix {
            table "[" key:exp "]" => arena.node(span, Expr::Index(table, key)),
            table "." key:name => arena.node(span, Expr::Member(table, arena.add(key))),
            f arguments:args => arena.node(span, Expr::Call(f, arguments)),
            object ":" method:name arguments:args => {
                arena.node(span, Expr::MethodCall(arena.add(MethodCall { object, method, arguments })))
            },
        }
        atom {
            Ident(text) => arena.node(span, Expr::Variable(text)),
            "(" e:exp ")" => arena.node(span, Expr::Parenthesised(e)),
        }
    }

    #[expected("arguments")]
    args -> &'src [Expression<'src>] {
        "(" all:explist? ")" => all.unwrap_or_default(),
        e:tableconstructor => arena.add([e]),
        e:string => arena.add([e]),
    }

    /// Without its `end`, which stands in the row of `function`, so that an error can point at both.
    funcbody -> &'src Node<Function<'src>> {
        "(" parameters:parlist? ")" body:block => {
            arena.node(span, Function { parameters: parameters.unwrap_or_default(), body })
        },
    }

    #[expected("a parameter")]
    parlist -> Parameters<'src> {
        n:name+ sep(",") fold(names = arena.list()) { names.push(n) } ("," dots @ "...")? => {
            Parameters { names: names.finish(), is_vararg: dots.is_some() }
        },
        "..." => Parameters { names: &[], is_vararg: true },
    }

    #[expected("a table")]
    tableconstructor -> Expression<'src> {
        "{" f:field* sep("," | ";", trailing) fold(fields = arena.list()) { fields.push(f) } "}" => {
            arena.node(span, Expr::Table(fields.finish()))
        },
    }

    field -> Node<Field<'src>> {
        "[" key:exp "]" "=" value:exp => Node::new(span, Field::Keyed(key, value)),
        key @ Ident(text) "=" value:exp => Node::new(span, Field::Named(arena.node(key.span, text), value)),
        value:exp => Node::new(span, Field::Positional(value)),
    }

    string -> Expression<'src> { Str(text) => arena.node(span, Expr::Str(literal::with_good_escapes(text)?)) }

    name -> Name<'src> {
        Ident(text) => Node::new(span, text),
        recover => Node::new(span, "__error__");
    }
}
