//! One language under three sets of scanner options. Each value is the spans of the rows that made it, in order.

use std::ops::Range;

use pratt_runtime::pratt;

pub type Spans = Vec<Range<usize>>;

fn row(parts: impl IntoIterator<Item = Spans>, span: Range<usize>) -> Spans {
    let mut all: Spans = parts.into_iter().flatten().collect();
    all.push(span);
    all
}

/// A class binds exactly the text under its span.
fn leaf(source: &str, text: &str, span: Range<usize>) -> Spans {
    assert_eq!(source.get(span.clone()), Some(text));
    vec![span]
}

macro_rules! language {
    ($name:ident, $source:ident, { $($options:tt)* }, { $($atoms:tt)* }) => {
        pratt! {
            pub grammar $name<'src>($source: &'src str);
            scanner { $($options)* }
            recover ")" "]";

            pub program -> Spans { all:statement* => all.concat() }

            statement -> Spans {
                "let" Ident(_) "=" value:expr ";" => row([value], span),
                value:expr ";" => row([value], span),
                recover after ";" before "let" => vec![span];
            }

            expr -> Spans {
                left     logic   { a ("and" | "or" | "∧") b => row([a, b], span) }
                nonassoc compare { a ("<" | "<=" | "<=>" | "≤") b => row([a, b], span) }
                nonassoc member  { a "not" "in" b => row([a, b], span) }
                nonassoc range   { a ".." b? => row([a].into_iter().chain(b), span) }
                left     sum     { a ("+" | "-") b if !parser.line_break_before() => row([a, b], span) }
                left     product { a ("*" | "/" | "%of") b => row([a, b], span) }
                prefix   sign    { "-" a => row([a], span), #[greedy] Ident("await") a => row([a], span) }
                postfix  call    {
                    f "(" arguments* sep(",", trailing) ")" => row([f].into_iter().chain(arguments), span),
                    a "[" i "]" => row([a, i], span),
                    a "." Ident(_) => row([a], span),
                }
                atom {
                    Number(text) => leaf($source, text, span),
                    Ident(text) => leaf($source, text, span),
                    Str(text) => leaf($source, text, span),
                    "(" e ")" => row([e], span),
                    $($atoms)*
                }
                recover => vec![span];
            }
        }
    };
}

language!(Plain, source, {}, {});

language!(Commented, source, {
    line_comment "--";
    line_comment "#";
    block_comment "/*" "*/" nested;
    block_comment "«" "»";
    keywords any_case;
    spellings "=>" "<<=";
}, {});

language!(Classes, source, {
    block_comment "(*" "*)";
    class Parameter = parameter;
    class Number = digits;
    class Str = quoted;
}, {
    Parameter(text) => leaf(source, text, span),
});

fn digits(rest: &str) -> Option<usize> {
    Some(rest.chars().take_while(|c| c.is_numeric()).map(char::len_utf8).sum()).filter(|&length| length > 0)
}

fn parameter(rest: &str) -> Option<usize> {
    Some(1 + digits(rest.strip_prefix('$')?)?)
}

fn quoted(rest: &str) -> Option<usize> {
    Some(rest.strip_prefix('\'')?.find('\'')? + 2)
}
