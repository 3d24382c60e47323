//! Makes the names in a table Rust names, so that an editor can follow, describe, complete and rename them.
//!
//! To complete a name, rust-analyzer expands the table with and without a marker in it, and needs the name at one
//! offset in both. So the mentions come before all else, in the order of the source, whatever they resolve to.

mod functions;
mod modules;

use proc_macro2::TokenStream;

use super::Emitter;
use crate::syntax::lints;

impl Emitter<'_> {
    pub fn index(&self) -> TokenStream {
        let (variants, modules) = (self.variant_mentions(), modules::modules(self.grammar));
        let lints = lints(&self.grammar.source.attributes);
        code! {
            #lints
            const _: () = {
                #variants
                #modules
            };
        }
    }
}
