//! The tables of `../spellings.rs`, cured.

#![deny(warnings)]

use pratt_runtime::pratt;

pratt! { grammar Blank; pub e -> u8 { "x" ";" => 0 } }
pratt! { grammar Spaced; pub e -> u8 { "not" "in" => 0 } }
pratt! { grammar Commented; scanner { line_comment "#"; } pub e -> u8 { "-->" => 0 } }
pratt! { grammar Digit; pub e -> u8 { Number("0") => 0 } }
pratt! { grammar Quote; pub e -> u8 { "'" => 0, Str(_) => 1 } }
pratt! { grammar Keyword; pub e -> u8 { Ident("as") "!" => 0, "?" Ident("as") => 1 } }
pratt! { grammar NoName; pub e -> u8 { "+" => 0 } }
pratt! { grammar NoNumber; pub e -> u8 { "-" Number("1") => 0 } }
pratt! { grammar Delimiter; scanner { block_comment "/*" "*/"; } pub e -> u8 { "x" => 0 } }
pratt! { grammar Trees; tokens proc_macro2; pub e -> u8 { "#" "[" "]" => 0 } }

pratt! {
    grammar Long;
    scanner { keywords any_case; }
    pub e -> u8 { "a_keyword_that_goes_on_for_longer_than_anyone_would_care_to_type" => 0 }
}

// What the user wrote stays text.
pratt! { grammar Escape; pub e -> u8 { "\u{1b}[2J{0}\u{202e}" => 0, "y" => 1 } }

fn main() {
    let _: u8 = Spaced::e("not in").unwrap();
}
