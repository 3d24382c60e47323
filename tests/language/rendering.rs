//! Errors drawn under their source. Each case is the line that is shown, and the marks under it.

use miette::{Diagnostic, GraphicalReportHandler, GraphicalTheme};
use pratt_runtime::Error;

use crate::check::check;
use crate::errors::{G, error};
use crate::support::hostile_inputs;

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
    check_marks(&[
        ("a \u{1b}[2J", r"[\u{1b}]"),
        ("\"\u{7}\u{8}\u{9b}\u{202e}\" bc", "[bc]"),
        ("a +\rb cd", "[cd]"),
        ("a \"\0\"", r#"["\u{0}"]"#),
    ]);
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
    for source in [format!("{}$", "a + ".repeat(1_000)), "\"\u{1b}\" $".into(), "a +\r\n名\t$".into()] {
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
    check(labels, &[("\t(a bc", "[(4 2 true) (1 1 false)]"), ("a +", "[(3 0 true)]")]);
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
        }
    }
}
