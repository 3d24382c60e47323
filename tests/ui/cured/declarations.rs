//! The tables of `../declarations.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

#[derive(Clone, Debug)]
pub enum Token {
    Plus,
    Minus,
    Int(u8),
}

pratt! { grammar Misspelled; tokens Token { "+" = Plus } pub e -> u8 { "+" Int(n) => n } }
pratt! { grammar MisspelledBlock; scanner { spellings ";"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar Stray; pub e -> u8 { "x" => 0 } }
pratt! { grammar Twice; trace; pub e -> u8 { "x" => 0 } }
pratt! { grammar NoSemicolon; trace; pub e -> u8 { "x" => 0 } }
pratt! { grammar Attributed; trace; pub e -> u8 { "x" => 0 } }
pratt! { grammar Limit; limit height; pub e -> u8 { "x" => 0 } }
pratt! { grammar NoErrorType; error pratt_runtime::Error; pub e -> u8 { "x" => 0 } }
pratt! { grammar SpanOfText; pub e -> u8 { "x" => 0 } }
pratt! { grammar NoCloser; recover ")"; pub e -> u8 { "(" ")" => 0 } }
pratt! { grammar UnusedCloser; recover ")"; pub e -> u8 { "(" ")" => 0 } }
pratt! { grammar LooseRecover; pub e -> u8 { "x" => 0, recover => 1; } }

pratt! { grammar NoEnum; tokens Token; pub e -> u8 { Int(n) => n } }
pratt! { grammar Unquoted; tokens Token { "+" = Plus, "-" = Minus } pub e -> u8 { "+" "-" => 0 } }
pratt! { grammar Arrow; tokens Token { "+" = Plus } pub e -> u8 { "+" => 0 } }
pratt! { grammar NoVariant; tokens Token { "+" = Plus } pub e -> u8 { "+" => 0 } }
pratt! { grammar NoComma; tokens Token { "+" = Plus, "-" = Minus } pub e -> u8 { "+" "-" => 0 } }
pratt! { grammar Qualified; tokens Token { "+" = Plus } pub e -> u8 { "+" => 0 } }
pratt! { grammar OneSpelling; tokens Token { "+" = Plus, "-" = Minus } pub e -> u8 { "+" => 0 } }
pratt! { grammar OneVariant; tokens Token { "+" = Plus, "-" = Minus } pub e -> u8 { "+" "-" => 0 } }
pratt! { grammar SpelledTrees; tokens proc_macro2; pub e -> u8 { "+" => 0 } }

pratt! { grammar NoOptions; scanner { keywords any_case; line_comment "#"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar ScannedEnum; tokens Token; pub e -> u8 { Plus => 0 } }
pratt! { grammar NoOption; scanner { line_comment "#"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar Options; scanner { line_comment "#"; spellings "y"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar OnOption; scanner { line_comment "#"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar Keywords; scanner { keywords any_case; } pub e -> u8 { "x" => 0 } }
pratt! { grammar Unclosed; scanner { block_comment "/*" "*/"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar RunOn; scanner { line_comment "#"; keywords any_case; } pub e -> u8 { "x" => 0 } }
pratt! { grammar SmallClass; scanner { class Hole = hole; } pub e -> u8 { Hole(_) => 0 } }
pratt! { grammar NoFunction; scanner { class Hole = hole; } pub e -> u8 { Hole(_) => 0 } }
pratt! { grammar Classes; scanner { class Hole = hole; } pub e -> u8 { Hole(_) => 0 } }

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
