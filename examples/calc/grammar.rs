use pratt_runtime::pratt;

pratt! {
    /// Arithmetic on `f64`.
    pub grammar Calc;
    trace;

    pub expr -> f64 {
        left sum      { a "+" b => a + b,  a "-" b => a - b }
        left product  { a "*" b => a * b,  a "/" b => a / b }
        prefix sign   { "-" a => -a }
        right power   { a "^" b => a.powf(b) }
        atom          { Number(n) => n.parse()?,  "(" e ")" => e }

        assert "-" a "^" b == "-" (a "^" b);
    }
}
