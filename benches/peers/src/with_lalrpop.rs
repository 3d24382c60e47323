//! lalrpop, with `logos` in place of its own slower lexer.

use harness::Contestant;
use logos::Logos;
use workload::{Actions, Event, Input, Token, contestant};

lalrpop_util::lalrpop_mod!(expr);

pub fn peer<A: Actions>(event: Event<'_>) -> Contestant<'_> {
    let (name, parser) = ("lalrpop", expr::ExprParser::new());
    match event.input {
        Input::Tokens => contestant(name, event.corpus.slices(), move |tokens, actions: &mut A| {
            parser.parse(actions, tokens.iter().map(|&token| ((), token, ())))
        }),
        Input::Text => contestant(name, event.corpus.texts(), move |text, actions: &mut A| {
            parser.parse(actions, Token::lexer(text).map(|token| Ok(((), token?, ()))))
        }),
    }
}
