//! The oracle on the documented readings, and the reach of the random tables.

use fastrand::Rng;
use random_tables::model::oracle::{self, Refusal};
use random_tables::model::table::{Input, Kind, Row, Shape, Side, Table};
use random_tables::model::{inputs, random};

/// Each case is an input and its reading, with every operand but a name in parentheses.
#[track_caller]
fn check(notation: &'static str, cases: &[(&'static str, Result<&str, Refusal>)]) {
    let table = Table::read("example", notation);
    for &(input, expected) in cases {
        let words: Vec<_> = input.split_whitespace().collect();
        let reading = oracle::read(&table, &words).map(|tree| {
            let words = tree.without_groups().fully_grouped().words(&table);
            words.join(" ").replace("( ", "(").replace(" )", ")")
        });
        assert_eq!(reading, expected.map(str::to_owned), "`{input}`");
    }
}

#[test]
fn levels_and_associativity() {
    check(
        "left sum: _ + _, _ - _; left product: _ * _; prefix sign: - _; right power: _ ^ _",
        &[
            ("a + b * c", Ok("a + (b * c)")),
            ("a - b - c", Ok("(a - b) - c")),
            ("a ^ b ^ c", Ok("a ^ (b ^ c)")),
            ("- a ^ b", Ok("- (a ^ b)")),
            ("a ^ - b * c", Ok("(a ^ (- b)) * c")),
            ("( a + b ) * c", Ok("(a + b) * c")),
            ("", Err(Refusal::Malformed)),
            ("a +", Err(Refusal::Malformed)),
            ("a b", Err(Refusal::Malformed)),
            ("( a", Err(Refusal::Malformed)),
        ],
    );
}

#[test]
fn loose_prefix_and_postfix_operators() {
    check(
        "left or: _ or _; prefix negation: not _; postfix bang: _ !; left sum: _ + _; left product: _ * _",
        &[
            ("a * not b + c", Ok("a * (not (b + c))")),
            ("a * not b or c", Ok("(a * (not b)) or c")),
            ("a + b ! * c", Ok("((a + b) !) * c")),
        ],
    );
}

#[test]
fn nonassoc_levels() {
    check(
        "left both: _ && _; nonassoc compare: _ == _, ~ _, _ !, _:compare is null",
        &[
            ("a == b == c", Err(Refusal::Nonassoc)),
            ("d && a == b == c", Err(Refusal::Nonassoc)),
            ("a == ~ b", Err(Refusal::Nonassoc)),
            ("a ! !", Err(Refusal::Nonassoc)),
            ("( a == b ) == c", Ok("(a == b) == c")),
            ("a is null is null", Ok("(a is null) is null")),
            ("a is null == b", Err(Refusal::Nonassoc)),
        ],
    );
}

#[test]
fn unordered_levels() {
    check(
        "left coalesce: _ ?? _, _ ? _ : _:or; left or: _ || _; prefix sign: - _; unordered coalesce or",
        &[
            ("a ?? b || c", Err(Refusal::Unordered)),
            ("a || b ?? c", Err(Refusal::Unordered)),
            ("a ? b : c || d", Err(Refusal::Unordered)),
            ("a ? b || c : d", Ok("a ? (b || c) : d")),
            ("a ?? ( b || c )", Ok("a ?? (b || c)")),
        ],
    );
}

#[test]
fn strict_tables() {
    check(
        "strict; prefix negation: not _; postfix bang: _ !; left product: _ * _; prefix sign: - _; right power: _ ** _:sign",
        &[
            ("a * not b", Err(Refusal::Strict)),
            ("a ! * b", Err(Refusal::Strict)),
            ("a ** not b", Err(Refusal::Strict)),
            ("a ** - b * c", Ok("(a ** (- b)) * c")),
            ("a * ( not b )", Ok("a * (not b)")),
        ],
    );
}

#[test]
fn written_floors() {
    check(
        "right assign: _:call = _; left product: _ * _; postfix call: _ ( _ )",
        &[
            ("a * b = c", Err(Refusal::LeftFloor)),
            ("a = b = c * d", Ok("a = (b = (c * d))")),
            ("a ( b ) = c", Ok("(a (b)) = c")),
        ],
    );
    check(
        "left both: _ && _; right assign: _ = _:expr",
        &[("a && b = c", Ok("a && (b = c)")), ("a = b && c", Ok("a = (b && c)"))],
    );
    check(
        "left both: _ and _; prefix negation: not _; nonassoc range: _ between _:sum and _, _ < _; left sum: _ + _",
        &[
            ("a between b + c and d and e", Ok("(a between (b + c) and d) and e")),
            ("a between not b < c and d", Ok("a between (not (b < c)) and d")),
            ("a between b < c and d", Err(Refusal::EnclosedFloor)),
        ],
    );
}

#[test]
fn the_longest_row_is_chosen_first() {
    check(
        "left test: _ is _, _ is not _, _ not in _; left sum: _ - _, _ + _; left product: _ % _; prefix sign: - _, not _; postfix percent: _ %",
        &[
            ("a % b", Ok("a % b")),
            ("a % + b", Ok("(a %) + b")),
            ("a % - b", Ok("a % (- b)")),
            ("- a % b", Ok("(- a) % b")),
            ("- a %", Ok("- (a %)")),
            ("a is not b", Ok("a is not b")),
            ("a not in not b", Ok("a not in (not b)")),
            ("a not", Err(Refusal::Malformed)),
        ],
    );
}

#[test]
fn juxtaposition_yields_to_operators() {
    check(
        "left sum: _ - _; left apply: _ _; prefix sign: - _, ~ _",
        &[("f a b", Ok("(f a) b")), ("f - a", Ok("f - a")), ("f ~ a", Ok("f (~ a)")), ("f ( - a )", Ok("f (- a)"))],
    );
}

#[test]
#[should_panic(expected = "several trees")]
fn an_ambiguous_table_is_caught() {
    check("left range: _ between _ and _; left both: _ and _", &[("a between b and c and d", Err(Refusal::Malformed))]);
}

/// Otherwise the printer's test would ask for the impossible.
#[test]
fn parentheses_can_express_every_tree() {
    let rng = &mut Rng::with_seed(0);
    for table in random::tables() {
        for _ in 0..30 {
            let explicit = inputs::tree(&table, 4, rng).fully_grouped();
            assert_eq!(oracle::read(&table, &explicit.words(&table)), Ok(explicit));
        }
    }
}

#[test]
fn the_random_tables_cover_every_form() {
    let tables = random::tables();
    assert!(tables.len() >= 60);
    let covers = |form: &str, has_form: &dyn Fn(&Table) -> bool| {
        let count = tables.iter().filter(|table| has_form(table)).count();
        assert!(count >= 5, "only {count} tables have {form}");
    };
    covers("strict", &|table| table.strict);
    covers("unordered", &|table| !table.unordered.is_empty());
    covers("token input", &|table| table.input == Input::Tokens);
    covers("shuffled numbers", &|table| table.numbering.as_ref().is_some_and(|order| !order.is_sorted()));
    covers("juxtaposition", &|table| table.rows.iter().any(|row| row.tokens().next().is_none()));
    covers("`%` on two levels", &|table| {
        let percent = |row: &&Row| row.tokens().eq(["%"]);
        let levels: Vec<_> = table.rows.iter().filter(percent).map(|row| row.level).collect();
        matches!(levels[..], [one, other] if one != other)
    });
    for spelling in ["between", "?", "if", "[", "in", "null", "-"] {
        covers(spelling, &|table| table.spellings().contains(&spelling));
    }
    for side in [Side::Left, Side::Enclosed, Side::Right] {
        covers(&format!("a written {side:?} floor"), &|table| table.rows.iter().any(|row| row.writes_floor(side)));
    }
    for kind in Kind::ALL {
        for shape in [Shape::Infix, Shape::Prefix, Shape::Postfix].into_iter().filter(|&shape| kind.takes(shape)) {
            covers(&format!("a {shape:?} row on a {kind:?} level"), &|table| {
                table.rows.iter().any(|row| row.shape() == shape && table.levels[row.level].kind == kind)
            });
        }
    }
}
