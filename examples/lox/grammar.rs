use logos::Logos;
use pratt_runtime::{Error, pratt};

use super::chunk::Binary::{Add, Divide, Equal, Greater, GreaterEqual, Less, LessEqual, Multiply, NotEqual, Subtract};
use super::chunk::{Chunk, Op};
use super::compiler::{Compiler, Target};
use super::token::Token;

pratt! {
    /// The expressions and simplest statements of Lox, from Bob Nystrom's Crafting Interpreters.
    /// Actions run operands first, which is the order of a stack machine's code, so there is no tree.
    pub grammar Lox<'src>(code: &mut Compiler<'src>);

    tokens Token<'src> {
        "(" = LeftParen, ")" = RightParen, "," = Comma, ";" = Semicolon, "+" = Plus, "-" = Minus, "*" = Star,
        "/" = Slash, "!" = Bang, "!=" = BangEqual, "=" = Equal, "==" = EqualEqual, "<" = Less, "<=" = LessEqual,
        ">" = Greater, ">=" = GreaterEqual, "and" = And, "or" = Or, "true" = True, "false" = False, "nil" = Nil,
        "var" = Var, "print" = Print,
    }

    recover ")";

    pub program -> () { _:statement* => () }

    statement -> () {
        "var" Name(name) ("=" value:expr)? ";" => code.define(name, value.is_some(), span),
        "print" _:expr ";" => code.emit(Op::Print, span),
        _:expr ";" => code.emit(Op::Pop, span),
        recover after ";" before "var" "print" => ();
    }

    expr -> Target<'src> {
        right assignment {
            /// The target is compiled as a read before `=` is seen, so that read is taken back.
            target "=" do { code.take_back(target) } _ => code.assign(target, span)?,
        }
        left or  { _ "or" jump @ do { code.jump(Op::JumpIfTrue, span) } _ => code.land(jump) }
        left and { _ "and" jump @ do { code.jump(Op::JumpIfFalse, span) } _ => code.land(jump) }
        left equality { _ op @ ("==" => Equal, "!=" => NotEqual) _ => code.value(Op::Binary(op), span) }
        left comparison {
            _ op @ ("<" => Less, "<=" => LessEqual, ">" => Greater, ">=" => GreaterEqual) _
                => code.value(Op::Binary(op), span),
        }
        left term    { _ op @ ("+" => Add, "-" => Subtract) _ => code.value(Op::Binary(op), span) }
        left factor  { _ op @ ("*" => Multiply, "/" => Divide) _ => code.value(Op::Binary(op), span) }
        prefix unary { op @ ("!" => Op::Not, "-" => Op::Negate) _ => code.value(op, span) }
        postfix call { _ "(" arguments* sep(",") ")" => code.call(arguments.len(), span)? }
        atom {
            Number(number) => code.value(Op::Number(number), span),
            Text(text) => code.value(Op::Text(text), span),
            op @ ("true" => Op::Boolean(true), "false" => Op::Boolean(false), "nil" => Op::Nil) => code.value(op, span),
            Name(name) => code.read(name, span),
            "(" _ ")" => Target::Value,
        }
        recover => Target::Broken;

        assert a "=" b "=" c "or" d "and" e == a "=" (b "=" (c "or" (d "and" e)));
    }
}

/// The program's code, or all of its errors.
pub fn compile(source: &str) -> Result<Chunk<'_>, Vec<Error>> {
    let mut code = Compiler::default();
    let outcome = Lox::parser(Token::lexer(source)).recovering(|parser| Lox::parse_program(parser, &mut code));
    if outcome.errors.is_empty() { Ok(code.finish()) } else { Err(outcome.errors) }
}
