//! A user's program. `.ci/consumers` builds it outside the checkout, where the runtime is called `parsing`.

use parsing::pratt;

pratt! {
    grammar Sums<'src>(names: &mut Vec<&'src str>);
    recover ")";

    pub expr -> i64 {
        nonassoc compare { a "<" b => i64::from(a < b) }
        left sum         { a "+" b => a + b, a "-" b => a - b }
        left product     { a "*" b => a.checked_mul(b).ok_or("overflow")? }
        atom {
            Number(n) => n.parse()?,
            Ident(name) "(" all* sep(",") ")" => { names.push(name); all.iter().sum::<i64>() + span.len() as i64 },
            "(" e ")" => e,
        }
    }
}

fn main() {
    let mut names = Vec::new();
    assert_eq!(Sums::expr("1 + 2 * f(3,4)", &mut names), Ok(27));
    assert_eq!(names, ["f"]);
    assert_eq!(Sums::expr("1 < 2 < 3", &mut names).unwrap_err().kind(), parsing::ErrorKind::NeedsParentheses);
    assert_eq!(Sums::EXPR.levels().len(), 4);
}
