//! An action or a guard means what it would in a `match` arm, whatever the other rows are like.

use pratt_runtime::pratt;

use crate::check::check;

#[test]
fn a_name_is_never_taken_for_the_constant_in_which_actions_differ() {
    pratt! {
        grammar G;
        pub expr -> i64 {
            left sum { a "+" constant => a * i64::wrapping_sub(1, constant), a "-" constant => a * i64::wrapping_sub(constant, 1) }
            atom { Number(n) => n.parse()? }
        }
    }
    check(G::expr, &[("7 + 10", "-63"), ("7 - 10", "63")]);
}

#[test]
fn paths_that_look_alike_may_have_any_types() {
    #[derive(Debug)]
    enum Value<T> {
        Whole(i64),
        Real(f64),
        Other(T),
        Nothing,
        Null,
    }
    fn made<A: Default>(make: fn(A) -> Value<u8>, _: &str) -> String {
        match make(A::default()) {
            Value::Whole(n) => format!("whole {n}"),
            Value::Real(n) => format!("real {n}"),
            other => format!("{other:?}"),
        }
    }
    fn unit(value: Value<u8>, _: &str) -> String {
        format!("{value:?}")
    }
    struct Width;
    #[allow(non_upper_case_globals)]
    impl Width {
        const Narrow: u8 = 1;
        const Wide: u32 = 1;
    }
    pratt! {
        grammar G;
        pub made -> String {
            prefix p { "+" a => made(Value::Whole, &a), "-" a => made(Value::Real, &a), "*" a => made(Value::Other, &a) }
            atom { "x" => String::new() }
        }
        pub unit -> String {
            prefix p { "+" a => unit(Value::Nothing, &a), "-" a => unit(Value::Null, &a) }
            atom { "x" => String::new() }
        }
        pub sized -> usize {
            prefix p { "+" a => a + size(Width::Narrow), "-" a => a + size(Width::Wide) }
            atom { "x" => 0 }
        }
    }
    fn size<T>(_: T) -> usize {
        size_of::<T>()
    }
    check(G::made, &[("+x", "whole 0"), ("-x", "real 0"), ("*x", "Other(0)")]);
    check(G::unit, &[("+x", "Nothing"), ("-x", "Null")]);
    check(G::sized, &[("+x", "1"), ("-x", "4")]);
}

#[test]
#[allow(unused_parens, clippy::unnecessary_cast)]
fn a_literal_keeps_the_type_that_its_place_gives_it() {
    pratt! {
        grammar G;
        pub expr -> u64 { prefix p { "+" a => a + (4_000_000_000) as u64, "-" a => a + (5_000_000_000) as u64 } atom { "x" => 0 } }
    }
    assert_eq!(G::expr("+ - x"), Ok(9_000_000_000));
}

#[test]
fn each_row_is_on_its_own_line() {
    const FIRST: u32 = line!() + 5;
    pratt! {
        grammar G(line: u32);
        pub expr -> u32 {
            prefix p {
                "+" _ if line == line!() => u32::max(0, line!()),
                "-" _ if line == line!() => u32::max(1, line!()),
            }
            atom { "x" => 0 }
        }
    }
    assert_eq!((G::expr("+x", FIRST), G::expr("-x", FIRST + 1)), (Ok(FIRST), Ok(FIRST + 1)));
    assert!(G::expr("-x", FIRST).is_err());
}

#[test]
fn names_keep_their_hygiene() {
    fn chosen() -> i32 {
        1
    }
    macro_rules! table {
        ($outer:ident) => {
            pratt! {
                grammar G(chosen: fn() -> i32);
                pub expr -> i32 {
                    prefix p { "+" a => i32::max(0, a + chosen()), "-" a => i32::max(1, a + $outer()) }
                    atom { "x" => 0, "inner" if chosen() == 2 => 20, "outer" if $outer() == 2 => 30 }
                }
            }
        };
    }
    table!(chosen);
    check(|input| G::expr(input, || 2).ok(), &[("+x", "2"), ("-x", "1"), ("inner", "20"), ("outer", "_")]);
}

#[test]
fn guards_with_one_text_may_see_different_fields() {
    #[derive(Clone, Debug)]
    enum Token {
        Pair(u8, u8),
    }
    pratt! { grammar G; tokens Token; pub row -> u8 { Pair(x, _) if *x == 1 => 1, Pair(_, x) if *x == 1 => 2 } }
    assert_eq!((G::row(&[Token::Pair(1, 0)]), G::row(&[Token::Pair(0, 1)])), (Ok(1), Ok(2)));
}

#[test]
fn a_fragment_stays_one_operand() {
    struct Point {
        x: i32,
    }
    macro_rules! table {
        ($sum:expr, $either:expr, $low:literal, $small:pat, $ty:ty, $path:path, $statement:stmt, $item:item) => {
            pratt! {
                grammar G;
                pub row -> i32 {
                    "product" => $sum * 4,
                    "nested" => [1].map(|one| one - $sum)[0],
                    "guard" if $either && "c".len() == 3 => 1,
                    "guard" n @ do { -$sum } => n,
                    "method" => $low.abs(),
                    "patterns" => match 2 { $low..=0 => 0, n @ $small => n, _ => 9 },
                    "others" => { $item $statement let $path { x } = Point { x: one() }; <$ty>::from([x])[0] },
                }
            }
        };
    }
    table!(2 + 3, "a".len() == 1 || "b".len() == 2, -7_i32, 1 | 2, Vec<i32>, Point, let _unused = 1 + 1, fn one() -> i32 { 1 });
    check(
        G::row,
        &[("product", "20"), ("nested", "-4"), ("guard", "-5"), ("method", "7"), ("patterns", "2"), ("others", "1")],
    );
}
