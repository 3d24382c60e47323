const _: () = {
    mod __names {
        use self::tokens::Number as _;
        mod rules {
            ///A rule that reads an expression.
            pub mod expr {
                pub use super::*;
                ///A level of expr: `atom`.
                pub mod atom {}
                ///A level of expr: `right`.
                pub mod power {}
                ///A level of expr: `left`.
                pub mod product {}
                ///A level of expr: `prefix`.
                pub mod sign {}
                ///A level of expr: `left`.
                pub mod sum {}
            }
        }
        mod tokens {
            ///A token class: a name.
            pub enum Ident {}
            ///A token class: any keyword.
            pub enum Keyword {}
            ///A token class: a number.
            pub enum Number {}
            ///A token class: a string.
            pub enum Str {}
        }
    }
};
/// Arithmetic on `f64`.
///
/// # `expr`
///
/// | level, loosest first | kind | notation |
/// | --- | --- | --- |
/// | sum | left to right | *a* `+` *b* |
/// |  |  | *a* `-` *b* |
/// | product | left to right | *a* `*` *b* |
/// |  |  | *a* `/` *b* |
/// | sign | prefix | `-` *a* |
/// | power | right to left | *a* `^` *b* |
/// | atom | atom | Number |
/// |  |  | `(` *e* `)` |
pub struct Calc;
const _: () = {
    use ::pratt_runtime::__private as __rt;
    impl Calc {
        /// Parses the whole of `input` as an expression.
        ///
        /// # Errors
        ///
        /// The first mistake in `input`, the error of an action, or a limit that was reached.
        pub fn expr<'src>(input: &'src __rt::str) -> __rt::Result<f64, __rt::Error> {
            <__rt::Parser<Calc, _>>::__new(__rt::Text::__unstarted(input))
                .__started()
                .__whole(&[10], |p| __ExprRule::parse(p, __rt::Level::LOOSEST))
        }
        /// Parses an expression, and leaves the rest.
        ///
        /// # Errors
        ///
        /// The first mistake, the error of an action, or a limit that was reached.
        pub fn parse_expr<'src>(
            parser: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
        ) -> __rt::Result<f64, __rt::Error> {
            parser.__call(&[10], |p| __ExprRule::parse(p, __rt::Level::LOOSEST))
        }
        /// Parses an expression whose operators are at `floor` or tighter, and leaves the rest.
        ///
        /// # Errors
        ///
        /// The first mistake, the error of an action, or a limit that was reached.
        pub fn parse_expr_at<'src>(
            parser: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
            floor: __rt::Level,
        ) -> __rt::Result<f64, __rt::Error> {
            parser.__call(&[10], |p| __ExprRule::parse(p, floor))
        }
        /// The table of `expr`, as data.
        pub const EXPR: &'static __rt::Rule = __ExprRule::__TABLE;
        /// The level `sum` of `expr`.
        pub const EXPR_SUM: __rt::Level = __ExprRule::SUM;
        /// The level `product` of `expr`.
        pub const EXPR_PRODUCT: __rt::Level = __ExprRule::PRODUCT;
        /// The level `sign` of `expr`.
        pub const EXPR_SIGN: __rt::Level = __ExprRule::SIGN;
        /// The level `power` of `expr`.
        pub const EXPR_POWER: __rt::Level = __ExprRule::POWER;
        /// The level `atom` of `expr`.
        pub const EXPR_ATOM: __rt::Level = __rt::Level::ATOM;
        /// A parser at the start of `input`: for limits, recovery and tracing, or to parse a part of it.
        #[inline]
        pub fn parser<'src>(
            input: &'src __rt::str,
        ) -> __rt::Parser<Calc, __rt::Text<'src, Calc>> {
            __rt::Parser::__new(__rt::Text::__new(input))
        }
    }
    enum __ExprRule {}
    impl __ExprRule {
        const SUM: __rt::Level = __rt::Level::__checked(10);
        const PRODUCT: __rt::Level = __rt::Level::__checked(20);
        const SIGN: __rt::Level = __rt::Level::__checked(30);
        const POWER: __rt::Level = __rt::Level::__checked(40);
        fn parse<'src>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
            floor: __rt::Level,
        ) -> __rt::Option<f64> {
            if p.__stack_is_low() {
                return p.__out_of_stack(move |p| Self::parse(p, floor));
            }
            let __rt::Some(left) = Self::operand(p) else { return __rt::failed() };
            let op = Self::operator(p);
            if !op.reaches(floor) {
                return __rt::Some(left);
            }
            let __rt::Some((all, _)) = (if const { __rt::unrolls::<f64>() } {
                Self::turns::<1>(p, left, op, floor)
            } else {
                Self::climb(p, left, op, floor)
            }) else { return __rt::failed() };
            __rt::Some(all)
        }
        /// Reads a leaf in line, and leaves any other start of an operand to `compound`.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn operand<'src>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
        ) -> __rt::Option<f64> {
            #[cfg(debug_assertions)]
            {
                match p.__kind() {
                    __rt::Kind::NUMBER => Self::atom_6(p),
                    _ => Self::compound(p),
                }
            }
            #[cfg(not(debug_assertions))]
            {
                __rt::Some(
                    match p.__kind() {
                        __rt::Kind::NUMBER => Self::atom_6(p)?,
                        _ => Self::compound(p)?,
                    },
                )
            }
        }
        #[inline(never)]
        fn compound<'src>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
        ) -> __rt::Option<f64> {
            match p.__kind() {
                __Token::MINUS => Self::sign_5(p),
                __Token::OPEN_PAREN => Self::atom_7(p),
                _ => {
                    p.__missing_operand(&[9]);
                    __rt::None
                }
            }
        }
        /// `"-" a`
        fn sign_5<'src>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
        ) -> __rt::Option<f64> {
            let mut tallest = 0;
            p.__bump();
            let __rt::Some(a) = Self::parse(p, Self::SIGN) else {
                return __rt::failed()
            };
            p.__measure::<f64>(&mut tallest);
            p.__node::<f64>(tallest)?;
            let value: f64 = { -a };
            __rt::Some(value)
        }
        /// `Number(n)`
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn atom_6<'src>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
        ) -> __rt::Option<f64> {
            let start = &p.span();
            let n = p.text();
            p.__bump();
            p.__leaf::<f64>();
            let value: f64 = match __rt::fallible::<
                f64,
                __rt::Refusal,
            >(|| {
                let value: f64 = if true { n.parse()? } else { __rt::never() };
                __rt::Ok(value)
            }) {
                __rt::Ok(value) => value,
                __rt::Err(error) => {
                    p.__refuse(__rt::FailedRow::new(p.span_since(start)).place(error));
                    return __rt::None;
                }
            };
            __rt::Some(value)
        }
        /// `"(" e ")"`
        fn atom_7<'src>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
        ) -> __rt::Option<f64> {
            let mut tallest = 0;
            let opener_0 = p.span();
            p.__bump();
            let __rt::Some(e) = Self::parse(p, __rt::Level::LOOSEST) else {
                return __rt::failed()
            };
            p.__measure::<f64>(&mut tallest);
            if !match p.__kind() {
                __Token::CLOSE_PAREN => true,
                _ => false,
            } {
                p.__unclosed(&[8, 10], "(", __rt::Clone::clone(&opener_0));
                return __rt::None;
            }
            p.__bump();
            p.__node::<f64>(tallest)?;
            let value: f64 = { e };
            __rt::Some(value)
        }
        /// Classifies the next tokens, and consumes nothing.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn operator<'src>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
        ) -> __rt::Op {
            match p.__kind() {
                __Token::PLUS => const { __rt::Op::new(0, Self::SUM, Self::PRODUCT) }
                __Token::MINUS => const { __rt::Op::new(1, Self::SUM, Self::PRODUCT) }
                __Token::STAR => const { __rt::Op::new(2, Self::PRODUCT, Self::SIGN) }
                __Token::SLASH => const { __rt::Op::new(3, Self::PRODUCT, Self::SIGN) }
                __Token::CARET => const { __rt::Op::new(4, Self::POWER, Self::POWER) }
                _ => __rt::Op::NONE,
            }
        }
        /// Applies `op` and what follows it to `left`, up to the first operator below `floor`.
        #[inline(never)]
        fn climb<'src>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
            left: f64,
            op: __rt::Op,
            floor: __rt::Level,
        ) -> __rt::Option<(f64, __rt::Op)> {
            if p.__stack_is_low() {
                return p.__out_of_stack(move |p| Self::climb(p, left, op, floor));
            }
            Self::turns::<1>(p, left, op, floor)
        }
        /// The body of `climb`, with `PRATT_COPIES` more copies of itself in place of a call.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn turns<'src, const PRATT_COPIES: __rt::u8>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
            mut left: f64,
            mut op: __rt::Op,
            floor: __rt::Level,
        ) -> __rt::Option<(f64, __rt::Op)> {
            loop {
                let mut tallest = p.__height::<f64>();
                p.__bump();
                let __rt::Some((right, next)) = ({
                    let __rt::Some(right) = Self::operand(p) else {
                        return __rt::failed()
                    };
                    let next = Self::operator(p);
                    if next.reaches(op.right_floor()) {
                        (if const { PRATT_COPIES > 0 && __rt::unrolls::<f64>() } {
                            Self::turns::<0>(p, right, next, op.right_floor())
                        } else {
                            Self::climb(p, right, next, op.right_floor())
                        })
                    } else {
                        __rt::Some((right, next))
                    }
                }) else {
                    return __rt::failed();
                };
                p.__measure::<f64>(&mut tallest);
                p.__node::<f64>(tallest)?;
                match Self::binary(p, op, left, right) {
                    __rt::Some(value) => left = value,
                    __rt::None => return __rt::failed(),
                }
                op = next;
                if !op.reaches(floor) {
                    return __rt::Some((left, op));
                }
            }
        }
        /// Runs the action of `op`, whose operands have been read.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn binary<'src>(
            p: &mut __rt::Parser<Calc, __rt::Text<'src, Calc>>,
            op: __rt::Op,
            left: f64,
            right: f64,
        ) -> __rt::Option<f64> {
            match op.id() {
                0 => {
                    let a = left;
                    let b = right;
                    let value: f64 = { a + b };
                    __rt::Some(value)
                }
                1 => {
                    let a = left;
                    let b = right;
                    let value: f64 = { a - b };
                    __rt::Some(value)
                }
                2 => {
                    let a = left;
                    let b = right;
                    let value: f64 = { a * b };
                    __rt::Some(value)
                }
                3 => {
                    let a = left;
                    let b = right;
                    let value: f64 = { a / b };
                    __rt::Some(value)
                }
                _ => {
                    let a = left;
                    let b = right;
                    let value: f64 = if true { a.powf(b) } else { __rt::never() };
                    __rt::Some(value)
                }
            }
        }
        const __CHECKS: __rt::Checks = __rt::Checks {
            strict: false,
            dynamic: false,
            unordered: &[],
        };
        const __TABLE: &'static __rt::Rule = &__rt::Rule::__new(
            "expr",
            &[
                __rt::LevelInfo::__new(
                    "sum",
                    __rt::Some(__rt::Fixity::new(Self::SUM, __rt::Associativity::Left)),
                    &[
                        __rt::Row::__new("a \"+\" b", __rt::Shape::Infix, ""),
                        __rt::Row::__new("a \"-\" b", __rt::Shape::Infix, ""),
                    ],
                ),
                __rt::LevelInfo::__new(
                    "product",
                    __rt::Some(
                        __rt::Fixity::new(Self::PRODUCT, __rt::Associativity::Left),
                    ),
                    &[
                        __rt::Row::__new("a \"*\" b", __rt::Shape::Infix, ""),
                        __rt::Row::__new("a \"/\" b", __rt::Shape::Infix, ""),
                    ],
                ),
                __rt::LevelInfo::__new(
                    "sign",
                    __rt::Some(
                        __rt::Fixity::new(Self::SIGN, __rt::Associativity::Right),
                    ),
                    &[__rt::Row::__new("\"-\" a", __rt::Shape::Prefix, "")],
                ),
                __rt::LevelInfo::__new(
                    "power",
                    __rt::Some(
                        __rt::Fixity::new(Self::POWER, __rt::Associativity::Right),
                    ),
                    &[__rt::Row::__new("a \"^\" b", __rt::Shape::Infix, "")],
                ),
                __rt::LevelInfo::__new(
                    "atom",
                    __rt::Some(
                        __rt::Fixity::new(__rt::Level::ATOM, __rt::Associativity::Left),
                    ),
                    &[
                        __rt::Row::__new("Number(n)", __rt::Shape::Atom, ""),
                        __rt::Row::__new("\"(\" e \")\"", __rt::Shape::Atom, ""),
                    ],
                ),
            ],
            Self::__CHECKS,
            &[
                __rt::Operator::__new(
                    "+",
                    __rt::Shape::Infix,
                    __rt::Op::new(0, Self::SUM, Self::PRODUCT),
                ),
                __rt::Operator::__new(
                    "-",
                    __rt::Shape::Infix,
                    __rt::Op::new(0, Self::SUM, Self::PRODUCT),
                ),
                __rt::Operator::__new(
                    "*",
                    __rt::Shape::Infix,
                    __rt::Op::new(0, Self::PRODUCT, Self::SIGN),
                ),
                __rt::Operator::__new(
                    "/",
                    __rt::Shape::Infix,
                    __rt::Op::new(0, Self::PRODUCT, Self::SIGN),
                ),
                __rt::Operator::__new(
                    "^",
                    __rt::Shape::Infix,
                    __rt::Op::new(0, Self::POWER, Self::POWER),
                ),
                __rt::Operator::__new(
                    "-",
                    __rt::Shape::Prefix,
                    __rt::Op::new(0, Self::SIGN, Self::SIGN),
                ),
                __rt::Operator::__new(
                    "Number",
                    __rt::Shape::Atom,
                    __rt::Op::new(0, __rt::Level::ATOM, __rt::Level::LOOSEST),
                ),
                __rt::Operator::__new(
                        "( )",
                        __rt::Shape::Atom,
                        __rt::Op::new(0, __rt::Level::ATOM, __rt::Level::LOOSEST),
                    )
                    .__inner(
                        &[
                            __rt::Inner {
                                floor: __rt::Level::LOOSEST,
                                without: __rt::Without {
                                    names: 0,
                                    inherits: false,
                                },
                                is_edge: false,
                                next_token: ")",
                                next_level: __rt::None,
                            },
                        ],
                    ),
            ],
            "| level, loosest first | kind | notation |\n| --- | --- | --- |\n| sum | left to right | *a* `+` *b* |\n|  |  | *a* `-` *b* |\n| product | left to right | *a* `*` *b* |\n|  |  | *a* `/` *b* |\n| sign | prefix | `-` *a* |\n| power | right to left | *a* `^` *b* |\n| atom | atom | Number |\n|  |  | `(` *e* `)` |\n",
        );
    }
    #[doc(hidden)]
    impl __rt::Grammar<__rt::Kind> for Calc {
        #[inline]
        fn spelling(token: &__rt::Kind) -> __rt::Option<&'static __rt::str> {
            token.__spelling(<Self as __rt::Lexicon>::SPELLINGS)
        }
        const WORDS: &'static __rt::Words = &__rt::Words {
            all: &[
                __rt::Expected::End,
                __rt::Expected::Token("+"),
                __rt::Expected::Token("-"),
                __rt::Expected::Token("*"),
                __rt::Expected::Token("/"),
                __rt::Expected::Token("^"),
                __rt::Expected::Phrase("a number"),
                __rt::Expected::Token("("),
                __rt::Expected::Token(")"),
                __rt::Expected::Phrase("an expression"),
                __rt::Expected::Phrase("an operator"),
            ],
            phrases: &[&[2, 6, 7], &[1, 2, 3, 4, 5]],
            notes: &[],
        };
        const KINDS: &'static [__rt::Kind] = &[
            __rt::Kind::__END,
            __Token::PLUS,
            __Token::MINUS,
            __Token::STAR,
            __Token::SLASH,
            __Token::CARET,
            __rt::Kind::NUMBER,
            __Token::OPEN_PAREN,
            __Token::CLOSE_PAREN,
        ];
    }
    enum __Token {}
    impl __Token {
        const PLUS: __rt::Kind = __rt::Kind::__own(0);
        const MINUS: __rt::Kind = __rt::Kind::__own(1);
        const STAR: __rt::Kind = __rt::Kind::__own(2);
        const SLASH: __rt::Kind = __rt::Kind::__own(3);
        const CARET: __rt::Kind = __rt::Kind::__own(4);
        const OPEN_PAREN: __rt::Kind = __rt::Kind::__own(5);
        const CLOSE_PAREN: __rt::Kind = __rt::Kind::__own(6);
        #[inline(never)]
        fn token<L: __rt::Lexicon>(
            bytes: &[__rt::u8],
            start: __rt::usize,
            at: __rt::usize,
        ) -> __rt::Found {
            let _ = (start, at);
            match __rt::byte(bytes, 0) {
                _ => {
                    match bytes {
                        _ => (__rt::Kind::__UNSURE, 0),
                    }
                }
            }
        }
        #[inline]
        fn state_8<L: __rt::Lexicon>(
            bytes: &[__rt::u8],
            at: __rt::usize,
        ) -> __rt::Found {
            {
                let at = (__rt::Set {
                    ranges: &[[0, b'0', b'9']],
                    is_inverted: false,
                })
                    .short_run(bytes, at);
                match __rt::byte(bytes, at) {
                    b'E' | b'e' => __Token::state_12::<L>(bytes, at + 1),
                    b'.' => {
                        match __rt::byte(bytes, at + 1) {
                            b'0'..=b'9' => {
                                let at = (__rt::Set {
                                    ranges: &[[0, b'0', b'9']],
                                    is_inverted: false,
                                })
                                    .run(bytes, at + 2);
                                match __rt::byte(bytes, at) {
                                    b'E' | b'e' => __Token::state_12::<L>(bytes, at + 1),
                                    _ => (__rt::Kind::NUMBER, at),
                                }
                            }
                            _ => (__rt::Kind::NUMBER, at),
                        }
                    }
                    _ => (__rt::Kind::NUMBER, at),
                }
            }
        }
        #[inline]
        fn state_12<L: __rt::Lexicon>(
            bytes: &[__rt::u8],
            at: __rt::usize,
        ) -> __rt::Found {
            match __rt::byte(bytes, at) {
                b'0'..=b'9' => __Token::state_15::<L>(bytes, at + 1),
                b'+' | b'-' => {
                    match __rt::byte(bytes, at + 1) {
                        b'0'..=b'9' => __Token::state_15::<L>(bytes, at + 2),
                        _ => (__rt::Kind::__UNSURE, 0),
                    }
                }
                _ => (__rt::Kind::__UNSURE, 0),
            }
        }
        #[inline]
        fn state_15<L: __rt::Lexicon>(
            bytes: &[__rt::u8],
            at: __rt::usize,
        ) -> __rt::Found {
            {
                let at = (__rt::Set {
                    ranges: &[[0, b'0', b'9']],
                    is_inverted: false,
                })
                    .short_run(bytes, at);
                (__rt::Kind::NUMBER, at)
            }
        }
    }
    #[doc(hidden)]
    impl __rt::Lexicon for Calc {
        const SPELLINGS: &'static [&'static __rt::str] = &[
            "+",
            "-",
            "*",
            "/",
            "^",
            "(",
            ")",
        ];
        const AUTOMATON: &'static __rt::Automaton = &__rt::Automaton {
            states: &[
                0, 1, 2, 3, 22, 23, 24, 25, 26, 27, 28, 37, 47, 48, 51, 58, 65, 68, 71,
            ],
            edges: [
                131, 0, 0, 131, 3, 0, 131, 0, 0, 39, 0, 0, 40, 4, 0, 41, 5, 0, 42, 6, 0,
                43, 7, 0, 44, 0, 0, 45, 8, 0, 46, 0, 0, 47, 9, 0, 57, 10, 0, 64, 0, 0,
                90, 11, 0, 93, 0, 0, 94, 12, 0, 95, 11, 0, 96, 0, 0, 122, 11, 0, 130, 0,
                0, 131, 11, 0, 131, 0, 17, 131, 0, 18, 131, 0, 14, 131, 0, 12, 131, 0,
                13, 131, 0, 15, 45, 0, 3, 46, 13, 3, 47, 0, 3, 57, 10, 3, 68, 0, 3, 69,
                14, 3, 100, 0, 3, 101, 14, 3, 131, 0, 3, 47, 0, 2, 57, 11, 2, 64, 0, 2,
                90, 11, 2, 94, 0, 2, 95, 11, 2, 96, 0, 2, 122, 11, 2, 129, 0, 2, 131, 11,
                2, 131, 0, 16, 47, 0, 0, 57, 15, 0, 131, 0, 0, 42, 0, 0, 43, 16, 0, 44,
                0, 0, 45, 16, 0, 47, 0, 0, 57, 17, 0, 131, 0, 0, 47, 0, 3, 57, 15, 3, 68,
                0, 3, 69, 14, 3, 100, 0, 3, 101, 14, 3, 131, 0, 3, 47, 0, 0, 57, 17, 0,
                131, 0, 0, 47, 0, 3, 57, 17, 3, 131, 0, 3,
            ]
                .as_chunks()
                .0,
            bounds: &[],
            groups: &[129],
            name: 11,
        };
        const ROWS: &'static [__rt::u8; 256] = &__rt::by_byte(
            &[b"(", b")", b"*", b"+", b"-", b"/", b"^", b"0123456789", b""],
            255,
        );
        const COLUMNS: &'static [__rt::u8; 256] = &__rt::by_byte(&[], 0);
        const WIDTH: __rt::usize = 1;
        const PAIRS: &'static [[__rt::u8; 2]] = b"\x11\x01\x12\x01\x0E\x01\x0C\x01\r\x01\x0F\x01\x10\x01"
            .as_chunks()
            .0;
        #[inline(always)]
        fn follow(row: __rt::u8, follower: impl __rt::Follower) -> __rt::bool {
            match row {
                7 => follower.follow(__Token::state_8::<Self>),
                __rt::u8::MAX => return false,
                _ => {}
            }
            true
        }
        #[inline(always)]
        fn token(bytes: &[__rt::u8], start: __rt::usize) -> __rt::Found {
            __Token::token::<Self>(bytes, start, 1)
        }
    }
};
