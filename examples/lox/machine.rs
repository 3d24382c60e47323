//! The stack machine.

use std::collections::HashMap;
use std::io::Write;
use std::time::Instant;

use pratt_runtime::Error;

use super::chunk::{Instruction, Op};
use super::value::Value;

struct Machine<'src, W> {
    next: usize,
    stack: Vec<Value>,
    globals: HashMap<&'src str, Value>,
    started: Instant,
    out: W,
}

/// Runs `chunk` up to its end or its first error.
pub fn run(chunk: &[Instruction], out: impl Write) -> Result<(), Error> {
    let globals = HashMap::from([("clock", Value::Clock)]);
    let mut machine = Machine { next: 0, stack: Vec::new(), globals, started: Instant::now(), out };
    while let Some(Instruction { op, span }) = chunk.get(machine.next) {
        machine.next += 1;
        machine.step(*op).map_err(|message| Error::custom(span.clone(), message))?;
    }
    Ok(())
}

impl<'src, W: Write> Machine<'src, W> {
    fn step(&mut self, op: Op<'src>) -> Result<(), String> {
        let result = match op {
            Op::Nil => Some(Value::Nil),
            Op::Boolean(truth) => Some(Value::Boolean(truth)),
            Op::Number(number) => Some(Value::Number(number)),
            Op::Text(text) => Some(Value::Text(text.into())),
            Op::Get(name) => Some(self.global(name)?.clone()),
            Op::Set(name) => {
                let value = self.pop();
                *self.global(name)? = value.clone();
                Some(value)
            }
            Op::Define(name) => {
                let value = self.pop();
                self.globals.insert(name, value);
                None
            }
            Op::Not => Some(Value::Boolean(!self.pop().is_true())),
            Op::Negate => match self.pop() {
                Value::Number(number) => Some(Value::Number(-number)),
                other => return Err(format!("expected a number, found {}", other.kind())),
            },
            Op::Binary(op) => {
                let (b, a) = (self.pop(), self.pop());
                Some(Value::binary(op, &a, &b)?)
            }
            Op::JumpIfTrue(destination) => self.jump_if(true, destination),
            Op::JumpIfFalse(destination) => self.jump_if(false, destination),
            Op::Call(arguments) => Some(self.call(arguments)?),
            Op::Print => {
                let value = self.pop();
                writeln!(self.out, "{value}").map_err(|error| format!("cannot print: {error}"))?;
                None
            }
            Op::Pop => {
                self.pop();
                None
            }
        };
        self.stack.extend(result);
        Ok(())
    }

    fn jump_if(&mut self, truth: bool, destination: usize) -> Option<Value> {
        let kept = Some(self.pop()).filter(|value| value.is_true() == truth)?;
        self.next = destination;
        Some(kept)
    }

    fn call(&mut self, arguments: u8) -> Result<Value, String> {
        self.stack.truncate(self.stack.len() - usize::from(arguments));
        match self.pop() {
            Value::Clock if arguments == 0 => Ok(Value::Number(self.started.elapsed().as_secs_f64())),
            Value::Clock => Err(format!("`clock` takes no arguments, but was given {arguments}")),
            other => Err(format!("expected a function, found {}", other.kind())),
        }
    }

    fn global(&mut self, name: &'src str) -> Result<&mut Value, String> {
        self.globals.get_mut(name).ok_or_else(|| format!("the variable `{name}` is not defined"))
    }

    fn pop(&mut self) -> Value {
        self.stack.pop().expect("operands are compiled before their operator")
    }
}
