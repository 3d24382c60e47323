//! Keeping an invisible group of Rust tokens, the `$e` of a declarative macro, together as one operand.

use proc_macro2::TokenStream;

use crate::emit::function::Function;
use crate::emit::{RuleEmitter, let_or_fail};
use crate::grammar::{Grammar, Input, Item, Row};

/// Whether such a group reads as parentheses: where a row groups with those, or no rule has operators to keep out.
pub fn groups_are_parentheses(grammar: &Grammar) -> bool {
    let opens = |item: &Item| matches!(item, Item::Token(token) if token.terminals().any(|id| grammar.terminals[id].name == "("));
    let groups = |row: &Row| match &row.items[..] {
        [first, second, ..] => row.left.is_none() && opens(first) && matches!(**second, Item::Operand(_)),
        _ => false,
    };
    grammar.rows.iter().any(groups) || grammar.rows.iter().all(|row| row.left.is_none())
}

impl RuleEmitter<'_> {
    fn reads_groups(&self) -> bool {
        self.grammar.terminals.input == Input::Trees && !groups_are_parentheses(self.grammar)
    }

    /// The function that the loop calls for an operand.
    pub fn loop_operand(&self) -> &'static str {
        if self.reads_groups() { "grouped" } else { "operand" }
    }

    /// An operand, and the rest of each group that starts with it. `climb` applies `op` and what follows to `left`.
    pub fn grouped(&self, start: Option<TokenStream>, climb: TokenStream) -> Option<TokenStream> {
        self.reads_groups().then(|| {
            let (left, operator) =
                (let_or_fail(code!(mut left), self.call("operand", &[])), self.call("operator", &[]));
            let all = let_or_fail(code!((all, _)), climb);
            let is_atom = self.checks_operands.then(|| code!(p.__root_is_atom();));
            let body = code! {
                #start
                p.__in_groups(|p, first| {
                    #left
                    while p.__group_is_open(first) {
                        let op = #operator;
                        if op.reaches(__rt::Level::LOOSEST) {
                            #all
                            left = all;
                        }
                        if !p.__close_group() {
                            break;
                        }
                        #is_atom
                    }
                    __rt::Some(left)
                })
            };
            self.function(Function::named("grouped"), body)
        })
    }
}
