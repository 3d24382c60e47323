//! An editor follows a name's place into the expansion. These tests look at what it would find there.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::visit::{self, Visit};

use super::promises::{errors, expand};

const TABLE: &str = r#"grammar G; scanner { /** A colour. */ class Hex = "@[0-9a-f]+"; } pub expr -> T { unordered sum, product; left sum { a "+" b:product => f(a, b) } /** Multiplies. */ left product { a "*" b => g(a, b), a "as" t:kind => h(a, t) } atom { Hex(text) => i(text), #[name(block)] "{" "}" => j(), "if" c without(block) "!" => c } } /** A type. */ kind -> T { Ident(_) => k(), "[" n:expr.sum "]" => n }"#;

/// What a name of the table is in the expansion.
#[derive(Debug, PartialEq)]
enum Role {
    /// With its docs.
    Defined(String),
    /// With the path that ends in it.
    Used(String),
    Function,
    Variant,
}

struct Finder {
    column: usize,
    path: Vec<String>,
    roles: Vec<Role>,
}

fn is_at(name: &Ident, column: usize) -> bool {
    name.span().start().column == column && !name.span().byte_range().is_empty()
}

impl Finder {
    fn define(&mut self, name: &Ident, attributes: &[syn::Attribute]) {
        if is_at(name, self.column) {
            self.roles.push(Role::Defined(quote::quote!(#(#attributes)*).to_string()));
        }
    }

    fn mention(&mut self, name: &Ident) {
        self.path.push(name.to_string());
        if is_at(name, self.column) {
            self.roles.push(Role::Used(self.path.join("::")));
        }
    }
}

impl Visit<'_> for Finder {
    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        self.define(&item.ident, &item.attrs);
        visit::visit_item_mod(self, item);
    }

    fn visit_item_enum(&mut self, item: &syn::ItemEnum) {
        self.define(&item.ident, &item.attrs);
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.path.clear();
        visit::visit_item_use(self, item);
    }

    fn visit_use_path(&mut self, path: &syn::UsePath) {
        self.mention(&path.ident);
        self.visit_use_tree(&path.tree);
    }

    fn visit_use_rename(&mut self, last: &syn::UseRename) {
        self.mention(&last.ident);
    }

    fn visit_signature(&mut self, signature: &syn::Signature) {
        self.roles.extend(is_at(&signature.ident, self.column).then_some(Role::Function));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if let [owner, name] = &path.segments.iter().map(|segment| &segment.ident).collect::<Vec<_>>()[..]
            && is_at(name, self.column)
        {
            self.roles.push(if *owner == "Token" { Role::Variant } else { Role::Function });
        }
    }
}

fn names_at(tokens: TokenStream, column: usize) -> usize {
    let count = |tree| match tree {
        TokenTree::Ident(name) => usize::from(is_at(&name, column)),
        TokenTree::Group(group) => names_at(group.stream(), column),
        _ => 0,
    };
    tokens.into_iter().map(count).sum()
}

/// The roles of the name after the `|` in `marked`, which is a piece of the one-line `table`.
#[track_caller]
fn roles(table: &str, marked: &str) -> Vec<Role> {
    let column = table.find(&marked.replace('|', "")).unwrap() + marked.find('|').unwrap();
    let output = expand(&table.parse().unwrap());
    let mut finder = Finder { column, path: Vec::new(), roles: Vec::new() };
    finder.visit_file(&syn::parse2(output.clone()).unwrap());
    let is_sound = errors(&output).is_empty();
    assert!(!is_sound || names_at(output, column) == finder.roles.len(), "`{marked}` has false targets");
    finder.roles
}

fn used(path: &str) -> Role {
    Role::Used(format!("self::{path}"))
}

#[test]
fn a_definition_is_one_item_with_its_docs() {
    let cases =
        [("|kind ->", "A type."), ("left |product", "Multiplies."), ("|Hex =", "A colour."), ("left |sum", "left")];
    for (marked, doc) in cases {
        let roles = roles(TABLE, marked);
        assert!(matches!(&roles[..], [Role::Defined(docs)] if docs.contains(doc)), "{marked}: {roles:?}");
    }
}

#[test]
fn a_mention_is_one_path() {
    assert_eq!(roles(TABLE, "t:|kind"), [used("rules::expr::kind")]);
    assert_eq!(roles(TABLE, "b:|product"), [used("rules::expr::product")]);
    assert_eq!(roles(TABLE, "unordered |sum"), [used("rules::expr::sum")]);
    assert_eq!(roles(TABLE, "expr.|sum"), [used("rules::kind::expr::sum")]);
    assert_eq!(roles(TABLE, "|Hex(text)"), [used("tokens::Hex")]);
    assert_eq!(roles(TABLE, "without(|block)"), [used("rows::block")]);
}

#[test]
fn a_public_rule_is_also_its_function() {
    assert!(matches!(roles(TABLE, "pub |expr")[..], [Role::Defined(_), Role::Function]));
    assert_eq!(roles(TABLE, "n:|expr"), [used("rules::kind::expr"), Role::Function]);
}

#[test]
fn a_variant_is_only_ever_the_enums() {
    let table =
        r#"grammar G; tokens Token { "+" = Plus } pub expr -> T { left sum { a "+" b => a } atom { Number(n) => n } }"#;
    for marked in ["= |Plus", "|Number(n)"] {
        let roles = roles(table, marked);
        assert!(!roles.is_empty() && roles.iter().all(|role| *role == Role::Variant), "{marked}: {roles:?}");
    }
}

#[test]
fn a_half_typed_row_leaves_the_rest_working() {
    for typed in
        ["a", "a \"-\"", "a \"-\" c:", "a \"-\" c:ki", "a \"-\" c:expr.", "a \"-\" c =>", "a (\"-\" c:) => a", "He"]
    {
        for comma in ["", ","] {
            let table = TABLE.replace("a \"*\" b", &format!("{typed}{comma} a \"*\" b"));
            let output = expand(&table.parse().unwrap()).to_string();
            assert!(
                ["f (a , b)", "h (a , t)", "i (text)", "k ()"].iter().all(|action| output.contains(action)),
                "{table}"
            );
            assert_eq!(roles(&table, "t:|kind"), [used("rules::expr::kind")], "{table}");
        }
    }
}

#[test]
fn a_half_typed_name_is_a_path_to_complete() {
    let table = TABLE.replace("t:kind => h(a, t)", "t:ki");
    assert_eq!(roles(&table, "t:|ki"), [used("rules::expr::ki")]);
}
