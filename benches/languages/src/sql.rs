//! The `sql` example against `sqlparser`, on random expressions that PostgreSQL accepts.

#[path = "../../../examples/sql/grammar.rs"]
mod grammar;
#[path = "../../../examples/sql/tokens.rs"]
mod tokens;
#[path = "../../../examples/sql/tree.rs"]
mod tree;

use std::mem;

use harness::Race;
use sqlparser::dialect::PostgreSqlDialect;
use sqlparser::parser::Parser;
use sqlparser::tokenizer::{Token, TokenWithSpan, Tokenizer};

use crate::race::{self, is_tree};

/// One call for each expression, leaving out those that `sqlparser` refuses.
pub fn each(name: &str) -> Result<Race<'static>, String> {
    let mut buffer = Vec::new();
    let mut sqlparser = move |input: &str| sqlparser_accepts(input, &mut buffer);
    let (inputs, refused): (Vec<_>, Vec<_>) = race::corpus("sql.txt")?.into_iter().partition(|input| sqlparser(input));
    println!("{name}: leaving out {} inputs that sqlparser refuses", refused.len());
    race::between(name, inputs, ("sqlparser", sqlparser), |input| is_tree(grammar::Sql::expr(input)))
}

/// `sqlparser` at its fastest: one buffer serves for the tokens of all inputs, and strings keep their escapes.
fn sqlparser_accepts(input: &str, buffer: &mut Vec<TokenWithSpan>) -> bool {
    let dialect = PostgreSqlDialect {};
    buffer.clear();
    if Tokenizer::new(&dialect, input).with_unescape(false).tokenize_with_location_into_buf(buffer).is_err() {
        return false;
    }
    let mut parser = Parser::new(&dialect).with_tokens_with_locations(mem::take(buffer));
    let accepts = is_tree(parser.parse_expr()) && parser.peek_token_ref().token == Token::EOF;
    *buffer = parser.into_tokens();
    accepts
}
