//! A grammar's generics and parameters, and the places where a grammar can stand.

use std::cell::OnceCell;
use std::fmt::Display;
use std::ops::{Add, Mul};
use std::str::FromStr;

use pratt_runtime::pratt;

use crate::check::{Show, check};

#[test]
fn type_and_const_generics_with_a_where_clause() {
    pratt! {
        grammar G<T, const SCALE: u8>(unit: T)
        where
            T: FromStr + Copy + Add<Output = T> + Mul<Output = T> + From<u8>,
            T::Err: Display;

        pub expr -> T {
            left    sum   { a "+" b => a + b }
            postfix scale { a "k" => a * T::from(SCALE) }
            atom          { n:number => n, "unit" => unit }
        }
        number -> T { Number(n) => n.parse()? }
    }
    check(|input| G::expr::<i64, 10>(input, 7), &[("1 + 2 k + unit", "28"), ("0.5", "Custom at 0..3")]);
    assert_eq!(G::expr::<f64, 3>("0.5 k + unit", 0.25), Ok(1.75));
}

#[test]
fn a_tree_borrows_from_the_input_and_an_arena() {
    enum Tree<'a, 'src> {
        Leaf(&'src str),
        Sum(&'a Tree<'a, 'src>, &'a Tree<'a, 'src>),
    }
    impl Show for Tree<'_, '_> {
        fn show(&self) -> String {
            match self {
                Tree::Leaf(name) => name.show(),
                Tree::Sum(a, b) => node!("+", a, b),
            }
        }
    }
    fn allocate<T>(arena: &[OnceCell<T>], value: T) -> Result<&T, &'static str> {
        Ok(arena.iter().find(|slot| slot.get().is_none()).ok_or("the arena is full")?.get_or_init(|| value))
    }
    pratt! {
        grammar G<'a, 'src: 'a>(arena: &'a [OnceCell<Tree<'a, 'src>>]);
        limit height;
        pub expr -> &'a Tree<'a, 'src> {
            left sum { a "+" b => allocate(arena, Tree::Sum(a, b))? }
            atom     { Ident(x) => allocate(arena, Tree::Leaf(x))?, "(" e ")" => e }
        }
    }
    let parse = |input| {
        let arena: [_; 5] = Default::default();
        G::expr(input, &arena).show()
    };
    check(parse, &[("a + (b + c)", "(+ a (+ b c))"), ("a + b + c + d", "Custom at 12..13")]);
}

#[test]
fn parameters_of_every_kind_reach_every_rule() {
    trait Builder {
        type Node;
        fn leaf(&mut self, name: &str) -> Self::Node;
    }
    impl Builder for Vec<String> {
        type Node = usize;
        fn leaf(&mut self, name: &str) -> usize {
            self.push(name.into());
            self.len()
        }
    }
    pratt! {
        grammar G<B: Builder + ?Sized>(
            builder: &mut B,
            join: &dyn Fn(B::Node, B::Node) -> B::Node,
            rename: fn(&str) -> String,
            prefix: &str,
            count: &mut usize,
        );
        pub expr -> B::Node {
            left sum { a "+" b => { *count += 1; join(a, b) } }
            atom     { x:name => builder.leaf(&x) }
        }
        name -> String { Ident(x) => format!("{prefix}{}", rename(x)) }
    }
    let (mut names, mut count) = (Vec::new(), 0);
    assert_eq!(G::expr("a + b + c", &mut names, &|a, b| a * 10 + b, str::to_uppercase, "$", &mut count), Ok(123));
    assert_eq!((names.show(), count), ("[$A $B $C]".into(), 2));
}

#[test]
fn a_token_enum_with_a_lifetime_and_named_fields() {
    #[derive(Clone, Debug)]
    enum Word<'src> {
        Plus,
        Name(&'src str),
        Ratio { over: i64, under: i64 },
        Pair(i64, i64),
    }
    pratt! {
        grammar G<'src>;
        tokens Word<'src> { "+" = Plus }
        pub expr -> Vec<&'src str> {
            left sum { a "+" b => [a, b].concat() }
            atom {
                Name(x) => vec![x],
                Ratio { under: 0, .. } => vec!["undefined"],
                Ratio { over, under } => vec![if over < under { "small" } else { "large" }],
                Pair(m, n) => vec!["twice"; (m + n).try_into()?],
            }
        }
    }
    let name = String::from("x");
    let ratio = |over, under| Word::Ratio { over, under };
    let words = [Word::Name(&name), Word::Plus, ratio(1, 0), Word::Plus, ratio(1, 2), Word::Plus, Word::Pair(0, 2)];
    assert_eq!(G::expr(&words).show(), "[x undefined small twice twice]");
}

#[test]
fn a_grammar_made_by_a_macro() {
    macro_rules! calculator {
        ($name:ident: $type:ty, $visibility:vis $($level:ident { $($spelling:literal => $function:expr),* })*) => {
            pratt! {
                $visibility grammar $name;
                pub expr -> $type {
                    $(left $level { $(a $spelling b => $function(a, b).ok_or(format!("{span:?} overflows"))?),* })*
                    atom { Number(n) => n.parse::<$type>()?, "(" e ")" => e }
                }
            }
        };
    }
    calculator!(Wide: i64, pub(crate) sum { "+" => i64::checked_add, "-" => i64::checked_sub } product { "*" => i64::checked_mul });
    calculator!(Narrow: i32, product { "*" => i32::checked_mul } sum { "+" => i32::checked_add });
    check(Wide::expr, &[("1 + 2 * 3 - 4", "3"), ("65536 * 65536", "4294967296")]);
    check(
        |input| Narrow::expr(input).map_err(|error| error.message().show()),
        &[("1 + 2 * 3", "9"), ("65536 * 65536", "0..13 overflows")],
    );
}

#[test]
fn rows_handed_to_a_macro() {
    macro_rules! with_rows {
        ($base:ident; $($rows:tt)*) => {
            pratt! {
                grammar G($base: i64);
                pub expr -> i64 {
                    left given { $($rows)* }
                    atom       { Number(n) => n.parse::<i64>()? + $base }
                }
            }
        };
    }
    with_rows!(base; a "+" b => a + b - base, a "#" _ if !parser.line_break_before() => a + i64::try_from(span.len())?);
    check(|input| G::expr(input, 100), &[("1 + 2", "103"), ("1 # 22", "107"), ("1\n# 2", "TrailingInput at 2..3")]);
}

#[test]
fn generics_may_be_made_of_a_declarative_macros_fragments() {
    macro_rules! listing {
        ($life:lifetime, $bound:path, $item:ty, $count:expr, $parameter:ident) => {
            pratt! {
                grammar G<$life, $parameter: $bound + $life>(table: &$life [$parameter; $count], items: &std::array::IntoIter<$item, $count>)
                where
                    $item: Into<usize>;
                pub expr -> &$life $parameter { "sum" => &table[items.clone().map(usize::from).sum::<usize>()] }
            }
        };
    }
    listing!('a, std::fmt::Debug, u8, 2, T);
    assert_eq!(G::expr("sum", &['a', 'b'], &[0, 1].into_iter()), Ok(&'b'));
}
