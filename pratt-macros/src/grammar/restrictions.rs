//! The names of rows, and the operands that are `without` them, as bits.

use proc_macro2::Ident;

use crate::diagnostic::{Diagnostics, Result, error, suggestion, unknown};
use crate::syntax::{self, ItemKind};

pub struct Restrictions {
    row_names: Vec<String>,
    /// The names that some operand is `without`. Each has a bit.
    excluded: Vec<String>,
}

fn name_attributes(row: &syntax::Row) -> impl Iterator<Item = &syntax::Attribute> {
    row.attributes.iter().filter(|attribute| attribute.name == "name")
}

impl Restrictions {
    pub fn new<'a>(rows: impl Iterator<Item = &'a syntax::Row>, diagnostics: &mut Diagnostics) -> Self {
        let mut all = Self { row_names: Vec::new(), excluded: Vec::new() };
        for row in rows {
            for attribute in name_attributes(row) {
                let mistake =
                    || error(&attribute.tokens, "`name` takes the row's names, as in `#[name(struct_literal)]`");
                let names = diagnostics.keep_definition(attribute.names().ok_or_else(mistake));
                all.row_names.extend(names.iter().flatten().map(Ident::to_string));
            }
            row.pattern.walk(&mut |item| {
                let ItemKind::Operand { without, .. } = &item.kind else { return };
                for name in without.iter().flatten().map(Ident::to_string) {
                    if !all.excluded.contains(&name) {
                        all.excluded.push(name);
                    }
                }
            });
        }
        all
    }

    pub fn any(&self) -> bool {
        !self.excluded.is_empty()
    }

    fn bit(&self, name: &Ident) -> Option<u32> {
        let index = self.excluded.iter().position(|restriction| name == restriction)?;
        1_u32.checked_shl(u32::try_from(index).ok()?)
    }

    pub fn without(&self, names: &[Ident]) -> Result<u32> {
        names.iter().try_fold(0, |mask, name| {
            if !self.row_names.iter().any(|known| name == known) {
                let hint = suggestion(&name.to_string(), &self.row_names, &format!("put `#[name({name})]` on one"));
                return Err(unknown(name, format!("no row is named `{name}`{hint}")));
            }
            let bit = self
                .bit(name)
                .ok_or_else(|| error(name, "operands can be `without` at most 32 names; let rows share one"))?;
            Ok(mask | bit)
        })
    }

    pub fn names_of(&self, row: &syntax::Row) -> u32 {
        let names = name_attributes(row).filter_map(syntax::Attribute::names).flatten();
        names.filter_map(|name| self.bit(&name)).fold(0, |mask, bit| mask | bit)
    }
}
