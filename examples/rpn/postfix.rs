//! Output with no tree: a list of steps for a stack machine.

use std::fmt;

use pratt_runtime::Error;

use super::grammar::{Output, Rpn};
use super::operator::{Binary, Unary};

enum Step {
    Number(f64),
    Unary(Unary),
    Binary(Binary),
}

pub struct Postfix(Vec<Step>);

impl Output for Postfix {
    type Value = ();

    fn number(&mut self, value: f64) {
        self.0.push(Step::Number(value));
    }

    fn unary(&mut self, op: Unary, (): ()) {
        self.0.push(Step::Unary(op));
    }

    fn binary(&mut self, op: Binary, (): (), (): ()) {
        self.0.push(Step::Binary(op));
    }
}

impl Postfix {
    pub fn parse(input: &str) -> Result<Self, Error> {
        let mut postfix = Self(Vec::new());
        Rpn::expr(input, &mut postfix)?;
        Ok(postfix)
    }

    pub fn evaluate(&self) -> f64 {
        let pop = |stack: &mut Vec<f64>| stack.pop().expect("operands come before their operator");
        let mut stack = Vec::new();
        for step in &self.0 {
            let value = match *step {
                Step::Number(value) => value,
                Step::Unary(op) => op.apply(pop(&mut stack)),
                Step::Binary(op) => {
                    let b = pop(&mut stack);
                    op.apply(pop(&mut stack), b)
                }
            };
            stack.push(value);
        }
        pop(&mut stack)
    }
}

impl fmt::Display for Postfix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(index, step)| {
            f.write_str(if index == 0 { "" } else { " " })?;
            match step {
                Step::Number(value) => write!(f, "{value}"),
                Step::Unary(op) => f.write_str(op.name()),
                Step::Binary(op) => f.write_str(op.name()),
            }
        })
    }
}
