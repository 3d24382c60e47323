//! Keywords: a perfect hash table for the short ones, and a `match` for the rest.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};

use super::bytes::END;
use crate::emit::{Emitter, number};
use crate::grammar::{Input, TerminalId};

/// A key tells a word of up to this many bytes from all others.
const HEAD: usize = 7;
const MOST_BITS: u32 = 12;
const TRIES: usize = 2_000;

/// As in the runtime.
fn key(word: &str) -> u64 {
    let mut key = [END; 8];
    key.iter_mut().zip(word.bytes()).for_each(|(slot, byte)| *slot = byte);
    u64::from_le_bytes(key)
}

/// A multiplier that gives each key a slot of its own, and for each slot the index of its key.
fn perfect_hash(keys: &[u64]) -> Option<(u64, Vec<u8>)> {
    let fewest_bits = (keys.len() * keys.len() / 12).max(2 * keys.len()).next_power_of_two().ilog2();
    let next = |&multiplier: &u64| Some(multiplier.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(2));
    (fewest_bits..=MOST_BITS).find_map(|bits| {
        std::iter::successors(Some(0x9E37_79B9_7F4A_7C15), next).take(TRIES).find_map(|multiplier| {
            let mut slots = vec![0_u8; 1 << bits];
            for (index, key) in keys.iter().enumerate() {
                let slot = &mut slots[(key.wrapping_mul(multiplier) >> (u64::BITS - bits)) as usize];
                (std::mem::replace(slot, u8::try_from(index + 1).ok()?) == 0).then_some(())?;
            }
            // An empty slot may point at any key, since that is not one of the slot's words.
            Some((multiplier, slots.into_iter().map(|slot| slot.saturating_sub(1)).collect()))
        })
    })
}

impl Emitter<'_> {
    pub(super) fn keywords(&self) -> TokenStream {
        let terminals = &self.grammar.terminals;
        let folded = |name: &String| if terminals.any_case { name.to_ascii_lowercase() } else { name.clone() };
        let mut words: Vec<(String, TerminalId)> =
            terminals.keywords().map(|id| (folded(&terminals[id].name), id)).collect();
        let Some(longest) = words.iter().map(|(word, _)| word.len()).max().map(number) else { return code!() };
        let kind = |(word, id): &(String, TerminalId)| {
            if word.len() > HEAD { code!(__rt::Kind::__UNSURE) } else { self.kinds[*id].clone() }
        };
        let entries: BTreeMap<u64, TokenStream> = words.iter().map(|word| (key(&word.0), kind(word))).collect();
        let keys: Vec<u64> = entries.keys().copied().collect();
        let table = (terminals.input == Input::Text).then(|| perfect_hash(&keys)).flatten().map(|(multiplier, slots)| {
            words.retain(|(word, _)| word.len() > HEAD);
            let (slots, kinds) = (Literal::byte_string(&slots), entries.values());
            code! {
                const KEYWORDS: __rt::Option<__rt::Keywords> =
                    __rt::Some(__rt::Keywords { multiplier: #multiplier, slots: #slots, entries: &[#((#keys, #kinds)),*] });
            }
        });
        let arms = words.iter().map(|(word, id)| {
            let (word, kind) = (Literal::byte_string(word.as_bytes()), &self.kinds[*id]);
            code!(#word => #kind,)
        });
        let others = (!words.is_empty()).then(|| {
            code! {
                #[inline]
                fn keyword(word: &[__rt::u8]) -> __rt::Kind {
                    match word { #(#arms)* _ => __rt::Kind::IDENT }
                }
            }
        });
        code!(const LONGEST_KEYWORD: __rt::usize = #longest; #table #others)
    }
}
