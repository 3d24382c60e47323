//! What the grammar's actions call to write code.

use std::ops::Range;

use super::chunk::{Chunk, Instruction, Op};

/// All that is kept of a compiled expression: whether it may stand before `=`.
#[derive(Clone, Copy)]
pub enum Target<'src> {
    Variable(&'src str),
    Value,
    /// It has had its error, and needs no second one.
    Broken,
}

/// A jump that does not know its destination yet.
pub struct Jump<'src> {
    index: usize,
    op: fn(usize) -> Op<'src>,
}

#[derive(Default)]
pub struct Compiler<'src>(Chunk<'src>);

impl<'src> Compiler<'src> {
    pub fn emit(&mut self, op: Op<'src>, span: Range<usize>) {
        self.0.push(Instruction { op, span });
    }

    pub fn value(&mut self, op: Op<'src>, span: Range<usize>) -> Target<'src> {
        self.emit(op, span);
        Target::Value
    }

    pub fn define(&mut self, name: &'src str, has_value: bool, span: Range<usize>) {
        if !has_value {
            self.emit(Op::Nil, span.clone());
        }
        self.emit(Op::Define(name), span);
    }

    pub fn read(&mut self, name: &'src str, span: Range<usize>) -> Target<'src> {
        self.emit(Op::Get(name), span);
        Target::Variable(name)
    }

    pub fn take_back(&mut self, target: Target) {
        if let Target::Variable(_) = target {
            self.0.pop();
        }
    }

    pub fn assign(&mut self, target: Target<'src>, span: Range<usize>) -> Result<Target<'src>, &'static str> {
        match target {
            Target::Variable(name) => Ok(self.value(Op::Set(name), span)),
            Target::Value => Err("Invalid assignment target."),
            Target::Broken => Ok(Target::Broken),
        }
    }

    pub fn call(&mut self, arguments: usize, span: Range<usize>) -> Result<Target<'src>, &'static str> {
        let arguments = u8::try_from(arguments).or(Err("a call takes at most 255 arguments"))?;
        Ok(self.value(Op::Call(arguments), span))
    }

    pub fn jump(&mut self, op: fn(usize) -> Op<'src>, span: Range<usize>) -> Jump<'src> {
        let index = self.0.len();
        self.emit(op(index), span);
        Jump { index, op }
    }

    /// Points `jump` at the next instruction.
    pub fn land(&mut self, jump: Jump<'src>) -> Target<'src> {
        self.0[jump.index].op = (jump.op)(self.0.len());
        Target::Value
    }

    pub fn finish(self) -> Chunk<'src> {
        self.0
    }
}
