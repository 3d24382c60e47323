//! The evaluator. It keeps its pending work in a list, so a program's recursion costs no stack.

use pratt_runtime::Error;

use super::operator;
use super::tree::{Expr, Kind, Statement};
use super::value::{Scope, Value};

/// How many tasks and values may be waiting when a call starts. A simple recursion leaves three a call.
const MOST_PENDING: usize = 500_000;

enum Task<'a> {
    /// Schedules the operands that the expression always needs.
    Start(&'a Expr<'a>, Scope<'a>),
    /// Goes on with the expression once those operands have their values.
    Finish(&'a Expr<'a>, Scope<'a>),
    /// Goes on with a block once the first of these statements has its value.
    Resume(&'a [Statement<'a>], Scope<'a>),
    /// Checks the value of the right operand of `&&` or `||`.
    RequireBoolean(&'a Expr<'a>),
    /// Marks a running call, so that an endless tail recursion meets the limit too.
    Return,
}

#[derive(Default)]
struct Machine<'a> {
    tasks: Vec<Task<'a>>,
    values: Vec<Value<'a>>,
}

pub fn evaluate<'a>(program: &'a Expr<'a>) -> Result<Value<'a>, Error> {
    let mut machine = Machine::default();
    machine.start(program, Scope::default());
    while let Some(task) = machine.tasks.pop() {
        match task {
            Task::Start(expr, scope) => machine.start(expr, scope),
            Task::Finish(expr, scope) => machine.finish(expr, scope)?,
            Task::Resume(statements, scope) => machine.resume(statements, scope),
            Task::RequireBoolean(expr) => {
                let truth = machine.pop_boolean(expr)?;
                machine.values.push(Value::Boolean(truth));
            }
            Task::Return => {}
        }
    }
    Ok(machine.pop())
}

impl<'a> Machine<'a> {
    fn start(&mut self, expr: &'a Expr<'a>, scope: Scope<'a>) {
        self.tasks.push(Task::Finish(expr, scope.clone()));
        let start = |operand| Task::Start(operand, scope.clone());
        match &*expr.kind {
            Kind::Binary(_, sides) => self.tasks.extend(sides.iter().rev().map(start)),
            Kind::And([first, _]) | Kind::Or([first, _]) | Kind::If([first, ..]) => self.tasks.push(start(first)),
            Kind::Call(callee, arguments) => self.tasks.extend(arguments.iter().rev().chain([callee]).map(start)),
            _ => {}
        }
    }

    fn finish(&mut self, expr: &'a Expr<'a>, scope: Scope<'a>) -> Result<(), Error> {
        let refuse = |message: String| Error::custom(expr.span.clone(), message);
        match &*expr.kind {
            Kind::Integer(integer) => self.values.push(Value::Integer(*integer)),
            Kind::Float(float) => self.values.push(Value::Float(*float)),
            Kind::Boolean(truth) => self.values.push(Value::Boolean(*truth)),
            Kind::Function(function) => self.values.push(Value::Function(function, scope)),
            Kind::Name(name) => {
                let value = scope.get(name).ok_or_else(|| refuse(format!("`{name}` is not defined")))?;
                self.values.push(value.clone());
            }
            Kind::Binary(op, _) => {
                let (b, a) = (self.pop(), self.pop());
                self.values.push(operator::apply(*op, &a, &b).map_err(refuse)?);
            }
            Kind::And(sides) => self.short_circuit(false, sides, scope)?,
            Kind::Or(sides) => self.short_circuit(true, sides, scope)?,
            Kind::If([condition, then, otherwise]) => {
                let branch = if self.pop_boolean(condition)? { then } else { otherwise };
                self.tasks.push(Task::Start(branch, scope));
            }
            Kind::Call(_, arguments) => self.call(arguments.len()).map_err(refuse)?,
            Kind::Block(statements) => self.enter(statements, scope),
        }
        Ok(())
    }

    fn short_circuit(&mut self, decisive: bool, [a, b]: &'a [Expr<'a>; 2], scope: Scope<'a>) -> Result<(), Error> {
        if self.pop_boolean(a)? == decisive {
            self.values.push(Value::Boolean(decisive));
        } else {
            self.tasks.extend([Task::RequireBoolean(b), Task::Start(b, scope)]);
        }
        Ok(())
    }

    fn call(&mut self, given: usize) -> Result<(), String> {
        let arguments = self.values.split_off(self.values.len() - given);
        let callee = self.pop();
        let Value::Function(function, mut scope) = callee.clone() else {
            return Err(format!("`{callee}` is not a function"));
        };
        let wanted = function.parameters.len();
        if wanted != given {
            let plural = if wanted == 1 { "" } else { "s" };
            return Err(format!("`{callee}` takes {wanted} argument{plural}, not {given}"));
        }
        if self.tasks.len() + self.values.len() > MOST_PENDING {
            return Err("the recursion is too deep".into());
        }
        let itself = function.name.map(|name| (name, callee));
        for (name, value) in itself.into_iter().chain(function.parameters.iter().copied().zip(arguments)) {
            scope = scope.with(name, value);
        }
        self.tasks.extend([Task::Return, Task::Start(&function.body, scope)]);
        Ok(())
    }

    fn enter(&mut self, statements: &'a [Statement<'a>], scope: Scope<'a>) {
        if statements.len() > 1 {
            self.tasks.push(Task::Resume(statements, scope.clone()));
        }
        self.tasks.push(Task::Start(&statements[0].value, scope));
    }

    fn resume(&mut self, statements: &'a [Statement<'a>], mut scope: Scope<'a>) {
        let value = self.pop();
        if let Some(name) = statements[0].name {
            scope = scope.with(name, value);
        }
        self.enter(&statements[1..], scope);
    }

    fn pop(&mut self) -> Value<'a> {
        self.values.pop().expect("each expression leaves a value")
    }

    fn pop_boolean(&mut self, origin: &Expr) -> Result<bool, Error> {
        match self.pop() {
            Value::Boolean(truth) => Ok(truth),
            other => Err(Error::custom(origin.span.clone(), format!("expected `True` or `False`, found `{other}`"))),
        }
    }
}
