//! What the parsers accept.

use random_grammars::model::strong_ll::is_strong_ll;

use crate::sample::{SAMPLES, accepted, assert_no_faults};

#[test]
fn nothing_but_sentences_is_accepted() {
    assert_no_faults(accepted().map(|(sample, expansion)| {
        let wrong = sample.mistakes().find(|(input, _)| expansion.parse(input).value.is_some());
        (expansion, wrong.map(|(input, _)| format!("accepts `{input}`")))
    }));
}

#[test]
fn a_sentence_with_one_derivation_is_read_by_its_rows() {
    assert_no_faults(SAMPLES.iter().filter(|sample| sample.case.plain.parser.is_some()).map(|sample| {
        let fault = sample.sentences().find_map(|sentence| {
            let (mut rows, mut tree) =
                (sentence.derivation.clone()??, sample.case.plain.parse(&sentence.letters).value?);
            rows.sort_unstable();
            tree.rows.sort_unstable();
            (rows != tree.rows).then(|| format!("reads `{}` as {}, not by {rows:?}", sentence.letters, tree.shape))
        });
        (&sample.case.plain, fault)
    }));
}

#[test]
fn a_grammar_that_three_tokens_decide_is_accepted_whole_and_in_silence() {
    let decided = SAMPLES.iter().filter(|sample| is_strong_ll(&sample.bnf, 3));
    assert_no_faults(decided.flat_map(|sample| {
        [&sample.case.plain].into_iter().chain(&sample.case.moved).map(|expansion| {
            let report = expansion.reports.first().map(|report| format!("is told: {report}"));
            (expansion, report.or_else(|| sample.lost(expansion).map(|lost| format!("loses `{lost}`"))))
        })
    }));
}

#[test]
fn an_unambiguous_grammar_loses_no_sentence_without_a_report() {
    let silent = accepted().filter(|(sample, expansion)| {
        expansion.reports.is_empty() && sample.sentences().all(|sentence| sentence.derivation != Some(None))
    });
    assert_no_faults(
        silent.map(|(sample, expansion)| (expansion, sample.lost(expansion).map(|lost| format!("loses `{lost}`")))),
    );
}

#[test]
fn moving_groups_into_rules_changes_nothing_that_is_accepted() {
    assert_no_faults(SAMPLES.iter().filter_map(|sample| {
        let [plain, moved] = sample.accepted().collect::<Vec<_>>()[..] else { return None };
        let mut sentences = sample.sentences().map(|sentence| &sentence.letters);
        // Where sentences are lost, and reported, a token is preferred to a rule, and so other ones may be lost.
        let is_silent = plain.reports.is_empty() || moved.reports.is_empty();
        let differs = sentences
            .find(|input| is_silent && plain.parse(input).value.is_some() != moved.parse(input).value.is_some());
        Some((plain, differs.map(|input| format!("differs on `{input}` from\n{}", moved.source))))
    }));
}
