//! The instructions of the stack machine.

use std::io::{self, Write};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op<'src> {
    Nil,
    Boolean(bool),
    Number(f64),
    Text(&'src str),
    Get(&'src str),
    /// Leaves the value on the stack.
    Set(&'src str),
    Define(&'src str),
    Not,
    Negate,
    Binary(Binary),
    /// Goes to this instruction and keeps the value, if it is true. Otherwise drops the value.
    JumpIfTrue(usize),
    /// The same, if it is false.
    JumpIfFalse(usize),
    /// With this many arguments, which lie above the callee.
    Call(u8),
    Print,
    Pop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Debug, PartialEq)]
pub struct Instruction<'src> {
    pub op: Op<'src>,
    /// The source that it was compiled from.
    pub span: Range<usize>,
}

pub type Chunk<'src> = Vec<Instruction<'src>>;

/// Writes each instruction's index, its line in `source`, and what it does.
pub fn list(chunk: &[Instruction], source: &str, out: &mut impl Write) -> io::Result<()> {
    let line_ends: Vec<usize> = source.match_indices('\n').map(|(at, _)| at).collect();
    chunk.iter().enumerate().try_for_each(|(index, Instruction { op, span })| {
        let line = 1 + line_ends.partition_point(|&end| end < span.start);
        writeln!(out, "{index:04} {line:4}  {op:?}")
    })
}
