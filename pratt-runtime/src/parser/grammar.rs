//! What the macro tells the parser about a grammar.

use super::recovery::Sync;
use crate::automaton::Automaton;
use crate::stream::Kind;
use crate::words::Words;

/// A grammar whose tokens are `T`.
pub trait Grammar<T> {
    /// Whether the height limit applies to values that need no dropping, too.
    const LIMITS_HEIGHT: bool = false;
    /// Whether the parser may hold a token of its own: half of one that a parselet split, or one that a repair assumed.
    const SPLITS: bool = false;
    /// How messages name each operator, by `Op::id`. An empty name stands for the token that was read.
    const OPERATORS: &'static [&'static str] = &[];

    /// All that its errors can expect.
    const WORDS: &'static Words;
    /// How many of its notes are left by choices that take their default.
    const PASSED: usize = 0;
    /// Whether a row has a `!`.
    const BARS: bool = false;
    /// For scanned input, the kind of each terminal.
    const KINDS: &'static [Kind] = &[];

    /// Its rows as data, if it recovers or must ask who called a rule. So are the next four only set then.
    const AUTOMATON: &'static Automaton = &Automaton::NONE;
    /// Whether [`Self::terminal`] needs the token's text.
    const READS_TEXT: bool = false;
    /// The terminals of its contextual classes.
    const CONTEXTUAL: &'static [u16] = &[];
    /// Each terminal that is named in `split`, with one that it starts with.
    const SPLIT: &'static [(u16, u16)] = &[];

    /// The number of the most exact terminal that `token` is.
    fn terminal(_token: &T, _text: &str) -> u16 {
        0
    }

    /// A token of `terminal`, for a stream that cannot assume one itself.
    fn assumed(_terminal: u16) -> Option<T> {
        None
    }

    /// How the grammar spells `token`.
    fn spelling(token: &T) -> Option<&'static str>;

    /// The enum token with this spelling.
    fn token(_spelling: &str) -> Option<T> {
        None
    }

    /// What `token` means to a parser that skips input in search of a closer.
    fn sync(_token: &T) -> Sync {
        Sync::Skip
    }
}
