use pratt_runtime::pratt;

use super::syntax::{Arena, Node};
use super::tree::Binary::*;
use super::tree::Comparison::*;
use super::tree::Unary::*;
use super::tree::{
    Alias, AnnotatedAssign, Binary, Block, Brackets, Branch, Case, Class, Clause, Constant, Expr, Expression, For,
    Function, Handler, ImportFrom, Link, Name, Parameter, Pat, Pattern, Statement, Stmt, Try, With, WithItem,
};
use super::{checks, literal};

pratt! {
    /// Python 3.11, with most rules named as in the full grammar of its manual.
    pub grammar Python<'src>(arena: &'src Arena);

    scanner {
        indentation;
        join_lines with "\\";
        whitespace " \t\x0c\r\n";
        refuse r"\\" => "a backslash outside a string must end its line";
        skip r"#[^\r\n\x00]*";

        class Number = "[1-9](_?[0-9])*|0(_?0)*" | "0[xX](_?[0-9a-fA-F])+" | "0[oO](_?[0-7])+" | "0[bB](_?[01])+";
        #[expected("a number")]
        class Float = r"([0-9](_?[0-9])*\.([0-9](_?[0-9])*)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?"
            | "[0-9](_?[0-9])*[eE][+-]?[0-9](_?[0-9])*";
        #[expected("an imaginary number")]
        class Imaginary = r"([0-9](_?[0-9])*(\.([0-9](_?[0-9])*)?)?|\.[0-9](_?[0-9])*)([eE][+-]?[0-9](_?[0-9])*)?[jJ]";
        refuse "0[0_]*[1-9](_?[0-9])*" => "a decimal integer cannot start with 0; octal starts with `0o`";
        // Of all words, only `and`, `else`, `for`, `if`, `in`, `is`, `not` and `or` may touch a number.
        refuse r"(([0-9][0-9_]*\.?|\.[0-9])[0-9_]*([eE][+-]?[0-9_]+)?[jJ]?|0[xX][0-9a-fA-F_]*|0[oObB][0-9_]*)(?x:
            [[0-9A-Za-z_]--[aefino]] | as | fr)|0o" => "invalid number";

        class Str = r#"(?i:[rubf]|r[bf]|[bf]r)?"([^"\\\r\n\x00]|\\([^\x00]|\r\n))*""#
            | r"(?i:[rubf]|r[bf]|[bf]r)?'([^'\\\r\n\x00]|\\([^\x00]|\r\n))*'"
            | r#"(?i:[rubf]|r[bf]|[bf]r)?"""("{0,2}([^"\\\x00]|\\[^\x00]))*""""#
            | r"(?i:[rubf]|r[bf]|[bf]r)?'{3}('{0,2}([^'\\\x00]|\\[^\x00]))*'{3}";
        // Otherwise an empty string, and the start of another.
        refuse r#"(?i:[rubf]|r[bf]|[bf]r)?("{3}|'{3})"# => "unfinished triple-quoted string";
    }

    pub file -> Block<'src> { s:statement* fold(all = arena.list()) { all.push(s) } => Block(all.finish()) }

    /// What `eval` takes: one expression, or a tuple without parentheses.
    #[expected("an expression")]
    pub eval -> Expression<'src> { e:expressions Newline => e }

    // Statements

    statement -> Statement<'src> {
        s:simple_stmts => s,
        s:definition => s,
        ("@" e:named_expression Newline)+ fold(all = arena.list()) { all.push(e) } s:definition => {
            arena.node(span, Stmt::Decorated(all.finish(), s))
        },
        "if" b:branch+ sep("elif") fold(all = arena.list()) { all.push(b) } otherwise:else_block? => {
            arena.node(span, Stmt::If(all.finish(), otherwise.map(|body| arena.add(body))))
        },
        "while" b:branch otherwise:else_block? => arena.node(span, Stmt::While(arena.add(b), otherwise)),
        is_async @ ("for" => false, "async" "for" => true) target:star_targets "in" source:star_expressions
        ":" body:block otherwise:else_block? => {
            arena.node(span, Stmt::For(arena.add(For { is_async, target, source, body, otherwise })))
        },
        is_async @ ("with" => false, "async" "with" => true) items:with_items ":" body:block => {
            arena.node(span, Stmt::With(arena.add(With { is_async, items, body })))
        },
        "try" ":" body:block finally:finally_block => {
            arena.node(span, Stmt::Try(arena.add(Try { body, handlers: &[], otherwise: None, finally: Some(finally) })))
        },
        "try" ":" body:block handlers:except_blocks otherwise:else_block? finally:finally_block? => {
            arena.node(span, Stmt::Try(arena.add(Try { body, handlers, otherwise, finally })))
        },
        /// `match` is a keyword only where the whole line shows it.
        &(Ident("match") subject_expr ":" Newline) Ident("match") subject:subject_expr ":" Newline
        Indent c:case_block+ fold(cases = arena.list()) { cases.push(c) } Dedent => {
            arena.node(span, Stmt::Match(subject, cases.finish()))
        },
        recover => arena.node(span, Stmt::Error);
    }

    #[expected("a statement")]
    simple_stmts -> Statement<'src> {
        s:simple_stmt Newline => s,
        first:simple_stmt ";"
        s:simple_stmt* sep(";", trailing) fold(all = arena.list_from(first)) { all.push(s) } Newline => {
            arena.node(span, Stmt::Line(Block(all.finish())))
        },
    }

    #[expected("a statement")]
    simple_stmt -> Statement<'src> {
        e:value => arena.node(span, Stmt::Expression(e)),
        e:value ("=" next:value)+ fold(rest = arena.list()) { rest.push(next) } => {
            arena.node(span, checks::assignment(e, rest.finish())?)
        },
        e:value op:augassign v:value => arena.node(span, Stmt::AugmentedAssign(checks::single_target(e)?, op, v)),
        e:value ":" annotation:expression ("=" value:value)? => {
            let (target, is_parenthesised) = (checks::single_target(e)?, span.start < e.span.range().start);
            let parts = AnnotatedAssign { target, is_parenthesised, annotation, value };
            arena.node(span, Stmt::AnnotatedAssign(arena.add(parts)))
        },
        "return" e:star_expressions? => arena.node(span, Stmt::Return(e)),
        "raise" (e:expression ("from" cause:expression)?)? => arena.node(span, Stmt::Raise(e, cause.flatten())),
        "assert" e:expression ("," message:expression)? => arena.node(span, Stmt::Assert(e, message)),
        "del" t:del_target+ sep(",", trailing) fold(all = arena.list()) { all.push(t) } => {
            arena.node(span, Stmt::Delete(all.finish()))
        },
        "pass" => arena.node(span, Stmt::Pass),
        "break" => arena.node(span, Stmt::Break),
        "continue" => arena.node(span, Stmt::Continue),
        "global" all:names => arena.node(span, Stmt::Global(all)),
        "nonlocal" all:names => arena.node(span, Stmt::Nonlocal(all)),
        "import" m:dotted_as_name+ sep(",") fold(all = arena.list()) { all.push(m) } => {
            arena.node(span, Stmt::Import(all.finish()))
        },
        "from" module:dotted_name "import" names:import_from_targets => {
            arena.node(span, Stmt::ImportFrom(arena.add(ImportFrom { dots: 0, module, names })))
        },
        "from" n @ ("." => 1, "..." => 3)+ fold(dots = 0) { dots += n } module:dotted_name?
        "import" names:import_from_targets => {
            let module = module.unwrap_or_default();
            arena.node(span, Stmt::ImportFrom(arena.add(ImportFrom { dots, module, names })))
        },
        recover => arena.node(span, Stmt::Error);
    }

    #[expected("an expression")]
    value -> Expression<'src> { e:star_expressions => e, e:yield_expr => e }

    #[expected("an operator")]
    augassign -> Binary {
        "+=" => Add, "-=" => Subtract, "*=" => Multiply, "@=" => MatrixMultiply, "/=" => Divide, "//=" => FloorDivide,
        "%=" => Modulo, "**=" => Power, "&=" => BitAnd, "|=" => BitOr, "^=" => BitXor, "<<=" => ShiftLeft,
        ">>=" => ShiftRight,
    }

    #[expected("a name")]
    import_from_targets -> Option<&'src [Node<Alias<'src>>]> {
        "(" a:as_name+ sep(",", trailing) fold(all = arena.list()) { all.push(a) } ")" => Some(all.finish()),
        a:as_name+ sep(",") fold(all = arena.list()) { all.push(a) } => Some(all.finish()),
        "*" => None,
    }

    #[expected("a name")]
    as_name -> Node<Alias<'src>> {
        n:name ("as" name:name)? => Node::new(span, Alias { path: arena.add([n]), name }),
    }

    #[expected("a name")]
    dotted_as_name -> Node<Alias<'src>> { path:dotted_name ("as" name:name)? => Node::new(span, Alias { path, name }) }

    #[expected("a name")]
    dotted_name -> &'src [Name<'src>] { n:name+ sep(".") fold(all = arena.list()) { all.push(n) } => all.finish() }

    #[expected("a name")]
    names -> &'src [Name<'src>] { n:name+ sep(",") fold(all = arena.list()) { all.push(n) } => all.finish() }

    name -> Name<'src> {
        Ident(text) => Node::new(span, text),
        recover => Node::new(span, "__error__");
    }

    block -> Block<'src> {
        Newline Indent s:statement+ fold(all = arena.list()) { all.push(s) } Dedent => Block(all.finish()),
        s:simple_stmts => Block(arena.add([s])),
    }

    #[expected("an expression")]
    branch -> Node<Branch<'src>> {
        condition:named_expression ":" body:block => Node::new(span, Branch { condition, body }),
    }

    else_block -> Block<'src> { "else" ":" body:block => body }

    finally_block -> Block<'src> { "finally" ":" body:block => body }

    except_blocks -> &'src [Node<Handler<'src>>] {
        h:except_block+ fold(all = arena.list()) { all.push(h) } => checks::handlers(all.finish())?,
    }

    except_block -> Node<Handler<'src>> {
        "except" ":" body:block => Node::new(span, Handler { is_group: false, class: None, name: None, body }),
        "except" star @ "*"? class:expression ("as" name:name)? ":" body:block => {
            Node::new(span, Handler { is_group: star.is_some(), class: Some(class), name, body })
        },
    }

    #[expected("an expression")]
    with_items -> &'src [Node<WithItem<'src>>] {
        /// Unless the colon comes next, the parentheses belong to the first item.
        &("(" with_item+ sep(",", trailing) ")" ":")
        "(" item:with_item+ sep(",", trailing) fold(all = arena.list()) { all.push(item) } ")" => all.finish(),
        item:with_item+ sep(",") fold(all = arena.list()) { all.push(item) } => all.finish(),
    }

    #[expected("an expression")]
    with_item -> Node<WithItem<'src>> {
        context:expression ("as" target:star_target)? => Node::new(span, WithItem { context, target }),
    }

    #[expected("`def` or `class`")]
    definition -> Statement<'src> {
        is_async @ ("def" => false, "async" "def" => true) name:name "(" parameters:params ")"
        ("->" returns:expression)? ":" body:block => {
            arena.node(span, Stmt::Function(arena.add(Function { is_async, name, parameters, returns, body })))
        },
        "class" name:name ("(" bases:bases ")")? ":" body:block => {
            arena.node(span, Stmt::Class(arena.add(Class { name, arguments: bases.unwrap_or_default(), body })))
        },
    }

    bases -> &'src [Expression<'src>] {
        all:arguments => checks::bases(all)?,
        recover => &[];
    }

    params -> &'src [Node<Parameter<'src>>] {
        p:param* sep(",", trailing) fold(all = arena.list()) { all.push(p) } => checks::parameters(all.finish())?,
        recover => &[];
    }

    #[expected("a parameter")]
    param -> Node<Parameter<'src>> {
        Ident(name) (":" annotation:expression)? ("=" default:expression)? => {
            Node::new(span, Parameter::Plain(name, annotation, default))
        },
        "/" => Node::new(span, Parameter::Slash),
        "*" => Node::new(span, Parameter::Star),
        "*" Ident(name) (":" annotation:star_expression)? => Node::new(span, Parameter::Rest(name, annotation)),
        "**" Ident(name) (":" annotation:expression)? => Node::new(span, Parameter::Keywords(name, annotation)),
    }

    // Expressions

    expression -> Expression<'src> {
        strict;

        right conditional {
            "lambda" parameters:lambda_params ":" body => arena.node(span, Expr::Lambda(parameters, body)),
            then "if" condition:or "else" otherwise => {
                arena.node(span, Expr::Conditional { then, condition, otherwise })
            },
        }
        left or {
            /// A run of `or` is one node, and so is a run of `and`.
            a ("or" b)+ fold(rest = arena.list()) { rest.push(b) } => arena.node(span, Expr::Or(a, rest.finish())),
        }
        left and {
            a ("and" b)+ fold(rest = arena.list()) { rest.push(b) } => arena.node(span, Expr::And(a, rest.finish())),
        }
        prefix not { "not" a => arena.node(span, Expr::Unary(Not, a)) }
        left compare {
            /// `a < b <= c` is one chain.
            a (
                op @ (
                    "==" => Equal, "!=" => NotEqual, "<" => Less, "<=" => LessOrEqual, ">" => Greater,
                    ">=" => GreaterOrEqual, "in" => In, "not" "in" => NotIn, "is" => Is, "is" "not" => IsNot,
                )
                b
            )+ fold(links = arena.list()) { links.push(Link(op, b)) } => {
                arena.node(span, Expr::Chain(a, links.finish()))
            },
        }
        left bit_or  { a "|" b => arena.node(span, Expr::Binary(BitOr, a, b)) }
        left bit_xor { a "^" b => arena.node(span, Expr::Binary(BitXor, a, b)) }
        left bit_and { a "&" b => arena.node(span, Expr::Binary(BitAnd, a, b)) }
        left shift   { a op @ ("<<" => ShiftLeft, ">>" => ShiftRight) b => arena.node(span, Expr::Binary(op, a, b)) }
        left sum     { a op @ ("+" => Add, "-" => Subtract) b => arena.node(span, Expr::Binary(op, a, b)) }
        left product {
            a op @ ("*" => Multiply, "@" => MatrixMultiply, "/" => Divide, "//" => FloorDivide, "%" => Modulo) b => {
                arena.node(span, Expr::Binary(op, a, b))
            },
        }
        prefix sign { op @ ("+" => Plus, "-" => Minus, "~" => Invert) a => arena.node(span, Expr::Unary(op, a)) }
        right power {
            /// Tighter than a sign on its left, yet it takes one on its right.
            a "**" b:sign => arena.node(span, Expr::Binary(Power, a, b)),
        }
        prefix wait { "await" a:primary => arena.node(span, Expr::Unary(Await, a)) }
        postfix primary {
            a "." n:name => arena.node(span, Expr::Attribute(a, arena.add(n))),
            f "(" all:arguments ")" => arena.node(span, Expr::Call(f, all)),
            a "[" index:slices "]" => arena.node(span, Expr::Subscript(a, index)),
        }
        atom {
            Ident(text) => arena.node(span, Expr::Name(text)),
            e:literal => e,
            "..." => arena.node(span, Expr::Constant(Constant::Ellipsis)),

            "(" ")" => arena.node(span, Expr::Tuple(&[])),
            "(" e:yield_expr ")" => e,
            "(" e:element ")" => checks::unstarred(e)?,
            "(" first:element "," e:element* sep(",", trailing) fold(all = arena.list_from(first)) { all.push(e) }
            ")" => arena.node(span, Expr::Tuple(all.finish())),
            "(" e:element all:clauses ")" => arena.node(span, checks::comprehension(Brackets::Round, e, all)?),

            "[" "]" => arena.node(span, Expr::List(&[])),
            "[" e:element "]" => arena.node(span, Expr::List(arena.add([e]))),
            "[" first:element "," e:element* sep(",", trailing) fold(all = arena.list_from(first)) { all.push(e) }
            "]" => arena.node(span, Expr::List(all.finish())),
            "[" e:element all:clauses "]" => arena.node(span, checks::comprehension(Brackets::Square, e, all)?),

            "{" "}" => arena.node(span, Expr::Dictionary(&[])),
            "{" e:entry "}" => arena.node(span, checks::set_or_dictionary(arena.add([e]))?),
            "{" first:entry "," e:entry* sep(",", trailing) fold(all = arena.list_from(first)) { all.push(e) }
            "}" => arena.node(span, checks::set_or_dictionary(all.finish())?),
            "{" e:entry all:clauses "}" => arena.node(span, checks::comprehension(Brackets::Curly, e, all)?),
        }
        recover => arena.node(span, Expr::Error);

        assert "-" a "**" "-" b "*" c == ("-" (a "**" ("-" b))) "*" c;
        assert "await" a "**" b == ("await" a) "**" b;
        assert "not" a "not" "in" b "and" c == ("not" (a "not" "in" b)) "and" c;
        assert a "if" b "else" c "if" d "else" e == a "if" b "else" (c "if" d "else" e);
        assert error a "*" "not" b;
        assert error a "or" "lambda" ":" b;
        assert error "await" "-" a;
    }

    #[expected("an expression")]
    literal -> Expression<'src> {
        Number(text) => arena.node(span, literal::integer(text)),
        Float(text) => arena.node(span, Expr::Float(text, literal::float(text)?)),
        e:imaginary_number => e,
        e:string => e,
        first:string e:string+ fold(rest = arena.list()) { rest.push(e) } => {
            arena.node(span, literal::concatenation(first, rest.finish())?)
        },
        "True" => arena.node(span, Expr::Constant(Constant::True)),
        "False" => arena.node(span, Expr::Constant(Constant::False)),
        "None" => arena.node(span, Expr::Constant(Constant::None)),
    }

    imaginary_number -> Expression<'src> {
        Imaginary(text) => arena.node(span, Expr::Imaginary(text, literal::float(&text[..text.len() - 1])?)),
    }

    string -> Expression<'src> { Str(text) => arena.node(span, literal::string(text)?) }

    #[expected("an expression")]
    expressions -> Expression<'src> {
        e:expression => e,
        first:expression "," e:expression* sep(",", trailing) fold(all = arena.list_from(first)) { all.push(e) } => {
            arena.node(span, Expr::Tuple(all.finish()))
        },
    }

    #[expected("an expression")]
    star_expressions -> Expression<'src> {
        e:star_expression => e,
        first:star_expression ","
        e:star_expression* sep(",", trailing) fold(all = arena.list_from(first)) { all.push(e) } => {
            arena.node(span, Expr::Tuple(all.finish()))
        },
    }

    #[expected("an expression")]
    star_expression -> Expression<'src> {
        e:expression => e,
        "*" e:expression.bit_or => arena.node(span, Expr::Starred(e)),
    }

    #[expected("an expression")]
    named_expression -> Expression<'src> { e:expression => e, e:assignment_expression => e }

    #[expected("an expression")]
    assignment_expression -> Expression<'src> {
        n:name ":=" e:expression => arena.node(span, Expr::Named(arena.add(n), e)),
    }

    #[expected("an expression")]
    yield_expr -> Expression<'src> {
        "yield" e:star_expressions? => arena.node(span, Expr::Yield(e)),
        "yield" "from" e:expression => arena.node(span, Expr::Unary(YieldFrom, e)),
    }

    #[expected("an expression")]
    element -> Expression<'src> { e:star_expression => e, e:assignment_expression => e }

    #[expected("an expression")]
    entry -> Expression<'src> {
        e:expression => e,
        e:assignment_expression => e,
        key:expression ":" value:expression => arena.node(span, Expr::Pair(key, value)),
        "*" e:expression.bit_or => arena.node(span, Expr::Starred(e)),
        "**" e:expression.bit_or => arena.node(span, Expr::DoubleStarred(e)),
    }

    arguments -> &'src [Expression<'src>] {
        a:argument* sep(",", trailing) fold(all = arena.list()) { all.push(a) } => checks::arguments(all.finish())?,
        recover => &[];
    }

    argument -> Expression<'src> {
        e:named_expression => e,
        e:named_expression all:clauses &")" => arena.node(span, Expr::Comprehension(Brackets::OfCall, e, all)),
        n:name "=" e:expression => arena.node(span, Expr::Keyword(arena.add(n), e)),
        "*" e:expression => arena.node(span, Expr::Starred(e)),
        "**" e:expression => arena.node(span, Expr::DoubleStarred(e)),
    }

    #[expected("an index")]
    slices -> Expression<'src> {
        /// `a[*b]` means `a[*b,]`.
        e:slice => if let Expr::Starred(_) = e.kind { arena.node(span, Expr::Tuple(arena.add([e]))) } else { e },
        first:slice "," e:slice* sep(",", trailing) fold(all = arena.list_from(first)) { all.push(e) } => {
            arena.node(span, Expr::Tuple(all.finish()))
        },
    }

    #[expected("an index")]
    slice -> Expression<'src> {
        e:expression => e,
        e:assignment_expression => e,
        "*" e:expression => arena.node(span, Expr::Starred(e)),
        start:expression? ":" stop:expression? (":" step:expression?)? => {
            arena.node(span, Expr::Slice([start, stop, step.flatten()]))
        },
    }

    #[expected("`for`")]
    clauses -> &'src [Node<Clause<'src>>] { c:clause+ fold(all = arena.list()) { all.push(c) } => all.finish() }

    #[expected("`for`")]
    clause -> Node<Clause<'src>> {
        is_async @ ("for" => false, "async" "for" => true) target:star_targets "in" source:expression.or
        ("if" c:expression.or)* fold(conditions = arena.list()) { conditions.push(c) } => {
            Node::new(span, Clause { is_async, target, source, conditions: conditions.finish() })
        },
    }

    lambda_params -> &'src [Node<Parameter<'src>>] {
        p:lambda_param* sep(",", trailing) fold(all = arena.list()) { all.push(p) } => {
            checks::parameters(all.finish())?
        },
        recover => &[];
    }

    #[expected("a parameter")]
    lambda_param -> Node<Parameter<'src>> {
        Ident(name) ("=" default:expression)? => Node::new(span, Parameter::Plain(name, None, default)),
        "/" => Node::new(span, Parameter::Slash),
        "*" => Node::new(span, Parameter::Star),
        "*" Ident(name) => Node::new(span, Parameter::Rest(name, None)),
        "**" Ident(name) => Node::new(span, Parameter::Keywords(name, None)),
    }

    #[expected("a target")]
    star_targets -> Expression<'src> {
        t:star_target => t,
        first:star_target "," t:star_target* sep(",", trailing) fold(all = arena.list_from(first)) { all.push(t) } => {
            arena.node(span, Expr::Tuple(all.finish()))
        },
    }

    #[expected("a target")]
    star_target -> Expression<'src> {
        e:expression.primary => checks::target(e)?,
        "*" e:expression.primary => arena.node(span, Expr::Starred(checks::target(e)?)),
        recover => arena.node(span, Expr::Error);
    }

    #[expected("a target")]
    del_target -> Expression<'src> { e:expression.primary => checks::deletable(e)? }

    // Patterns

    #[expected("an expression")]
    subject_expr -> Expression<'src> {
        e:element => checks::unstarred(e)?,
        first:element "," e:element* sep(",", trailing) fold(all = arena.list_from(first)) { all.push(e) } => {
            arena.node(span, Expr::Tuple(all.finish()))
        },
    }

    case_block -> Node<Case<'src>> {
        Ident("case") pattern:patterns ("if" guard:named_expression)? ":" body:block => {
            Node::new(span, Case { pattern, guard, body })
        },
    }

    #[expected("a pattern")]
    patterns -> Pattern<'src> {
        p:maybe_star_pattern => checks::unstarred_pattern(p)?,
        first:maybe_star_pattern ","
        p:maybe_star_pattern* sep(",", trailing) fold(all = arena.list_from(first)) { all.push(p) } => {
            arena.node(span, Pat::Sequence(all.finish()))
        },
    }

    #[expected("a pattern")]
    maybe_star_pattern -> Pattern<'src> { p:pattern => p, "*" n:name => arena.node(span, Pat::Starred(n)) }

    pattern -> Pattern<'src> {
        p:or_pattern => p,
        p:or_pattern "as" n:capture_target => arena.node(span, Pat::As(p, n)),
    }

    #[expected("a pattern")]
    or_pattern -> Pattern<'src> {
        p:closed_pattern => p,
        first:closed_pattern ("|" p:closed_pattern)+ fold(all = arena.list_from(first)) { all.push(p) } => {
            arena.node(span, Pat::Or(all.finish()))
        },
    }

    #[expected("a pattern")]
    closed_pattern -> Pattern<'src> {
        p:literal_pattern => p,
        path:dotted_name => arena.node(span, checks::name_pattern(path)?),
        path:dotted_name "(" p:class_argument* sep(",", trailing) fold(all = arena.list()) { all.push(p) } ")" => {
            arena.node(span, checks::class_pattern(path, all.finish())?)
        },
        "(" p:patterns ")" => p,
        "(" ")" => arena.node(span, Pat::Sequence(&[])),
        "[" p:maybe_star_pattern* sep(",", trailing) fold(all = arena.list()) { all.push(p) } "]" => {
            arena.node(span, Pat::Sequence(all.finish()))
        },
        "{" p:mapping_entry* sep(",", trailing) fold(all = arena.list()) { all.push(p) } "}" => {
            arena.node(span, checks::mapping_pattern(all.finish())?)
        },
    }

    #[expected("a pattern")]
    literal_pattern -> Pattern<'src> {
        p:signed_literal => p,
        real:signed_literal sign @ ("+" => Add, "-" => Subtract) imaginary:imaginary_number => {
            arena.node(span, Pat::Complex(checks::real_number(real)?, sign, imaginary))
        },
    }

    #[expected("a pattern")]
    signed_literal -> Pattern<'src> {
        e:literal => arena.node(span, Pat::Literal(e)),
        "-" &(Number(_) | Float(_) | Imaginary(_)) e:literal => arena.node(span, Pat::Negative(e)),
    }

    #[expected("a pattern")]
    class_argument -> Pattern<'src> { p:pattern => p, n:name "=" p:pattern => arena.node(span, Pat::Keyword(n, p)) }

    #[expected("a key")]
    mapping_entry -> Pattern<'src> {
        key:mapping_key ":" p:pattern => arena.node(span, Pat::Pair(key, p)),
        "**" n:capture_target => arena.node(span, Pat::DoubleStarred(n)),
    }

    #[expected("a key")]
    mapping_key -> Pattern<'src> {
        p:literal_pattern => p,
        first:name ("." n:name)+ fold(path = arena.list_from(first)) { path.push(n) } => {
            arena.node(span, Pat::Value(path.finish()))
        },
    }

    #[expected("a name")]
    capture_target -> Name<'src> { n:name => checks::capture(n)? }
}
