//! Mistakes in `scanner { … }`.

use pratt_runtime::pratt;

pratt! { grammar Malformed; scanner { class Number = "[0-9]+(px"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar NoSuchClass; scanner { class Number = r"\p{Digits}+"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar CutShort; scanner { class Number = "(?i"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar Empty; scanner { class Number = "[0-9]*"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar Lazy; scanner { skip "<.*?>"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar Long; scanner { class Number = "([0-9]{1000}){1000}"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar ManyStates; scanner { class Number = "[01]*1[01]{20}"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar Hidden; scanner { class Word = "[a-z]+"; class Hex = "[a-f]+"; } pub e -> u8 { Word(_) => 0, Hex(_) => 1 } }
pratt! { grammar Spelled; scanner { class Sign = "[+]"; } pub e -> u8 { Sign(_) => 0, "+" => 1 } }
pratt! { grammar Blank; scanner { class Tab = "\t"; } pub e -> u8 { Tab(_) => 0 } }
pratt! { grammar Refusal; scanner { refuse "0[0-7]+" => "an octal number"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar NoMessage; scanner { refuse "0x"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar NoEquals; scanner { class Number "[0-9]+"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar NoMatcher; scanner { skip; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar TwoBlanks; scanner { whitespace " "; whitespace "\t"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar Unsplit; scanner { split ">>"; } pub e -> u8 { "<" ">>" => 0 } }
pratt! { grammar NoLines; scanner { join_lines with "\\"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar HowToJoin; scanner { newlines; join_lines "\\"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar NoSuchToken; scanner { newlines; join_lines after "-"; } pub e -> u8 { "+" "x" Newline => 0 } }
pratt! { grammar Backwards; scanner { newlines; join_lines inside "|" "|"; } pub e -> u8 { "|" "(" ")" Newline => 0 } }
pratt! { grammar Twice; scanner { class Number = "0"; class Number = "1"; } pub e -> u8 { Number(_) => 0 } }
pratt! { grammar Reserved; scanner { newlines; class Newline = ";"; } pub e -> u8 { Newline(_) => 0 } }
pratt! { grammar OneKeyword; pub e -> u8 { "." Keyword("end") => 0, "end" => 1 } }
pratt! { grammar NoKeywords; pub e -> u8 { "." Keyword(_) => 0 } }
pratt! { grammar NoNewlines; pub e -> u8 { "x" Newline => 0 } }
pratt! { grammar NoIndentation; scanner { newlines; } pub e -> u8 { "x" Newline Indent "y" Newline Dedent => 0 } }

fn main() {}
