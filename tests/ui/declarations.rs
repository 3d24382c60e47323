//! The lines between the rules.

use pratt_runtime::pratt;

#[derive(Clone, Debug)]
pub enum Token {
    Plus,
    Minus,
    Int(u8),
}

pratt! { grammar Misspelled; token Token { "+" = Plus } pub e -> u8 { "+" Int(n) => n } }
pratt! { grammar MisspelledBlock; scaner { spellings ";"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar Stray; use std::fmt; pub e -> u8 { "x" => 0 } }
pratt! { grammar Twice; trace; trace; pub e -> u8 { "x" => 0 } }
pratt! { grammar NoSemicolon; trace pub e -> u8 { "x" => 0 } }
pratt! { grammar Attributed; #[inline] trace; pub e -> u8 { "x" => 0 } }
pratt! { grammar Limit; limit depth; pub e -> u8 { "x" => 0 } }
pratt! { grammar NoErrorType; error; pub e -> u8 { "x" => 0 } }
pratt! { grammar SpanOfText; span u32; pub e -> u8 { "x" => 0 } }
pratt! { grammar NoCloser; recover; pub e -> u8 { "(" ")" => 0 } }
pratt! { grammar UnusedCloser; recover "]"; pub e -> u8 { "(" ")" => 0 } }
pratt! { grammar LooseRecover; recover => 1; pub e -> u8 { "x" => 0 } }

pratt! { grammar NoEnum; tokens &[Token]; pub e -> u8 { Int(n) => n } }
pratt! { grammar Unquoted; tokens Token { + = Plus, "-" = Minus } pub e -> u8 { "+" "-" => 0 } }
pratt! { grammar Arrow; tokens Token { "+" => Plus } pub e -> u8 { "+" => 0 } }
pratt! { grammar NoVariant; tokens Token { "+" = 1 } pub e -> u8 { "+" => 0 } }
pratt! { grammar NoComma; tokens Token { "+" = Plus "-" = Minus } pub e -> u8 { "+" "-" => 0 } }
pratt! { grammar Qualified; tokens Token { "+" = Token::Plus } pub e -> u8 { "+" => 0 } }
pratt! { grammar OneSpelling; tokens Token { "+" = Plus, "+" = Minus } pub e -> u8 { "+" => 0 } }
pratt! { grammar OneVariant; tokens Token { "+" = Plus, "-" = Plus } pub e -> u8 { "+" "-" => 0 } }
pratt! { grammar SpelledTrees; tokens proc_macro2 { "+" = Plus, "-" = Minus } pub e -> u8 { "+" => 0 } }

pratt! { grammar NoOptions; scanner keywords any_case; line_comment "#"; pub e -> u8 { "x" => 0 } }
pratt! { grammar ScannedEnum; tokens Token; scanner { keywords any_case; } pub e -> u8 { Plus => 0 } }
pratt! { grammar NoOption; scanner { "#"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar Options; scanner { line_coment "#"; regex "y"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar OnOption; scanner { #[expected("a note")] line_comment "#"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar Keywords; scanner { keywords upper; } pub e -> u8 { "x" => 0 } }
pratt! { grammar Unclosed; scanner { block_comment "/*"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar RunOn; scanner { line_comment "#" keywords any_case; } pub e -> u8 { "x" => 0 } }
pratt! { grammar SmallClass; scanner { class hole = hole; } pub e -> u8 { Hole(_) => 0 } }
pratt! { grammar NoFunction; scanner { class Hole; } pub e -> u8 { Hole(_) => 0 } }
pratt! { grammar Classes; scanner { class Hole = hole; class Hole = hole; } pub e -> u8 { Hole(_) => 0 } }

fn hole(rest: &str) -> Option<usize> {
    rest.starts_with('?').then_some(1)
}

fn main() {
    let tokens = [Token::Plus, Token::Int(1)];
    let _: u8 = Misspelled::e(&tokens[..]).unwrap();
    let _: u8 = NoErrorType::e("x").unwrap();
    let _: u8 = NoEnum::e(&tokens[1..]).unwrap();
    let _: u8 = SmallClass::e("?").unwrap();
}
