//! Errors drawn under their source. Each case is the line that is shown, and the marks under it.

#[macro_use]
#[path = "../../language/check.rs"]
mod check;
#[path = "../../support/mod.rs"]
mod support;

use check::check;
use miette::{Diagnostic, GraphicalReportHandler, GraphicalTheme, JSONReportHandler, NarratableReportHandler, Report};
use pratt_runtime::{Error, Location, pratt};
use support::hostile_inputs;

pratt! {
    grammar G;
    pub expr -> () {
        nonassoc compare { _ "<" _ => () }
        left     sum     { _ "+" _ => () }
        postfix  index   { _ "[" _+ sep(",") "]" => () }
        atom             { Ident(_) => (), Str(_) => (), Number(_) => (), "(" e ")" => e, "case" e "end" => e }
    }
}

fn error(input: &str) -> Error {
    G::expr(input).expect_err(input)
}

fn with_annotate_snippets(error: &Error, source: &str) -> String {
    error.render("file", source)
}

fn with_miette(error: &Error, source: &str) -> String {
    let mut drawn = String::new();
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::none());
    handler.render_report(&mut drawn, &error.diagnostic("file", source)).unwrap();
    drawn
}

const RENDERERS: [fn(&Error, &str) -> String; 2] = [with_annotate_snippets, with_miette];

/// Of the characters that these tests use, the ideographs and the crab take two cells, and the accent none.
fn cells(c: char) -> usize {
    match c {
        '名' | '前' | '🦀' => 2,
        '\u{301}' => 0,
        _ => 1,
    }
}

/// For each run of marks in a drawing, the text that a terminal shows above it. `␃` is the cell after a line's end.
fn marked(drawn: &str) -> Vec<String> {
    let rows: Vec<(&str, &str)> = drawn.lines().filter_map(|line| line.split_once(['|', ':'])).collect();
    let mut texts = Vec::new();
    for ((number, line), (_, marks)) in rows.iter().zip(&rows[1..]) {
        if number.trim().parse::<usize>().is_err()
            || !marks.chars().take_while(|c| !c.is_alphabetic()).any(|c| "^|-".contains(c))
        {
            continue;
        }
        let (mut cell, mut under) = (0, String::new());
        let line = if line.trim().is_empty() { " " } else { line };
        for c in line.chars().chain(['␃']).filter(|&c| cells(c) > 0) {
            under.push(if marks.chars().nth(cell).is_some_and(|mark| "^|-".contains(mark)) { c } else { ' ' });
            cell += cells(c);
        }
        texts.extend(under.split_whitespace().map(String::from));
    }
    texts
}

#[track_caller]
fn check_marks(cases: &[(&str, &str)]) {
    for render in RENDERERS {
        check(|source| marked(&render(&error(source), source)), cases);
    }
}

#[test]
fn a_whole_drawing() {
    let source = "a +\n(b + c d";
    let drawn = "\
error: unclosed `(`: expected `)`, found `d`
 --> file:2:8
  |
2 | (b + c d
  | -      ^
  | |
  | opened here";
    assert_eq!(with_annotate_snippets(&error(source), source), drawn);
    let drawn = with_miette(&error(source), source);
    for part in ["unclosed `(`: expected `)`, found `d`", "[file:2:8]", "2 | (b + c d", "opened here"] {
        assert!(drawn.contains(part), "{part} is not in\n{drawn}");
    }
}

#[test]
fn marks_stand_under_their_tokens() {
    check_marks(&[
        ("a + bcd efg + h", "[efg]"),
        ("\ta +\t\tb\tcd", "[cd]"),
        ("a +\r\nb +\r\nc de\r\n", "[de]"),
        ("名前 + 名 前前 + a", "[前前]"),
        ("e\u{301}e\u{301} + \"🦀\" xy", "[xy]"),
        ("a + 🦀 + b", "[🦀]"),
        ("\u{feff}a bc", "[bc]"),
        ("名 + (b cd", "[( cd]"),
        ("(a +\r\n\tb +\r\n\t名 cd", "[( cd]"),
        ("a < 名 < c", "[< <]"),
    ]);
}

#[test]
fn the_end_of_the_input_is_marked_after_the_last_token() {
    check_marks(&[("a +", "[␃]"), ("(a", "[( ␃]"), ("名 +\r\n", "[␃]"), ("a +\n\n\n", "[␃]"), ("(a\n", "[( ␃]")]);
}

#[test]
fn control_characters_are_escaped() {
    let sources = ["a \u{1b}[2J", "a \"\0\"", "a +\u{200b}b"];
    let marks = RENDERERS.map(|render| sources.map(|source| marked(&render(&error(source), source)).concat()));
    assert_eq!(marks, [[r"\u{1b}", r#""\u{0}""#, r"\u{200b}"], ["?", r#""?""#, "\u{fffd}"]]);
    check_marks(&[("\"\u{7}\u{8}\u{9b}\u{202e}\" bc", "[bc]"), ("a +\rb cd", "[cd]")]);
    assert!(error("$").render("\u{1b}[2J\n", "$").contains(r"\u{1b}[2J\n:1:1"));
}

#[test]
fn a_very_long_line_is_cut_down_to_its_marks() {
    let terms = "名 + ".repeat(20_000);
    for (source, marks) in [
        (format!("{terms}a bc + {terms}a"), vec!["bc"]),
        (format!("a bc + {terms}a"), vec!["bc"]),
        (format!("{terms}({terms}a bc + {terms}"), vec!["(", "bc"]),
        (format!("{terms}\n{terms}$\n{terms}"), vec!["$"]),
    ] {
        for render in RENDERERS {
            let drawn = render(&error(&source), &source);
            assert!(drawn.lines().all(|line| line.chars().count() < 200), "{drawn}");
            assert_eq!(marked(&drawn), marks, "{drawn}");
        }
    }
}

#[test]
fn the_header_gives_the_place_in_the_real_source() {
    for source in [
        format!("{}$", "a + ".repeat(1_000)),
        "\"\u{1b}\" $".into(),
        "a +\r\n名\t$".into(),
        "a +\rb\r\r$".into(),
        "\u{feff}a b".into(),
        "a +\n".into(),
    ] {
        let place = format!("file:{}", error(&source).location(&source));
        let drawn = with_annotate_snippets(&error(&source), &source);
        assert!(drawn.contains(&format!("{place}\n")), "{place} is not in\n{drawn}");
        let drawn = with_miette(&error(&source), &source);
        assert!(drawn.contains(&format!("{place}]")), "{place} is not in\n{drawn}");
    }
}

#[test]
fn a_bare_error_is_a_diagnostic_with_the_spans_of_the_source() {
    let labels = |source| {
        let error = error(source);
        error.labels().unwrap().map(|label| node!(label.offset(), label.len(), label.primary())).collect::<Vec<_>>()
    };
    check(labels, &[("\t(a bc", "[(4 2 true) (1 1 false)]"), ("a +", "[(3 0 true) (2 1 false)]")]);
}

#[test]
fn any_error_can_be_drawn_over_any_source() {
    let sources = hostile_inputs(&["(a +\r\n\t名[1, \"s\"]) < case b end"], 500);
    for (source, other) in sources.iter().zip(sources.iter().rev()) {
        let Err(error) = G::expr(source) else { continue };
        for (render, shown) in RENDERERS.iter().flat_map(|render| [(render, source), (render, other)]) {
            let drawn = render(&error, shown);
            assert!(
                !drawn.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'),
                "{shown:?}: {drawn:?}"
            );
            assert!(!drawn.contains("Failed to read"), "{error} over {shown:?}: {drawn}");
            assert!(drawn.contains(&format!("file:{}", error.location(shown))), "{error} over {shown:?}: {drawn}");
        }
        assert!(narrated(&error.diagnostic("file", other)).contains("label "), "{error} over {other:?}");
    }
}

fn drawn(diagnostic: &dyn Diagnostic) -> String {
    let mut text = String::new();
    GraphicalReportHandler::new_themed(GraphicalTheme::none()).render_report(&mut text, diagnostic).unwrap();
    text
}

fn narrated(diagnostic: &dyn Diagnostic) -> String {
    let mut text = String::new();
    NarratableReportHandler::new().render_report(&mut text, diagnostic).unwrap();
    text
}

#[test]
fn the_end_is_marked_under_a_source_that_miette_attaches() {
    for source in ["a +", "a + 名 +\n", "a +\r\n", "(名"] {
        let report = Report::new(error(source)).with_source_code(source);
        assert!(drawn(&*report).contains("here") && narrated(&*report).contains("here"), "{}", drawn(&*report));
    }
}

#[test]
fn a_mark_after_the_last_line_break_stands_on_the_line_that_location_names() {
    for (source, render) in
        ["a\n", "a\r\n", "a\r"].into_iter().flat_map(|source| RENDERERS.map(|render| (source, render)))
    {
        let drawn = render(&Error::custom(source.len()..source.len(), "more"), source);
        assert!(drawn.contains("file:2:1") && drawn.contains("2 |") && marked(&drawn).len() == 1, "{drawn}");
    }
}

#[test]
fn json_has_the_offsets_of_the_whole_source() {
    let source = format!("\u{feff}\"\u{1b}\" +\r\n({}a bc", "名 + ".repeat(500));
    let (error, mut json) = (error(&source), String::new());
    JSONReportHandler::new().render_report(&mut json, &error.diagnostic("file", &source)).unwrap();
    for span in [error.span(), error.related().unwrap().0] {
        assert!(json.contains(&format!(r#"{{"offset": {},"length": {}}}"#, span.start, span.len())), "{json}");
    }
    assert!(json.contains(r#""filename": "file""#), "{json}");
}

#[test]
fn the_narrator_and_the_header_of_a_far_opener_give_true_places() {
    for start in ["a + ".to_string(), "\u{feff}名 + ".into(), "a +\r\t".into(), "a + ".repeat(100)] {
        let source = format!("{start}(b\n\n\n\n\n\n+ {}c", "a + ".repeat(100));
        let error = error(&source);
        let diagnostic = error.diagnostic("file", &source);
        for (span, label) in [(error.span(), "here"), error.related().unwrap()] {
            let place = Location::of(&source, span.start);
            assert!(drawn(&diagnostic).contains(&format!("[file:{place}]")), "{}", drawn(&diagnostic));
            let (told, place) = (narrated(&diagnostic), format!("line {}, column {}", place.line, place.column));
            let lines: Vec<&str> = told.lines().filter(|line| line.contains(&format!(": {label}"))).collect();
            assert!(matches!(lines[..], [line] if line.contains(&place)), "{place} is not in\n{told}");
        }
    }
}

#[test]
fn a_mark_that_is_longer_than_a_line_can_show_is_cut() {
    let source = format!("a + \"{}", "x".repeat(10_000));
    for render in RENDERERS {
        let drawn = render(&error(&source), &source);
        assert!(drawn.len() < 1_000 && drawn.contains("file:1:5") && drawn.contains('…'), "{drawn}");
    }
}
