//! A rule's table as a Markdown reader shows it.

use pratt_runtime::pratt;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// A line for each row or paragraph: cells end in `¦`, code stands in `‹›` and emphasis in `«»`.
/// Any other markup is a spelling or a comment that did not stay text.
fn shown(markdown: &str) -> Vec<String> {
    let options =
        Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_FOOTNOTES | Options::ENABLE_MATH;
    let mut text = String::new();
    for event in Parser::new_ext(markdown, options) {
        match event {
            Event::Text(words) => text += &words,
            Event::Code(code) => text += &format!("‹{code}›"),
            Event::InlineHtml(tag) if &*tag == "<code>" => text += "‹",
            Event::InlineHtml(tag) if &*tag == "</code>" => text += "›",
            Event::Start(Tag::Emphasis) => text += "«",
            Event::End(TagEnd::Emphasis) => text += "»",
            Event::End(TagEnd::TableCell) => text += "¦",
            Event::End(TagEnd::TableHead | TagEnd::TableRow | TagEnd::Paragraph) => text += "\n",
            Event::Start(Tag::Table(_) | Tag::TableHead | Tag::TableRow | Tag::TableCell | Tag::Paragraph) => {}
            Event::End(TagEnd::Table) => {}
            markup => panic!("{markup:?} in\n{markdown}"),
        }
    }
    text.lines().map(String::from).collect()
}

#[test]
fn a_line_for_each_row_with_its_comment() {
    pratt! {
        grammar G;
        pub expr -> () {
            nonassoc compare { a ("==" | "!=") b => () }
            left sum {
                /// Adds.
                a "+" b => (),
                /// Subtracts `b`.
                a "-" b => (),
            }
            prefix  sign  { "-" a => () }
            right   power { a "^" b:sign => () }
            postfix call  { f "(" args+ sep(",") ")" => () }
            atom          { Number(_) => () }
        }
    }
    assert_eq!(
        shown(G::EXPR.markdown()),
        [
            "level, loosest first¦kind¦notation¦description¦",
            "compare¦does not chain¦«a» (‹==› or ‹!=›) «b»¦¦",
            "sum¦left to right¦«a» ‹+› «b»¦Adds.¦",
            "¦¦«a» ‹-› «b»¦Subtracts ‹b›.¦",
            "sign¦prefix¦‹-› «a»¦¦",
            "power¦right to left¦«a» ‹^› «b:sign»¦¦",
            "call¦postfix¦«f» ‹(› «args» ‹,› … ‹)›¦¦",
            "atom¦atom¦Number¦¦",
        ]
    );
}

#[test]
fn spellings_stay_text() {
    macro_rules! check_spellings {
        ($($spelling:literal)*) => {
            pratt! {
                grammar G;
                pub token -> () { $($spelling => (),)* }
            }
            assert_eq!(shown(G::TOKEN.markdown())[1..], [$(format!("‹{}›¦", $spelling)),*]);
        };
    }
    check_spellings!("|" "||" "*" "**" "<" "<b>" "`" "``" "`|`" "\\" "\\|" "\\\\|" "_" "~~" "&lt;" "[^x]" "$" "#" "<!--");
}

#[test]
fn comments_and_names_stay_text() {
    pratt! {
        grammar G;
        pub expr -> () {
            left __bit_or__ {
                /// Either a | b, *both*, <b>, [x](y), &lt; or \.
                left_side "|" right_side => (),
                /// As `a | b`, `` ` `` or `a \| b`, but with one ` only.
                a "`" b => (),
            }
            atom { "x" => () }
        }
    }
    assert_eq!(
        shown(G::EXPR.markdown())[1..3],
        [
            r"__bit_or__¦left to right¦«left_side» ‹|› «right_side»¦Either a | b, *both*, <b>, [x](y), &lt; or \.¦",
            r"¦¦«a» ‹`› «b»¦As ‹a | b›, ‹`› or ‹a \| b›, but with one ` only.¦",
        ]
    );
}

#[test]
fn strict_and_unordered_are_noted_under_the_table() {
    pratt! {
        grammar G;
        pub expr -> () {
            strict;
            unordered coalesce, or;
            left coalesce { a "??" b => () }
            left or       { a "||" b => () }
            atom          { "x" => () }
        }
    }
    let lines = shown(G::EXPR.markdown());
    let [_, _, _, _, strict, unordered] = &lines[..] else { panic!("{lines:#?}") };
    assert!(strict.contains("needs parentheses") && unordered.contains("coalesce and or"), "{lines:#?}");
}
