//! The mistakes that Lua refuses although its grammar allows them: a jump with nowhere to go, `...` in the wrong
//! function, and an assignment to a constant. Like the printer, the walk keeps its place on the heap.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use pratt_runtime::Error;

use super::syntax::Span;
use super::tree::{Attribute, Block, Expr, Expression, Field, Function, Name, Stat, Statement};

/// The first mistake in `chunk`, if it has one.
pub fn check(chunk: Block<'_>) -> Result<(), Error> {
    let mut walk = Walk { steps: Vec::new(), scopes: Vec::new() };
    walk.block(Owner::Function { is_vararg: true }, &[], chunk, None);
    walk.steps.reverse();
    while let Some(step) = walk.steps.pop() {
        let start = walk.steps.len();
        walk.take(step)?;
        walk.steps[start..].reverse();
    }
    Ok(())
}

enum Step<'a> {
    Statement(Statement<'a>),
    Expression(Expression<'a>),
    Declare(Name<'a>, Option<Attribute>),
    /// The locals of a block go out of scope before any labels that end it.
    EndLocals,
    Enter(Owner),
    Leave,
}

/// What a block is the body of.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Function { is_vararg: bool },
    Loop,
    Other,
}

struct Scope<'a> {
    owner: Owner,
    locals: HashMap<&'a str, Option<Attribute>>,
    latest_local: Option<Name<'a>>,
    labels: HashSet<&'a str>,
    /// For each label yet to come, the first `goto` to it.
    jumps: HashMap<&'a str, Span>,
}

struct Walk<'a> {
    steps: Vec<Step<'a>>,
    scopes: Vec<Scope<'a>>,
}

impl<'a> Walk<'a> {
    fn take(&mut self, step: Step<'a>) -> Result<(), Error> {
        match step {
            Step::Statement(statement) => self.statement(statement)?,
            Step::Expression(expression) => self.expression(expression)?,
            Step::Declare(name, attribute) => {
                self.scope().locals.insert(name.kind, attribute);
                self.scope().latest_local = Some(name);
            }
            Step::EndLocals => self.scope().latest_local = None,
            Step::Enter(owner) => {
                let (locals, labels, jumps) = Default::default();
                self.scopes.push(Scope { owner, locals, latest_local: None, labels, jumps });
            }
            Step::Leave => self.leave()?,
        }
        Ok(())
    }

    fn statement(&mut self, statement: Statement<'a>) -> Result<(), Error> {
        match statement.kind {
            Stat::Empty | Stat::Error => {}
            Stat::Assign(variables, values) => {
                for variable in variables {
                    if let Expr::Variable(name) = variable.kind {
                        self.assign(name, variable.span)?;
                    }
                }
                self.expressions(variables.iter().chain(values));
            }
            Stat::Call(call) => self.expressions([&call]),
            Stat::Label(name) => self.label(name)?,
            Stat::Break if self.scopes_of_function().any(|scope| scope.owner == Owner::Loop) => {}
            Stat::Break => return refuse(statement.span, "`break` is outside a loop"),
            Stat::Goto(name) if self.sees_label(name.kind) => {}
            Stat::Goto(name) => _ = self.scope().jumps.entry(name.kind).or_insert(name.span),
            Stat::Do(body) => self.block(Owner::Other, &[], body, None),
            Stat::While(condition, body) => {
                self.expressions([&condition]);
                self.block(Owner::Loop, &[], body, None);
            }
            Stat::Repeat(body, condition) => self.block(Owner::Loop, &[], body, Some(condition)),
            Stat::If(branches, otherwise) => {
                for branch in branches {
                    self.expressions([&branch.kind.condition]);
                    self.block(Owner::Other, &[], branch.kind.body, None);
                }
                otherwise.into_iter().for_each(|&body| self.block(Owner::Other, &[], body, None));
            }
            Stat::NumericFor(parts) => {
                self.expressions([&parts.start, &parts.limit].into_iter().chain(&parts.step));
                self.block(Owner::Loop, &[parts.name], parts.body, None);
            }
            Stat::GenericFor(parts) => {
                self.expressions(parts.values);
                self.block(Owner::Loop, parts.names, parts.body, None);
            }
            Stat::Function(name, function) => {
                if let ([variable], None) = (name.path, name.method) {
                    self.assign(variable.kind, variable.span)?;
                }
                self.function(name.method.map(|method| Name { kind: "self", ..method }), function.kind);
            }
            Stat::LocalFunction(name, function) => {
                self.steps.push(Step::Declare(name, None));
                self.function(None, function.kind);
            }
            Stat::Local(locals, values) => {
                if let Some(second) = locals.iter().filter(|local| local.attribute == Some(Attribute::Close)).nth(1) {
                    return refuse(second.name.span, "only one name of a `local` can be `<close>`");
                }
                self.expressions(values);
                self.steps.extend(locals.iter().map(|local| Step::Declare(local.name, local.attribute)));
            }
            Stat::Return(values) => self.expressions(values),
        }
        Ok(())
    }

    fn expression(&mut self, expression: Expression<'a>) -> Result<(), Error> {
        match expression.kind {
            Expr::Vararg if !self.is_in_vararg_function() => {
                return refuse(expression.span, "`...` is not among the parameters of this function");
            }
            Expr::Function(function) => self.function(None, function.kind),
            Expr::Table(fields) => fields.iter().for_each(|field| match &field.kind {
                Field::Keyed(key, value) => self.expressions([key, value]),
                Field::Named(_, value) | Field::Positional(value) => self.expressions([value]),
            }),
            Expr::Unary(_, a) | Expr::Parenthesised(a) | Expr::Member(a, _) => self.expressions([&a]),
            Expr::Binary(_, a, b) | Expr::Index(a, b) => self.expressions([&a, &b]),
            Expr::Call(function, arguments) => self.expressions([&function].into_iter().chain(arguments)),
            Expr::MethodCall(call) => self.expressions([&call.object].into_iter().chain(call.arguments)),
            _ => {}
        }
        Ok(())
    }

    fn expressions<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expression<'a>>)
    where
        'a: 'e,
    {
        self.steps.extend(expressions.into_iter().copied().map(Step::Expression));
    }

    fn function(&mut self, receiver: Option<Name<'a>>, Function { parameters, body }: Function<'a>) {
        let names = [receiver.as_slice(), parameters.names].concat();
        self.block(Owner::Function { is_vararg: parameters.is_vararg }, &names, body, None);
    }

    /// The condition of a `repeat` sees the locals of its body.
    fn block(&mut self, owner: Owner, names: &[Name<'a>], body: Block<'a>, until: Option<Expression<'a>>) {
        let is_void = |statement: &&Statement<'_>| matches!(statement.kind, Stat::Empty | Stat::Label(_));
        let voids = body.statements.iter().rev().take_while(is_void).count();
        let voids = if body.last.is_none() && until.is_none() { voids } else { 0 };
        let (main, tail) = body.statements.split_at(body.statements.len() - voids);
        self.steps.push(Step::Enter(owner));
        self.steps.extend(names.iter().map(|&name| Step::Declare(name, None)));
        self.steps.extend(main.iter().chain(&body.last).copied().map(Step::Statement));
        self.steps.push(Step::EndLocals);
        self.steps.extend(tail.iter().copied().map(Step::Statement));
        self.expressions(&until);
        self.steps.push(Step::Leave);
    }

    fn leave(&mut self) -> Result<(), Error> {
        let Scope { owner, jumps, .. } = self.scopes.pop().expect("a block is entered before it is left");
        if !matches!(owner, Owner::Function { .. }) {
            jumps.into_iter().for_each(|(label, span)| _ = self.scope().jumps.entry(label).or_insert(span));
        } else if let Some((label, span)) = jumps.into_iter().min_by_key(|(_, span)| span.start) {
            return refuse(span, format_args!("no label `{label}` is visible from here"));
        }
        Ok(())
    }

    fn label(&mut self, name: Name<'a>) -> Result<(), Error> {
        if self.sees_label(name.kind) {
            return refuse(name.span, format_args!("the label `{}` is already defined", name.kind));
        }
        let scope = self.scope();
        scope.labels.insert(name.kind);
        match (scope.jumps.remove(name.kind), scope.latest_local) {
            (Some(jump), Some(local)) if jump.start < local.span.start => {
                refuse(jump, format_args!("this `goto` jumps into the scope of the local `{}`", local.kind))
            }
            _ => Ok(()),
        }
    }

    fn assign(&self, name: &str, span: Span) -> Result<(), Error> {
        match self.scopes.iter().rev().find_map(|scope| scope.locals.get(name)) {
            Some(Some(_)) => refuse(span, format_args!("`{name}` is a constant, and cannot be assigned to")),
            _ => Ok(()),
        }
    }

    fn sees_label(&self, name: &str) -> bool {
        self.scopes_of_function().any(|scope| scope.labels.contains(name))
    }

    fn is_in_vararg_function(&self) -> bool {
        self.scopes_of_function().any(|scope| scope.owner == Owner::Function { is_vararg: true })
    }

    fn scopes_of_function(&self) -> impl Iterator<Item = &Scope<'a>> {
        let start = self.scopes.iter().rposition(|scope| matches!(scope.owner, Owner::Function { .. }));
        self.scopes[start.unwrap_or(0)..].iter()
    }

    fn scope(&mut self) -> &mut Scope<'a> {
        self.scopes.last_mut().expect("the chunk is a block")
    }
}

fn refuse(span: Span, message: impl Display) -> Result<(), Error> {
    Err(Error::custom(span.range(), message))
}
