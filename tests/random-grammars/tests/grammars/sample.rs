//! Each grammar, with what the oracle knows of it.

use std::sync::LazyLock;

use random_grammars::model::bnf::Bnf;
use random_grammars::model::grammar::LETTERS;
use random_grammars::model::random;
use random_grammars::model::recogniser::{Prefix, prefixes};
use random_grammars::{CASES, Case, Expansion};

pub struct Sample {
    pub case: &'static Case,
    pub bnf: Bnf,
    pub prefixes: Vec<Prefix>,
}

pub static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let sample = |case: &'static Case| {
        let bnf = Bnf::new(&random::grammar(case.seed));
        Sample { case, prefixes: prefixes(&bnf), bnf }
    };
    CASES.iter().map(sample).collect()
});

impl Sample {
    pub fn sentences(&self) -> impl Iterator<Item = &Prefix> {
        self.prefixes.iter().filter(|prefix| prefix.derivation.is_some())
    }

    /// Inputs that are no sentence, each with its longest start that a sentence has too.
    pub fn mistakes(&self) -> impl Iterator<Item = (String, &Prefix)> {
        self.prefixes.iter().zip(0..).flat_map(|(prefix, index)| {
            // What stands after the wrong token must not move the error.
            let (start, further) = (&prefix.letters, LETTERS[index % LETTERS.len()]);
            let wrong = LETTERS.into_iter().filter(|letter| !prefix.next.contains(letter));
            let wrong = wrong.flat_map(move |letter| [format!("{start}{letter}"), format!("{start}{letter}{further}")]);
            prefix
                .derivation
                .is_none()
                .then(|| start.clone())
                .into_iter()
                .chain(wrong)
                .map(move |input| (input, prefix))
        })
    }

    /// The first sentence that `expansion` refuses.
    pub fn lost(&self, expansion: &Expansion) -> Option<&str> {
        self.sentences().map(|sentence| &*sentence.letters).find(|letters| expansion.parse(letters).value.is_none())
    }

    /// The ways to write the grammar without `recover` that the macro accepts.
    pub fn accepted(&self) -> impl Iterator<Item = &'static Expansion> {
        [&self.case.plain].into_iter().chain(&self.case.moved).filter(|expansion| expansion.parser.is_some())
    }
}

/// Fails with the shortest of the grammars that have a fault. At least a quarter of the samples must have been tried.
#[track_caller]
pub fn assert_no_faults<'a>(tried: impl Iterator<Item = (&'a Expansion, Option<String>)>) {
    let tried: Vec<_> = tried.collect();
    let show = |(expansion, fault): &(&Expansion, Option<String>)| {
        Some(format!("{}{}\n\n", expansion.source, fault.as_ref()?))
    };
    let mut faults: Vec<String> = tried.iter().filter_map(show).collect();
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} of {} grammars:\n\n{}",
        faults.len(),
        tried.len(),
        faults[..faults.len().min(5)].concat()
    );
    assert!(4 * tried.len() >= SAMPLES.len(), "only {} grammars were tried", tried.len());
}

/// Each accepted way to write each grammar.
pub fn accepted() -> impl Iterator<Item = (&'static Sample, &'static Expansion)> {
    SAMPLES.iter().flat_map(|sample| sample.accepted().map(move |expansion| (sample, expansion)))
}
