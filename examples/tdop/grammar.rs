use pratt_runtime::pratt;

pratt! {
    /// Expressions to S-expressions, with binding powers given by number.
    pub grammar Tdop;

    pub expr -> String {
        right conditional = 30 { c "?" t ":" e => format!("(? {c} {t} {e})") }
        left sum = 120         { a op @ ("+" | "-") b => format!("({op} {a} {b})") }
        left product = 130     { a op @ ("*" | "/") b => format!("({op} {a} {b})") }
        right power = 140      { a "^" b => format!("(^ {a} {b})") }
        prefix sign = 150 {
            /// Tighter than `^`, unlike in mathematics.
            op @ ("+" | "-") a => format!("({op} {a})"),
        }
        postfix call = 180 {
            /// A comma may follow the last argument.
            f "(" args* sep(",", trailing) ")" => format!("(call {})", [vec![f], args].concat().join(" ")),
        }
        atom { Number(n) => n.to_string(),  Ident(name) => name.to_string(),  "(" e ")" => e }

        assert "-" a "^" b == ("-" a) "^" b;
        assert a "?" b ":" c "?" d ":" e == a "?" b ":" (c "?" d ":" e);
    }
}
