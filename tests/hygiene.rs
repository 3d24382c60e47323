//! Generated code raises no lint, and neither sees nor disturbs the names around it.

#![deny(warnings, missing_docs, clippy::pedantic)]
#![deny(elided_lifetimes_in_paths, trivial_casts, trivial_numeric_casts, unused_lifetimes)]
#![forbid(unsafe_code)]

/// Puts `$code` in each scope, and runs its `check` there. The code stays the caller's own, so lints treat it as
/// they treat a grammar written in place.
macro_rules! in_every_scope {
    ($($code:tt)*) => {
        /// The public items of a library.
        pub mod public {
            use pratt_runtime::pratt;

            $($code)*

            #[test]
            fn every_feature_works() {
                check();
            }
        }

        /// The public items that a macro of the user's writes.
        pub mod in_a_macro {
            use pratt_runtime::pratt;

            macro_rules! written { () => { $($code)* }; }
            written!();

            #[test]
            fn every_feature_works() {
                check();
            }

            #[test]
            fn every_feature_works_inside_a_function() {
                written!();
                check();
            }
        }

        #[test]
        fn every_feature_works_inside_a_function() {
            use pratt_runtime::pratt;

            $($code)*
            check();
        }

        /// The names of the prelude, of primitive types and of crates all mean something else.
        mod shadowed {
            use ::pratt_runtime::pratt;

            shadow! {
                types: Result Ok Err Option Some None Vec String Box Range Clone Copy Default Sized Send Sync From Into
                    Fn FnMut FnOnce Iterator IntoIterator Debug Display Error Parser Level Stream Kind Op Grammar
                    Lexeme Expected Rule Span bool char str u8 u32 usize drop S E T;
                modules: core alloc std pratt_runtime pratt_macros proc_macro2;
                macros: vec matches format panic unreachable assert debug_assert stringify concat;
            }

            $($code)*

            #[test]
            fn every_feature_works() {
                check();
            }
        }
    };
}

macro_rules! shadow {
    (types: $($type:ident)*; modules: $($module:ident)*; macros: $($macro:ident)*;) => {
        $(#[allow(dead_code, non_camel_case_types)] struct $type;)*
        $(mod $module {})*
        $(#[allow(unused_macros)] macro_rules! $macro { () => {}; })*
    };
}

// Three grammars that use every feature between them. Paths are written in full, so that only generated code can
// depend on the scope.
in_every_scope! {
    pratt! {
        /// Text, with the default error type.
        pub grammar Text<'src, N>(names: &mut ::std::vec::Vec<&'src ::std::primitive::str>, scale: N)
        where
            N: ::std::marker::Copy + ::std::convert::Into<i64>;

        scanner {
            line_comment "#";
            block_comment "/*" "*/" nested;
            keywords any_case;
            spellings ">>";
            #[expected("a hole")]
            class Hole = hole_length;
        }
        recover ")";
        limit height;
        trace;

        /// Adds up its statements.
        pub program -> i64 { all:statement* => all.iter().sum() }

        statement -> i64 {
            "let" Ident(name) do { names.push(name) } ("=" e:expr)? ";" => e.unwrap_or(0),
            "if" c:expr without(record) "{" t:statement "}" => c * t,
            recover after ";" before "let" => i64::try_from(span.len())?;
        }

        /// An integer.
        #[expected("a value")]
        pub expr -> i64 {
            strict;
            unordered coalesce, or;

            right    choice   = 1 { c:or "?" t ":" e => if c == 0 { e } else { t } }
            left     coalesce = 2 { a "??" b => a.max(b) }
            left     or       = 3 { a ("or" b)+ => b.iter().fold(a, |a, b| a | b) }
            nonassoc range    = 4 { a? ".." b? => b.unwrap_or(0) - a.unwrap_or(0) }
            nonassoc member   = 5 { a is @ ("not" "in" => false, "in" => true) b => i64::from((a == b) == is) }
            left     sum      = 6 {
                /// Adds or subtracts.
                a op @ ("+" | "-") b if !parser.line_break_before() => if *op == "+" { a + b } else { a - b },
            }
            left     product  = 7 { mut a "%" b => { a %= b; a }, a "%" => a * scale.into(), a b => a * b }
            prefix   sign     = 8 { "-" a => -a, Ident("twice") a if floor <= Text::EXPR_SIGN => 2 * a }
            postfix  call     = 9 { f "[" args* sep(",", trailing) "]" => f + args.iter().sum::<i64>() }
            dynamic {
                a "<>" b where ::pratt_runtime::Level::new(6).map(left_associative) => a.min(b),
            }
            atom {
                Number(n) => n.parse()?,
                (Str(text) | Hole(text)) => text.len().try_into()?,
                Ident(_) => 1,
                #[name(record)]
                Ident(_) "{" _ "}" => 2,
                "(" e ")" => e,
                &"<" e @ fn angled(names, scale) ">"? => e,
            }
            recover => 0;

            assert "-" a "+" b == ("-" a) "+" b;
            assert error a "??" b "or" c;
        }
    }

    fn hole_length(text: &::std::primitive::str) -> ::std::option::Option<::std::primitive::usize> {
        text.starts_with('$').then_some(1)
    }

    fn left_associative(at: ::pratt_runtime::Level) -> ::pratt_runtime::Fixity {
        ::pratt_runtime::Fixity::new(at, ::pratt_runtime::Associativity::Left)
    }

    fn angled<'src>(
        reader: &mut ::pratt_runtime::TextParser<'src, Text>,
        names: &mut ::std::vec::Vec<&'src ::std::primitive::str>,
        scale: impl ::std::marker::Copy + ::std::convert::Into<i64>,
    ) -> ::std::result::Result<i64, ::pratt_runtime::Error> {
        reader.expect("<")?;
        let inner = Text::parse_expr(reader, names, scale)?;
        reader.split(">");
        ::std::result::Result::Ok(inner)
    }

    /// The user's tokens.
    #[derive(::std::clone::Clone, ::std::fmt::Debug)]
    pub enum Word<'src> {
        /// `+`
        Plus,
        /// `++`
        Twice,
        /// A borrowed payload.
        Name(&'src ::std::primitive::str),
        /// An owned payload.
        Owned {
            /// Its items.
            items: ::std::vec::Vec<i64>,
        },
    }

    /// The user's error.
    #[derive(::std::fmt::Debug)]
    pub struct Failure(pub ::pratt_runtime::ErrorKind);

    impl ::std::convert::From<::pratt_runtime::Error<::std::ops::Range<u16>>> for Failure {
        fn from(cause: ::pratt_runtime::Error<::std::ops::Range<u16>>) -> Self {
            Self(cause.kind())
        }
    }

    pratt! {
        pub grammar Words<'src>;
        tokens Word<'src> { "+" = Plus, "++" = Twice }
        span ::std::ops::Range<u16>;
        error Failure;

        pub expr -> ::std::vec::Vec<i64> {
            left    sum   { a "+" b => [a, b].concat(), a "+" "+" _ => a }
            postfix twice { a &"++" fn half() "+" => a.repeat(2) }
            atom {
                Name("start") => ::std::vec![span.start.into()],
                Name(name) if name.is_empty() => ::std::result::Result::Err(Failure(::pratt_runtime::ErrorKind::Custom))?,
                Owned { items } => items,
            }
        }
    }

    fn half<'src, S>(reader: &mut ::pratt_runtime::Parser<Words, S, Failure>) -> ::std::result::Result<(), Failure>
    where
        S: ::pratt_runtime::stream::Stream<Token = Word<'src>, Span = ::std::ops::Range<u16>>,
    {
        reader.split("+").then_some(()).ok_or(Failure(::pratt_runtime::ErrorKind::UnexpectedToken))
    }

    pratt! {
        pub grammar Trees;
        tokens proc_macro2;

        pub expr -> ::std::string::String {
            nonassoc range { a op @ (".." | "..=") b => ::std::format!("{a} {op} {b}") }
            prefix   label { Lifetime(name) ":" a => ::std::format!("{name} {a}") }
            atom           { Ident(x) => ::std::format!("{x}"), Literal(x) => ::std::format!("{x}"), "(" e ")" => e }
        }
    }

    fn check() {
        let mut names = ::std::vec::Vec::new();
        let source = "LET x = <<2 (3 + twice 4)>> <> 50%; # 22\n if q { let y = 1 in 1 ? $[1, 2,] : 0; } # 4";
        ::std::assert_eq!(Text::program(source, &mut names, 3_u8).unwrap(), 26);
        ::std::assert_eq!(names, ["x", "y"]);

        let words = [Word::Owned { items: ::std::vec![7] }, Word::Twice, Word::Plus, Word::Name("start")];
        let spanned = ::std::iter::zip(words, [0..1, 1..3, 3..4, 4..9]);
        ::std::assert_eq!(Words::expr(::pratt_runtime::stream::Spanned(spanned)).unwrap(), [7, 7, 4]);
        let refused = Words::expr(::pratt_runtime::stream::Spanned(::std::iter::once((Word::Name(""), 0..0))));
        ::std::assert_eq!(refused.unwrap_err().0, ::pratt_runtime::ErrorKind::Custom);

        ::std::assert_eq!(Trees::expr(::quote::quote!('a: x..=(1))).unwrap(), "a x ..= 1");
    }
}

/// No prelude, and so none of its traits' methods.
#[no_implicit_prelude]
mod bare {
    ::pratt_runtime::pratt! {
        grammar G;
        recover ")";
        pub expr -> usize {
            nonassoc range { a? ".." b? => a.unwrap_or(0) + b.unwrap_or(0) }
            left     sum   { a "and" "also" b => a + b }
            atom           { Number(n) => n.parse()?, "(" items* sep(",") ")" => items.len() + span.end }
        }
    }

    #[test]
    fn a_grammar_works() {
        ::std::assert_eq!(G::expr("(1, 2) and also 3..4").unwrap(), 15);
    }
}

/// Gives `$check` the names that generated code is likely to use for its own locals and functions.
macro_rules! with_likely_names {
    ($check:ident) => {
        $check!(
            p input stream value left right lhs rhs op token start end cursor tallest without site result error kind
            row rule level items list next first last parse operand apply classify action recover rest word
        );
    };
}

#[test]
fn operands_may_have_any_name() {
    macro_rules! as_operands {
        ($($name:ident)*) => {$({
            pratt_runtime::pratt! {
                grammar G;
                pub expr -> String {
                    nonassoc less { $name "<" other => format!("({}<{other} {span:?})", $name) }
                    atom          { Ident($name) => $name.into(), "[" $name* sep(",") "]" => $name.concat() }
                }
            }
            assert_eq!(G::expr("[a, b] < c").unwrap(), "(ab<c 0..10)", stringify!($name));
        })*};
    }
    with_likely_names!(as_operands);
}

#[test]
fn parameters_may_have_any_name() {
    macro_rules! as_parameters {
        ($($name:ident)*) => {
            pratt_runtime::pratt! {
                grammar G($($name: &str),*);
                pub expr -> String {
                    nonassoc less { a "<" "<" b if !a_name_is_empty(&[$($name),*]) => a + &b }
                    atom          { "names" => [$($name),*].concat(), "[" all* "]" => all.concat() }
                }
            }
            assert_eq!(G::expr("[] < < names", $(stringify!($name)),*).unwrap(), concat!($(stringify!($name)),*));
        };
    }
    fn a_name_is_empty(names: &[&str]) -> bool {
        names.contains(&"")
    }
    with_likely_names!(as_parameters);
}

#[test]
fn actions_see_the_users_functions_whatever_their_names() {
    macro_rules! as_functions {
        ($($name:ident)*) => {
            $(fn $name() -> &'static str { stringify!($name) })*
            pratt_runtime::pratt! {
                grammar G;
                pub expr -> String {
                    nonassoc less { a "<" "<" b => [$($name()),*].concat() + &a + &b }
                    atom          { "[" all* "]" => all.concat() }
                    recover => [$($name()),*].concat();
                }
            }
            assert_eq!(G::expr("[] < < []").unwrap(), concat!($(stringify!($name)),*));
        };
    }
    with_likely_names!(as_functions);
}

#[test]
fn actions_see_the_users_types_and_constants_whatever_their_names() {
    struct S(usize);
    struct Op(S);
    const SUM: usize = 100;
    const ATOM: usize = 20;
    const TABLE: usize = 3;
    pratt_runtime::pratt! {
        grammar Grammar<E: Default + Into<usize>>;
        pub expr -> Op {
            left sum { a "+" b => Op(S(a.0.0 + b.0.0 + SUM + TABLE)) }
            atom     { "x" => Op(S(ATOM + E::default().into())) }
        }
    }
    assert_eq!(Grammar::expr::<u8>("x + x").unwrap().0.0, 143);
}

#[test]
fn rules_and_levels_may_be_raw_identifiers() {
    pratt_runtime::pratt! {
        grammar G;
        pub r#type -> usize {
            left r#as { r#in "as" r#for:r#ref => r#in + r#for }
            prefix r#ref { "&" r#mut => r#mut * 10 }
            atom { r#fn:r#match => r#fn }
        }
        r#match -> usize { Ident(r#let) => r#let.len() }
    }
    assert_eq!((G::r#type("ab as &c"), G::TYPE.name(), G::TYPE_AS.power()), (Ok(12), "type", 10));
}

#[test]
fn rows_that_bind_nothing_or_never_return_are_silent() {
    pratt_runtime::pratt! {
        grammar G;
        pub expr -> () {
            postfix index { _ "[" _ "]" => (), _ "[" _ ";" _ "]" => (), _ "!" => todo!() }
            atom          { "x" => (), "y" => unreachable!(), "z" => return Err("refused")? }
        }
    }
    assert_eq!((G::expr("x[x; x]"), G::expr("x[z]").unwrap_err().span()), (Ok(()), 2..3));
}

#[test]
fn the_smallest_grammars_leave_nothing_unused() {
    pratt_runtime::pratt! { grammar Word; pub only -> () { "x" => () } }
    pratt_runtime::pratt! { grammar Class; pub only -> () { atom { Number(_) => () } } }
    pratt_runtime::pratt! { grammar Prefix; pub only -> i8 { prefix sign { "-" a => -a } atom { "one" => 1 } } }
    pratt_runtime::pratt! { grammar Postfix(unused: u8); pub only -> () { postfix bang { a "!" => () } atom { "x" => () } } }
    assert_eq!(
        (Word::only("x"), Class::only("1"), Prefix::only("-one"), Postfix::only("x!", 0)),
        (Ok(()), Ok(()), Ok(-1), Ok(()))
    );
}
