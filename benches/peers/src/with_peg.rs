//! peg's `precedence!`.

use harness::Contestant;
use workload::{Binary, Event, Input, Stateless, Token, Unary, contestant, decimal};

pub fn peer<A: Stateless>(event: Event<'_>) -> Contestant<'_> {
    let name = "peg";
    match event.input {
        Input::Tokens => {
            contestant(name, event.corpus.slices(), |tokens, actions: &mut A| from_tokens::expr(tokens, *actions))
        }
        Input::Text => contestant(name, event.corpus.texts(), |text, actions: &mut A| from_text::whole(text, *actions)),
    }
}

// peg infers a public rule's type parameter only from an argument, hence `_actions`.
peg::parser! {
    grammar from_tokens() for [Token] {
        pub rule expr<A: Stateless>(_actions: A) -> A::Value = precedence! {
            a:(@) [Token::OrOr] b:@ { A::default().binary(Binary::Or, a, b) }
            --
            a:(@) [Token::AndAnd] b:@ { A::default().binary(Binary::And, a, b) }
            --
            a:(@) [Token::Pipe] b:@ { A::default().binary(Binary::BitOr, a, b) }
            --
            a:(@) [Token::Caret] b:@ { A::default().binary(Binary::BitXor, a, b) }
            --
            a:(@) [Token::Amp] b:@ { A::default().binary(Binary::BitAnd, a, b) }
            --
            a:(@) [Token::EqEq] b:@ { A::default().binary(Binary::Eq, a, b) }
            a:(@) [Token::BangEq] b:@ { A::default().binary(Binary::Ne, a, b) }
            --
            a:(@) [Token::Lt] b:@ { A::default().binary(Binary::Lt, a, b) }
            a:(@) [Token::Gt] b:@ { A::default().binary(Binary::Gt, a, b) }
            --
            a:(@) [Token::LtLt] b:@ { A::default().binary(Binary::Shl, a, b) }
            a:(@) [Token::GtGt] b:@ { A::default().binary(Binary::Shr, a, b) }
            --
            a:(@) [Token::Plus] b:@ { A::default().binary(Binary::Add, a, b) }
            a:(@) [Token::Minus] b:@ { A::default().binary(Binary::Sub, a, b) }
            --
            a:(@) [Token::Star] b:@ { A::default().binary(Binary::Mul, a, b) }
            a:(@) [Token::Slash] b:@ { A::default().binary(Binary::Div, a, b) }
            --
            [Token::Minus] a:(@) { A::default().unary(Unary::Neg, a) }
            [Token::Bang] a:(@) { A::default().unary(Unary::Not, a) }
            --
            a:@ [Token::StarStar] b:(@) { A::default().binary(Binary::Pow, a, b) }
            --
            [Token::Number(n)] { A::default().number(n) }
            [Token::LParen] e:expr(_actions) [Token::RParen] { e }
        }
    }
}

peg::parser! {
    grammar from_text() for str {
        pub rule whole<A: Stateless>(_actions: A) -> A::Value = _ e:expr::<A>() { e }

        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }

        rule expr<A: Stateless>() -> A::Value = precedence! {
            a:(@) "||" _ b:@ { A::default().binary(Binary::Or, a, b) }
            --
            a:(@) "&&" _ b:@ { A::default().binary(Binary::And, a, b) }
            --
            a:(@) "|" !"|" _ b:@ { A::default().binary(Binary::BitOr, a, b) }
            --
            a:(@) "^" _ b:@ { A::default().binary(Binary::BitXor, a, b) }
            --
            a:(@) "&" !"&" _ b:@ { A::default().binary(Binary::BitAnd, a, b) }
            --
            a:(@) "==" _ b:@ { A::default().binary(Binary::Eq, a, b) }
            a:(@) "!=" _ b:@ { A::default().binary(Binary::Ne, a, b) }
            --
            a:(@) "<" !"<" _ b:@ { A::default().binary(Binary::Lt, a, b) }
            a:(@) ">" !">" _ b:@ { A::default().binary(Binary::Gt, a, b) }
            --
            a:(@) "<<" _ b:@ { A::default().binary(Binary::Shl, a, b) }
            a:(@) ">>" _ b:@ { A::default().binary(Binary::Shr, a, b) }
            --
            a:(@) "+" _ b:@ { A::default().binary(Binary::Add, a, b) }
            a:(@) "-" _ b:@ { A::default().binary(Binary::Sub, a, b) }
            --
            a:(@) "*" !"*" _ b:@ { A::default().binary(Binary::Mul, a, b) }
            a:(@) "/" _ b:@ { A::default().binary(Binary::Div, a, b) }
            --
            "-" _ a:(@) { A::default().unary(Unary::Neg, a) }
            "!" _ a:(@) { A::default().unary(Unary::Not, a) }
            --
            a:@ "**" _ b:(@) { A::default().binary(Binary::Pow, a, b) }
            --
            n:$(['0'..='9']+) _ { A::default().number(decimal(n.as_bytes())) }
            "(" _ e:expr::<A>() ")" _ { e }
        }
    }
}
